"""Matrix Market text, which SciPy parses. A symmetric matrix gives an edge each way."""

import io
import re
from dataclasses import replace

from hubauth.reading.damaged_files import parsing
from hubauth.reading.matrix_entries import check_shape, matrix_edges
from hubauth.reading.options import Options
from hubauth.values.edges import Edges
from hubauth.values.errors import InputError


def read_mtx(text: str, options: Options) -> Edges:
    """Nodes are numbered from 1."""
    from scipy.io import mminfo, mmread

    data = _safe_for_scipy(text)
    with parsing("Matrix Market"):
        n, columns, entries, storage, field, symmetry = mminfo(io.BytesIO(data))
        check_shape((n, columns), options)
        if entries > len(data):
            raise InputError(f"It declares {entries:,} entries, and is too short to hold them.")
        A = mmread(io.BytesIO(data))
    options = replace(options, weight=False) if field == "pattern" else options
    return matrix_edges(A, options, {"format": f"Matrix Market ({storage}, {symmetry})"})


def _safe_for_scipy(text: str) -> bytes:
    """SciPy reads as much of a number as it can: 1,5 as 1, and 1.5 as 1 if told of integers."""
    banner, _, rest = text.lstrip().encode().partition(b"\n")
    banner = banner.lower().replace(b"matrixmarket", b"MatrixMarket").replace(b"integer", b"real")
    data = banner + b"\n" + rest + b"\n"
    start = re.match(rb"(\s*%.*)*", data).end()  # type: ignore[union-attr]
    if strays := data[start:].translate(None, b"0123456789eE+-. \t\n"):
        line = data.count(b"\n", 0, data.index(strays[:1], start)) + 1
        raise InputError(f"Line {line} must hold only finite numbers, with decimal points.")
    return data
