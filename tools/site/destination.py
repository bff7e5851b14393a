"""The folder that the site goes in. An earlier site there stays whole until the new one is."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tools.site import ExportError

MARKER = ".hubauth-site"  # It lists what the last export wrote.
DRAFT = ".hubauth-draft-"


@contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """An empty folder to build in. If all goes well, its contents then move to `folder`.

    Files that were added beside an earlier site, such as .git or CNAME, are left alone.
    """
    if folder.exists() and not folder.is_dir():
        raise ExportError(f"{folder} is a file. Name a new or empty folder.")
    if folder.is_dir() and any(folder.iterdir()) and not (folder / MARKER).exists():
        raise ExportError(f"{folder} holds other files. Name a new or empty folder.")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / MARKER).touch()
    # Inside the folder, so that it is on the same disk, and a move is only a change of name.
    draft = Path(tempfile.mkdtemp(prefix=DRAFT, dir=folder)).resolve()
    new, old = draft / "new", draft / "old"
    new.mkdir()
    old.mkdir()
    try:
        yield new
        _swap(folder, new, old)
        for each in folder.glob(f"{DRAFT}*"):  # With any that an export left when it was killed.
            shutil.rmtree(each, ignore_errors=True)
    finally:
        if old.is_dir() and not any(old.iterdir()):  # Never the only copy of the earlier site.
            shutil.rmtree(draft, ignore_errors=True)


def _swap(folder: Path, new: Path, old: Path) -> None:
    names = sorted(path.name for path in new.iterdir())
    (new / MARKER).write_text("\n".join(names), "utf-8")
    ours = {MARKER, *names, *(folder / MARKER).read_text("utf-8").splitlines()}
    moves = [(path, old / path.name) for path in folder.iterdir() if path.name in ours]
    moves += [(path, folder / path.name) for path in new.iterdir()]
    done = []
    try:
        for source, target in moves:
            source.rename(target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.rename(source)
        raise
