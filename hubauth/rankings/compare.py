"""The leaders of several rankings, side by side."""

from collections.abc import Callable, Iterable
from typing import Any

from hubauth.rankings.degree import degree
from hubauth.rankings.exp_sums import exp_sums
from hubauth.rankings.exponential import exponential
from hubauth.rankings.exponentiated_hits import exponentiated_hits
from hubauth.rankings.hits import hits
from hubauth.rankings.katz import katz
from hubauth.rankings.pagerank import pagerank
from hubauth.rankings.resolvent import resolvent
from hubauth.rankings.top import top
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.digraph import Digraph
from hubauth.values.errors import InputError, require_choice, require_count, warn
from hubauth.values.scores import Scores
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
