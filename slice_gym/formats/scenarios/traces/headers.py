"""Finding a log's header, and which of its columns holds what."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NamedTuple

from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.numbers import is_number
from slice_gym.formats.tables import (
    MOST_PREAMBLE_ROWS,
    Row,
    Table,
    check_widths,
    rows_under,
    with_units_row,
)
from slice_gym.formats.units import checked_factor, column_key, split_name, split_value

# Our name for each column with the file's, or ours alone in the order of a file with no header.
Named = Mapping[str, str | None] | Sequence[str] | None
_LABELS = re.compile(r"((request|req|vnr|sfc|flow) ?)?(id|index|no)?|note|comment|ignore")
_ABOUT_TIME = re.compile(r"life|dur|hold|depart|leav|stay|ttl|expir|delet|finish|\bend")
_BRACKETED = re.compile(r"(.*?) ?[(\[]([^()\[\]]{1,20})[)\]]")


class ColumnKind(NamedTuple):
    """The units that a column takes, and its names. `others` count where `names` are absent."""

    quantity: str | None
    names: tuple[str, ...]
    others: tuple[str, ...] = ()


@dataclass(frozen=True)
class Column:
    """A column's cells. `factor` is that of its heading's unit, and `mark` the decimal mark."""

    name: str
    quantity: str
    factor: float | None
    cells: list[str]
    rows: list[Row]
    mark: str | None

    @property
    def has_dates(self) -> bool:
        """Whether its first filled cell is a date."""
        first = next(filter(None, self.cells), "0")
        is_plain = (
            is_number(first)
            or split_value(first)
            or (re.fullmatch(r"[\d:.]+", first) and ":" in first)
        )
        return not is_plain and len(re.findall(r"\d+", first)) > 1

    def field(self, index: int) -> str:
        """Return how messages refer to a cell."""
        return f"line {self.rows[index].line}: {self.name}"


def read_columns(
    table: Table, kinds: Mapping[str, ColumnKind], named: Named, notes: list[str]
) -> dict[str, Column]:
    """Return the columns that the table has of `kinds`. It must have the first."""
    notes += table.notes
    mapping = _our_names(named, kinds) if isinstance(named, Mapping) else {}
    if named is None or isinstance(named, Mapping):
        headings, rows = _split_header(table, kinds, mapping, notes)
    else:
        headings, rows = list(named), table.rows
        if not re.search(r"\d", " ".join(rows[0].cells)):
            raise ScenarioError(
                "has a header, so give columns as a mapping, as in {arrival: start}."
            )
    headings, rows = with_units_row(headings, rows)
    if not rows:
        raise ScenarioError("has nothing under its header. Add some rows.")
    check_widths(rows, headings)
    headings = _join_dates(headings, rows)
    places = _places(headings, kinds, mapping)
    _check_unread(headings, places, kinds, mapping, notes)
    cells = {
        name: [row.cells[place] if place < len(row.cells) else "" for row in rows]
        for name, place in places.items()
    }
    amounts = [cell for name in cells if kinds[name].quantity for cell in cells[name]]
    has_marks = table.delimiter in ";\t" or any("," in cell for cell in amounts)
    mark = table.decimal_mark([(split_value(c) or (c,))[0] for c in amounts]) if has_marks else "."
    columns = {}
    for name, place in places.items():
        quantity, written = kinds[name].quantity or "", mapping.get(name, (None, None))[1]
        factor = written or (_factor(headings[place], quantity) if quantity else None)
        columns[name] = Column(name, quantity, factor, cells[name], rows, mark)
    return columns


def _join_dates(headings: list[str], rows: list[Row]) -> list[str]:
    """Move a column of dates into the times of day beside it, and return the new headings."""
    keys, headings = list(map(column_key, headings)), list(headings)
    for date, key in enumerate(keys):
        partner = key.removesuffix("date") + "time"
        if key.endswith("date") and partner in keys:
            time = keys.index(partner)
            whole = [row.cells for row in rows if len(row.cells) > max(date, time)]
            if whole and re.match(r"\d\d?:\d\d", whole[0][time]):
                headings[date] = "ignore"
                for cells in whole:
                    cells[time] = f"{cells[date]} {cells[time]}".strip()
    return headings


def _our_names(
    named: Mapping[str, str | None], kinds: Mapping[str, ColumnKind]
) -> dict[str, tuple[str | None, float | None]]:
    """Return the file's name for each of ours, with the factor of any unit written beside ours."""
    found = {}
    for ours, theirs in named.items():
        name = next(
            (name for name, kind in kinds.items() if _bare(ours, kind) == column_key(name)), None
        )
        if name is None:
            raise ScenarioError(
                f"columns has the unknown key {brief(ours)}. {suggest(ours, kinds)}"
            )
        quantity = kinds[name].quantity
        found[name] = theirs, _factor(ours, quantity) if quantity else None
    return found


def _bare(heading: str, kind: ColumnKind) -> str:
    """Return a heading's words without its unit."""
    key = column_key(match[1] if (match := _BRACKETED.fullmatch(heading)) else heading)
    is_whole = key in kind.names or key in kind.others
    return split_name(kind.quantity, key)[0] if kind.quantity and not is_whole else key


def _factor(heading: str, quantity: str) -> float | None:
    factor = split_name(quantity, column_key(heading))[1]
    match = _BRACKETED.fullmatch(heading)
    if factor is None and match and match[2].upper() != "UTC":
        return checked_factor(f"the column {brief(heading)}", quantity, match[2])
    return factor


def _candidates(headings: Sequence[str], kind: ColumnKind) -> list[int]:
    exact = [i for i, heading in enumerate(headings) if column_key(heading) in kind.names]
    bare = [_bare(heading, kind) for heading in headings]
    ranked = (
        [i for i, key in enumerate(bare) if key in names] for names in (kind.names, kind.others)
    )
    return exact or next(filter(None, ranked), [])


def _split_header(
    table: Table,
    kinds: Mapping[str, ColumnKind],
    mapping: Mapping[str, tuple[str | None, object]],
    notes: list[str],
) -> tuple[list[str], list[Row]]:
    rows, usual = table.rows, [name for name, kind in kinds.items() if kind.names][:4]
    theirs = {column_key(name) for name, _ in mapping.values() if name}

    def known(row: Row) -> int:
        mapped = len(theirs & set(map(column_key, row.cells)))
        return mapped + sum(bool(_candidates(row.cells, kind)) for kind in kinds.values())

    if table.comment and re.match(r"\d", rows[0].cells[0]) and known(table.comment):
        rows = [table.comment, *rows]
    if is_number(rows[0].cells[0]) and len(rows[0].cells) >= min(len(usual), 3) and not mapping:
        notes.append(f"It has no header, so its columns were read as {', '.join(usual)}.")
        return usual, rows
    first = rows[:MOST_PREAMBLE_ROWS]
    data = next((i for i, row in enumerate(first) if any(map(is_number, row.cells))), len(first))
    header = max(range(max(data, 1)), key=lambda index: (known(first[index]), index))
    if not known(first[header]) and not mapping:
        raise ScenarioError(
            f"has no header that we know, as it starts with {brief(', '.join(rows[0].cells))}. "
            f"Start it with {','.join(usual)}, or name its columns, as in "
            f"columns: {{{usual[0]}: start}}."
        )
    return rows[header].cells, rows_under(rows, header)


def _places(
    headings: list[str],
    kinds: Mapping[str, ColumnKind],
    mapping: Mapping[str, tuple[str | None, object]],
) -> dict[str, int]:
    places: dict[str, int] = {}
    for name, (theirs, _) in mapping.items():
        if theirs is not None:
            own = ColumnKind(kinds[name].quantity, (column_key(theirs),))
            if len(found := _candidates(headings, own)) != 1:
                raise ScenarioError(
                    f"columns.{name} names {brief(theirs)}, and {len(found)} columns are called "
                    f"so. {suggest(theirs, headings)}"
                )
            places[name] = found[0]
    free = ["" if index in places.values() else each for index, each in enumerate(headings)]
    for name, kind in kinds.items():
        is_spare = name == "departure" and "lifetime" in places
        if name in mapping or is_spare or (name == "lifetime" and "departure" in places):
            continue
        found = _candidates(free, kind)
        if len(found) > 1:
            one, other = (headings[index] for index in found[:2])
            raise ScenarioError(
                f"repeats the column {name}, as {brief(one)} and {brief(other)}. Keep one, or "
                f"choose, as in columns: {{{name}: {one[:60]}}}."
            )
        if found:
            places[name] = found[0]
    first = next(iter(kinds))
    if first not in places:
        raise ScenarioError(
            f"has no {first} column. Name it, as in columns: {{{first}: start}}. "
            f"It has {brief(', '.join(headings))}."
        )
    return places


def _check_unread(
    headings: list[str],
    places: Mapping[str, int],
    kinds: Mapping[str, ColumnKind],
    mapping: Mapping[str, object],
    notes: list[str],
) -> None:
    """Name the other columns. One that may be an absent column under another name is refused."""
    settled = {*places, *mapping}
    if settled & {"lifetime", "departure"}:
        settled |= {"lifetime", "departure"}
    absent = [name for name, kind in kinds.items() if name not in settled and kind.names]
    unread = [
        heading
        for index, heading in enumerate(headings)
        if index not in places.values() and not _LABELS.fullmatch(column_key(heading))
    ]
    for heading in unread:
        close = get_close_matches(column_key(heading), absent, 1, 0.8)
        if close or ("lifetime" in absent and _ABOUT_TIME.search(column_key(heading))):
            name = close[0] if close else "lifetime"
            raise ScenarioError(
                f"has the unknown column {brief(heading)}. Did you mean {name!r}? Say so with "
                f"columns: {{{name}: {heading[:60]}}}, or leave it unread with "
                f"columns: {{{name}: null}}."
            )
    if unread:
        notes.append(
            f"These columns were ignored: {', '.join(map(brief, unread[:20]))}. To read one, name "
            "it under arrivals.columns."
        )
