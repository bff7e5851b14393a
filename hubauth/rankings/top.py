"""The k best hubs and authorities, with intervals that prove it."""

from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from hubauth.numerics import spectra
from hubauth.numerics.deflation import deflate
from hubauth.numerics.diagonal import log_diagonals, suits_dense
from hubauth.numerics.logspace import log_cosh_excess, log_cosh_m1
from hubauth.numerics.refine import MAX_STEPS, closed, refine, warn_if_heavy
from hubauth.numerics.screening import screen
from hubauth.numerics.structure import components, twins
from hubauth.numerics.weights import scaled
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.digraph import Digraph
from hubauth.values.errors import ConvergenceWarning, require_count, warn
from hubauth.values.progress import progress
from hubauth.values.scores import leading, node_table, rank, tie_gap
from hubauth.values.shortlists import Top
from hubauth.values.tables import Table

FEW = 64  # With no more contenders than this, each is run to the end in one go.


def top(g: GraphLike, k: int = 10, *, beta: float = 1.0) -> Top:
    """The `k` best hubs and authorities by `exponential`, without scoring the other nodes.

    Each comes with an interval that holds the log of its score, narrowed only until the order is
    certain. Nodes tied with the k-th are included. Beyond 400 nodes the proof rests on a
    random check, which is misled with probability below 1e-9. Raises InputError for a bad `k` or
    `beta`.

    >>> top([[0, 1, 1], [0, 0, 1], [0, 0, 0]], k=2).hubs.round(4)
          rank  log_lower  log_upper
    node
    0        1     0.8008     0.8008
    1        2     0.4641     0.4641
    """
    g = as_digraph(g)
    k, A = min(require_count("k", k), g.n), scaled(g.A, beta)
    fields = _first_bounds(A, k) if g.n > spectra.DENSE_SIZE and g.m else []
    undecided = sum(len(each.undecided()) for each in fields)
    if not fields or (undecided > FEW and suits_dense(A)):
        fields = [_Field(k, logs, logs) for logs in log_diagonals(A, log_cosh_excess)]
    elif undecided:
        AT = A.T.tocsr()
        fields[0].decide(A, AT)
        fields[1].decide(AT, A)
    return Top(fields[0].winners(g), fields[1].winners(g))


@dataclass
class _Field:
    """The nodes that compete in one role: bounds on log(score - 1), and b > their σ₁."""

    k: int
    lower: np.ndarray
    upper: np.ndarray
    b: np.ndarray = field(default_factory=lambda: np.zeros(0))

    def tighten(self, nodes: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> None:
        self.lower[nodes] = np.maximum(self.lower[nodes], lower)
        self.upper[nodes] = np.minimum(self.upper[nodes], upper)

    def floor(self) -> float:
        """A node below this is out: k nodes are certainly better, by more than a chain of ties."""
        cut = np.partition(self.lower, -self.k)[-self.k]
        return float(cut - 1000 * tie_gap(cut))

    def contenders(self) -> np.ndarray:
        nodes = np.flatnonzero(self.upper >= self.floor())
        return nodes[np.argsort(self.lower[nodes], kind="stable")]

    def undecided(self) -> np.ndarray:
        """The contenders whose intervals meet another's, and can still shrink."""
        nodes = self.contenders()
        lower, upper = self.lower[nodes], self.upper[nodes]
        reach = upper + 2 * tie_gap(upper)
        meets_next = np.append(reach[:-1] >= lower[1:], False)
        meets_earlier = np.append(False, np.maximum.accumulate(reach)[:-1] >= lower[1:])
        return nodes[(meets_next | meets_earlier) & ~closed(lower, upper)]

    def decide(self, A: sparse.csr_array, AT: sparse.csr_array) -> None:
        """Give the undecided nodes more and more Lanczos steps, until there are none."""
        steps = 1
        while len(nodes := self.undecided()):
            if steps == MAX_STEPS:
                warn(
                    f"After {steps} Lanczos steps the intervals of {len(nodes):,} nodes overlap, "
                    "so their order is not proven. A smaller beta converges sooner.",
                    ConvergenceWarning,
                )
                return
            models, kind = twins(A[nodes])
            if steps == 1 and len(models) > FEW:
                warn_if_heavy(A, AT, nodes, self.b, log_cosh_excess)
            steps = MAX_STEPS if len(models) <= FEW else min(steps + (steps + 1) // 2, MAX_STEPS)
            with progress(len(models), "Contenders") as bar:
                task = A, AT, nodes[models], self.b, log_cosh_excess, bar.update
                lower, upper = refine(*task, steps=steps, floor=self.floor())
            self.tighten(nodes, lower[kind], upper[kind])

    def winners(self, g: Digraph) -> Table:
        nodes = np.sort(self.contenders())
        ranks = rank(self.lower[nodes])
        best = leading(ranks, self.k)
        nodes = nodes[best]
        rounding = tie_gap(self.lower[nodes]) / 2
        lower = np.logaddexp(0, self.lower[nodes] - rounding)
        upper = np.logaddexp(0, self.upper[nodes] + rounding)
        return node_table(g, nodes, {"rank": ranks[best], "log_lower": lower, "log_upper": upper})


def _first_bounds(A: sparse.csr_array, k: int) -> list[_Field]:
    """Screen every node. Then screen again any components that a stronger one has drowned."""
    n = A.shape[0]
    squared = sparse.csr_array((A.data**2, A.indices, A.indptr), shape=A.shape)
    squares = squared @ np.ones(n), squared.T @ np.ones(n)
    del squared
    fields = [  # To begin with, Jensen's inequality on the whole measure.
        _Field(k, log_cosh_m1(np.sqrt(d)), np.where(d > 0, np.inf, -np.inf), np.full(n, np.inf))
        for d in squares
    ]
    piece, members, parts = A, [np.arange(n)] * 2, None
    for _ in range(4):
        split = deflate(piece)
        for each, W, d, nodes in zip(fields, (split.U, split.V), squares, members, strict=True):
            each.tighten(nodes, *screen(W, d[nodes], split))
            each.b[nodes] = np.minimum(each.b[nodes], split.norm)
        crowds = [each.undecided() for each in fields]
        if sum(map(len, crowds)) <= 16 * FEW or not len(split.sigma):
            break
        parts = parts or components(A)
        crowded = np.union1d(parts[0][crowds[0]], parts[1][crowds[1]])
        strongest = parts[0][members[0][np.abs(split.U[:, 0]).argmax()]]
        wanted = np.intersect1d(crowded[crowded != strongest], parts[0][members[0]])
        if not len(wanted):
            break
        members = [np.flatnonzero(np.isin(part, wanted)) for part in parts]
        piece = A[members[0]][:, members[1]]
    return fields
