"""The picture that stands in for a lab on GitHub, and until the notebook is run."""

from collections.abc import Callable
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from hubauth.rankings.degree import degree
from hubauth.rankings.exponential import exponential
from hubauth.rankings.hits import hits
from hubauth.teaching import draw
from hubauth.teaching.draw.graphs import FEW_NODES
from hubauth.teaching.draw.names import short_names
from hubauth.teaching.draw.picture import Picture
from hubauth.teaching.style import INK, ROLE_COLOURS
from hubauth.values.digraph import Digraph
from hubauth.values.scores import ROLES, Scores

METHODS: dict[str, Callable[[Digraph, float], Scores]] = {
    "degree": lambda g, _: degree(g),
    "hits": lambda g, _: hits(g),
    "exponential": exponential,
}
ROWS = 15  # Lines of text that fit beside the graph.


def still(g: Digraph, beta: float, setup: dict[str, Any]) -> Picture:
    """The graph, sized by the last method, and the panels that the lab shows beside it."""
    results = {name.replace("hits", "HITS"): METHODS[name](g, beta) for name in setup["methods"]}
    *_, sizing = results
    role = None if setup["role"] == "both" else setup["role"]
    ranked = "rankings" in setup["show"]
    alt = f"A graph to edit, of {g.n} nodes and {g.m} edges, with its nodes sized by their scores"
    alt += f", beside their ranks by {', '.join(results)}." if ranked else "."
    doubled = "double" in setup["show"] and (g.n <= FEW_NODES or not ranked)  # If there is room.
    widths = [5.4] + [2.4] * doubled + [4.9 if doubled else 3.4] * ranked
    picture, _ = draw.panels(widths, alt=alt, height=4.4, left=0.1, gap=0.2, bottom=0.35)
    graph, *beside = picture.axes
    draw.network(g, results[sizing], ax=graph, role=role, title="Run this cell to edit the graph")
    if doubled:
        draw.double(g, beside[0], title="Its double")
    if ranked:
        _ranks(beside[-1], results, [role] if role else list(ROLES))
    return picture


def _ranks(ax: Axes, results: dict[str, Scores], roles: list[str]) -> None:
    """For each role, the leaders by the last method, and their rank by each. Others break ties."""
    *_, sizing = results.values()
    names, ranks = short_names(sizing.graph, longest=13), [s.ranks() for s in results.values()]
    columns = [0.88 - 0.225 * k for k in reversed(range(len(results)))]
    share = ROWS // len(roles)

    def write(
        x: float, line: float, text: str, ha: str = "center", size: int = 11, **style: Any
    ) -> None:
        ax.text(x, line, text, va="center", ha=ha, size=size, **style)

    for block, role in enumerate(roles):
        top, colour = block * (share + 0.5), ROLE_COLOURS[role]
        heading = "Hubs" if role == "hub" else "Authorities"
        write(0, top, heading, ha="left", color=colour, weight="bold")
        for x, method in zip(columns, results, strict=True):
            write(x + 0.02 * (method == "exponential"), top, method, size=10)
        places = pd.DataFrame([table[role].tolist() for table in reversed(ranks)]).T.dropna()
        order = places.sort_values(list(places), kind="stable").index
        if len(order) >= share:
            more = f"and {len(order) - (share - 2)} more"
            write(0, top + share - 1, more, ha="left", style="italic")
            order = order[: share - 2]
        for line, i in enumerate(order, start=1):
            name = f"node {names[i]}" if names[i].isdigit() else names[i]
            write(0, top + line, name, ha="left", parse_math=False)
            for x, table in zip(columns, ranks, strict=True):
                best = (place := table[role].iloc[i]) == 1
                disc = {"boxstyle": "circle,pad=0.15", "color": colour} if best else None
                write(x, top + line, str(place), color="white" if best else INK, bbox=disc)
    write(0.5, ROWS + 0.3, "The numbers are ranks.", size=10, color="#555555")
    ax.set(xlim=(0, 1), ylim=(ROWS - 0.5, 0.3))
    ax.set_axis_off()
