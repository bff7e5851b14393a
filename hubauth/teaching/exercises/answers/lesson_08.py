"""The answers for lesson 8."""

from typing import Any

from hubauth.datasets.embedded import example
from hubauth.teaching.exercises.answers.common import A1, FAN
from hubauth.teaching.exercises.marking import Exercise


def _judge_clean_up(address: Any) -> str:
    if not isinstance(address, str):
        return "Give the page's address, not its number."
    if "bwdriftwood" in address:
        return "That page is still in the farm. Did you rank the cleaned matrix?"
    return "" if "gunowners.org" in address.lower() else "Take the second best authority."


EXERCISES = {
    "smallest farm": Exercise(
        40,
        {
            "Round up to a whole page.": 39.38,
            "No page links to itself, so s pages give σ = s − 1.": 39,
            "The farm's σ must exceed 38.38, and s pages give σ = s − 1.": 38,
        },
    ),
    "reciprocity": Exercise(
        lambda A: (A * A.T).sum() / A.sum(),
        {
            "A mutual pair is two edges, and both are returned.": (
                lambda A: (A * A.T).sum() / A.sum() / 2
            ),
            "Use the entry-by-entry product *, not @.": lambda A: (A @ A.T).sum() / A.sum(),
            "Divide by the number of edges, not of entries.": lambda A: (A * A.T).mean(),
            "Give a share between 0 and 1.": lambda A: 100 * (A * A.T).sum() / A.sum(),
        },
        [(A.astype(int),) for A in (A1, example(2).A.toarray(), FAN)],
    ),
    "after the clean-up": Exercise(
        "http://www.gunowners.org",
        {
            "still in the farm": "http://www.bwdriftwood.com",
            "not its number": 337,
            "second": "nra.org",
        },
        judge=_judge_clean_up,
    ),
}
