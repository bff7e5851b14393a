"""A figure of fixed size that knows its alt text and shows itself in a notebook."""

import base64
import io
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from hubauth.values.digraph import Digraph

WIDTH = 9.0  # Inches, shown at 96 pixels each.


class Picture(Figure):
    """Its background is always white, so that it reads the same in a dark theme."""

    def __init__(self, height: float, alt: str) -> None:
        super().__init__(figsize=(WIDTH, height), dpi=150, facecolor="white")
        self.alt = alt
        self.pixels = round(96 * WIDTH), round(96 * height)

    def png(self, quick: bool = False) -> bytes:
        """The picture as a PNG file; a `quick` one is larger."""
        canvas, file = FigureCanvasAgg(self), io.BytesIO()
        canvas.draw()
        image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
        image.save(file, "png", compress_level=1 if quick else 9)
        return file.getvalue()

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data = {"image/png": base64.b64encode(self.png()).decode(), "text/plain": self.alt}
        return data, {"image/png": {"width": self.pixels[0], "alt": self.alt}}


def panels(
    widths: int | Sequence[float] = 1,
    *,
    alt: str,
    height: float = 3.4,
    left: float = 0.85,
    gap: float = 0.9,
    bottom: float = 0.65,
) -> tuple[Picture, Any]:
    """A picture and a row of axes: so many, or with these relative widths. Lengths are in inches.

    The margins are fixed, so that nothing shifts when an explorer redraws.

    >>> picture, (first, second) = panels([1, 2], alt="Two empty panels.")
    """
    picture = Picture(height, alt)
    shares = np.ones(widths) if isinstance(widths, int) else np.array(widths, dtype=float)
    sizes = shares / shares.sum() * (WIDTH - left - 0.25 - gap * (len(shares) - 1))
    starts = left + np.cumsum(sizes + gap) - sizes - gap
    axes = [
        picture.add_axes((x / WIDTH, bottom / height, size / WIDTH, 1 - (bottom + 0.45) / height))
        for x, size in zip(starts, sizes, strict=True)
    ]
    return picture, axes[0] if len(axes) == 1 else axes


def own_axes(ax: Axes | None, alt: str, **layout: float) -> Axes:
    """`ax`, or if there is none, the axes of a new picture."""
    return ax or panels(1, alt=alt, **layout)[1]


def node_text(g: Digraph, label: Any, longest: int = 30) -> str:
    """A node's name if it has one, or else its label, shortened in the middle to fit."""
    name = "" if g.names is None else g.names.iloc[g.position(label)]
    text = " ".join((name or str(label)).removeprefix("http://").removeprefix("www.").split())
    half = longest // 2
    return text if len(text) <= longest else f"{text[: half - 1]}…{text[-half:]}"
