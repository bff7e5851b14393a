"""The answers for lesson 1."""

from math import cosh, exp, factorial
from typing import Any

import numpy as np
from numpy.linalg import matrix_power

from hubauth.teaching.exercises.answers.common import A1, FAN
from hubauth.teaching.exercises.marking import Exercise


def _series(
    A: np.ndarray, lengths: range, weight: Any = factorial, power: Any = matrix_power
) -> Any:
    return sum(power(A, k) / weight(k) for k in lengths)


EXERCISES = {
    "walks of length 3": Exercise(
        3,
        {
            "Did you forbid revisits? A walk may pass a node twice.": 1,
            "One is missing. A walk may come back to its start, or pass through its end.": 2,
            "NumPy counts from 0, so the walks from node 1 to node 2 are at [0, 1].": 2,
        },
    ),
    "weighted walks": Exercise(
        lambda A, longest: _series(A, range(longest + 1)),
        {
            "You stop one term early: include the length `longest`.": (
                lambda A, last: _series(A, range(last))
            ),
            "The walks of length 0 are missing: the series starts with the identity.": (
                lambda A, last: _series(A, range(1, last + 1))
            ),
            "A ** k works entry by entry. Use @ or np.linalg.matrix_power.": (
                lambda A, last: _series(A, range(last + 1), power=np.power)
            ),
            "Divide the walks of length k by k!, not by k.": (
                lambda A, last: _series(A, range(last + 1), lambda k: k or 1)
            ),
            "The weights 1/k! are missing.": (
                lambda A, last: _series(A, range(last + 1), lambda k: 1)
            ),
        },
        [(A1, 3), (FAN, 2), (A1, 6)],
    ),
    "centre of a star": Exercise(
        cosh(3),
        {
            "There are 9ᵏ closed walks of length 2k, not 9²ᵏ: the way back is forced.": cosh(9),
            "k trips make a walk of length 2k, so divide by (2k)!, not k!.": exp(9),
            "A star has no closed walks of odd length.": exp(3),
            "Count the walk of length 0 too.": cosh(3) - 1,
        },
    ),
}
