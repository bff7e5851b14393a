"""The answers for lesson 13."""

import numpy as np

from hubauth.teaching.exercises.marking import Exercise

SCORES = np.array([0.3, 2.5, 0.1, 4.0, 1.2, 3.1, 0.7, 1.9])
LANDMARKS = np.array([False, True, True, True, False, False, False, True])

EXERCISES = {
    "PageRank and time": Exercise(
        "older",
        {"The surfer goes from the citing case to the cited one. Which came first?": "newer"},
        among=["older", "newer"],
        why="Look out for the years in PageRank's top ten, below.",
    ),
    "who earns Roe its score": Exercise(
        "Paris",
        {"The method sees only the links, and not what a case is about.": "Casey"},
        among=["Casey", "Paris"],
        why="A citation counts for more when it comes from a better hub.",
    ),
    "AUC of five cases": Exercise(
        5 / 6,
        {
            "That is the share of pairs that the landmark loses.": 1 / 6,
            "That is the share of cases that are landmarks. Count pairs.": 2 / 5,
            "Count only the pairs of one landmark and one other case.": 5 / 10,
            "That is for the second landmark alone.": 2 / 3,
        },
        tolerance=0.005,
        why="Of the six pairs, only one is in the wrong order.",
    ),
    "an interval round zero": Exercise(
        "cannot tell",
        {
            "It is ahead on these cases. Could luck alone have done that?": "in-degree",
            "The interval allows that, but it allows the opposite too.": "exponential",
            "The interval holds 0, but it holds large leads as well.": "equal",
        },
        among=["in-degree", "exponential", "equal", "cannot tell"],
        why="No evidence of a difference is not evidence of no difference.",
    ),
    "AUC upside down": Exercise(
        0.083,
        {
            "Every pair that the landmark won, it now loses.": 0.917,
            "That is a shuffle's AUC. This ranking is far from random.": 0.5,
        },
    ),
    "recall at k": Exercise(
        lambda score, landmark, k: landmark[np.argsort(-score)[:k]].sum() / landmark.sum(),
        {
            "Divide by the number of landmarks, not by k.": (
                lambda score, landmark, k: landmark[np.argsort(-score)[:k]].mean()
            ),
            "Those are the k worst: argsort puts the smallest first.": (
                lambda score, landmark, k: landmark[np.argsort(score)[:k]].sum() / landmark.sum()
            ),
            "That is the number found. Give it as a share of all the landmarks.": (
                lambda score, landmark, k: landmark[np.argsort(-score)[:k]].sum()
            ),
        },
        [(SCORES, LANDMARKS, k) for k in (3, 1, 6)],
    ),
    "hubs as landmarks": Exercise(
        0.913,
        {
            "That is for the authority scores. Use the hub scores.": 0.9196,
            "That is against Oxford's list.": 0.8414,
        },
        tolerance=0.001,
    ),
}
