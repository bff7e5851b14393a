"""Sums over walks: a power series of A applied to a vector, in logs."""

import itertools
import math
from collections.abc import Callable, Iterator

import numpy as np
from scipy import sparse
from scipy.special import logsumexp

from hubauth.numerics.logspace import log_exp_excess, log_matvec
from hubauth.numerics.spectra import spectral_radius
from hubauth.values.errors import InputError

NEGLIGIBLE = -40.0  # The log of a term's share of the sum, at which the series may stop.


def partial_sums(
    A: sparse.csr_array, term: np.ndarray, factorials: bool
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The terms Aᵏx or Aᵏx / k! for k = 1, 2, …, and their sums, until every entry has settled.

    If term k is below ε times the sum in every entry, all later terms add at most kε.
    """
    total = np.full(len(term), -np.inf)
    for k in itertools.count(1):
        term = log_matvec(A, term) - (math.log(k) if factorials else 0)
        total = np.logaddexp(total, term)
        yield term, total
        if np.all(term <= total + NEGLIGIBLE):
            return


def exp_excess_action(
    A: sparse.csr_array, watch: int | None = None
) -> Callable[[np.ndarray], np.ndarray]:
    """The function that takes log x to log (exp(A) - I) x, or at least to its entry `watch`."""
    norm = A.sum(axis=1).max()
    if norm > 2000 and (radius := spectral_radius(A)) > 2000:  # The series takes over ρ terms.
        if A.shape[0] <= 2000:
            excess = log_exp_excess(A.toarray())
            return lambda logs: logsumexp(excess + logs, axis=1)
        if radius > 20_000:
            raise InputError(
                f"The weights are too large: summing the walks would take {radius:,.0f} terms. "
                "Shrink the weights, or pass a smaller beta."
            )

    def action(logs: np.ndarray) -> np.ndarray:
        for k, (term, total) in enumerate(partial_sums(A, logs, factorials=True)):
            if watch is not None and k > 2 * norm and term.max() < total[watch] + NEGLIGIBLE:
                break  # From here on the largest entry of the term at least halves each time.
        return total

    return action
