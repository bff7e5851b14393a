"""The answers for lesson 11."""

from typing import Any

import numpy as np

from hubauth.rankings.exponential import exponential
from hubauth.teaching.exercises.answers.common import A1, SWEEP, hub_scores
from hubauth.teaching.exercises.marking import Exercise

FLIGHTS = np.array([[0.0, 12, 9], [0, 0, 4], [8, 0, 0]])  # OSL, BGO, TRD


def _leaning(A: np.ndarray) -> Any:
    scores = exponential(A)
    return scores.log_hub - scores.log_authority


EXERCISES = {
    "swapped columns": Exercise(
        "best hub",
        {
            "Reversing the arrows swaps the roles, not the order.": "worst authority",
            "Its links now point outwards. Which role does that suit?": "best authority",
        },
    ),
    "flights": Exercise(
        hub_scores(0.1 * FLIGHTS)[0],
        {
            "The columns are the wrong way round, or that is its authority score.": (
                hub_scores(0.1 * FLIGHTS.T)[0]
            ),
            "Pass beta=0.1.": hub_scores(FLIGHTS)[0],
            'The weights were left out. Pass weight="flights".': hub_scores(0.1 * (FLIGHTS > 0))[0],
        },
    ),
    "hub or authority": Exercise(
        _leaning,
        {
            "That is authority over hub. Turn it round.": lambda A: -_leaning(A),
            "Right until the scores overflow. Subtract their logs instead.": (
                lambda A: np.log(hub_scores(A) / hub_scores(A.T))
            ),
        },
        [(A1,), *((weight * A1,) for weight in SWEEP[2::2])],
    ),
}
