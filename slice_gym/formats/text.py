"""From bytes to text: the one place that opens a user's file."""

import codecs
import re
import unicodedata
from pathlib import Path

from slice_gym.errors import ScenarioError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = (b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")
_DECLARED_ENCODING = re.compile(
    rb"""<\?xml[^>]{0,80}encoding=["']((?:iso|windows|cp)[\w-]+)""", re.I
)
_RESAVE = "Save it as UTF-8 text (from a spreadsheet: CSV UTF-8)."


def read_head(path: Path, size: int = 4096) -> bytes:
    """Return the first bytes of a file."""
    try:
        if path.exists() and not path.is_file():
            raise ScenarioError("is a folder or a device. Give the path of a file.")
        with path.open("rb") as file:
            return file.read(min(size, path.stat().st_size))
    except FileNotFoundError:
        raise FileNotFoundError(f"{path}: there is no such file. Check the path.") from None
    except OSError as error:
        raise ScenarioError(
            f"cannot be read: {error.strerror}. Check the path and its permissions."
        ) from None


def read_text(path: Path, most_bytes: int, notes: list[str]) -> str:
    """Return a file's text with plain line ends, and note any guess at its encoding."""
    if read_head(path).startswith(_ARCHIVES):
        raise ScenarioError(f"is a spreadsheet or an archive, not text. {_RESAVE}")
    if path.stat().st_size > most_bytes:
        raise ScenarioError(
            f"is larger than the limit of {most_bytes >> 20} MiB. Use a smaller file."
        )
    text = _decode(read_head(path, most_bytes), notes)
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
    try:
        return data.decode(marked or "utf-8")
    except UnicodeDecodeError:
        if marked is not None:
            raise ScenarioError(f"starts as {marked} but is damaged. {_RESAVE}") from None
    if not data.decode(errors="ignore").isascii():
        raise ScenarioError(
            f"mixes UTF-8 with another encoding, or is in one we cannot tell. {_RESAVE}"
        )
    declared = _DECLARED_ENCODING.match(head)
    if not declared:
        notes.append(
            "It is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as "
            "UTF-8."
        )
    try:
        return data.decode(declared[1].decode() if declared else "cp1252")
    except (UnicodeDecodeError, LookupError):
        raise ScenarioError(f"is in an unknown encoding. {_RESAVE}") from None
