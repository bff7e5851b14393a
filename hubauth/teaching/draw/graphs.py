"""Drawings of a digraph, of its bipartite double, and of the leading nodes of a large graph."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import pairwise
from typing import Any, Literal

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
from matplotlib.patches import Circle

from hubauth.numerics.structure import components
from hubauth.teaching.draw.picture import node_text, own_axes, panels, stamp
from hubauth.teaching.style import AUTHORITY, GREEN, GREY, HUB, INK
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.digraph import Digraph
from hubauth.values.errors import InputError
from hubauth.values.scores import ROLES, Scores, require_scores
from hubauth.values.shortlists import Top

MOST_NODES = 60


def digraph(
    g: GraphLike,
    ax: Axes | None = None,
    *,
    title: str = "",
    positions: Mapping[Any, tuple[float, float]] | Literal["ring"] | None = None,
    arrows: bool = True,
    notes: Sequence[Any] | Mapping[Any, Any] | None = None,
    colours: Mapping[Any, str] | None = None,
    marked: Sequence[tuple[Hashable, Hashable]] = (),
) -> Any:
    """Draw a small graph, with `notes` beside the nodes and `marked` edges in green.

    `positions` and `colours` are by label; neighbours look best about 1 apart.
    """
    g = _small(g)
    ax = own_axes(ax, f"A graph with {_edges_in_words(g)}.", height=3.0, left=0.25, bottom=0.1)
    if positions is None or isinstance(positions, str) and positions == "ring":
        xy = _ring(g.n) if positions else _layout(g)
    else:
        xy = np.array(_for_each_node(g, positions, "positions"), dtype=float)
    radius = 0.2
    outward = xy - xy.mean(axis=0) + [0, 1e-6]
    outward /= np.linalg.norm(outward, axis=1, keepdims=True)
    edges = set(zip(*g.A.nonzero(), strict=True))
    green = {(g.position(source), g.position(target)) for source, target in marked}
    curves, heads, inks = [], [], []
    for i, j in sorted(edges, key=lambda edge: (edge in green, edge)):
        if i == j:
            curve = _loop(xy[i], outward[i], radius)
        else:
            curve = _arc(xy[i], xy[j], radius, bend=0.2 * (arrows and (j, i) in edges))
        if arrows:
            curve, head = _arrow(curve)
            heads.append(head)
        curves.append(curve)
        inks.append(GREEN if (i, j) in green else "#B5B5B5" if green else "#555555")
    widths = [3.2 if ink == GREEN else 1.7 for ink in inks]
    ax.add_collection(LineCollection(curves, colors=inks, linewidths=widths))
    ax.add_collection(PolyCollection(heads, facecolors=inks, edgecolors="none"))
    fills = [(colours or {}).get(label, "white") for label in g.labels]
    discs = [Circle(centre, radius) for centre in xy]
    ax.add_collection(PatchCollection(discs, facecolors=fills, edgecolors=INK, lw=1.5, zorder=3))
    stamp(ax, xy, g.labels, [INK if fill == "white" else "white" for fill in fills], bold=True)
    if notes is not None:
        sides = np.where(xy[:, 1] >= xy[:, 1].mean() - 1e-9, 0.4, -0.4)
        stamp(
            ax,
            xy + np.outer(sides, [0, 1]),
            _for_each_node(g, notes, "notes"),
            "#007A59",
            bold=True,
        )
    margin = 0.55 if notes is not None or g.A.diagonal().any() else 0.3
    low, high = xy.min(axis=0) - margin, xy.max(axis=0) + margin
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    return _finish(ax, title)


def double(
    g: GraphLike,
    ax: Axes | None = None,
    *,
    title: str = "",
    marked: Sequence[tuple[Hashable, Hashable]] = (),
) -> Any:
    """Draw the bipartite double: hub copies on the left, primed authority copies on the right.

    If it has two or three components, each gets its own style of line.
    """
    g = _small(g)
    ax = own_axes(ax, f"The bipartite double of a graph with {_edges_in_words(g)}.", bottom=0.3)
    edges = _two_columns(ax, g.A.nonzero(), (g.n, g.n), 560 * min(1, 5.5 / g.n) ** 2, "#555555")
    piece = np.unique(components(g.A)[0][g.A.nonzero()[0]], return_inverse=True)[1]
    if 0 < piece.max(initial=0) < 3:
        edges.set_linestyle([("-", (0, (4, 2)), (0, (1.3, 0.9)))[number] for number in piece])
    lines = [[(0, -g.position(source)), (1, -g.position(target))] for source, target in marked]
    ax.add_collection(LineCollection(lines, colors=GREEN, linewidths=4))
    places = [(x, -place) for x in (0, 1) for place in range(g.n)]
    texts = [f"{label}{prime}" for prime in ("", "′") for label in g.labels]
    stamp(ax, places, texts, "white", size=min(12.5, 72 / g.n), bold=True)
    narrow = ax.get_position().width < 0.25
    _text(ax, 0, 0.45 - g.n, "hubs", color=HUB, va="top")
    _text(ax, 1, 0.45 - g.n, "auth." if narrow else "authorities", color=AUTHORITY, va="top")
    ax.set(xlim=(-0.3, 1.3), ylim=(0.5 - g.n, 0.45))
    return _finish(ax, title)


def graph_and_double(g: GraphLike) -> Any:
    """Draw a digraph beside its bipartite double."""
    g = _small(g)
    alt = f"A digraph with {_edges_in_words(g)}, beside its bipartite double."
    picture, (left, right) = panels([5, 4], alt=alt, left=0.4, bottom=0.35)
    digraph(g, left, title="The digraph")
    double(g, right, title="Its bipartite double")
    return picture


def leaders(g: GraphLike, result: Scores | Top, k: int = 8, ax: Axes | None = None) -> Any:
    """Draw the `k` best hubs and authorities of any graph, and the edges between them."""
    g = as_digraph(g)
    alt = "The best hubs on the left and the best authorities on the right, joined by their links."
    ax = own_axes(ax, alt, height=max(2.5, 0.9 + 0.33 * min(k, g.n)), left=0.25, bottom=0.1)
    if isinstance(result, Top):
        tables = [result.hubs.head(k), result.authorities.head(k)]
    else:
        tables = [require_scores(result).best(role, k).head(k) for role in ROLES]
    rows, columns = ([g.position(label) for label in table.index] for table in tables)
    _two_columns(ax, g.A[rows][:, columns].nonzero(), (len(rows), len(columns)), 330, GREY)
    sides = [("Best hubs", HUB, -0.13, "right"), ("Best authorities", AUTHORITY, 1.13, "left")]
    for side, (table, (heading, colour, x, align)) in enumerate(zip(tables, sides, strict=True)):
        _text(ax, x, 1, heading, color=colour, ha=align, weight="bold", size=13.5)
        places = [(side, -place) for place in range(len(table))]
        stamp(ax, places, table["rank"], "white", size=10.5, bold=True)
        for place, label in enumerate(table.index):
            _text(ax, x, -place, node_text(g, label), ha=align)
    _text(ax, 0.5, 1, "link to →", color="#555555")
    ax.set(xlim=(-1.75, 2.75), ylim=(0.5 - max(len(rows), len(columns)), 0.5))
    return _finish(ax, "")


def _two_columns(ax: Axes, edges: Any, counts: tuple[int, int], size: float, ink: str) -> Any:
    lines = [[(0, -i), (1, -j)] for i, j in zip(*edges, strict=True)]
    for x, (count, colour) in enumerate(zip(counts, (HUB, AUTHORITY), strict=True)):
        ax.scatter([x] * count, -np.arange(count), size, colour, zorder=3, clip_on=False)
    width = 1.8 if len(lines) < 25 else 0.9
    return ax.add_collection(LineCollection(lines, colors=ink, linewidths=width))


def _text(ax: Axes, x: float, y: float, text: str, **style: Any) -> None:
    style = {"ha": "center", "va": "center_baseline"} | style
    ax.text(x, y, text, parse_math=False, **style)


def _finish(ax: Axes, title: str) -> Any:
    ax.set_axis_off()
    box = ax.get_position(original=True)  # Level with its neighbours' titles, whatever the shape.
    middle, top = (box.x0 + box.x1) / 2, box.y1 + 0.12 / ax.figure.bbox.height * ax.figure.dpi
    ax.figure.text(middle, top, title, ha="center", size=13.5, parse_math=False)
    return ax.figure


def _for_each_node(g: Digraph, values: Any, what: str) -> list[Any]:
    if isinstance(values, Mapping):
        values = [values[label] for label in g.labels if label in values]
    if isinstance(values, str) or len(values) != g.n:
        raise InputError(f"{what} must hold one entry for each of the {g.n} nodes.")
    return list(values)


def _small(g: GraphLike) -> Digraph:
    g = as_digraph(g)
    if g.n > MOST_NODES:
        raise InputError(f"{g.n:,} nodes are too many to draw (over {MOST_NODES}). Try leaders.")
    return g


def _edges_in_words(g: Digraph) -> str:
    if not 0 < g.m <= 12:
        return f"{g.n} nodes and {g.m} edges"
    return "the edges " + ", ".join(f"{s}→{t}" for s, t, _ in g.edges().itertuples(index=False))


def _layout(g: Digraph) -> np.ndarray:
    """Columns from left to right if every edge then joins neighbouring columns, else a ring."""
    graph = nx.DiGraph(g.A)
    if g.m and nx.is_directed_acyclic_graph(graph):
        layers = [sorted(layer) for layer in nx.topological_generations(graph)]
        if g.m == sum(g.A[here][:, there].nnz for here, there in pairwise(layers)):
            xy = np.zeros((g.n, 2))
            for x, layer in enumerate(layers):
                xy[layer] = [(1.2 * x, 0.32 * (len(layer) - 1 - 2 * y)) for y in range(len(layer))]
            return xy
    return _ring(g.n)


def _ring(n: int) -> np.ndarray:
    """n points clockwise round a circle, from the upper left."""
    angles = np.pi / 2 + np.pi / n - 2 * np.pi * np.arange(n) / n
    return max(1, n / 7) * np.column_stack([np.cos(angles), np.sin(angles)])


def _arc(start: np.ndarray, end: np.ndarray, radius: float, bend: float) -> np.ndarray:
    """Points from rim to rim. Both directions of a mutual edge bend to their own left."""
    t = np.linspace(0, 1, 200)[:, None]
    dx, dy = (end - start) / np.linalg.norm(end - start)
    curve = start + t * (end - start) + 3.2 * bend * t * (1 - t) * np.array([-dy, dx])
    clear = np.minimum(*(np.linalg.norm(curve - centre, axis=1) for centre in (start, end)))
    return curve[clear >= min(radius, clear.max() / 2)]


def _loop(centre: np.ndarray, outward: np.ndarray, radius: float) -> np.ndarray:
    angles = np.arctan2(outward[1], outward[0]) + np.linspace(-2.35, 2.35, 60)
    return centre + radius * (1.45 * outward + 0.9 * np.c_[np.cos(angles), np.sin(angles)])


def _arrow(curve: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The curve cut short, and a triangle in place of its end."""
    tip = curve[-1]
    far = np.flatnonzero(np.linalg.norm(curve - tip, axis=1) > 0.16)
    last = far[-1] if len(far) else 0
    dx, dy = 0.42 * (tip - curve[last])
    return curve[: last + 2], np.array([tip, curve[last] + [-dy, dx], curve[last] + [dy, -dx]])
