"""Workbooks, matrices and the graph formats."""

import gzip

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy import io, sparse

import hubauth as ha

A = np.array([[0, 1.5, 0], [0, 0, 2], [1e-5, 0, 3]])
MTX = "%%MatrixMarket matrix coordinate"


@pytest.fixture
def read(tmp_path):
    """Read text in which ' / ' is a line break."""

    def save_and_read(text, name="graph", **options):
        (tmp_path / name).write_text(text.replace(" / ", "\n"), encoding="utf-8")
        return ha.read(tmp_path / name, **options)

    return save_and_read


def edges(g):
    return {(s, t): w for s, t, w in g.edges().itertuples(index=False)}


def workbook(file, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file


def test_workbook_with_a_title_a_margin_and_a_sheet_of_notes(tmp_path):
    rows = [
        ["Mail"],
        [],
        [None, "To", "From", "Weight"],
        [None, 1, 2.0, 1.234],
        [],
        [None, 2, 3, 1],
    ]
    g = ha.read(workbook(tmp_path / "a.xlsx", Notes=[["Sent in May"]], Mail=rows))
    assert edges(g) == {(2, 1): 1.234, (3, 2): 1}
    assert g.notes["format"] == "edge list, sheet 'Mail' of a workbook"


def test_workbook_sheets_and_rows_are_named_in_messages(tmp_path):
    file = workbook(tmp_path / "a.xlsx", May=[["#a", "007"]], June=[["a", "b"], [], ["c"]])
    with pytest.raises(ha.InputError, match="'May', 'June' with sheet="):
        ha.read(file)
    assert edges(ha.read(file, sheet="May")) == edges(ha.read(file, sheet=1)) == {("#a", "007"): 1}
    with pytest.raises(ha.InputError, match="Line 3"):
        ha.read(file, sheet="June")


@pytest.mark.parametrize("labels", [["a", "b c", "d"], [0, 1, 2], [30, 10, 20]])
@pytest.mark.parametrize("corner", [None, "node"])
def test_labelled_matrix_from_pandas(tmp_path, labels, corner):
    frame = pd.DataFrame(A, pd.Index(labels, name=corner), labels)
    frame.to_csv(tmp_path / "a.csv")
    frame.to_csv(tmp_path / "b.csv", sep=";", decimal=",")
    frame.to_excel(tmp_path / "c.xlsx")
    for file in tmp_path.iterdir():
        g = ha.read(file)
        assert (g.labels.tolist(), g.A.toarray().tolist()) == (labels, A.tolist())


@pytest.mark.parametrize(
    "text",
    [
        '"a" "b" / "a" 0 2 / "b" 1 0',
        ",b,a / a,2,0 / b,0,1",
        ",a,b / a,,2 / b,1,",
        "Letters sent /  / ,a,b / a,0,2 / b,1,0",
    ],
)
def test_labelled_matrix_as_typed(read, text):
    assert edges(read(text)) == {("a", "b"): 2, ("b", "a"): 1}


@pytest.mark.parametrize("n", [3, 4, 250])
def test_bare_matrix_must_be_declared(tmp_path, n):
    np.savetxt(tmp_path / "a.txt", np.eye(n, k=1), fmt="%d")
    with pytest.raises(ha.InputError, match="format='matrix'"):
        ha.read(tmp_path / "a.txt")
    path = {(k, k + 1): 1 for k in range(1, n)}
    assert edges(ha.read(tmp_path / "a.txt", format="matrix")) == path


WRITERS = {
    "sparse.mtx": lambda file: io.mmwrite(file, sparse.coo_array(A)),
    "dense.mtx": lambda file: io.mmwrite(file, A),
    "sparse.mat": lambda file: io.savemat(file, {"W": sparse.csc_array(A), "n": 3}),
    "dense.mat": lambda file: io.savemat(file, {"W": A}, do_compression=True),
    "old.mat": lambda file: io.savemat(file, {"W": A}, format="4"),
    "a.npz": lambda file: sparse.save_npz(file, sparse.csr_array(A)),
}
GRAPH = nx.relabel_nodes(nx.DiGraph(A), lambda node: node + 1)
WRITERS |= {
    "a.gml": lambda file: nx.write_gml(GRAPH, file),
    "a.graphml": lambda file: nx.write_graphml(GRAPH, file),
    "a.gexf": lambda file: nx.write_gexf(GRAPH, file),
    "a.net": lambda file: nx.write_pajek(GRAPH, file),
}


@pytest.mark.parametrize("name", WRITERS)
def test_every_format_gives_the_same_graph(tmp_path, name):
    file, packed = tmp_path / name, tmp_path / f"{name}.gz"
    WRITERS[name](file)
    packed.write_bytes(gzip.compress(file.read_bytes()))
    for g in ha.read(file), ha.read(packed):
        assert (g.labels.tolist(), g.A.toarray().tolist()) == ([1, 2, 3], A.tolist())
    assert ha.read(file, weight=False).A.toarray().tolist() == (A > 0).tolist()
    with pytest.raises(ha.InputError, match="source= does not apply"):
        ha.read(file, source=0)


@pytest.mark.parametrize("name", [*(name for name in WRITERS if name != "a.net"), "a.xlsx"])
def test_a_file_cut_short_is_refused(tmp_path, name):
    file = tmp_path / name
    WRITERS.get(name, lambda file: workbook(file, Edges=[[1, 2]]))(file)
    data = file.read_bytes()
    file.write_bytes(data[: len(data) * 3 // 4])
    with pytest.raises(ha.InputError, match=f"^{name}: It cannot be read as"):
        ha.read(file)


def test_suitesparse_struct(tmp_path):
    aux = {"nodename": np.array(["ab", "c ", "d "]), "other": np.eye(3)}
    io.savemat(tmp_path / "a.mat", {"Problem": {"name": "x", "A": sparse.csc_array(A), "aux": aux}})
    g = ha.read(tmp_path / "a.mat")
    assert (g.A.toarray().tolist(), g.names.to_dict()) == (A.tolist(), {1: "ab", 2: "c", 3: "d"})


def test_mat_file_with_two_matrices(tmp_path):
    io.savemat(tmp_path / "a.mat", {"A": A, "B": A.T})
    with pytest.raises(ha.InputError, match="'A', 'B' with variable="):
        ha.read(tmp_path / "a.mat")
    assert ha.read(tmp_path / "a.mat", variable="B").A.toarray().tolist() == A.T.tolist()


GML = "graph [ directed 1 node [ id 7 ] node [ id 3 ] edge [ source 7 target 3 {} ] ]"
GRAPHML = (
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    '<key id="w" for="edge" attr.name="Weight" attr.type="double"><default>4</default></key>'
    '<graph edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" target="b"/>'
    '<edge source="b" target="b"><data key="w">2</data></edge></graph></graphml>'
)
GEXF = (
    '<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph defaultedgetype="directed"><nodes>'
    '<node id="9" label="Zoë"/><node id="4" label="Al"/></nodes>'
    '<edges><edge id="0" source="9" target="4" weight="2.0"/></edges></graph></gexf>'
)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{MTX} pattern symmetric / % note / 3 3 1 / 2 1", {(1, 2): 1, (2, 1): 1}),
        (f"{MTX} integer general / 2 2 1 / 1 2 1.5", {(1, 2): 1.5}),
        (GML.format("weight 1e-05"), {(7, 3): 1e-5}),
        (GML.format("").replace("directed 1", ""), {(7, 3): 1, (3, 7): 1}),
        (GRAPHML, {("a", "b"): 4, ("b", "a"): 4, ("b", "b"): 2}),
        (GEXF, {(9, 4): 2}),
        ("*Vertices 3 / *Arcs / 1 2 5 / *Edges / 2 3 c Red", {(1, 2): 5, (2, 3): 1, (3, 2): 1}),
        ('*Vertices 2 / 1 "a b" / 2 "c" / *Arcslist / 1 1 2', {("a b", "a b"): 1, ("a b", "c"): 1}),
        ("% note / *Network n / *vertices 2 / *matrix / 0 2 / 0 0", {(1, 2): 2}),
        ("0: 1 2 -1 / 1: -1 / 2: 0 -1", {(1, 2): 1, (1, 3): 1, (3, 1): 1}),
    ],
)
def test_formats_are_known_by_their_contents(read, text, expected):
    assert edges(read(text)) == expected


def test_names_follow_their_nodes(read):
    assert read(GEXF).names.to_dict() == {4: "Al", 9: "Zoë"}


def test_weights_under_another_name(read):
    with pytest.warns(ha.HubauthWarning, match="weight='value'"):
        assert edges(read(GML.format("value 5"))) == {(7, 3): 1}
    assert edges(read(GML.format("value 5"), weight="value")) == {(7, 3): 5}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{MTX} real general / 2 2 2 / 1 2 1", "Truncated"),
        (f"{MTX} real general / 2 2 1 / 1 2 1 / 2 1 1", "Too many lines"),
        (f"{MTX} real general / 2 2 1 / 1 3 1", "Line 3"),
        (f"{MTX} real general / 2 2 1 / 1 2 1,5", "Line 3"),
        (f"{MTX} real general / 2 2 1 / 1 2 -1", "negative.*weight=False"),
        (f"{MTX} real general / 2 3 1 / 1 2 1", "square"),
        (f"{MTX} pattern general / {10**12} {10**12} 1 / 1 2", "limit is 50,000,000"),
        (f"{MTX} pattern general / 9 9 {10**12} / 1 2", "too short"),
        ("%%MatrixMarket matrix array real general / 900000 900000 / 1", "too short"),
        (f"*Vertices {10**12}", "limit"),
        ("*Vertices 2 / *Arcs / 1 2 / 1", "Line 4"),
        ("*Vertices 2 / *Arcs / 1 3", "Line 3"),
        (GML.format('weight "high"'), "7 → 3 is 'high'"),
        ("0: 1 -1 / 1: 0", "Line 2"),
        ("0: 5 -1", "links to 5"),
        (",a,b,c / a,0,1,0 / b,0,0,1", "2 rows and 3 columns"),
        (",a,b,c / a,0,1,0 / b,0,0,1 / d,0,0,0", "'c' must head both"),
        (",a,b / a,0,1 / b,x,0", "Line 3"),
        ("MATLAB 7.3 MAT-file", "-v7"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(ha.InputError, match=message):
        read(text)


def test_adj_list_folder(tmp_path):
    (tmp_path / "adj_list").write_bytes(b"0: 1 -1\n1: -1\n")
    nodes = b"2\n\n0 (0) [R]\nhttp://a.example\n\x81\x85\n0 1\n\n1 (9) [O]\nhttp://b.example/\xfa\n"
    (tmp_path / "nodes").write_bytes(nodes)
    g = ha.read(tmp_path)
    assert edges(g) == {(1, 2): 1}
    assert g.names.to_dict() == {1: "http://a.example", 2: "http://b.example/ú"}
    (tmp_path / "nodes").write_bytes(nodes[:35])
    with pytest.raises(ha.InputError, match="do not match"):
        ha.read(tmp_path)


def test_polblogs_repeats_edges(data_file):
    with pytest.warns(ha.HubauthWarning, match="Repeated edges: 65"):
        g = ha.read(data_file("polblogs", "polblogs.gml"))
    assert (g.n, g.m) == (1490, 19025)


@pytest.mark.parametrize("topic", ["randomized-algorithms", "gun-control", "search-engines"])
def test_names_that_are_not_utf8(data_file, topic):
    g = ha.read(data_file(f"{topic}-2005", "nodes").parent)
    assert g.names.str.lower().str.startswith("http").all()
