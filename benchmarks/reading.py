"""Reading a large file, beside pandas."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import hubauth as ha
from benchmarks.measuring import Row, peak_memory, random_graph, seconds


def read(scratch: Path) -> Iterator[Row]:
    """Ten million edges among a million nodes, from CSV, beside pandas.read_csv."""
    edges = ha.Digraph(random_graph(10**6, 10**7, 1)).edges().iloc[:, :2].sample(frac=1)
    weights = np.random.default_rng(0).integers(1, 1000, len(edges)) / 10
    files: dict[str, Callable[[], pd.DataFrame]] = {
        "integers from 0": lambda: edges,
        "integers from 0, and weights": lambda: edges.assign(weight=weights),
        "integers from 0; Windows line ends": lambda: edges,
        "integers with gaps": lambda: 3 * edges + 1,
        "scattered ten-digit integers": lambda: 1009 * edges + 10**9,
        "text, such as `n123456`": lambda: "n" + edges.astype(str),
    }
    for kind, table in files.items():
        path, line_end = scratch / "edges.csv", "\r\n" if "Windows" in kind else "\n"
        pd.DataFrame(table()).to_csv(path, index=False, lineterminator=line_end)
        jobs = partial(ha.read, path), partial(pd.read_csv, path)
        ours, theirs = seconds(*jobs, repeats=3 if "text" in kind else 7)
        yield {
            "labels": kind,
            "`read`": f"{ours:.2f} s",
            "`read_csv`": f"{theirs:.2f} s",
            "ratio": f"{ours / theirs:.1f}",
            "peak memory": peak_memory(ha.read, path),
        }
