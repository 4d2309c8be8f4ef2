"""Request traces, as people log them."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.scenarios.traces.own_needs import (
    demand_columns,
    node_columns,
    with_own_nodes,
)
from slice_gym.formats.schema import match_name
from slice_gym.formats.timed_tables.columns import DURATION, Column, Floats
from slice_gym.formats.timed_tables.dates import refuse_wrapping
from slice_gym.formats.timed_tables.keys import TableKeys
from slice_gym.formats.timed_tables.kinds import AT, GAP, ColumnKind, Interval, Kinds, TableKind
from slice_gym.formats.timed_tables.reader import TimedTable, read_columns
from slice_gym.formats.timed_tables.times import UNIX_SECONDS, Clock, read_times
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
_REQUEST = Interval(
    "request",
    starts="arriv|start|creat|submit|begin|enter|join|add|alloc|setup",
    ends="depart|leav|delet|finish|end|stop|releas|remov|exit|terminat|tear",
    others=r".*\bdepart.*",
)


def read_trace(
    path: Path, keys: TableKeys, slices: tuple[Slice, ...], network: Network, notes: list[str]
) -> tuple[Trace, tuple[Slice, ...], Clock]:
    """Return the trace, the slices as its requests' own needs change them, and its clock."""
    file, named, is_gap = read_tables(path, notes, "requests")["requests"], keys.named, False
    if isinstance(named, Mapping):
        renamed = {re.sub(r"^gap\b", "arrival", k) if v else k: v for k, v in named.items()}
        is_gap, keys = renamed != named, keys.model_copy(update={"columns": renamed})
    ends = node_columns(slices)
    usual = _COLUMNS | ({"slice": _LOOSE_SLICE} if len(slices) > 1 else {}) | ends
    if "value" not in network.resources:
        usual["value"] = ColumnKind("factor", (), is_usual=False)
    demands = {k: v for k, v in demand_columns(slices, network.resources).items() if k not in usual}
    table = read_columns(file, _table_kind(usual | demands), keys)
    is_asked = any(column_key(n).startswith(column_key(d)) for n in named or () for d in demands)
    if "scale" in table.columns and demands.keys() & table.columns and not is_asked:
        # Beside a scale, a demand may be the scaled one, and must not count twice.
        table = read_columns(file, _table_kind(usual), keys)
    columns = table.columns
    limits.check_count("requests", len(table.time.cells), limits.REQUESTS)
    arrival, lifetime, clock = _times(table, keys, is_gap)
    kind, scale = _kinds(columns, slices), np.ones(len(arrival))
    if column := columns.get("scale"):
        scale = np.nan_to_num(column.amounts(), nan=1, posinf=0)
        column.refuse_where(scale == 0, "Give a positive number.")
    stated = {name: columns[name].amounts(limits.AMOUNT) for name in columns if name in demands}
    if np.any(np.diff(arrival) < 0):
        table.notes.append("It was not in order of arrival, so it was sorted.")
    notes += table.notes_on(path)
    parts: dict[str, Any] = {"arrival": arrival, "lifetime": lifetime, "kind": kind, "scale": scale}
    if "value" in usual and "value" in columns:
        parts["value"] = columns["value"].amounts(limits.AMOUNT).round(6)
    if stated:
        slices, parts["shares"] = with_own_demands(slices, network.resources, kind, stated)
    if ends.keys() & columns:
        slices, parts["nodes"] = with_own_nodes(slices, network, kind, columns)
    ranking = np.argsort(arrival, kind="stable")
    return Trace(**{name: part[ranking] for name, part in parts.items()}), slices, clock


def _table_kind(columns: Kinds) -> TableKind:
    gaps = ", or {gap: NAME} if it counts from the row before"
    return TableKind(columns, ("lifetime", "departure"), _REQUEST, gaps)


def _times(table: TimedTable, keys: TableKeys, is_gap: bool) -> tuple[Floats, Floats, Clock]:
    """Return the arrivals, the lifetimes, and their clock."""
    start, notes = table.time, table.notes
    times, clock = read_times(table, keys)
    arrival, departure = times["arrival"], times.get("departure")
    if not clock.is_dated and (is_gap or re.search(rf"\b({GAP})\b", column_key(start.heading))):
        _check_gaps(table, keys)
        arrival = np.cumsum([np.nan_to_num(arrival[0], posinf=np.inf), *arrival[1:]])
        notes.append(f"{brief(start.heading)} was read as the time since the row before.")
    elif departure is not None and start.first and (is_running := np.isnan(arrival)).any():
        earliest = np.nanmin([arrival, departure])
        arrival[is_running] = earliest if earliest >= UNIX_SECONDS[0] else 0
        notes.append(f"{is_running.sum()} requests have no arrival, so they run from the start.")
    if DURATION.fullmatch(start.first) and not clock.is_dated:
        refuse_wrapping(start, arrival)
    start.refuse_where(~np.isfinite(arrival), "Give a number or a date.")
    start.refuse_where(arrival < 0, "That is before origin. Set an earlier one, or first.")
    lifetime = np.full(len(arrival), np.nan)
    for end in table.ends:
        stay = times[end.name] - arrival if end.is_moment else times[end.name]
        lifetime = np.where(np.isnan(lifetime), stay, lifetime)
        end.refuse_where(lifetime < 0, "Give one that is not before its arrival.")
    return arrival, np.nan_to_num(lifetime, nan=np.inf, posinf=np.inf), clock


def _check_gaps(table: TimedTable, keys: TableKeys) -> None:
    heading = table.time.heading
    if keys.origin or keys.where:
        raise ScenarioError(
            f"has gaps under {brief(heading)}, which count from the row before, so origin and "
            "where cannot act on it. Give times of arrival in their place."
        )
    for other in () if "arrival" in table.named else table.unused:
        if re.search("arriv|time|ts$", column_key(other)):
            raise ScenarioError(
                f"has both {brief(heading)} and {brief(other)}. Choose one, with columns: "
                f"{{arrival: {other[:60]!r}}} or {{gap: {heading[:60]!r}}}."
            )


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
