"""What nbval cannot see: the folded solutions, the explorers' controls, and the lessons' form."""

import itertools
import json
import re
import subprocess
import sys
import warnings

import nbformat
import pytest
from driving import drive, explorers, run_lesson

from hubauth.course import copy_lessons, lessons
from hubauth.teaching.exercises import EXERCISES

each_lesson = pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)


def exercises(cells):
    """The name, stub, call of the check and folded solution of each exercise that has a check."""
    for stub, folded in itertools.pairwise(cells):
        if stub.cell_type == "code" and (
            call := re.search(r'^check\("(.*?)".*', stub.source, re.M)
        ):
            solution = folded.source.partition("<summary>Solution</summary>")[2]
            yield (
                call[1],
                stub.source,
                call[0],
                re.search(r"```python\n(.*?)```", solution, re.S)[1],
            )


@each_lesson
def test_solutions_pass_stubs_do_not_and_explorers_reach_their_ends(
    path, dataset, tmp_path, monkeypatch
):
    notebook = nbformat.read(path, 4)
    for name in notebook.metadata.hubauth.datasets:
        dataset(name)
    monkeypatch.chdir(tmp_path)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The HITS scores depend on the start")
        namespace, values = run_lesson(notebook)
    assert explorers(values)
    for explorer in explorers(values):
        pictures = set()
        for _ in drive(explorer):
            assert explorer.error is None
            pictures.add(bytes(explorer.image.value))
        assert len(pictures) > 1
    for name, stub, call, solution in exercises(notebook.cells):
        exec(stub, namespace)
        assert eval(call, namespace).correct is None, name
        exec(solution, namespace)
        assert eval(call, namespace).correct is True, name


def test_every_check_belongs_to_one_exercise_unless_it_is_retired():
    used = [name for path in lessons() for name, *_ in exercises(nbformat.read(path, 4).cells)]
    assert sorted(used) == sorted(name for name, each in EXERCISES.items() if not each.retired)


def test_the_appendix_is_copied_with_the_lessons_and_comes_last(tmp_path):
    copy_lessons(tmp_path)
    names = [path.name for path in lessons()]
    assert names == sorted(path.name for path in tmp_path.iterdir())
    assert (names[0], names[-1]) == ("00_start_here.ipynb", "A_the_svd.ipynb")


@each_lesson
def test_form(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert "widgets" not in notebook.metadata
    assert sum("NBVAL_" in cell.source for cell in code) == path.name.startswith("08")
    assert all("\n# NBVAL_IGNORE_OUTPUT\n" in c.source for c in code if "NBVAL_" in c.source)
    assert not re.search(r"\\(operatorname|newcommand|ref)\b", prose)
    least = 1 if path.name.startswith("00") else 3
    assert prose.count("<summary>Solution") >= prose.count("<summary>Hint") >= least
    for link in re.findall(r"\]\((?!https)(.*?)\)", prose):
        assert (path.parent / link).is_file()
    for output in (output for cell in code for output in cell.outputs):
        if "image/png" in output.get("data", {}):
            assert len(output.metadata["image/png"]["alt"]) > 20
        else:
            assert not re.search(r"site-packages|ipykernel_|\.py:\d", json.dumps(output))


@pytest.mark.parametrize(("stored", "passes"), [("2.3319", True), ("2.3318", False)])
def test_nbval_is_strict(stored, passes, tmp_path, pytestconfig):
    source = "import hubauth as ha\nprint(f'{ha.exponential(ha.datasets.example(1)).hub[1]:.4f}')"
    output = nbformat.v4.new_output("stream", text=f"{stored}\n")
    cell = nbformat.v4.new_code_cell(source, outputs=[output], execution_count=1)
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "planted.ipynb")
    command = [sys.executable, "-m", "pytest", *pytestconfig.getini("addopts")]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert ("1 passed" if passes else "1 failed") in result.stdout
