"""More that a matrix exponential tells: communicability, subgraph centrality, the trace."""

import math
from collections.abc import Hashable

import numpy as np
import pandas as pd
from scipy.special import logsumexp

from hubauth.numerics.functions import exponential
from hubauth.numerics.logspace import logs_or_values
from hubauth.numerics.series import exp_excess_action
from hubauth.numerics.spectra import spectral_radius
from hubauth.numerics.structure import components, double
from hubauth.numerics.weights import scaled
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.errors import InputError, require_choice
from hubauth.values.progress import progress
from hubauth.values.scores import LOG_MAX


def communicability(
    g: GraphLike,
    i: Hashable,
    j: Hashable,
    kind: str = "hub",
    *,
    beta: float = 1.0,
    log: bool = False,
) -> float:
    """One entry of exp(βB): the alternating walks from node `i` to node `j`, over their length!.

    `kind` is "hub" (both as hubs), "authority" (both as authorities) or "hub-authority" (`i` as
    a hub, `j` as an authority). Raises InputError for an unknown node or kind.

    >>> round(communicability([[0, 1], [0, 0]], 0, 1, "hub-authority"), 4)  # sinh 1
    1.1752
    """
    g = as_digraph(g)
    offsets = {"hub": (0, 0), "authority": (g.n, g.n), "hub-authority": (0, g.n)}
    require_choice("kind", kind, offsets)
    start, end = g.position(i) + offsets[kind][0], g.position(j) + offsets[kind][1]
    A = scaled(g.A, beta)
    part = np.concatenate(components(A))
    entry = np.array(0.0 if start == end else -np.inf)
    if part[start] == part[end]:
        nodes = np.flatnonzero(part == part[start])
        watch = int(np.searchsorted(nodes, end))
        action = exp_excess_action(double(A)[nodes][:, nodes], watch)
        entry = np.logaddexp(entry, action(np.where(nodes == start, 0, -np.inf))[watch])
    return float(logs_or_values(entry, log))


def estrada_index(g: GraphLike, *, beta: float = 1.0, log: bool = False) -> float:
    """The Estrada index of the bipartite double: the trace of exp(βB), or 2 Σ cosh βσ.

    For the trace of exp(A) of an undirected graph, sum `subgraph_centrality`.
    Raises InputError unless `beta` is positive.

    >>> round(estrada_index([[0, 1], [0, 0]]), 4)
    5.0862
    """
    return float(logs_or_values(math.log(2) + logsumexp(exponential(g, beta).log_hub), log))


def subgraph_centrality(g: GraphLike, *, beta: float = 1.0) -> pd.Series:
    """The diagonal of exp(βA) for an undirected graph (Estrada and Rodríguez-Velázquez, 2005).

    Raises InputError if A is not symmetric, or if the values could overflow.

    >>> subgraph_centrality([[0, 1], [1, 0]]).round(4).tolist()
    [1.5431, 1.5431]
    """
    g = as_digraph(g)
    if (g.A != g.A.T).nnz:
        raise InputError("A is not symmetric. For a directed graph, use hubauth.exponential.")
    half = scaled(g.A, beta) / 2
    radius = spectral_radius(half)
    if 2 * radius > LOG_MAX:
        raise InputError(f"The values would overflow: take beta below {beta * 354 / radius:.3g}.")
    values = np.zeros(g.n)
    with progress(g.n, "Subgraph centrality") as bar:
        for start in range(0, g.n, 32):  # exp(A)ᵢᵢ is the squared length of exp(A/2) eᵢ.
            term = np.eye(g.n, min(32, g.n - start), -start)
            total = term.copy()
            for k in range(1, int(radius + 9 * math.sqrt(radius) + 15)):
                term = half @ term / k
                total += term
            values[start : start + 32] = np.sum(total**2, axis=0)
            bar.update(term.shape[1])
    return pd.Series(values, g.labels, name="subgraph_centrality")
