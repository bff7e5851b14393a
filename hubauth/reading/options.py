"""The keyword arguments of `read`, checked once and handed to every reader."""

from dataclasses import dataclass
from numbers import Integral
from typing import Any

from hubauth.values.errors import Advice, InputError, require_choice

_TABLE = {"header", "skip", "separator", "decimal", "sheet", "encoding", "two_mode"}

#: Each format, and the options that mean something for it besides `undirected` and `weight=False`.
FORMATS = {
    "edges": _TABLE | {"source", "target", "weight"},
    "matrix": _TABLE,
    "mtx": {"encoding", "two_mode"},
    "mat": {"variable", "two_mode"},
    "npz": {"two_mode"},
    "gml": {"encoding", "weight"},
    "graphml": {"encoding", "weight"},
    "gexf": {"encoding", "weight"},
    "pajek": {"encoding", "two_mode", "variable"},
    "adj_list": {"encoding", "two_mode"},
}


@dataclass(frozen=True)
class Options:
    """What the caller has settled. None leaves a matter for the file to settle."""

    source: str | int | None = None
    target: str | int | None = None
    weight: str | int | None = None
    header: bool | None = None
    skip: int | None = None
    separator: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | int | None = None
    variable: str | None = None
    format: str | None = None
    two_mode: bool | None = None
    undirected: bool | None = None

    def __post_init__(self) -> None:
        for name in ("source", "target", "weight", "sheet"):
            value = getattr(self, name)
            fits = isinstance(value, str) or _whole(value) or (name == "weight" and value is False)
            self._require(name, fits, "a name, or a number from 0")
        for name in ("header", "two_mode", "undirected"):
            self._require(name, isinstance(getattr(self, name), bool), "True or False")
        self._require("skip", _whole(self.skip), "a number of lines")
        mark = self.separator
        fits = isinstance(mark, str) and len(mark) == 1 and mark not in '"\r\n'
        self._require("separator", fits, "one character, such as ';', '\\t' or ' '")
        self._require("decimal", self.decimal in (".", ","), "'.' or ','")
        for name in ("encoding", "variable"):
            self._require(name, isinstance(getattr(self, name), str), "a name")
        if self.format is not None:
            require_choice("format", self.format, FORMATS)

    def _require(self, name: str, fits: bool, expected: str) -> None:
        if not fits and (value := getattr(self, name)) is not None:
            raise InputError(f"{name} must be {expected}, not {value!r}.")

    def check_for(self, format: str) -> None:
        """Refuse an option that this format would ignore."""
        allowed = FORMATS[format] | {"format", "undirected"}
        allowed |= {name for name in ("weight", "two_mode") if getattr(self, name) is False}
        for name, value in vars(self).items():
            if value is not None and name not in allowed:
                fault = f"does not apply to the format {format!r}. Leave it out."
                raise InputError(Advice(f"{{{name}}}"), fault)


def _whole(value: Any) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= 0
