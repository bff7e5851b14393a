"""The right answers and the usual mistakes: the `EXERCISES` of each lesson_*.py file here.

Learners' notebooks call these by name, so a released name, its question and its right answer never
change. If a lesson drops an exercise, its entry stays, with `retired=True`.
"""

import importlib
import pkgutil

from hubauth.teaching.exercises.marking import Exercise


def _gather() -> dict[str, Exercise]:
    found: dict[str, Exercise] = {}
    for module in pkgutil.iter_modules(__path__):
        if module.name.startswith("lesson_"):
            exercises = importlib.import_module(f"{__name__}.{module.name}").EXERCISES
            if taken := found.keys() & exercises.keys():
                raise ValueError(f"{module.name} uses names that another lesson has: {taken}")
            found |= exercises
    return found


EXERCISES = _gather()
