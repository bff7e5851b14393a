"""Copies of the lessons' data sets, for a site that is to need no network."""

import shutil
from collections.abc import Iterable
from pathlib import Path

from hubauth.datasets import downloads
from hubauth.datasets.entries import ENTRIES


def write(names: Iterable[str], folder: Path) -> list[str]:
    """Copy those that are on this machine, each with its credit, and name those that are not."""
    missing = []
    for name in names:
        entry = ENTRIES[name]
        if not entry.origin:  # It is in the package, or is each user's own to find.
            continue
        if not (source := downloads.find(name)):
            missing.append(name)
            continue
        (folder / name).mkdir(parents=True)
        for file in entry.files:
            shutil.copyfile(source / file, folder / name / file)
        terms = f"Credit: {entry.credit}\nTerms: {entry.terms}\nFrom GitHub: {entry.origin}\n"
        (folder / name / "TERMS.txt").write_text(terms, "utf-8")
    return missing
