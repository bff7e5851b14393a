import numpy as np
import pytest
from matplotlib.text import Text

import hubauth as ha
from hubauth.teaching import draw

HOSTILE = ["<b>x</b>", "$x^$", "=1+1"]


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


@pytest.mark.parametrize(
    "call",
    [
        lambda g: draw.bars(g),
        lambda g: draw.bars(ha.exponential(g, 1000)),
        lambda g: draw.scores([ha.hits(g)]),
        lambda g: draw.leaders(g, ha.compare(g)),
        lambda g: draw.digraph(g, notes=[1]),
        lambda g: draw.digraph(g, positions={1: (0, 0)}),
    ],
)
def test_a_mistaken_call_gets_a_message(call):
    with pytest.raises(ha.InputError):
        call(ha.datasets.example(1))
