"""How quickly the explorers answer."""

import sys
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measuring import Row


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
