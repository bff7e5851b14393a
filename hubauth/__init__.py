"""Rank the hubs and authorities of a directed network with matrix functions."""

from hubauth.values.convert import as_digraph
from hubauth.values.digraph import Digraph
from hubauth.values.errors import ConvergenceWarning, HubauthWarning, InputError
from hubauth.values.scores import Scores
