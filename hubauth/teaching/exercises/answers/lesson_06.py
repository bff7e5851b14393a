"""The answers for lesson 6."""

import numpy as np

from hubauth.teaching.exercises.answers.common import A1, FAN, SWEEP, hub_scores, log_cosh
from hubauth.teaching.exercises.marking import Exercise

EXERCISES = {
    "difference or ratio": Exercise(
        "Q", {"P has the better ratio, but the bound depends on the difference.": "P"}
    ),
    "weights at small beta": Exercise(
        1, {"Node 2 has more weight in total, but a closed walk uses each edge twice.": 2}
    ),
    "scores without overflow": Exercise(
        lambda A, beta: hub_scores(A, lambda s: np.exp(log_cosh(beta * s) - log_cosh(beta * s[0]))),
        {
            "Right until cosh overflows: inf / inf is nan. Simplify the ratio on paper.": (
                lambda A, beta: hub_scores(A, lambda s: np.cosh(beta * s) / np.cosh(beta * s[0]))
            ),
            "Close for a large β, but cosh has a second half, exp(−x).": (
                lambda A, beta: hub_scores(A, lambda s: np.exp(beta * (s - s[0])))
            ),
        },
        [(FAN, 0.5), *((A1, beta) for beta in SWEEP)],
    ),
}
