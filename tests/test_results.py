"""Scores and the other results, as they show and as they are saved."""

import csv

import numpy as np
import openpyxl
import pytest

import hubauth as ha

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
