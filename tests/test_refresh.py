"""The tool that stores the lessons' outputs."""

import nbformat

from tools.refresh import refresh


def test_refresh_changes_a_notebook_only_when_its_outputs_change(tmp_path):
    source = (
        "import hubauth as ha\nfrom hubauth.teaching import draw, explore, slider\n"
        "explore(lambda n: draw.digraph(ha.datasets.example(n)), n=slider('Example', 1, 3))"
    )
    path = tmp_path / "lesson.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)]), path)
    assert refresh(path)
    written = path.stat().st_mtime_ns
    assert not refresh(path) and path.stat().st_mtime_ns == written
    assert set(nbformat.read(path, 4).cells[0].outputs[0].data) == {"image/png", "text/plain"}
