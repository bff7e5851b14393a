"""The answers for lesson 4."""

from math import cosh, sqrt
from typing import Any

import numpy as np

from hubauth.rankings.degree import degree
from hubauth.rankings.exponential import exponential
from hubauth.teaching.exercises.marking import Exercise
from hubauth.teaching.exercises.meaning import pairs
from hubauth.values.digraph import Digraph


def _judge_beats_degree(edges: Any) -> str:
    g = Digraph.from_edges(pairs(edges))
    links, ranks = degree(g).hub.to_numpy(), exponential(g).ranks()["hub"].to_numpy()
    if np.any((links[:, None] > links) & (ranks[:, None] > ranks)):
        return ""
    return "Here more edges out always means a higher score. Make one authority much more popular."


EXERCISES = {
    "example 2 less one edge": Exercise(
        {3, 4},
        {
            "Hub 2 has one edge left, so its star is now the smaller.": {2},
            "The dead heat is over, so only one component survives.": {2, 3, 4},
            "They all have an edge out, but the strongest component takes all.": {1, 2, 3, 4},
        },
    ),
    "two hubs, three authorities": Exercise(
        (cosh(sqrt(6)) + 2) / 3,
        {
            "That is the score of a hub. Three authorities share the gain.": (cosh(sqrt(6)) + 1)
            / 2,
            "The zero singular values count too, as cosh 0 = 1.": cosh(sqrt(6)) / 3,
            "6 is an eigenvalue of K, so σ is its square root.": (cosh(6) + 2) / 3,
        },
    ),
    "beat the degree": Exercise(
        [(1, 2), (1, 3), *((leaf, 4) for leaf in range(5, 17))],
        {"much more popular": [(1, 2), (1, 3), (5, 4), (6, 4), (7, 4)]},
        judge=_judge_beats_degree,
    ),
}
