"""From a file to its bytes, unpacked, and from those to clean UTF-8."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from hubauth.reading.limits import check_bytes
from hubauth.values.errors import InputError

PACKINGS: dict[bytes, tuple[str, Any]] = {
    rb"\x1f\x8b": ("gzip", gzip.open),
    rb"BZh\d1AY": ("bzip2", bz2.open),
    rb"\xfd7zXZ": ("xz", lzma.open),
}
MARKS = {  # UTF-32's mark starts with UTF-16's, so it comes first.
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}


@contextmanager
def parsing(kind: str) -> Iterator[None]:
    """Turn whatever another library raises on a damaged file into an InputError."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Parsers fail on bad bytes with errors of every class.
        cause = " ".join(str(error).split()).rstrip(".")[:200] or type(error).__name__
        raise InputError(f"It cannot be read as {kind}: {cause}. Save it afresh.") from error


def contents(file: Any) -> bytes:
    """The bytes of a path or an open file, unpacked if they are compressed."""
    try:
        if isinstance(file, Path):
            check_bytes(file.stat().st_size)
            with file.open("rb") as stream:  # A pipe has no size until it has been read.
                data = stream.read() if file.is_file() else _drain(stream)
        else:
            if file.seekable():
                file.seek(0)  # So that a second try, with another option, finds the same file.
            data = _drain(file)
    except FileNotFoundError:
        raise InputError(f"There is no such file in {file.absolute().parent}.") from None
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"It cannot be opened: {error}") from error
    data = _unpacked(data)
    if not data or data.isspace():
        raise InputError("The file is empty.")
    return data


def zip_members(data: bytes) -> list[str]:
    """The files in a zip archive, such as a workbook or an .npz file. Other data has none."""
    if not data.startswith(b"PK\x03\x04"):
        return []
    with parsing("a workbook or zip archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_bytes(sum(member.file_size for member in archive.infolist()))
        return [name for name in archive.namelist() if not re.search("^__MACOSX|/$", name)]


def _drain(stream: Any) -> bytes:
    whole = io.BytesIO()
    while block := stream.read(1 << 20):
        whole.write(block.encode() if isinstance(block, str) else block)
        check_bytes(whole.tell())
    return whole.getvalue()


def _unpacked(data: bytes) -> bytes:
    for magic, (kind, opener) in PACKINGS.items():
        if re.match(magic, data):
            with parsing(kind), opener(io.BytesIO(data)) as stream:
                return _drain(stream)
    if len(members := zip_members(data)) == 1:
        with parsing("a zip archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
            return archive.read(members[0])
    return data


def as_utf8(data: bytes, encoding: str | None) -> tuple[bytes, dict[str, str]]:
    """Text as UTF-8 with no byte-order mark, and a note if it was not UTF-8.

    It stays in bytes because pandas parses those fastest.
    """
    encoding = note = encoding or _marked_encoding(data)
    is_ascii = encoding is None and data.isascii()
    if encoding is None and not is_ascii:
        try:
            data.decode()
        except UnicodeDecodeError as error:
            _check_western(data, error.start)
            encoding, note = "Windows-1252", "Windows-1252 (assumed; encoding= names another)"
    if encoding:
        try:
            data = data.decode(encoding).encode()
        except LookupError:
            raise InputError(f"Unknown encoding {encoding!r}. Try encoding='cp1250'.") from None
        except UnicodeError as error:
            before = data[: getattr(error, "start", 0)]
            raise InputError(
                f"Line {line_at(before, len(before))} is not {encoding} text. Name the right "
                "encoding=, such as 'cp1250', or save the file as UTF-8."
            ) from None
    if b"\0" in data:
        raise InputError("It is not text, nor a known binary format. If it is text, set encoding=.")
    if not is_ascii:  # Files that were joined end to end have a mark at each join.
        data = data.replace(codecs.BOM_UTF8, b"")
    data = data.removesuffix(b"\x1a")  # The end-of-file mark of DOS.
    plain = note is None or note.lower().replace("-", "") in ("utf8", "utf8sig")
    return data, {} if plain else {"encoding": str(note)}


def plain_line_ends(data: bytes) -> bytes:
    """The text with a line feed, and nothing else, at the end of each line."""
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data


def has_lone_return(data: bytes) -> bool:
    """Whether some carriage return is not followed by a line feed."""
    whole, size = np.frombuffer(data, np.uint8), 1 << 18
    blocks = (whole[start : start + size + 1] for start in range(0, len(whole), size))
    lone = (((block[:-1] == ord("\r")) & (block[1:] != ord("\n"))).any() for block in blocks)
    return data.endswith(b"\r") or any(lone)


def line_at(data: bytes, offset: int) -> int:
    """The number, from 1, of the line that holds this byte."""
    return data.count(b"\n", 0, offset) + 1


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 4 > 4 * min(even, odd):  # Every other byte is zero.
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"'](?!(?i:utf-?16))([\w-]+)", data)
    return declared[1].decode() if declared else None


def _check_western(data: bytes, offset: int) -> None:
    """Refuse text that would be nonsense in Windows-1252, the one code page that is assumed."""
    if b"\0" in data:
        return
    nonsense = (
        rb"[\x80-\xff]{4}"  # Whole words of accents: another alphabet.
        rb"|[\xc2\xc3][\x80-\xbf]"  # UTF-8 in part.
        rb"|[a-z][\x80-\x84\x86-\x8c\x8e\x8f\x9f\xa1-\xac\xaf\xb1\xb3\xb9\xbb-\xbf][a-z]"  # Wa³êsa
    )
    if re.search(nonsense, data[max(offset - 100_000, 0) : offset + 1_000_000]):
        raise InputError(
            f"Line {line_at(data, offset)} is not UTF-8, and the file does not look like "
            "Windows-1252. Name its encoding=, such as 'cp1250' or 'cp1251', or save it as UTF-8."
        )
