"""From bytes to text."""

import codecs
import re
import unicodedata
from pathlib import Path

from slice_gym.errors import ScenarioError
from slice_gym.formats.file_access import read_bytes, refuse_other_kinds

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w.:-]{1,40})""")
# Editors save UTF-8 under these declarations so often that valid UTF-8 outranks them.
_OFTEN_STALE = re.compile(r"utf.*|ascii|iso8859-15?|cp1252")
_NOT_FOR_FILES = re.compile(r"idna|punycode|.*escape")
_RESAVE = "Save it as UTF-8 text (from a spreadsheet: CSV UTF-8)."


def read_text(path: Path, most_bytes: int, notes: list[str]) -> str:
    """Return a file's text with plain line ends, and note any guess at its encoding."""
    refuse_other_kinds(path)
    text = _decode(read_bytes(path, most_bytes), notes)
    if "\0" in text:  # C programs, such as BRITE, may leave one at the end of a line
        text = re.sub(r"(?<!\0)\0(?=[ \t]?[\r\n]|\Z)", "", text)
    if "\0" in text:
        raise ScenarioError(f"holds binary data. {_RESAVE}")
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n")
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")
    if not text or text.isspace():
        raise ScenarioError("is empty. Check that it was saved.")
    return unicodedata.normalize("NFC", text)


def _decode(data: bytes, notes: list[str]) -> str:
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    head = data[:200]
    if marked is None and head.count(0) > len(head) // 3:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    declared = _declared_encoding(head) if marked is None else None
    if declared is None or _OFTEN_STALE.fullmatch(declared):
        try:
            return data.decode(marked or "utf-8")
        except UnicodeDecodeError:
            if marked is not None:
                raise ScenarioError(f"starts as {marked} but is damaged. {_RESAVE}") from None
    if declared is None or declared.startswith(("utf", "ascii")):
        if not data.decode(errors="ignore").isascii():
            raise ScenarioError(
                f"mixes UTF-8 with another encoding, or is in one we cannot tell. {_RESAVE}"
            )
        declared = "cp1252"
        notes.append(
            "It is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as "
            "UTF-8."
        )
    try:
        return data.decode(declared)
    except (UnicodeError, LookupError):
        raise ScenarioError(f"is neither UTF-8 nor {declared}. {_RESAVE}") from None


def _declared_encoding(head: bytes) -> str | None:
    declared = _DECLARED_ENCODING.match(head)
    try:
        name = codecs.lookup(declared[1].decode()).name if declared else None
    except LookupError:
        return None
    return None if name is None or _NOT_FOR_FILES.fullmatch(name) else name
