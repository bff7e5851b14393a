"""One clear error for whatever another library raises on a damaged file."""

from collections.abc import Iterator
from contextlib import contextmanager

from hubauth.values.errors import InputError


@contextmanager
def parsing(kind: str) -> Iterator[None]:
    """Turn any failure into an InputError, which says that the file is not of this `kind`."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Parsers fail on bad bytes with errors of every class.
        cause = " ".join(str(error).split()).rstrip(".")[:200] or type(error).__name__
        raise InputError(f"It cannot be read as {kind}: {cause}. Save it afresh.") from error
