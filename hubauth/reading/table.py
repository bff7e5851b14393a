"""A table, in text or in a workbook, which holds either an edge list or an adjacency matrix."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from hubauth.reading.cells import is_number, parse_weights, typed_labels
from hubauth.reading.contents import has_lone_return, plain_line_ends
from hubauth.reading.edge_list import read_edge_list
from hubauth.reading.layout import Layout, find_layout, labels_match
from hubauth.reading.matrices import from_matrix
from hubauth.reading.options import Options
from hubauth.reading.rows import SAMPLE, Rows
from hubauth.values.columns import names_both_ends
from hubauth.values.digraph import Digraph
from hubauth.values.errors import InputError


def read_table(data: bytes, options: Options, medium: str | None = None) -> Digraph:
    """Read delimited UTF-8 text. `medium` names what it came from, if that was not text."""
    # Windows line ends may stay in a simple table: removing them takes as long as parsing it.
    if b"\r" in data and (b'"' in data or has_lone_return(data)):
        data = plain_line_ends(data)
    if re.match(rb"(#.*\n)*\S+ \S+ \{('.*)?\}(\r?\n|$)", data):
        data, options = _without_dictionaries(plain_line_ends(data), options)
    rows = Rows(data, options.separator, options.skip or 0)
    layout = find_layout(rows, options)
    if _is_matrix(layout, options):
        options.check_for("matrix")
        kind, g = "adjacency matrix", _read_matrix(rows, layout, options)
    else:
        kind, g = "edge list", read_edge_list(rows, layout, options)
    notes = {"format": f"{kind}, {medium or 'split at ' + rows.describe()}"} | layout.notes()
    if options.skip:
        notes["title lines skipped"] = f"the first {options.skip}"
    if rows.comments:
        notes["comment lines"] = f"{len(rows.comments):,}"
    g.notes = notes | g.notes
    return g


def _without_dictionaries(data: bytes, options: Options) -> tuple[bytes, Options]:
    """networkx writes `a b {'weight': 2}`. Keep the weight, and drop the rest."""
    name = options.weight if isinstance(options.weight, str) else "weight"
    value = re.compile(rb"'%b': (?:np\.\w+\()?([^,})]*)" % re.escape(name.encode()))
    weighted = options.weight is not False and bool(value.search(data))
    if not weighted and isinstance(options.weight, str):
        raise InputError(f"weight={name!r}, but no edge has that attribute.")

    def weight(attributes: re.Match[bytes]) -> bytes:
        found = value.search(attributes[0])
        return b" " + (found[1] if found else b"1") if weighted else b""

    options = replace(options, weight=2 if weighted else False, header=False, separator=" ")
    return re.sub(rb"(?m) \{.*\}$", weight, data), options


def _is_matrix(layout: Layout, options: Options) -> bool:
    if options.format:
        return options.format == "matrix"
    named = options.source is not None or options.target is not None
    if named or names_both_ends(layout.header):
        return False
    if layout.header and labels_match(layout.header, layout.sample):
        return True
    if layout.header[:1] == [""] and len(layout.sample) == layout.width - 1 > 2:
        inner = (cell for row in layout.sample for cell in row.cells[1:] if cell)
        if all(map(is_number, inner)):  # A matrix whose labels disagree, as will be explained.
            return True
    n, cells = layout.width, [cell for row in layout.sample for cell in row.cells if cell]
    square = len(layout.sample) >= SAMPLE - 1 < n or len(layout.sample) == n
    if square and all(map(is_number, cells)) and (n > 3 or (n == 3 and _hollow(layout))):
        raise InputError(
            "It is a square of numbers with no row labels. If it is an adjacency matrix, set "
            "format='matrix'; if it is an edge list, set source=, target= and weight=."
        )
    return False


def _hollow(layout: Layout) -> bool:
    """Whether three rows of three numbers have the many zeros of a matrix."""
    zeros = [[not cell.strip("0.,eE+") for cell in row.cells] for row in layout.sample]
    binary = all(cell in ("0", "1") for row in layout.sample for cell in row.cells)
    return binary or all(row[k : k + 1] == [True] for k, row in enumerate(zeros))


def _read_matrix(rows: Rows, layout: Layout, options: Options) -> Digraph:
    """Row i, column j is the edge i → j. An empty cell is 0."""
    places = layout.filled()
    columns = rows.body(layout.width)
    n = len(columns[0])
    labelled = len(places) == n + 1 or (layout.header and not layout.header[places[0]])
    side = [cell.strip() for cell in columns[places.pop(0)]] if labelled else None
    if len(places) != n:
        raise InputError(
            f"An adjacency matrix must be square, and this one has {n} rows and {len(places)} "
            "columns. If it is an edge list, set source= and target=."
        )
    top = [layout.header[place] for place in places] if layout.header else side
    if top and side and top != side:
        if odd := sorted(set(top) ^ set(side)):
            raise InputError(
                f"In an adjacency matrix, the label {odd[0]!r} must head both a row and a "
                "column. If it is an edge list, set source= and target=."
            )
        place_of = dict(zip(top, places, strict=True))
        places = [place_of[label] for label in side]
    codes, cells = pd.factorize(np.column_stack([columns[place] for place in places]).ravel())
    blanks = np.isin(codes, [k for k, cell in enumerate(cells) if not cell.strip()]).sum()
    cells = np.array([cell.strip() or "0" for cell in cells], dtype=object)
    if options.weight is False:
        cells = np.array([cell.removeprefix("-") for cell in cells], dtype=object)
    values = parse_weights(
        cells, options.decimal, rows.separator, lambda k: rows.row(int(np.argmax(codes == k)) // n)
    )
    texts = side or top
    labels = typed_labels(texts) if texts else None
    g = from_matrix(values[codes].reshape(n, n), options, labels=labels)
    g.notes["edges run"] = "from row to column"
    if blanks:
        g.notes["empty cells"] = f"{blanks:,}; read as 0"
    return g
