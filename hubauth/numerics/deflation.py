"""Split A into its few dominant singular triplets and a rest of known size."""

import math
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import eigh_tridiagonal
from scipy.optimize import brentq

from hubauth.numerics.refine import THREADS

RISK = 1e-10  # The chance, over its random start, that one sweep understates the rest.
MARGIN = 20.0  # A singular value this far below σ₁ adds exp(-20) as much: it can stay in the rest.
SWEEPS, STEPS, MOST = 8, 48, 16  # Limits on sweeps, on steps in a sweep and on triplets.


class Deflation(NamedTuple):
    """A is within `error` of U diag(sigma) Vᵀ + R, where UᵀR = 0, RV = 0 and ‖R‖ <= `rest`."""

    U: np.ndarray
    sigma: np.ndarray
    V: np.ndarray
    rest: float
    error: float

    @property
    def norm(self) -> float:
        """A number that exceeds σ₁."""
        return (max(self.sigma.max(initial=0), self.rest) + self.error) * (1 + 1e-10) + 1e-150


def deflate(A: sparse.csr_array) -> Deflation:
    """Take triplets out, sweep by sweep. The last sweep takes none: it bounds what is left.

    One Lanczos run sees only one copy of a repeated singular value. The next, from a fresh random
    start, finds another copy or counts it in `rest`, so a missed copy cannot falsify the result.
    """
    rng, V, top = np.random.default_rng(2013), np.zeros((0, A.shape[1])), 0.0
    with ThreadPoolExecutor(THREADS) as pool:
        gram = _gram(A, pool)
        for sweep in range(1, SWEEPS + 1):
            found, rest, top = _sweep(gram, V, top, rng)
            if not len(found) or sweep == SWEEPS or len(V) + len(found) > MOST or top < MARGIN:
                break
            V = np.vstack([V, found])
    U, sigma, turn = np.linalg.svd(A @ V.T, full_matrices=False)
    V = (turn @ V).T  # Now AV = U diag(sigma), up to rounding.
    return Deflation(U, sigma, V, rest, float(np.linalg.norm(A.T @ U - V * sigma)) + 1e-14 * top)


def _gram(A: sparse.csr_array, pool: Executor) -> Callable[[np.ndarray], np.ndarray]:
    """x → AᵀAx, with the rows of a large A shared out among the threads."""
    if A.nnz < 300_000:
        return lambda x: A.T @ (A @ x)
    cuts = np.searchsorted(A.indptr, np.arange(1, THREADS) * A.nnz // THREADS)
    slabs = [A[start:stop] for start, stop in zip([0, *cuts], [*cuts, A.shape[0]], strict=True)]
    return lambda x: np.add.reduce(list(pool.map(lambda slab: slab.T @ (slab @ x), slabs)))


def _sweep(
    gram: Callable[[np.ndarray], np.ndarray], V: np.ndarray, top: float, rng: np.random.Generator
) -> tuple[np.ndarray, float, float]:
    """Lanczos on AᵀA, orthogonally to the rows of V, from a random start.

    Returns converged singular vectors worth taking out, a bound on every singular value
    orthogonal to V, and the largest singular value seen so far.
    """
    known, n = V.shape
    Q = np.empty((known + STEPS + 1, n))
    Q[:known] = V

    def add(w: np.ndarray, place: int) -> float:
        """Orthogonalise w against the rows so far, store its direction, and return its length."""
        length = _length(w)
        for _ in range(3):
            w -= np.einsum("i,ij->j", np.einsum("ij,j->i", Q[:place], w), Q[:place])
            before, length = length, _length(w)
            if length > before / 2:
                break
        np.divide(w, length or 1, out=Q[place])
        return length

    add(rng.standard_normal((n,)), known)
    alphas: list[float] = []
    betas: list[float] = []
    for place in range(known, known + STEPS):
        w = gram(Q[place])
        alphas.append(np.einsum("i,i", w, Q[place]))
        w -= alphas[-1] * Q[place]
        if betas:
            w -= betas[-1] * Q[place - 1]
        betas.append(add(w, place + 1))
        theta, vectors = eigh_tridiagonal(alphas, betas[:-1])
        theta, vectors = theta[::-1].clip(0), vectors[:, ::-1]
        top = max(top, math.sqrt(theta[0]))
        rest = math.sqrt(_ceiling(theta, betas, n))
        matter = np.sum(np.sqrt(theta) > max(top - MARGIN, top / 1000))
        converged = int(np.cumprod(betas[-1] * np.abs(vectors[-1]) <= 1e-12 * theta).sum())
        if rest < top - MARGIN or betas[-1] <= 1e-14 * top**2 or converged >= matter > 0:
            break
        if top < MARGIN and rest < 1.02 * top:
            break
    return vectors[:, : min(converged, matter, MOST)].T @ Q[known : place + 1], rest, top


def _length(w: np.ndarray) -> float:
    return math.sqrt(np.einsum("i,i", w, w))  # BLAS would start threads that fight with ours.


def _ceiling(theta: np.ndarray, betas: list[float], n: int) -> float:
    """A number that no eigenvalue exceeds, but with probability RISK.

    The next Lanczos vector is p(M) q, for the start q and p(x) = Π(x - θ) / Πβ. It has length 1,
    so an eigenvector along which q has the component c has p(λ) <= 1/|c|. For a random q,
    |c| < RISK / √n has probability below RISK (van Dorsselaer, Hochstenbach, van der Vorst, 2000).
    """
    goal = np.log(np.maximum(betas, 1e-300)).sum() + math.log(math.sqrt(n) / RISK)
    gaps = np.log(np.maximum(theta[0] - theta, 1e-300))
    log_step = -np.inf  # The log of how far beyond the largest θ the polynomial reaches the goal.
    if gaps.sum() < goal:
        highest = goal / len(theta) + 1
        log_step = brentq(lambda s: np.logaddexp(s, gaps).sum() - goal, -1e6, highest, xtol=1e-6)
    return float(theta[0] * (1 + 1e-12) + math.exp(log_step + 1e-5))
