"""A figure of fixed size that knows its alt text and shows itself in a notebook."""

import base64
import functools
import io
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import IdentityTransform
from PIL import Image

from hubauth.teaching.style import INK
from hubauth.values.digraph import Digraph

WIDTH = 9.0  # Inches, shown at 96 pixels each.


class Picture(Figure):
    """Its background is always white, so that it reads the same in a dark theme."""

    def __init__(self, height: float, alt: str) -> None:
        super().__init__(figsize=(WIDTH, height), facecolor="white")
        self.alt = alt
        self.pixels = round(96 * WIDTH), round(96 * height)

    def png(self, quick: bool = False) -> bytes:
        """The picture as a PNG file; a `quick` one is coarser and less compressed."""
        self.set_dpi(120 if quick else 150)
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
    shares = np.ones(np.array(widths)) if np.ndim(widths) == 0 else np.array(widths, dtype=float)
    sizes = shares / shares.sum() * (WIDTH - left - 0.25 - gap * (len(shares) - 1))
    starts = left + np.cumsum(sizes + gap) - sizes - gap
    axes = [
        picture.add_axes((x / WIDTH, bottom / height, size / WIDTH, 1 - (bottom + 0.45) / height))
        for x, size in zip(starts, sizes, strict=True)
    ]
    for ax, size in zip(axes, sizes, strict=True):
        ax.xaxis.set_major_locator(MaxNLocator(int(size + 2), steps=[1, 2, 5, 10]))
        ax.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
        ax.xaxis.set_label_coords(0.5, -0.34 / (height - bottom - 0.45))
    return picture, axes[0] if len(axes) == 1 else axes


def own_axes(ax: Axes | None, alt: str, **layout: float) -> Axes:
    """`ax`, or if there is none, the axes of a new picture."""
    return ax or panels(1, alt=alt, **layout)[1]


def stamp(
    ax: Axes,
    places: Any,
    texts: Iterable[Any],
    colours: Any = INK,
    *,
    size: float = 12.5,
    bold: bool = False,
    shift: tuple[float, float] = (0, 0),
) -> None:
    """Centre short texts on points, `shift` points aside. Far quicker than `ax.text` for each."""
    paths = [_outline(str(text), size, bold, shift) for text in texts]
    style: dict[str, Any] = {
        "facecolors": colours,
        "linewidths": 0,
        "zorder": 4,
        "clip_on": False,
        "snap": False,
    }
    marks = PathCollection(paths, [1], offsets=places, offset_transform=ax.transData, **style)
    marks.set_transform(IdentityTransform())
    ax.add_collection(marks, autolim=False)


@functools.lru_cache(4096)
def _outline(text: str, size: float, bold: bool, shift: tuple[float, float]) -> Path:
    font = FontProperties(size=size, weight="bold" if bold else "normal")
    text = "".join(letter if letter.isprintable() else "?" for letter in text).strip() or "?"
    path = TextPath((0, 0), text.replace("$", r"\$"), prop=font)
    points = np.asarray(path.vertices)
    inked = points[np.asarray(path.codes) != Path.CLOSEPOLY, 0]
    return Path(points - [(inked.min() + inked.max()) / 2, 0.365 * size] + shift, path.codes)


def node_text(g: Digraph, label: Any, longest: int = 30) -> str:
    """A node's name if it has one, or else its label, shortened in the middle to fit."""
    name = "" if g.names is None else g.names.iloc[g.position(label)]
    text = " ".join((name or str(label)).removeprefix("http://").removeprefix("www.").split())
    half = longest // 2
    return text if len(text) <= longest else f"{text[: half - 1]}…{text[-half:]}"
