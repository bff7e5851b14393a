"""Where a random surfer spends their time (Brin and Page, 1998)."""

import numbers

import numpy as np
from scipy import sparse

from hubauth.numerics.weights import normalised
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.errors import ConvergenceWarning, InputError, require_count, warn
from hubauth.values.scores import Scores

ACCURACY = 1e-12  # Relative, in every entry: a hundredth of the gap at which scores tie.


def pagerank(g: GraphLike, alpha: float = 0.85, *, max_iter: int = 10_000) -> Scores:
    """PageRank for authorities, and Reverse PageRank (PageRank on Aᵀ) for hubs. Each sums to 1.

    A surfer follows a link with probability `alpha`, choosing by weight, and otherwise jumps to
    any node; from a node with no links the surfer always jumps. Raises InputError unless
    0 <= alpha < 1. Warns if `max_iter` steps are too few.

    Where every node has a link, this is all that it does:

    >>> A = np.array([[0, 1, 1], [0, 0, 1], [1, 0, 0]])
    >>> follow = A / A.sum(axis=1, keepdims=True)
    >>> x = np.ones(3) / 3
    >>> for _ in range(200):
    ...     x = 0.85 * x @ follow + 0.15 / 3
    >>> np.allclose(pagerank(A).authority, x)
    True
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
        certain = 2 * alpha**step < ACCURACY * (1 - alpha) / len(x)
        if certain or np.all(np.abs(x - previous) <= ACCURACY * x):
            return x
    warn(f"PageRank did not converge in {max_iter:,} steps. Raise max_iter.", ConvergenceWarning)
    return x
