"""New fields that leave the fingerprints of older scenarios as they are."""

from dataclasses import fields
from typing import Any


class OptionalFields:
    """Prints a `repr=False` field only where it is set. Stored fingerprints rest on this text."""

    def __repr__(self: Any) -> str:
        shown = (f for f in fields(self) if f.repr or getattr(self, f.name) != f.default)
        values = ", ".join(f"{f.name}={getattr(self, f.name)!r}" for f in shown)
        return f"{type(self).__name__}({values})"
