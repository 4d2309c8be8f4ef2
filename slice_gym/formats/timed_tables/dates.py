"""Columns of dates. They have one format, which must fit every row."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, time, timedelta, timezone
from functools import lru_cache

import numpy as np

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import Typed
from slice_gym.formats.timed_tables.columns import ABSENT, Column, Floats, is_date

Dates = list[datetime | None]
Origin = set[datetime]  # the date at time 0. It is a set, since one day may fit two formats
_NO_YEAR = 1900  # what strptime gives a date that states none
# A date in any of these cannot be taken for another, so a column may mix them.
_CERTAIN = "%Y %m %d|%d %b %Y|%b %d %Y|%Y %b %d|%G w %V %u"
_DAY_FIRST, _MONTH_FIRST = ("%d %m %Y", "%d %m %y"), ("%m %d %Y", "%m %d %y")
_NAMED = ("%d %b %y", "%b %d %y", "%y %b %d")
_ORDERS = (*_DAY_FIRST, *_MONTH_FIRST, "%y %m %d", *_NAMED)
_GIVE_FORMAT = "give the format of the dates as time_format, in the codes of Python's strptime."
_USUAL = re.compile(
    r"(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})[ T]"
    r"(\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-]\d\d:[0-5]\d)?)",
    re.A,
)
_FILLER = re.compile(r"\b((mon|tue|wed|thu|fri|sat|sun)[a-z]*|at|of)\b|(?<=\d)(st|nd|rd|th)\b")
_PART = r"(w?\d++|[a-z]++)[ ,./-]*"
_AFTER_DATE = re.compile(
    rf"\W*(\d{{8}}-?|{_PART * 2}\d++)([ t,_]+(?=\d)|(?<=-)|(?<! \d\d):(?=\d\d:\d\d:))"
)
_YEAR_BEFORE_ZONE = re.compile(r"(?<=:\d\d)( \d{4})( [+-]\d{4})$")  # as git writes it
_BEFORE_COLON = re.compile(r"(?<![\d+])(?=\d\d?:\d)")
_CLOCK = re.compile(
    r"(?>(\d\d?)(?:([:.h]?)(\d\d|(?<=:)\d)(?:\2(\d\d|(?<=:)\d)(?:(?:[.,]|:(?=\d{3}))(\d+))?)?)?)(?![:.]?\d)"
    r" ?(?:([ap])\.?m(?![a-y])\.?)? ?(z\b|utc|gmt)?"
    r" ?(?:([+-])(\d\d?):?([0-5]\d)?(?!\d)(?: \(.*\)|\[.*\]| [a-z]{1,3}[tc]$| [+-]\d+$)?)?"
)


def read_dates(
    columns: Sequence[Column], time_format: str | None, day_first: bool | None, origin: Origin
) -> tuple[list[Floats], Origin]:
    """Return columns of dates as seconds, with NaN for an empty cell, and their origin.

    They count from `origin`, or from the earliest if that is empty.
    """
    readings, times, origins = _readings(columns, time_format, day_first), [], set()
    for dates in readings.values():
        stated = list(filter(None, dates))
        if len({date.tzinfo is None for date in (*stated, *origin)}) > 1:
            raise ScenarioError(
                "has a time zone on only some of the scenario's dates. Give one to all or to "
                "none, any origin included."
            )
        for start in origin or [min(stated)]:
            times.append(np.array([(d - start).total_seconds() if d else np.nan for d in dates]))
            origins.add(start)
    if not all(np.array_equal(each, times[0], equal_nan=True) for each in times):
        if len(readings) == 1:
            raise ScenarioError(
                "counts from the first arrival, whose date is ambiguous. Set arrivals.time_format."
            )
        choices = " or ".join(repr(order.replace(" ", "/")) for order in readings)
        raise ScenarioError(
            f"has dates such as {brief(columns[0].first)}, which are ambiguous. Set "
            f"time_format to the right one of {choices}."
        )
    seconds = np.split(times[0], len(columns))
    has_year = not time_format or bool(re.search("%[YyGcx]", time_format))
    if any((start.year == _NO_YEAR) == has_year for start in origin):
        raise ScenarioError(
            "counts from a time 0, and only one of the two has a year. Write both with whole "
            "dates, or set origin to time 0 as this table would write it."
        )
    if not has_year:
        refuse_wrapping(columns[0], seconds[0])
    return seconds, origins


def stated_origin(origin: Column, time_format: str | None, day_first: bool | None) -> Origin:
    """Return the date in a column of one cell. It may also be in a form that needs no format."""
    for own_format in (time_format, None):
        with suppress(ScenarioError):
            dates = [date for (date,) in _readings([origin], own_format, day_first).values()]
            if len(dates) == 1 and dates[0]:
                return {dates[0]}
    raise origin.refusal(0, "The times are dates, so give first, or one like 2024-03-01 08:00.")


def is_day(cell: str) -> bool:
    """Say whether a cell is a date in one of the known orders, with no time of day."""
    with suppress(ValueError):
        return is_date(cell) and bool(_day(cell[:99].lower(), "|".join((_CERTAIN, *_ORDERS))))
    return False


def refuse_wrapping(column: Column, times: Floats) -> None:
    """Refuse a long step back, in times that do not say their day or their year."""
    is_back = np.append(False, np.diff(times) < -43_200)
    column.refuse_where(is_back, "If that is on the next day or year, give whole dates.")


def _readings(
    columns: Sequence[Column], time_format: str | None, day_first: bool | None
) -> dict[str, Dates]:
    """Return the dates of all the columns, in each different way that they can be read."""
    order = re.sub("[/.-]", " ", time_format or "")
    # strptime's %Z would take the names of the local zone, and drop their offsets.
    exact = None if order in _ORDERS else (time_format or "").replace("%Z", "UTC")
    orders = _ORDERS if day_first is None else (*(_MONTH_FIRST, _DAY_FIRST)[day_first], *_NAMED)
    found: dict[str, Dates] = {each: [] for each in ([order] if order else orders)}
    for column in columns:
        count = len(column.cells)
        certain = [] if exact and not isinstance(column.first, Typed) else _fit(column, _CERTAIN)
        fits = {o: certain if len(certain) == count else _fit(column, o, exact) for o in found}
        found = {each: found[each] + dates for each, dates in fits.items() if len(dates) == count}
        if not found:
            raise column.refusal(
                max(map(len, (certain, *fits.values()))),
                f"It does not fit {brief(time_format)}. Correct it, or {_GIVE_FORMAT}"
                if order
                else "It does not fit one format with the rest. Write all dates as 2024-03-01 "
                f"08:00:00, with any zone as +01:00, or {_GIVE_FORMAT}",
            )
    # 01-Mar-24 starts with its day, unless the other reading shortens the trace by about a year.
    if {"%d %b %y", "%y %b %d"} <= found.keys():
        usual, other = ([d.toordinal() for d in found[o] if d] for o in ("%d %b %y", "%y %b %d"))
        if np.ptp(usual) - np.ptp(other) < 300:
            del found["%y %b %d"]
    return {next(o for o in found if found[o] == dates): dates for dates in found.values()}


def _fit(column: Column, orders: str, exact: str | None = None) -> Dates:
    """Return the dates up to the first that does not fit."""
    dates: Dates = []
    with suppress(ValueError, re.error):
        for cell in column.cells:
            if ABSENT.fullmatch(cell) or cell.lower() == "inf":
                dates.append(None)
            else:
                dates.append(datetime.strptime(cell, exact) if exact else _date(cell, orders))
    return dates


def _date(cell: str, orders: str) -> datetime:
    if usual := _USUAL.fullmatch(cell):  # the same reading, several times as fast
        return datetime.combine(_day(usual[1], orders), time.fromisoformat(usual[2]))
    text = _FILLER.sub("", " ".join(cell[:99].lower().split()))
    text = _YEAR_BEFORE_ZONE.sub(r"\2\1", text)
    start = _AFTER_DATE.match(text) or _BEFORE_COLON.search(text)
    if not (clock := start and _CLOCK.match(text, start.end())):
        return _day(text, orders)
    hour, _, minute, second, fraction, half, utc, sign, hours, minutes = clock.groups("")
    offset = timedelta(hours=int(hours or 0), minutes=int(minutes or 0))
    of_day = time(
        int(hour) % 12 + 12 * (half == "p") if half and int(hour) <= 12 else int(hour),
        int(minute or 0),
        int(second or 0),
        int(fraction[:6].ljust(6, "0")),
        timezone(-offset if sign == "-" else offset) if sign or utc else None,
    )
    day = text[: clock.start()].removesuffix("t") + " " + text[clock.end() :]
    return datetime.combine(_day(day, orders), of_day)


@lru_cache(maxsize=4096)
def _day(text: str, orders: str) -> datetime:
    parts = re.findall(r"\d+|[^\W\d_]+", re.sub(r"^(\d{4})(\d\d)(\d\d)(?!\d)", r"\1 \2 \3", text))
    day = " ".join(part if part.isdigit() else part[:3] for part in parts)
    for order in orders.split("|"):
        with suppress(ValueError):
            return datetime.strptime(day, order)
    raise ValueError(text)
