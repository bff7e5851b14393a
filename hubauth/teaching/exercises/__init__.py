"""The one exercise mechanism. `marking` is how answers are judged; `answers` is what is right."""

from typing import Any

from hubauth.teaching.exercises.answers import EXERCISES
from hubauth.teaching.exercises.marking import Verdict
from hubauth.values.errors import require_choice


def check(exercise: str, answer: Any) -> Verdict:
    """Say whether `answer` is right, with a hint if it is a usual mistake. `...` is no answer.

    >>> check("walks of length 3", ...)
    Not answered yet: put your answer in place of the three dots.
    """
    require_choice("exercise", exercise, EXERCISES)
    return EXERCISES[exercise].mark(answer)
