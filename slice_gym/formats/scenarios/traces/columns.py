"""A column's cells as numbers in our units, or as times."""

import re
import warnings
from datetime import UTC, datetime

import numpy as np
from numpy.typing import NDArray

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import parse_number
from slice_gym.formats.scenarios.traces.columns import Column
from slice_gym.formats.units import checked_factor, split_value

Floats = NDArray[np.float64]
_ABSENT = re.compile(r"|-|n/?a|null|none|nat|never", re.I)
_CLOCK = re.compile(r"(?:(\d{1,6}) days?,? )?(\d{1,6}):([0-5]\d):([0-5]\d(?:\.\d{1,9})?)", re.A)
_DAY_AND_MONTH = re.compile(r"(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)(?!\d),?(.*)", re.A)


def read_amounts(column: Column, factor: float | None = None) -> Floats:
    """Return the numbers, with NaN for an empty cell. `factor` serves where no unit is stated."""
    factor = column.factor or factor or 1.0
    try:
        numbers = np.array(column.cells, float) * factor if column.mark == "." else None
    except ValueError:
        numbers = None
    if numbers is None:
        numbers = np.array([_amount(column, index, factor) for index in range(len(column.cells))])
    is_wrong = (numbers < 0) | (np.isfinite(numbers) & (numbers > limits.TIME))
    for index in np.flatnonzero(np.isnan(numbers)).tolist():
        is_wrong[index] = not _ABSENT.fullmatch(column.cells[index])
    refuse_where(is_wrong, column, f"Give a positive number up to {limits.TIME:g}.")
    return numbers


def refuse_where(is_wrong: NDArray[np.bool_], column: Column, remedy: str) -> None:
    """Refuse the first of the flagged cells, if there is one."""
    if is_wrong.any():
        index = int(is_wrong.argmax())
        raise ScenarioError(f"{column.field(index)} is {brief(column.cells[index])}. {remedy}")


def _amount(column: Column, index: int, factor: float) -> float:
    cell, field = column.cells[index], column.field(index)
    if _ABSENT.fullmatch(cell):
        return np.nan
    if column.quantity == "time" and (clock := _CLOCK.fullmatch(cell)):
        return float(np.dot([float(part or 0) for part in clock.groups()], [86_400, 3_600, 60, 1]))
    if column.quantity == "time" and ":" in cell:
        raise ScenarioError(f"{field} is {brief(cell)}. Give a number, or hours:minutes:seconds.")
    if parts := split_value(cell):
        cell, factor = parts[0], checked_factor(field, column.quantity, parts[1])
    return parse_number(field, cell, column.mark) * factor


def has_unit(column: Column) -> bool:
    """Say whether a column of times states its unit, in its heading or in its cells."""
    first = next(filter(None, column.cells), "")
    return bool(column.factor or column.has_dates or split_value(first) or _CLOCK.fullmatch(first))


def read_times(
    column: Column,
    day_first: bool | None,
    factor: float | None = None,
    origin: datetime | None = None,
) -> tuple[Floats, datetime | None]:
    """Return the times and their origin. Dates become seconds since `origin`, or the first."""
    if not column.has_dates:
        return read_amounts(column, factor), None
    day_first = settle_day_first([column], day_first)
    moments = [_moment(column, index, day_first) for index in range(len(column.cells))]
    stated = [moment for moment in (*moments, origin) if moment is not None]
    if len({moment.tzinfo is None for moment in stated}) > 1:
        raise ScenarioError(
            f"{column.name} has a time zone on only some dates. Give all one, or none."
        )
    origin = origin or min(stated)
    seconds = [np.nan if each is None else (each - origin).total_seconds() for each in moments]
    return np.array(seconds), origin


def check_plain_times(column: Column, times: Floats, notes: list[str]) -> None:
    """Catch dates that have lost their form, and so pass for seconds."""
    first = times.min()
    if _CLOCK.fullmatch(column.cells[0]):
        is_next_day = np.append(False, np.diff(times) < -43_200)
        refuse_where(is_next_day, column, "If that is on the next day, add a date column.")
    is_day_number = 30_000 < first < 60_000 and np.ptp(times) < 1_000  # as spreadsheets count
    if not has_unit(column) and (first > 1e11 or is_day_number):
        notes.append(
            f"Its times start at {column.cells[int(times.argmin())]}, which may be a date, and "
            "were read as seconds. Name their unit, as in `arrival (ms)` or `arrival (d)`, or "
            "write dates."
        )


def settle_day_first(columns: list[Column], day_first: bool | None) -> bool:
    """Tell from all the dates whether 01/02 has its day first, unless the user has said so."""
    if day_first is not None:
        return day_first
    matches = (_DAY_AND_MONTH.match(cell) for column in columns for cell in column.cells)
    pairs = {(int(match[1]), int(match[3])): match[0] for match in matches if match}
    proofs = {first > 12 for first, second in pairs if max(first, second) > 12}
    unclear = [text for (first, second), text in pairs.items() if first != second]
    if unclear and len(proofs) != 1:
        raise ScenarioError(
            f"has the date {brief(unclear[0])}, whose day and month could be either way round. Set "
            "arrivals.day_first to true or false, or write dates as 2024-03-01."
        )
    return True in proofs


def _moment(column: Column, index: int, day_first: bool) -> datetime | None:
    text = column.cells[index]
    if _ABSENT.fullmatch(text) or text.casefold() == "inf":
        return None
    if match := _DAY_AND_MONTH.match(text):
        day, month = (match[1], match[3]) if day_first else (match[3], match[1])
        text = f"{'20' * (len(match[4]) == 2)}{match[4]}-{month:0>2}-{day:0>2}{match[5]}"
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        return _written_out(text, column, index)


def _written_out(text: str, column: Column, index: int) -> datetime:
    from dateutil import parser

    try:
        with warnings.catch_warnings(action="error"):  # it only warns of a zone that it lacks
            # It fills in what is missing, and swaps a month over 12 with the day.
            one, other = (
                parser.parse(text[:80], default=datetime(n, n, n), tzinfos={"UTC": UTC})
                for n in (1, 3)
            )
        month = re.match(r"\d{4}\D(\d\d?)\D", text)
        if one == other and (month is None or int(month[1]) == one.month):
            return one
    except (ValueError, OverflowError, Warning):
        pass
    raise ScenarioError(
        f"{column.field(index)} is {brief(column.cells[index])}. Give a date such as 2024-03-01 "
        "08:00:00, with any zone as +01:00."
    )
