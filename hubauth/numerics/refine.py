"""Run Lanczos from many nodes until the bounds on each score have closed."""

import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed

import numpy as np
from scipy import sparse

from hubauth.numerics.lanczos import Lanczos
from hubauth.numerics.logspace import SAFE, Excess
from hubauth.numerics.rules import log_bracket
from hubauth.values.errors import warn
from hubauth.values.scores import tie_gap

MAX_STEPS = 600
THREADS = min(os.cpu_count() or 1, 4)


def closed(lower: np.ndarray, upper: np.ndarray) -> np.ndarray:
    """Whether intervals are much narrower than the gap at which scores tie."""
    return upper <= lower + tie_gap(lower) / 5


def refine(
    A: sparse.csr_array,
    AT: sparse.csr_array,
    nodes: np.ndarray,
    b: np.ndarray,
    f: Excess,
    report: Callable[[int], object],
    *,
    steps: int = MAX_STEPS,
    floor: float = -np.inf,
) -> tuple[np.ndarray, np.ndarray]:
    """Lower and upper bounds on log(hub score - 1) for `nodes`.

    A node's run ends when its bounds close, when they fall below `floor`, or after `steps`.
    `b[i]` exceeds σ₁ of row i's component. `report` is told how many more runs have ended.
    """
    lower, upper = np.zeros(A.shape[0]), np.zeros(A.shape[0])
    interrupted = threading.Event()

    def work(share: np.ndarray) -> None:
        waiting = [(Lanczos.start(A, AT, share), min(steps, 4))]
        while waiting and not interrupted.is_set():
            batch, due = waiting.pop()
            if batch.steps < due:
                waiting += [(each, due) for each in batch.advance()]
                continue
            low, high = log_bracket(batch.gammas, b[batch.nodes], f)
            lower[batch.nodes], upper[batch.nodes] = low, high
            going = np.flatnonzero(~closed(low, high) & (high >= floor) & (due < steps))
            report(len(batch.nodes) - len(going))
            if len(going):  # A look at the bounds costs a step or two, so do not look every time.
                batch = batch if len(going) == len(batch.nodes) else batch.keep(going)
                huge = b[batch.nodes].max() > SAFE  # Then a look costs more still.
                waiting.append((batch, min(steps, due + max(3, due // (2 if huge else 6)))))

    shares = np.array_split(nodes, max(min(THREADS, len(nodes)), len(nodes) // 1024))
    with ThreadPoolExecutor(THREADS) as pool:  # SciPy's products release the interpreter's lock.
        try:
            for job in as_completed([pool.submit(work, share) for share in shares]):
                job.result()
        finally:
            interrupted.set()
    return lower[nodes], upper[nodes]


def warn_if_heavy(
    A: sparse.csr_array, AT: sparse.csr_array, nodes: np.ndarray, b: np.ndarray, f: Excess
) -> None:
    """Huge weights and a small gap need many dear steps. Try the last node, and say so at once."""
    if b[nodes[-1]] > SAFE and not closed(*refine(A, AT, nodes[-1:], b, f, int, steps=100)).all():
        warn("Large weights make this very slow on this graph. A smaller beta would be quicker.")
