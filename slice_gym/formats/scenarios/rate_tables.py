"""A file that gives the rate of arrivals over time."""

from pathlib import Path

import numpy as np

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.timed_tables.columns import Column, Floats
from slice_gym.formats.timed_tables.headings import lacks
from slice_gym.formats.timed_tables.keys import TableKeys, as_key
from slice_gym.formats.timed_tables.kinds import GAP, ColumnKind, TableKind
from slice_gym.formats.timed_tables.reader import TimedTable, read_columns
from slice_gym.formats.timed_tables.times import Clock, read_times
from slice_gym.formats.units import column_key, split_name
from slice_gym.formats.workbooks import read_tables

_RATES = TableKind(
    {
        "time": ColumnKind("time", ("time", "t|from|start|timestamp|date"), is_moment=True),
        "rate": ColumnKind("rate", ("rate", "arrival rate|requests|lambda")),
        "gap": ColumnKind("time", (f"((mean|avg|average) )?({GAP})( mean| avg)?",), is_usual=False),
        "count": ColumnKind("factor", ("count",), is_usual=False),
    },
    either=("rate", "gap", "count"),
)


def read_rate_table(
    path: Path, keys: TableKeys, notes: list[str]
) -> tuple[list[tuple[float, float]], Clock]:
    """Return each time with the rate that holds from then, and the clock of those times."""
    table = read_columns(read_tables(path, notes, "rates")["rates"], _RATES, keys)
    column = next((table.columns[name] for name in _RATES.either if name in table.columns), None)
    if column is None:
        others = ", or {count: NAME} for the requests in each step, or {gap: NAME} for mean gaps"
        raise lacks("rate", table.headings, others)
    seconds, clock = read_times(table, keys)
    times = seconds["time"]
    _check_order(table, times)
    rates = _rates(table, column, np.diff(times))
    column.refuse_where(~np.isfinite(rates), "Give a positive number.")
    if times[0] > 0:
        raise table.time.refusal(0, "Set origin to first, or add a row for time 0.")
    if times[-1] < 0:
        table.notes.append("All its times are before origin, so only its last rate holds.")
    notes += table.notes_on(path)
    first = np.searchsorted(times, 0, "right") - 1  # the rate that holds at the origin
    pairs = zip(np.maximum(times[first:], 0).tolist(), rates[first:].tolist(), strict=True)
    return list(pairs), clock._replace(has_other_unit=False)


def _check_order(table: TimedTable, times: Floats) -> None:
    table.time.refuse_where(~np.isfinite(times), "Give a number or a date.")
    if len(np.unique(times)) < len(times):
        parts = (
            (len(set(cells)), heading)
            for heading, cells in table.unused.items()
            if len(set(zip(table.time.cells, cells, strict=True))) == len(times)
        )
        if heading := min(parts, default=(0, ""))[1]:
            raise ScenarioError(
                f"has times that repeat for each {brief(heading)}. Add them up to one row for each "
                f"time, or keep one's rows with where: {{{as_key(heading)}: VALUE}}."
            )
    is_back = np.append(False, np.diff(times) <= 0)
    table.time.refuse_where(is_back, "That is out of order. Give each time once, and rising.")


def _rates(table: TimedTable, column: Column, steps: Floats) -> Floats:
    amounts = column.amounts()
    if column.name == "count":
        if split_name("rate", column_key(column.heading))[1]:
            raise ScenarioError(
                f"has counts under {brief(column.heading)}, whose unit is that of a rate. Set "
                f"columns: {{rate: {column.heading[:60]!r}}} in their place."
            )
        if not steps.size:
            raise ScenarioError("has one count, and no time at which it ends. Add another row.")
        if not np.allclose(steps, steps[0]):
            table.notes.append(
                "Its steps differ in length, and each count was spread until the next row. If "
                "rows are missing, add them."
            )
        return amounts / np.append(steps, steps[-1])
    may_be_count = column_key(column.heading) == "requests" and "rate" not in table.named
    if may_be_count and not column.has_unit and (steps != 1).any():
        raise ScenarioError(
            f"has {brief(column.heading)}, which may be counts or rates. Set columns: "
            f"{{count: {column.heading!r}}} for the requests in each step, or "
            f"{{rate (UNIT): {column.heading!r}}} with a unit such as /s."
        )
    if table.time.has_unit and not column.has_unit:
        table.notes.append(f"Its {column.name}s have no unit, and were read in seconds.")
    with np.errstate(divide="ignore"):
        return amounts if column.name == "rate" else 1 / amounts
