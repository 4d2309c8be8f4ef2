"""New fields that leave the fingerprints of older scenarios as they are."""

from dataclasses import field, fields
from typing import Any, TypeVar

Value = TypeVar("Value")
LATER = {"is_later": True}


def later_field(default: Value) -> Value:
    """Declare a new field of an `OptionalFields`. At its default, it changes no fingerprint."""
    return field(default=default, repr=False, metadata=LATER)


class OptionalFields:
    """Prints a `repr=False` field only where it is set. Stored fingerprints rest on this text."""

    def __repr__(self: Any) -> str:
        shown = (f for f in fields(self) if f.repr or getattr(self, f.name) != f.default)
        values = ", ".join(f"{f.name}={getattr(self, f.name)!r}" for f in shown)
        return f"{type(self).__name__}({values})"

    def __getstate__(self: Any) -> dict[str, Any]:
        # The fingerprint of a policy that holds this object digests its state. A copy finds the
        # defaults that are left out on its class.
        later = (f for f in fields(self) if "is_later" in f.metadata)
        unset = {f.name for f in later if getattr(self, f.name) == f.default}
        return {name: value for name, value in vars(self).items() if name not in unset}
