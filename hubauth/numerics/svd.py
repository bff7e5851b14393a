"""The largest singular values of a sparse matrix, and their vectors."""

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from hubauth.numerics import dense
from hubauth.numerics.weights import damping, normalised, scaled
from hubauth.values.errors import InputError

EQUAL = 1e-10  # Singular values this close, relatively, count as equal.
DENSE_LIMIT = 10_000  # A dense matrix of this size takes 0.8 GB. A larger one is refused.
FEW_OF_ALL = 1 / 4  # ARPACK beats a dense SVD only for less than this share of the values.
UNRESOLVED = 1e-7  # ARPACK works on squares, so values below this share of σ₁ are rounding.

Triplets = tuple[np.ndarray, np.ndarray, np.ndarray]


def singular_triplets(A: sparse.csr_array, k: int) -> Triplets:
    """U, σ and V for the k largest singular values. Zero ones may be left off the end."""
    rows, columns = np.flatnonzero(np.diff(A.indptr)), np.unique(A.indices)
    core, scale = normalised(A[rows][:, columns])
    if max(core.shape) <= dense.DENSE_SIZE or k >= FEW_OF_ALL * min(core.shape):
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


def triplets_with_copies(A: sparse.csr_array, k: int) -> Triplets:
    """At least the k largest triplets and every copy of the k-th, but none whose σ is 0."""
    wanted = k + 1
    while True:
        U, sigma, V = singular_triplets(A, wanted)
        noise = EQUAL * sigma.max(initial=0)
        if len(sigma) < wanted or sigma[-1] <= noise or sigma[-1] < sigma[k - 1] - noise:
            rank = np.sum(sigma > noise)
            return U[:, :rank], sigma[:rank], V[:, :rank]
        wanted *= 2


def damped(A: sparse.csr_array, c: float | None) -> tuple[sparse.csr_array, float, float]:
    """For a resolvent of B: cA, a number between its σ₁ and 1, and c, checked or by default."""
    norm = float(singular_triplets(A, 1)[1].max(initial=0))
    c = damping(c, norm, "σ₁")
    return scaled(A, c), (1 + c * norm) / 2, c


def _sparse_svd(A: sparse.csr_array, k: int) -> Triplets:
    """ARPACK can miss a copy of a repeated value, so search again in what it has left over."""
    whole, rng = linalg.aslinearoperator(A), np.random.default_rng(0)
    u, sigma, vt = linalg.svds(whole, k, rng=rng)
    while True:
        order = np.argsort(-sigma)[:k]
        u, sigma, vt = u[:, order], sigma[order], vt[order]
        if k == 1 or sigma[-1] < UNRESOLVED * sigma[0]:
            return u, sigma, vt
        rest = whole - linalg.aslinearoperator(u * sigma) @ linalg.aslinearoperator(vt)
        more_u, more, more_vt = linalg.svds(rest, 1, rng=rng)
        if more[0] <= sigma[-1] * (1 + EQUAL):
            return u, sigma, vt
        u, sigma, vt = np.hstack([u, more_u]), np.append(sigma, more), np.vstack([vt, more_vt])
