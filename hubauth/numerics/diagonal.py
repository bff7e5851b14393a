"""The whole diagonal of f(AAᵀ) and of f(AᵀA), with every entry accurate."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from hubauth.numerics import dense
from hubauth.numerics.dense import Excess
from hubauth.numerics.logs import SAFE
from hubauth.numerics.power_method import norm_bounds
from hubauth.numerics.refine import MAX_STEPS, Refiner
from hubauth.numerics.structure import components, twins
from hubauth.values.errors import ConvergenceWarning, warn
from hubauth.values.progress import progress
from hubauth.values.scores import tie_gap
from hubauth.values.threads import THREADS

HOUR = 3e11 * THREADS  # Roughly how many (start node, edge) pairs Lanczos gets through in an hour.
HEAVY_REACH = 3  # Huge weights slow Lanczos so much that dense matrices this many times larger win.
TINY_PART = 64  # Components of up to so many nodes go together, as one Python loop each costs more.
UNSURE = 10  # Tie gaps. A wider interval would break the promise of eight digits.
SAMPLE, HOPS = 8, 5  # To gauge the work: from so many hubs, so many steps out and back.


def suits_dense(A: sparse.csr_array) -> bool:
    """Whether a dense matrix is the quicker route."""
    reach = HEAVY_REACH if A.data.max(initial=0) > SAFE else 1
    return max(A.shape) <= reach * dense.DENSE_SIZE


def log_diagonals(
    A: sparse.csr_array, f: Excess, ceiling: float = np.inf
) -> tuple[np.ndarray, np.ndarray]:
    """log(score - 1) for every hub and every authority. `ceiling`, if given, exceeds σ₁."""
    if suits_dense(A):
        return _dense(A, f), _dense(A.T, f)
    _warn_if_slow(A)
    # c identical rows act as one row of weight √c, and share its score - 1 equally.
    (rows, row_kind), (columns, column_kind) = twins(A), twins(A.T.tocsr())
    row_count, column_count = np.bincount(row_kind), np.bincount(column_kind)
    A = A[rows][:, columns]
    A = sparse.diags_array(np.sqrt(row_count)) @ A @ sparse.diags_array(np.sqrt(column_count))

    hub, authority = np.zeros(len(rows)), np.zeros(len(columns))
    row_part, column_part = components(A)
    sizes = np.bincount(np.append(row_part, column_part))
    group = np.where(sizes > TINY_PART, np.arange(len(sizes)), -1)
    row_group, column_group = group[row_part], group[column_part]
    with progress(len(rows) + len(columns), "Scores") as bar:
        for each in np.unique(group):
            i, j = np.flatnonzero(row_group == each), np.flatnonzero(column_group == each)
            hub[i], authority[j] = _piece(A[i][:, j], f, ceiling, bar.update)
    return (hub - np.log(row_count))[row_kind], (authority - np.log(column_count))[column_kind]


def _dense(A: sparse.sparray, f: Excess) -> np.ndarray:
    return np.diagonal(f((A @ A.T).toarray())) if A.nnz else np.full(A.shape[0], -np.inf)


def _piece(
    A: sparse.csr_array, f: Excess, ceiling: float, report: Callable[[int], object]
) -> list[np.ndarray]:
    AT = A.T.tocsr()
    if suits_dense(A) or not A.nnz:
        report(sum(A.shape))
        return [_dense(A, f), _dense(AT, f)]
    logs = []
    for out, back, b in zip((A, AT), (AT, A), norm_bounds(A), strict=True):
        nodes = np.argsort(out @ (back @ np.ones(len(b))))  # Like nodes finish at like times.
        refiner = Refiner(out, back, np.minimum(b, ceiling), f)
        refiner.warn_if_heavy(nodes)
        lower, upper = refiner.refine(nodes, report)
        if unsure := np.sum(upper > lower + UNSURE * tie_gap(lower)):
            warn(
                f"After {MAX_STEPS} Lanczos steps, {unsure:,} scores have not converged and are "
                "only lower bounds. A smaller beta or c converges sooner.",
                ConvergenceWarning,
            )
        logs.append(lower[np.argsort(nodes)])
    return logs


def _warn_if_slow(A: sparse.csr_array) -> None:
    """Estimate the work from how many edges lie within a few steps of some random hubs."""
    degree = np.diff(A.indptr)
    starts = np.count_nonzero(degree) + np.count_nonzero(np.bincount(A.indices))
    if starts * A.nnz < HOUR:
        return
    sample = np.random.default_rng(0).choice(np.flatnonzero(degree), SAMPLE)
    near = np.bincount(sample, minlength=len(degree)) > 0
    for _ in range(HOPS):
        near = A @ (A.T @ near) > 0
    if (hours := starts * degree[near].sum() / HOUR) >= 1:
        warn(
            f"Scoring all {len(degree):,} nodes may take {hours:,.0f} hours or so. You can "
            "interrupt it: hubauth.top(g, k) finds the k best by the exponential far sooner."
        )
