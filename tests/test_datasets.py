"""The catalogue. Downloads come from a server on this machine."""

import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pytest
from scipy.sparse.linalg import svds

import hubauth as ha
from hubauth.datasets import downloads
from hubauth.datasets.entries import ENTRIES, Entry, File

TINY = b"1 2\n1 2\n2 3\n"


def test_examples_are_the_papers():
    rows = {
        1: "0110 1010 0101 0100",
        2: "0010 1001 0100 0100",
        3: "000000 100000 100000 100000 100000 011110",
    }
    for number, text in rows.items():
        g = ha.datasets.example(number)
        assert g.A.toarray().tolist() == [list(map(int, row)) for row in text.split()]
        assert g.labels.tolist() == list(range(1, g.n + 1))
    with pytest.raises(ha.InputError, match="1, 2 and 3"):
        ha.datasets.example(0)


@pytest.mark.parametrize(
    ("name", "sigma"),
    [
        ("painters", [4.53, 2.74]),
        ("sympy-imports", [36.22, 15.50]),
        ("wb-cs-stanford", [38.38, 32.12]),
        ("randomized-algorithms-2005", [8.78, 7.99]),
        ("gun-control-2005", [31.66, 27.94]),
        ("search-engines-2005", [440.55, 112.99]),
        ("polblogs", [56.19, 46.14]),
        ("openflights", [69.32, 50.08]),
        ("p2p-Gnutella31", [10.90, 10.15]),
        ("soc-Slashdot0902", [128.13, 87.63]),
        ("cnr-2000", [716.30, 429.81]),
    ],
)
def test_real_graphs(dataset, name, sigma):
    g = dataset(name)
    assert [g.n, g.m] == ha.datasets.catalogue().loc[name, ["nodes", "edges"]].tolist()
    found = svds(g.A, k=2, v0=np.ones(g.n), tol=1e-3, return_singular_vectors=False)
    assert sorted(found, reverse=True) == pytest.approx(sigma, abs=0.006)
    assert not set("/\\") & set(repr(g))


@pytest.mark.parametrize(
    ("method", "hub", "authority"),
    [
        (ha.degree, "Vincent van Gogh", "Édouard Manet"),
        (ha.exponential, "Vincent van Gogh", "Édouard Manet"),
        (ha.hits, "Edgar Degas", "Claude Monet"),
        (ha.pagerank, "Egon Schiele", "Leonardo da Vinci"),
    ],
)
def test_the_methods_crown_different_painters(method, hub, authority):
    s = method(ha.datasets.load("painters"))
    assert s.best("hub", 1).index.tolist() == [hub]
    assert s.best("authority", 1).index.tolist() == [authority]


def test_labels_and_names(dataset):
    assert dataset("wb-cs-stanford").labels[[0, -1]].tolist() == [1, 9914]
    assert dataset("wb-cs-stanford").names[1].endswith("robotics.stanford.edu/%7Eguibas/")
    assert dataset("gun-control-2005").names[1] == "http://www.handguncontrol.org"
    assert dataset("openflights").names["GKA"] == "Goroka Airport"


def test_unknown_names_list_the_known_ones():
    for function in ha.datasets.load, ha.datasets.available, ha.datasets.fetch:
        with pytest.raises(ha.InputError, match="'polblogs'"):
            function("blogs")


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        self.send_response(200 if self.path == "/here/tiny.txt" else 404)
        self.send_header("Content-Length", str(len(TINY)))
        self.end_headers()
        self.wfile.write(self.server.body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    """Empty folders, and a loopback host that has the data set 'tiny' and no other."""
    server = HTTPServer(("127.0.0.1", 0), Handler)
    server.asked, server.body = [], TINY
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    monkeypatch.setattr(downloads, "HOST", f"http://127.0.0.1:{server.server_port}")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("HUBAUTH_DATA", str(tmp_path / "data"))
    monkeypatch.setenv("HUBAUTH_CACHE", str(tmp_path / "cache"))
    files = {"tiny.txt": File(len(TINY), hashlib.sha256(TINY).hexdigest())}
    monkeypatch.setitem(ENTRIES, "tiny", Entry(3, 2, "a test", "none", files, "here"))
    yield server
    server.shutdown()
    server.server_close()


def files_in(folder):
    return [file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file()]


def put(file, data):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(data)


def test_downloads_once_and_quietly(server, tmp_path, capfd):
    assert not ha.datasets.available("tiny")
    assert server.asked == []
    for _ in range(2):
        assert ha.datasets.load("tiny").notes["repeated edges"] == "1; each edge counts once"
    assert ha.datasets.available("tiny")
    assert server.asked == ["/here/tiny.txt"]
    assert files_in(tmp_path) == ["cache/tiny/tiny.txt"]
    assert capfd.readouterr() == ("", "")


def test_the_data_folder_comes_first(server, tmp_path):
    put(tmp_path / "data/tiny/tiny.txt", TINY)
    assert ha.datasets.load("tiny").m == 2
    assert (server.asked, files_in(tmp_path)) == ([], ["data/tiny/tiny.txt"])


@pytest.mark.parametrize("folder", ["data", "cache"])
def test_a_damaged_copy_is_not_used(server, tmp_path, folder):
    put(tmp_path / folder / "tiny/tiny.txt", b"1 3\n2 3\n")
    assert not ha.datasets.available("tiny")
    assert ha.datasets.load("tiny").edges()["target"].tolist() == [2, 3]


@pytest.mark.parametrize(("body", "cause"), [(TINY[::-1], "checksum"), (TINY[:5], "broke off")])
def test_a_bad_download_leaves_nothing(server, tmp_path, body, cause):
    server.body = body
    with pytest.raises(ha.InputError, match=cause):
        ha.datasets.load("tiny")
    assert files_in(tmp_path) == []


def test_with_no_network_the_message_says_what_to_put_where(server, tmp_path):
    server.shutdown()
    server.server_close()
    with pytest.raises(ha.InputError, match="no connection.*/here/tiny.txt in ") as error:
        ha.datasets.load("tiny")
    assert str(error.value).endswith(str(tmp_path / "cache" / "tiny"))


def test_a_cache_that_cannot_be_written(server, tmp_path):
    (tmp_path / "cache").touch()
    with pytest.raises(ha.InputError, match="HUBAUTH_CACHE"):
        ha.datasets.load("tiny")


def test_fetch_tries_everything_before_it_raises(server, capsys):
    with pytest.raises(ha.InputError, match="(?s)'polblogs'.*404.*'openflights'"):
        ha.datasets.fetch()
    printed = capsys.readouterr().out
    assert "abortion: skipped" in printed and "polblogs: failed" in printed
    assert ha.datasets.available("tiny")


def save_web_graph(folder, n, m):
    lines = (f"{i}: {' '.join(map(str, range(m // n + (i < m % n))))} -1\n" for i in range(n))
    put(folder / "adj_list", "".join(lines).encode())
    entries = (f"{i} ({i}) [R]\nhttp://{i}.example\nTitle\n0 0\n\n" for i in range(n))
    put(folder / "nodes", f"{n}\n\n{''.join(entries)}".encode())


@pytest.mark.parametrize(
    ("name", "n", "m"),
    [
        ("abortion", 2293, 9644),
        ("computational-complexity", 884, 1616),
        ("death-penalty", 1850, 7363),
    ],
)
def test_the_papers_graphs_come_from_the_data_folder(server, tmp_path, name, n, m):
    with pytest.raises(ha.InputError, match="toronto.*Put adj_list and nodes in"):
        ha.datasets.load(name)
    save_web_graph(tmp_path / "data" / name, n, m - 1)
    with pytest.raises(ha.InputError, match=f"has {n:,} nodes and {m:,} edges, but"):
        ha.datasets.load(name)
    save_web_graph(tmp_path / "data" / name, n, m)
    assert ha.datasets.load(name).names[1] == "http://0.example"
    assert server.asked == []
