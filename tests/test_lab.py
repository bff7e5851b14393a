"""The Python side of the graph lab. The browser's side is in browser/test_lab_*.py."""

import copy
import json

import nbformat
import numpy as np
import pandas as pd
import pytest

import hubauth as ha
from hubauth.teaching import draw, editor, explore, lab
from hubauth.teaching.lab import live_html
from hubauth.teaching.lab.page import MIME

WIDGET = "application/vnd.jupyter.widget-view+json"
PATH = np.diag([2.5, 1.0], k=1)


def edit(control, texts=None, without=None, link=None, **place):
    """Send what the browser would: texts by id, a node removed, an edge added, node 0 moved."""
    graph = copy.deepcopy(control._graph)
    nodes = {node["id"]: node for node in graph["nodes"] if node["id"] != without}
    for i, text in (texts or {}).items():
        nodes[i] = nodes.get(i, graph["nodes"][0]) | {"id": i, "text": text}
    graph["nodes"] = list(nodes.values())
    graph["nodes"][0].update(place)
    graph["edges"] = [edge for edge in graph["edges"] if without not in (edge["from"], edge["to"])]
    graph["edges"] += [{"from": link[0], "to": link[1], "weight": 1}] if link else []
    control.set_state({"_graph": graph})
    return control.value


def test_the_edited_graph_keeps_labels_weights_and_attributes():
    years = pd.DataFrame({"year": [1, 2, 3]}, index=[10, 20, 30])
    control = lab(ha.Digraph(PATH, [10, 20, 30], attributes=years))
    g = edit(control, {1: "middle", 3: "31"}, without=2, link=(3, 0))
    assert g.labels.tolist() == [10, "middle", 31] and g.names is None
    assert g.edges().values.tolist() == [[10, "middle", 2.5], [31, 10, 1]]
    assert g.attributes.year.fillna(0).tolist() == [1, 2, 0]


def test_in_a_graph_with_names_it_is_the_name_that_changes():
    g = edit(lab(ha.Digraph(PATH, [("a", 1), "b", "c"], ["A", "B", ""])), {0: "Z", 3: "b"})
    assert g.labels.tolist() == [("a", 1), "b", "c", "b*"]
    assert g.names.tolist() == ["Z", "B", "", "b"]


def test_painters_shown_by_short_names_come_back_in_full():
    painters = ha.datasets.load("painters")
    g = edit(lab(painters), link=(0, 0))
    assert g.labels.equals(painters.labels) and g.m == painters.m + 1


def test_a_two_mode_graph_can_be_shown_and_edited():
    control = lab(ha.Digraph.from_two_mode([[1, 0, 2], [1, 1, 0]]))
    assert control._repr_mimebundle_()[0]["image/png"]
    assert edit(control, link=(0, 1)).m == 5


def test_the_editor_numbers_its_nodes_from_one_and_has_no_weights():
    control = editor({"path": ha.Digraph(PATH, list("abc")), "third": ha.datasets.example(3)})
    assert control.value.edges().values.tolist() == [[1, 2, 1], [2, 3, 1]]
    g = edit(control, {3: "new"}, without=0, link=(3, 1))
    assert g.edges().values.tolist() == [[1, 2, 1], [3, 1, 1]]
    assert g.names.tolist() == ["", "", "new"]
    control.set_state({"_graph": control._setup["starts"][1]["graph"]})
    assert control.value.edges().equals(ha.datasets.example(3).edges())


def test_an_explorer_redraws_for_an_edit_but_not_for_a_move():
    seen, control = [], editor({"path": PATH})
    explore(lambda g: (seen.append(g.m), draw.digraph(g))[1], g=control)
    edit(control, x=0.3)
    edit(control, link=(2, 0))
    assert seen == [2, 3]


@pytest.mark.parametrize(
    "make", [lambda: lab(PATH), lambda: explore(draw.digraph, g=editor({"path": PATH}))]
)
def test_the_stored_output_has_a_picture_and_is_the_same_each_time(make):
    (data, metadata), (again, _) = make()._repr_mimebundle_(), make()._repr_mimebundle_()
    assert data.pop(WIDGET) != again.pop(WIDGET) and data == again
    assert data["image/png"].startswith("iVBOR")
    assert data["text/plain"] == metadata["image/png"]["alt"]
    assert '"x"' not in json.dumps(data[MIME])  # nbval compares this, and layouts may differ.
    output = nbformat.v4.new_output("display_data", data, metadata=metadata)
    assert live_html(output).count("</script") == 1


def test_other_outputs_are_not_labs():
    assert live_html(nbformat.v4.new_output("stream", text="lab")) is None


def test_an_automatic_beta_suits_each_start():
    control = lab({"light": PATH, "heavy": 100 * PATH}, beta="auto")
    betas = [start["beta"] for start in control._setup["starts"]]
    assert betas == pytest.approx([1 / 1.75, 1 / 175]) and control.beta == betas[0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"g": np.eye(61)}, "61 nodes are too many"),
        ({"g": {}}, "at least one graph"),
        ({"beta": 0}, "beta must be"),
        ({"role": "hubs"}, "role must be one of"),
        ({"show": ["table"]}, "show must be one of"),
        ({"show": None}, "show must be one of"),
        ({"methods": ["pagerank"]}, "methods must be one of"),
        ({"methods": ["hits"]}, 'if show has "beta"'),
    ],
)
def test_a_mistaken_lab_gets_a_message(options, message):
    with pytest.raises(ha.InputError, match=message):
        lab(**{"g": PATH} | options)
