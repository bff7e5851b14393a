"""Rankings that follow walks along the arrows: degree, Katz, sums of exp(A), and PageRank."""

import itertools
import numbers

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from hubauth.numerics.logspace import log
from hubauth.numerics.series import exp_excess_action, partial_sums
from hubauth.numerics.spectra import spectral_radius
from hubauth.numerics.weights import damping, normalised, scaled
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.errors import ConvergenceWarning, InputError, require_count, warn
from hubauth.values.scores import Scores

MAX_TERMS = 20_000


def degree(g: GraphLike) -> Scores:
    """Out-degree for hubs and in-degree for authorities: the row and column sums of A.

    >>> degree([[0, 1, 1], [0, 0, 1], [0, 0, 0]]).hub.tolist()
    [2.0, 1.0, 0.0]
    """
    g = as_digraph(g)
    return Scores(g, g.A.sum(axis=1), g.A.sum(axis=0), "degree")


def exp_sums(g: GraphLike, *, beta: float = 1.0) -> Scores:
    """The row sums of exp(βA) for hubs, and its column sums for authorities.

    Raises InputError for a graph of over 2,000 nodes on which βρ(A) exceeds 20,000.

    >>> exp_sums([[0, 1, 0], [0, 0, 1], [0, 0, 0]]).hub.round(4).tolist()
    [2.5, 2.0, 1.0]
    """
    g = as_digraph(g)
    A = scaled(g.A, beta)
    hub, authority = (exp_excess_action(M)(np.zeros(g.n)) for M in (A, A.T.tocsr()))
    return Scores.from_logs(g, hub, authority, "exp(A) sums", plus_one=True)


def katz(g: GraphLike, c: float | None = None) -> Scores:
    """The row sums of (I - cA)⁻¹ for hubs, and its column sums for authorities (Katz, 1953).

    The default is c = 1 / (ρ(A) + 0.1). Raises InputError unless 0 < c < 1/ρ(A).

    >>> katz([[0, 1, 0], [0, 0, 1], [0, 0, 0]], c=2).authority.round(4).tolist()
    [1.0, 3.0, 7.0]
    """
    g = as_digraph(g)
    radius = spectral_radius(g)
    c = damping(c, radius, "ρ(A)")
    hub, authority = (_all_walks(c * M, c * radius) for M in (g.A, g.A.T.tocsr()))
    return Scores.from_logs(g, hub, authority, f"Katz, c = {c:.4g}", plus_one=True)


def _all_walks(A: sparse.csr_array, radius: float) -> np.ndarray:
    """log(A1 + A²1 + …). Near the limit the series is slow, and a linear system is tried first."""
    n = A.shape[0]
    if radius > 0.8 and (x := _solve(A)) is not None:
        return log(A @ x)
    for k, (_, total) in enumerate(partial_sums(A, np.zeros(n), factorials=False)):
        if k > MAX_TERMS:
            warn(f"Katz did not converge in {MAX_TERMS:,} terms. Lower c.", ConvergenceWarning)
            return total
    return total


def _solve(A: sparse.csr_array) -> np.ndarray | None:
    """The x with x = 1 + Ax, if one is found that fits in every entry."""
    n = A.shape[0]
    x, system = np.ones(n), sparse.eye_array(n, format="csr") - A
    rounding = 1e-13 + 4e-16 * np.diff(A.indptr)  # A long row adds up more error.
    with np.errstate(all="ignore"):
        for attempt in itertools.count():
            residual = 1 - system @ x
            if np.all(np.abs(residual) <= rounding * x) and np.isfinite(x).all():
                return x
            if attempt < 6 and n > 2000:  # A factorisation can fill in; Krylov steps cannot.
                x = x + linalg.lgmres(system, residual, rtol=1e-7, maxiter=20)[0]
            elif attempt <= 6 and n <= 20_000:
                lu = linalg.splu(system.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0)
                x = lu.solve(np.ones(n))
                return x if np.all((x > 0) & (x < np.inf)) else None
            else:
                break
    return None


def pagerank(g: GraphLike, alpha: float = 0.85, *, max_iter: int = 10_000) -> Scores:
    """PageRank for authorities, and Reverse PageRank (PageRank on Aᵀ) for hubs. Each sums to 1.

    A surfer follows a link with probability `alpha`, choosing by weight, and otherwise jumps to
    any node; from a node with no links the surfer always jumps. Raises InputError unless
    0 <= alpha < 1. Warns if `max_iter` steps are too few.

    >>> (57 * pagerank([[1, 1], [1, 0]]).authority).round(4).tolist()
    [37.0, 20.0]
    """
    g = as_digraph(g)
    if not isinstance(alpha, numbers.Real) or not 0 <= alpha < 1:
        raise InputError(f"alpha must be at least 0 and below 1, not {alpha!r}.")
    alpha, max_iter = float(alpha), require_count("max_iter", max_iter)
    A = normalised(g.A)[0]
    hub, authority = _surf(A.T, alpha, max_iter), _surf(A, alpha, max_iter)
    return Scores(g, hub, authority, f"PageRank, alpha = {alpha:g}")


def _surf(A: sparse.sparray, alpha: float, max_iter: int) -> np.ndarray:
    out = A.sum(axis=1)
    follow = alpha / np.where(out > 0, out, np.inf)
    x = np.full(A.shape[0], 1 / A.shape[0])
    for step in range(max_iter):
        previous, x = x, A.T @ (follow * x)
        x += (1 - x.sum()) / len(x)  # Whoever did not follow a link jumps.
        # The error is at most 2 alpha^step in all, and every entry is over (1 - alpha) / n.
        certain = 2 * alpha**step < 1e-12 * (1 - alpha) / len(x)
        if certain or np.all(np.abs(x - previous) <= 1e-12 * x):
            break
    else:
        warn(
            f"PageRank did not converge in {max_iter:,} steps. Raise max_iter.", ConvergenceWarning
        )
    return x
