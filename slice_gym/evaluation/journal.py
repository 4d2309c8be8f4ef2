"""The episodes that a comparison has finished, saved one by one."""

import json
import os
from collections.abc import Mapping
from pathlib import Path

from slice_gym.errors import InputError
from slice_gym.evaluation.tasks import Key, Row, key_of

Fingerprints = Mapping[Key, Mapping[str, str]]


class Journal:
    """One JSON line per episode, with the fingerprints of the scenario and policy that gave it."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / "episodes.jsonl"

    def read(self, wanted: Fingerprints) -> dict[Key, Row]:
        """Return the saved rows. Each must belong to this comparison, as it now is."""
        data = self._path.read_bytes() if self._path.exists() else b""
        whole = data[: data.rfind(b"\n") + 1]
        rows = {}
        for number, line in enumerate(whole.splitlines(), 1):
            try:
                row = json.loads(line)
                key, stored = key_of(row), dict(row.pop("fingerprints"))
            except (ValueError, KeyError, TypeError, AttributeError):
                raise InputError(
                    f"{self._path}: line {number} is damaged. Delete that line to run it again."
                ) from None
            self._check(key, stored, wanted)
            rows[key] = row
        if len(whole) < len(data):  # a kill cut the last line short
            os.truncate(self._path, len(whole))
        return rows

    def _check(self, key: Key, stored: Mapping[str, str], wanted: Fingerprints) -> None:
        scenario, order, policy, seed = key
        if key not in wanted:
            raise InputError(
                f"{self._path.parent} holds results that this comparison would leave out: {policy} "
                "on "
                f"{scenario}, order {order}, seed {seed}. Include them, or choose another folder."
            )
        for part, name in (("scenario", scenario), ("policy", policy)):
            if stored.get(part) != wanted[key][part]:
                raise InputError(
                    f"{self._path.parent} holds results from before the {part} {name} changed. "
                    "Restore it to resume, or choose another folder."
                )

    def append(self, row: Row, fingerprints: Mapping[str, str]) -> None:
        """Save a row."""
        with self._path.open("a", encoding="utf-8") as file:
            file.write(json.dumps(row | {"fingerprints": fingerprints}) + "\n")
