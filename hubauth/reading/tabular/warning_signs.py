"""Signs that an edge list, though it can be read, does not say what its author meant."""

import re
import unicodedata

import numpy as np

from hubauth.reading.node_labels import INTEGER
from hubauth.reading.options import Options
from hubauth.reading.tabular.choose_columns import ASK
from hubauth.reading.tabular.parse_weights import is_number
from hubauth.reading.tabular.titles_and_header import Layout
from hubauth.values.edges import Edges
from hubauth.values.errors import Advice, HubauthWarning, InputError

SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
HEADING = re.compile(
    r"(?i)(node|vertex|id|name|user|col|column|parent|child|source|target|from|to|head|tail)"
    r"([ _.].*|[\dab])?"
)
TOTAL = re.compile(r"(?i)((grand|sub)\W?)?(totals?|sum|count|average|mean)( \w+)?:?")
MISSING = {"NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "\\N", "-", "?"}
FEW_ALONE = 0.25  # Where more of the edges than this touch no other, one more is no surprise.


def check_margins(layout: Layout, columns: list[np.ndarray]) -> None:
    """A column that was passed over for being empty at the top must be empty all the way down."""
    for place in set(range(layout.width)).difference(layout.filled()):
        if not layout.header and place < max(layout.filled()[:2]) and any(columns[place]):
            row = layout.body.row(int(np.argmax(columns[place] != "")))
            raise InputError(f"{row} fills a column that is empty above it.", ASK)


def check_no_second_header(layout: Layout, edges: Edges, source: int, target: int) -> None:
    """Files that were joined end to end repeat their header."""
    headings = [layout.header[source], layout.header[target]] if layout.header else []
    if not any(map(is_number, headings)) and edges.labels.isin(headings).sum() == 2:
        start, end = edges.labels.get_indexer(headings)
        if (again := np.flatnonzero((edges.sources == start) & (edges.targets == end))).size:
            raise InputError(
                f"{layout.body.row(again[0])} repeats the header.",
                Advice("Drop that line, or, if both are edges, set {header:False}."),
            )


def doubts(layout: Layout, edges: Edges, options: Options) -> list[str | Warning | None]:
    """The warning of each sign that shows."""
    if not isinstance(edges.labels[0], str):
        return [_comment_may_be_an_edge(layout)]
    return [
        _first_row_may_be_a_header(layout, edges) if options.header is None else None,
        _last_row_may_be_a_total(edges),
        _comment_may_be_an_edge(layout),
        _label_marks_a_gap(layout, edges) or _labels_differ_only_in_spelling(edges),
    ]


def _first_row_may_be_a_header(layout: Layout, edges: Edges) -> Warning | None:
    """Two words that never come again, where few other edges stand alone, may be headings."""
    words = edges.ends(0)
    if layout.header or not all(re.fullmatch(r"[^\W\d][\w .()-]+", word) for word in words):
        return None
    once = np.bincount(np.concatenate([edges.sources, edges.targets])) == 1
    alone = once[edges.sources] & once[edges.targets]
    stands_out = len(alone) > 2 and alone[1:].mean() <= FEW_ALONE
    if not (alone[0] and len(alone) > 1 and (stands_out or any(map(HEADING.fullmatch, words)))):
        return None
    return HubauthWarning(
        f"{layout.sample[0]} was read as an edge, but its labels never come again.",
        Advice("If it is a header, set {header:True}; if not, {header:False}."),
    )


def _last_row_may_be_a_total(edges: Edges) -> str | None:
    """A last row that starts with a new word may be a footer: "Total", or any among numbers."""
    last, m = edges.ends(-1), len(edges.sources)
    if m == 1 or last[0] in MISSING or is_number(last[0]):
        return None
    others = (label for label in edges.labels if label not in last)
    among_numbers = m > 2 and len(edges.labels) > 2 and all(map(is_number, others))
    if not (TOTAL.fullmatch(last[0]) or among_numbers) or len(edges.at(edges.sources[-1])) > 1:
        return None
    return (
        f"The last row was read as the edge {last[0]!r} → {last[1]!r}. If it is a total or a "
        "footnote, drop it, or start it with '# '."
    )


def _comment_may_be_an_edge(layout: Layout) -> str | None:
    """A label such as #python, at the start of a line, makes the line a comment."""
    for line, text in layout.comments.items():
        starts_a_word = text[:1].isalnum() and line > layout.header_line
        if starts_a_word and len(layout.body.cells(text)) == layout.width:
            return (
                f"Line {line} starts with # or %, so it was skipped as a comment. If it is an "
                "edge, put its first label in double quotes; if not, put a space after the mark."
            )
    return None


def _label_marks_a_gap(layout: Layout, edges: Edges) -> str | None:
    """A spreadsheet's error, the rule under a Markdown header, or NA among numbers."""
    texts = edges.labels.tolist()
    suspects = SPREADSHEET_ERRORS | {text for text in texts[:2] if re.fullmatch(":?---+:?", text)}
    if all(t in MISSING or is_number(t) for t in texts) and any(map(INTEGER.fullmatch, texts)):
        suspects = MISSING  # Among words, NA may well be North America.
    if found := sorted(suspects.intersection(texts)):
        row = layout.body.row(edges.at(texts.index(found[0]))[0])
        return f"{row} has {found[0]}, which became a node. If it should not, drop the line."
    return None


def _labels_differ_only_in_spelling(edges: Edges) -> str | None:
    """Such as 2 and 2.0, or an accent that is one character in one and two in the other."""
    texts = edges.labels.tolist()
    plain = {
        unicodedata.normalize("NFKC", text): text
        for text in texts
        if not unicodedata.is_normalized("NFKC", text)
    }
    plain |= {text[:-2]: text for text in texts if text[-2:] == ".0" and text[:-2].isdecimal()}
    if twins := sorted(plain.keys() & texts):
        pair = f"{twins[0]!a} and {plain[twins[0]]!a}"
        return f"The labels {pair} became two nodes. If they are one, spell them alike."
    return None
