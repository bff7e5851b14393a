"""Time hubauth beside its peers, in one run, and print the tables of docs/benchmarks.md.

    python benchmarks/benchmark.py [top] [all] [peers] [rankings] [read] [redraw]

With no arguments it runs every part. Peak memory is read from /proc, so it needs Linux.
"""

import multiprocessing
import os
import platform
import re
import statistics
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

import hubauth as ha

Row = dict[str, str]


def seconds(*jobs: Callable[[], Any], repeats: int = 5) -> list[float]:
    """The median time of each job. They take turns, so that a busy spell slows all alike."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(repeats):
        for job, record in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            record.append(time.perf_counter() - start)
    return [statistics.median(record) for record in times]


def peak_memory(job: Callable[..., Any], *arguments: Any) -> str:
    """The peak size of a new process that does the job, with Python and the graph included."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return f"{pool.apply(_measure, (job, *arguments)) / 1e9:.2f} GB"


def _measure(job: Callable[..., Any], *arguments: Any) -> int:
    job(*arguments)
    return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def _top_of_file(path: Path) -> None:
    ha.top(sparse.load_npz(path))


def random_graph(n: int, m: int, skew: int) -> sparse.csr_array:
    """Each end of each edge is node n·x^skew, for a uniform x. With skew 3, degrees have a
    power-law tail of exponent 2.5; with skew 1 the graph is uniform."""
    rng = np.random.default_rng(0)
    ends = [rng.permutation(n)[(n * rng.random(m) ** skew).astype(int)] for _ in range(2)]
    return ha.Digraph(sparse.csr_array((np.ones(m, dtype=bool), ends), shape=(n, n))).A


def top(scratch: Path) -> Iterator[Row]:
    """The top 10 in both roles, beside scikit-network's HITS."""
    from sknetwork.ranking import HITS

    graphs = {
        "soc-Slashdot0902": None,
        "cnr-2000": None,
        "heavy-tailed, 10⁶ edges": (10**5, 10**6, 3),
        "heavy-tailed, 10⁷ edges": (10**6, 10**7, 3),
        "p2p-Gnutella31": None,
        "uniform, 5·10⁵ edges": (10**5, 5 * 10**5, 1),
    }
    for name, recipe in graphs.items():
        if not recipe and not ha.datasets.available(name):
            print(f"({name} is not on this machine, and is left out.)")
            continue
        A = sparse.csr_matrix(random_graph(*recipe) if recipe else ha.datasets.load(name).A)
        ours, theirs = seconds(partial(ha.top, A), partial(HITS().fit, A), repeats=7)
        sparse.save_npz(scratch / "graph.npz", A, compressed=False)
        yield {
            "graph": name,
            "`top`": f"{ours:.2f} s",
            "HITS": f"{theirs:.2f} s",
            "ratio": f"{ours / theirs:.1f}",
            "peak memory": peak_memory(_top_of_file, scratch / "graph.npz"),
        }


def all_scores(_: Path) -> Iterator[Row]:
    """Every score of wb-cs-stanford, beside a dense eigh of AAᵀ and of AᵀA."""
    g = ha.datasets.load("wb-cs-stanford")

    def dense() -> None:
        for A in g.A, g.A.T:
            values, Q = np.linalg.eigh((A @ A.T).toarray())
            Q**2 @ np.cosh(np.sqrt(values.clip(0)))

    (ours,), (theirs,) = seconds(partial(ha.exponential, g)), seconds(dense, repeats=1)
    yield {
        "`exponential`": f"{ours:.2f} s",
        "dense `eigh`": f"{theirs:.0f} s",
        "times faster": f"{theirs / ours:.0f}",
    }


def peers(_: Path) -> Iterator[Row]:
    """networkx's hits, and networksns's version of the exponential scores."""
    import networkx as nx

    jobs: list[tuple[str, str, Any, Any]] = [
        ("soc-Slashdot0902", "networkx `hits`", nx.hits, ha.top)
    ]
    try:
        from networksns.centrality_measures import directed_subgraph_centrality as theirs

        jobs.append(("randomized-algorithms-2005", "networksns", theirs, ha.exponential))
    except ImportError as error:
        print(f"(networksns is left out: {error}.)")
    for name, peer, their_method, our_method in jobs:
        g = ha.datasets.load(name)
        times = seconds(partial(our_method, g), partial(their_method, nx.DiGraph(g.A)), repeats=3)
        yield {
            "graph": name,
            "ours": f"`{our_method.__name__}`, {times[0]:.2f} s",
            "peer": f"{peer}, {times[1]:.2f} s",
            "times faster": f"{times[1] / times[0]:.0f}",
        }


def rankings(_: Path) -> Iterator[Row]:
    """The other rankings of wb-cs-stanford."""
    g = ha.datasets.load("wb-cs-stanford")
    methods: list[Any] = [ha.katz, ha.exp_sums, ha.hits, ha.pagerank, ha.top]
    times = seconds(*(partial(method, g) for method in methods))
    (race,) = seconds(lambda: [ha.radau_race(g, 10, r) for r in ("hub", "authority")], repeats=1)
    row = {f"`{m.__name__}`": f"{t:.2f} s" for m, t in zip(methods, times, strict=True)}
    yield row | {"`radau_race`, both roles": f"{race:.1f} s"}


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
        ours, theirs = seconds(*jobs, repeats=3 if "text" in kind else 21)
        yield {
            "labels": kind,
            "`read`": f"{ours:.2f} s",
            "`read_csv`": f"{theirs:.2f} s",
            "ratio": f"{ours / theirs:.1f}",
            "peak memory": peak_memory(ha.read, path),
        }


def redraw(scratch: Path) -> Iterator[Row]:
    """From a control's change to a new PNG, for the explorers on toy graphs."""
    import contextlib

    import nbformat

    from hubauth.course import lessons

    sys.path.append(str(Path(__file__).parent.parent / "tests"))
    from driving import drive, explorers, run_lesson

    for path in (lessons()[number] for number in (1, 2, 3, 4, 5, 6, 7, 9, 11)):
        with contextlib.chdir(scratch), contextlib.redirect_stdout(None):
            values = run_lesson(nbformat.read(path, 4))[1]
        for explorer in explorers(values):
            times, start = [], time.perf_counter()
            for _ in (move for _ in range(3) for move in drive(explorer)):
                times.append(1000 * (time.perf_counter() - start))
                start = time.perf_counter()
            yield {
                "lesson": path.name[:2],
                "explorer": explorer.figure.__name__,
                "median": f"{np.median(times):.0f} ms",
                "90th percentile": f"{np.percentile(times, 90):.0f} ms",
            }


PARTS: dict[str, Callable[[Path], Iterator[Row]]] = {
    "top": top,
    "all": all_scores,
    "peers": peers,
    "rankings": rankings,
    "read": read,
    "redraw": redraw,
}


def main(names: list[str]) -> None:
    """Print a Markdown table for each part."""
    if not set(names) <= set(PARTS):
        sys.exit(__doc__)
    warnings.simplefilter("ignore", ha.HubauthWarning)
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "pandas"))
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, {libraries}")
    for name in names or PARTS:
        print(f"\n{PARTS[name].__doc__}\n")
        with tempfile.TemporaryDirectory() as scratch:
            for number, row in enumerate(PARTS[name](Path(scratch))):
                if number == 0:
                    print("|", " | ".join(row), "|\n" + "|---" * len(row) + "|")
                print("|", " | ".join(row.values()), "|", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
