"""Edges as a file or another library gave them, on their way to becoming a Digraph."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from hubauth.values.digraph import Digraph, from_positions


@dataclass(frozen=True)
class Edges:
    """Each edge's source and target, as positions in `labels`."""

    sources: np.ndarray
    targets: np.ndarray
    labels: pd.Index
    weights: np.ndarray | None = None
    undirected: np.ndarray | bool = False  # Of each edge, or of all.
    names: Iterable[str] | None = None
    notes: dict[str, str] = field(default_factory=dict)

    def ends(self, edge: int) -> list[Any]:
        """The two labels of one edge."""
        return self.labels[[self.sources[edge], self.targets[edge]]].tolist()

    def at(self, position: int) -> np.ndarray:
        """The edges that start or end at one node."""
        return np.flatnonzero((self.sources == position) | (self.targets == position))

    def graph(self) -> Digraph:
        """The graph, in which an undirected edge is an edge each way."""
        rows, columns, weights, notes = self.sources, self.targets, self.weights, dict(self.notes)
        if count := np.count_nonzero(np.broadcast_to(self.undirected, len(rows))):
            notes["undirected edges"] = f"{count:,}; each became an edge each way"
            back = self.undirected & (rows != columns)
            rows, columns = np.append(rows, columns[back]), np.append(columns, rows[back])
            weights = None if weights is None else np.append(weights, weights[back])
        return from_positions(rows, columns, weights, self.labels, names=self.names, notes=notes)
