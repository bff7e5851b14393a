"""Where a data set's files are kept on this machine, and how they get there."""

import hashlib
import logging
import os
from pathlib import Path
from types import SimpleNamespace

from hubauth.datasets.entries import ENTRIES, File
from hubauth.values.errors import InputError
from hubauth.values.progress import progress

HOST = "https://raw.githubusercontent.com"
TIMEOUT = 20  # Seconds of silence from the server.


def cache() -> Path:
    """The folder for downloads."""
    if chosen := os.environ.get("HUBAUTH_CACHE"):
        return Path(chosen).expanduser()
    import pooch

    return Path(pooch.os_cache("hubauth"))


def _folders(name: str) -> list[Path]:
    """Where to look, in order. Only the last is ever written to."""
    shared = os.environ.get("HUBAUTH_DATA")
    return [*([Path(shared).expanduser() / name] if shared else []), cache() / name]


def _sound(path: Path, file: File | None) -> bool:
    try:
        with path.open("rb") as stream:
            return not file or hashlib.file_digest(stream, "sha256").hexdigest() == file.sha256
    except OSError:
        return False


def find(name: str) -> Path | None:
    """The first folder that holds every file of the data set, undamaged."""
    files = ENTRIES[name].files
    for folder in _folders(name):
        if all(_sound(folder / filename, file) for filename, file in files.items()):
            return folder
    return None


def obtain(name: str) -> Path:
    """The data set's folder, after downloading whatever it lacks."""
    if folder := find(name):
        return folder
    entry, folders = ENTRIES[name], _folders(name)
    if entry.origin is None:
        raise InputError(
            f"{name!r} is not on this machine, and cannot be downloaded. {entry.advice} "
            f"Put {' and '.join(entry.files)} in {folders[0]}."
        )
    addresses = {filename: f"{HOST}/{entry.origin}/{filename}" for filename in entry.files}
    for filename, file in entry.files.items():
        if file and not _sound(folders[-1] / filename, file):
            try:
                _download(addresses[filename], folders[-1] / filename, file)
            except (OSError, ValueError) as error:
                damaged = "".join(
                    f" The copy at {folder / other} has the wrong checksum."
                    for folder in folders
                    for other, facts in entry.files.items()
                    if os.path.exists(folder / other) and not _sound(folder / other, facts)
                )
                raise InputError(
                    f"Could not download {name!r}: {_cause(error)}.{damaged} To do it by hand, "
                    f"save {' and '.join(addresses.values())} in {folders[-1]}"
                ) from None
    return folders[-1]


def _download(address: str, path: Path, file: File) -> None:
    """pooch writes to a temporary file, and renames it only once its checksum is right."""
    import pooch

    logger = pooch.get_logger()
    level = logger.level
    logger.setLevel(logging.WARNING)
    try:
        with progress(file.size, f"Downloading {path.parent.name}", "B") as bar:
            # pooch resets its bar at the end, which would draw ours even for a quick download.
            hook = SimpleNamespace(
                update=lambda size: bar.update(min(size, file.size - bar.n)),
                reset=lambda: None,
                close=lambda: None,
            )
            downloader = pooch.HTTPDownloader(hook, chunk_size=1 << 14, timeout=TIMEOUT)
            path.parent.mkdir(parents=True, exist_ok=True)
            pooch.retrieve(address, file.sha256, path.name, path.parent, downloader=downloader)
    finally:
        logger.setLevel(level)


def _cause(error: Exception) -> str:
    if (response := getattr(error, "response", None)) is not None:
        return f"the server answered {response.status_code}"
    if hasattr(error, "request"):
        return "there is no connection to the server, or it broke off"
    if isinstance(error, ValueError):
        return "what arrived has the wrong checksum"
    return f"the cache cannot be written ({error}); set HUBAUTH_CACHE to another folder"
