"""Two-mode data, and edges that go both ways."""

import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import io, linalg, sparse
from test_read import edges, read

import hubauth as ha
from hubauth.cli import main

M = np.array([[1, 1, 0], [0, 1, 1]])
MET = dict.fromkeys([("al", "x"), ("al", "y"), ("bo", "y"), ("bo", "z")], 1)
VERTICES = '*Vertices 5 2 / 1 "al" / 2 "bo" / 3 "x" / 4 "y" / 5 "z"'


def sides(g):
    return [g.labels[g.sides[role]].tolist() for role in ("hub", "authority")]


def test_the_block_formula_needs_no_square_matrix():
    davis = nx.davis_southern_women_graph()
    women, events = davis.graph["top"], davis.graph["bottom"]
    B = nx.bipartite.biadjacency_matrix(davis, women, events)
    g = ha.Digraph.from_two_mode(B, women, events)
    expected = np.diag(linalg.expm(nx.to_numpy_array(davis, women + events)))
    s = ha.exponential(g)
    assert sides(g) == [women, events]
    np.testing.assert_allclose([*s.hub[women], *s.authority[events]], expected, rtol=1e-8)
    assert sides(pickle.loads(pickle.dumps(g))) == sides(g) and ha.Digraph(M @ M.T).sides is None


def test_a_crosstab():
    people, events = (pd.Series(column) for column in zip(*MET, strict=True))
    g = ha.Digraph.from_two_mode(pd.crosstab(people, events))
    assert edges(g) == MET
    assert ha.hits(g).authority[["x", "y", "z"]].tolist() == pytest.approx([0.25, 0.5, 0.25])
    with pytest.warns(ha.HubauthWarning, match="'All' holds the sums"):
        assert edges(ha.Digraph.from_two_mode(pd.crosstab(people, events, margins=True))) == MET
    for table in M, pd.crosstab(people, events):
        with pytest.raises(ha.InputError, match="from_two_mode"):
            ha.as_digraph(table)


@pytest.mark.parametrize(
    ("rows", "columns", "expected"),
    [
        (None, None, [["0 (hub)"], ["0 (authority)", "1 (authority)"]]),
        ([1], [2, 3], [[1], [2, 3]]),
        ([1], ["1", "b"], [["1 (hub)"], ["1 (authority)", "b (authority)"]]),
        (["a"], ["a", "b"], [["a (hub)"], ["a (authority)", "b"]]),
        (["a"], ["a", "a (hub)"], [["a (hub)"], ["a (authority)", "a (hub) (authority)"]]),
    ],
)
def test_the_sides_never_merge(rows, columns, expected):
    assert sides(ha.Digraph.from_two_mode([[1, 0]], rows, columns)) == expected


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2],), "rows and columns"),
        ((np.zeros((0, 2)),), "rows and columns"),
        ((M, "abc"), "3 by 3 labels"),
        ((M, "aa"), "label 'a'"),
        ((pd.DataFrame({"who": ["al", "bo"], "what": ["x", "y"]}),), "crosstab"),
        ((pd.DataFrame({"source": [1, 2], "target": [1, 1]}),), "crosstab"),
        ((-M, "ab", "xyz"), "a → x is negative"),
    ],
)
def test_bad_tables(arguments, message):
    with pytest.raises(ha.InputError, match=message):
        ha.Digraph.from_two_mode(*arguments)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (",x,y,z / al,1,1,0 / bo,0,1,1", {"two_mode": True}),
        ("who;x;y;z / al;1;1; / bo;;1;1", {"two_mode": True}),
        ("who,what / al,x / al,y / bo,y / bo,z", {"two_mode": True, "header": True}),
        ("% bip unweighted / % 4 2 3 / al x / al y / bo y / bo z", {}),
        ("% BIP UNWEIGHTED / al x / al y / bo y / bo z", {}),
        (f"{VERTICES} / *Matrix / 1 1 0 / 0 1 1", {}),
        (f"{VERTICES} / *Edges / 1 3 / 4 1 / 2 4 / 2 5", {}),
    ],
)
def test_two_mode_files(text, options):
    g = read(text, **options)
    assert edges(g) == MET and sides(g) == [["al", "bo"], ["x", "y", "z"]]
    assert ha.hits(g).authority[["x", "y", "z"]].tolist() == pytest.approx([0.25, 0.5, 0.25])


def test_ids_that_count_from_one_on_each_side():
    text = "% bip unweighted / 1 2 / 2 2 / 2 1 / 3 1"
    assert (read(text).n, read(text, two_mode=False).n) == (5, 3)
    assert ("2 (hub)", "2 (authority)") in edges(read(text))
    both_ways = read(text, undirected=True)
    assert (both_ways.n, both_ways.m, both_ways.sides) == (5, 8, None)


@pytest.mark.parametrize(
    "text",
    [
        ",east,west / p,5,0 / q,2,7 / r,0,3 / s,4,1",
        "shop,east,west / p,5,0 / q,2,7 / r,0,3 / s,4,1",
    ],
)
def test_cells_do_not_become_nodes(text):
    with pytest.raises(ha.InputError, match="two_mode=True"):
        read(text)
    assert ha.hits(read(text, two_mode=True)).hub["q"] == pytest.approx(0.452, abs=5e-4)


def test_a_table_with_numbers_for_labels():
    with pytest.warns(ha.HubauthWarning, match="taken for row numbers.*two_mode=True"):
        read(",east,west / 1990,5,1 / 2000,2,7")
    text, options = "land,1990,2000 / fr,5,1 / de,2,7", {"format": "matrix", "two_mode": True}
    with pytest.raises(ha.InputError, match="header=True"):
        read(text, **options)
    assert edges(read(text, header=True, **options))["de", "2000"] == 7
    with pytest.raises(ha.InputError, match="source=.*format='matrix'"):
        read("user,film,stars / 1,10,5 / 2,10,3", two_mode=True)


@pytest.mark.parametrize("name", ["a.mtx", "a.mat", "a.npz", "a.txt"])
def test_rectangular_matrix_files(name, tmp_path):
    io.mmwrite(tmp_path / "a.mtx", sparse.coo_array(M))
    io.savemat(tmp_path / "a.mat", {"M": M})
    sparse.save_npz(tmp_path / "a.npz", sparse.csr_array(M))
    np.savetxt(tmp_path / "a.txt", M.T)
    options, block = ({"format": "matrix"}, M.T) if name == "a.txt" else ({}, M)
    with pytest.raises(ha.InputError, match="two_mode=True"):
        ha.read(tmp_path / name, **options)
    g = ha.read(tmp_path / name, two_mode=True, **options)
    assert g.A[g.sides["hub"]][:, g.sides["authority"]].toarray().tolist() == block.tolist()


def test_a_pajek_edge_within_a_side():
    with pytest.raises(ha.InputError, match="joins 1 and 2.*two_mode=False"):
        read(f"{VERTICES} / *Arcs / 1 2")
    assert edges(read(f"{VERTICES} / *Arcs / 1 2", two_mode=False)) == {("al", "bo"): 1}


@pytest.mark.parametrize(
    "text",
    [
        "from,to,weight / 1,2,3 / 2,2,4",
        ",1,2 / 1,0,3 / 2,0,4",
        ",1,2 / 1,0,3 / 2,3,4",
        "%%MatrixMarket matrix coordinate real symmetric / 2 2 2 / 2 1 3 / 2 2 4",
        "*Vertices 2 / *Edges / 1 2 3 / 2 2 4",
    ],
)
def test_undirected_never_doubles_what_goes_both_ways_already(text):
    assert edges(read(text, undirected=True)) == {(1, 2): 3, (2, 1): 3, (2, 2): 4}


@pytest.mark.parametrize("comment", ["% sym unweighted", "# Undirected graph: roads.txt"])
def test_a_comment_may_state_that_edges_go_both_ways(comment):
    text = f"{comment} / 5 6 / 5 7 / 5 8"
    assert (read(text).m, read(text, undirected=False).m) == (6, 3)
    assert read(text.replace("sym", "asym").replace("Und", "D")).m == 3


def test_the_flags(tmp_path, capsys):
    file = tmp_path / "met.csv"
    file.write_text(",x,y,z\nal,1,1,0\nbo,0,1,1\n")
    assert main(["rank", str(file)]) == 1 and "set --two-mode." in capsys.readouterr().err
    assert main(["rank", str(file), "--two-mode"]) == 0 and "edges: 4" in capsys.readouterr().out
    assert main(["rank", str(file), "--two-mode", "--undirected"]) == 0
    assert "edges: 8" in capsys.readouterr().out
