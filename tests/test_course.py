"""`hubauth course`."""

import json
from pathlib import Path

import pytest

import run
from hubauth import course
from hubauth.cli import main


def test_course_restores_what_is_missing_and_keeps_what_was_changed(tmp_path, capsys):
    command = ["course", str(tmp_path / "my course"), "--no-launch"]
    assert main(command) == 0
    first, second, *rest = sorted((tmp_path / "my course").iterdir())
    assert len(rest) + 2 == len(list(Path(run.ROOT).glob("notebooks/*.ipynb"))) >= 12
    first.write_text("my work")
    second.unlink()
    assert main(command) == 0
    assert first.read_text() == "my work"
    assert second.read_bytes() == course.lessons()[1].read_bytes()
    assert capsys.readouterr().out.count("Kept") == 1
    assert main(["course", str(first), "--no-launch"]) == 1


def test_update_brings_in_each_lesson_and_keeps_every_copy_beside_it(tmp_path, capsys):
    command = ["course", str(tmp_path), "--no-launch", "--update"]
    lesson = course.lessons()[3]
    for work in "first attempt", "second attempt":
        (tmp_path / lesson.name).write_text(work)
        assert main(command) == 0
    assert main(command) == 0
    assert all((tmp_path / p.name).read_bytes() == p.read_bytes() for p in course.lessons())
    kept = {path.name: path.read_text() for path in tmp_path.glob("*yours*")}
    assert kept == {
        f"{lesson.stem}.yours.ipynb": "first attempt",
        f"{lesson.stem}.yours-2.ipynb": "second attempt",
    }
    said = capsys.readouterr().out
    assert all(said.count(name) == 1 for name in kept)


def test_an_update_on_a_full_disk_leaves_the_learners_copy_where_it_was(tmp_path, monkeypatch):
    course.copy_lessons(tmp_path)
    mine = tmp_path / course.lessons()[0].name
    mine.write_text("my work")

    def full(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(OSError, match="No space"):
        course.update_lessons(tmp_path)
    assert mine.read_text() == "my work"


def test_launch_turns_off_the_news_prompt_and_keeps_the_users_settings(tmp_path, monkeypatch):
    (tmp_path / "jupyterlab.py").write_text(  # Stands in for JupyterLab, and asks as it would.
        "import json, jupyter_core.paths, jupyterlab_server.settings_utils as settings\n"
        "found = [settings._get_overrides('.')[0], jupyter_core.paths.jupyter_config_path()]\n"
        "with open('found.json', 'w') as file: json.dump(found, file)"
    )
    monkeypatch.setenv("JUPYTER_CONFIG_PATH", str(tmp_path / "mine"))
    assert course.launch(tmp_path) == 0
    overrides, folders = json.loads((tmp_path / "found.json").read_text())
    assert overrides["@jupyterlab/apputils-extension:notification"]["fetchNews"] == "false"
    assert folders[0] == str(tmp_path / "mine")
