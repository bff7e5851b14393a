"""Judging an answer by what it means, however it is written."""

import copy
import html
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from tokenize import TokenError
from typing import Any

import numpy as np
import pandas as pd
import sympy
from scipy import sparse
from sympy.parsing.sympy_parser import parse_expr

from hubauth.teaching.style import GREEN, GREY, PURPLE
from hubauth.values.tables import as_text


@dataclass(frozen=True, repr=False)
class Verdict:
    """True if the answer is right. `correct` is None when there was no answer."""

    correct: bool | None
    message: str

    def __bool__(self) -> bool:
        return bool(self.correct)

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        colour = {True: GREEN, False: PURPLE, None: GREY}[self.correct]
        style = f"border-left:5px solid {colour};padding:4px 10px"
        return as_text(f'<div style="{style}">{html.escape(self.message)}</div>')


FILLER = {"the", "graph", "node", "nodes", "and"}
UNANSWERED = Verdict(None, "Not answered yet: put your answer in place of the three dots.")


@dataclass
class Exercise:
    """`right` is the answer, and `mistakes` maps a hint to the wrong answer that earns it.

    With `cases`, answers are functions, and are compared on each tuple of arguments. With `judge`,
    many answers are right: it returns what is wrong with one, or "" if nothing is.
    """

    right: Any
    mistakes: Mapping[str, Any]
    cases: Sequence[tuple[Any, ...]] = field(default_factory=list)
    judge: Callable[[Any], str] | None = None

    def mark(self, answer: Any) -> Verdict:
        """Judge `answer`. Whatever it raises is reported, not raised."""
        if _is_blank(answer):
            return UNANSWERED
        if self.cases and not callable(answer):
            return Verdict(False, "Not yet. Hand over the function itself, without calling it.")
        try:
            if self.judge:
                fault = self.judge(answer)
            elif _is_blank((given := self._results(answer))[0]):
                return UNANSWERED
            else:
                fault = self._fault(given)
        except Exception as error:
            fault = f"Trying your answer raised {type(error).__name__}: {error}"
        return Verdict(False, f"Not yet. {fault}") if fault else Verdict(True, "✓ Correct.")

    def _results(self, answer: Any) -> list[Any]:
        with np.errstate(all="ignore"):  # Overflow is among the usual mistakes.
            return [answer(*copy.deepcopy(case)) for case in self.cases] or [answer]

    def _fault(self, given: list[Any]) -> str:
        tolerance = 1e-7 if self.cases else 5e-4  # A number worked by hand has four digits.
        for hint, known in {"": self.right, **self.mistakes}.items():
            if all(same(a, b, tolerance) for a, b in zip(given, self._results(known), strict=True)):
                return hint
        if given[0] is None:
            return "Your answer is None. Is a `return` missing?"
        for case, a, b in zip(self.cases, given, self._results(self.right), strict=False):
            if not same(a, b, tolerance):
                shown = ", ".join(map(_brief, case))
                return f"Given {shown}, yours returns {_brief(a)}, and it should be {_brief(b)}."
        if isinstance(given[0], str) and not isinstance(self.right, str | set):
            return (
                'If that is meant as a formula, write it in Python, as in np.cosh(2), or "cosh(2)".'
            )
        return "That is not the answer. The hint below may help."


def same(given: Any, known: Any, tolerance: float) -> bool:
    """Whether `given` means what `known` does: as a word, a set, a formula or numbers."""
    try:
        if isinstance(known, str):
            return _words(given) == _words(known)
        if isinstance(known, set):
            return set(_words(given)) == set(_words(known))
        a, b = _numbers(given), _numbers(known)
        return a.shape == b.shape and np.allclose(a, b, tolerance, tolerance / 100, equal_nan=True)
    except (TypeError, ValueError, SyntaxError, TokenError, AttributeError):
        return False


def _words(value: Any) -> list[str]:
    """The words or whole numbers that count, from a text or from a collection."""
    items = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    text = re.sub(r"\.0\b", "", " ".join(map(str, items))).lower()
    return [word for word in re.findall(r"\w+", text) if word not in FILLER]


def _numbers(value: Any) -> np.ndarray:
    """Numbers as an array. A formula is sampled, with each symbol's value fixed by its name."""
    if isinstance(value, list | tuple) and any(isinstance(item, str) for item in value):
        return np.array([_numbers(item) for item in value])
    if isinstance(value, str):
        text = re.sub(r"√(\w+)", r"sqrt(\1)", " ".join(re.split(r"\bnode\b", value))).strip()
        value = parse_expr(text, {"e": sympy.E}, "all")
    if isinstance(value, sympy.Basic | sympy.MatrixBase) and value.free_symbols:
        samples = [
            {x: 1 + (shift + sum(map(ord, str(x)))) % 7 / sympy.S(4) for x in value.free_symbols}
            for shift in range(3)
        ]
        return np.array([_numbers(value.subs(sample).doit().evalf()) for sample in samples])
    if sparse.issparse(value):
        value = value.toarray()
    return np.array(value, dtype=complex).squeeze()


def _is_blank(answer: Any) -> bool:
    return answer is ... or (isinstance(answer, tuple | list) and any(x is ... for x in answer))


def _brief(value: Any) -> str:
    if isinstance(value, np.ndarray | pd.Series | float) and np.asarray(value).dtype.kind in "fiu":
        value = np.round(value, 4).tolist()
    text = getattr(value, "__name__", None) or str(value)
    return text if len(text) <= 110 else text[:110] + "…"
