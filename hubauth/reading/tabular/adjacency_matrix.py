"""A table in which row i, column j is the edge i → j."""

from dataclasses import replace

import numpy as np
import pandas as pd

from hubauth.reading.matrix_entries import matrix_edges
from hubauth.reading.node_labels import typed_labels
from hubauth.reading.options import Options
from hubauth.reading.tabular.header_tests import labels_match
from hubauth.reading.tabular.parse_body import parse_body
from hubauth.reading.tabular.parse_weights import is_number, parse_weights
from hubauth.reading.tabular.split_lines import SAMPLE, Rows
from hubauth.reading.tabular.titles_and_header import Layout
from hubauth.values.columns import names_both_ends
from hubauth.values.edges import Edges
from hubauth.values.errors import Advice, InputError

IF_EDGES = Advice("If it is an edge list, set {source} and {target}.")


def is_matrix(layout: Layout, options: Options) -> bool:
    """Whether a table is a matrix, rather than an edge list."""
    if options.format:
        return options.format == "matrix"
    if options.source is not None or options.target is not None or names_both_ends(layout.header):
        return False
    if layout.header and (labels_match(layout.header, layout.sample) or _labelled_square(layout)):
        return True
    if _bare_square(layout):
        raise InputError(
            "It is a square of numbers with no row labels.",
            Advice("If it is an adjacency matrix, set {format:'matrix'};"),
            Advice("if it is an edge list, set {source}, {target} and {weight}."),
        )
    return False


def _labelled_square(layout: Layout) -> bool:
    """Its labels disagree, as `read_matrix` will explain."""
    square = not layout.header[0] and len(layout.sample) == layout.width - 1 > 2
    return square and all(
        is_number(cell) for row in layout.sample for cell in row.cells[1:] if cell
    )


def _bare_square(layout: Layout) -> bool:
    n, rows = layout.width, [row.cells for row in layout.sample]
    square = len(rows) == n or len(rows) >= SAMPLE - 1 < n
    if n < 3 or not square or not all(is_number(cell) for row in rows for cell in row if cell):
        return False
    # Three rows of three numbers are weighted edges, unless they have the many zeros of a matrix.
    binary = all(cell in ("0", "1") for row in rows for cell in row)
    hollow = all(k < len(row) and not row[k].strip("0.,eE+") for k, row in enumerate(rows))
    return n > 3 or binary or hollow


def read_matrix(layout: Layout, options: Options) -> Edges:
    """Labels may stand at the side, along the top, or both. An empty cell is 0."""
    places = layout.filled()
    columns = parse_body(layout.body, layout.width, {})
    n = len(columns[0])
    labelled = len(places) == n + 1 or (layout.header and not layout.header[places[0]])
    side = [cell.strip() for cell in columns[places.pop(0)]] if labelled else None
    if len(places) != n:
        shape = f"{n} rows and {len(places)} columns"
        raise InputError(f"An adjacency matrix must be square, and this one has {shape}.", IF_EDGES)
    top = [layout.header[place] for place in places] if layout.header else side
    if top and side and top != side:
        if odd := sorted(set(top) ^ set(side)):
            fault = f"the label {odd[0]!r} must head both a row and a column"
            raise InputError(f"In an adjacency matrix, {fault}.", IF_EDGES)
        place_of = dict(zip(top, places, strict=True))
        places = [place_of[label] for label in side]

    A, blanks = _entries(np.column_stack([columns[k] for k in places]), layout.body, options)
    notes = {"edges run": "from row to column"}
    if blanks:
        notes["empty cells"] = f"{blanks:,}; read as 0"
    edges, texts = matrix_edges(A, options, notes), side or top
    return replace(edges, labels=typed_labels(texts)) if texts else edges


def _entries(cells: np.ndarray, body: Rows, options: Options) -> tuple[np.ndarray, int]:
    """The cells as numbers, and how many were empty. Few differ, so each is parsed once."""
    codes, distinct = pd.factorize(cells.ravel())
    texts = [cell.strip() for cell in distinct]
    blanks = int(np.isin(codes, [k for k, text in enumerate(texts) if not text]).sum())
    texts = [text or "0" for text in texts]
    if options.weight is False:
        texts = [text.removeprefix("-") for text in texts]
    values = parse_weights(
        np.array(texts, dtype=object),
        options.decimal,
        body.separator,
        lambda k: body.row(int(np.argmax(codes == k)) // cells.shape[1]),
    )
    return values[codes].reshape(cells.shape), blanks
