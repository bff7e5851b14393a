import math

import numpy as np
import pandas as pd
import pytest
import sympy
from matplotlib.text import Text

import hubauth as ha
from hubauth.teaching import check, draw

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
    ],
)
def test_a_mistaken_call_gets_a_message(call):
    with pytest.raises(ha.InputError):
        call(ha.datasets.example(1))
