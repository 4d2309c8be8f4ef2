"""Request traces, as people log them."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.scenarios.schema import ArrivalsSection, TraceColumns
from slice_gym.formats.scenarios.traces.columns import Column, ColumnKind, Named, read_columns
from slice_gym.formats.scenarios.traces.own_demands import demand_columns, with_own_demands
from slice_gym.formats.scenarios.traces.values import (
    Floats,
    check_plain_times,
    has_unit,
    read_amounts,
    read_times,
    refuse_where,
    settle_day_first,
)
from slice_gym.formats.schema import match_name, validated
from slice_gym.formats.units import column_key
from slice_gym.formats.workbooks import read_table
from slice_gym.model.arrivals import Trace
from slice_gym.model.slices import Slice


def _with_endings(*words: str) -> tuple[str, ...]:
    return tuple(word + end for word in words for end in ("", " time", "time", " at", " date"))


_COLUMNS = {
    "arrival": ColumnKind(
        "time",
        ("arrival", "arrival time", "time"),
        (
            "t",
            "timestamp",
            "date",
            "datetime",
            *_with_endings(
                "arrival", "arrive", "start", "started", "submit", "created", "creation"
            ),
        ),
    ),
    "lifetime": ColumnKind(
        "time",
        ("lifetime", "duration"),
        ("ttl", "life time", "holding time", "service time", "runtime", "run time"),
    ),
    "slice": ColumnKind(None, ("slice", "slice type"), ("slice name", "sfc", "sfc type")),
    "scale": ColumnKind("factor", ("scale",)),
    "departure": ColumnKind(
        "time",
        ("departure",),
        _with_endings(
            "departure", "depart", "leave", "end", "ended", "finish", "deleted", "deletion"
        ),
    ),
}
# These say which slice only where there is a choice. Elsewhere they may well mean something else.
_LOOSE_SLICE_NAMES = ("type", "class", "service", "service type", "kind")
_TIME_UNIT = re.compile(r"\b(ms|(milli|micro)seconds|minutes|hours|days)\b")


def read_trace(
    path: Path,
    section: ArrivalsSection,
    slices: tuple[Slice, ...],
    resources: Sequence[str],
    notes: list[str],
) -> tuple[Trace, tuple[Slice, ...]]:
    """Return the trace, and the slices, which change where requests state their own demands."""
    table = read_table(path, limits.TRACE_BYTES, limits.REQUESTS, "requests", notes)
    named, own_notes = _named(section.columns), list[str]()
    usual = dict(_COLUMNS)
    if len(slices) > 1:
        usual["slice"] = usual["slice"]._replace(others=usual["slice"].others + _LOOSE_SLICE_NAMES)
    demands = {k: v for k, v in demand_columns(slices, resources).items() if k not in usual}
    columns = read_columns(table, usual | demands, named, own_notes)
    is_asked = any(column_key(n).startswith(column_key(d)) for n in named or () for d in demands)
    if "scale" in columns and demands.keys() & columns and not is_asked:
        # Beside a scale, a demand may be the scaled one, and must not count twice.
        columns = read_columns(table, usual, named, own_notes := [])
    limits.check_count("requests", len(columns["arrival"].cells), limits.REQUESTS)
    arrival, lifetime = _times(columns, section.day_first, own_notes)
    kind, scale = _kinds(columns, slices), _scales(columns.get("scale"), len(arrival))
    stated = {name: _demands(column) for name, column in columns.items() if name in demands}
    if (unit := _TIME_UNIT.search(table.remarks)) and not has_unit(columns["arrival"]):
        own_notes.append(
            f"A comment names {unit[0]}, which was not applied. Write it as in `arrival (min)`."
        )
    if np.any(np.diff(arrival) < 0):
        own_notes.append("It was not in order of arrival, so it was sorted.")
    notes += [f"{path.name}: {note}" for note in own_notes]
    parts: list[Any] = [arrival, lifetime, kind, scale]
    if stated:
        slices, shares = with_own_demands(slices, resources, kind, stated)
        parts.append(shares)
    ranking = np.argsort(arrival, kind="stable")
    return Trace(*(part[ranking] for part in parts)), slices


def _named(written: object) -> Named:
    if isinstance(written, list | tuple):
        return [str(name) for name in written]
    return None if written is None else validated(TraceColumns, {"columns": written}).columns


def _times(
    columns: Mapping[str, Column], day_first: bool | None, notes: list[str]
) -> tuple[Floats, Floats]:
    """Return the arrivals and the lifetimes. A column with no unit takes that of the other."""
    start, stay = columns["arrival"], columns.get("lifetime") or columns.get("departure")
    both = [start] if stay is None else [start, stay]
    factor = next((column.factor for column in both if column.factor), None)
    for bare in (column for column in both if not has_unit(column) and any(map(has_unit, both))):
        notes.append(f"Its {bare.name} has no unit, and was read in steps of {factor or 1:g} s.")
    day_first = settle_day_first([column for column in both if column.has_dates], day_first)
    arrival, origin = read_times(start, day_first, factor)
    refuse_where(~np.isfinite(arrival), start, "Give a number or a date.")
    check_plain_times(start, arrival, notes)
    if stay is None:
        return arrival, np.full(len(arrival), np.inf)
    if stay.name == "lifetime":
        return arrival, np.nan_to_num(read_amounts(stay, factor), nan=np.inf, posinf=np.inf)
    if any(stay.cells) and stay.has_dates != start.has_dates:
        raise ScenarioError("has dates for only one of arrival and departure. Write both alike.")
    lifetime = read_times(stay, day_first, factor, origin)[0] - arrival
    refuse_where(lifetime < 0, stay, "Give one that is not before its arrival.")
    return arrival, np.nan_to_num(lifetime, nan=np.inf, posinf=np.inf)


def _scales(column: Column | None, count: int) -> Floats:
    if column is None:
        return np.ones(count)
    scales = read_amounts(column)
    refuse_where((scales == 0) | np.isinf(scales), column, "Give a positive number.")
    return np.nan_to_num(scales, nan=1)


def _demands(column: Column) -> Floats:
    amounts = read_amounts(column)
    refuse_where(amounts > limits.AMOUNT, column, f"Give a number up to {limits.AMOUNT:g}.")
    return amounts


def _kinds(columns: Mapping[str, Column], slices: Sequence[Slice]) -> NDArray[np.int64]:
    names, column = [kind.name for kind in slices], columns.get("slice")
    if column is None and len(names) > 1:
        raise ScenarioError(
            f"has no slice column, to choose among {brief(', '.join(names))}. Add one, or name "
            "it, as in columns: {slice: app}."
        )
    if column is None:
        return np.zeros(len(columns["arrival"].cells), np.int64)
    index_of = {name: index for index, name in enumerate(names)} | (
        {"": 0} if len(names) == 1 else {}
    )
    for index, cell in enumerate(column.cells):
        if cell not in index_of:
            name = match_name(column.field(index), cell, names, "a slice of the scenario")
            index_of[cell] = index_of[name]
    return np.array([index_of[cell] for cell in column.cells])
