"""The sum A1 + A²1 + …, for Katz: term by term, or where that is slow, by a linear system."""

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from hubauth.numerics.logs import log
from hubauth.numerics.series import partial_sums
from hubauth.values.errors import ConvergenceWarning, warn

MAX_TERMS = 20_000  # Enough for a radius of 0.998.
SLOW_RADIUS = 0.8  # Past this the series takes some 200 terms, and a solver is quicker.
EASY_TO_FACTOR = 2_000  # Rows. Even if its factors fill in, such a matrix takes under a second.
MOST_TO_FACTOR = 20_000  # Rows. Beyond this, filled-in factors would not fit in memory.
CORRECTIONS = 6  # Two that converge reach rounding; the rest allow for some that stall.
CORRECTION = {"rtol": 1e-7, "maxiter": 20}  # Each need gain only half the digits.
ROUNDING, ROUNDING_PER_LINK = 1e-13, 4e-16  # Relative residual. A long row adds up more error.


def log_all_walks(A: sparse.csr_array, radius: float) -> np.ndarray:
    """log(A1 + A²1 + …), where `radius` is ρ(A), and below 1."""
    if radius > SLOW_RADIUS and (x := _solve(A)) is not None:
        return log(A @ x)
    for k, (_, total) in enumerate(partial_sums(A, np.zeros(A.shape[0]), factorials=False)):
        if k > MAX_TERMS:
            warn(f"Katz did not converge in {MAX_TERMS:,} terms. Lower c.", ConvergenceWarning)
            return total
    return total


def _solve(A: sparse.csr_array) -> np.ndarray | None:
    """The x with x = 1 + Ax, if one is found. A factorisation can fill in; Krylov steps cannot."""
    n = A.shape[0]
    system = sparse.eye_array(n, format="csr") - A
    with np.errstate(all="ignore"):
        x = _by_krylov_steps(system) if n > EASY_TO_FACTOR else None
        return _by_factors(system) if x is None and n <= MOST_TO_FACTOR else x


def _by_krylov_steps(system: sparse.csr_array) -> np.ndarray | None:
    """Correct x again and again, until the equation holds in every entry, however small."""
    x = np.ones(system.shape[0])
    rounding = ROUNDING + ROUNDING_PER_LINK * np.diff(system.indptr)
    for _ in range(CORRECTIONS):
        x = x + linalg.lgmres(system, 1 - system @ x, **CORRECTION)[0]
        if np.isfinite(x).all() and np.all(np.abs(1 - system @ x) <= rounding * x):
            return x
    return None


def _by_factors(system: sparse.csr_array) -> np.ndarray | None:
    """With no pivoting, the factors keep their signs, and small entries of x their digits."""
    factors = linalg.splu(system.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0)
    x = factors.solve(np.ones(system.shape[0]))
    return x if np.all((x > 0) & (x < np.inf)) else None
