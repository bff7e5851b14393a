"""The searches behind the layouts: relax a graph, count what is wrong with it, and mend that."""

import functools
import random

import numpy as np
from scipy.sparse.csgraph import shortest_path

GRID = 20  # Points to a unit of length. Faults are counted on this grid, in whole numbers.
CLEAR = 7  # Grid points that an edge should keep from the centre of a node that it passes.
APART = 14  # Grid points that two nodes should keep between their centres.
# What falling short of each costs, in crossings. Two nodes on one spot would hide many faults, so
# no saving may pay for that.
GRAZE, CROWD = 2, 1000
TOLL_EDGES = 7  # A unit move must save a crossing for each so many edges, or the shape is lost.
ROUNDS = 80  # Of relaxing. A layout then moves too little to see.
SHUFFLES = 12  # Starts of the search for the order of two columns.


def relax(xy: np.ndarray, wanted: np.ndarray, rounds: int = ROUNDS) -> np.ndarray:
    """Move points until their distances are near those `wanted`, the short ones above all.

    This is stress majorisation (Gansner, Koren and North, 2004). `xy` may be a stack of starts.
    """
    weights = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=wanted > 0)
    # The 1 makes the Laplacian invertible, and keeps the centre at the origin.
    solve = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1)
    z = xy @ [1, 1j]
    for _ in range(rounds):
        apart = z[..., :, None] - z[..., None, :]
        z = (apart * (weights * wanted / (np.abs(apart) + 1e-9))).sum(axis=-1) @ solve
    return np.stack([z.real, z.imag], axis=-1)


def faults(xy: np.ndarray, pairs: np.ndarray) -> int:
    """The cost of a layout's crossings, edges through nodes, and crowded nodes."""
    z = _on_grid(xy)
    a, b = z[pairs.T]
    crossings = _cross(a[:, None], b[:, None], a, b).sum() // 2
    crowded = (_square(z[:, None] - z) < APART**2).sum() - len(z)
    return int(crossings + GRAZE * _graze(a, b, z[:, None]).sum() + CROWD * crowded // 2)


def nudge(xy: np.ndarray, pairs: np.ndarray) -> np.ndarray:
    """Move each node in turn to the nearest place where it has fewest faults, until none gains."""
    z = _on_grid(xy)
    reach = (-21, -14, -8, -4, 0, 4, 8, 14, 21)
    moves = np.array([complex(x, y) for x in reach for y in reach])
    moves = moves[_square(moves).argsort(kind="stable")]
    toll = _square(moves) * len(pairs) // (TOLL_EDGES * GRID**2)
    for _ in range(4):  # Later sweeps hardly ever gain.
        before = z.copy()
        for node in range(len(z)):
            if _faults_at(z[[node]], node, z, pairs)[0]:
                z[node] += moves[(toll + _faults_at(z[node] + moves, node, z, pairs)).argmin()]
        if (z == before).all():
            break
    return np.column_stack([z.real, z.imag]) / GRID


def _faults_at(places: np.ndarray, node: int, z: np.ndarray, pairs: np.ndarray) -> np.ndarray:
    """The faults that involve one node, for each place where it might stand."""
    own = (pairs == node).any(axis=1)
    ends, others = z[pairs[own].sum(axis=1) - node, None], np.delete(z, node)
    a, b = z[pairs[~own].T]
    here = places[:, None, None]
    grazes = _graze(here, ends, others).sum(axis=(1, 2)) + _graze(a, b, here).sum(axis=(1, 2))
    crowded = (_square(here - others) < APART**2).sum(axis=(1, 2))
    return _cross(here, ends, a, b).sum(axis=(1, 2)) + GRAZE * grazes + CROWD * crowded


def _on_grid(xy: np.ndarray) -> np.ndarray:
    """Points as complex numbers with whole parts, on which arithmetic is exact."""
    return (GRID * xy).round(6).round() @ [1, 1j]


def _square(z: np.ndarray) -> np.ndarray:
    return z.real**2 + z.imag**2


def _cross(a: np.ndarray, b: np.ndarray, c: np.ndarray, d: np.ndarray) -> np.ndarray:
    """Whether the segments ab and cd cross: each has its ends on both sides of the other."""
    ab, cd = np.conj(b - a), np.conj(d - c)
    parts_cd = (ab * (c - a)).imag * (ab * (d - a)).imag < 0
    return parts_cd & ((cd * (a - c)).imag * (cd * (b - c)).imag < 0)


def _graze(a: np.ndarray, b: np.ndarray, point: np.ndarray) -> np.ndarray:
    """Whether the segment ab passes too near a point that lies between its ends."""
    length, seen = _square(b - a), np.conj(b - a) * (point - a)
    return (seen.real > 0) & (seen.real < length) & (seen.imag**2 < CLEAR**2 * length)


@functools.lru_cache(256)
def column_orders(left: int, right: int, links: tuple[tuple[int, int], ...]) -> list[np.ndarray]:
    """An order for each of two columns of nodes, in which few of the links between them cross."""
    M = np.zeros((left, right), dtype=int)
    if not links:
        return [np.arange(left), np.arange(right)]
    M[tuple(np.transpose(links))] = 1
    chance, tried = random.Random(0), []
    starts = [_from_an_end(M)]
    starts += [np.argsort([chance.random() for _ in range(left)]) for _ in range(SHUFFLES)]
    for rows in starts:
        for _ in range(6):  # Each node moves to the mean place of its neighbours, until it settles.
            columns = np.argsort(np.arange(left) @ M[rows] / M.sum(axis=0), kind="stable")
            means = M[rows][:, columns] @ np.arange(right) / M[rows].sum(axis=1)
            rows = rows[np.argsort(means, kind="stable")]
        ordered = M[rows][:, columns]
        below_left = (ordered[::-1].cumsum(axis=0)[::-1] - ordered).cumsum(axis=1)[:, :-1]
        crossings = int((ordered[:, 1:] * below_left).sum())
        tried += [(crossings, rows[::way].tolist(), columns[::way].tolist()) for way in (1, -1)]
    return [np.array(order) for order in min(tried)[1:]]


def _from_an_end(M: np.ndarray) -> np.ndarray:
    """The rows by their distance from a far end of the graph, which straightens out a chain."""
    steps = shortest_path(M @ M.T, unweighted=True)
    return np.argsort(steps[steps[0].argmax()], kind="stable")
