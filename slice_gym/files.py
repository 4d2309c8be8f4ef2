"""Writing results so that a crash never leaves half a file."""

import json
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from slice_gym.errors import InputError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path that becomes `path` in one step once the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".partial-{uuid.uuid4().hex[:8]}-{path.name}")
    try:
        yield temporary
        os.replace(temporary, path)
    finally:
        temporary.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text atomically."""
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8", newline="")


def write_json(path: Path, document: object, indent: int | None = 2) -> None:
    """Write JSON atomically."""
    write_text(path, json.dumps(document, indent=indent, allow_nan=False) + "\n")


def refuse_existing(path: Path, overwrite: bool) -> None:
    """Protect a file that the user did not ask to replace."""
    if path.exists() and not overwrite:
        raise InputError(f"{path} already exists. Choose another path, or ask to overwrite it.")
