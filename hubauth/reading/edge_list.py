"""A table with a row for each edge."""

import re

import numpy as np
import pandas as pd

from hubauth.reading.cells import INTEGER, is_number, number_nodes, parse_weights, takes_points
from hubauth.reading.doubts import (
    ASK,
    check_margins,
    check_no_second_header,
    doubts_about_comments,
    doubts_about_first_row,
    doubts_about_labels,
    doubts_about_last_row,
)
from hubauth.reading.layout import Layout
from hubauth.reading.options import Options
from hubauth.reading.rows import Rows
from hubauth.values.columns import columns_headed, end_columns
from hubauth.values.digraph import Digraph, from_positions
from hubauth.values.errors import InputError, warn

# A year, a date such as 20240131, or a Unix time.
TIME = re.compile(r"(19|20)\d\d([01]\d[0-3]\d)?|[1-9]\d{8,18}(\.\d*)?|\d\.\d+[eE]\+?(0?[89]|1\d)")


def read_edge_list(rows: Rows, layout: Layout, options: Options) -> Digraph:
    """Choose the columns, read them, and say what was done."""
    source, target = _choose_ends(layout, options)
    weight, doubts = _choose_weight(layout, options, source, target)
    roles = {"source": source, "target": target, "weight": weight}
    used = {role: place for role, place in roles.items() if place is not None}
    if len(set(used.values())) < len(used):
        raise InputError(f"The source, target and weight must be different columns. {ASK}")

    integers = all(map(INTEGER.fullmatch, layout.column(source) + layout.column(target)))
    points = takes_points(options.decimal, rows.separator)
    columns = rows.body(
        layout.width,
        integers=[source, target] if integers else [],
        numbers=[weight] if weight is not None and points else [],
    )
    ends = number_nodes(columns[source], columns[target], rows.row)
    weights = None
    if weight is not None:
        weights = parse_weights(columns[weight], options.decimal, rows.separator, rows.row)
    if options.source is None:
        check_margins(rows, layout, columns)
    check_no_second_header(rows, layout, ends, source, target)
    doubts += doubts_about_first_row(layout, options, ends) + doubts_about_last_row(ends)
    doubts += doubts_about_comments(rows, layout) + doubts_about_labels(rows, ends)

    notes = {"columns": ", ".join(f"{role} = {_name(layout, k)}" for role, k in used.items())}
    if unused := [place for place in layout.filled() if place not in used.values()]:
        notes["columns not used"] = ", ".join(_name(layout, place) for place in unused)
    notes["first edge"] = "{} → {}, on line {}".format(*ends.of(0), layout.sample[0].line)
    starts, stops, labels = ends
    if (both_ways := _undirected(layout, columns, unused)).any():
        notes["undirected edges"] = f"{both_ways.sum():,}; each became an edge each way"
        both_ways &= starts != stops
        starts, stops = np.append(starts, stops[both_ways]), np.append(stops, starts[both_ways])
        weights = None if weights is None else np.concatenate([weights, weights[both_ways]])
    del columns  # For a large file, these cells are most of the memory in use.
    for doubt in doubts:
        warn(doubt)
    return from_positions(starts, stops, weights, labels, notes=notes)


def _name(layout: Layout, place: int) -> str:
    heading = layout.header[place] if layout.header else ""
    return repr(heading) if heading else f"column {place}"


def _first_row(layout: Layout) -> str:
    return ", ".join(repr(cell[:40]) for cell in (layout.header or layout.sample[0].cells)[:20])


def _find(layout: Layout, role: str, wanted: str | int) -> int:
    """The place of the column that the caller gave as `role`."""
    if not isinstance(wanted, str):
        if wanted < layout.width:
            return int(wanted)
        if str(wanted) not in layout.header:
            raise InputError(f"{role}={wanted}, but the columns are 0 to {layout.width - 1}.")
        wanted = str(wanted)  # A heading such as 2024.
    for fold in (str, str.casefold):
        places = [k for k, word in enumerate(layout.header) if fold(word) == fold(wanted.strip())]
        if len(places) == 1:
            return places[0]
    raise InputError(
        f"{role}={wanted!r}, but {'several columns have' if places else 'no column has'} that "
        f"heading. The first row is {_first_row(layout)}. Give a heading, or a number from 0."
    )


def _data_columns(layout: Layout) -> list[int]:
    """The columns, less margins and the unheaded row numbers of pandas and R."""
    places = layout.filled()
    numbered = layout.header and re.fullmatch(r"|Unnamed: 0", layout.header[places[0]])
    return places[1:] if numbered and len(places) > 2 else places


def _choose_ends(layout: Layout, options: Options) -> tuple[int, int]:
    sources, targets = end_columns(layout.header)
    if options.source is not None:
        sources = [_find(layout, "source", options.source)]
    if options.target is not None:
        targets = [_find(layout, "target", options.target)]
    if len(sources) == len(targets) == 1 and (sources != targets or options.source is not None):
        return sources[0], targets[0]

    places = _data_columns(layout)
    if len(places) < 2:
        raise InputError(
            f"{layout.sample[0]} has one cell, and an edge needs a source and a target. "
            "If something else parts them, name it with separator=."
        )
    if options.weight is not None and options.weight is not False:
        weights = [_find(layout, "weight", options.weight)]
    else:
        weights = columns_headed("weight", layout.header)
    places = [place for place in places if place not in weights]
    if len(places) == 3 and not (weights or sources or targets):
        third_is_settled = options.weight is False or not layout.header
        places = places[:2] if third_is_settled else places
    consistent = max(len(sources), len(targets)) <= 1 and {*sources, *targets} <= {*places}
    if len(places) == 2 and consistent:
        first, second = places
        return (second, first) if sources == [second] or targets == [first] else (first, second)
    raise InputError(f"Cannot tell which of the columns {_first_row(layout)} hold the edges. {ASK}")


def _choose_weight(
    layout: Layout, options: Options, source: int, target: int
) -> tuple[int | None, list[str]]:
    """The column of weights, if any, and warnings to give if the file is read."""
    if options.weight is not None:
        return None if options.weight is False else _find(layout, "weight", options.weight), []
    headed = [k for k in columns_headed("weight", layout.header) if k not in (source, target)]
    if len(headed) > 1:
        raise InputError(f"Several columns are headed as weights. {ASK}")
    others = [place for place in _data_columns(layout) if place not in (source, target)]
    if headed or not others or (options.source is not None and options.target is not None):
        return headed[0] if headed else None, []
    if not layout.header:
        cells = layout.column(others[0])
        if len(others) > 1 or not is_number(cells[0]) or all(map(TIME.fullmatch, cells)):
            raise InputError(
                f"{layout.sample[0]} has more than two columns and no header, and the rest do not "
                f"look like weights. {ASK}"
            )
        return others[0], [
            f"Column {others[0]} has no heading, and was read as weights. Confirm that with "
            f"weight={others[0]}, or set weight=False, or choose with source= and target=."
        ]
    for place in others:
        heading, cells = layout.header[place], [cell for cell in layout.column(place) if cell]
        if heading.lower() != "id" and cells and all(map(is_number, cells)):
            return None, [
                f"The numbers in {_name(layout, place)} were not read as weights. Use them with "
                f"weight={heading or place!r}, or confirm with weight=False (or with source= "
                "and target=)."
            ]
    return None, []


def _undirected(layout: Layout, columns: list[np.ndarray], unused: list[int]) -> np.ndarray:
    """Which rows Gephi's Type column calls undirected."""
    for place in unused:
        if layout.header and layout.header[place].lower() == "type":
            codes, kinds = pd.factorize(columns[place])
            both_ways = [kind.strip().lower() in ("undirected", "mutual") for kind in kinds]
            return np.array(both_ways)[codes]
    return np.zeros(0, dtype=bool)
