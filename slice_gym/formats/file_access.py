"""The one place that opens a user's file. It unpacks gzip, and names what it cannot read."""

import gzip
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedIOBase
from pathlib import Path

from slice_gym.errors import ScenarioError

_GZIP, _ZIP = b"\x1f\x8b", b"PK\x03\x04"
_CHUNK = 1 << 20
_UNPACK = "Unpack it, and give the file inside."
_PICKLE = (
    "a Python pickle, which can run any code, so it is never loaded. If you trust it, load it "
    "yourself, and pass the graph or save it as GraphML or CSV."
)
_OTHER_KINDS = (
    (rb"\x80[\x02-\x05]|(ccopy_reg|ccopyreg|cnetworkx[\w.]*|\([dl]p\d)\r?\n", _PICKLE),
    (rb"\xd0\xcf\x11\xe0", "an old or encrypted spreadsheet. Save it as .xlsx or CSV."),
    (_ZIP, f"a spreadsheet or a zip archive. Save it as text, or: {_UNPACK}"),
    (rb"(?s:.{257})ustar", f"a tar archive. {_UNPACK}"),
    (rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!\x1a", f"compressed. {_UNPACK}"),
    (rb"\x93NUMPY|MATLAB \d|PAR1\x15|\x89HDF", "a binary array file. Save it as CSV."),
)


@contextmanager
def _opened(path: Path) -> Iterator[BufferedIOBase]:
    try:
        if path.exists() and not path.is_file():
            raise ScenarioError("is a folder or a device. Give the path of a file.")
        with path.open("rb") as file:
            yield gzip.GzipFile(fileobj=file) if file.peek(2).startswith(_GZIP) else file
    except FileNotFoundError:
        raise FileNotFoundError(f"{path}: there is no such file. Check the path.") from None
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise ScenarioError("is a damaged gzip file. Fetch or compress it again.") from None
    except OSError as error:
        raise ScenarioError(
            f"cannot be read: {error.strerror}. Check the path and its permissions."
        ) from None


def read_head(path: Path, size: int = 4096) -> bytes:
    """Return the first bytes of a file, unpacked."""
    with _opened(path) as file:
        return file.read(size)


def is_zip(path: Path) -> bool:
    """Say whether a file is a zip archive, as an .xlsx workbook is."""
    return read_head(path, len(_ZIP)) == _ZIP


def read_bytes(path: Path, most_bytes: int) -> bytes:
    """Return a whole file, unpacked. Its size is found before any of it is kept."""
    with _opened(path) as file:
        size = path.stat().st_size
        if isinstance(file, gzip.GzipFile) and size <= most_bytes:
            size = 0
            while size <= most_bytes and (chunk := file.read(_CHUNK)):
                size += len(chunk)
            file.rewind()
        if size > most_bytes:
            raise too_large(most_bytes)
        return file.read(size)


def too_large(most_bytes: int) -> ScenarioError:
    """Return the error for a file over its limit."""
    return ScenarioError(
        f"is larger than the limit of {most_bytes >> 20} MiB, unpacked. Use a smaller file."
    )


def refuse_other_kinds(path: Path) -> None:
    """Name a file that is known not to be text."""
    head = read_head(path)
    for mark, kind in _OTHER_KINDS:
        if re.match(mark, head):
            raise ScenarioError(f"is {kind}")


def plain_name(path: Path) -> Path:
    """Return a file's name in lower case, without any `.gz`."""
    return Path(path.name.lower().removesuffix(".gz"))
