"""Work side by side where threads can start, and in turn where they cannot, as in a browser."""

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

MOST_THREADS = 4  # Sparse products wait on memory, so more threads gain little.
THREADS = min(os.cpu_count() or 1, MOST_THREADS)

#: Like `map`, with a list for its result.
Mapper = Callable[[Callable[[Any], Any], Iterable[Any]], list[Any]]


def threads_can_start() -> bool:
    """Whether this Python can start a thread just now."""
    try:
        threading.Thread(target=int).start()
    except RuntimeError:
        return False
    return True


@contextmanager
def side_by_side() -> Iterator[Mapper]:
    """A `map` that shares its calls among threads. SciPy's sparse products then run together.

    >>> with side_by_side() as each:
    ...     each(abs, [-1, 2, -3])
    [1, 2, 3]
    """
    if THREADS == 1 or not threads_can_start():
        yield lambda work, items: list(map(work, items))
        return
    pool = ThreadPoolExecutor(THREADS)
    try:
        yield lambda work, items: list(pool.map(work, items))
    finally:
        pool.shutdown(cancel_futures=True)
