"""When labels are integers and when they are text, in every format."""

import re

import pandas as pd

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")  # The integers that print back as typed.


def typed_labels(texts: list[str]) -> pd.Index:
    """Integers if every text is a plain integer, and otherwise the texts as they stand."""
    return pd.Index([int(text) for text in texts] if all(map(INTEGER.fullmatch, texts)) else texts)


def can_be_labels(titles: list[str]) -> bool:
    """Whether every node has a title of its own."""
    return all(titles) and len(set(titles)) == len(titles)
