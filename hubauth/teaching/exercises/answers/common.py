"""The small graphs and formulas that several lessons' answers use."""

from typing import Any

import numpy as np

from hubauth.datasets import example, load

A1 = example(1).A.toarray()
FAN = np.array([[0.0, 1, 1, 1, 0], [0, 0, 1, 0, 0], [0, 0, 0, 1, 1], [0, 0, 1, 0, 1], [0] * 5])
GRAPHS = [(A1,), (FAN,)]
PAINTERS = list(load("painters").labels)


def hub_scores(A: np.ndarray, f: Any = np.cosh) -> np.ndarray:
    U, sigma, _ = np.linalg.svd(A)
    return U**2 @ f(sigma)


def log_cosh(x: Any) -> Any:
    return np.logaddexp(x, -x) - np.log(2)
