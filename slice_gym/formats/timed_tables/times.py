"""A table's times as seconds on the scenario's clock."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import is_number
from slice_gym.formats.timed_tables.columns import DURATION, Column, Floats, is_date
from slice_gym.formats.timed_tables.dates import Origin, read_dates, refuse_wrapping, stated_origin
from slice_gym.formats.timed_tables.keys import TableKeys, how_to_skip
from slice_gym.formats.timed_tables.reader import TimedTable
from slice_gym.formats.units import split_value

UNIX_SECONDS = (1e9, 4e9)  # 2001 to 2096
_DAY = 86_400
_SERIAL_DAYS = (30_000, 60_000)  # 1982 to 2064, as spreadsheets count
_DIGITS_OF_A_DATE = re.compile(r"(19|20)\d\d(0\d|1[0-2])[0-3]\d(\d{4}|\d{6})?")


class Clock(NamedTuple):
    """How the arrivals tell the time, for another table that must agree with them."""

    origin: Origin | float = 0.0  # the date, or the number of seconds, at time 0
    time_format: str | None = None
    day_first: bool | None = None
    has_other_unit: bool | None = False  # than seconds; None if that is no longer known

    @property
    def is_dated(self) -> bool:
        """Whether its times are dates."""
        return isinstance(self.origin, set)

    @property
    def start(self) -> float:
        """The seconds that have passed at time 0: since midnight, or since the table's own 0."""
        if not isinstance(self.origin, set):
            return self.origin
        first = min(self.origin)
        return (first - first.replace(hour=0, minute=0, second=0, microsecond=0)).total_seconds()

    def tells_more_than_the_hour(self, period: float) -> bool:
        """Say whether its date or its time zone bears on where in a period time 0 falls."""
        if not isinstance(self.origin, set):
            return self.origin >= UNIX_SECONDS[0] and _DAY % period > 0
        return _DAY % period > 0 or bool(min(self.origin).utcoffset())


def read_times(
    table: TimedTable, keys: TableKeys, clock: Clock | None = None
) -> tuple[dict[str, Floats], Clock]:
    """Return the seconds of each row's time and end by name, NaN where empty, and their clock.

    A table with no `origin` of its own is on the given `clock`. Without one, its numbers stand as
    they are, and its dates count from the first.
    """
    start, ends, notes = table.time, table.ends, table.notes
    clock = clock if keys.origin is None else None
    for end in ends:
        _settle_units(start, end, bool(keys.time_format), notes)
    time_format, day_first = keys.time_format, keys.day_first
    if clock and clock.is_dated and start.has_unit and not start.factor:
        time_format = time_format or clock.time_format
        day_first = clock.day_first if day_first is None else day_first
    moments = [start, *(end for end in ends if end.is_moment)]
    are_dates = {bool(time_format) or is_date(column.first) for column in moments if column.first}
    origin: Origin | float
    if len(are_dates) > 1:
        raise ScenarioError(
            f"has dates under only one of {brief(start.heading)} and {brief(moments[1].heading)}. "
            "Write both as dates, or both as numbers."
        )
    if True in are_dates:
        known = _date_at_zero(start, keys, clock)
        seconds, origin = read_dates(moments, time_format, day_first, known)
    else:
        if not start.factor and all(map(_DIGITS_OF_A_DATE.fullmatch, start.cells)):
            raise start.refusal(0, "For a date, set time_format. Else state its unit, (s).")
        if clock and clock.is_dated and start.first:
            _check_beside_dates(start, notes)
        seconds, origin = _read_numbers(moments, keys.origin, clock, notes)
    times = {column.name: part for column, part in zip(moments, seconds, strict=True)}
    times |= {column.name: column.amounts() for column in ends if not column.is_moment}
    if len(ends) > 1:
        _check_agreement(start, ends, times, notes)
    return times, Clock(origin, time_format, day_first, (start.factor or 1) != 1)


def _origin_column(start: Column, text: str) -> Column:
    return replace(start, name="origin", cells=[text], rows=[], mark=None if "," in text else ".")


def _date_at_zero(start: Column, keys: TableKeys, clock: Clock | None) -> Origin:
    """Return it, or an empty set for the table's first date."""
    if clock and isinstance(clock.origin, set):
        return clock.origin
    if clock:
        raise ScenarioError(
            "has dates where the scenario's other times are numbers. Set origin to the date that "
            "counts as time 0, or to first."
        )
    if keys.origin is None or keys.origin.casefold() == "first":
        return set()
    return stated_origin(_origin_column(start, keys.origin), keys.time_format, keys.day_first)


def _check_beside_dates(start: Column, notes: list[str]) -> None:
    """Beside dated arrivals, refuse what may be a date or a time of day in another form."""
    if ":" in start.first:
        what, remedy = "times with no date", "the time of day at time 0, as in '08:00:00'"
    elif start.has_unit:
        return
    else:
        what, remedy = "bare numbers", "their number at time 0"
        least, most = np.nanmin(numbers := start.amounts()), np.nanmax(numbers)
        if least < UNIX_SECONDS[0] and not _SERIAL_DAYS[0] < least <= most < _SERIAL_DAYS[1]:
            notes.append("Its bare numbers were read as seconds since the arrivals' first date.")
            return
    raise ScenarioError(
        f"has {what} such as {brief(start.first)}, but the arrivals have dates. Write dates here "
        f"too, or set origin to {remedy}. Only if they count from time 0 already, set it to 0."
    )


def _read_numbers(
    moments: Sequence[Column], origin: str | None, clock: Clock | None, notes: list[str]
) -> tuple[list[Floats], float]:
    start, seconds = moments[0], [column.amounts() for column in moments]
    stated = seconds[0][np.isfinite(seconds[0])]
    if not stated.size:
        raise start.refusal(0, "Give a number or a date.")
    is_day = _SERIAL_DAYS[0] < stated.min() < _SERIAL_DAYS[1] and np.ptp(stated) < 1_000
    if not start.has_unit and (stated.min() > 1e11 or is_day):
        if origin is not None:
            raise ScenarioError(
                f"has times such as {start.first}, which may count days or milliseconds. State "
                f"their unit with columns: {{{start.name} (UNIT): {start.heading[:60]!r}}}."
            )
        notes.append(f"{start.first} may be a date, but was read as seconds. State its unit.")
    if origin is None:
        zero = clock.origin if clock and isinstance(clock.origin, float) else 0.0
        if zero:
            notes.append(f"Its times count from the arrivals' origin, at {zero:.15g} s.")
    elif origin.casefold() == "first":
        zero = float(np.nanmin(seconds))
    else:
        zero = _number_at_zero(start, origin)
    if not zero:
        return seconds, 0.0
    if DURATION.fullmatch(start.first):
        refuse_wrapping(start, seconds[0])
    # A float holds a Unix time only to the microsecond. The digits after that are noise.
    decimals = min(int(-np.log10(4 * np.spacing(zero))), 12)
    return [np.round(part - zero, decimals) for part in seconds], zero


def _number_at_zero(start: Column, text: str) -> float:
    origin = _origin_column(start, text)
    if not origin.first or not (is_number(text) or split_value(text) or DURATION.fullmatch(text)):
        raise origin.refusal(0, f"Give first, or a time written as {brief(start.first)} is.")
    zero = float(origin.amounts()[0])
    if zero and is_number(text) and split_value(start.first):
        raise origin.refusal(0, "The times state their unit, so state one here too.")
    return zero


def _settle_units(start: Column, other: Column, has_format: bool, notes: list[str]) -> None:
    """Beside a heading in minutes, say, a bare column could be in minutes or in seconds."""
    bare, known = (other, start) if start.has_unit or has_format else (start, other)
    if bare.has_unit or not bare.first or not known.has_unit:
        return
    factors = {1.0, known.factor or 1.0}
    if bare is other and bare.is_moment:  # it is on the same clock
        factors = {known.factor or 1.0}
    elif bare is start and ((first := np.nanmin(start.amounts())) > 1e11 or len(factors) > 1):
        factors = {*factors, 1e-3, 1e-6, 1e-9} if first > 1e11 else factors
        factors = {f for f in factors if UNIX_SECONDS[0] <= first * f < UNIX_SECONDS[1]}
    if len(factors) != 1:
        raise ScenarioError(
            f"has a unit for {brief(known.heading)}, but none for {brief(bare.heading)}. State it "
            f"in the heading, or as in columns: {{{bare.name} (UNIT): {bare.heading[:60]!r}}}."
        )
    (bare.factor,) = factors
    notes.append(f"Its {bare.name} has no unit, and was read in steps of {bare.factor:g} s.")


def _check_agreement(
    start: Column, ends: Sequence[Column], times: dict[str, Floats], notes: list[str]
) -> None:
    """Refuse an end and a duration that differ by more than rounding explains."""
    main, spare = ends
    one, other = (
        times[column.name] - (times[start.name] if column.is_moment else 0) for column in ends
    )
    spare.refuse_where(
        (one > 2 * other) | (other > 2 * one),
        f"That does not agree with its {main.name}. Correct it, or state its unit, or "
        f"{how_to_skip(spare.heading)}.",
    )
    notes.append(f"Where {brief(main.heading)} is empty, {brief(spare.heading)} was read.")
