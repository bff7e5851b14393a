"""Rank the hubs and authorities of a directed network with matrix functions.

>>> import hubauth as ha
>>> ha.exponential(ha.datasets.example(1)).ranks()["hub"].tolist()
[1, 3, 2, 4]
"""

from hubauth import datasets
from hubauth.data.imports import import_graph
from hubauth.data.read import read
from hubauth.methods.compare import compare, overlap, rank_correlation
from hubauth.methods.entries import communicability, estrada_index, subgraph_centrality
from hubauth.methods.functions import exponential, resolvent, truncated
from hubauth.methods.hits import exponentiated_hits, hits
from hubauth.methods.quadrature import Race, bounds, radau_race
from hubauth.methods.spectra import singular_values, spectral_radius
from hubauth.methods.structure import reciprocity
from hubauth.methods.top import top
from hubauth.methods.walks import degree, exp_sums, katz, pagerank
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
