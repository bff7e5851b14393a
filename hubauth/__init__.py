"""Rank the hubs and authorities of a directed network with matrix functions.

>>> import hubauth as ha
>>> ha.exponential(ha.datasets.example(1)).ranks()["hub"].tolist()
[1, 3, 2, 4]
"""

from hubauth import datasets
from hubauth.numerics.entries import communicability, estrada_index, subgraph_centrality
from hubauth.numerics.functions import exponential, resolvent, truncated
from hubauth.numerics.quadrature import Race, bounds, radau_race
from hubauth.numerics.spectra import singular_values, spectral_radius
from hubauth.numerics.structure import reciprocity
from hubauth.numerics.walks import degree, exp_sums, katz, pagerank
from hubauth.rankings.compare import compare, overlap, rank_correlation
from hubauth.rankings.hits import exponentiated_hits, hits
from hubauth.rankings.top import top
from hubauth.reading.import_graph import import_graph
from hubauth.reading.read import read
from hubauth.values.convert import as_digraph
from hubauth.values.digraph import Digraph
from hubauth.values.errors import ConvergenceWarning, HubauthWarning, InputError
from hubauth.values.scores import Scores
from hubauth.values.shortlists import Comparison, Top

__all__ = [
    "Comparison",
    "ConvergenceWarning",
    "Digraph",
    "HubauthWarning",
    "InputError",
    "Race",
    "Scores",
    "Top",
    "as_digraph",
    "bounds",
    "communicability",
    "compare",
    "datasets",
    "degree",
    "estrada_index",
    "exp_sums",
    "exponential",
    "exponentiated_hits",
    "hits",
    "import_graph",
    "katz",
    "overlap",
    "pagerank",
    "radau_race",
    "rank_correlation",
    "read",
    "reciprocity",
    "resolvent",
    "singular_values",
    "spectral_radius",
    "subgraph_centrality",
    "top",
    "truncated",
]
