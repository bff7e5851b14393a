"""Signs that an edge list, though it can be read, does not say what its author meant."""

import re
import unicodedata

import numpy as np

from hubauth.reading.cells import INTEGER, Ends, is_number
from hubauth.reading.layout import Layout
from hubauth.reading.options import Options
from hubauth.reading.rows import Rows
from hubauth.values.errors import InputError

ASK = "Name or number them (from 0) with source=, target= and weight=, or weight=False for none."
SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
HEADING = re.compile(
    r"(?i)(node|vertex|id|name|user|col|column|parent|child|source|target|from|to|head|tail)"
    r"([ _.].*|[\dab])?"
)
TOTAL = re.compile(r"(?i)((grand|sub)\W?)?(totals?|sum|count|average|mean)( \w+)?:?")
MISSING = {"NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "\\N", "-", "?"}


def check_margins(rows: Rows, layout: Layout, columns: list[np.ndarray]) -> None:
    """A column that was passed over for being empty at the top must be empty all the way down."""
    for place in set(range(layout.width)).difference(layout.filled()):
        if not layout.header and place < max(layout.filled()[:2]) and any(columns[place]):
            row = rows.row(int(np.argmax(columns[place] != "")))
            raise InputError(f"{row} fills a column that is empty above it. {ASK}")


def check_no_second_header(
    rows: Rows, layout: Layout, ends: Ends, source: int, target: int
) -> None:
    if layout.header and ends.labels.dtype.kind != "i":
        headings = [layout.header[source], layout.header[target]]
        if not any(map(is_number, headings)) and ends.labels.isin(headings).sum() == 2:
            start, end = ends.labels.get_indexer(headings)
            again = np.flatnonzero((ends.sources == start) & (ends.targets == end))
            if again.size:
                raise InputError(
                    f"{rows.row(again[0])} repeats the header. Drop that line, or, if both are "
                    "edges, set header=False."
                )


def doubts_about_first_row(layout: Layout, options: Options, ends: Ends) -> list[str]:
    """Two words that never come again, where few other edges stand alone, may be headings."""
    words = [str(label) for label in ends.of(0)]
    wordy = all(re.fullmatch(r"[^\W\d][\w .()-]+", word) for word in words)
    if layout.header or options.header is not None or not wordy:
        return []
    once = np.bincount(np.concatenate([ends.sources, ends.targets])) == 1
    alone = once[ends.sources] & once[ends.targets]
    stands_out = len(alone) > 2 and alone[1:].mean() <= 0.25
    if not (alone[0] and len(alone) > 1 and (stands_out or any(map(HEADING.fullmatch, words)))):
        return []
    return [
        f"{layout.sample[0]} was read as an edge, but its labels never come again. "
        "If it is a header, set header=True; if not, header=False."
    ]


def doubts_about_last_row(ends: Ends) -> list[str]:
    """A last row that starts with a new word may be a footer: "Total", or any among numbers."""
    last = ends.of(-1)
    word, m = last[0], len(ends.sources)
    if m == 1 or not isinstance(word, str) or word in MISSING or is_number(word):
        return []
    others = (label for label in ends.labels if label not in last)
    odd = TOTAL.fullmatch(word) or (m > 2 and len(ends.labels) > 2 and all(map(is_number, others)))
    if not odd or len(ends.at(ends.sources[-1])) > 1:
        return []
    return [
        f"The last row was read as the edge {word!r} → {last[1]!r}. If it is a total or a "
        "footnote, drop it, or start it with '# '."
    ]


def doubts_about_comments(rows: Rows, layout: Layout) -> list[str]:
    """A label such as #python, at the start of a line, makes the line a comment."""
    for line, text in rows.comments.items():
        if (
            text[:1].isalnum()
            and line > layout.header_line
            and len(rows.cells(text)) == layout.width
        ):
            return [
                f"Line {line} starts with # or %, so it was skipped as a comment. If it is an "
                "edge, put its first label in double quotes; if not, put a space after the mark."
            ]
    return []


def doubts_about_labels(rows: Rows, ends: Ends) -> list[str]:
    """Labels stay as typed, even one that marks a missing value or spells another differently."""
    if not isinstance(ends.labels[0], str):
        return []
    texts = ends.labels.tolist()
    rules = {text for text in texts[:2] if re.fullmatch(":?---+:?", text)}  # Under a header.
    suspects = SPREADSHEET_ERRORS | rules
    if any(map(INTEGER.fullmatch, texts)) and all(t in MISSING or is_number(t) for t in texts):
        suspects = MISSING  # Among words, NA may well be North America.
    if found := sorted(suspects.intersection(texts)):
        row = rows.row(ends.at(texts.index(found[0]))[0])
        return [f"{row} has {found[0]}, which became a node. If it should not, drop the line."]
    plain = {
        unicodedata.normalize("NFKC", text): text
        for text in texts
        if not unicodedata.is_normalized("NFKC", text)
    }
    plain |= {text[:-2]: text for text in texts if text[-2:] == ".0" and text[:-2].isdecimal()}
    if twins := sorted(plain.keys() & texts):
        pair = f"{twins[0]!a} and {plain[twins[0]]!a}"
        return [f"The labels {pair} became two nodes. If they are one, spell them alike."]
    return []
