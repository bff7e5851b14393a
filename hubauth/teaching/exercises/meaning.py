"""What an answer means, however it is written: as words, as one of some options, or as numbers."""

import difflib
import random
import re
import unicodedata
from collections.abc import Collection, Iterable
from typing import Any

import numpy as np
from scipy import sparse

FILLER = {"the", "graph", "node", "nodes", "and"}
SYNONYMS = {"true": "yes", "false": "no"}
COUNTING = "zero one two three four five six seven eight nine ten eleven twelve"
NUMERALS = {word: str(number) for number, word in enumerate(COUNTING.split())}
SIGNS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "÷": "/", "π": " pi ", "′": ""})
RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
THOUSANDS = r"-?[1-9]\d{0,2}([, ]\d{3})+(?![\d,])"
FUNCTIONS = {"cosh", "sinh", "tanh", "cos", "sin", "tan", "exp", "log", "ln", "sqrt", "pi"}
ALIKE = 0.8  # The share of their letters that a word and its misspelling have in common.
SAMPLES = 3  # Two formulas that agree at three random points are taken to be the same.


def words(value: Any) -> list[str]:
    """The words or numbers that count in a text or a collection, without capitals or accents."""
    items = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    text = unicodedata.normalize("NFKD", " ".join(map(str, items)).translate(SIGNS).casefold())
    text = re.sub(r"[\u0300-\u036f]|\.0\b", "", text)
    text = re.sub(r"\b(\d\d?)(?:-| to )(\d\d?)\b", _spelt_out, text)
    found = re.findall(r"-?\d+(?:\.\d+)?|\w+", re.sub(r"(?<=\w)-", " ", text))
    return [(SYNONYMS | NUMERALS).get(word, word) for word in found if word not in FILLER]


def _spelt_out(ends: re.Match[str]) -> str:
    """A range such as 2-4, as 2 3 4."""
    return " ".join(map(str, range(int(ends[1]), int(ends[2]) + 1))) or ends[0]


def phrase(value: Any) -> list[str]:
    """The words of a short phrase, in the singular and without a leading "a" or "an"."""
    found = words(value)
    if len(found) > 1 and found[0] in ("a", "an") and len(found[1]) > 1:
        found = found[1:]
    return [re.sub(r"(?<=\w{3})s$", "", re.sub(r"ies$", "y", word)) for word in found]


def options_named(value: Any, options: Collection[Any]) -> list[Any]:
    """The option that `value` spells out, or else all that it is a part of, as Gogh is.

    >>> options_named("cezanne", ["Claude Monet", "Paul Cézanne"])
    ['Paul Cézanne']
    """
    said = phrase(value)
    whole = [option for option in options if phrase(option) == said]
    return whole or [option for option in options if said and set(said) <= set(phrase(option))]


def options_like(value: Any, options: Collection[Any]) -> list[Any]:
    """The options that share a word with `value`, give or take a slip in the spelling."""
    said = phrase(value)
    return [
        option
        for option in options
        if any(difflib.get_close_matches(word, said, cutoff=ALIKE) for word in phrase(option))
    ]


def members(value: Any) -> list[Any]:
    """The items of a collection, or of a list written out in a text."""
    if isinstance(value, str):
        return [item for item in re.split(r"[,;&]|\band\b", value) if words(item)]
    return list(value) if isinstance(value, Iterable) else [value]


def pairs(value: Any) -> Any:
    """Edges between numbered nodes, which a text may give as "1 → 2, 3 → 4"."""
    if not isinstance(value, str):
        return value
    ends = [int(number) for number in re.findall(r"\d+", value)]
    return list(zip(ends[::2], ends[1::2], strict=True))


def symbols(value: Any) -> set[str]:
    """The names of the unknowns in a formula."""
    return set(map(str, getattr(value, "free_symbols", ())))


def quantity(value: Any, known: Any = None) -> Any:
    """A text as a number, a formula or a list of them, read in the light of the `known` answer.

    >>> quantity("c ≈ −0.25"), quantity("40 pages"), quantity("np.cosh(√4)")
    (-0.25, 40, cosh(2))
    """
    if isinstance(value, list | tuple):
        return [quantity(item) for item in value]
    if not isinstance(value, str):
        return value
    text = _plain(value)
    if isinstance(known, list | tuple | np.ndarray):
        text = re.sub(r"\band\b|(?<=[\d.\]])\s+(?=-?[\d.\[])", ",", text)  # As NumPy prints them.
    elif re.match(THOUSANDS, text) and not (isinstance(known, float) and abs(known) < 1000):
        text = re.sub(r"(?<=\d)[, ](?=\d{3})", "", text)
    else:
        text = re.sub(r"^(-?\d+),(?=\d+$)", r"\1.", text)  # A decimal comma.
    unknowns = symbols(known)
    with_unit = re.fullmatch(rf"({NUMBER})((?: [a-z-]{{2,}})*)", text)
    if with_unit and not set(with_unit[2].split()) & (FUNCTIONS | unknowns):
        return float(with_unit[1]) if set(with_unit[1]) & set(".eE") else int(with_unit[1])
    return formula(text, unknowns)


def formula(text: str, unknowns: Iterable[str]) -> Any:
    """A text in SymPy's notation, as a formula."""
    import sympy  # Only now, as a browser has to download it.

    return sympy.parse_expr(text, {"e": sympy.E} | {x: sympy.Symbol(x) for x in unknowns}, "all")


def _plain(text: str) -> str:
    """A written number or formula in the notation that SymPy reads."""
    text = re.split("[=≈]", text)[-1].translate(SIGNS)
    text = re.sub(r"\b(np|numpy|sp|sympy|math)\.", "", text)
    text = re.sub(r"\b(about|roughly|approximately|nodes?)\b|[~°]", "", text, flags=re.I)
    text = re.sub(r"\b(the )?(square )?root( of)?\b", "√", text)
    text = re.sub("[A-Za-z]{2,}", lambda word: NUMERALS.get(word[0].lower(), word[0].lower()), text)
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda power: f"**({power[0].translate(RAISED)})", text)
    text = re.sub("[α-ω]", lambda x: f" {unicodedata.name(x[0]).split()[-1].lower()} ", text)
    text = re.sub(r"√\s*([\w.]+)", r" sqrt(\1)", text).replace("√", " sqrt")
    return " ".join(text.replace("%", "/100").replace("½", "(1/2)").split()).removesuffix(".")


def numbers(value: Any) -> np.ndarray:
    """Numbers as an array. A formula is sampled, with each symbol's values fixed by its name."""
    if hasattr(value, "subs") and symbols(value):
        samples = [
            {x: random.Random(f"{x} {sample}").uniform(1, 3) for x in value.free_symbols}
            for sample in range(SAMPLES)
        ]
        return np.array([numbers(value.subs(sample).doit().evalf()) for sample in samples])
    if value is None:
        raise TypeError("None is not a number.")
    array = np.array(value.toarray() if sparse.issparse(value) else value, dtype=complex).squeeze()
    return array.real if np.allclose(array.imag, 0) else array
