"""Episodes as CSV."""

import csv
import io
from collections.abc import Iterator, Sequence
from typing import Any

from slice_gym.evaluation.tasks import Row
from slice_gym.quoting import for_csv


def episodes_csv(rows: Sequence[Row], version: int) -> str:
    """Return one line per episode, with nested metrics flattened to `outer.inner` columns."""
    flat = [dict(_flatten(row)) | {"format_version": version} for row in rows]
    run = ["run"] if any("run" in row for row in rows) else []
    usual = ("scenario", "order", "policy", *run, "seed", "accepted", "hops")
    columns = list(dict.fromkeys([*usual, *(name for row in flat for name in row)]))
    text = io.StringIO()
    writer = csv.writer(text)
    lines: list[list[Any]] = [columns, *([row.get(name) for name in columns] for row in flat)]
    for cells in lines:
        writer.writerow([for_csv(cell) if isinstance(cell, str) else cell for cell in cells])
    return text.getvalue()


def _flatten(row: Row) -> Iterator[tuple[str, Any]]:
    for name, value in row.items():
        if name == "over_time":
            continue
        if isinstance(value, dict):
            yield from ((f"{name}.{inner}", item) for inner, item in value.items())
        else:
            yield name, value
