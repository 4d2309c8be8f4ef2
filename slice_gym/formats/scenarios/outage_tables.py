"""A file that lists outages."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import is_number
from slice_gym.formats.outages import stated_outage
from slice_gym.formats.scenarios.slices import node_finder
from slice_gym.formats.timed_tables.columns import ABSENT, Column, Floats
from slice_gym.formats.timed_tables.dates import is_day
from slice_gym.formats.timed_tables.headings import lacks
from slice_gym.formats.timed_tables.keys import TableKeys
from slice_gym.formats.timed_tables.kinds import AT, ColumnKind, Interval, TableKind
from slice_gym.formats.timed_tables.reader import TimedTable, read_columns
from slice_gym.formats.timed_tables.times import Clock, read_times
from slice_gym.formats.units import column_key
from slice_gym.formats.workbooks import read_tables
from slice_gym.model.network import Network
from slice_gym.model.outages import Outage
from slice_gym.model.requests import DEPARTURE_FACTOR

BARE_TIMES = (
    "failures.table: a time with no unit was read in seconds. If the trace had another, state it."
)
_START = f"(start|begin|fail(ed|ure)){AT}|down( at| date)?"
_DOWN_TIME = "down ?time"  # either when it went down, or for how long
_COLUMNS = {
    "start": ColumnKind("time", (_START, _DOWN_TIME, "time"), is_moment=True),
    "end": ColumnKind("time", (f"(end|stop|up|repair(ed)?|restored){AT}",), is_moment=True),
    "duration": ColumnKind("time", ("duration", _DOWN_TIME), is_usual=False),
    "node": ColumnKind(None, ("node( id| name)?|site",), is_usual=False),
    "source": ColumnKind(None, ("source|src|from",), is_usual=False),
    "target": ColumnKind(None, ("target|dst|destination|to",), is_usual=False),
}
_OUTAGE = Interval(
    "outage",
    starts="down|fail|fault|outage|off|unavail|unreach|start|begin|raise",
    ends=r"up\b|end|stop|clear|repair|restor|recover|online",
    others=r"(\w+ )?(up|online|available|reachable)|on|ok|running|healthy|normal|operational",
    states=r"down|fail|fault|outage|off|open|closed|resolved|ongoing|fixed|repaired|restored"
    r"|cleared|done|complete|(un)?planned|scheduled|maintenance|investigating|identified"
    r"|monitoring|mitigated|ack|new|pending|in progress",
)
_OUTAGES = TableKind(_COLUMNS, ("end", "duration"), _OUTAGE)
_WITH_OTHER_START = _OUTAGES._replace(
    columns=_COLUMNS | {"start": _COLUMNS["start"]._replace(names=(_START, "time"))}
)


def read_outage_table(
    path: Path, keys: TableKeys, network: Network, clock: Clock, notes: list[str]
) -> Iterator[tuple[str, Outage]]:
    """Yield each row's field and outage. `clock` is that of the arrivals."""
    file = read_tables(path, notes, "outages")["outages"]
    table = read_columns(file, _OUTAGES, keys)
    if not _is_start_certain(table):
        table = read_columns(file, _WITH_OTHER_START, keys)
    if not table.ends:
        raise lacks("end", table.headings, ", or {duration: NAME} for how long each lasts")
    if table.columns.keys().isdisjoint(("node", "source", "target")):
        raise lacks("node", table.headings, ", or a link's {source: NAME, target: NAME}")
    times, _ = read_times(table, keys, clock)
    if clock.has_other_unit and not table.time.has_unit:
        raise ScenarioError(
            "has times with no unit, while the trace's are not in seconds. State it in the "
            f"headings, or as in columns: {{start (UNIT): {table.time.heading[:60]!r}}}."
        )
    if clock.has_other_unit is None and not table.time.has_unit:
        notes.append(BARE_TIMES)
    table.time.refuse_where(~np.isfinite(times["start"]), "Give a number or a date.")
    stops = _stops(table, times).tolist()
    notes += table.notes_on(path)
    places = [
        _nodes(table.columns[name], network) if name in table.columns else [None] * len(stops)
        for name in ("node", "source", "target")
    ]
    rows = zip(table.time.rows, times["start"].tolist(), stops, *places, strict=True)
    for row, start, stop, *place in rows:
        field = f"line {row.line}"
        yield field, stated_outage(field, start, stop if stop < np.inf else None, *place)


def _is_start_certain(table: TimedTable) -> bool:
    """A `down time` is the start only beside an `up time`, or if no other column could be."""
    start = table.time
    if "start" in table.named or not re.match(_DOWN_TIME, column_key(start.heading)):
        return True
    if not table.ends:
        return False
    before = table.headings[: table.headings.index(table.ends[0].heading)]
    firsts = [table.unused[heading][0] for heading in before if heading in table.unused]
    has_rival = any(is_number(cell) or ":" in cell or is_day(cell) for cell in firsts)
    is_pair = column_key(table.ends[0].heading).startswith("up")
    return start.heading in before and (is_pair or not has_rival)


def _stops(table: TimedTable, times: dict[str, Floats]) -> Floats:
    """Return when each is repaired, or NaN if it never is."""
    starts = times["start"]
    stops = np.full(len(starts), np.nan)
    for end in table.ends:
        stated_stops = times[end.name]
        if not end.is_moment:
            # Like a departure, a repair is brought forward, so that 0.1 + 0.2 is due at 0.3.
            stated_stops = np.maximum(starts, (starts + stated_stops) * DEPARTURE_FACTOR)
        stops = np.where(np.isnan(stops), stated_stops, stops)
        length = f"If it is how long each lasts, set columns: {{duration: {end.heading[:60]!r}}}."
        end.refuse_where(stops < starts, f"So it ends before it starts. Correct it. {length}")
        may_be_length = re.match("repair ?time", column_key(end.heading)) and is_number(end.first)
        if may_be_length and end.name not in table.named:
            table.notes.append(f"{brief(end.heading)} was read as when each ends. {length}")
    return stops


def _nodes(column: Column, network: Network) -> list[int | None]:
    find, known = node_finder(network), dict[str, int | None]()
    for row, cell in enumerate(column.cells):
        if cell not in known:
            known[cell] = None if ABSENT.fullmatch(cell) else find(column.field(row), cell)
    return [known[cell] for cell in column.cells]
