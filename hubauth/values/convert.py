"""Turn whatever a user has into a Digraph, leaving their object as it was."""

import sys
from collections.abc import Mapping
from os import PathLike
from typing import Any, TypeAlias

import pandas as pd
from scipy import sparse

from hubauth.values.columns import edge_columns, names_both_ends
from hubauth.values.digraph import Digraph, from_columns
from hubauth.values.errors import InputError, warn

#: A Digraph, array, sparse matrix, networkx graph or pandas edge list.
GraphLike: TypeAlias = Any


def as_digraph(g: GraphLike) -> Digraph:
    """Return `g` as a Digraph. Every function that takes a graph does this first.

    Raises InputError for anything that is not clearly a graph.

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
    rows, columns = frame.index, frame.columns
    plain_pair = len(columns) == 2 and isinstance(columns, pd.RangeIndex)
    if rows.is_unique and len(rows) == len(columns) and set(rows) == set(columns):
        if not plain_pair:
            return Digraph(frame[rows].to_numpy(), rows)
        raise InputError("A 2 × 2 DataFrame may be a matrix or two edges. Name its columns.")
    numeric = frame.select_dtypes("number").columns
    named = not pd.api.types.is_numeric_dtype(rows) and len(numeric) == len(columns)
    if named and not names_both_ends(columns.tolist()):
        raise InputError("An adjacency matrix needs the same labels on its rows and its columns.")
    source, target, weight = edge_columns(columns.tolist())
    if weight is None and (unused := [c for c in numeric if c not in columns[[source, target]]]):
        warn(f"The numbers in {unused[0]!r} are not used. Rename it 'weight', or drop it.")
    weights = None if weight is None else frame.iloc[:, weight]
    return from_columns(frame.iloc[:, source], frame.iloc[:, target], weights)
