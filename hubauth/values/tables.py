"""Tables in which users' text stays text, in a notebook and in a spreadsheet."""

import html
import re
import sys
from os import PathLike
from typing import Any

import pandas as pd

from hubauth.values.errors import InputError

_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@]")


def as_text(markup: str) -> str:
    """Wrap HTML so that MathJax leaves the dollar signs in it alone."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{markup}</div>'


def as_lines(sections: list[tuple[str, pd.DataFrame]]) -> str:
    """Captioned tables as plain text."""
    return "\n\n".join(f"{caption}\n{rows.to_string()}" for caption, rows in sections)


def _printable(text: str) -> str:
    """Text with escapes for any characters that the console lacks, as an old Windows one may."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)


def _defuse(cell: Any) -> Any:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _defuse_labels(index: pd.Index) -> pd.Index:
    """Level by level, as `rename` fails on a level that holds both tuples and text."""
    if index.nlevels > 1:
        levels = map(index.get_level_values, range(index.nlevels))
        return pd.MultiIndex.from_arrays([_defuse_labels(level) for level in levels])
    return pd.Index([_defuse(label) for label in index], name=index.name, tupleize_cols=False)


class Table(pd.DataFrame):
    """A DataFrame whose labels are never typeset as formulas or run by a spreadsheet."""

    @property
    def _constructor(self) -> type["Table"]:
        return Table

    def __str__(self) -> str:
        return _printable(repr(self))

    def _repr_html_(self) -> str:
        with pd.option_context("display.max_colwidth", 80):
            return as_text(super()._repr_html_())

    def to_csv(self, path_or_buf: Any = None, **options: Any) -> Any:
        """As in pandas, with an apostrophe before text that starts with = + - or @."""
        if str(path_or_buf).lower().endswith((".xlsx", ".xls", ".ods")):
            raise InputError(f"{path_or_buf} would hold CSV. End its name in .csv.")
        options.setdefault("encoding", "utf-8-sig")  # Excel needs the mark to see UTF-8.
        return self._defused().to_csv(path_or_buf, **options)

    def to_excel(self, excel_writer: Any, **options: Any) -> None:
        """As in pandas, with the same apostrophes as `to_csv`."""
        self._defused().to_excel(excel_writer, **options)

    def _defused(self) -> pd.DataFrame:
        safe = pd.DataFrame(self).set_axis(_defuse_labels(self.index)).rename(columns=_defuse)
        for place, dtype in enumerate(safe.dtypes):
            if not pd.api.types.is_numeric_dtype(dtype):
                cells = [_defuse(cell) for cell in safe.iloc[:, place]]
                safe.isetitem(place, pd.Series(cells, index=safe.index, dtype=object))
        return safe


def both_roles(hubs: pd.DataFrame, authorities: pd.DataFrame) -> Table:
    """Two lists of nodes as one table, indexed by role and label, with one column of scores."""
    lists = {"hub": hubs, "authority": authorities}
    for role, rows in lists.items():
        lists[role] = rows.rename(columns={role: "score", f"log_{role}": "log_score"})
    return Table(pd.concat(lists, names=["role", "node"]))


class Result:
    """What every ranking's result can do: show itself, and be saved."""

    def table(self) -> Table:
        """The whole result as one DataFrame."""
        raise NotImplementedError

    def _sections(self) -> list[tuple[str, pd.DataFrame]]:
        """The captioned tables to show."""
        raise NotImplementedError

    def to_csv(self, path: str | PathLike[str]) -> None:
        """Save `table()` as a CSV file that opens safely in a spreadsheet."""
        self.table().to_csv(path)

    def __repr__(self) -> str:
        return as_lines(self._sections())

    def __str__(self) -> str:
        return _printable(repr(self))

    def _repr_html_(self) -> str:
        parts = "".join(
            '<div style="display:inline-block;vertical-align:top;white-space:nowrap;'
            'margin-right:2em">'
            f"<b>{html.escape(caption)}</b>{rows.to_html(border=0)}</div>"
            for caption, rows in self._sections()
        )
        return as_text(parts)
