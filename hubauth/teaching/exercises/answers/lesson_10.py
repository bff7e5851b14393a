"""The answers for lesson 10."""

from math import cosh, exp

import numpy as np

from hubauth.teaching.exercises.answers.common import SWEEP, log_cosh
from hubauth.teaching.exercises.marking import Exercise

EXERCISES = {
    "who is still in the race": Exercise(
        set("abcd"),
        {
            "d has a poor lower bound, but look at its upper one.": set("abc"),
            "Those have the best lower bounds, but others might still pass them.": set("ab"),
            "The cut comes from the lower bounds, and it is the second best of them.": set("ad"),
            "Can e reach the cut?": set("abcde"),
        },
    ),
    "a ratio from two logs": Exercise(
        exp(3),
        {
            "That is the difference of the logs, and so the log of the ratio.": 3,
            "That is the ratio of the logs. Subtract them instead.": 903 / 900,
            "These are natural logs: the base is e.": 1000,
        },
        tolerance=0.005,
    ),
    "weight at the far end": Exercise(
        0.2,
        {"That is the weight at 0.": 0.8, "An even split would have the mean 12.5.": 0.5},
    ),
    "where screening works": Exercise(
        "Q", {"The chord reaches up to cosh σ₂. For P that is not far below cosh σ₁.": "P"}
    ),
    "log cosh": Exercise(
        log_cosh,
        {
            "Right until cosh overflows. Take exp(x) out first.": lambda x: np.log(np.cosh(x)),
            "Close for a large x, but not for a small one.": lambda x: x - np.log(2),
            "cosh has a factor ½.": lambda x: np.logaddexp(x, -x),
        },
        [(x,) for x in (*SWEEP, 0.0, 1e6)],
    ),
    "bounds from the degree": Exercise(
        (cosh(2), 1 + (cosh(4) - 1) / 4),
        {
            "The eigenvalues of H go up to σ₁² = 16, not to 4.": (cosh(2), cosh(4)),
            "The chord starts at cosh 0 = 1, not at 0.": (cosh(2), cosh(4) / 4),
            "Measure along λ: 4 is a quarter of the way to 16.": (cosh(2), (1 + cosh(4)) / 2),
        },
    ),
}
