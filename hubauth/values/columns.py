"""Which columns of an edge table hold the sources, the targets and the weights."""

import re
from collections.abc import Hashable, Sequence

from hubauth.values.errors import InputError

# "head" and "tail" are left out: graph theory and knowledge graphs use them in opposite senses.
HEADINGS = {
    "source": {"source", "src", "from", "fromnodeid", "sourceid", "origin"},
    "target": {"target", "dst", "dest", "to", "tonodeid", "targetid", "destination"},
    "weight": {"weight", "weights"},
}


def columns_headed(role: str, header: Sequence[Hashable]) -> list[int]:
    """Positions of the columns whose heading says `role`, whatever its case and punctuation."""
    words = (re.sub(r"[\W_]", "", str(heading)).lower() for heading in header)
    return [place for place, word in enumerate(words) if word in HEADINGS[role]]


def end_columns(header: Sequence[Hashable]) -> tuple[list[int], list[int]]:
    """Positions of the columns that may hold the sources, and of those that may hold the targets.

    Failing the plain headings, a pair counts that differs only in them.

    >>> end_columns(["to_page", "from_page", "from_year"])
    ([1], [0])
    """
    sources, targets = columns_headed("source", header), columns_headed("target", header)
    if sources or targets:
        return sources, targets
    starts, ends = (_remainders(role, header) for role in ("source", "target"))
    return (
        [place for place, rest in starts.items() if rest in ends.values()],
        [place for place, rest in ends.items() if rest in starts.values()],
    )


def names_both_ends(header: Sequence[Hashable]) -> bool:
    """Whether a row has a heading for the sources and one for the targets."""
    return all(end_columns(header))


def _remainders(role: str, header: Sequence[Hashable]) -> dict[int, list[str]]:
    """For each heading that has a word for `role` in it, its other words."""
    found = {}
    for place, heading in enumerate(header):
        words = [word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+|[^\W_]", str(heading))]
        if len(words) <= 4 and HEADINGS[role].intersection(words):
            found[place] = [word for word in words if word not in HEADINGS[role]]
    return found


def edge_columns(header: Sequence[Hashable]) -> tuple[int, int, int | None]:
    """Positions of the source, target and weight columns of a DataFrame."""
    (source, target), weight = end_columns(header), columns_headed("weight", header)
    if len(source) == len(target) == 1 and len(weight) <= 1:
        return source[0], target[0], weight[0] if weight else None
    if len(header) == 2 and not weight:
        return (1, 0, None) if source == [1] or target == [0] else (0, 1, None)
    raise InputError(
        f"Cannot tell the edges from the columns {list(header)}. Name them 'source', 'target' "
        "and, if there are weights, 'weight'."
    )
