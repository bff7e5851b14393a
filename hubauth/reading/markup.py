"""GML, GraphML and GEXF, which networkx parses."""

import io
import re
import warnings
from collections.abc import Hashable
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from hubauth.reading.cells import typed_labels
from hubauth.reading.contents import parsing
from hubauth.reading.limits import check_bytes
from hubauth.reading.options import Options
from hubauth.values.digraph import Digraph, from_positions
from hubauth.values.errors import InputError, warn


def read_gml(data: bytes, options: Options) -> Digraph:
    """Nodes go by their labels if each has its own, and otherwise by their ids."""
    import networkx

    check_bytes(len(data), markup=True)
    text = re.sub(r"(?m)^\s*multigraph\s+\d", "", data.decode())
    # networkx refuses a repeated edge unless the file calls itself a multigraph,
    text = re.sub(r"(?m)(^[^\"#\n]*\bgraph\s*\[)", r"\1 multigraph 1 ", text, count=1)
    # and reads 1e-05, which has no decimal point, as 1.
    text = re.sub(r'("[^"\n]*")|(?<=\s)(\d+)(?=[eE][+-]?\d+[\s\]])', _add_point, text)
    with parsing("GML"):
        graph = networkx.parse_gml(text, label=None)
    titles = _node_titles(graph)
    if titles and all(titles) and len(set(titles)) == len(titles):
        return _convert(graph, titles, None, "GML", options)
    return _convert(graph, list(map(str, graph)), titles, "GML", options)


def read_graphml(data: bytes, options: Options) -> Digraph:
    """Nodes go by their ids, and a `label` or `name` attribute gives their names."""
    import networkx

    if len(re.findall(rb"<graph[\s>]", data)) > 1:
        raise InputError("It holds several graphs, or nested ones. Save just one, ungrouped.")
    with parsing("GraphML"), warnings.catch_warnings(action="ignore"):
        graph = networkx.read_graphml(_xml(data), force_multigraph=True)
    return _convert(graph, list(graph), _node_titles(graph), "GraphML", options)


def read_gexf(data: bytes, options: Options) -> Digraph:
    """Nodes go by their ids, and their labels are their names."""
    import networkx

    # The versions agree on nodes and edges, but networkx knows only some by their namespace.
    known = b"http://www.gexf.net/1.2draft"
    data = re.sub(rb"https?://(www\.)?gexf\.net/1\.\d(draft)?", known, data)
    with parsing("GEXF"):
        graph = networkx.read_gexf(_xml(data))
    return _convert(graph, list(graph), _node_titles(graph), "GEXF", options)


def _add_point(match: re.Match[str]) -> str:
    return match[1] or match[2] + ".0"


def _xml(data: bytes) -> io.BytesIO:
    """The text is UTF-8 by now, whatever it declares. Line numbers stay as they were."""
    check_bytes(len(data), markup=True)
    return io.BytesIO(re.sub(rb"\A(\s*)<\?xml[^>]*>", rb"\1", data))


def _node_titles(graph: Any) -> list[str] | None:
    for key in ("label", "name", "Label", "Name"):
        titles = [str(title) for _, title in graph.nodes(data=key, default="")]
        if any(titles):
            return titles
    return None


def _convert(
    graph: Any, texts: list[str], names: list[str] | None, format: str, options: Options
) -> Digraph:
    if not graph:
        raise InputError("The graph has no nodes. It needs at least one.")
    labels = typed_labels(texts)
    order = labels.argsort() if labels.dtype.kind == "i" else np.arange(len(labels))
    position = dict(zip(graph, order.argsort(), strict=True))
    edges = list(graph.edges(data=True))
    notes = {"format": format}
    if not graph.is_directed():
        notes["undirected edges"] = f"{len(edges):,}; each became an edge each way"
        edges += [(target, source, facts) for source, target, facts in edges if source != target]
    weights = None
    if key := _weight_key([facts for *_, facts in edges], options):
        default = graph.graph.get("edge_default", {}).get(key, 1)
        weights = [_number(s, t, facts.get(key, default)) for s, t, facts in edges]
        notes["weights from"] = repr(key)
        if lacking := sum(key not in facts for *_, facts in edges):
            notes["weights from"] += f"; {default} for the {lacking:,} edges that lack it"
    ends = np.array([(position[s], position[t]) for s, t, _ in edges], dtype=int).reshape(-1, 2)
    shown = None if names in (None, texts) else pd.Index(names)[order]
    return from_positions(ends[:, 0], ends[:, 1], weights, labels[order], names=shown, notes=notes)


def _weight_key(attributes: list[dict[str, Any]], options: Options) -> str | None:
    if options.weight is False:
        return None
    examples = {key: value for facts in attributes for key, value in facts.items()}
    if options.weight is not None:
        if options.weight not in examples:
            raise InputError(f"weight={options.weight!r}, but the edges have {list(examples)}.")
        return str(options.weight)
    for key in sorted(examples, reverse=True):  # "weight" before "Weight".
        if key.lower() == "weight":
            return key
    for key, value in examples.items():
        if isinstance(value, Real) and key.lower() not in ("id", "key", "networkx_key"):
            warn(
                f"The edges' numbers {key!r} were not read as weights. "
                f"Use them with weight={key!r}, or confirm with weight=False."
            )
            break
    return None


def _number(source: Hashable, target: Hashable, weight: Any) -> float:
    try:
        return float(weight)
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            f"The weight of the edge {source} → {target} is {weight!r}, which is not a number. "
            "Mend it, or ignore the weights with weight=False."
        ) from None
