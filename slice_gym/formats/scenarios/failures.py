"""The keys `failures`, `evictions` and `penalties`, and tables of outages."""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.numbers import is_number
from slice_gym.formats.outages import checked_outages
from slice_gym.formats.scenarios.schema import FailuresSection, LiveKeys, OutageSection
from slice_gym.formats.scenarios.slices import node_finder
from slice_gym.formats.scenarios.traces import Clock, settle_units
from slice_gym.formats.schema import fold_keys, validated
from slice_gym.formats.timed_tables.columns import ABSENT, AT, ColumnKind, read_columns
from slice_gym.formats.timed_tables.dates import read_times
from slice_gym.formats.workbooks import read_tables
from slice_gym.model.decision import Penalties
from slice_gym.model.network import Network
from slice_gym.model.outages import NO_OUTAGES, Failures, Outage, Reliability
from slice_gym.model.requests import DEPARTURE_FACTOR
from slice_gym.model.scenario import Scenario

_COLUMNS = {
    "start": ColumnKind("time", (f"(start|begin|down|fail(ed|ure)){AT}", "time"), is_moment=True),
    "end": ColumnKind("time", (f"(end|stop|up|repair(ed)?|restored){AT}",), is_moment=True),
    "duration": ColumnKind("time", ("duration",), is_usual=False),
    "node": ColumnKind(None, ("node( id| name)?|site",), is_usual=False),
    "source": ColumnKind(None, ("source|src|from",), is_usual=False),
    "target": ColumnKind(None, ("target|dst|destination|to",), is_usual=False),
}
_BARE_TIMES = (
    "failures.table: a time with no unit was read in seconds. If the trace had another, state it."
)
# Fewer than this in an episode, and most episodes would meet none.
_FEWEST_EXPECTED = 0.5


def with_live_keys(scenario: Scenario, keys: LiveKeys, folder: Path, clock: Clock) -> Scenario:
    """Lay the keys that are given over a scenario's own. `clock` is that of its arrivals."""
    notes = list(dict.fromkeys(scenario.notes))
    if keys.model_fields_set.isdisjoint(LiveKeys.model_fields) and tuple(notes) == scenario.notes:
        return scenario
    failures = scenario.failures
    if "failures" in keys.model_fields_set:
        section = keys.failures
        failures = _failures(section, scenario, folder, clock, notes) if section else None
        expected = sum(failures.expected(scenario.network, *scenario.usual_span)) if failures else 0
        if section and section.model_fields_set and expected < _FEWEST_EXPECTED:
            notes.append(
                "failures: an episode runs from about {:g} to {:g}, and is likely to meet no "
                "outage. Check that they fall among the arrivals.".format(*scenario.usual_span)
            )
    given = keys.model_fields_set  # a null is given too, and restores the default
    penalties = Penalties(**dict(keys.penalties or ())) if "penalties" in given else None
    return replace(
        scenario,
        failures=failures,
        evictions=(keys.evictions or 0) if "evictions" in given else scenario.evictions,
        penalties=penalties or scenario.penalties,
        notes=tuple(dict.fromkeys(notes)),
    )


def _failures(
    section: FailuresSection, scenario: Scenario, folder: Path, clock: Clock, notes: list[str]
) -> Failures | None:
    is_kept = "table" not in section.model_fields_set
    table = scenario.failures.table if scenario.failures and is_kept else NO_OUTAGES
    if isinstance(section.table, str | os.PathLike):
        with located(f"failures.table: {section.table}: "):
            rows = _rows(folder / section.table, section, scenario.network, clock, notes)
            table = checked_outages(rows, scenario.network)
    elif isinstance(section.table, list | tuple):
        table = checked_outages(_entries(section.table, scenario.network), scenario.network)
        times = (fold_keys(each).get(key) for each in section.table for key in ("start", "end"))
        if clock.has_other_unit is not False and any(is_number(str(time)) for time in times):
            notes.append(_BARE_TIMES)
    elif section.table is not None:
        raise ScenarioError(f"failures.table is {brief(section.table)}. Give a file, or a list.")
    nodes, links = (
        Reliability(**dict(part)) if part else None for part in (section.nodes, section.links)
    )
    return Failures(nodes, links, table) if nodes or links or len(table) else None


def _entries(
    entries: list[object] | tuple[object], network: Network
) -> Iterator[tuple[str, Outage]]:
    find = node_finder(network)
    for index, entry in enumerate(entries):
        own = validated(OutageSection, entry, field := f"failures.table[{index}]")
        ends = own.link or (own.source, own.target)
        node, source, target = (name and find(field, name) for name in (own.node, *ends))
        yield field, _outage(field, own.start, own.end, node, source, target)


def _rows(
    path: Path, section: FailuresSection, network: Network, clock: Clock, notes: list[str]
) -> Iterator[tuple[str, Outage]]:
    own_notes: list[str] = []
    columns = read_columns(
        read_tables(path, notes, "outages")["outages"], _COLUMNS, section.columns, own_notes
    )
    start, other = columns["start"], columns.get("end") or columns.get("duration")
    if other is None:
        raise ScenarioError("has no column end. Add one, left empty for what is never repaired.")
    settle_units(start, other, bool(section.time_format), own_notes)
    if clock.has_other_unit and not start.has_unit:
        raise ScenarioError(
            "has times with no unit, while the trace's are not in seconds. State it in the "
            "headings, as in start (min)."
        )
    if clock.has_other_unit is None and not start.has_unit:
        notes.append(_BARE_TIMES)
    moments = [start, other] if other.name == "end" else [start]
    is_dated = bool(clock.origin) and start.has_unit and not start.factor
    time_format = section.time_format or (clock.time_format if is_dated else None)
    (starts, *ends), _ = read_times(moments, time_format, clock.day_first, clock.origin)
    start.refuse_where(~np.isfinite(starts), "Give a number or a date.")
    # Like a departure, a repair is brought forward, so that 0.1 + 0.2 is due at 0.3.
    stops = ends[0] if ends else np.maximum(starts, (starts + other.amounts()) * DEPARTURE_FACTOR)
    find = node_finder(network)
    notes += [f"{path.name}: {note}" for note in own_notes]
    for row, (at, stop) in enumerate(zip(starts.tolist(), stops.tolist(), strict=True)):
        node, source, target = (
            None
            if column is None or ABSENT.fullmatch(column.cells[row])
            else find(column.field(row), column.cells[row])
            for column in map(columns.get, ("node", "source", "target"))
        )
        field = f"line {start.rows[row].line}"
        yield field, _outage(field, at, stop if np.isfinite(stop) else None, node, source, target)


def _outage(
    field: str, start: float, end: float | None, node: Any, source: Any, target: Any
) -> Outage:
    if (source is None) != (target is None):
        raise ScenarioError(f"{field} has only one end of a link. Give its source and its target.")
    return Outage(start, end, node, None if source is None else (source, target))
