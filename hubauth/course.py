"""Find the lessons, copy them to a working folder, and open JupyterLab on them."""

import contextlib
import os
import subprocess
import sys
from pathlib import Path

from hubauth.values.errors import InputError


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
            draft = copy.with_name(f".{copy.name}.part")  # A full disk leaves no half lesson.
            draft.write_bytes(content)
            draft.replace(copy)
        elif copy.read_bytes() != content:
            kept.append(lesson.name)
    return kept


def launch(folder: Path) -> int:
    """Run JupyterLab in `folder`, open at the first lesson, until it is stopped."""
    options = [f"--LabApp.default_url=/lab/tree/{lessons()[0].name}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # As in a container.
        options.append("--allow-root")
    lab = subprocess.Popen([sys.executable, "-m", "jupyterlab", *options], cwd=folder)
    while lab.returncode is None:
        with contextlib.suppress(KeyboardInterrupt):  # JupyterLab gets it too, and asks first.
            lab.wait()
    return lab.returncode
