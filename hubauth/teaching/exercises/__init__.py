"""The one exercise mechanism. `marking` is how answers are judged; `answers` is what is right."""

import difflib
from typing import Any

from hubauth.teaching.exercises.answers import EXERCISES
from hubauth.teaching.exercises.verdict import Verdict
from hubauth.values.errors import InputError


def check(exercise: str, answer: Any) -> Verdict:
    """Say whether `answer` is right, and if not, how it is near. `...` is no answer.

    >>> check("walks of length 3", ...)
    Not answered yet: put your answer in place of the three dots.
    >>> check("hub of a star", 3.76)
    Not yet. That is right as far as it goes: give more digits.
    """
    if not isinstance(exercise, str) or exercise not in EXERCISES:
        nearest = difflib.get_close_matches(str(exercise), EXERCISES, 1)
        advice = f"Did you mean {nearest[0]!r}?" if nearest else "Its name comes first in the call."
        raise InputError(f"There is no exercise called {exercise!r}. {advice}")
    return EXERCISES[exercise].mark(answer)
