"""Delimited text as rows of cells.

`Rows.__iter__` defines what a file says, and knows the line of every row. `Rows.body` first lets
pandas try, which is several times faster, and keeps its answer only if nothing in it is in doubt.
"""

import csv
import io
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from hubauth.reading.bulk import parse_columns
from hubauth.reading.contents import line_at
from hubauth.values.columns import names_both_ends
from hubauth.values.errors import InputError
from hubauth.values.progress import progress

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
SAMPLE = 200  # How many rows decide the separator and the layout.
_END = "\0"  # A last line that no text holds. An open quotation swallows it, and so shows up.


class Row(NamedTuple):
    """A row's line in the file, counted from 1, and its cells with no spaces around them."""

    line: int
    cells: list[str]

    def __str__(self) -> str:
        shown = ", ".join(repr(cell[:40]) for cell in self.cells[:8])
        return f"Line {self.line} ({shown}{', …' if len(self.cells) > 8 else ''})"


class Rows:
    """The rows of UTF-8 text, without its comments, its empty rows and the first `skip` lines."""

    def __init__(self, data: bytes, separator: str | None = None, skip: int = 0) -> None:
        self.first_line = skip + 1
        self.comments: dict[int, str] = {}
        self.data = self._blank_comments(data)
        if hint := re.match(rb'"?sep=(.)"?[,;\t]*\r?\n', data):  # Excel's way to name a separator.
            separator, self.first_line = separator or hint[1].decode(), max(self.first_line, 2)
        self.separator = separator or self._find_separator()

    def __iter__(self) -> Iterator[Row]:
        return self._split(self.separator)

    def cells(self, text: str) -> list[str]:
        """Split one line as the rows are split."""
        rows = Rows(text.encode(), self.separator)
        with suppress(InputError, StopIteration):
            return next(iter(rows)).cells
        return []

    def stream(self) -> io.BytesIO:
        """The text, open at the start of `first_line`."""
        stream = io.BytesIO(self.data)
        for _ in islice(stream, min(self.first_line - 1, len(self.data))):
            pass
        return stream

    def row(self, index: int) -> Row:
        """The row at this place, found slowly: for messages."""
        return next(islice(self, int(index), None))

    def body(
        self, width: int, integers: Collection[int] = (), numbers: Collection[int] = ()
    ) -> list[np.ndarray]:
        """Every column, having checked that each row has `width` cells.

        Cells are text, maybe with spaces around it. The columns `integers` and `numbers` come
        already converted if that is quick and loses nothing.
        """
        if not self.separator.isascii():
            return self._carefully(width)
        text = self.data, self.stream().tell(), self.separator, width
        columns = None
        if integers and self.separator in SEPARATORS:
            columns = parse_columns(*text, integers, numbers)
        if columns is None and numbers:
            columns = parse_columns(*text, (), numbers)
        return columns or parse_columns(*text, (), ()) or self._carefully(width)

    def _blank_comments(self, data: bytes) -> bytes:
        last = max(data.rfind(b"#"), data.rfind(b"%"))
        if last < 0:
            return data
        end = data.find(b"\n", last) + 1 or len(data)  # Most files have comments only at the top.
        top, line, counted = b"\n" + data[:end], 0, 0

        def blank(comment: re.Match[bytes]) -> bytes:
            nonlocal line, counted
            line += top.count(b"\n", counted, comment.end())
            counted = comment.end()
            if line >= self.first_line:
                self.comments[line] = comment[1].decode()
            return b"\n"

        return re.sub(rb"\n *[#%]+([^\r\n]*)", blank, top)[1:] + memoryview(data)[end:]

    def _split(self, separator: str) -> Iterator[Row]:
        lines: Iterator[str] = map(bytes.decode, self.stream())
        if separator == " ":
            lines = (line.replace("\t", " ").strip(" \r\n") + "\n" for line in lines)
        reader = csv.reader(chain(lines, [_END]), delimiter=separator, skipinitialspace=True)
        line = self.first_line
        with suppress(csv.Error):  # It is raised for a cell of more than 131,072 characters.
            for cells in reader:
                if cells and cells[-1].endswith(_END):
                    if cells == [_END]:
                        return
                    break
                if any(cells := [cell.strip() for cell in cells]):
                    yield Row(line, cells)
                line = self.first_line + reader.line_num
        raise InputError(f'Line {line} opens a quotation (") that does not end, or is too long.')

    def _find_separator(self) -> str:
        """The separator that reveals a header, or else the one that splits most rows."""
        samples: dict[str, list[Row]] = {separator: [] for separator in SEPARATORS}
        for separator, sample in samples.items():
            with suppress(InputError):
                sample.extend(islice(self._split(separator), SAMPLE))

        def merit(separator: str) -> tuple[bool, float]:
            sample = samples[separator]
            share = sum(len(row.cells) > 1 for row in sample) / max(len(sample), 1)
            headers = [row.cells for row in sample[:20] if names_both_ends(row.cells)]
            if separator != " ":
                return bool(headers), share
            # Labels and titles often hold spaces, so spaces must do much better than other marks.
            return any(len(cells) == len(sample[-1].cells) for cells in headers), share / 2

        best, spaced = max(SEPARATORS, key=merit), samples[" "]
        widths = {mark: {len(row.cells) for row in samples[mark]} for mark in "\t "}
        if best == "\t" and len(widths["\t"]) > len(widths[" "]) == 1:  # Tabs and spaces, mixed.
            return " "
        if best == "," and spaced and all(map(_ends_in_decimal_comma, spaced)):
            raise InputError(
                f"{spaced[0]} splits at its spaces or at its comma. "
                "Say which, with separator=' ' or separator=','."
            )
        return best

    def _carefully(self, width: int) -> list[np.ndarray]:
        cells: list[str] = []
        seen: dict[str, str] = {}  # One copy of each distinct cell, to save memory.
        with progress(line_at(self.data, len(self.data)), "Reading", "line") as bar:
            for row in self:
                if len(row.cells) < width or any(row.cells[width:]):
                    raise InputError(
                        f"{row} has {len(row.cells)} cell{'s' * (len(row.cells) > 1)} where "
                        f"{width} were expected, split at {self.describe()}. Mend that line, or "
                        "set separator=, or pass over a title with skip=."
                    )
                cells += [seen.setdefault(cell, cell) for cell in row.cells[:width]]
                if row.line > bar.n + 50_000:
                    bar.update(row.line - bar.n)
        return list(np.array(cells, dtype=object).reshape(-1, width).T)

    def describe(self) -> str:
        """The separator, in words."""
        return SEPARATORS.get(self.separator, repr(self.separator))


def _ends_in_decimal_comma(row: Row) -> bool:
    return bool(re.fullmatch(r"[^,]+\n[^,]+\n\d+(,\d+)?", "\n".join(row.cells)))
