"""Turn whatever a user has into a Digraph, leaving their object as it was."""

import sys
from collections.abc import Hashable, Mapping
from numbers import Real
from os import PathLike
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from scipy import sparse

from hubauth.values.columns import names_both_ends, pick_columns
from hubauth.values.digraph import Digraph, from_columns
from hubauth.values.edges import Edges
from hubauth.values.errors import Advice, HubauthWarning, InputError, bad_option, warn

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
        return networkx_edges(g, list(g)).graph()
    if isinstance(g, str | PathLike):
        raise InputError(f"Expected a graph, not {str(g)!r}. Load a file with hubauth.read first.")
    if g is None or (isinstance(g, Mapping) and not sparse.issparse(g)):  # A dok_array is both.
        raise InputError(
            f"Expected a graph, not {type(g).__name__}. Give a Digraph, a square matrix, "
            "a networkx graph or a DataFrame of edges."
        )
    return Digraph(g)


def networkx_edges(
    graph: Any, nodes: list[Hashable], weight: str | int | None = None, in_file: bool = False
) -> Edges:
    """The edges of a networkx graph, between `nodes` in that order. `weight` is as in `read`."""
    if not nodes:
        raise InputError("The graph has no nodes. It needs at least one.")
    edges, position = list(graph.edges(data=True)), {node: k for k, node in enumerate(nodes)}
    ends = np.array([(position[s], position[t]) for s, t, _ in edges], dtype=int).reshape(-1, 2)
    examples = {key: value for *_, facts in edges for key, value in facts.items()}
    weights, notes = None, {}
    if weight is not False and (key := _weight_key(examples, weight, in_file)):
        default = graph.graph.get("edge_default", {}).get(key, 1)
        given = [(s, t, facts.get(key)) for s, t, facts in edges]
        weights = np.array(
            [_number(s, t, default if w is None else w, in_file) for s, t, w in given]
        )
        notes["weights from"] = repr(key)
        if lacking := sum(w is None for *_, w in given):
            notes["weights from"] += f"; {default} for the {lacking:,} edges that lack it"
    labels = pd.Index(nodes, tupleize_cols=False)
    return Edges(ends[:, 0], ends[:, 1], labels, weights, not graph.is_directed(), notes=notes)


def _weight_key(examples: dict[Any, Any], wanted: str | int | None, in_file: bool) -> Any:
    """Which of the edges' attributes holds their weights, if any does."""
    if wanted is not None:
        if wanted not in examples:
            raise bad_option("weight", wanted, f"the edges have {list(examples)}.")
        return wanted
    if keys := [key for key in examples if str(key).lower() == "weight"]:
        return max(keys)  # "weight" before "Weight".
    for key, value in examples.items():
        if isinstance(value, Real) and str(key).lower() not in ("id", "key", "networkx_key"):
            mend = Advice("Use them with {weight}, or confirm with {weight:False}.", weight=key)
            cause = f"The edges' numbers {key!r} were not read as weights."
            warn(HubauthWarning(cause, mend if in_file else "Rename them 'weight', or drop them."))
            break
    return None


def _number(source: Hashable, target: Hashable, weight: Any, in_file: bool) -> float:
    try:
        return float(weight)
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            f"The weight of the edge {source} → {target} is {weight!r}, which is not a number.",
            Advice("Mend it, or ignore the weights with {weight:False}.")
            if in_file
            else "Mend it.",
        ) from None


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
        raise InputError(
            "An adjacency matrix needs the same labels on its rows and its columns. "
            "If they are different kinds of thing, use Digraph.from_two_mode."
        )
    picked = pick_columns(columns.tolist(), list(range(len(columns))))
    if picked is None or len(picked.weights) > 1:
        raise InputError(
            f"Cannot tell the edges from the columns {columns.tolist()}. Name them 'source', "
            "'target' and, if there are weights, 'weight'."
        )
    if not picked.weights and (unused := [c for c in columns[picked.others] if c in numeric]):
        warn(f"The numbers in {unused[0]!r} are not used. Rename it 'weight', or drop it.")
    used = (frame.iloc[:, place] for place in (picked.source, picked.target, *picked.weights))
    return from_columns(*used)
