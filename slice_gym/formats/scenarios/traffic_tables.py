"""A file of measured traffic, with a time and one or more series."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import is_number
from slice_gym.formats.scenarios.schema import TrafficTableSection
from slice_gym.formats.tables import Table, some_of
from slice_gym.formats.timed_tables.columns import ABSENT, Column, Floats
from slice_gym.formats.timed_tables.headings import lacks
from slice_gym.formats.timed_tables.kinds import ColumnKind, TableKind
from slice_gym.formats.timed_tables.reader import TimedTable, read_columns
from slice_gym.formats.timed_tables.times import UNIX_SECONDS, read_times
from slice_gym.formats.units import column_key, split_value
from slice_gym.formats.workbooks import read_tables
from slice_gym.model.traffic import DECIMALS, Measured

_TIMES = "t|ts|timestamp|date ?(time)?|time ?interval|(start|begin) ?time|start|epoch"
_IDS = "(cell|square|site|sector|grid|station|bs|node|link|vm|host|tenant)( ?(id|name))?|id"
_TRAFFIC = TableKind(
    {
        "time": ColumnKind("time", ("time", _TIMES), is_moment=True),
        "load": ColumnKind(None, ("load|traffic", "value")),
        "series": ColumnKind(None, ("series", _IDS), is_usual=False),
    }
)
# A column of these counts or places something, and would make a false series.
_NO_TRAFFIC = re.compile(
    r"(.* )?(id|code|index|label|flag|anomaly|year|month|week|weekday|day|hour|minute"
    r"|lat|lon|latitude|longitude)|unnamed.*|"
)
_LONGEST_GAP = 0.25  # of a period


def read_traffic_table(path: Path, section: TrafficTableSection, notes: list[str]) -> Measured:
    """Return each series as loads, in even steps over a whole number of periods."""
    file = read_tables(path, notes, "traffic")["traffic"]
    table = read_columns(file, _TRAFFIC, section)
    times = _times(table, section)
    series = dict(_series(file, table))
    step = _step(table, times, series)
    if not step <= section.period:
        raise ScenarioError(
            f"has a time every {step:g} s, which is longer than its period of {section.period:g} "
            "s. Give both their units, as in period: 24 h and columns: {time (min): NAME}."
        )
    steps, start = round(section.period / step), times.min()
    periods = int((np.ptp(times) + step) / section.period + 0.5 / steps)
    if not periods:
        raise ScenarioError(
            f"covers {np.ptp(times) + step:g} s, which is less than its period of "
            f"{section.period:g} s. Give a longer series, or state the unit of its times, as in "
            "columns: {time (h): NAME}."
        )
    limits.check_count("loads", len(series) * periods * steps, limits.EXPECTED_METERINGS)
    grid = np.arange(periods * steps) * section.period / steps
    loads, filled = [], 0
    for name, (rows, values) in series.items():
        is_stated, longest = ~np.isnan(values), step + max(_LONGEST_GAP * section.period, step / 2)
        rows, values = rows[is_stated], values[is_stated]
        filled += _count_missing(name, table.time, rows, times - start, grid[-1], step, longest)
        loads.append(_as_loads(name, np.interp(grid, times[rows] - start, values), section, table))
    if not np.any(loads):
        raise ScenarioError("has no traffic above 0. Check that the right column is read.")
    if filled:
        table.notes.append(f"Missing values were filled in from their neighbours: {filled:,}.")
    notes += table.notes_on(path)
    shaped = np.reshape(loads, (len(series), periods, steps)).round(DECIMALS)
    return Measured(shaped, section.period, float(start % section.period))


def _as_loads(name: str, values: Floats, section: TrafficTableSection, table: TimedTable) -> Floats:
    largest, full = values.max(), section.full_load
    if full is not None and not (full and largest <= full):
        raise ScenarioError(
            f"has {largest:g} in {brief(name)}, and full_load is {full:g}, so a load would pass 1. "
            "Raise full_load, or remove it."
        )
    note = "Its largest value, below 1, was taken as the full load. To keep it, set full_load: 1."
    if full is None and 0 < largest < 1 and note not in table.notes:
        table.notes.append(note)
    return np.asarray(values / (full or largest or 1))


def _times(table: TimedTable, section: TrafficTableSection) -> Floats:
    """Return the seconds of each row. Dates count from midnight, so that times of day hold."""
    column = table.time
    if not (column.has_unit or section.time_format) and column.first:
        first = float(column.first.replace(",", "."))
        for unit, factor in (("milliseconds", 1e-3), ("microseconds", 1e-6), ("nanoseconds", 1e-9)):
            if UNIX_SECONDS[0] <= first * factor < UNIX_SECONDS[1]:
                column.factor = factor
                table.notes.append(f"Its times were read as Unix {unit}.")
    seconds, clock = read_times(table, section)
    column.refuse_where(~np.isfinite(seconds["time"]), "Give a number or a date.")
    if isinstance(clock.origin, set) and section.origin is None:
        return seconds["time"] + clock.start
    return seconds["time"]


Series = tuple[np.ndarray, Floats]  # rows, and their values


def _series(file: Table, table: TimedTable) -> Iterator[tuple[str, Series]]:
    """Yield each one by name: one for each value under `series`, or else one for each column."""
    if (load := table.columns.get("load")) is not None:
        columns = {load.heading: load.cells}
    else:
        columns = {name: cells for name, cells in table.unused.items() if _has_numbers(cells)}
        _check_columns(table, list(columns))
        table.notes[:] = [note for note in table.notes if "columns were ignored" not in note]
        if others := [name for name in table.unused if name not in columns]:
            table.notes.append(
                f"These columns hold no numbers, and were ignored: {some_of(others)}."
            )
    mark = file.decimal_mark(cell for cells in columns.values() for cell in cells)
    for name, cells in columns.items():
        column = Column(name, name, "bandwidth", cells, table.time.rows, mark)
        values = column.amounts()
        column.refuse_where(np.isinf(values), "Give a finite number.")
        if "series" not in table.columns:
            yield name, (np.arange(len(values)), values)
            continue
        names, of_row = np.unique(table.columns["series"].cells, return_inverse=True)
        groups = np.split(np.argsort(of_row, kind="stable"), np.bincount(of_row).cumsum()[:-1])
        yield from (
            (each, (rows, values[rows])) for each, rows in zip(names.tolist(), groups, strict=True)
        )


def _has_numbers(cells: list[str]) -> bool:
    stated = [cell for cell in cells[:200] if not ABSENT.fullmatch(cell)]
    return 2 * sum(bool(is_number(cell) or split_value(cell)) for cell in stated) > len(stated)


def _check_columns(table: TimedTable, names: list[str]) -> None:
    if not names:
        raise lacks("load", table.headings)
    if "series" in table.columns and len(names) > 1:
        raise ScenarioError(
            f"has a column of series, and several of numbers: {some_of(names)}. Choose the one to "
            "read, with columns: {load: NAME}."
        )
    for name in filter(lambda name: _NO_TRAFFIC.fullmatch(column_key(name)), names):
        raise ScenarioError(
            f"has numbers under {brief(name)}, which may be no traffic. Choose one column with "
            "columns: {load: NAME}, or name the series' own with {series: NAME}, or skip this one "
            f"with {{{name[:60]!r}: null}}."
        )


def _step(table: TimedTable, times: Floats, series: dict[str, Series]) -> float:
    """Sort each series by time, and return the usual time from one row to the next."""
    gaps = []
    for name, (rows, values) in series.items():
        ranking = np.argsort(times[rows], kind="stable")
        rows, series[name] = rows[ranking], (rows[ranking], values[ranking])
        gaps.append(np.diff(times[rows]))
        for row in rows[1:][gaps[-1] == 0][:1]:
            raise table.time.refusal(
                row,
                f"{brief(name)} has that time already. If a column tells the series apart, name it "
                "with columns: {series: NAME}. Or keep some rows with where, or add them up.",
            )
    if not sum(map(len, gaps)):
        raise ScenarioError("has only one time in each series. Give at least a period of them.")
    return float(np.median(np.concatenate(gaps)))


def _count_missing(
    name: str,
    time: Column,
    rows: np.ndarray,
    times: Floats,
    end: float,
    step: float,
    longest: float,
) -> int:
    """Count the values that a series lacks until `end`, and refuse a gap that is too long."""
    if not len(rows):
        raise ScenarioError(f"has no values for {brief(name)}. Remove that series.")
    gaps = np.diff(np.concatenate([[-step], times[rows], [end + step]]).clip(max=end + step))
    if gaps.max() > longest * (1 + 1e-9):
        where = min(int(gaps.argmax()), len(rows) - 1)
        raise ScenarioError(
            f"has a gap of {gaps.max() - step:g} s in {brief(name)}, beside line "
            f"{time.rows[rows[where]].line}. Gaps of up to a quarter of the period are filled. Add "
            "those rows, or keep other series with where."
        )
    return int((np.rint(gaps / step) - 1).clip(min=0).sum())
