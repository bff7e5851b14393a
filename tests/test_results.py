"""Scores and the other results, as they show and as they are saved."""

import csv
import io
import sys

import numpy as np
import openpyxl
import pytest
from scipy import sparse

import hubauth as ha
from hubauth.rankings.compare import shortlist

HOSTILE = ["<b>x</b>", "$x^$", "=1+1", "@x", "-1+2", "é"]
G = ha.Digraph(np.triu(np.ones((6, 6))), HOSTILE, names=HOSTILE[::-1])
RESULTS = [ha.exponential(G), ha.top(G), ha.compare(G)]


@pytest.mark.parametrize("result", [*RESULTS, RESULTS[0].ranks(), RESULTS[1].hubs, G.edges()])
def test_labels_stay_text_in_html(result):
    markup = result._repr_html_()
    assert "&lt;b&gt;x&lt;/b&gt;" in markup and "<b>x" not in markup
    assert markup.startswith('<div class="tex2jax_ignore mathjax_ignore">')


@pytest.mark.parametrize("result", [*RESULTS, RESULTS[0].ranks(), RESULTS[2].hubs])
def test_a_saved_table_holds_no_formula(result, tmp_path):
    result.to_csv(tmp_path / "out.csv")
    with open(tmp_path / "out.csv", encoding="utf-8-sig", newline="") as file:
        cells = {cell for row in csv.reader(file) for cell in row}
    assert {"<b>x</b>", "$x^$", "'=1+1", "'@x", "'-1+2", "é"} <= cells
    assert not any(cell.startswith(("=", "@", "+", "-")) for cell in cells)


def test_ties_share_a_rank_and_near_ties_do_not():
    values = [5, 3, 3 * (1 + 1e-13), 3 * (1 - 1e-8), 0, 0]
    s = ha.Scores(ha.Digraph(np.eye(6)), values, values, "by hand")
    assert s.ranks().hub.tolist() == [1, 2, 2, 4, 5, 5]
    assert s.best("hub", 2).index.tolist() == [0, 1, 2]


@pytest.mark.filterwarnings("ignore:.*just as HITS")
def test_an_overflowing_table_holds_logs():
    table = ha.exponential([[0, 1000], [0, 0]]).table()
    assert table.log_hub.tolist() == pytest.approx([1000 - np.log(2), 0])


def test_changing_a_series_leaves_the_scores_alone():
    s = ha.degree([[1]])
    hub = s.hub
    hub.iloc[0] = 9
    assert s.hub[0] == 1


def test_a_saved_workbook_holds_no_formula(tmp_path):
    RESULTS[0].table().to_excel(tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert {cell.data_type for row in sheet.rows for cell in row} == {"s", "n"}
    with pytest.raises(ha.InputError, match="would hold CSV"):
        RESULTS[0].to_csv(tmp_path / "out.xlsx")


def test_your_own_scores_go_by_label_and_are_checked():
    s = RESULTS[0]
    assert ha.Scores(G, s.hub.sort_values(), s.authority, "mine").hub.equals(s.hub)
    for bad in [1, 2], [-1] * 6, [np.nan] * 6:
        with pytest.raises(ha.InputError, match="hub scores"):
            ha.Scores(G, bad, s.authority, "mine")


STAR = sparse.csr_array((np.ones(2999), ([0] * 2999, range(1, 3000))), shape=(3000, 3000))


@pytest.mark.parametrize("method", ["exponential", "degree"])
def test_a_long_tie_is_one_line(method):
    best = shortlist(ha.Digraph(STAR), 2, method)
    assert len(best.table()) == 3000 + 2999
    for text in repr(best), best.in_full(), repr(getattr(ha, method)(STAR)):
        assert len(text.splitlines()) < 20 and text.count("+2,996 tied") == 2


def test_a_long_list_is_cut_short_only_in_a_notebook():
    best = shortlist(ha.Digraph(np.diag(np.arange(1.0, 61))), 40, "degree")
    assert repr(best).count("+15 more") == 2 and "0.9833" in repr(best)  # 59 / 60
    assert "more" not in best.in_full() and len(best.in_full().splitlines()) == 2 * 43 + 1


def test_printing_needs_no_more_than_windows_1252(monkeypatch):
    g = ha.Digraph(np.triu(np.ones((2, 2))), ["東京", "é"])
    console = io.TextIOWrapper(io.BytesIO(), "cp1252")
    monkeypatch.setattr(sys, "stdout", console)
    for result in ha.hits(g), ha.top(g), ha.compare(g), ha.radau_race(g), ha.top(g).hubs:
        print(result, flush=True)
    assert console.buffer.getvalue().count(b"\\u6771") >= 5


def test_each_side_of_a_two_mode_graph_has_its_own_role_only():
    A = np.zeros((6, 6))
    A[:2, 2:] = [[1, 1, 1, 0], [0, 1, 0, 0]]
    g = ha.Digraph(A, list("pqwxyz"))
    g.sides = {"hub": np.arange(2), "authority": np.arange(2, 6)}
    s = ha.exponential(g)
    assert s.ranks().hub.dropna().to_dict() == {"p": 1, "q": 2}
    assert s.table().authority_rank.dropna().to_dict() == {"w": 2, "x": 1, "y": 2, "z": 4}
    assert s.table().hub.isna().sum() == 4
    assert list(s.best("hub").index) == list(ha.top(g).hubs.index) == ["p", "q"]
    assert list(ha.top(g).authorities.index) == list(ha.compare(g).authorities.hits) == list("xwyz")
    assert list(ha.compare(g).hubs.katz) == list(ha.radau_race(g).winners) == ["p", "q"]
    assert "more" not in repr(ha.compare(g))
    reverse = ha.Scores(g, [1, 2, 0, 0, 0, 0], [0, 0, 2, 1, 2, 3], "reverse")
    assert ha.rank_correlation(s, reverse).tolist() == pytest.approx([-1, -1])
    assert ha.overlap(s, reverse).tolist() == [2, 4]


@pytest.mark.filterwarnings("ignore:.*mismatched lengths")  # From pandas, as it tries to sort them.
@pytest.mark.parametrize("method", [ha.exponential, ha.top, ha.compare])
def test_tuples_and_text_are_saved_side_by_side(method):
    g = ha.Digraph.from_two_mode([[1, 2], [0, 3]], [("UK", 2020), ("UK", 2021)], ["=oil", "gas"])
    saved = method(g).table().to_csv()
    assert "('UK', 2021)" in saved and "'=oil" in saved
