"""What every part of the benchmark uses: a clock, a gauge of memory, and random graphs."""

import multiprocessing
import re
import statistics
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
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
        return pool.apply(_measure, (job, *arguments))


def _measure(job: Callable[..., Any], *arguments: Any) -> str:
    job(*arguments)
    return peak_so_far()


def peak_so_far() -> str:
    """The largest that this process has been."""
    kilobytes = int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])
    return f"{1024 * kilobytes / 1e9:.2f} GB"


def random_graph(n: int, m: int, skew: int) -> sparse.csr_array:
    """Each end of each edge is node n·x^skew, for a uniform x. With skew 3, degrees have a
    power-law tail of exponent 2.5; with skew 1 the graph is uniform."""
    rng = np.random.default_rng(0)
    ends = [rng.permutation(n)[(n * rng.random(m) ** skew).astype(int)] for _ in range(2)]
    return ha.Digraph(sparse.csr_array((np.ones(m, dtype=bool), ends), shape=(n, n))).A
