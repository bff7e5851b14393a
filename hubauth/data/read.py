"""Read a graph from a file."""

from typing import Any

import pandas as pd

from hubauth.values.convert import as_digraph
from hubauth.values.digraph import Digraph


def read(file: Any) -> Digraph:
    """Read an edge list with a header."""
    return as_digraph(pd.read_csv(file))
