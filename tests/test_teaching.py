import math
import warnings

import numpy as np
import pandas as pd
import pytest
import sympy
from driving import drive
from matplotlib.text import Text

import hubauth as ha
from hubauth.teaching import check, draw, editor, explore, slider

HOSTILE = ["<b>x</b>", "$x^$", "=1+1"]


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


def test_the_editor_makes_the_graph_that_its_buttons_show():
    control = editor({name: ha.datasets.example(name) for name in (1, 3)})
    control.buttons[3, 0].value = True
    assert control.value.A.toarray()[3].tolist() == [1, 1, 0, 0]
    control.menu.index = 1
    assert control.value.edges().equals(ha.datasets.example(3).edges())


def test_both_directions_of_a_mutual_edge_are_drawn_apart():
    curves, heads, *_ = draw.digraph([[0, 1], [1, 0]]).axes[0].collections
    there, back = (curve[len(curve) // 2] for curve in curves.get_segments())
    assert len(heads.get_paths()) == 2 and np.linalg.norm(there - back) > 0.2


def test_labels_stay_text_in_figures():
    g = ha.Digraph(np.ones((3, 3)), HOSTILE)
    s = ha.exponential(g)
    for picture in draw.graph_and_double(g), draw.bars(s):
        assert picture.png()  # As a formula, $x^$ would be a syntax error.
    for picture in draw.ranking(s), draw.leaders(g, s):
        assert picture.png()
        dollars = [text for text in picture.findobj(Text) if "$x^$" in text.get_text()]
        assert dollars and not any(text.get_parse_math() for text in dollars)


def test_what_cannot_be_drawn_is_refused():
    large = np.eye(100)
    for figure in draw.digraph, draw.double, draw.matrix, lambda A: draw.bars(ha.degree(A)):
        with pytest.raises(ha.InputError, match="too many|up to 24"):
            figure(large)


d = sympy.Symbol("d")


@pytest.mark.parametrize(
    ("name", "answers"),
    [
        ("walks of length 3", [3.0, np.int64(3), "3", sympy.Integer(3), [3]]),
        (
            "hub of a star",
            [3.762, sympy.cosh(2), (math.e**2 + math.e**-2) / 2, "cosh 2", "(e^2+e^-2)/2"],
        ),
        ("who survives HITS", [[4, 3, 2], np.array([2.0, 3, 4]), "2, 3, 4", range(2, 5)]),
        ("one of d hubs", [(d - 1 + sympy.cosh(d**0.5)) / d, "1 + (cosh(sqrt(d)) - 1) / d"]),
        ("Katz on a path", [(1, 3, 7), pd.Series([1.0, 3, 7]), sympy.Matrix([1, 3, 7])]),
        ("difference or ratio", ["q", " Q ", "graph Q"]),
        ("swapped columns", ["Best hub.", "the best hub"]),
        ("break the dead heat", [[3, 3], np.array([3, 1])]),
        ("where Katz changes its mind", ["(√7-2)/3", 0.2153]),
        ("bounds on a communicability", [("3/2", "9/4")]),
        ("reciprocity", [lambda A: (A & A.T).sum() / A.sum()]),
        ("hub scores by the SVD", [lambda A: ha.exponential(A).hub]),
    ],
)
def test_a_right_answer_passes_however_it_is_written(name, answers):
    for answer in answers:
        assert check(name, answer), answer


def test_a_wrong_function_is_shown_a_case_and_cannot_spoil_it():
    def vandal(A):
        A[:] = 0
        return A[0]

    assert "it should be [2.3319," in check("hub scores by the SVD", vandal).message
    assert "it should be [2.3319," in check("hub scores by the SVD", vandal).message


@pytest.mark.parametrize(
    "call",
    [
        lambda g: draw.bars(g),
        lambda g: draw.bars(ha.exponential(g, 1000)),
        lambda g: draw.scores([ha.hits(g)]),
        lambda g: draw.leaders(g, ha.compare(g)),
        lambda g: draw.digraph(g, notes=[1]),
        lambda g: draw.digraph(g, positions={1: (0, 0)}),
        lambda g: explore(fragile, number=(1, 3)),
        lambda g: slider("Backwards", 5, 1),
        lambda g: editor({}),
    ],
)
def test_a_mistaken_call_gets_a_message(call):
    with pytest.raises(ha.InputError):
        call(ha.datasets.example(1))


def test_a_slider_with_fractions_keeps_them():
    assert slider("Share", 0, 1, 0.5).value == 0.5
