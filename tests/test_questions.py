"""Which links earn a score, and who matters near chosen nodes."""

import math

import networkx as nx
import numpy as np
import oracles
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import hubauth as ha


def closed_walks_by_first_link(A, i):
    """For each j, the walks i → j′ … i, counted in powers of AAᵀ."""
    H, back = A @ A.T, np.eye(len(A))[i]
    total = np.zeros(len(A))
    for k in range(1, 60):
        total += A[i] * (A.T @ back) / math.factorial(2 * k)
        back = H @ back
    return total


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("role", ["hub", "authority"])
def test_explain_counts_closed_walks_by_their_first_link(seed, role):
    A = oracles.random_graph(seed)
    M = 0.8 * (A if role == "hub" else A.T)
    for i in range(min(len(A), 4)):
        table, parts = ha.explain(A, i, role, beta=0.8), closed_walks_by_first_link(M, i)
        assert set(table.index) == set(np.flatnonzero(M[i]))
        assert_allclose(table.share * np.expm1(oracles.walk_series(M, [i])), parts[table.index])
        assert table.share.round(9).is_monotonic_decreasing


@pytest.mark.parametrize("scale", [300, 1e5, 1e12, 1e30])
def test_explain_past_overflow_follows_the_first_singular_vector(scale):
    A = np.random.default_rng(0).uniform(0.5, 2, (6, 6))
    parts = A[2] * np.abs(np.linalg.svd(A).Vh[0])
    assert_allclose(ha.explain(A * scale, 2).share.sort_index(), parts / parts.sum(), rtol=1e-6)


def test_explain_shows_names_and_refuses_what_is_not_there():
    g = ha.Digraph([[0, 1, 1], [0, 0, 0], [0, 0, 0]], "abc", ["Ay", "Bee", "Sea"])
    assert ha.explain(g, "a").to_dict("list") == {"share": [0.5, 0.5], "name": ["Bee", "Sea"]}
    assert ha.explain(g, "a", "authority").empty
    with pytest.raises(ha.InputError, match="no node 'z'"):
        ha.explain(g, "z")
    with pytest.raises(ha.InputError, match="role"):
        ha.explain(g, "a", "hubs")


@pytest.mark.parametrize("seed", range(10))
def test_pagerank_near_chosen_nodes(seed):
    A = oracles.random_graph(seed)
    for near, weights in (
        ([0, 1], {0: 1, 1: 1}),
        (pd.Series({1: 3, 0: 1}), {0: 1, 1: 3}),
        (1, {1: 1}),
    ):
        s = ha.pagerank(A, near=near)
        for scores, M in (s.authority, A), (s.hub, A.T):
            expected = nx.pagerank(nx.DiGraph(M), personalization=weights, tol=1e-14, max_iter=999)
            assert_allclose(scores, list(expected.values()), rtol=0, atol=1e-10)


def test_near_takes_one_label_of_any_kind_and_leaves_the_unreachable_at_zero():
    g = ha.Digraph.from_edges([("ab", (1, 2)), ((1, 2), "c"), ("d", "c")])
    assert ha.pagerank(g, near="ab").authority.gt(0).tolist() == [True, True, True, False]
    assert ha.pagerank(g, near=(1, 2)).authority.gt(0).tolist() == [False, True, True, False]


@pytest.mark.parametrize("near", [[], [7], "x", {0: 0}, {0: -1}, {0: math.nan}, [[0]]])
def test_bad_near(near):
    with pytest.raises(ha.InputError, match="near|no node"):
        ha.pagerank([[0, 1], [1, 0]], near=near)


def test_near_reaches_the_far_end_of_a_long_path():
    s = ha.pagerank(np.eye(400, k=1), near=0)
    assert_allclose(s.authority, 0.15 * 0.85 ** np.arange(400), rtol=1e-11)


def test_near_does_not_take_a_vector_of_weights_for_labels():
    with pytest.raises(ha.InputError, match="Series"):
        ha.pagerank(np.ones((4, 4)), near=np.array([0, 0, 1, 0]))


def test_explain_names_the_role_of_the_other_side():
    g = ha.Digraph.from_two_mode([[1], [1]], ["ann", "bob"], ["party"])
    with pytest.raises(ha.InputError, match='role="authority"'):
        ha.explain(g, "party")
    assert ha.explain(g, "party", "authority").share.tolist() == [0.5, 0.5]
