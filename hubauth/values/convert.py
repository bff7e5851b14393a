"""Turn whatever a user has into a Digraph, leaving their object as it was."""

import sys
from collections.abc import Mapping
from os import PathLike
from typing import Any, TypeAlias

import pandas as pd
from scipy import sparse

from hubauth.values.columns import edge_columns
from hubauth.values.digraph import Digraph, from_columns
from hubauth.values.errors import InputError

#: A Digraph, array, sparse matrix, networkx graph or pandas edge list.
GraphLike: TypeAlias = Any


def as_digraph(g: GraphLike) -> Digraph:
    """Return `g` as a Digraph. Every function that takes a graph does this first.

    >>> as_digraph(pd.DataFrame({"source": [1, 1], "target": [2, 3]})).m
    2
    """
    if isinstance(g, Digraph):
        return g
    if isinstance(g, pd.DataFrame):
        return _from_frame(g)
    networkx = sys.modules.get("networkx")  # Whoever holds such a graph has imported it.
    if networkx and isinstance(g, networkx.Graph):
        return from_networkx(g)
    if isinstance(g, str | PathLike):
        raise InputError(f"Expected a graph, not {str(g)!r}. Load a file with hubauth.read first.")
    if g is None or (isinstance(g, Mapping) and not sparse.issparse(g)):  # A dok_array is both.
        raise InputError(
            f"Expected a graph, not {type(g).__name__}. Give a Digraph, a square matrix, "
            "a networkx graph or a DataFrame of edges."
        )
    return Digraph(g)


def from_networkx(graph: Any, weight: str = "weight") -> Digraph:
    """Convert a networkx graph. An undirected edge becomes an edge each way."""
    edges = list(graph.edges(data=weight))
    if not graph.is_directed():
        edges += [(target, source, w) for source, target, w in edges if source != target]
    if all(w is None for *_, w in edges):
        return Digraph.from_edges([edge[:2] for edge in edges], graph.nodes)
    return Digraph.from_edges([(s, t, 1 if w is None else w) for s, t, w in edges], graph.nodes)


def _from_frame(frame: pd.DataFrame) -> Digraph:
    if frame.index.equals(frame.columns) and not isinstance(frame.columns, pd.RangeIndex):
        return Digraph(frame.to_numpy(), frame.index)
    source, target, weight = edge_columns(frame.columns.tolist())
    weights = None if weight is None else frame.iloc[:, weight]
    return from_columns(frame.iloc[:, source], frame.iloc[:, target], weights)
