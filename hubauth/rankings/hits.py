"""Kleinberg's HITS, and HITS on exp(A) - I (Farahat, LoFaro, Miller, Rae and Ward, 2006)."""

from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.special import logsumexp

from hubauth.numerics.perron import FLOOR, power_method
from hubauth.numerics.series import exp_excess_action
from hubauth.numerics.structure import components, largest_in_each
from hubauth.numerics.weights import normalised, scaled
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.digraph import Digraph, node_vector
from hubauth.values.errors import ConvergenceWarning, InputError, require_count, warn
from hubauth.values.scores import Scores

TIED = 1e-10  # Singular values this close, relatively, count as equal.


def hits(g: GraphLike, start: Any = None, *, max_iter: int = 10_000) -> Scores:
    """The limit of: hubs = A @ authorities, authorities = Aᵀ @ hubs. Each role sums to 1.

    `start` holds the first authority scores, in node order or by label; it is constant by
    default. Warns if the result depends on it, or if `max_iter` steps are too few. Raises
    InputError for a start that is negative, or zero on every node that has an in-link.

    >>> hits([[0, 1, 1], [0, 0, 1], [0, 0, 0]]).hub.round(4).tolist()
    [0.618, 0.382, 0.0]
    """
    g = as_digraph(g)
    require_count("max_iter", max_iter)
    start = np.ones(g.n) if start is None else node_vector(g, start, "start")
    start /= start.max() or 1
    if not g.m:
        return _uniform(g, "HITS")
    # Each component of the bipartite double has one positive singular vector. The limit is the
    # start's projection on those that have the largest σ₁ among the components it touches.
    A = normalised(g.A)[0]
    part = components(A)[1]
    count = part.max() + 1
    touched = np.bincount(part, start * A.sum(axis=0), count) > 0
    if not touched.any():
        raise InputError("start is 0 on every node that has an in-link, so HITS cannot begin.")
    previous = np.zeros(g.n)
    for step, (x, lower, upper) in enumerate(power_method(A, start, part, count), start=1):
        leading = upper >= lower[touched].max() * (1 - TIED)
        if np.abs(x - previous)[leading[part]].max() < 1e-13:
            break
        if step == max_iter:
            warn(f"HITS did not converge in {step:,} steps. Raise max_iter.", ConvergenceWarning)
            break
        previous = x
    leading = lower >= lower[touched].max() * (1 - TIED)
    if leading.sum() > 1:
        warn("The HITS scores depend on the start vector: another component is at least as strong.")
    amount = np.bincount(part, start * x, count) / np.bincount(part, x * x, count).clip(1)
    authority = (leading * amount)[part] * np.where(x > FLOOR, x, 0)
    hub = A @ authority
    return Scores(g, hub / hub.sum(), authority / authority.sum(), "HITS")


def exponentiated_hits(g: GraphLike, *, beta: float = 1.0, max_iter: int = 1_000) -> Scores:
    """HITS with exp(βA) - I in place of A, from a constant start. Each role sums to 1.

    The start can matter only if the graph is not weakly connected; a warning says when it does,
    or when `max_iter` steps are too few. Raises InputError as `exp_sums` does.

    >>> exponentiated_hits([[0, 1, 0], [0, 0, 1], [0, 0, 0]]).hub.round(4).tolist()
    [0.5616, 0.4384, 0.0]
    """
    g = as_digraph(g)
    require_count("max_iter", max_iter)
    A = scaled(g.A, beta)
    if not g.m:
        return _uniform(g, "exponentiated HITS")
    forward, backward = exp_excess_action(A), exp_excess_action(A.T.tocsr())
    count, part = connected_components(A, connection="weak")

    logs = np.zeros(g.n)  # Each component keeps its own peak at 1, and its own rate of growth.
    for _ in range(max_iter):
        previous, logs = logs, backward(forward(logs))
        growth = largest_in_each(part, logs, count, -1e300)
        logs -= growth[part]
        noise = 1e-13 * max(1, growth.max())
        if np.abs(np.exp(logs) - np.exp(previous))[growth[part] > growth.max() - 1].max() < noise:
            break
    else:
        message = f"Exponentiated HITS did not converge in {max_iter:,} steps. Raise max_iter."
        warn(message, ConvergenceWarning)
    leading = growth >= growth.max() - TIED - noise
    if leading.sum() > 1:
        warn("The exponentiated HITS scores depend on the start vector: components are tied.")
    x = np.exp(logs)
    amount = np.bincount(part, x).clip(1) / np.bincount(part, x * x).clip(1)
    authority = np.where(leading[part], logs + np.log(amount)[part], -np.inf)
    hub = forward(authority)
    hub, authority = hub - logsumexp(hub), authority - logsumexp(authority)
    return Scores.from_logs(g, hub, authority, "exponentiated HITS")


def _uniform(g: Digraph, method: str) -> Scores:
    return Scores(g, np.full(g.n, 1 / g.n), np.full(g.n, 1 / g.n), method)
