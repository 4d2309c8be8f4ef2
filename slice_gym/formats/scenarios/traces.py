"""Request traces in CSV."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.numbers import is_number, parse_number
from slice_gym.formats.schema import match_name
from slice_gym.formats.tables import (
    MOST_PREAMBLE_ROWS,
    Row,
    Table,
    check_widths,
    column_key,
    parse_table,
    rows_under,
)
from slice_gym.formats.text import read_text
from slice_gym.model.arrivals import Trace

COLUMNS = ("arrival", "lifetime", "slice", "scale")
_ALIASES = {
    "arrival time": "arrival",
    "time": "arrival",
    "duration": "lifetime",
    "slice type": "slice",
}
_UNREAD = ("", "id", "index", "request", "note", "comment")
_DEFAULTS = {"lifetime": "inf", "scale": "1"}


def read_trace(path: Path, slice_names: list[str], notes: list[str]) -> Trace:
    """Read arrival, lifetime, slice and scale. Only the arrival is always needed."""
    table = parse_table(read_text(path, limits.TRACE_BYTES, notes), limits.REQUESTS, "requests")
    names, rows = _split_header(table, notes)
    limits.check_count("requests", len(rows), limits.REQUESTS)
    if not rows:
        raise ScenarioError("has no requests. Add a row for each.")
    check_widths(rows, names)
    cells = {name: _column(rows, names, name) for name in COLUMNS}
    mark = table.decimal_mark([*cells["arrival"], *cells["lifetime"], *cells["scale"]])
    arrival, lifetime, scale = (
        _numbers(name, cells[name], rows, mark) for name in ("arrival", "lifetime", "scale")
    )
    kind = _kinds(cells["slice"], rows, slice_names)
    if np.any(np.diff(arrival) < 0):
        notes.append("The trace was not in order of arrival, so it was sorted.")
    ranking = np.argsort(arrival, kind="stable")
    return Trace(arrival[ranking], lifetime[ranking], kind[ranking], scale[ranking])


def _split_header(table: Table, notes: list[str]) -> tuple[list[str], list[Row]]:
    rows = table.rows
    if table.comment and is_number(rows[0].cells[0]) and "arrival" in _names(table.comment):
        rows = [table.comment, *rows]
    for index, row in enumerate(rows[:MOST_PREAMBLE_ROWS]):
        names = _names(row)
        if is_number(row.cells[0]) and index == 0 and len(row.cells) >= 3:
            notes.append(
                f"The trace has no header, so its columns were read as {', '.join(COLUMNS)}."
            )
            return list(COLUMNS), rows
        is_last_words = index + 1 < len(rows) and any(map(is_number, rows[index + 1].cells))
        if ("arrival" in names and set(names) <= {*COLUMNS, *_UNREAD}) or (
            is_last_words and set(names) & set(COLUMNS)
        ):
            _check_header(names, row, notes)
            return names, rows_under(rows, index)
    raise ScenarioError(f"has no header that names its columns. Start it with {','.join(COLUMNS)}.")


def _names(row: Row) -> list[str]:
    return [_ALIASES.get(key, key) for key in map(column_key, row.cells)]


def _check_header(names: list[str], row: Row, notes: list[str]) -> None:
    absent = [name for name in COLUMNS if name not in names]
    for name, cell in zip(names, row.cells, strict=True):
        is_unknown = name not in (*COLUMNS, *_UNREAD)
        if is_unknown and not absent:
            notes.append(f"The trace's column {brief(cell)} was ignored.")
        elif is_unknown:  # it may be the absent one under another name
            raise ScenarioError(
                f"line {row.line} has the unknown column {brief(cell)}. {suggest(name, absent)}"
            )
        if name in COLUMNS and names.count(name) > 1:
            raise ScenarioError(f"line {row.line} repeats the column {name}. Keep one.")
    if "arrival" not in names:
        raise ScenarioError(f"line {row.line} has no arrival column. Add it.")


def _column(rows: list[Row], names: list[str], name: str) -> list[str]:
    default = _DEFAULTS.get(name, "")
    if name not in names:
        return [default] * len(rows)
    index = names.index(name)
    return [(row.cells[index] if index < len(row.cells) else "") or default for row in rows]


def _numbers(name: str, cells: list[str], rows: list[Row], mark: str | None) -> NDArray[np.float64]:
    try:
        numbers = np.array(cells, float) if mark == "." else None
    except ValueError:
        numbers = None
    if numbers is None:
        numbers = np.array(
            [
                parse_number(f"line {row.line}: {name}", cell, mark)
                for row, cell in zip(rows, cells, strict=True)
            ]
        )
    is_valid = (numbers > 0 if name == "scale" else numbers >= 0) & (numbers <= limits.TIME)
    if name == "lifetime":
        is_valid |= numbers == np.inf
    if not is_valid.all():
        index = int(is_valid.argmin())
        raise ScenarioError(
            f"line {rows[index].line}: {name} is {brief(cells[index])}. Give a positive number up "
            f"to {limits.TIME:g}."
        )
    return numbers


def _kinds(cells: list[str], rows: list[Row], slice_names: list[str]) -> NDArray[np.int64]:
    index_of = {name: index for index, name in enumerate(slice_names)}
    if len(slice_names) == 1:
        index_of[""] = 0
    for row, cell in zip(rows, cells, strict=True):
        if cell not in index_of:
            index_of[cell] = index_of[
                match_name(f"line {row.line}: slice", cell, slice_names, "a slice of the scenario")
            ]
    return np.array([index_of[cell] for cell in cells])
