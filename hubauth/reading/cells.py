"""From cells to node labels and weights."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from hubauth.reading.rows import Row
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


class Ends(NamedTuple):
    """Each edge's source and target, as positions in `labels`."""

    sources: np.ndarray
    targets: np.ndarray
    labels: pd.Index

    def of(self, edge: int) -> list[Any]:
        """The two labels of one edge."""
        return self.labels[[self.sources[edge], self.targets[edge]]].tolist()

    def at(self, position: int) -> np.ndarray:
        """The edges that start or end at one node."""
        return np.flatnonzero((self.sources == position) | (self.targets == position))


def number_nodes(sources: np.ndarray, targets: np.ndarray, row_at: Callable[[int], Row]) -> Ends:
    """Give each label a position: integers sorted, and text in order of first appearance."""
    if sources.dtype.kind == "i":
        largest = int(max(sources.max(), targets.max()))
        if min(sources.min(), targets.min()) >= 0 and largest <= 2 * len(sources):
            return _number_by_table(sources, targets, largest)
        codes, labels = pd.factorize(np.concatenate([sources, targets]), sort=True)
        starts, stops = codes.reshape(2, -1)
        return Ends(starts, stops, pd.Index(labels, dtype=np.int64))
    codes, distinct = pd.factorize(np.column_stack([sources, targets]).ravel())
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
    return Ends(codes[::2], codes[1::2], labels)


def _number_by_table(sources: np.ndarray, targets: np.ndarray, largest: int) -> Ends:
    """For small whole numbers, a table with a place for each is much faster than hashing."""
    present = np.zeros(largest + 1, dtype=bool)
    for part in chain(_parts(sources), _parts(targets)):
        present[part] = True
    if not present.all():  # Otherwise each label is its own position.
        table = np.cumsum(present, dtype=np.int32) - 1
        sources = np.concatenate([table.take(part) for part in _parts(sources)])
        targets = np.concatenate([table.take(part) for part in _parts(targets)])
    return Ends(sources, targets, pd.Index(np.flatnonzero(present)))


def _parts(column: np.ndarray) -> Iterator[np.ndarray]:
    """A column in short runs of NumPy's own index type, with which it indexes twice as fast."""
    return (part.astype(np.intp) for part in np.array_split(column, 1 + len(column) // 2**16))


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
