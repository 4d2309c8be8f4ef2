"""Writing results so that a crash never leaves half a file."""

import json
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

from slice_gym.errors import InputError


@contextmanager
def replacing(path: Path) -> Iterator[BytesIO]:
    """Yield a buffer that replaces `path` in one step once the block succeeds.

    Libraries write to memory, because each reports a full disk in its own obscure way.
    """
    buffer = BytesIO()
    yield buffer
    temporary = path.with_name(f".partial-{uuid.uuid4().hex[:8]}-{path.name}")
    with writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            temporary.write_bytes(buffer.getvalue())
            os.replace(temporary, path)
        finally:
            temporary.unlink(missing_ok=True)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Name the file and the remedy in any error of the operating system."""
    try:
        yield
    except OSError as error:
        raise type(error)(
            f"{path}: cannot be written ({error.strerror or error}). Free some space or choose "
            "another place, and run this again."
        ) from None


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text atomically."""
    with replacing(path) as buffer:
        buffer.write(text.encode())


def write_json(path: Path, document: object, indent: int | None = 2) -> None:
    """Write JSON atomically."""
    write_text(path, json.dumps(document, indent=indent, allow_nan=False) + "\n")


def refuse_existing(path: Path, overwrite: bool) -> None:
    """Protect a file that the user did not ask to replace."""
    if path.exists() and not overwrite:
        raise InputError(f"{path} already exists. Choose another path, or ask to overwrite it.")
