"""From cells to node labels and weights."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress

import numpy as np
import pandas as pd

from hubauth.data.rows import Row
from hubauth.values.errors import InputError

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")  # The integers that print back as typed.
_GAPS = " '’\u00a0\u202f\u2009"  # They group thousands, as does the other decimal mark.
NUMBER = {
    point: re.compile(
        rf"[+-]?(?=\{point}?\d)([1-9]\d{{0,2}}([{group}{_GAPS}]\d{{3}})+|\d*)"
        rf"(\{point}\d*)?([eE][+-]?\d+)?",
        re.ASCII,
    )
    for point, group in (".,", ",.")
}


def is_number(cell: str) -> bool:
    """Whether a cell is a number, with either decimal mark."""
    return any(pattern.fullmatch(cell) for pattern in NUMBER.values())


def typed_labels(texts: Iterable[str]) -> pd.Index:
    """Integers if every text is a plain integer, and otherwise the texts as they stand."""
    texts = list(texts)
    return pd.Index([int(text) for text in texts] if all(map(INTEGER.fullmatch, texts)) else texts)


def number_nodes(
    sources: np.ndarray, targets: np.ndarray, row_at: Callable[[int], Row]
) -> tuple[np.ndarray, pd.Index]:
    """Each edge's two positions, as an m × 2 array, and the labels at those positions.

    Integers are sorted, and text stands in order of first appearance.
    """
    parsed, room = sources.dtype.kind == "i", 2 * len(sources)
    if parsed and all(0 <= column.min() <= column.max() <= room for column in (sources, targets)):
        return _number_by_table(sources, targets)
    ends = np.column_stack([sources, targets]).ravel()
    if parsed:
        codes, labels = pd.factorize(ends, sort=True)
        return codes.reshape(-1, 2), pd.Index(labels)
    codes, distinct = pd.factorize(ends)
    texts = [text.strip() for text in distinct]
    for code, text in enumerate(texts):
        if not text or "\n" in text:
            row = row_at(int(np.argmax(codes == code)) // 2)
            fault = 'has a label of several lines. Is a " missing?'
            fault = fault if text else "lacks a source or a target. Fill it in or drop the line."
            raise InputError(f"{row} {fault}")
    labels = typed_labels(texts)
    if (integers := isinstance(labels[0], int | np.integer)) or texts != distinct.tolist():
        merged, labels = pd.factorize(labels, sort=integers)
        codes = merged[codes]
    return codes.reshape(-1, 2), labels


def _number_by_table(sources: np.ndarray, targets: np.ndarray) -> tuple[np.ndarray, pd.Index]:
    """For small whole numbers, a table with a place for each is much faster than hashing."""
    present = np.zeros(max(sources.max(), targets.max()) + 1, dtype=bool)
    present[sources] = present[targets] = True
    labels = np.flatnonzero(present)
    ends = np.stack([sources, targets], dtype=np.int32, casting="unsafe")
    if labels[-1] - labels[0] + 1 == len(labels):  # No gaps, so no table either.
        ends -= labels[0]
    else:
        ends = (np.cumsum(present, dtype=np.int32) - 1).take(ends)
    return ends.T, pd.Index(labels)


def parse_weights(
    cells: np.ndarray, decimal: str | None, separator: str, row_at: Callable[[int], Row]
) -> np.ndarray:
    """Cells as finite, non-negative numbers. The whole column must use one decimal mark."""
    weights = None
    if cells.dtype.kind in "if" or takes_points(decimal, separator):
        with suppress(ValueError):
            weights = cells.astype(float)
    if weights is None:
        codes, distinct = pd.factorize(cells)
        texts = [text.strip().replace("−", "-") for text in distinct]
        point = _decimal_mark(texts, decimal, separator, lambda k: row_at(list(codes).index(k)))
        plain = str.maketrans(point, ".", _GAPS + ".,".replace(point, ""))
        weights = np.array([float(text.translate(plain)) for text in texts])[codes]
    if (bad := np.flatnonzero(~((weights >= 0) & (weights < np.inf)))).size:
        weight = weights[bad[0]]
        fault = "NaN" if np.isnan(weight) else "negative" if weight < 0 else "infinite"
        raise InputError(
            f"{row_at(bad[0])} has a weight that is {fault}. Weights must be finite and at "
            "least 0: mend it, or ignore the weights with weight=False."
        )
    return weights


def takes_points(decimal: str | None, separator: str) -> bool:
    """Whether 1.234 is surely near 1. Where semicolons part the cells, it may well be 1234."""
    return decimal == "." or (decimal is None and separator != ";")


def _decimal_mark(
    texts: list[str], decimal: str | None, separator: str, row_of: Callable[[int], Row]
) -> str:
    misfits = {  # For each mark, the first text that is no number under it.
        point: next((k for k, text in enumerate(texts) if not NUMBER[point].fullmatch(text)), None)
        for point in decimal or ".,"
    }
    fitting = [point for point, misfit in misfits.items() if misfit is None]
    if not fitting:
        k = max(misfit or 0 for misfit in misfits.values())
        fault = f"has the weight {texts[k][:40]!r}, which is not a number"
        if is_number(texts[k]):
            fault += " with the same decimal mark as the rest (see decimal=)"
        raise InputError(
            f"{row_of(k)} {fault if texts[k] else 'has no weight'}. Mend it, or choose another "
            "column with weight=, or ignore the weights with weight=False."
        )
    marks = "," if takes_points(decimal, separator) else ".,"
    for k, text in enumerate(texts if len(fitting) == 2 else []):
        if any(mark in text for mark in marks):
            raise InputError(
                f"{row_of(k)} has the weight {text!r}, whose mark may set off decimals or "
                "thousands. Name the decimal mark, with decimal=',' or decimal='.'."
            )
    return fitting[0]
