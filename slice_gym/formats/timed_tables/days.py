"""Times whose day stands in a column of its own."""

import re
from collections.abc import Mapping

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.timed_tables.columns import is_date
from slice_gym.formats.timed_tables.dates import is_day
from slice_gym.formats.timed_tables.keys import how_to_skip
from slice_gym.formats.timed_tables.kinds import Kinds
from slice_gym.formats.units import bare_name, column_key

_TIME_OF_DAY = re.compile(r"\d\d?:\d\d")
_CLOCK_DIGITS = re.compile(r"[0-2]?\d\.[0-5]\d|[0-2]?\d([0-5]\d){1,2}|[0-5]?\d")


def join_days(headings: list[str], cells: list[list[str]], kinds: Kinds) -> list[str]:
    """Put the date in front of each time of day, and return the headings that are left."""
    firsts = [next(filter(None, column), "") for column in cells]
    keys, left = list(map(bare_name, headings)), list(headings)
    stems = [re.sub(" ?(date|day|time|at)$", "", key) for key in keys]
    days = [
        i
        for i, cell in enumerate(firsts)
        if ":" not in cell and keys[i] != "ignore"
        if re.search(r"date$|\bday$", keys[i]) or is_day(cell) or (not stems[i] and is_date(cell))
    ]
    rest = ["" if index in days else heading for index, heading in enumerate(headings)]
    moments = {index for kind in kinds.values() if kind.is_moment for index in kind.find(rest)}
    for clock in sorted(moments) if days else ():
        day_columns = [i for stem in (stems[clock], "") for i in days if stems[i] == stem]
        if _TIME_OF_DAY.match(firsts[clock]):
            if dates := [i for i in day_columns if is_date(firsts[i]) or keys[i].endswith("date")]:
                pairs = zip(cells[dates[0]], cells[clock], strict=True)
                cells[clock] = [f"{day} {time}" if ":" in time else time for day, time in pairs]
                left[dates[0]] = "ignore"
                continue
            day_columns = days  # a time of day needs a day, whatever its column is called
        elif not all(map(_CLOCK_DIGITS.fullmatch, cells[clock])):
            continue
        if varying := [headings[i] for i in day_columns if len(set(cells[i])) > 1]:
            raise ScenarioError(
                f"has times of day under {brief(headings[clock])}, and days under "
                f"{brief(varying[0])}. Write the times as 08:30:00, and their dates in a column "
                f"called date. If the times do not start again each day, {how_to_skip(varying[0])}."
            )
    return left


def refuse_lone_days(heading: str, first: str, unused: Mapping[str, list[str]]) -> None:
    """Refuse a column of days beside one that may hold their times of day."""
    for other, cells in unused.items() if is_date(first) and len(first) <= 10 else ():
        if _TIME_OF_DAY.match(cells[0]) or column_key(other) in ("hour", "clock"):
            raise ScenarioError(
                f"has both {brief(heading)} and {brief(other)}. Call the column of the times "
                f"`time`, and that of their days `date`. If the days alone are meant, "
                f"{how_to_skip(other)}."
            )
