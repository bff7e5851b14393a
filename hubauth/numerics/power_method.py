"""The power method on AᵀA, in every component at once, and the bounds on σ₁ that it proves."""

import contextlib
import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from hubauth.numerics.structure import components, largest_in_each

FLOOR = 1e-150  # Stands in for an entry that would underflow: the bounds need x > 0.


class Iterate(NamedTuple):
    """A positive vector with peak 1 in each component, and bounds on each component's σ₁."""

    x: np.ndarray
    lower: np.ndarray
    upper: np.ndarray


def power_method(
    A: sparse.csr_array, x: np.ndarray, part: np.ndarray, count: int
) -> Iterator[Iterate]:
    """Iterate for ever from `x`. `part` gives the component of each column, below `count`.

    For any x > 0, σ₁² lies between the Rayleigh quotient and the largest (AᵀAx)ᵢ / xᵢ
    (Collatz and Wielandt), so the bounds hold however far x is from convergence.
    """

    x, upper = np.maximum(x, FLOOR), np.full(count, np.inf)
    for step in itertools.count(1):
        y = A.T @ (A @ x)
        lower = np.sqrt(np.bincount(part, x * y, count) / np.bincount(part, x * x, count).clip(1))
        upper = np.minimum(upper, np.sqrt(largest_in_each(part, y / x, count)))
        x = np.maximum(y / largest_in_each(part, y, count, 1e-300)[part], FLOOR)
        if step == 100:  # Still going, so a gap is small: let a Krylov solver leap ahead.
            slow = np.flatnonzero(upper > lower * (1 + 1e-9))
            for component in slow[np.argsort(-upper[slow])][:20]:
                columns = part == component
                block = linalg.aslinearoperator(A[:, columns])
                with contextlib.suppress(linalg.ArpackError):  # From x, so that a tie stays fair.
                    leap = linalg.eigsh(block.T @ block, 1, v0=x[columns], maxiter=1000)[1][:, 0]
                    x[columns] = np.maximum(np.abs(leap) / np.abs(leap).max(), FLOOR)
        yield Iterate(x, lower, upper)


def norm_bounds(A: sparse.csr_array) -> tuple[np.ndarray, np.ndarray]:
    """For each row and each column, a number proven to exceed σ₁ of its component."""
    row_part, column_part = components(A)
    count = max(row_part.max(), column_part.max()) + 1
    for step, (_, lower, upper) in enumerate(
        power_method(A, np.ones(A.shape[1]), column_part, count)
    ):
        slack = upper - lower - 1e-9 * upper
        enough = step >= 50 or step * A.nnz > 1e7  # Then a bound within 0.05 will do.
        if slack.max() <= (0.05 if enough else 0) or step == 300:
            break
    bound = np.maximum(upper * (1 + 1e-10), FLOOR)  # The margin covers rounding.
    return bound[row_part], bound[column_part]
