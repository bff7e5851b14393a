"""Results that hold only the best nodes: a proven top k, and several methods side by side."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from hubauth.values.digraph import Digraph
from hubauth.values.scores import ROLES
from hubauth.values.tables import Result, Table, both_roles

SHOWN = 25  # The most rows of one role that are displayed.


@dataclass(frozen=True, repr=False, eq=False)
class Top(Result):
    """`hubs` and `authorities`, best first, by label: rank, log_lower, log_upper and any name."""

    hubs: Table
    authorities: Table

    def table(self) -> Table:
        """Both roles in one DataFrame, indexed by role and label."""
        return both_roles(self.hubs, self.authorities)

    def _sections(self) -> list[tuple[str, pd.DataFrame]]:
        sections = []
        for caption, rows in (("Top hubs", self.hubs), ("Top authorities", self.authorities)):
            shown = rows.head(SHOWN).assign(  # Rounded outwards, so that they still hold.
                log_lower=lambda t: (np.floor(t.log_lower * 1e3) / 1e3).map("{:.3f}".format),
                log_upper=lambda t: (np.ceil(t.log_upper * 1e3) / 1e3).map("{:.3f}".format),
            )
            more = f" (the first {SHOWN} of {len(rows):,})" if len(rows) > SHOWN else ""
            sections.append((caption + more, shown))
        return sections


class Comparison(Result):
    """`hubs` and `authorities`: labels, with a row for each place and a column for each method.

    Tied nodes stand in node order. `table()` has their ranks, and any that tie beyond place k.
    """

    def __init__(self, graph: Digraph, k: int, ranks: dict[str, tuple[pd.Series, pd.Series]]):
        self._graph, self._k = graph, k
        self._ranks = {
            role: {method: pair[side] for method, pair in ranks.items()}
            for side, role in enumerate(ROLES)
        }
        self._places = pd.RangeIndex(1, k + 1, name="place")
        self.hubs, self.authorities = (
            Table({method: best.index[:k] for method, best in columns.items()}, self._places)
            for columns in self._ranks.values()
        )

    def table(self) -> Table:
        """One row for each role, method and node: its rank, and its name if it has one."""
        lists = {role: pd.concat(columns) for role, columns in self._ranks.items()}
        table = Table({"rank": pd.concat(lists, names=["role", "method", "node"])})
        if self._graph.names is not None:
            table["name"] = self._graph.names.loc[table.index.get_level_values("node")].to_numpy()
        return table

    def _sections(self) -> list[tuple[str, pd.DataFrame]]:
        sections = []
        for plural, columns in zip(("hubs", "authorities"), self._ranks.values(), strict=True):
            shown = Table({name: self._cells(best) for name, best in columns.items()}, self._places)
            more = [len(best) - self._k for best in columns.values()]
            if any(more):
                shown.loc["more"] = [f"+{count:,} tied" if count else "" for count in more]
            sections.append((f"Top {plural} (= marks a tie with the node above)", shown))
        return sections

    def _cells(self, ranks: pd.Series) -> list[str]:
        names, cells = self._graph.names, []
        for place, (label, rank) in enumerate(ranks.head(self._k).items(), start=1):
            name = "" if names is None else names.iloc[self._graph.position(label)]
            name = name if len(name) <= 13 else f"…{name[-12:]}"
            cells.append(f"{'= ' if rank < place else ''}{label} {name}".strip())
        return cells
