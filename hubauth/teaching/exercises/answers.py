"""The right answer to every exercise, and the usual mistakes with a hint for each.

Learners' notebooks call these by name, so a name and its question never change.
"""

from math import cosh, exp, factorial, sinh, sqrt
from typing import Any

import numpy as np
import sympy
from numpy.linalg import inv, matrix_power, svd
from scipy.linalg import expm

from hubauth.datasets.embedded import example
from hubauth.numerics.functions import exponential
from hubauth.numerics.walks import degree
from hubauth.teaching.exercises.marking import Exercise
from hubauth.values.digraph import Digraph

A1 = example(1).A.toarray()
FAN = np.array([[0.0, 1, 1, 1, 0], [0, 0, 1, 0, 0], [0, 0, 0, 1, 1], [0, 0, 1, 0, 1], [0] * 5])
FLIGHTS = np.array([[0.0, 12, 9], [0, 0, 4], [8, 0, 0]])  # OSL, BGO, TRD
GRAPHS = [(A1,), (FAN,)]
d = sympy.Symbol("d", positive=True)


def _series(
    A: np.ndarray, lengths: range, weight: Any = factorial, power: Any = matrix_power
) -> Any:
    return sum(power(A, k) / weight(k) for k in lengths)


def _shares(vector: np.ndarray) -> np.ndarray:
    return vector / vector.sum()


def _hubs(A: np.ndarray, f: Any = np.cosh) -> np.ndarray:
    U, sigma, _ = svd(A)
    return U**2 @ f(sigma)


def _exp_double(A: np.ndarray) -> np.ndarray:
    return expm(np.block([[0 * A, A], [A.T, 0 * A]]))


def _corner(A: np.ndarray) -> np.ndarray:
    return _exp_double(A)[: len(A), len(A) :]


def _resolvent(M: np.ndarray) -> np.ndarray:
    return inv(np.eye(len(M)) - M)


def _log_cosh(x: Any) -> Any:
    return np.logaddexp(x, -x) - np.log(2)


def _gauss(B: np.ndarray, x: np.ndarray, steps: int) -> float:
    Q = np.linalg.qr(np.column_stack([matrix_power(B, k) @ x for k in range(steps)]))[0]
    return (x @ x) * expm(Q.T @ B @ Q)[0, 0]


def _gauss_from_unscaled(B: np.ndarray, q: np.ndarray, steps: int) -> float:
    """What the lesson's recurrence gives if its first vector is not of length 1."""
    J, previous, gamma = np.zeros((steps + 1, steps + 1)), 0 * q, 0.0
    for k in range(steps):
        new = B @ q - gamma * previous
        J[k, k] = q @ new
        new = new - J[k, k] * q
        J[k, k + 1] = J[k + 1, k] = gamma = sqrt(new @ new)
        previous, q = q, new / gamma
    return expm(J[:-1, :-1])[0, 0]


def _leaning(A: np.ndarray) -> Any:
    scores = exponential(A)
    return scores.log_hub - scores.log_authority


def _judge_clean_up(address: Any) -> str:
    if not isinstance(address, str):
        return "Give the page's address, not its number."
    if "bwdriftwood" in address:
        return "That page is still in the farm. Did you rank the cleaned matrix?"
    return "" if "gunowners.org" in address.lower() else "Take the second best authority."


def _judge_dead_heat(edge: Any) -> str:
    A = example(2).A.toarray()
    if np.size(edge) != 2 or not set(np.ravel(edge)) <= {1, 2, 3, 4}:
        return "Give one pair of nodes, numbered from 1 to 4."
    i, j = np.ravel(edge).astype(int) - 1
    if A[i, j]:
        return "Example 2 has that edge already."
    A[i, j] = 1
    U, sigma, _ = svd(A)
    others = np.delete(np.abs(U[:, 0]), 2)
    if sigma[0] > sigma[1] + 1e-9 and abs(U[2, 0]) > others.max() + 1e-9:
        return ""
    return "That ends the dead heat, but node 3 is not the one best hub."


def _judge_beats_degree(edges: Any) -> str:
    g = Digraph.from_edges(edges)
    links, ranks = degree(g).hub.to_numpy(), exponential(g).ranks()["hub"].to_numpy()
    if np.any((links[:, None] > links) & (ranks[:, None] > ranks)):
        return ""
    return "Here more edges out always means a higher score. Make one authority much more popular."


EXERCISES = {
    # Lesson 0
    "importers of symbol": Exercise(
        210, {"That is how many modules it imports. Count the arrows that come in.": 16}
    ),
    # Lesson 1
    "walks of length 3": Exercise(
        3,
        {
            "Did you go from 2 to 1, or forbid revisits? A walk may pass a node twice.": 1,
            "One is missing. A walk may come back to its start, or pass through its end.": 2,
        },
    ),
    "weighted walks": Exercise(
        lambda A, last: _series(A, range(last + 1)),
        {
            "You stop one term early: include the length `longest`.": (
                lambda A, last: _series(A, range(last))
            ),
            "The walks of length 0 are missing: the series starts with the identity.": (
                lambda A, last: _series(A, range(1, last + 1))
            ),
            "A ** k works entry by entry. Use @ or np.linalg.matrix_power.": (
                lambda A, last: _series(A, range(last + 1), power=np.power)
            ),
            "Divide the walks of length k by k!, not by k.": (
                lambda A, last: _series(A, range(last + 1), lambda k: k or 1)
            ),
            "The weights 1/k! are missing.": (
                lambda A, last: _series(A, range(last + 1), lambda k: 1)
            ),
        },
        [(A1, 3), (FAN, 2), (A1, 6)],
    ),
    "centre of a star": Exercise(
        cosh(3),
        {
            "There are 9ᵏ closed walks of length 2k, not 9²ᵏ: the way back is forced.": cosh(9),
            "k trips make a walk of length 2k, so divide by (2k)!, not k!.": exp(9),
            "A star has no closed walks of odd length.": exp(3),
            "Count the walk of length 0 too.": cosh(3) - 1,
        },
    ),
    # Lesson 2
    "who survives HITS": Exercise(
        {2, 3, 4},
        {
            "Node 7 has in-links, but does its component keep up with the other?": {2, 3, 4, 7},
            "Node 7 has the most in-links, but which component grows faster?": {7},
            "That is the surviving hub. Which nodes does it point at?": {1},
        },
    ),
    "HITS by the SVD": Exercise(
        lambda A: _shares(svd(A)[2][0]),
        {
            "Those are the hubs. Authorities come from V.": lambda A: _shares(svd(A)[0][:, 0]),
            "NumPy returns V transposed: take a row of it.": lambda A: _shares(svd(A)[2][:, 0]),
            "Now divide by the sum.": lambda A: svd(A)[2][0],
            "The SVD gave you −v₁. Divide by the signed sum.": lambda A: -_shares(svd(A)[2][0]),
            "That has length 1. It should sum to 1.": lambda A: abs(svd(A)[2][0]),
        },
        GRAPHS,
    ),
    "break the dead heat": Exercise(
        (3, 3),
        {"has that edge already": (3, 2), "numbered from 1 to 4": (0, 1), "not the one": (1, 2)},
        judge=_judge_dead_heat,
    ),
    # Lesson 3
    "hub of a star": Exercise(
        cosh(2),
        {
            "4 is the entry of H. Take its square root first.": cosh(4),
            "Only the even powers reach the diagonal: you want cosh, not exp.": exp(2),
            "sinh belongs to the corner blocks.": sinh(2),
            "That is the authority score of a node it points at.": (cosh(2) + 3) / 4,
        },
    ),
    "hub scores by the SVD": Exercise(
        _hubs,
        {
            "Those are the authority scores. Hubs come from U.": lambda A: _hubs(A.T),
            "Use cosh, not exp: B has the eigenvalues −σ too.": lambda A: _hubs(A, np.exp),
            "svd returns σ, which is already the square root of an eigenvalue of H.": (
                lambda A: _hubs(A, lambda sigma: np.cosh(np.sqrt(sigma)))
            ),
            "Take the cosh of σ, not of σ².": lambda A: _hubs(A, lambda sigma: np.cosh(sigma**2)),
            "Square each entry of U.": lambda A: svd(A)[0] @ np.cosh(svd(A)[1]),
            "That is the whole block. Return its diagonal.": (
                lambda A: svd(A)[0] * np.cosh(svd(A)[1]) @ svd(A)[0].T
            ),
        },
        GRAPHS,
    ),
    "one of d hubs": Exercise(
        1 + (sympy.cosh(sympy.sqrt(d)) - 1) / d,
        {
            "The zero singular values count too, as cosh 0 = 1.": sympy.cosh(sympy.sqrt(d)) / d,
            "That is the score of the authority they share.": sympy.cosh(sympy.sqrt(d)),
            "d is an eigenvalue of H, so σ is its square root.": 1 + (sympy.cosh(d) - 1) / d,
        },
    ),
    # Lesson 4
    "example 2 less one edge": Exercise(
        {3, 4},
        {
            "Hub 2 has one edge left, so its star is now the smaller.": {2},
            "The dead heat is over, so only one component survives.": {2, 3, 4},
            "They all have an edge out, but the strongest component takes all.": {1, 2, 3, 4},
        },
    ),
    "two hubs, three authorities": Exercise(
        (cosh(sqrt(6)) + 2) / 3,
        {
            "That is the score of a hub. Three authorities share the gain.": (cosh(sqrt(6)) + 1)
            / 2,
            "The zero singular values count too, as cosh 0 = 1.": cosh(sqrt(6)) / 3,
            "6 is an eigenvalue of K, so σ is its square root.": (cosh(6) + 2) / 3,
        },
    ),
    "beat the degree": Exercise(
        [(1, 2), (1, 3), *((leaf, 4) for leaf in range(5, 17))],
        {"much more popular": [(1, 2), (1, 3), (5, 4), (6, 4), (7, 4)]},
        judge=_judge_beats_degree,
    ),
    # Lesson 5
    "closed walks at an authority": Exercise(
        11,
        {
            "That is node 2 as a hub. Begin against an arrow.": 5,
            "Those all have node 2 in the middle. Other middle nodes are possible.": 9,
            "That is the count for length 2.": 3,
        },
    ),
    "the corner block": Exercise(
        _corner,
        {
            "That is the bottom left block. Hubs should be the rows.": lambda A: _corner(A).T,
            "That is the hub block. The columns should be authorities.": (
                lambda A: _exp_double(A)[: len(A), : len(A)]
            ),
            "That is all of exp(B). Cut out one block.": _exp_double,
            "np.exp works entry by entry. Use expm.": np.exp,
        },
        GRAPHS,
    ),
    "two hubs in touch": Exercise(
        (cosh(sqrt(2)) - 1) / 2,
        {
            "That is the score of hub 1. No walk of length 0 joins 1 to 2.": (cosh(sqrt(2)) + 1)
            / 2,
            "The series should start at length 2, not at length 0.": cosh(sqrt(2)) / 2,
            "The last stop must be node 2, so it is not a free choice.": cosh(sqrt(2)) - 1,
            "That is only the shortest walk. Add the longer ones.": 1 / 2,
            "Those odd walks end at authority 3.": sinh(sqrt(2)) / sqrt(2),
        },
    ),
    # Lesson 6
    "difference or ratio": Exercise(
        "Q", {"P has the better ratio, but the bound depends on the difference.": "P"}
    ),
    "weights at small beta": Exercise(
        1, {"Node 2 has more weight in total, but a closed walk uses each edge twice.": 2}
    ),
    "scores without overflow": Exercise(
        lambda A, beta: _hubs(A, lambda s: np.exp(_log_cosh(beta * s) - _log_cosh(beta * s[0]))),
        {
            "Right until cosh overflows: inf / inf is nan. Simplify the ratio on paper.": (
                lambda A, beta: _hubs(A, lambda s: np.cosh(beta * s) / np.cosh(beta * s[0]))
            ),
            "Close for a large β, but cosh has a second half, exp(−x).": (
                lambda A, beta: _hubs(A, lambda s: np.exp(beta * (s - s[0])))
            ),
        },
        [(A1, 1), (FAN, 0.5), (A1, 1000)],
    ),
    # Lesson 7
    "Katz on a path": Exercise(
        [1, 3, 7],
        {
            "Those are the hubs. Authorities count the walks that arrive.": [7, 3, 1],
            "Count the walk of length 0 too.": [0, 2, 6],
            "Add the walks of every length, not just the longest.": [1, 2, 4],
            "Katz has no factorials.": [1, 3, 5],
        },
    ),
    "resolvent authorities": Exercise(
        lambda A, c: _resolvent(c**2 * A.T @ A).diagonal(),
        {
            "Those are the hubs. Authorities use AᵀA.": (
                lambda A, c: _resolvent(c**2 * A @ A.T).diagonal()
            ),
            "AᵀA takes two steps, so it needs c².": lambda A, c: _resolvent(c * A.T @ A).diagonal(),
            "Those are Katz scores, which follow the arrows.": (
                lambda A, c: _resolvent(c * A).sum(axis=0)
            ),
            "That is the whole block. Return its diagonal.": lambda A, c: _resolvent(
                c**2 * A.T @ A
            ),
        },
        [(A1, 0.4), (FAN, 0.3)],
    ),
    "where Katz changes its mind": Exercise(
        (sqrt(7) - 2) / 3,
        {
            "That root is negative. Take the other.": (-sqrt(7) - 2) / 3,
            "Node 6 has a score of more than 1: walks can go round the trap.": 1 / 3,
        },
    ),
    # Lesson 8
    "smallest farm": Exercise(
        40,
        {
            "Round up to a whole page.": 39.38,
            "No page links to itself, so s pages give σ = s − 1.": 39,
            "The farm's σ must exceed 38.38, and s pages give σ = s − 1.": 38,
        },
    ),
    "reciprocity": Exercise(
        lambda A: (A * A.T).sum() / A.sum(),
        {
            "A mutual pair is two edges, and both are returned.": (
                lambda A: (A * A.T).sum() / A.sum() / 2
            ),
            "Use the entry-by-entry product *, not @.": lambda A: (A @ A.T).sum() / A.sum(),
            "Divide by the number of edges, not of entries.": lambda A: (A * A.T).mean(),
            "Give a share between 0 and 1.": lambda A: 100 * (A * A.T).sum() / A.sum(),
        },
        [(A.astype(int),) for A in (A1, example(2).A.toarray(), FAN)],
    ),
    "after the clean-up": Exercise(
        "http://www.gunowners.org",
        {
            "still in the farm": "http://www.bwdriftwood.com",
            "not its number": 337,
            "second": "nra.org",
        },
        judge=_judge_clean_up,
    ),
    # Lesson 9
    "two-point Gauss": Exercise(
        cosh(3),
        {
            "γ₁ is the length of a row of A: the square root of the degree.": cosh(9),
            "The two points are at +3 and −3, with weight ½ each.": exp(3),
            "That is the series cut short. Take the whole exponential of J₂.": 5.5,
            "That is the one-point rule.": 1,
        },
    ),
    "Gauss for any vector": Exercise(
        _gauss,
        {
            "That is right for x of length 1. Scale the result back.": (
                lambda B, x, steps: _gauss(B, x, steps) / (x @ x)
            ),
            "x appears twice, so scale back by its length squared.": (
                lambda B, x, steps: _gauss(B, x, steps) / sqrt(x @ x)
            ),
            "lanczos needs a vector of length 1. Scale x first.": _gauss_from_unscaled,
            "The factor is right, but lanczos needs a vector of length 1.": (
                lambda B, x, steps: (x @ x) * _gauss_from_unscaled(B, x, steps)
            ),
            "That is the exact value. Estimate it from the Jacobi matrix.": (
                lambda B, x, steps: x @ expm(B) @ x
            ),
        },
        [(A1 + A1.T, np.array([1.0, 2, 0, -1]), 2), (FAN + FAN.T, np.array([3.0, 0, 0, 1, 0]), 3)],
    ),
    "bounds on a communicability": Exercise(
        (1.5, 2.25),
        {
            "The difference is least when the first is small and the second large.": (1.75, 2),
            "To subtract intervals, pair each lower end with the other's upper end.": (2, 1.75),
            "The entry appears twice in each expression, so divide by 4.": (3, 4.5),
            "Those bound four times the entry.": (6, 9),
        },
    ),
    # Lesson 10
    "who is still in the race": Exercise(
        set("abcd"),
        {
            "d has a poor lower bound, but look at its upper one.": set("abc"),
            "Those have the best lower bounds, but others might still pass them.": set("ab"),
            "The cut comes from the lower bounds, and it is the second best of them.": set("ad"),
            "Can e reach the cut?": set("abcde"),
        },
    ),
    "log cosh": Exercise(
        _log_cosh,
        {
            "Right until cosh overflows. Take exp(x) out first.": lambda x: np.log(np.cosh(x)),
            "Close for a large x, but not for a small one.": lambda x: x - np.log(2),
            "cosh has a factor ½.": lambda x: np.logaddexp(x, -x),
        },
        [(0.5,), (0.0,), (3.0,), (1000.0,), (1e6,)],
    ),
    "bounds from the degree": Exercise(
        (cosh(2), 1 + (cosh(4) - 1) / 4),
        {
            "The eigenvalues of H go up to σ₁² = 16, not to 4.": (cosh(2), cosh(4)),
            "The chord starts at cosh 0 = 1, not at 0.": (cosh(2), cosh(4) / 4),
            "Measure along λ: 4 is a quarter of the way to 16.": (cosh(2), (1 + cosh(4)) / 2),
        },
    ),
    # Lesson 11
    "swapped columns": Exercise(
        "best hub",
        {
            "Reversing the arrows swaps the roles, not the order.": "worst authority",
            "Its links now point outwards. Which role does that suit?": "best authority",
        },
    ),
    "flights": Exercise(
        _hubs(0.1 * FLIGHTS)[0],
        {
            "The columns are the wrong way round, or that is its authority score.": (
                _hubs(0.1 * FLIGHTS.T)[0]
            ),
            "Pass beta=0.1.": _hubs(FLIGHTS)[0],
            'The weights were left out. Pass weight="flights".': _hubs(0.1 * (FLIGHTS > 0))[0],
        },
    ),
    "hub or authority": Exercise(
        _leaning,
        {
            "That is authority over hub. Turn it round.": lambda A: -_leaning(A),
            "Right until the scores overflow. Subtract their logs instead.": (
                lambda A: np.log(_hubs(A) / _hubs(A.T))
            ),
        },
        [(A1,), (1000 * A1,)],
    ),
}
