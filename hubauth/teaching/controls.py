"""Controls for explorers, with labels that are never cut short."""

import io
import math
from collections.abc import Iterable, Mapping
from typing import Any

import ipywidgets as widgets
import numpy as np
import traitlets

from hubauth.values.digraph import Digraph


def _labelled(label: str, room: int) -> dict[str, Any]:
    return {
        "description": label,
        "style": {"description_width": "initial"},
        "layout": {
            "width": f"calc({0.62 * len(label):.1f}em + {room}px)",
            "margin": "2px 20px 2px 0",
        },
    }


def slider(
    label: str, low: float, high: float, value: float | None = None, step: float = 1
) -> widgets.Widget:
    """A slider, over whole numbers unless `step` is a fraction. It starts at `value` or `low`."""
    kind = widgets.IntSlider if isinstance(step, int) else widgets.FloatSlider
    start = low if value is None else value
    return kind(start, min=low, max=high, step=step, **_labelled(label, 260))


def log_slider(label: str, low: float, high: float, value: float) -> widgets.Widget:
    """A slider with twenty stops to each factor of ten."""
    ends = {"min": math.log10(low), "max": math.log10(high)}
    return widgets.FloatLogSlider(value, step=0.05, **ends, **_labelled(label, 320))


def choice(label: str, options: Iterable[Any] | Mapping[str, Any]) -> widgets.Widget:
    """A menu of values, or of names that stand for values. It starts at the first."""
    named = options.items() if isinstance(options, Mapping) else ((x, x) for x in options)
    pairs = [(str(name), value) for name, value in named]
    longest = max(len(name) for name, _ in pairs)
    return widgets.Dropdown(options=pairs, **_labelled(label, 50 + 10 * longest))


class editor(widgets.HBox):
    """A button for every possible edge, and a menu of small graphs to start from.

    Its value is the Digraph that the pressed buttons make, with nodes numbered from 1.
    """

    value = traitlets.Any()

    def __init__(self, starts: Mapping[str, Digraph]) -> None:
        size = max(g.n for g in starts.values())
        self.menu = choice("Start from", starts)
        self.buttons = {
            (i, j): widgets.ToggleButton(
                description=f"{i + 1}→{j + 1}",
                tooltip=f"The edge from node {i + 1} to node {j + 1}",
                layout={"width": "auto", "height": "26px", "margin": "1px", "padding": "0"},
            )
            for i, j in np.ndindex(size, size)
        }
        columns = {"grid_template_columns": f"repeat({size}, 64px)"}
        super().__init__([self.menu, widgets.GridBox(list(self.buttons.values()), layout=columns)])
        self.menu.observe(self._load, "value")
        for button in self.buttons.values():
            button.observe(self._read, "value")
        self._load()

    def _load(self, _change: object = None) -> None:
        g, self._loading = self.menu.value, True  # One redraw for the lot, not one a button.
        for (i, j), button in self.buttons.items():
            button.layout.visibility = "visible" if max(i, j) < g.n else "hidden"
            button.value = max(i, j) < g.n and bool(g.A[i, j])
        self._loading = False
        self._read()

    def _read(self, _change: object = None) -> None:
        if not self._loading:
            for button in self.buttons.values():
                button.button_style = "primary" if button.value else ""
            n = self.menu.value.n
            A = [[self.buttons[i, j].value for j in range(n)] for i in range(n)]
            self.value = Digraph(A, range(1, n + 1))


class upload(widgets.HBox):
    """A button that takes one file. Its value is None, and then a file for `hubauth.read`."""

    def __init__(self, label: str) -> None:
        self.button = widgets.FileUpload(description=label, layout={"width": "auto"})
        super().__init__([self.button], layout={"margin": "0 20px 0 0"})
        self.button.observe(lambda _: self._notify_trait("value", None, self.value), "value")

    @property
    def value(self) -> io.BytesIO | None:
        """The file, opened afresh each time."""
        if not self.button.value:
            return None
        file = io.BytesIO(self.button.value[0]["content"])
        file.name = self.button.value[0]["name"]
        return file
