"""Import graphs, of packages written for the purpose and of SymPy."""

from importlib.metadata import version

import pytest

import hubauth as ha


def write(folder, files):
    for name, source in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(source)
    return folder


def edges(g):
    return {(s, t) for s, t, _ in g.edges().itertuples(index=False)}


def test_every_kind_of_import(tmp_path):
    files = {
        "__init__.py": "from . import a\nfrom .sub import thing",
        "a.py": "import os, shop.sub.b as b\nimport shop.sub.b\nimport shop.a",
        "alone.py": "text = 'import shop.a'\nfrom ... import too_far",
        "sub/__init__.py": "from .b import *",
        "sub/b.py": "def f():\n    from .. import a, version",
        "tests/helper.py": "import shop.a",
        "sub/benchmarks/slow.py": "import shop.a",
        "test_a.py": "import shop.a",
    }
    g = ha.import_graph(write(tmp_path / "shop", files))
    assert g.labels.tolist() == ["shop", "shop.a", "shop.alone", "shop.sub", "shop.sub.b"]
    assert edges(g) == {
        ("shop", "shop.a"),
        ("shop", "shop.sub"),
        ("shop.a", "shop.sub.b"),
        ("shop.sub", "shop.sub.b"),
        ("shop.sub.b", "shop.a"),
        ("shop.sub.b", "shop"),
    }


def test_nothing_is_run(tmp_path, monkeypatch):
    stop = "raise SystemExit\n"
    files = {"__init__.py": stop, "sub/__init__.py": stop + "from . import a", "sub/a.py": stop}
    write(tmp_path / "shop", files)
    monkeypatch.syspath_prepend(tmp_path)
    assert edges(ha.import_graph("shop.sub")) == {("shop.sub", "shop.sub.a")}


def test_a_folder_of_scripts_with_one_broken(tmp_path):
    folder = write(tmp_path / "bin", {"a.py": "import b", "b.py": "print 'old'"})
    with pytest.warns(ha.HubauthWarning, match="cannot be parsed.*bin.b"):
        assert edges(ha.import_graph(str(folder))) == {("bin.a", "bin.b")}


def test_refusals(tmp_path):
    for package in "no_such_package", "math", "":
        with pytest.raises(ha.InputError, match="neither an installed package nor a folder"):
            ha.import_graph(package)
    with pytest.raises(ha.InputError, match="no Python files"):
        ha.import_graph(tmp_path)


@pytest.mark.skipif(not version("sympy").startswith("1.14."), reason="the graph is SymPy 1.14's")
def test_the_embedded_graph_is_sympys():
    fresh, embedded = ha.import_graph("sympy"), ha.datasets.load("sympy-imports")
    assert fresh.labels.equals(embedded.labels)
    assert edges(fresh) == edges(embedded)
