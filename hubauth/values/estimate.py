"""Scores that come with intervals, and so with places that may be unsettled."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from hubauth.values.digraph import Digraph
from hubauth.values.errors import require_choice
from hubauth.values.scores import ROLES, Scores, tie_gap
from hubauth.values.tables import Table


class Estimate(Scores):
    """Scores from `estimate`. Each interval holds its score with probability `confidence`.

    Its tables add the best and the worst place that the intervals allow each node.
    """

    confidence: float
    _bounds: dict[str, tuple[np.ndarray, np.ndarray]]  # On the logs of score - 1.

    @classmethod
    def from_intervals(
        cls, graph: Digraph, guesses: Sequence[Sequence[np.ndarray]], method: str, confidence: float
    ) -> "Estimate":
        """For each role, `guesses` has three logs of score - 1: a value, a lower and an upper."""
        values, lowers, uppers = zip(*guesses, strict=True)
        scores = cls.from_logs(graph, values[0], values[1], method, plus_one=True)
        assert isinstance(scores, cls)
        scores.confidence = confidence
        scores._bounds = dict(zip(ROLES, zip(lowers, uppers, strict=True), strict=True))
        return scores

    def intervals(self, role: str = "hub") -> Table:
        """By label, in node order: log_lower and log_upper, with room left for rounding."""
        require_choice("role", role, ROLES)
        lower, upper = self._bounds[role]
        ends = {"log_lower": lower - tie_gap(lower) / 2, "log_upper": upper + tie_gap(upper) / 2}
        return Table({name: np.logaddexp(0, end) for name, end in ends.items()}, self.graph.labels)

    def best(self, role: str = "hub", k: int = 10) -> Table:
        """As for Scores, and then each node's interval, best_place and worst_place."""
        return super().best(role, k).join(self._doubts(role))

    def table(self) -> Table:
        """As for Scores, and then the intervals and the range of places, for each role."""
        table = super().table()
        for role in ROLES:
            table = table.join(self._doubts(role).add_prefix(f"{role}_"))
        return table

    def _doubts(self, role: str) -> pd.DataFrame:
        """At best, only surely higher scores come before a node; at worst, all that may be."""
        lower, upper = self._bounds[role]
        n = len(lower)
        surely = n - np.searchsorted(np.sort(lower), upper + tie_gap(upper), side="right")
        bar = lower + tie_gap(lower)
        maybe = n - np.searchsorted(np.sort(upper), bar, side="right") - (upper > bar)
        return self.intervals(role).assign(best_place=1 + surely, worst_place=1 + maybe)
