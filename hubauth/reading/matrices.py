"""Matrix files: Matrix Market, MATLAB and SciPy's .npz. Their nodes are numbered from 1."""

import io
import re
import warnings
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from hubauth.reading.contents import line_at, parsing
from hubauth.reading.limits import check_nodes
from hubauth.reading.options import Options
from hubauth.values.digraph import Digraph, from_positions
from hubauth.values.errors import InputError


def from_matrix(
    A: Any, options: Options, labels: pd.Index | None = None, names: list[str] | None = None
) -> Digraph:
    """The graph with an edge for each entry that is not 0."""
    _check_shape(A.shape)
    if getattr(A, "format", None) in ("csr", "csc", "bsr"):
        with parsing("a sparse matrix"):
            A.check_format()  # SciPy trusts the indices, and a damaged file would crash it.
    entries = sparse.coo_array(A)
    entries.eliminate_zeros()
    if options.weight is not False and (np.iscomplexobj(entries) or (entries.data < 0).any()):
        raise InputError(
            "The matrix has negative or complex entries, which cannot be weights. "
            "To take every entry that is not 0 as an edge, set weight=False."
        )
    weights = None if options.weight is False else entries.data
    labels = pd.RangeIndex(1, A.shape[0] + 1) if labels is None else labels
    return from_positions(entries.row, entries.col, weights, labels, names=names)


def read_mtx(data: bytes, options: Options) -> Digraph:
    """Read Matrix Market text. A symmetric matrix gives an edge each way."""
    from scipy.io import mminfo, mmread

    banner, _, rest = data.lstrip().partition(b"\n")
    # SciPy reads as much of a number as it can: 1,5 as 1, and 1.5 as 1 if told it is an integer.
    banner = banner.lower().replace(b"matrixmarket", b"MatrixMarket").replace(b"integer", b"real")
    data = banner + b"\n" + rest + b"\n"
    start = re.match(rb"(\s*%.*)*", data).end()  # type: ignore[union-attr]
    if strays := data[start:].translate(None, b"0123456789eE+-. \t\n"):
        line = line_at(data, data.index(strays[:1], start))
        raise InputError(f"Line {line} must hold only finite numbers, with decimal points.")
    with parsing("Matrix Market"):
        n, columns, entries, storage, field, symmetry = mminfo(io.BytesIO(data))
        _check_shape((n, columns))
        if entries > len(data):
            raise InputError(f"It declares {entries:,} entries, and is too short to hold them.")
        A = mmread(io.BytesIO(data))
    if field == "pattern":
        options = Options(weight=False)
    g = from_matrix(A, options)
    g.notes = {"format": f"Matrix Market ({storage}, {symmetry})"} | g.notes
    return g


def read_npz(data: bytes, options: Options) -> Digraph:
    """Read what scipy.sparse.save_npz wrote."""
    with parsing("a SciPy sparse matrix"):
        A = sparse.load_npz(io.BytesIO(data))
    g = from_matrix(A, options)
    g.notes = {"format": "SciPy sparse matrix"} | g.notes
    return g


def read_mat(data: bytes, options: Options) -> Digraph:
    """Read the square matrix of a MATLAB file, with its nodes' names if it has them."""
    from scipy.io import loadmat

    if data.startswith(b"MATLAB 7.3"):
        raise InputError("MATLAB's version 7.3 files are not read. Save it with the flag -v7.")
    with parsing("a MATLAB file"), warnings.catch_warnings(action="ignore"):
        variables = _flatten(loadmat(io.BytesIO(data), simplify_cells=True))
    name = _choose_matrix(variables, options.variable)
    A, notes = variables[name], {"format": "MATLAB", "variable": name}
    texts = {key: value for key, value in variables.items() if _is_text(value, A.shape[0])}
    names = None
    if len(texts) == 1:
        notes["names from"], cells = texts.popitem()
        names = [cell.strip() if isinstance(cell, str) else "" for cell in cells]
    g = from_matrix(A, options, names=names)
    g.notes = notes | g.notes
    return g


def _check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"An adjacency matrix must be square, and this one has shape {shape}.")
    if not shape[0]:
        raise InputError("The matrix is empty.")
    check_nodes(shape[0])


def _flatten(struct: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Variables and their fields under dotted names, such as SuiteSparse's Problem.A."""
    flat: dict[str, Any] = {}
    for name, value in struct.items():
        if isinstance(value, dict):
            flat |= _flatten(value, f"{prefix}{name}.")
        elif not name.startswith("__"):
            flat[prefix + name] = value
    return flat


def _choose_matrix(variables: dict[str, Any], wanted: str | None) -> str:
    shapes = {
        name: value.shape
        for name, value in variables.items()
        if getattr(value, "ndim", 0) == 2 and value.dtype.kind in "biufc"
    }
    squares = [name for name, (n, columns) in shapes.items() if n == columns]
    if wanted in shapes or (wanted is None and "Problem.A" in shapes):
        return wanted or "Problem.A"
    if wanted is None and len(squares) == 1:
        return squares[0]
    if not squares:
        held = ", ".join(f"{name} {shapes.get(name, '')}".strip() for name in variables)
        raise InputError(f"It holds no square matrix, only: {held or 'nothing'}.")
    cause = f"It has no matrix {wanted!r}" if wanted else "It holds several square matrices"
    raise InputError(f"{cause}. Choose one of {', '.join(map(repr, squares))} with variable=.")


def _is_text(value: Any, n: int) -> bool:
    if not isinstance(value, np.ndarray) or value.shape != (n,) or value.dtype.kind not in "OU":
        return False
    return any(isinstance(cell, str) for cell in value)
