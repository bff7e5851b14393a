"""Read a graph from a file: find out its format, and hand it to that format's reader."""

import os
import re
from collections.abc import Callable
from os import PathLike
from pathlib import Path, PureWindowsPath
from typing import IO, Any

from hubauth.reading.adj_list import read_adj_list
from hubauth.reading.contents import as_utf8, contents, plain_line_ends, zip_members
from hubauth.reading.markup import read_gexf, read_gml, read_graphml
from hubauth.reading.matrices import read_mat, read_mtx, read_npz
from hubauth.reading.options import Options
from hubauth.reading.pajek import read_pajek
from hubauth.reading.table import read_table
from hubauth.reading.workbook import read_workbook
from hubauth.values.digraph import Digraph
from hubauth.values.errors import InputError

READERS: dict[str, Callable[[bytes, Options], Digraph]] = {
    "edges": read_table,
    "matrix": read_table,
    "mtx": read_mtx,
    "mat": read_mat,
    "npz": read_npz,
    "gml": read_gml,
    "graphml": read_graphml,
    "gexf": read_gexf,
    "pajek": read_pajek,
    "adj_list": read_adj_list,
}
OPENINGS = {  # How the text of each format begins.
    "mtx": rb"(?i)\s*%%MatrixMarket",
    "graphml": rb"(?s)\s*(<[?!].*?)?<graphml\b",
    "gexf": rb"(?s)\s*(<[?!].*?)?<gexf\b",
    "gml": rb"(?:\s*+(?:#|Creator|Version|comment).*+)*+\s*graph\s*\[",
    "pajek": rb"(?i)(?:\s*+[%#].*+)*+\s*\*(network|vertices)\b",
    "adj_list": rb"\s*0 ?:[ \d]*-1(\s|$)",
}
SUFFIXES = {".mtx": "mtx", ".gml": "gml", ".graphml": "graphml", ".gexf": "gexf"}
OTHER_BINARIES = {  # How files begin that people may try, and that are not read.
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook",
    rb"PAR1\x15": "Parquet",
    rb"%PDF-": "PDF",
    rb"\x93NUMPY": "a NumPy array",
}
OTHER_TEXTS = {
    rb"\s*(\{\s*\"|\[\s*[\[{])": "JSON",
    rb"(?i)\s*<(!doctype|html|\?xml)": "a web page, or XML other than GraphML and GEXF",
    rb"\s*(strict )?(di)?graph\b.*\{": "Graphviz",
}


def read(
    file: str | PathLike[str] | IO[bytes],
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    weight: str | int | None = None,
    header: bool | None = None,
    skip: int | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    variable: str | None = None,
    format: str | None = None,
) -> Digraph:
    """Read a graph from a path, an `adj_list` folder or an open binary file.

    It takes edge lists and adjacency matrices (delimited text or .xlsx), Matrix Market, MATLAB,
    SciPy .npz, GML, GraphML, GEXF and Pajek, compressed or not. Show the graph to see what was
    understood. Where a file is ambiguous, a message names the option that settles it:

    - `source`, `target`, `weight`: columns, by heading or by number from 0. In GML, GraphML and
      GEXF, `weight` names an edge attribute. `weight=False` ignores the weights of any file.
    - `header`: whether the first row holds headings. `skip`: how many lines to pass over first.
    - `separator`: one character, where " " is any run of spaces and tabs.
    - `decimal`: "." or ",". `encoding`: such as "cp1250".
    - `sheet`: of a workbook, by name or by number from 0. `variable`: of a MATLAB file.
    - `format`: "edges", "matrix", "mtx", "mat", "npz", "gml", "graphml", "gexf", "pajek" or
      "adj_list".

    Raises InputError, with the cause and the line, for a file that is missing, damaged,
    ambiguous or too large.

    >>> import io
    >>> read(io.BytesIO(b"from;to;weight\\nann;bob;1,5")).edges()
      source target  weight
    0    ann    bob     1.5
    """
    options = Options(
        source, target, weight, header, skip, separator, decimal, encoding, sheet, variable, format
    )
    opened: Any = file
    if isinstance(file, str | PathLike):
        if re.match(r"\w\w+://", str(file)):
            raise InputError(f"{file} is an address. Download the file, and give its path.")
        opened = Path(os.path.expanduser(file))
        name = opened.absolute().name
    elif hasattr(file, "read"):
        name = PureWindowsPath(str(getattr(file, "name", "the file"))).name  # Either slash.
    else:
        raise InputError(f"Expected a path or an open file, not {type(file).__name__}.")
    try:
        g = _read(opened, name, options)
    except InputError as error:
        raise InputError(f"{name}: {error}") from error.__cause__
    g.notes = {"file": name} | g.notes
    g.notes.setdefault("repeated edges", "0")
    return g


def _read(file: Any, name: str, options: Options) -> Digraph:
    if isinstance(file, Path) and os.path.isdir(file):
        if not (file / "adj_list").is_file():
            raise InputError("It is a folder with no adj_list in it. Give the path of one file.")
        file = file / "adj_list"
    data, notes = contents(file), dict[str, str]()
    members = zip_members(data)
    if "xl/workbook.xml" in members:
        options.check_for(options.format if options.format == "matrix" else "edges")
        return read_workbook(data, options)
    if options.sheet is not None:
        raise InputError("sheet= applies only to an .xlsx workbook. Leave it out.")
    format = options.format or _binary_format(data, members, name)
    if format not in ("mat", "npz"):
        data, notes = as_utf8(data, options.encoding)
        format = format or _text_format(data, name)
        if READERS[format] is not read_table:
            data = plain_line_ends(data)
    options.check_for(format)
    if format == "adj_list" and isinstance(file, Path) and file.with_name("nodes").is_file():
        g = read_adj_list(data, options, contents(file.with_name("nodes")))
    else:
        g = READERS[format](data, options)
    g.notes |= notes
    return g


def _binary_format(data: bytes, members: list[str], name: str) -> str | None:
    if "format.npy" in members:
        return "npz"
    if members:
        raise InputError(
            f"It is an archive of {len(members)} files, and no .xlsx workbook or SciPy sparse "
            "matrix. Unpack it, or save it as CSV."
        )
    if re.match(rb"MATLAB \d\.\d MAT", data) or (_suffix(name) == ".mat" and 0 in data[:20]):
        return "mat"
    _refuse_others(data[:1000], OTHER_BINARIES)
    return None


def _text_format(data: bytes, name: str) -> str:
    top = plain_line_ends(data[:100_000])
    for format, opening in OPENINGS.items():
        if re.match(opening, top):
            return format
    _refuse_others(top, OTHER_TEXTS)
    if _suffix(name) == ".xlsx":
        raise InputError("It is text, not a workbook. Rename it, or set format='edges'.")
    return SUFFIXES.get(_suffix(name), "edges")


def _suffix(name: str) -> str:
    return Path(re.sub(r"\.(gz|bz2|xz|zip)$", "", name.lower())).suffix


def _refuse_others(top: bytes, kinds: dict[bytes, str]) -> None:
    for opening, kind in kinds.items():
        if re.match(opening, top):
            raise InputError(
                f"It looks like {kind}, which is not read. Save the edges as CSV, "
                "or set format='edges' if they are plain text already."
            )
