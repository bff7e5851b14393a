"""Where a table's title, header and body are, judged from its first rows."""

from collections import Counter
from dataclasses import dataclass
from itertools import islice

from hubauth.reading.cells import is_number
from hubauth.reading.options import Options
from hubauth.reading.rows import SAMPLE, Row, Rows
from hubauth.values.columns import names_both_ends
from hubauth.values.errors import InputError

MAX_TITLE_ROWS = 20


@dataclass
class Layout:
    """The top of a table. `header` is as wide as the table, or empty if there is none."""

    titles: list[Row]
    header: list[str]
    header_line: int
    sample: list[Row]  # The first rows of the body.
    width: int

    def column(self, place: int) -> list[str]:
        """The cells of one column in the sample."""
        return [row.cells[place] for row in self.sample if place < len(row.cells)]

    def filled(self) -> list[int]:
        """The columns that are not mere margins."""
        headings = self.header or [""] * self.width
        return [place for place, word in enumerate(headings) if word or any(self.column(place))]

    def notes(self) -> dict[str, str]:
        """What was understood, to show with the graph."""
        notes = {"header": f"line {self.header_line}" if self.header else "none"}
        if self.titles:
            notes["title lines skipped"] = ", ".join(str(row.line) for row in self.titles)
        return notes


def find_layout(rows: Rows, options: Options) -> Layout:
    """Find the header, if there is one, and move `rows` on to the start of the body."""
    sample = list(islice(rows, SAMPLE))
    if not sample:
        raise InputError("The file has no edges: it is empty, but for comments or skipped lines.")
    start = _named_header(sample, options, rows.separator == " ")
    headed = start is not None
    if start is None:
        start = 0 if options.skip is not None else _count_titles(sample, options)
        headed = _is_header(sample[start:]) if options.header is None else options.header
    titles, body = sample[:start], sample[start + headed :]
    if not body:
        raise InputError(f"{sample[start]} is a header, and no edges follow. Or set header=False.")
    rows.first_line = body[0].line
    width = _usual_width(body)
    head = sample[start] if headed else _commented_header(rows, body[0], width, options)
    header = list(head.cells) if head else []
    if head and len(header) == width - 1 and _has_row_names(rows, header, body):
        header.insert(0, "")
    if head:
        width = _extent(header) if len(header) < width else max(width, _extent(header))
        header = (header + [""] * width)[:width]
    return Layout(titles, header, head.line if head else 0, body, width)


def labels_match(top: list[str], body: list[Row]) -> bool:
    """Whether the rows start with the labels that head the columns, as in a matrix."""
    top = top[: _extent(top)]
    margin = min(_margin(row.cells) for row in body)
    side = [row.cells[margin] for row in body]
    corner, labels = top[margin : margin + 1], top[margin + 1 :]
    if corner == [""]:
        return len(set(side)) == len(side) and set(side) <= set(labels)
    return len(side) > 1 and labels[: len(side)] == side and not is_number(top[margin])


def _named_header(sample: list[Row], options: Options, spaced: bool) -> int | None:
    """The place of the first row that holds the headings asked for, or the usual ones."""
    if options.header is False:
        return None
    asked = [options.source, options.target, options.weight]
    names = {name.strip().casefold() for name in asked if isinstance(name, str)}
    for place, row in enumerate(sample[: 1 if options.skip is not None else MAX_TITLE_ROWS]):
        if _count(row) > len(sample[-1].cells) + 1 and spaced:
            continue  # Far wider than the table: a title such as "Links from A to B".
        if names_both_ends(row.cells) or (names and names <= {c.casefold() for c in row.cells}):
            above = sample[:place]
            alike = all(_count(other) == _count(row) for other in above)
            if above and alike and (above[-1].line + 1 == row.line or place > 3):
                raise InputError(
                    f"{row} looks like a header, but the lines above it look like edges. "
                    f"Pass over them with skip={row.line - 1}, or set header=False."
                )
            return place
    return None


def _count_titles(sample: list[Row], options: Options) -> int:
    """Titles are the odd rows at the top, when an empty row or a header comes after them."""
    usual = Counter(map(_count, reversed(sample))).most_common(1)[0][0]
    for place, row in enumerate(sample[: min(MAX_TITLE_ROWS, len(sample) - 1)]):
        numbers = all(is_number(cell) for cell in row.cells if cell)
        if _count(row) == usual or numbers or (place and _is_header(sample[place:])):
            break
        rest = sample[place + 1 :]
        if _count(row) > 1 and _is_header(sample[place:]):
            break
        after_gap = rest[0].line > row.line + 1 and _count(rest[0]) >= usual - 1 and usual > 1
        if after_gap or (_count(rest[0]) > 1 and (options.header or _is_header(rest))):
            return place + 1
    return 0


def _is_header(sample: list[Row]) -> bool:
    """Whether the first row differs from the rest in a way that no edge would."""
    top, body = sample[0].cells, sample[1:]
    if not body or _count(sample[0]) < 2:
        return False
    width = _usual_width(body)
    if labels_match(top, body) or (len(top) == width - 1 and labels_match(["", *top], body)):
        return True
    if len(top) == width - 1 and not any(map(is_number, top)):
        top = ["", *top]
    if _extent(top) != width:
        return False
    columns = [[row.cells[k] for row in body if k < len(row.cells)] for k in range(width)]
    numeric = [all(map(is_number, column)) for column in columns]
    if not top[0] and width > 2 and all(top[1:]) and all(columns[0]):  # Row names.
        return True
    if top == [str(k) for k in range(width)]:  # The column numbers of pandas.
        return len(body) > 1 and not any(map(is_number, columns[0] + columns[1]))
    words = {cell for cell in top if cell}
    if any(map(is_number, words)) or any(words.intersection(row.cells) for row in body):
        return False
    return any(number and word for number, word in zip(numeric, top, strict=False))


def _commented_header(rows: Rows, first: Row, width: int, options: Options) -> Row | None:
    """A header written as a comment, as SNAP and numpy.savetxt do."""
    asked = {name for name in (options.source, options.target) if isinstance(name, str)}
    for line in sorted((line for line in rows.comments if line < first.line), reverse=True):
        cells = rows.cells(rows.comments[line])
        telling = names_both_ends(cells) or (asked and asked <= set(cells))
        if options.header is None and len(cells) == width and telling:
            return Row(line, cells)
    return None


def _has_row_names(rows: Rows, header: list[str], body: list[Row]) -> bool:
    """R's write.table starts each row with its name, in quotes, and gives those no heading."""
    names = [row.cells[0] for row in body]
    counting = all(map(str.isdecimal, names)) and len(set(names)) == len(names)
    quoted = rows.stream().read(1) == b'"'
    return (counting and quoted) or labels_match(["", *header], body)


def _usual_width(body: list[Row]) -> int:
    """The commonest width, not counting columns on the right that are empty throughout."""
    usual = Counter(len(row.cells) for row in body if len(row.cells) > 1).most_common(1)
    widest = max(_extent(row.cells) for row in body)
    return min(usual[0][0], widest) if usual else 1


def _count(row: Row) -> int:
    return sum(map(bool, row.cells))


def _extent(cells: list[str]) -> int:
    return len(cells) - _margin(cells[::-1])


def _margin(cells: list[str]) -> int:
    return next((place for place, cell in enumerate(cells) if cell), len(cells))
