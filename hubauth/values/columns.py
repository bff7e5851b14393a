"""Which columns of an edge table hold the sources, the targets and the weights."""

import re
from collections.abc import Hashable, Sequence

from hubauth.values.errors import InputError

HEADINGS = {
    "source": {"source", "src", "from", "fromnodeid", "sourceid", "origin", "tail"},
    "target": {"target", "dst", "dest", "to", "tonodeid", "targetid", "destination", "head"},
    "weight": {"weight", "weights"},
}


def columns_headed(role: str, header: Sequence[Hashable]) -> list[int]:
    """Positions of the columns whose heading says `role`, whatever its case and punctuation."""
    words = (re.sub(r"[\W_]", "", str(heading)).lower() for heading in header)
    return [place for place, word in enumerate(words) if word in HEADINGS[role]]


def edge_columns(header: Sequence[Hashable]) -> tuple[int, int, int | None]:
    """Positions of the source, target and weight columns of a DataFrame."""
    source, target, weight = (columns_headed(role, header) for role in HEADINGS)
    if len(source) == len(target) == 1 and len(weight) <= 1:
        return source[0], target[0], weight[0] if weight else None
    if len(header) == 2 and not weight:
        return (1, 0, None) if source == [1] or target == [0] else (0, 1, None)
    raise InputError(
        f"Cannot tell the edges from the columns {list(header)}. Name them 'source', 'target' "
        "and, if there are weights, 'weight'."
    )
