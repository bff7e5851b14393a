"""Graphs to rank: the paper's three small examples, and a catalogue of real networks."""

from hubauth.data.embedded import SYMPY_IMPORTS, example, read_imports
from hubauth.values.digraph import Digraph
from hubauth.values.errors import require_choice

__all__ = ["example", "load"]


def load(name: str) -> Digraph:
    """Load a data set by name."""
    require_choice("name", name, ["sympy-imports"])
    return read_imports(SYMPY_IMPORTS)
