"""From a matrix, in whatever format it came, to edges."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from hubauth.reading.damaged_files import parsing
from hubauth.reading.limits import check_nodes
from hubauth.reading.options import Options
from hubauth.values.edges import Edges
from hubauth.values.errors import Advice, InputError


def matrix_edges(A: Any, options: Options, notes: dict[str, str]) -> Edges:
    """An edge for each entry that is not 0, between nodes numbered from 1."""
    check_shape(A.shape)
    if getattr(A, "format", None) in ("csr", "csc", "bsr"):
        with parsing("a sparse matrix"):
            A.check_format()  # SciPy trusts the indices, and a damaged file would crash it.
    entries = sparse.coo_array(A, copy=True)
    entries.eliminate_zeros()
    if options.weight is not False and (np.iscomplexobj(entries) or (entries.data < 0).any()):
        raise InputError(
            "The matrix has negative or complex entries, which cannot be weights.",
            Advice("To take every entry that is not 0 as an edge, set {weight:False}."),
        )
    weights = None if options.weight is False else entries.data
    return Edges(entries.row, entries.col, pd.RangeIndex(1, A.shape[0] + 1), weights, notes=notes)


def check_shape(shape: tuple[int, ...]) -> None:
    """Refuse a matrix that is not square, or is empty, or too large."""
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"An adjacency matrix must be square, and this one has shape {shape}.")
    if not shape[0]:
        raise InputError("The matrix is empty.")
    check_nodes(shape[0])
