"""The answers for lesson 7."""

from math import sqrt

import numpy as np
from numpy.linalg import inv

from hubauth.teaching.exercises.answers.common import A1, FAN
from hubauth.teaching.exercises.marking import Exercise


def _resolvent(M: np.ndarray) -> np.ndarray:
    return inv(np.eye(len(M)) - M)


EXERCISES = {
    "Katz on a path": Exercise(
        [1, 3, 7],
        {
            "Those are the hubs. Authorities count the walks that arrive.": [7, 3, 1],
            "Count the walk of length 0 too.": [0, 2, 6],
            "Add the walks of every length, not just the longest.": [1, 2, 4],
            "Katz has no factorials.": [1, 3, 5],
        },
    ),
    "resolvent authorities": Exercise(
        lambda A, c: _resolvent(c**2 * A.T @ A).diagonal(),
        {
            "Those are the hubs. Authorities use AᵀA.": (
                lambda A, c: _resolvent(c**2 * A @ A.T).diagonal()
            ),
            "AᵀA takes two steps, so it needs c².": lambda A, c: _resolvent(c * A.T @ A).diagonal(),
            "Those are Katz scores, which follow the arrows.": (
                lambda A, c: _resolvent(c * A).sum(axis=0)
            ),
            "That is the whole block. Return its diagonal.": lambda A, c: _resolvent(
                c**2 * A.T @ A
            ),
        },
        [(A1, 0.4), (FAN, 0.3)],
    ),
    "where Katz changes its mind": Exercise(
        (sqrt(7) - 2) / 3,
        {
            "That root is negative. Take the other.": (-sqrt(7) - 2) / 3,
            "Node 6 has a score of more than 1: walks can go round the trap.": 1 / 3,
        },
    ),
}
