"""A log's columns: its header, which column holds what, and their numbers in our units."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.numbers import is_number, parse_number
from slice_gym.formats.tables import (
    MOST_PREAMBLE_ROWS,
    Row,
    Table,
    check_widths,
    rows_under,
    some_of,
    with_units_row,
)
from slice_gym.formats.units import (
    bare_name,
    checked_factor,
    column_key,
    heading_factor,
    split_name,
    split_value,
)

Floats = NDArray[np.float64]
AT = "( ?time| at| date)?"  # may follow the name of a moment, as in "created at"
GAP = r"(inter ?arrival|iat|gap)s?( time)?|time (between|since (last|prev))\w*( \w+)?"
ABSENT = re.compile(r"|-|n/?a|null|none|nat|never", re.I)
DURATION = re.compile(r"(?:(\d{1,6}) days?,? )?(\d{1,6}):([0-5]\d):([0-5]\d(?:\.\d{1,9})?)", re.A)
# Our name for each column with the file's, or ours alone in the order of a file with no header.
Named = Mapping[str, str | None] | Sequence[str] | None
_LABELS = re.compile(r"((request|req|vnr|sfc|flow) ?)?(id|index|no)?|note|comment|ignore")
_ABOUT_TIME = re.compile(r"life|dur|hold|depart|leav|stay|ttl|expir|delet|finish|\bend")
_CLOCK_DIGITS = re.compile(r"[0-2]?\d\.[0-5]\d|[0-2]?\d([0-5]\d){1,2}|[0-5]?\d")
_STARTS = re.compile(r"\b(arriv|start|creat|submit|begin|enter|join|add|alloc|setup)")
_ENDS = re.compile(r"\b(depart|leav|delet|finish|end|stop|releas|remov|exit|terminat|tear)")


class ColumnKind(NamedTuple):
    """The units that a column takes, and patterns for its name, best first."""

    quantity: str | None
    names: tuple[str, ...]
    is_usual: bool = True
    is_moment: bool = False


Kinds = Mapping[str, ColumnKind]


def is_date(cell: str) -> bool:
    """Say whether a cell holds several numbers, and is no amount, duration or time of day."""
    is_plain = is_number(cell) or split_value(cell) or re.fullmatch(r"\d+:[\d:.]+", cell)
    return not is_plain and len(re.findall(r"\d+", cell)) > 1


@dataclass
class Column:
    """A column's cells. `factor` is that of its heading's unit, and `mark` the decimal mark."""

    name: str
    heading: str
    quantity: str
    cells: list[str]
    rows: list[Row]
    mark: str | None
    factor: float | None = None

    @property
    def first(self) -> str:
        """Its first cell that holds a finite value, if any does."""
        return next((c for c in self.cells if not ABSENT.fullmatch(c) and c.lower() != "inf"), "")

    @property
    def has_unit(self) -> bool:
        """Whether its heading or its cells state a unit."""
        return bool(self.factor or (self.first and not is_number(self.first)))

    def field(self, index: int) -> str:
        """Return how messages refer to a cell."""
        return f"line {self.rows[index].line}: {self.name}"

    def refusal(self, index: int, remedy: str) -> ScenarioError:
        """Return the error for a cell."""
        return ScenarioError(f"{self.field(index)} is {brief(self.cells[index])}. {remedy}")

    def refuse_where(self, is_wrong: NDArray[np.bool_], remedy: str) -> None:
        """Refuse the first of the flagged cells, if there is one."""
        if is_wrong.any():
            raise self.refusal(int(is_wrong.argmax()), remedy)

    def amounts(self, limit: float = np.inf) -> Floats:
        """Return the numbers, with NaN for an empty cell."""
        try:
            numbers = np.array(self.cells, float) * (self.factor or 1) if self.mark == "." else None
        except ValueError:
            numbers = None
        if numbers is None:
            numbers = np.array(list(map(self._amount, range(len(self.cells)))))
        is_vast = np.isfinite(numbers) & (numbers > limits.TIME)
        is_wrong = (numbers < 0) | (numbers > limit) | is_vast
        for index in np.flatnonzero(np.isnan(numbers)).tolist():
            is_wrong[index] = not ABSENT.fullmatch(self.cells[index])
        self.refuse_where(is_wrong, f"Give a positive number up to {min(limit, limits.TIME):g}.")
        return numbers

    def _amount(self, index: int) -> float:
        cell, field, factor = self.cells[index], self.field(index), self.factor or 1
        if ABSENT.fullmatch(cell):
            return np.nan
        if self.quantity == "time" and ":" in cell:
            if not (clock := DURATION.fullmatch(cell)):
                raise self.refusal(index, "Give a number, or hours:minutes:seconds.")
            return float(np.dot(list(map(float, clock.groups(0))), [86_400, 3_600, 60, 1]))
        if parts := split_value(cell):
            cell, factor = parts[0], checked_factor(field, self.quantity, parts[1])
        return parse_number(field, cell, self.mark) * factor


def read_columns(table: Table, kinds: Kinds, named: Named, notes: list[str]) -> dict[str, Column]:
    """Return the columns that the table has of `kinds`. It must have the first."""
    notes += table.notes
    mapping, factors = {}, {}
    for ours, theirs in named.items() if isinstance(named, Mapping) else ():
        own = (n for n, k in kinds.items() if _find([ours], k._replace(names=(column_key(n),))))
        if (name := next(own, None)) is None:
            raise ScenarioError(f"columns has an unknown key {brief(ours)}. {suggest(ours, kinds)}")
        mapping[name], factors[name] = theirs, _factor(ours, name, kinds[name])
    # A column that the user names goes by that name alone.
    sought = {
        name: kind._replace(names=(column_key(theirs),)) if (theirs := mapping.get(name)) else kind
        for name, kind in kinds.items()
    }
    if named is None or isinstance(named, Mapping):
        headings, rows = _split_header(table, sought, bool(mapping), notes)
    else:
        headings, rows = list(map(str, named)), table.rows
        if not re.search(r"\d", " ".join(rows[0].cells)):
            raise ScenarioError("has a header, so give columns as a mapping: {arrival: start}.")
    headings, rows = with_units_row(headings, rows)
    if not rows:
        raise ScenarioError("has nothing under its header. Add some rows.")
    check_widths(rows, headings)
    cells = [[r.cells[i] if i < len(r.cells) else "" for r in rows] for i in range(len(headings))]
    headings = _join_dates(headings, cells, sought)
    places = _places(headings, sought, mapping)
    unread = {h: cells[i] for i, h in enumerate(headings) if i not in places.values()}
    _check_unread(unread, {*places, *mapping}, kinds, notes)
    if (main := next(iter(kinds))) not in mapping:
        _check_is_whole_time(headings[places[main]], cells[places[main]][0], unread)
    mark = table.decimal_mark(c for n, i in places.items() if kinds[n].quantity for c in cells[i])
    columns = {}
    for name, place in places.items():
        heading, kind = headings[place], kinds[name]
        one = columns[name] = Column(name, heading, kind.quantity or "", cells[place], rows, mark)
        if not (kind.is_moment and is_date(one.first)):
            one.factor = factors.get(name) or _factor(heading, name, kind)
    return columns


def _factor(heading: str, name: str, kind: ColumnKind) -> float | None:
    if kind.quantity is None or column_key(heading) == column_key(name):
        return None
    return heading_factor(heading, kind.quantity, name)


def _find(headings: Sequence[str], kind: ColumnKind) -> list[int]:
    """Return the columns with the best of a kind's names, as it stands or else with a unit."""
    keys, bare = list(map(column_key, headings)), list(map(bare_name, headings))
    split = [split_name(kind.quantity, key)[0] for key in keys] if kind.quantity else keys
    for name, spellings in product(kind.names, ([keys], [bare, split])):
        if found := {i for s in spellings for i, key in enumerate(s) if re.fullmatch(name, key)}:
            return sorted(found)
    return []


def _join_dates(headings: list[str], cells: list[list[str]], kinds: Kinds) -> list[str]:
    """Put the date in front of each time of day, and return the headings that are left."""
    firsts = [next(filter(None, column), "") for column in cells]
    keys, left = list(map(bare_name, headings)), list(headings)
    stems = [re.sub(" ?(date|day|time|at)$", "", key) for key in keys]
    dates = [
        i
        for i, cell in enumerate(firsts)
        if ":" not in cell and (is_date(cell) or re.search(r"date$|\bday$", keys[i]))
    ]
    for clock, heading in enumerate(headings if dates else ()):
        has_colon = re.match(r"\d\d?:\d\d", firsts[clock])
        is_clock = has_colon or all(map(_CLOCK_DIGITS.fullmatch, cells[clock]))
        if not (is_clock and any(k.is_moment and _find([heading], k) for k in kinds.values())):
            continue
        own = [i for stem in (stems[clock], "") for i in dates if stems[i] == stem and has_colon]
        if own := [i for i in own if is_date(firsts[i]) or keys[i].endswith("date")]:
            pairs = zip(cells[own[0]], cells[clock], strict=True)
            cells[clock] = [f"{day} {time}" if ":" in time else time for day, time in pairs]
            left[own[0]] = "ignore"
        elif varying := [headings[i] for i in dates if len(set(cells[i])) > 1]:
            raise ScenarioError(
                f"has times of day under {brief(heading)}, and days under {brief(varying[0])}. "
                "Write the times as 08:30:00, and their dates in a column called date."
            )
    return left


def _split_header(
    table: Table, kinds: Kinds, is_named: bool, notes: list[str]
) -> tuple[list[str], list[Row]]:
    rows, usual = table.rows, [name for name, kind in kinds.items() if kind.is_usual][:4]

    def known(row: Row) -> int:
        return sum(bool(_find(row.cells, kind)) for kind in kinds.values())

    if table.comment and re.match(r"\d", rows[0].cells[0]) and known(table.comment):
        rows = [table.comment, *rows]
    if is_number(rows[0].cells[0]) and len(rows[0].cells) >= min(len(usual), 3) and not is_named:
        notes.append(f"It has no header, so its columns were read as {', '.join(usual)}.")
        return usual, rows
    first = rows[:MOST_PREAMBLE_ROWS]
    data = next((i for i, row in enumerate(first) if any(map(is_number, row.cells))), len(first))
    header = max(range(max(data, 1)), key=lambda index: (known(first[index]), index))
    if not known(first[header]) and not is_named:
        raise _lacks(usual[0], rows[0].cells)
    return rows[header].cells, rows_under(rows, header)


def _lacks(name: str, headings: list[str]) -> ScenarioError:
    how = " Or set columns: {arrival: NAME}, or {gap: NAME} if it counts from the row before."
    listed = f"has no {name} column among {some_of(headings)}. Give it that heading."
    return ScenarioError(listed + how * (name == "arrival"))


def _places(headings: list[str], kinds: Kinds, mapping: Mapping[str, str | None]) -> dict[str, int]:
    places: dict[str, int] = {}
    free = list(headings)
    for name, theirs in mapping.items():
        if theirs is not None:
            if len(found := _find(headings, kinds[name])) != 1:
                raise ScenarioError(
                    f"columns.{name} names {brief(theirs)}, and {len(found)} columns are called "
                    f"so. {suggest(theirs, headings)}"
                )
            places[name], free[found[0]] = found[0], ""
    for name, kind in kinds.items():
        is_spare = name in ("lifetime", "departure") and places.keys() & {"lifetime", "departure"}
        if name not in mapping and not is_spare and (found := _find(free, kind)):
            if len(found) > 1:
                one, other = (brief(headings[index]) for index in found[:2])
                raise ScenarioError(
                    f"repeats the column {name}, as {one} and {other}. Keep one, or choose it "
                    f"under columns.{name}."
                )
            places[name] = found[0]
    if next(iter(kinds)) not in places:
        raise _lacks(next(iter(kinds)), headings)
    return places


def _check_is_whole_time(heading: str, first: str, unread: Mapping[str, list[str]]) -> None:
    """Refuse a column of gaps, or of days, beside one that may hold the time itself."""
    is_gap, is_day = re.search(GAP, column_key(heading)), is_date(first) and len(first) <= 10
    for other, cells in unread.items():
        is_clock = re.match(r"\d\d?:\d\d", cells[0]) or column_key(other) in ("hour", "clock")
        if (is_day and is_clock) or (is_gap and re.search("arriv|time|ts$", column_key(other))):
            raise ScenarioError(
                f"has both {brief(heading)} and {brief(other)}. Call the column of the times "
                "`time`, and any column of their days `date`."
            )


def _check_unread(
    unread: Mapping[str, list[str]], settled: set[str], kinds: Kinds, notes: list[str]
) -> None:
    """Name the other columns. Refuse one that may say what an absent column would."""
    if settled & {"lifetime", "departure"}:
        settled |= {"lifetime", "departure"}
    absent = [name for name, kind in kinds.items() if name not in settled and kind.is_usual]
    headings = [heading for heading in unread if not _LABELS.fullmatch(column_key(heading))]
    for heading in headings:
        key, values = column_key(heading), set(unread[heading])
        words = column_key(" ".join(values)) if len(values) < 20 else ""
        is_event = bool(re.fullmatch("event( type)?", key)) and len(values) > 1
        if ("arriv" in words and "depart" in words) or (
            "lifetime" in absent and (is_event or (_STARTS.search(words) and _ENDS.search(words)))
        ):
            raise ScenarioError(
                f"looks like a log of events, by its column {brief(heading)}. Give one row for "
                "each request, with its arrival and its departure."
            )
        close = get_close_matches(key, absent, 1, 0.8)
        if "lifetime" in absent and _ABOUT_TIME.search(key):
            close = ["lifetime", "departure"]
        if close:
            choices = " or ".join(f"{{{name}: {heading[:60]!r}}}" for name in close)
            raise ScenarioError(
                f"has the unknown column {brief(heading)}. Did you mean "
                f"{' (how long) or '.join(map(repr, close))}? Say so with columns: {choices}, or "
                f"leave it unread with columns: {{{close[0]}: null}}."
            )
    if headings:
        notes.append(
            f"These columns were ignored: {some_of(headings)}. To read one, set columns, as in "
            "{cpu: NAME}."
        )
