"""Singular values and the spectral radius of a sparse matrix."""

import contextlib

import numpy as np
from scipy import sparse
from scipy.sparse import linalg
from scipy.sparse.csgraph import connected_components

from hubauth.numerics.structure import largest_in_each
from hubauth.numerics.weights import normalised
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.errors import ConvergenceWarning, InputError, require_count, warn

DENSE_SIZE = 400  # Up to this many rows, a dense matrix is the quicker route.
DENSE_LIMIT = 10_000  # Beyond this many, it is refused.


def singular_triplets(A: sparse.csr_array, k: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """U, σ and V for the k largest singular values. Zero ones may be left off the end."""
    rows, columns = np.flatnonzero(np.diff(A.indptr)), np.unique(A.indices)
    core, scale = normalised(A[rows][:, columns])
    if max(core.shape) <= DENSE_SIZE or 4 * k >= min(core.shape):
        if core.shape[0] * core.shape[1] > DENSE_LIMIT**2:
            raise InputError(
                f"So many singular values need a dense {core.shape[0]:,} × {core.shape[1]:,} "
                "matrix. Ask for the largest few, as in k=50."
            )
        u, sigma, vt = np.linalg.svd(core.toarray(), full_matrices=False)
    else:
        u, sigma, vt = _sparse_svd(core, k)
    sigma = sigma[:k]
    U, V = np.zeros((A.shape[0], len(sigma))), np.zeros((A.shape[1], len(sigma)))
    U[rows], V[columns] = u[:, :k], vt[:k].T
    return U, sigma * scale, V


def _sparse_svd(A: sparse.csr_array, k: int) -> tuple[np.ndarray, ...]:
    """ARPACK can miss a copy of a repeated value, so search again in what it has left over."""
    whole, rng = linalg.aslinearoperator(A), np.random.default_rng(0)
    u, sigma, vt = linalg.svds(whole, k, rng=rng)
    while True:
        order = np.argsort(-sigma)[:k]
        u, sigma, vt = u[:, order], sigma[order], vt[order]
        if k == 1 or sigma[-1] < 1e-7 * sigma[0]:
            return u, sigma, vt
        rest = whole - linalg.aslinearoperator(u * sigma) @ linalg.aslinearoperator(vt)
        more_u, more, more_vt = linalg.svds(rest, 1, rng=rng)
        if more[0] <= sigma[-1] * (1 + 1e-10):
            return u, sigma, vt
        u, sigma, vt = np.hstack([u, more_u]), np.append(sigma, more), np.vstack([vt, more_vt])


def singular_values(g: GraphLike, k: int | None = None) -> np.ndarray:
    """The `k` largest singular values of A, or all n, largest first.

    The eigenvalues of the bipartite matrix are these and their negatives.
    Raises InputError if `k` is so large that it needs a huge dense matrix.

    >>> singular_values([[0, 3, 4], [0, 0, 0], [1, 0, 0]]).round(6)
    array([5., 1., 0.])
    """
    g = as_digraph(g)
    k = g.n if k is None else min(require_count("k", k), g.n)
    sigma = singular_triplets(g.A, k)[1]
    return np.pad(sigma, (0, k - len(sigma)))


def spectral_radius(g: GraphLike) -> float:
    """ρ(A), the largest absolute eigenvalue. It is 0 exactly when the graph has no cycle.

    >>> spectral_radius([[0, 1], [0, 0]]), round(spectral_radius([[0, 1], [4, 0]]), 6)
    (0.0, 2.0)
    """
    A, scale = normalised(as_digraph(g).A)
    # Only edges inside a strongly connected component lie on a cycle.
    count, part = connected_components(A, connection="strong")
    A = A.copy()
    A.data[np.repeat(part, np.diff(A.indptr)) != part[A.indices]] = 0
    ceiling = largest_in_each(part, A.sum(axis=1), count)
    members = sparse.csr_array((np.ones(len(part)), (part, np.arange(len(part)))))
    radius = 0.0
    for component in np.argsort(-ceiling):
        if ceiling[component] <= radius:
            break
        nodes = members.indices[members.indptr[component] : members.indptr[component + 1]]
        radius = max(radius, _perron_root(A[nodes][:, nodes]))
    return float(radius * scale)


def _perron_root(A: sparse.csr_array) -> float:
    """ρ of a strongly connected graph. It lies between the least and the greatest (Ax)ᵢ / xᵢ."""
    n, sums = A.shape[0], A.sum(axis=1)
    if n > DENSE_SIZE and sums.min() < sums.max():
        # ARPACK fails, or worse, finds a false eigenvalue, on graphs like a long cycle. A true
        # one is the same from both sides, and its two eigenvectors are not at right angles.
        with contextlib.suppress(linalg.ArpackError):
            (value, x), (again, y) = (
                linalg.eigs(M, 1, which="LR", v0=sums, maxiter=100) for M in (A, A.T)
            )
            if abs(value[0] - again[0]) < 1e-11 * value[0].real and abs(x[:, 0] @ y[:, 0]) > 1e-5:
                return float(value[0].real)
    previous = np.inf
    for _ in range(2000):  # Noda's inverse iteration, with x folded into A to keep it in range.
        upper = float(sums.max())
        if sums.min() >= upper * (1 - 1e-13) or upper >= previous * (1 - 1e-15):
            return upper
        shifted = upper * (1 + 1e-14) * sparse.eye_array(n) - A
        x = np.abs(linalg.spsolve(shifted.tocsc(), np.ones(n)))
        A = sparse.diags_array(1 / x) @ A @ sparse.diags_array(x)
        previous, sums = upper, A.sum(axis=1)
    warn("The spectral radius did not converge; an upper bound stands in.", ConvergenceWarning)
    return upper
