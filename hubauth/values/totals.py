"""Totals in the margins of a table, which would outrank every real node."""

import re

import numpy as np
import pandas as pd

from hubauth.values.errors import warn

TOTAL = re.compile(
    r"(?i)((grand|sub|row|column)\W?)?(totals?|sum|count|average|mean)( \w+)?:?|all|world"
)
ROUNDING = 0.01  # Published tables are rounded, so their totals may be out by this share.


def without_totals(
    M: np.ndarray, rows: pd.Index, columns: pd.Index
) -> tuple[np.ndarray, pd.Index, pd.Index]:
    """Drop a row or column that is called a total and is one. Warn of one that may be."""
    kept_rows, kept_columns = ~_are_totals(M, rows), ~_are_totals(M.T, columns)
    if dropped := [*rows[~kept_rows], *columns[~kept_columns]]:
        warn(f"{dropped[0]!r} holds the sums of the other rows or columns, and was left out.")
        return M[kept_rows][:, kept_columns], rows[kept_rows], columns[kept_columns]
    named = [label for label in (*rows[-1:], *columns[-1:]) if TOTAL.fullmatch(str(label))]
    if named or (min(M.shape) > 2 and _adds_up(M, -1) and _adds_up(M.T, -1)):
        warn(f"{(named or rows[-1:].tolist())[0]!r} became a node. If it holds totals, drop it.")
    return M, rows, columns


def _are_totals(M: np.ndarray, labels: pd.Index) -> np.ndarray:
    called = [len(M) > 2 and TOTAL.fullmatch(str(label)) for label in labels]
    return np.array([bool(name) and _adds_up(M, row) for row, name in enumerate(called)], bool)


def _adds_up(M: np.ndarray, row: int) -> bool:
    return bool(M[row].any()) and np.allclose(M[row], M.sum(axis=0) - M[row], ROUNDING, atol=0)
