"""All the walks that leave a node, or reach it, along the arrows, with the weight cᵏ."""

from hubauth.numerics.geometric_series import log_all_walks
from hubauth.numerics.radius import largest_eigenvalue
from hubauth.numerics.weights import damping
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.scores import Scores


def katz(g: GraphLike, c: float | None = None) -> Scores:
    """The row sums of (I - cA)⁻¹ for hubs, and its column sums for authorities (Katz, 1953).

    The default is c = 1 / (ρ(A) + 0.1). Raises InputError unless 0 < c < 1/ρ(A).

    For a small graph, this is all that it does:

    >>> import numpy as np
    >>> A = np.array([[0, 1, 1], [0, 0, 1], [1, 0, 0]])
    >>> walks = np.linalg.inv(np.eye(3) - 0.5 * A)
    >>> s = katz(A, c=0.5)
    >>> np.allclose(s.hub, walks.sum(axis=1)), np.allclose(s.authority, walks.sum(axis=0))
    (True, True)
    """
    g = as_digraph(g)
    radius = largest_eigenvalue(g.A)
    c = damping(c, radius, "ρ(A)")
    hub = log_all_walks(c * g.A, c * radius)
    authority = log_all_walks(c * g.A.T.tocsr(), c * radius)
    return Scores.from_logs(g, hub, authority, f"Katz, c = {c:.4g}", plus_one=True)
