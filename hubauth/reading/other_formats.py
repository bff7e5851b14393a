"""Formats that people may try and that are not read, each with a way in that works."""

import re
from collections import Counter

from hubauth.values.errors import Advice, InputError

SAVE_AS_CSV = Advice(
    "Save the edges as CSV, or set {format:'edges'} if they are plain text already."
)
LGL = "Load it with hubauth.as_digraph(igraph.Graph.Read_Lgl(path, directed=True))."
ADJACENCY_LIST = (
    "Load it with hubauth.as_digraph(networkx.read_adjlist(path, delimiter={!r}, "
    "create_using=networkx.DiGraph))."
)
SIF = (
    "Load it with hubauth.Digraph.from_edges((row[0], end) for line in open(path) for row in "
    "[line.strip().split('\\t' if '\\t' in line else None)] for end in row[2:])."
)
BINARIES = {  # How they begin.
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook",
    b"PAR1\x15": "Parquet",
    b"%PDF-": "PDF",
    b"\x93NUMPY": "a NumPy array",
}
TEXTS: dict[str, tuple[str, str | Advice]] = {
    r"\s*(\{\s*\"|\[\s*[\[{])": ("JSON", SAVE_AS_CSV),
    r"(?i)\s*<(!doctype|html|\?xml)": (
        "a web page, or XML other than GraphML and GEXF",
        SAVE_AS_CSV,
    ),
    r"\s*(strict )?(di)?graph\b.*\{": ("Graphviz", SAVE_AS_CSV),
    r"(?i)\s*dl[\s,]+(n|nr|nm|format) *=": (
        "UCINET's DL",
        "Unlabelled nodes will count from 0. "
        "Load it with hubauth.as_digraph(igraph.Graph.Read_DL(path)).",
    ),
}
SUFFIXES = {
    ".lgl": ("igraph's LGL", LGL),
    ".sif": ("Cytoscape's SIF", SIF),
    ".adjlist": ("an adjacency list", ADJACENCY_LIST.format(None)),
}
FEW_ODD_ROWS = 0.2  # A table with a smaller share of its rows too long or short is merely faulty.


def refuse_other_binaries(data: bytes) -> None:
    """Name the format, if it is a known one."""
    for opening, kind in BINARIES.items():
        if data.startswith(opening):
            raise InputError(f"It looks like {kind}, which is not read.", SAVE_AS_CSV)


def refuse_other_texts(top: str, suffix: str) -> None:
    """Name the format, if the top of the text or the file's suffix gives it away."""
    found = (known for opening, known in TEXTS.items() if re.match(opening, top, re.ASCII))
    if known := next(found, SUFFIXES.get(suffix)):
        raise InputError(f"It looks like {known[0]}, which is not read.", known[1])


def what_else_rows_may_be(rows: list[list[str]], separator: str) -> list[str]:
    """A sentence for the message that refuses a table, if its rows look like another format's."""
    widths = Counter(map(len, rows))
    if len(rows) < 3 or max(widths) < 3:
        return []
    uneven = max(widths.values()) <= (1 - FEW_ODD_ROWS) * len(rows)
    if separator in " \t" and 2 not in widths and _has_relations(rows):
        return [f"Or is it Cytoscape's SIF? {SIF}"]
    if uneven and len({row[0] for row in rows}) == len(rows):
        way_in = ADJACENCY_LIST.format(None if separator == " " else separator)
        return [f"Or is it an adjacency list, with a line for each node? {way_in}"]
    return []


def _has_relations(rows: list[list[str]]) -> bool:
    """Whether the second cells are a few words that are not nodes, as in SIF's `a activates b`."""
    relations = {row[1] for row in rows if len(row) > 1}
    nodes = {cell for row in rows for cell in row[:1] + row[2:]}
    are_words = all(word[:1].isalpha() for word in relations)
    return are_words and len(relations) < len(rows) and relations.isdisjoint(nodes)
