"""Many rows at once, parsed by pandas. Columns of numbers are shared among threads."""

import io
import os
import re
import warnings
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np
import pandas as pd

PIECE = 1 << 22  # About how many bytes of numbers one thread parses at a time.


def parse_columns(
    data: bytes,
    start: int,
    separator: str,
    width: int,
    integers: Collection[int],
    numbers: Collection[int],
) -> list[np.ndarray] | None:
    """The columns of `data[start:]`, or None if anything about them is in doubt."""
    texts = [place for place in range(width) if place not in {*integers, *numbers}]

    def parse(span: tuple[int, int]) -> list[np.ndarray]:
        piece = data[span[0] : span[1]]
        if not piece or piece.isspace():
            return []
        if integers and not _plain_integers(piece):
            raise ValueError("a label would not print back as typed")
        frame = pd.read_csv(
            io.BytesIO(piece),
            sep=r"\s+" if separator == " " else separator,
            header=None,
            dtype=dict.fromkeys(texts, object),
            na_filter=False,
            low_memory=len(piece) > 2 * PIECE,
            skipinitialspace=b" " in piece,  # Without it pandas takes a quicker route.
        )
        if any(dtype.kind == "b" for dtype in frame.dtypes):
            raise ValueError("True and False would become 1 and 0 beside another piece's numbers")
        return [_narrowed(frame[place].to_numpy()) for place in frame]

    # Text is parsed whole: making strings holds Python's lock, so threads would only take turns.
    cuts = [start, len(data)] if texts else _cuts(data, start)
    try:
        with (
            warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning),
            ThreadPoolExecutor(os.cpu_count()) as pool,
        ):
            pieces = filter(None, pool.map(parse, pairwise(cuts)))
            columns = [np.concatenate(parts) for parts in zip(*pieces, strict=True)]
    except (ValueError, OverflowError):
        return None
    sure = (
        len(columns) == width
        and all(columns[place].dtype.kind == "i" for place in integers)
        and all(columns[place].dtype.kind in "if" for place in numbers)
        # pandas fills a short row with empty cells, and keeps a row of nothing but those.
        and (width - 1 not in texts or all(map(str.strip, columns[-1])))
    )
    return columns if sure else None


def _cuts(data: bytes, start: int) -> list[int]:
    """Line ends at which to cut the text. A quotation could span one, so then there are none."""
    cuts, quoted = [start], data.find(b'"', start) >= 0
    while not quoted and (end := data.find(b"\n", cuts[-1] + PIECE) + 1):
        cuts.append(end)
    return [*cuts, len(data)]


def _narrowed(column: np.ndarray) -> np.ndarray:
    """Integers in half the room, if they fit."""
    fits = column.dtype.kind == "i" and -(2**31) <= column.min() <= column.max() < 2**31
    return column.astype(np.int32) if fits else column


def _plain_integers(text: bytes) -> bool:
    """False if some cell may be like 007, +7 or -0, which would not print back as typed."""
    if re.match(rb"0\d", text):
        return False
    whole, size = np.frombuffer(text, np.uint8), 1 << 18
    for offset in range(0, len(whole), size):
        block = whole[offset : offset + size + 2]
        digit = block - np.uint8(ord("0")) < 10
        padded = (block[1:-1] == ord("0")) & digit[2:] & ~digit[:-2]
        before = block[:-2][padded].tobytes()
        if before.translate(None, b".-+:T"):  # Zeros inside 1.05, 1e-05 or a time are harmless.
            return False
    signs = [rb"\+(?<![\deE]\+)"] * (b"+" in text) + [rb"-0(?<![\deE]-0)(?!\.)"] * (b"-" in text)
    return not any(re.search(sign, text) for sign in signs)
