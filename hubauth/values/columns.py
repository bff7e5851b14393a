"""Which columns of an edge table hold the sources, the targets and the weights."""

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

# "head" and "tail" are left out: graph theory and knowledge graphs use them in opposite senses.
HEADINGS = {
    "source": {"source", "src", "from", "fromnodeid", "sourceid", "origin"},
    "target": {"target", "dst", "dest", "to", "tonodeid", "targetid", "destination"},
    "weight": {"weight", "weights"},
}
LONGEST_HEADING = 4  # In words. More make a sentence, in which "from" and "to" mean nothing.
ROW_NUMBERS = ("", "Unnamed: 0")  # How R and pandas head a first column of them.


class Columns(NamedTuple):
    """Places in a table. `weights` should have one at most, and `others` might hold weights."""

    source: int
    target: int
    weights: list[int]
    others: list[int]


def pick_columns(
    header: Sequence[Hashable],
    places: list[int],
    source: int | None = None,
    target: int | None = None,
    weight: int | None = None,
) -> Columns | None:
    """The columns of a file or a data frame, or None if its sources and targets cannot be told.

    `header` may be empty. `places` are the columns that hold anything. The rest are what the user
    has settled, where `weight=False` means that there are no weights.

    >>> pick_columns(["u", "v", "Weight"], [0, 1, 2])
    Columns(source=0, target=1, weights=[2], others=[])
    """
    if header and len(places) > 2 and header[places[0]] in ROW_NUMBERS:
        places = places[1:]
    sources, targets = end_columns(header)
    sources = sources if source is None else [source]
    targets = targets if target is None else [target]
    weights = columns_headed("weight", header) if weight is None or weight is False else [weight]

    if len(sources) == len(targets) == 1 and (sources != targets or source is not None):
        ends = sources + targets
    else:  # The ends are what is left, if that is two columns.
        ends = [place for place in places if place not in weights]
        if len(ends) == 3 and not (weights or sources or targets):
            ends = ends[:2] if weight is False or not header else ends
        if len(ends) != 2 or len(sources) > 1 or len(targets) > 1 or {*sources, *targets} - {*ends}:
            return None
        if sources == ends[1:] or targets == ends[:1]:
            ends.reverse()
    if weight is None or weight is False:
        weights = [place for place in weights if weight is None and place not in ends]
    edge_ids = [place for place, heading in enumerate(header) if str(heading).lower() == "id"]
    others = [place for place in places if place not in ends + weights + edge_ids]
    return Columns(ends[0], ends[1], weights, others)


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
        if len(words) <= LONGEST_HEADING and HEADINGS[role].intersection(words):
            found[place] = [word for word in words if word not in HEADINGS[role]]
    return found
