"""What the package raises, and how it warns."""

import math
import numbers
import sys
import warnings
from collections.abc import Collection
from types import FrameType


class InputError(ValueError):
    """A graph, file or argument cannot be used. The message gives the cause and the mend."""


class HubauthWarning(UserWarning):
    """There is a result, and something about it that you should know."""


class ConvergenceWarning(HubauthWarning):
    """An iteration stopped before it reached its usual accuracy."""


def warn(message: str, category: type[Warning] = HubauthWarning) -> None:
    """Warn, pointing at the nearest line outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "hubauth":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def require_positive(name: str, value: float) -> float:
    """Return `value` as a float if it is finite and above zero."""
    if not isinstance(value, numbers.Real) or not 0 < float(value) < math.inf:
        raise InputError(f"{name} must be a finite number above 0, not {value!r}.")
    return float(value)


def require_count(name: str, value: int) -> int:
    """Return `value` as an int if it is a whole number from 1 up."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or value < 1:
        raise InputError(f"{name} must be a whole number, 1 or more, not {value!r}.")
    return int(value)


def require_choice(name: str, value: str, choices: Collection[str]) -> None:
    """Refuse a `value` that is not among `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}.")
