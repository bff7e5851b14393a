"""From bytes to text: its encoding, byte-order marks and line ends."""

import codecs
import io
import re

from hubauth.values.errors import Advice, InputError

MARKS = {  # UTF-32's mark starts with UTF-16's, so it comes first.
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
NOT_WESTERN = re.compile(  # What would be nonsense in Windows-1252, the code page that is assumed.
    rb"[\x80-\xff]{4}"  # Whole words of accents: another alphabet.
    rb"|[\xc2\xc3][\x80-\xbf]"  # UTF-8 in part.
    rb"|[a-z][\x80-\x84\x86-\x8c\x8e\x8f\x9f\xa1-\xac\xaf\xb1\xb3\xb9\xbb-\xbf][a-z]"  # Wa³êsa
)
NEARBY = 1_000_000  # How many bytes around the first accent are enough to judge that by.


def decode(data: bytes, encoding: str | None) -> tuple[str, dict[str, str]]:
    """The text, in which every line ends in a line feed alone, and a note if it was not UTF-8."""
    if encoding := encoding or _marked_encoding(data):
        text = _decoded(data, encoding)
    else:
        text, encoding = _utf8_or_western(data)
    if "\0" in text:
        advice = Advice("If it is text, set {encoding}.")
        raise InputError("It is not text, nor a known binary format.", advice)
    text = text.replace("\ufeff", "")  # Files that were joined end to end have a mark at each join.
    text = text.removesuffix("\x1a")  # The end-of-file mark of DOS.
    text = io.IncrementalNewlineDecoder(None, translate=True).decode(text, final=True)
    is_utf8 = encoding.lower().replace("-", "") in ("utf8", "utf8sig")
    return text, {} if is_utf8 else {"encoding": encoding}


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return encoding
    top = data[:400]
    even, odd = top[::2].count(0), top[1::2].count(0)
    if max(even, odd) > len(top) / 4 > 4 * min(even, odd):  # Every other byte is zero, or nearly.
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"'](?!(?i:utf-?16))([\w-]+)", data)
    return declared[1].decode() if declared else None


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        advice = Advice("Try {encoding:'cp1250'}.")
        raise InputError(f"Unknown encoding {encoding!r}.", advice) from None
    except UnicodeError as error:
        advice = Advice("Name the right {encoding}, such as 'cp1250', or save the file as UTF-8.")
        raise InputError(f"Line {_line(data, error)} is not {encoding} text.", advice) from None


def _utf8_or_western(data: bytes) -> tuple[str, str]:
    try:
        return data.decode(), "UTF-8"
    except UnicodeDecodeError as error:
        if 0 not in data and NOT_WESTERN.search(data, error.start - NEARBY, error.start + NEARBY):
            raise InputError(
                f"Line {_line(data, error)} is not UTF-8, and the file does not look like "
                "Windows-1252.",
                Advice("Name its {encoding}, such as 'cp1250' or 'cp1251', or save it as UTF-8."),
            ) from None
    return _decoded(data, "Windows-1252"), "Windows-1252 (assumed; encoding= names another)"


def _line(data: bytes, error: UnicodeError) -> int:
    return data.count(b"\n", 0, getattr(error, "start", 0)) + 1
