"""From a file to the columns that a kind of table uses."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.tables import Table, check_widths, some_of, with_units_row
from slice_gym.formats.timed_tables.columns import Column, is_date
from slice_gym.formats.timed_tables.days import join_days, refuse_lone_days
from slice_gym.formats.timed_tables.headings import place_columns, split_header
from slice_gym.formats.timed_tables.keys import Named, TableKeys
from slice_gym.formats.timed_tables.kinds import TableKind
from slice_gym.formats.timed_tables.rows import kept_rows
from slice_gym.formats.timed_tables.unit_columns import apply_unit_columns, column_factor
from slice_gym.formats.timed_tables.unused import check_unused
from slice_gym.formats.units import column_key

_LABELS = re.compile(r"((request|req|vnr|sfc|flow) ?)?(id|index|no)?|note|comment|ignore")
_OTHER_UNITS = "ms|(milli|micro)seconds|minutes|hours|days"


class TimedTable(NamedTuple):
    """A table with times.

    Attributes:
        time: Its column of times.
        ends: Those that say when a row ends or how long it lasts, best first.
        columns: All that are read, by our names.
        headings: Its whole header.
        unused: The cells of the other columns, by their headings.
        named: Our names for the columns that the user chose.
        notes: What was assumed in reading it.
    """

    time: Column
    ends: list[Column]
    columns: dict[str, Column]
    headings: list[str]
    unused: dict[str, list[str]]
    named: set[str]
    notes: list[str]

    def notes_on(self, path: Path) -> list[str]:
        """Return its notes, under its file's name."""
        return [f"{path.name}: {note}" for note in self.notes]


def read_columns(table: Table, kind: TableKind, keys: TableKeys) -> TimedTable:
    """Find the columns of `kind` in the rows that `keys` keep, and check the other columns."""
    notes, named = list(table.notes), keys.named
    ours, skipped = _split_names(named, kind)
    chosen = {name: theirs for name, (_, theirs) in ours.items()}
    kind = _as_named(kind, chosen, named)
    header, rows = with_units_row(*split_header(table, kind, named, notes))
    if not rows:
        raise ScenarioError("has nothing under its header. Add some rows.")
    check_widths(rows, header)
    all_rows, rows = rows, kept_rows(header, rows, keys.where or {}, notes)
    for key in skipped - {*map(column_key, header)} - {*map(column_key, kind.columns)}:
        raise ScenarioError(
            f"columns has an unknown key {brief(key)}. {suggest(key, [*kind.columns, *header])}"
        )
    skipped -= {column_key(theirs) for theirs in chosen.values() if theirs}
    headings = ["ignore" if column_key(heading) in skipped else heading for heading in header]
    cells = [[r.cells[i] if i < len(r.cells) else "" for r in rows] for i in range(len(header))]
    headings = join_days(headings, cells, kind.columns)
    places = place_columns(headings, cells, kind, chosen)
    amounts = (c for name, i in places.items() if kind.columns[name].quantity for c in cells[i])
    mark, columns = table.decimal_mark(amounts), {}
    for name, place in places.items():
        heading, (quantity, _, _, is_moment) = headings[place], kind.columns[name]
        one = Column(name, heading, quantity or "", cells[place], rows, mark, None, is_moment)
        if not (is_moment and is_date(one.first)):
            is_named = name in chosen or isinstance(named, list)
            stated = name in ours and column_factor(ours[name][0], name, quantity, True)
            one.factor = stated or column_factor(heading, name, quantity, is_named)
        columns[name] = one
    filters = set(map(column_key, keys.where or ()))
    unused = {
        heading: cells[index]
        for index, heading in enumerate(headings)
        if index not in places.values() and not _LABELS.fullmatch(column_key(heading))
    }
    apply_unit_columns(columns, unused)
    filtered = {
        heading: [row.cells[index] for row in all_rows if index < len(row.cells)]
        for index, heading in enumerate(headings)
        if column_key(heading) in filters and unused.pop(heading, None) is not None
    }
    waived = [name for name, theirs in chosen.items() if not theirs]
    check_unused(unused, filtered, columns, kind, waived)
    time = columns[kind.time]
    if kind.time not in chosen:
        refuse_lone_days(time.heading, time.cells[0], unused)
    if unused:
        notes.append(
            f"These columns were ignored: {some_of(list(unused))}. To read one, name it under "
            "columns."
        )
    if not time.has_unit:
        notes += table.unit_notes(_OTHER_UNITS, f"{kind.time} (min)")
    ends = [column for name, column in columns.items() if kind.interval and name in kind.either]
    names = {name for name in columns if name in chosen or isinstance(named, list)}
    return TimedTable(time, ends, columns, header, unused, names, notes)


def _split_names(
    named: Named, kind: TableKind
) -> tuple[dict[str, tuple[str, str | None]], set[str]]:
    """Return the key and the value that `columns` has for our names, and the headings to skip."""
    ours, skipped = {}, set()
    for key, theirs in named.items() if isinstance(named, Mapping) else ():
        name = next((n for n, column in kind.columns.items() if column.called(n).find([key])), None)
        if name is not None:
            ours[name] = key, theirs
        elif theirs is not None:
            raise ScenarioError(
                f"columns has an unknown key {brief(key)}. {suggest(key, kind.columns)}"
            )
        if theirs is None and (name is None or key == name):
            skipped.add(column_key(key))
    return ours, skipped


def _as_named(kind: TableKind, chosen: Mapping[str, str | None], named: Named) -> TableKind:
    """A column that the user names goes by that name alone."""
    columns = dict(kind.columns)
    for name, column in kind.columns.items():
        if theirs := chosen.get(name):
            columns[name] = column.called(theirs)
        elif isinstance(named, list) and not column.names:
            columns[name] = column.called(name)
    return kind._replace(columns=columns)
