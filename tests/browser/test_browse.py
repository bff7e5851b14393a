"""`draw.browse` in JupyterLab: it draws, zooms and searches, and labels stay text."""

import nbformat
from playwright.sync_api import expect

from .lab import Lesson

CODE = """
import hubauth as ha
from hubauth.teaching import draw

g = ha.datasets.load("painters")
g = ha.Digraph(g.A, g.labels, {"Rembrandt": "<img src=x id=planted>"})
draw.browse(g, ha.hits(g))
"""


def test_a_graph_can_be_zoomed_and_searched(page, server, tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CODE)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    path, (address, token) = tmp_path / "browse.ipynb", server
    nbformat.write(notebook, path)
    saved = {"type": "notebook", "content": notebook}
    assert page.request.put(f"{address}/api/contents/{path.name}?token={token}", data=saved).ok
    lesson = Lesson(page, server, path)
    lesson.command("notebook:run-all-cells")
    cell = lesson.cell(0)
    expect(cell).to_contain_text("All 14 nodes and 50 edges.")
    expect(cell.locator("canvas.sigma-nodes")).to_be_visible()

    cell.locator(".choices").click()
    page.keyboard.type("planted")
    expect(cell.locator(".choices__list--dropdown .is-highlighted")).to_contain_text("planted")
    page.keyboard.press("Enter")
    expect(cell.locator(".ipysigma-information-contents")).to_contain_text("<img src=x id=planted>")
    assert page.locator("#planted").count() == 0

    labels = cell.locator("canvas.sigma-labels")
    before = None
    while before != (before := labels.evaluate("canvas => canvas.toDataURL()")):
        page.wait_for_timeout(700)  # Until the nodes have come to rest.
    cell.locator(".ipysigma-zoom-button").click()
    changed = "([canvas, before]) => canvas.toDataURL() != before"
    page.wait_for_function(changed, arg=[labels.element_handle(), before])
    lesson.close()
