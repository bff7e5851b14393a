"""Judge, before it starts, how much work a Lanczos run from every node would be.

Work is counted in pairs of a start node and an edge within its reach, and never by the clock, so
that a graph takes the same route and gets the same warnings on every machine.
"""

import numpy as np
from scipy import sparse

from hubauth.numerics.logs import SAFE
from hubauth.numerics.series import LONGEST_SERIES
from hubauth.values.errors import warn

MINUTE = 5e9  # Roughly the work that two cores get through in a minute.
WORTH_PROBING = MINUTE / 5  # With less work than this, a first pass would save only seconds.
NODES_PER_NORM = 4  # A first pass costs about as much as runs from σ₁ nodes. Ask for a clear gain.
LEFT_OPEN = 0.01  # The share of nodes that a first pass may well leave: real graphs leave 0 to 11%.
MANY_HEAVY = 2_500  # Nodes. Past overflow each costs some milliseconds, however few its edges.
SAMPLE, HOPS = 8, 5  # To gauge the reach: from so many nodes, so many steps out and back.
QUICKER = (
    "You can interrupt it. For the exponential, hubauth.estimate(g) scores every node sooner, with "
    "error bars, and hubauth.top(g, k) proves the k best."
)


def worth_probing(A: sparse.csr_array, norm: float = 0) -> bool:
    """Whether a first pass with random probes could pay, given a bound on σ₁ if one is known."""
    nodes = sum(A.shape)
    quick = NODES_PER_NORM * norm < nodes and norm < LONGEST_SERIES
    return quick and nodes * A.nnz > WORTH_PROBING


def warn_if_vast(A: sparse.csr_array) -> None:
    """Before a first pass: say if even the few nodes that it leaves open will take long."""
    if LEFT_OPEN * sum(A.shape) * A.nnz > MINUTE:
        warn(f"Scoring all {A.shape[0]:,} nodes exactly may take minutes or hours. {QUICKER}")


def warn_if_slow(A: sparse.csr_array, hubs: np.ndarray, authorities: np.ndarray) -> None:
    """Say if runs from the nodes that these masks mark will be slow, and name a quicker way."""
    hubs = np.flatnonzero(hubs & (np.diff(A.indptr) > 0))
    authorities = np.flatnonzero(authorities & (np.bincount(A.indices, minlength=A.shape[1]) > 0))
    count = len(hubs) + len(authorities)
    if count > MANY_HEAVY and A.data.max() > SAFE:
        warn(
            f"With weights this large, scoring all {A.shape[0]:,} nodes may take minutes or more. "
            'Pass beta="auto" or a smaller beta; or hubauth.top(g, k) finds the k best sooner.'
        )
    elif count * A.nnz > MINUTE:
        minutes = (_work(A, hubs) + _work(A.T.tocsr(), authorities)) / MINUTE
        if minutes >= 1:
            time = f"{minutes:.0f} min" if minutes < 90 else f"{minutes / 60:,.0f} hours"
            warn(f"Scoring {count:,} hubs and authorities may take {time} or so. {QUICKER}")


def _work(A: sparse.csr_array, rows: np.ndarray) -> float:
    if not len(rows):
        return 0
    near = np.bincount(np.random.default_rng(0).choice(rows, SAMPLE), minlength=A.shape[0]) > 0
    for _ in range(HOPS):
        near = A @ (A.T @ near) > 0
    return float(len(rows) * np.diff(A.indptr)[near].sum())
