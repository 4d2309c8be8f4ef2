"""Request traces, as people log them."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.scenarios.schema import ArrivalsSection, TraceColumns
from slice_gym.formats.scenarios.traces.own_needs import (
    demand_columns,
    node_columns,
    with_own_nodes,
)
from slice_gym.formats.schema import match_name, validated
from slice_gym.formats.timed_tables.columns import (
    AT,
    DURATION,
    GAP,
    Column,
    ColumnKind,
    Floats,
    read_columns,
)
from slice_gym.formats.timed_tables.dates import read_times, refuse_wrapping
from slice_gym.formats.units import column_key
from slice_gym.formats.workbooks import read_tables
from slice_gym.model.arrivals import Trace
from slice_gym.model.network import Network
from slice_gym.model.slices import Slice
from slice_gym.model.stated_demands import with_own_demands

_START = f"t|timestamp|date(time)?|(arrival|arrive|start|started|submit|created|creation){AT}"
_END = f"(departure|depart|leave|end|ended|finish|deleted|deletion){AT}"
_STAY = "ttl|(life|holding|service) time|run ?time"
_SLICE = "slice name|sfc( type)?"
_COLUMNS = {
    "arrival": ColumnKind("time", ("arrival( time)?|time", _START, GAP), is_moment=True),
    "lifetime": ColumnKind("time", ("lifetime|duration", _STAY)),
    "slice": ColumnKind(None, ("slice( type)?", _SLICE)),
    "scale": ColumnKind("factor", ("scale",)),
    "departure": ColumnKind("time", ("departure", _END), is_moment=True),
}
# These may well mean something else, unless there are several slices.
_LOOSE_SLICE = ColumnKind(None, ("slice( type)?", f"{_SLICE}|type|class|service( type)?|kind"))
_UNIX_SECONDS = (1e9, 4e9)  # 2001 to 2096


class Clock(NamedTuple):
    """How a trace tells the time, for another table that must agree with it."""

    origin: set[datetime]  # as in `read_times`
    time_format: str | None = None
    day_first: bool | None = None
    has_other_unit: bool | None = False  # than seconds; None if that is no longer known


def read_trace(
    path: Path,
    section: ArrivalsSection,
    slices: tuple[Slice, ...],
    network: Network,
    notes: list[str],
) -> tuple[Trace, tuple[Slice, ...], Clock]:
    """Return the trace, the slices as its requests' own needs change them, and its clock."""
    table = read_tables(path, notes, "requests")["requests"]
    named, own_notes = section.columns, list[str]()
    if not isinstance(named, list | tuple | None):
        named = validated(TraceColumns, {"columns": named}).columns
    is_gap = False
    if isinstance(named, Mapping) and (keys := [key for key in named if re.match(r"gap\b", key)]):
        is_gap, named = True, {(f"arrival{k[3:]}" if k in keys else k): v for k, v in named.items()}
    ends = node_columns(slices)
    usual = _COLUMNS | ({"slice": _LOOSE_SLICE} if len(slices) > 1 else {}) | ends
    if isinstance(named, Mapping) and "value" in named and "value" not in network.resources:
        usual["value"] = ColumnKind("factor", ("value",))
    demands = {k: v for k, v in demand_columns(slices, network.resources).items() if k not in usual}
    columns = read_columns(table, usual | demands, named, own_notes)
    is_asked = any(column_key(n).startswith(column_key(d)) for n in named or () for d in demands)
    if "scale" in columns and demands.keys() & columns and not is_asked:
        # Beside a scale, a demand may be the scaled one, and must not count twice.
        columns = read_columns(table, usual, named, own_notes := [])
    limits.check_count("requests", len(columns["arrival"].cells), limits.REQUESTS)
    arrival, lifetime, clock = _times(columns, section, is_gap, own_notes)
    kind, scale = _kinds(columns, slices), np.ones(len(arrival))
    if column := columns.get("scale"):
        scale = np.nan_to_num(column.amounts(), nan=1, posinf=0)
        column.refuse_where(scale == 0, "Give a positive number.")
    stated = {name: columns[name].amounts(limits.AMOUNT) for name in columns if name in demands}
    if not columns["arrival"].has_unit:
        own_notes += table.unit_notes("ms|(milli|micro)seconds|minutes|hours|days", "arrival (min)")
    if np.any(np.diff(arrival) < 0):
        own_notes.append("It was not in order of arrival, so it was sorted.")
    notes += [f"{path.name}: {note}" for note in own_notes]
    parts: dict[str, Any] = {"arrival": arrival, "lifetime": lifetime, "kind": kind, "scale": scale}
    if "value" in usual and "value" in columns:
        parts["value"] = columns["value"].amounts(limits.AMOUNT).round(6)
    if stated:
        slices, parts["shares"] = with_own_demands(slices, network.resources, kind, stated)
    if ends.keys() & columns:
        slices, parts["nodes"] = with_own_nodes(slices, network, kind, columns)
    ranking = np.argsort(arrival, kind="stable")
    return Trace(**{name: part[ranking] for name, part in parts.items()}), slices, clock


def _times(
    columns: Mapping[str, Column], section: ArrivalsSection, is_gap: bool, notes: list[str]
) -> tuple[Floats, Floats, Clock]:
    """Return the arrivals, the lifetimes, and their clock."""
    start, end, stay = columns["arrival"], columns.get("departure"), columns.get("lifetime")
    moments = [start, end] if end and not stay else [start]
    if other := stay or end:
        settle_units(start, other, bool(section.time_format), notes)
    (arrival, *departure), origin = read_times(moments, section.time_format, section.day_first)
    if not origin and (is_gap or re.search(rf"\b({GAP})\b", column_key(start.heading))):
        arrival = np.cumsum([np.nan_to_num(arrival[0], posinf=np.inf), *arrival[1:]])
        notes.append(f"{brief(start.heading)} was read as the time since the row before.")
    elif departure and start.first and (is_running := np.isnan(arrival)).any():
        earliest = np.nanmin([arrival, *departure])
        arrival[is_running] = earliest if earliest >= _UNIX_SECONDS[0] else 0
        notes.append(f"{is_running.sum()} requests have no arrival, so they run from the start.")
    if DURATION.fullmatch(start.first) and not origin:
        refuse_wrapping(start, arrival)
    start.refuse_where(~np.isfinite(arrival), "Give a number or a date.")
    first = arrival.min()
    is_day = 30_000 < first < 60_000 and np.ptp(arrival) < 1_000  # as spreadsheets count
    if not start.has_unit and (first > 1e11 or is_day):
        notes.append(f"{start.first} may be a date, but was read as seconds. State its unit.")
    lifetime = stay.amounts() if stay else (departure[0] if departure else np.inf) - arrival
    (end or start).refuse_where(lifetime < 0, "Give one that is not before its arrival.")
    clock = Clock(origin, section.time_format, section.day_first, (start.factor or 1) != 1)
    return arrival, np.nan_to_num(lifetime, nan=np.inf, posinf=np.inf), clock


def settle_units(start: Column, other: Column, has_format: bool, notes: list[str]) -> None:
    """Beside a heading in minutes, say, a bare column could be in minutes or in seconds."""
    bare, known = (other, start) if start.has_unit or has_format else (start, other)
    if bare.has_unit or not bare.first or not known.has_unit:
        return
    factors = {1.0, known.factor or 1.0}
    if bare.name in ("departure", "end"):  # it is on the same clock
        factors = {known.factor or 1.0}
    elif bare is start and ((first := np.nanmin(start.amounts())) > 1e11 or len(factors) > 1):
        factors = {*factors, 1e-3, 1e-6, 1e-9} if first > 1e11 else factors
        factors = {f for f in factors if _UNIX_SECONDS[0] <= first * f < _UNIX_SECONDS[1]}
    if len(factors) != 1:
        raise ScenarioError(
            f"has a unit for {brief(known.heading)}, but none for {brief(bare.heading)}. State it "
            f"in the heading, or as in columns: {{{bare.name} (UNIT): {bare.heading[:60]!r}}}."
        )
    (bare.factor,) = factors
    notes.append(f"Its {bare.name} has no unit, and was read in steps of {bare.factor:g} s.")


def _kinds(columns: Mapping[str, Column], slices: Sequence[Slice]) -> NDArray[np.int64]:
    names, column = [kind.name for kind in slices], columns.get("slice")
    if column is None:
        if len(names) > 1:
            raise ScenarioError("has no slice column. Add one, or set columns: {slice: NAME}.")
        return np.zeros(len(columns["arrival"].cells), np.int64)
    index_of = {"": 0} if len(names) == 1 else {}
    for index, cell in enumerate(column.cells):
        if cell not in index_of:
            name = match_name(column.field(index), cell, names, "a slice of the scenario")
            index_of[cell] = names.index(name)
    return np.array([index_of[cell] for cell in column.cells])
