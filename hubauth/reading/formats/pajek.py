"""Pajek's .net files.

networkx's reader is not used, because it takes an *Edges section that follows *Arcs for more
arcs, and passes over the rows that it cannot read.
"""

import re

import numpy as np
import pandas as pd

from hubauth.reading.limits import check_nodes
from hubauth.reading.node_labels import can_be_labels, typed_labels
from hubauth.reading.options import Options
from hubauth.values.edges import Edges
from hubauth.values.errors import InputError

SECTIONS = {"*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"}
Edge = tuple[int, int, float | None]


def read_pajek(text: str, options: Options) -> Edges:
    """Nodes go by their labels if each has its own, and otherwise by their numbers."""
    n, section, row = 0, "", 0
    titles: dict[int, str] = {}
    edges: list[Edge] = []
    undirected: list[bool] = []
    for number, line in enumerate(text.split("\n"), 1):
        words = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]
        if not words or words[0].startswith(("%", "#")):
            continue
        try:
            if words[0].startswith("*"):
                section, row = words[0].lower(), 0
                if section == "*vertices" and not n:
                    check_nodes(n := int(words[1]))
                elif section not in SECTIONS and (n or section != "*network"):
                    raise ValueError("only one network, with no partitions or vectors, is read")
            elif section == "*vertices":
                titles[_vertex(words[0], n)] = "".join(words[1:2])
            else:
                found, row = _edges(section, words, row, n), row + 1
                edges += found
                undirected += [section.startswith("*edges")] * len(found)
        except InputError:
            raise
        except (ValueError, IndexError) as error:
            cause = "a number is missing" if isinstance(error, IndexError) else error
            raise InputError(f"Line {number} ({line[:60]!r}) is not Pajek: {cause}.") from None
    if n < 1:
        raise InputError("It has no nodes. A Pajek file counts them in a line like '*Vertices 5'.")

    weights = None
    if options.weight is not False and any(weight is not None for *_, weight in edges):
        weights = np.array([1 if weight is None else weight for *_, weight in edges])
    labels, names = pd.RangeIndex(1, n + 1), None
    if any(titles.values()):
        names = [titles.get(position, "") for position in range(n)]
        if can_be_labels(names):
            labels, names = typed_labels(names), None
    sources, targets = np.array([edge[:2] for edge in edges], dtype=int).reshape(-1, 2).T
    notes = {"format": "Pajek"}
    return Edges(sources, targets, labels, weights, np.array(undirected, bool), names, notes)


def _vertex(word: str, n: int) -> int:
    if not word.isdecimal() or not 1 <= int(word) <= n:
        raise ValueError(f"{word!r} is not a vertex from 1 to {n}")
    return int(word) - 1


def _edges(section: str, words: list[str], row: int, n: int) -> list[Edge]:
    """The edges on one line, which is number `row` of its section, from 0."""
    if section not in SECTIONS:
        raise ValueError("it comes before *Vertices")
    if section == "*matrix":
        if len(words) != n or row >= n:
            raise ValueError(f"the matrix must be {n} by {n}")
        return [(row, j, float(word)) for j, word in enumerate(words) if float(word)]
    source = _vertex(words[0], n)
    if section.endswith("list"):
        return [(source, _vertex(word, n), None) for word in words[1:]]
    weighted = len(words) > 2 and not re.match(r"\[|(?!nan|inf)[a-z]", words[2].lower())
    return [(source, _vertex(words[1], n), float(words[2]) if weighted else None)]
