"""Which format a file is in, from how it begins or, failing that, from its name."""

import re
from pathlib import Path

from hubauth.reading.other_formats import refuse_other_binaries, refuse_other_texts
from hubauth.values.errors import Advice, InputError

TOP = 100_000  # Enough characters to see past the comments at the top of a file.
OPENINGS = {
    "mtx": r"(?i)\s*%+MatrixMarket",
    "graphml": r"(?s)\s*(<[?!].*?)?<graphml\b",
    "gexf": r"(?s)\s*(<[?!].*?)?<gexf\b",
    "gml": r"(?:\s*+(?:#|Creator|Version|comment).*+)*+\s*graph\s*\[",
    "pajek": r"(?i)(?:\s*+[%#].*+)*+\s*\*(network|vertices|partition|vector)\b",
    "adj_list": r"\s*0 ?:[ \d]*-1(\s|$)",
}
SUFFIXES = {".mtx": "mtx", ".gml": "gml", ".graphml": "graphml", ".gexf": "gexf"}


def binary_format(data: bytes, members: list[str], name: str) -> str | None:
    """The format, or None if the file may be text. `members` are its files, if it is a zip."""
    if "format.npy" in members:
        return "npz"
    if members:
        raise InputError(
            f"It is an archive of {len(members)} files, and no .xlsx workbook or SciPy sparse "
            "matrix. Unpack it, or save it as CSV."
        )
    if re.match(rb"MATLAB \d\.\d MAT", data) or (_suffix(name) == ".mat" and 0 in data[:20]):
        return "mat"
    refuse_other_binaries(data)
    return None


def text_format(text: str, name: str, has_columns: bool) -> str:
    """The format of a text. Any table is "edges" here, until its rows have been looked at.

    `has_columns` says that the user has chosen columns, and so takes the file for a table.
    """
    top = text[:TOP]
    for format, opening in OPENINGS.items():
        if re.match(opening, top, re.ASCII):
            return format
    refuse_other_texts(top, "" if has_columns else _suffix(name))
    if _suffix(name) == ".xlsx":
        raise InputError(
            "It is text, not a workbook.", Advice("Rename it, or set {format:'edges'}.")
        )
    return SUFFIXES.get(_suffix(name), "edges")


def _suffix(name: str) -> str:
    return Path(re.sub(r"\.(gz|bz2|xz|zip)$", "", name.lower())).suffix
