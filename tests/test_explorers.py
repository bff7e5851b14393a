import warnings

import pytest
from driving import drive

import hubauth as ha
from hubauth.teaching import draw, editor, explore, slider


def fragile(number):
    if number == 2:
        warnings.warn("<i>careful</i>", stacklevel=1)
    if number == 3:
        raise KeyError("<b>planted</b>")
    return draw.digraph(ha.datasets.example(number))


def test_an_error_in_a_callback_is_shown_and_then_cleared():
    explorer = explore(fragile, number=slider("Example", 1, 3))
    assert [type(explorer.error) for _ in drive(explorer)] == [KeyError]
    assert "KeyError" in explorer.message.value and "&lt;b&gt;planted" in explorer.message.value
    explorer.controls["number"].value = 2
    assert explorer.error is None
    assert "KeyError" not in explorer.message.value and "&lt;i&gt;careful" in explorer.message.value


def test_an_error_in_the_first_picture_stops_the_cell():
    with pytest.raises(KeyError):
        explore(fragile, number=slider("Example", 3, 4))
    with pytest.raises(ha.InputError, match="must return a picture"):
        explore(lambda: None)


def test_an_explorer_carries_a_plain_picture():
    data, metadata = explore(fragile, number=slider("Example", 1, 2))._repr_mimebundle_()
    assert data["image/png"].startswith("iVBOR")
    assert "application/vnd.jupyter.widget-view+json" in data
    assert "1→2" in data["text/plain"] == metadata["image/png"]["alt"]


@pytest.mark.parametrize(
    "call",
    [
        lambda: explore(fragile, number=(1, 3)),
        lambda: slider("Backwards", 5, 1),
        lambda: editor({}),
    ],
)
def test_a_mistaken_control_gets_a_message(call):
    with pytest.raises(ha.InputError):
        call()


def test_a_slider_with_fractions_keeps_them():
    assert slider("Share", 0, 1, 0.5).value == 0.5
