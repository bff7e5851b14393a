"""Bounds on scores, step by step, as the paper computes them (its section 9)."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hubauth.numerics.functions import resolvent_matrix
from hubauth.numerics.lanczos import coefficients
from hubauth.numerics.logspace import logs_or_values
from hubauth.numerics.perron import norm_bounds
from hubauth.numerics.rules import lobatto_row, log_radau, log_rule
from hubauth.numerics.weights import scaled
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.errors import (
    ConvergenceWarning,
    InputError,
    require_choice,
    require_count,
    warn,
)
from hubauth.values.scores import ROLES, tie_gap
from hubauth.values.shortlists import SHOWN
from hubauth.values.tables import Result, Table


def bounds(
    g: GraphLike,
    node: Hashable,
    role: str = "hub",
    steps: int = 8,
    *,
    function: str = "exponential",
    beta: float = 1.0,
    c: float | None = None,
    log: bool = False,
) -> pd.DataFrame:
    """Four bounds on one score after each Lanczos step, a step being one product with B.

    `gauss` and `radau_lower` lie below the score, `radau_upper` and `lobatto` above. At step p,
    Gauss has p nodes and the others p + 1. Their fixed nodes are ±b, where b is proven to exceed
    σ₁ of the node's component. `function` is "exponential", with `beta`, or "resolvent", with
    `c`. Raises InputError for an unknown node, or a parameter of the other function.

    >>> bounds([[0, 1, 1], [0, 0, 1], [0, 0, 0]], 0, steps=3).round(4)
           gauss  radau_lower  radau_upper  lobatto
    step
    1     1.0000       2.0372       2.3488   2.6207
    2     2.1782       2.2237       2.2295   2.2381
    3     2.2265       2.2273       2.2273   2.2273
    """
    g = as_digraph(g)
    require_choice("role", role, ROLES)
    require_choice("function", function, ("exponential", "resolvent"))
    if (c is not None) if function == "exponential" else (beta != 1):
        raise InputError('beta goes with function="exponential", and c with function="resolvent".')
    i, steps = np.array([g.position(node)]), require_count("steps", steps)
    A = g.A if role == "hub" else g.A.T.tocsr()
    A, ceiling = (
        resolvent_matrix(A, c)[:2] if function == "resolvent" else (scaled(A, beta), np.inf)
    )
    b = np.minimum(norm_bounds(A)[0][i], ceiling)
    gammas = coefficients(A, i, steps)
    rows = [
        (
            log_rule(gammas[:, : p - 1], 0, function),
            *log_radau(gammas[:, :p], b, function),
            log_rule(lobatto_row(gammas[:, : p - 1], b), 0, function),
        )
        for p in range(1, steps + 1)
    ]
    return pd.DataFrame(
        logs_or_values(np.array(rows)[:, :, 0], log),
        index=pd.RangeIndex(1, steps + 1, name="step"),
        columns=["gauss", "radau_lower", "radau_upper", "lobatto"],
    )


@dataclass(frozen=True, repr=False, eq=False)
class Race(Result):
    """Logs of every node's bounds, a column a step, and the nodes left at the end, best first."""

    log_lower: pd.DataFrame
    log_upper: pd.DataFrame
    winners: pd.Index
    steps: int

    def table(self) -> Table:
        """The winners' last bounds."""
        last = {"log_lower": self.log_lower[self.steps], "log_upper": self.log_upper[self.steps]}
        return Table(last).loc[self.winners]

    def _sections(self) -> list[tuple[str, pd.DataFrame]]:
        return [(f"The winners, after {self.steps} steps", self.table().head(SHOWN))]


def radau_race(g: GraphLike, k: int = 10, role: str = "hub", *, max_steps: int = 96) -> Race:
    """The paper's top-k method: tighten Radau bounds on every node until k nodes stand apart.

    It is here to learn from and to measure against; `top` is far quicker. Every node gets up to
    12 steps. After that only contenders go on, and the others keep their last bounds. The race
    also ends when the nodes at the cut tie; they all win. Warns if `max_steps` are too few.
    Raises InputError for a bad `k` or `role`.

    >>> race = radau_race([[0, 1, 1], [0, 0, 1], [0, 0, 0]], k=1)
    >>> race.winners.tolist(), race.steps
    ([0], 1)
    """
    g = as_digraph(g)
    require_choice("role", role, ROLES)
    k, max_steps = min(require_count("k", k), g.n), require_count("max_steps", max_steps)
    A = scaled(g.A if role == "hub" else g.A.T.tocsr(), 1)
    b = norm_bounds(A)[0].max()
    lower, upper, contenders = np.zeros(g.n), np.full(g.n, np.inf), np.arange(g.n)
    gammas, history = np.zeros((g.n, 0)), []
    for step in range(1, max_steps + 1):
        if step > gammas.shape[1]:  # The vectors of n runs would not fit in memory: start afresh.
            running = contenders
            gammas = coefficients(A, running, max(12, 2 * (step - 1)))
        lower[running], upper[running] = log_radau(gammas[:, :step], b, "exponential")
        history.append((lower.copy(), upper.copy()))
        cut = np.partition(lower, -k)[-k]
        tie = tie_gap(cut) * np.clip(cut, 1e-4, 1)  # Ties are measured on score - 1.
        contenders = np.flatnonzero(upper >= cut - tie)
        at_the_cut = contenders[lower[contenders] <= cut + tie]
        if len(contenders) == k or np.all((upper - lower)[at_the_cut] < tie):
            break
    else:
        warn(f"{len(contenders):,} nodes still contend after {step} steps.", ConvergenceWarning)
    columns = pd.RangeIndex(1, step + 1, name="step")
    lowers, uppers = (Table(logs, g.labels, columns) for logs in np.transpose(history, (1, 2, 0)))
    best_first = contenders[np.argsort(-lower[contenders].round(9), kind="stable")]
    return Race(lowers, uppers, g.labels[best_first], step)
