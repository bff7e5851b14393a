"""The k best hubs and authorities, with intervals that prove it."""

import numpy as np

from hubauth.numerics.contest import Field, hold_contest
from hubauth.numerics.weights import scaled
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.digraph import Digraph
from hubauth.values.errors import require_count
from hubauth.values.scores import leading, node_table, rank, tie_gap
from hubauth.values.shortlists import Top
from hubauth.values.tables import Table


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
    k = min(require_count("k", k), g.n)
    hubs, authorities = hold_contest(scaled(g.A, beta), k)
    return Top(_winners(g, hubs), _winners(g, authorities))


def _winners(g: Digraph, field: Field) -> Table:
    nodes = np.sort(field.contenders())
    ranks = rank(field.lower[nodes])
    best = leading(ranks, field.k)
    nodes = nodes[best]
    rounding = tie_gap(field.lower[nodes]) / 2
    lower = np.logaddexp(0, field.lower[nodes] - rounding)  # The field holds logs of score - 1.
    upper = np.logaddexp(0, field.upper[nodes] + rounding)
    return node_table(g, nodes, {"rank": ranks[best], "log_lower": lower, "log_upper": upper})
