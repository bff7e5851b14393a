"""Matrix functions of non-negative matrices, with logarithms for results.

Nothing here subtracts one entry from another. So a tiny entry keeps all its digits beside a
huge one, and a huge one does not overflow.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.special import logsumexp

from hubauth.values.errors import warn
from hubauth.values.scores import LOG_MAX

SAFE = 600.0  # Numbers from exp(-SAFE) to exp(SAFE) fit in a float with room to spare.


def log(x: np.ndarray) -> np.ndarray:
    """The natural log, with log 0 = -inf and no warning."""
    with np.errstate(divide="ignore"):
        return np.log(x)


def log_cosh_m1(x: np.ndarray) -> np.ndarray:
    """log(cosh(x) - 1) for x >= 0."""
    return x + 2 * log(-np.expm1(-x)) - math.log(2)


def logs_or_values(logs: np.ndarray, keep: bool) -> np.ndarray:
    """The logs themselves if `keep` is set, or else the values, with a warning on overflow."""
    if keep:
        return logs
    if np.max(logs) > LOG_MAX:
        warn("The result overflowed and shows as inf. Pass log=True, or a smaller beta.")
    with np.errstate(over="ignore"):
        return np.exp(logs)


def _peak(logs: np.ndarray, axis: int) -> np.ndarray:
    return np.nan_to_num(logs.max(axis=axis, keepdims=True), neginf=0)


def log_matvec(A: sparse.csr_array, logs: np.ndarray) -> np.ndarray:
    """log(A @ exp(logs)) for a sparse A."""
    peak = _peak(logs, 0)
    if logs.min(where=logs > -np.inf, initial=np.inf) > peak[0] - SAFE / 2:
        return peak + log(A @ np.exp(logs - peak))
    rows = np.flatnonzero(np.diff(A.indptr))
    result = np.full(A.shape[0], -np.inf)
    result[rows] = np.logaddexp.reduceat(np.log(A.data) + logs[A.indices], A.indptr[rows])
    return result


def log_matmul(X: np.ndarray, Y: np.ndarray) -> np.ndarray:
    """log(exp(X) @ exp(Y)) for dense matrices, or for stacks of them."""
    middle = _peak(Y, -1)
    left, right = X + middle.mT, Y - middle
    rows, columns = _peak(left, -1), _peak(right, -2)
    scaled = log(np.exp(left - rows) @ np.exp(right - columns))
    result = scaled + rows + columns
    # An entry that underflowed, though some of its terms are not 0, is summed term by term.
    lost = np.argwhere((scaled < -SAFE) & (1.0 * (-np.inf < X) @ (1.0 * (-np.inf < Y)) > 0))
    for start in range(0, len(lost), 4096):
        *stack, i, j = lost[start : start + 4096].T
        result[*stack, i, j] = logsumexp(X[*stack, i] + Y.mT[*stack, j], axis=-1)
    return result


def log_exp_excess(M: np.ndarray) -> np.ndarray:
    """log(exp(M) - I), by F(2M) = 2F + F² for F(M) = exp(M) - I."""
    size = M.sum(axis=-1).max()
    return _scale_and_square(M, [1 / math.factorial(k) for k in range(1, 10)], 2, size > SAFE)


def log_cosh_excess(M: np.ndarray) -> np.ndarray:
    """log(cosh √M - I), by F(4M) = 4F + F² for F(M) = 2 (cosh √M - I)."""
    size = math.sqrt(M.sum(axis=-1).max())
    series = [2 / math.factorial(2 * k) for k in range(1, 7)]
    return _scale_and_square(M, series, 4, size > SAFE) - math.log(2)


def log_resolvent_excess(M: np.ndarray) -> np.ndarray:
    """log((I - M)⁻¹ - I), for a spectrum inside (-1, 1). Only the diagonal is sure to be exact."""
    return log(np.abs(np.linalg.solve(np.eye(M.shape[-1]) - M, M)))


def _scale_and_square(M: np.ndarray, series: list[float], base: int, huge: bool) -> np.ndarray:
    """Shrink M until a short series gives F(M), then grow back by F ← base F + F²."""
    rounds = math.ceil(math.log(max(1, 16 * M.sum(axis=-1).max()), base))
    M = M / float(base) ** rounds
    F = series[-1] * M
    for coefficient in reversed(series[:-1]):
        F = F @ M + coefficient * M
    if not huge:
        for _ in range(rounds):
            F = F @ F + base * F
        return log(F)
    # F would overflow. Dividing out its peak will do, unless a small entry then underflows.
    G, peak = F, np.zeros((*F.shape[:-2], 1, 1))
    for _ in range(rounds):
        G = G @ G + base * np.exp(-peak) * G
        largest = G.max(axis=(-2, -1), keepdims=True).clip(1)
        G, peak = G / largest, 2 * peak + np.log(largest)
    result = log(G) + peak
    used = M.any(axis=-1, keepdims=True) & M.any(axis=-2, keepdims=True)
    if (unsure := (used & (math.exp(-SAFE) > G)).any(axis=(-2, -1))).any():
        logs = log(F[unsure])
        for _ in range(rounds):
            logs = np.logaddexp(log_matmul(logs, logs), logs + math.log(base))
        result[unsure] = logs
    return result


#: Maps a stack of matrices M to log(f(M) - I), for some function f.
Excess = Callable[[np.ndarray], np.ndarray]
