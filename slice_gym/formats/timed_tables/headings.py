"""A table's header, and which of its columns holds what."""

import re
from collections.abc import Mapping, Sequence

from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.numbers import is_number
from slice_gym.formats.tables import MOST_PREAMBLE_ROWS, Row, Table, rows_under, some_of
from slice_gym.formats.timed_tables.columns import ABSENT, is_date
from slice_gym.formats.timed_tables.keys import Named
from slice_gym.formats.timed_tables.kinds import TableKind

_POSITIVE = re.compile(r"(?!-).*[1-9]")  # a 0 or a -1 may stand for what has not ended


def split_header(
    table: Table, kind: TableKind, named: Named, notes: list[str]
) -> tuple[list[str], list[Row]]:
    """Return the headings, and the rows under them."""
    rows, usual = table.rows, [name for name, column in kind.columns.items() if column.is_usual][:4]
    if isinstance(named, list):
        if not re.search(r"\d", " ".join(rows[0].cells)):
            raise ScenarioError(
                f"starts with a header or a title. Remove that line, or give columns as a mapping: "
                f"{{{kind.time}: NAME}}."
            )
        return named, rows

    def known(row: Row) -> int:
        return sum(bool(column.find(row.cells)) for column in kind.columns.values())

    if table.comment and re.match(r"\d", rows[0].cells[0]) and known(table.comment):
        rows = [table.comment, *rows]
    is_usual = min(len(usual), 3) <= len(rows[0].cells) <= len(usual)
    if is_number(rows[0].cells[0]) and is_usual and not named:
        notes.append(f"It has no header, so its columns were read as {', '.join(usual)}.")
        return usual, rows
    first = rows[:MOST_PREAMBLE_ROWS]
    data = next((i for i, row in enumerate(first) if any(map(is_number, row.cells))), len(first))
    if data == len(first):  # it has no numbers, so its data are the last rows that have dates
        while data and any(map(is_date, first[data - 1].cells)):
            data -= 1
    header = max(range(max(data, 1)), key=lambda index: (known(first[index]), index))
    if not known(first[header]) and (not named or not data):
        raise _lacks_time(kind, rows[0].cells)
    return rows[header].cells, rows_under(rows, header)


def lacks(name: str, headings: Sequence[str], others: str = "") -> ScenarioError:
    """Return the error for a column that is needed. `others` is advice on what may stand in."""
    if any(is_number(heading) or is_date(heading) for heading in headings):
        return ScenarioError(
            f"seems to have no header, as it starts with {some_of(headings)}. List all its columns "
            f"in their order, as in columns: [ignore, {name}, …], with ignore for any not to read."
        )
    return ScenarioError(
        f"has no {name} column among {some_of(headings)}. Give it that heading, or name it with "
        f"columns: {{{name}: NAME}}{others}."
    )


def _lacks_time(kind: TableKind, headings: Sequence[str]) -> ScenarioError:
    return lacks(kind.time, headings, kind.other_times)


def place_columns(
    headings: list[str], cells: list[list[str]], kind: TableKind, named: Mapping[str, str | None]
) -> dict[str, int]:
    """Return the index of each column to read. Those of `kind.either` come best first."""
    stated = {
        name: _named(headings, kind, name, given_name)
        for name, given_name in named.items()
        if given_name
    }
    free = ["" if index in stated.values() else heading for index, heading in enumerate(headings)]
    either = sorted(kind.either, key=lambda name: name not in stated)
    places: dict[str, int] = {}
    for name in (*(name for name in kind.columns if name not in either), *either):
        if name in named:
            found = [stated[name]] if name in stated else []
        else:
            found = kind.columns[name].find(free)
        # A second way to say the same thing is read only if it fills a gap in the first.
        if name in either and (
            better := [places[alternative] for alternative in either if alternative in places]
        ):
            found = [i for i in found if kind.interval and _fills(cells[i], cells[better[0]])]
        if len(found) > 1:
            one, other = (brief(headings[index]) for index in found[:2])
            raise ScenarioError(
                f"repeats the column {name}, as {one} and {other}. Keep one, or choose it with "
                f"columns: {{{name}: NAME}}."
            )
        if found:
            places[name], free[found[0]] = found[0], ""
    if kind.time not in places:
        raise _lacks_time(kind, headings)
    return places


def _named(headings: list[str], kind: TableKind, name: str, heading: str) -> int:
    if len(found := kind.columns[name].find(headings)) != 1:
        raise ScenarioError(
            f"columns.{name} names {brief(heading)}, and {len(found)} columns are called so. "
            f"{suggest(heading, headings)}"
        )
    return found[0]


def _fills(spare: list[str], cells: list[str]) -> bool:
    """Say whether `spare` has a value in a row where `cells` has none, and does not say never."""
    pairs = zip(cells, spare, strict=True)
    return any(
        ABSENT.fullmatch(a) and a.lower() != "never" and _POSITIVE.match(b) for a, b in pairs
    )
