"""The small graphs and formulas that several lessons' answers use."""

from typing import Any

import numpy as np

from hubauth.datasets import example, load

A1 = example(1).A.toarray()
FAN = np.array([[0.0, 1, 1, 1, 0], [0, 0, 1, 0, 0], [0, 0, 0, 1, 1], [0, 0, 1, 0, 1], [0] * 5])
GRAPHS = [(A1,), (FAN,)]
# Sizes to try a function on: through the range where short cuts tempt, and on past overflow.
SWEEP = [0.5, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 10.0, 30.0, 100.0, 400.0, 720.0, 800.0, 1000.0]
PAINTERS = list(load("painters").labels)


def hub_scores(A: np.ndarray, f: Any = np.cosh) -> np.ndarray:
    U, sigma, _ = np.linalg.svd(A)
    return U**2 @ f(sigma)


def log_cosh(x: Any) -> Any:
    return np.logaddexp(x, -x) - np.log(2)
