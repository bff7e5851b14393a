"""Find the lessons, copy them to a working folder, and open JupyterLab on them."""

import contextlib
import itertools
import os
import subprocess
import sys
from pathlib import Path

from hubauth.values.errors import InputError

# JupyterLab's defaults for the course: no prompt about news, which would cover the slides' arrows.
SETTINGS = Path(__file__).parent / "jupyter"


def lessons() -> list[Path]:
    """The lessons in order, then the appendices: of the installed package, or of a checkout."""
    package = Path(__file__).parent
    for folder in package / "notebooks", package.parent / "notebooks":
        if found := sorted([*folder.glob("[0-9][0-9]_*.ipynb"), *folder.glob("[A-Z]_*.ipynb")]):
            return found
    raise InputError("This installation of hubauth holds no lessons. Install it again.")


def copy_lessons(folder: Path) -> list[str]:
    """Copy the lessons that `folder` lacks, and return the names of those that differ there."""
    if folder.is_file():
        raise InputError(f"{folder} is a file. Name a folder for the lessons.")
    folder.mkdir(parents=True, exist_ok=True)
    kept = []
    for lesson in lessons():
        copy, content = folder / lesson.name, lesson.read_bytes()
        if not copy.exists():
            _draft(copy, content).replace(copy)
        elif copy.read_bytes() != content:
            kept.append(lesson.name)
    return kept


def update_lessons(folder: Path) -> dict[str, str]:
    """Bring in every lesson, and return the new name of each copy that had to make way."""
    differing = copy_lessons(folder)
    moved = {}
    for lesson in lessons():
        if lesson.name in differing:
            copy = folder / lesson.name
            draft = _draft(copy, lesson.read_bytes())
            moved[lesson.name] = copy.rename(_free_name(copy)).name
            draft.replace(copy)
    return moved


def _draft(copy: Path, content: bytes) -> Path:
    """Write under a hidden name, so that a full disk leaves no half lesson."""
    draft = copy.with_name(f".{copy.name}.part")
    draft.write_bytes(content)
    return draft


def _free_name(copy: Path) -> Path:
    endings = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
    names = (copy.with_suffix(f".yours{ending}.ipynb") for ending in endings)
    return next(name for name in names if not os.path.lexists(name))


def launch(folder: Path) -> int:
    """Run JupyterLab in `folder`, open at the first lesson, until it is stopped."""
    options = [f"--LabApp.default_url=/lab/tree/{lessons()[0].name}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # As in a container.
        options.append("--allow-root")
    settings = filter(None, [os.environ.get("JUPYTER_CONFIG_PATH"), str(SETTINGS)])
    lab = subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", *options],
        cwd=folder,
        env=os.environ | {"JUPYTER_CONFIG_PATH": os.pathsep.join(settings)},
    )
    while lab.returncode is None:
        with contextlib.suppress(KeyboardInterrupt):  # JupyterLab gets it too, and asks first.
            lab.wait()
    return lab.returncode
