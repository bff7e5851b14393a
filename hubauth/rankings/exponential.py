"""Rankings from the diagonal of a function of the bipartite matrix B = [[0, A], [Aᵀ, 0]].

Reference: M. Benzi, E. Estrada and C. Klymko, Ranking hubs and authorities using matrix
functions, Linear Algebra and its Applications 438 (2013), sections 5 and 6.
"""

import numpy as np
from scipy import sparse
from scipy.special import logsumexp

from hubauth.numerics.diagonal import log_diagonals
from hubauth.numerics.logspace import log, log_cosh_excess, log_resolvent_excess
from hubauth.numerics.spectra import singular_triplets, singular_values
from hubauth.numerics.weights import damping, scaled
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.errors import InputError, require_count, warn
from hubauth.values.scores import Scores


def exponential(g: GraphLike, beta: float = 1.0) -> Scores:
    """The diagonal of exp(βB): hubs cosh(β √(AAᵀ))ᵢᵢ and authorities cosh(β √(AᵀA))ᵢᵢ.

    Every score is right to a relative 1e-8, for βσ₁ up to about 1e7. Warns at once if the
    work would take hours. Raises InputError unless `beta` is positive.

    >>> exponential([[0, 1], [0, 0]]).hub.round(4).tolist()  # cosh 1, cosh 0
    [1.5431, 1.0]
    """
    g = as_digraph(g)
    hub, authority = log_diagonals(scaled(g.A, beta), log_cosh_excess)
    method = "exponential" if beta == 1 else f"exponential, beta = {float(beta):.4g}"
    return Scores.from_logs(g, hub, authority, method, plus_one=True)


def resolvent_matrix(A: sparse.csr_array, c: float | None) -> tuple[sparse.csr_array, float, float]:
    """cA, a number between its norm and 1, and c itself."""
    norm = float(singular_values(A, 1)[0])
    c = damping(c, norm, "σ₁")
    return scaled(A, c), (1 + c * norm) / 2, c


def resolvent(g: GraphLike, c: float | None = None) -> Scores:
    """The diagonal of (I - cB)⁻¹: hubs (I - c²AAᵀ)⁻¹ᵢᵢ and authorities (I - c²AᵀA)⁻¹ᵢᵢ.

    The default is c = 1 / (σ₁ + 0.1). Raises InputError unless 0 < c < 1/σ₁.

    >>> resolvent([[0, 1], [0, 0]], c=0.5).hub.round(4).tolist()
    [1.3333, 1.0]
    """
    g = as_digraph(g)
    A, ceiling, c = resolvent_matrix(g.A, c)
    hub, authority = log_diagonals(A, log_resolvent_excess, ceiling)
    return Scores.from_logs(g, hub, authority, f"resolvent, c = {c:.4g}", plus_one=True)


def truncated(g: GraphLike, k: int) -> Scores:
    """The diagonal of Σ exp(λ) w wᵀ over the `k` largest eigenvalues λ of B, of 2n in all.

    One term ranks as HITS does, and all 2n give `exponential`, but for scores so small beside
    exp(σ₁) that rounding drowns them. If `k` splits a repeated
    eigenvalue, each of its eigenvectors gets an equal share, with a warning.
    Raises InputError unless 1 <= k <= 2n.

    >>> truncated([[0, 1], [0, 0]], 1).hub.round(4).tolist()  # e / 2, 0
    [1.3591, 0.0]
    """
    g = as_digraph(g)
    if require_count("k", k) > 2 * g.n:
        raise InputError(f"k = {k} is too large: the bipartite matrix has {2 * g.n} eigenvalues.")
    wanted = k + 1
    while True:  # Fetch triplets until the k-th singular value's copies are all among them.
        U, sigma, V = singular_triplets(g.A, wanted)
        noise = 1e-10 * sigma.max(initial=0)
        if len(sigma) < wanted or sigma[-1] <= noise or sigma[-1] < sigma[k - 1] - noise:
            break
        wanted *= 2
    rank = np.sum(sigma > noise)
    # B has the eigenvalues σ and -σ, with eigenvectors (u, ±v) / √2. All the others are 0.
    values = np.concatenate([sigma[:rank], np.zeros(2 * (g.n - rank)), -sigma[:rank][::-1]])
    tied = np.abs(values - values[k - 1]) <= noise
    share = np.where(tied, tied[:k].sum() / tied.sum(), np.arange(2 * g.n) < k)
    if tied[k:].any():
        warn(f"k = {k} splits a repeated eigenvalue; its eigenvectors share the weight equally.")
    terms = values + log(share)
    pairs = np.logaddexp(terms[:rank], terms[::-1][:rank]) - np.log(2)
    weights = np.append(pairs, terms[rank] if rank < g.n else -np.inf)

    def diagonal(W: np.ndarray) -> np.ndarray:
        squares = np.where(np.abs(W) > 1e-13, W**2, 0)[:, :rank]  # Any less is rounding error.
        rest = 1 - squares.sum(axis=1)
        return logsumexp(weights + log(np.column_stack([squares, rest * (rest > 1e-13)])), axis=1)

    return Scores.from_logs(g, diagonal(U), diagonal(V), f"truncated, k = {k}")
