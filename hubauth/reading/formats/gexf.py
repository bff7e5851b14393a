"""Gephi's GEXF, which networkx parses."""

import re

from hubauth.reading.damaged_files import parsing
from hubauth.reading.formats.through_networkx import graph_edges, xml_file
from hubauth.reading.options import Options
from hubauth.values.edges import Edges


def read_gexf(text: str, options: Options) -> Edges:
    """Nodes go by their ids, and their labels are their names."""
    import networkx

    # The versions agree on nodes and edges, but networkx knows only some by their namespace.
    text = re.sub(r"https?://(www\.)?gexf\.net/1\.\d(draft)?", "http://www.gexf.net/1.2draft", text)
    with parsing("GEXF"):
        graph = networkx.read_gexf(xml_file(text))
    return graph_edges(graph, list(graph), "GEXF", options)
