"""A hub score and an authority score for every node, kept as logarithms."""

from typing import Any

import numpy as np
import pandas as pd

from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.digraph import Digraph, node_vector
from hubauth.values.errors import InputError, require_choice, require_count, warn
from hubauth.values.tables import Result, Table

ROLES = ("hub", "authority")
LOG_MAX = float(np.log(np.finfo(float).max))


def tie_gap(logs: np.ndarray) -> np.ndarray:
    """How close two logs must be to tie: ten digits, or what rounding leaves of a huge log."""
    return 1e-10 + 1e-13 * np.abs(np.nan_to_num(logs, neginf=0))


def rank(logs: np.ndarray) -> np.ndarray:
    """Ranks from the largest down, ties sharing the best of their places: 1, 2, 2, 4."""
    order = np.argsort(-logs, kind="stable")
    ordered = logs[order]
    drops = np.append(True, ordered[1:] < ordered[:-1] - tie_gap(ordered[:-1]))
    ranks = np.empty(len(logs), dtype=int)
    ranks[order] = np.maximum.accumulate(np.where(drops, np.arange(1, len(logs) + 1), 0))
    return ranks


def leading(ranks: np.ndarray, k: int) -> np.ndarray:
    """The places of the ranks from 1 to k, best first."""
    return np.argsort(ranks, kind="stable")[: np.sum(ranks <= k)]


def node_table(graph: Digraph, rows: np.ndarray, columns: dict[str, np.ndarray]) -> Table:
    """A table about the nodes at positions `rows`, with their names if the graph has them."""
    table = Table(columns, index=graph.labels[rows])
    if graph.names is not None:
        table["name"] = graph.names.iloc[rows].to_numpy()
    return table


class Scores(Result):
    """What every ranking returns. Scores that agree to ten digits are tied.

    Build one from the two lists of scores, in node order or by label, or with `Scores.from_logs`.

    >>> s = Scores(Digraph([[0, 1], [0, 0]]), [3, 3], [1, 2], "my method")
    >>> s.ranks().to_dict("list")
    {'hub': [1, 1], 'authority': [2, 1]}
    """

    def __init__(self, graph: GraphLike, hub: Any, authority: Any, method: str) -> None:
        self.graph = as_digraph(graph)
        self.method = method
        self._values = self._by_role(hub, authority)
        with np.errstate(divide="ignore"):
            self._logs = {role: np.log(values) for role, values in self._values.items()}
        self._keys = self._logs

    @classmethod
    def from_logs(
        cls,
        graph: GraphLike,
        log_hub: Any,
        log_authority: Any,
        method: str,
        *,
        plus_one: bool = False,
    ) -> "Scores":
        """Build from natural logs.

        With `plus_one` they are logs of the score minus 1, which keeps 1 + 1e-20 ahead of 1.
        """
        graph = as_digraph(graph)
        scores = cls(graph, np.zeros(graph.n), np.zeros(graph.n), method)
        scores._keys = keys = scores._by_role(log_hub, log_authority, -np.inf)
        scores._logs = {role: np.logaddexp(0, x) if plus_one else x for role, x in keys.items()}
        with np.errstate(over="ignore"):
            scores._values = {role: np.exp(logs) for role, logs in scores._logs.items()}
        return scores

    def _by_role(self, hub: Any, authority: Any, least: float = 0) -> dict[str, np.ndarray]:
        pairs = zip(ROLES, (hub, authority), strict=True)
        return {role: node_vector(self.graph, x, f"The {role} scores", least) for role, x in pairs}

    @property
    def hub(self) -> pd.Series:
        """Hub scores by label. Warns if any is too large for a float."""
        return self._plain("hub")

    @property
    def authority(self) -> pd.Series:
        """Authority scores by label. Warns if any is too large for a float."""
        return self._plain("authority")

    @property
    def log_hub(self) -> pd.Series:
        """Natural logs of the hub scores. They never overflow; a score of 0 has the log -inf."""
        return pd.Series(self._logs["hub"], self.graph.labels, name="log_hub", copy=True)

    @property
    def log_authority(self) -> pd.Series:
        """Natural logs of the authority scores."""
        logs = self._logs["authority"]
        return pd.Series(logs, self.graph.labels, name="log_authority", copy=True)

    def ranks(self) -> Table:
        """Each node's rank as a hub and as an authority. Tied nodes share a rank."""
        return Table({role: rank(self._keys[role]) for role in ROLES}, index=self.graph.labels)

    def best(self, role: str = "hub", k: int = 10) -> Table:
        """The `k` best nodes in a role and any tied with the last: rank, score and name."""
        require_choice("role", role, ROLES)
        ranks = rank(self._keys[role])
        rows = leading(ranks, require_count("k", k))
        heading, values = self._column(role)
        return node_table(self.graph, rows, {"rank": ranks[rows], heading: values[rows]})

    def table(self) -> Table:
        """Every node's scores and ranks. Logs stand in for scores that overflow."""
        ranks = {f"{role}_rank": rank(self._keys[role]) for role in ROLES}
        columns = dict(map(self._column, ROLES)) | ranks
        return node_table(self.graph, np.arange(self.graph.n), columns)

    def _overflows(self) -> bool:
        return max(logs.max() for logs in self._logs.values()) > LOG_MAX

    def _column(self, role: str) -> tuple[str, np.ndarray]:
        if self._overflows():
            return f"log_{role}", self._logs[role]
        return role, self._values[role]

    def _plain(self, role: str) -> pd.Series:
        if count := np.isinf(self._values[role]).sum():
            warn(
                f"{count:,} {role} scores overflowed and show as inf; the ranks are still right. "
                f"Use .log_{role}, or shrink the weights (for the exponential, a smaller beta)."
            )
        return pd.Series(self._values[role], self.graph.labels, name=role, copy=True)

    def _sections(self) -> list[tuple[str, pd.DataFrame]]:
        if self.graph.n <= 12:
            return [(f"Scores: {self.method}", _rounded(self.table()))]
        return [
            (f"Top {plural}: {self.method}", _rounded(self.best(role).head(10)))
            for role, plural in zip(ROLES, ("hubs", "authorities"), strict=True)
        ]


def _rounded(table: pd.DataFrame) -> pd.DataFrame:
    """Floats as text of five or so digits, the same on every processor."""
    for heading in table.select_dtypes(float):
        column = table[heading]
        whole = (column == column.round()).all() and column.max() < 1e9
        plain = heading.startswith("log") or 0.01 < column.max() < 1e5
        table[heading] = column.map(("{:.0f}" if whole else "{:.4f}" if plain else "{:.4e}").format)
    return table


def require_scores(s: Any) -> Scores:
    """Return `s` if it is the result of a ranking."""
    if not isinstance(s, Scores):
        raise InputError(f"Expected Scores, such as hubauth.hits(g), not {type(s).__name__}.")
    return s


def paired_ranks(first: Scores, second: Scores) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """For each role, the ranks that two rankings give, node by node."""
    a, b = require_scores(first).ranks(), require_scores(second).ranks()
    if len(a) != len(b) or not a.index.isin(b.index).all():
        raise InputError("The two rankings are of different nodes.")
    b = b.reindex(a.index)
    return {role: (a[role].to_numpy(), b[role].to_numpy()) for role in ROLES}
