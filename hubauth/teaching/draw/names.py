"""What to call a node in a figure, where there is little room."""

import re
from collections import Counter
from collections.abc import Iterable
from os.path import commonprefix

from hubauth.teaching.draw.painters import PAINTERS
from hubauth.values.digraph import Digraph

ADDRESS = re.compile(r"^https?://(www\.)?|^www\.")
LEAD_IN = 4  # Letters kept before the place where two long names part, to show the context.


def short_names(g: Digraph, rows: Iterable[int] | None = None, longest: int = 30) -> list[str]:
    """A text for each node, or for those at the positions `rows`: its name, or else its label.

    A painter goes by a short name. A long text is cut to `longest` letters, and keeps the part
    that tells it from the others. Nodes that would still read alike get their labels too.

    >>> short_names(Digraph.from_edges([("Vincent van Gogh", "http://www.example.org/")]))
    ['Van Gogh', 'example.org']
    """
    rows = list(range(g.n) if rows is None else rows)
    labels = g.labels[rows].tolist()
    names = [""] * len(rows) if g.names is None else g.names.iloc[rows].tolist()
    whole = [_plain(name or str(label)) for name, label in zip(names, labels, strict=True)]
    texts = [_cut(text, whole, longest) for text in whole]
    uses = Counter(text for _, text in set(zip(rows, texts, strict=True)))
    return [
        text if uses[text] == 1 else f"{text} ({_cut(_printable(str(label)), [], longest)})"
        for text, label in zip(texts, labels, strict=True)
    ]


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in " ".join(text.split()))


def _plain(text: str) -> str:
    if text in PAINTERS:
        return PAINTERS[text][0]
    if ADDRESS.match(text):
        text = ADDRESS.sub("", text).removesuffix("/")
    return _printable(text) or "?"


def _cut(text: str, others: list[str], longest: int) -> str:
    """The start of the text, and then its end, or else the part where it leaves its nearest kin."""
    if len(text) <= longest:
        return text
    head = 2 * longest // 5
    tail = longest - head - 1
    shared = max((len(commonprefix([text, other])) for other in others if other != text), default=0)
    if shared < head or shared >= len(text) - tail:
        return f"{text[:head]}…{text[-tail:]}"
    start = shared - LEAD_IN
    if start <= head:
        return f"{text[: longest - 1]}…"
    return f"{text[:head]}…{text[start : start + tail - 1]}…"
