"""run.py, which sets up the course."""

import sys

import pytest

import run


def test_run_explains_an_old_python(monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 9, 0))
    with pytest.raises(SystemExit, match="needs Python 3.11"):
        run.main([])


def test_run_sets_up_again_only_when_the_requirements_change(tmp_path, monkeypatch):
    calls, requirements = [], tmp_path / "requirements.txt"
    requirements.touch()
    (tmp_path / "pyproject.toml").touch()
    for name in "ROOT", "VENV", "PYTHON":
        monkeypatch.setattr(run, name, str(tmp_path))
    monkeypatch.setattr(run, "step", lambda command, failure: calls.append(command))
    for text, total in ("one", 2), ("one", 2), ("two", 4), ("one", 6):
        requirements.write_text(text)
        run.set_up()
        assert len(calls) == total
