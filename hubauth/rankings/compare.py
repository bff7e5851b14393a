"""Rankings side by side, and measures of their agreement."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd

from hubauth.numerics.functions import exponential, resolvent
from hubauth.numerics.walks import degree, exp_sums, katz, pagerank
from hubauth.rankings.hits import exponentiated_hits, hits
from hubauth.rankings.top import top
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.digraph import Digraph
from hubauth.values.errors import InputError, require_choice, require_count, warn
from hubauth.values.scores import ROLES, Scores, require_scores
from hubauth.values.shortlists import Comparison
from hubauth.values.tables import Table

RANKINGS: dict[str, Callable[..., Scores]] = {
    method.__name__: method
    for method in (
        exponential,
        hits,
        katz,
        exp_sums,
        pagerank,
        degree,
        resolvent,
        exponentiated_hits,
    )
}
IN_THE_PAPER = ("exponential", "hits", "katz", "exp_sums", "pagerank")


def leaders(g: Digraph, k: int, method: str, **options: float) -> tuple[Table, Table]:
    """The k best hubs and authorities by a method, in the quickest way that there is."""
    if method == "exponential":
        best = top(g, k, **options)
        return best.hubs, best.authorities
    scores = RANKINGS[method](g, **options)
    return scores.best("hub", k), scores.best("authority", k)


def compare(g: GraphLike, k: int = 10, methods: Iterable[str] = IN_THE_PAPER) -> Comparison:
    """The top `k` of several methods, named as their functions are, with default parameters.

    A method that refuses the graph is left out, with a warning. Raises InputError if all do,
    or for an unknown method.

    >>> compare([[0, 1, 1], [0, 0, 1], [0, 0, 0]], k=2, methods=["degree", "hits"]).authorities
           degree  hits
    place
    1           2     2
    2           1     1
    """
    g, k = as_digraph(g), require_count("k", k)
    several = isinstance(methods, Iterable) and not isinstance(methods, str)
    names: list[Any] = list(methods) if several else [methods]
    for name in names or [""]:
        require_choice("each of methods", name, RANKINGS)
    lists = {}
    for name in names:
        try:
            hubs, authorities = leaders(g, k, name)
            lists[name] = hubs["rank"], authorities["rank"]
        except InputError as error:
            if name == names[-1] and not lists:
                raise
            warn(f"{name} is left out. {error}")
    return Comparison(g, min(k, g.n), lists)


def overlap(first: Scores, second: Scores, k: int = 10) -> pd.Series:
    """For each role, how many of the top `k` places two rankings give to the same nodes.

    Nodes tied across the cut share the places that are left, so the count can be fractional.
    Raises InputError if the rankings are of different nodes.

    >>> A = [[0, 1, 1], [0, 0, 1], [0, 0, 0]]
    >>> overlap(degree(A), hits(A), k=2).to_dict()
    {'hub': 2.0, 'authority': 2.0}
    """
    k = require_count("k", k)

    def share(ranks: np.ndarray) -> np.ndarray:
        return np.clip((k + 1 - ranks) / np.bincount(ranks)[ranks], 0, 1)

    return _by_role(first, second, lambda a, b: round(np.minimum(share(a), share(b)).sum(), 9))


def rank_correlation(first: Scores, second: Scores) -> pd.Series:
    """For each role, Kendall's τ-b over all nodes: 1 for the same order, -1 for the reverse.

    It is NaN where a ranking ties every node. Raises InputError as `overlap` does.

    >>> A = [[0, 1, 1], [0, 0, 1], [0, 0, 0]]
    >>> rank_correlation(degree(A), hits(A)).round(4).to_dict()
    {'hub': 1.0, 'authority': 1.0}
    """
    from scipy.stats import kendalltau  # Slow to import, and needed only here.

    return _by_role(first, second, lambda a, b: kendalltau(a, b)[0] if len(a) > 1 else np.nan)


def _by_role(
    first: Scores, second: Scores, measure: Callable[[np.ndarray, np.ndarray], float]
) -> pd.Series:
    a, b = require_scores(first).ranks(), require_scores(second).ranks()
    if len(a) != len(b) or not a.index.isin(b.index).all():
        raise InputError("The two rankings are of different nodes.")
    b = b.reindex(a.index)
    return pd.Series({role: measure(a[role].to_numpy(), b[role].to_numpy()) for role in ROLES})
