"""Adjacency matrices, with or without node names."""

import re

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.numbers import is_number, parse_number
from slice_gym.formats.tables import Row, Table
from slice_gym.formats.topologies.draft import Draft

MEANINGS = ("links", "bandwidth", "length", "delay")
_NO_LINK = ("", "0", "-", "inf", "infinity")


def read_matrix(table: Table, meaning: str | None) -> Draft | None:
    """Read the table as a matrix if it is one. With a `meaning` for its cells, it must be."""
    if meaning is not None and meaning not in MEANINGS:
        raise ScenarioError(f"matrix is {brief(meaning)}. {suggest(meaning, MEANINGS)}")
    for skipped in range(min(len(table.rows), 4)):
        rows = table.rows[skipped:]
        found = _labelled(rows) or _bare(rows, is_declared=meaning is not None)
        if found:
            draft = _to_draft(table, *found, meaning)
            if skipped:
                draft.notes.append(f"{skipped} lines above the matrix were skipped.")
            return draft
        cells = rows[0].cells
        is_count = len(cells) == 2 and cells[0] == str(len(rows) - 1)
        if len(cells) > 1 and not is_count and (table.delimiter != " " or is_number(cells[-1])):
            break  # only a title or counts may stand above a matrix
    if meaning is not None:
        raise ScenarioError("is not a square matrix. Give one row and one column for each node.")
    return None


def _labelled(rows: list[Row]) -> tuple[list[str], list[Row]] | None:
    """Find a matrix with names on both margins, or only above it, or only beside it."""
    header, body = rows[0].cells, rows[1:]
    if len(body) < 2:
        return None
    beside, above = [row.cells[0] for row in rows], header[-len(body) :]
    trimmed = [Row(row.line, row.cells[1:]) for row in rows]
    # A number in the corner would be a cell, and the margins with it, unless those count up.
    has_corner = len(header) == len(rows) and (not is_number(header[0]) or _counts_up(above))
    is_margin = len(header) == len(body) or has_corner
    if is_margin and list(map(str.casefold, above)) == list(map(str.casefold, beside[1:])):
        return (above, trimmed[1:]) if len(body) > 2 or _has_empty_diagonal(trimmed[1:]) else None
    for names, cells in ((header, body), (beside, trimmed)):
        is_square = len(set(names)) == len(cells) > 2 and _bare(cells, is_declared=True)
        if is_square and _has_empty_diagonal(cells):
            return names, cells
    return None


def _counts_up(names: list[str]) -> bool:
    first = int(names[0]) if re.fullmatch(r"[0-9]{1,9}", names[0]) else -1
    return len(names) > 2 and names == [str(first + step) for step in range(len(names))]


def _bare(rows: list[Row], is_declared: bool) -> tuple[list[str], list[Row]] | None:
    size = len(rows)
    if size < 2 or any(len(row.cells) != size for row in rows):
        return None
    values = {cell.casefold() for row in rows for cell in row.cells}
    if not all(value in _NO_LINK or is_number(value) for value in values):
        return None
    # A square of numbers can also be a short link table, but not a wide or a binary one.
    if is_declared or _has_empty_diagonal(rows) or size > 5 or (size > 2 and values <= {"0", "1"}):
        return [str(index) for index in range(size)], rows
    return None


def _has_empty_diagonal(rows: list[Row]) -> bool:
    diagonal = ("".join(row.cells[index : index + 1]) for index, row in enumerate(rows))
    return all(cell.casefold() in _NO_LINK or not cell.strip("0.,eE+") for cell in diagonal)


def _to_draft(table: Table, names: list[str], rows: list[Row], meaning: str | None) -> Draft:
    limits.check_count("nodes", len(names), limits.NODES)
    draft, entries = Draft(), {}
    mark = table.decimal_mark(cell for row in rows for cell in row.cells)
    for name in names:
        draft.add_node(name, {})
    for source, row in enumerate(rows):
        if len(row.cells) > len(names):
            raise ScenarioError(
                f"line {row.line} has more cells than there are nodes. Remove some."
            )
        for target, cell in enumerate(row.cells):
            field = f"line {row.line}, column {target + 1}"
            if cell.casefold() not in _NO_LINK and (value := parse_number(field, cell, mark)):
                if not value > 0:
                    raise ScenarioError(f"{field} is {cell}. Give a positive number, or 0.")
                entries[source, target] = value
                limits.check_count("entries", len(entries), 2 * limits.LINKS)
    draft.is_directed = any(entries.get((j, i)) != value for (i, j), value in entries.items())
    for (source, target), value in entries.items():
        if draft.is_directed or source <= target:
            stated = {} if meaning in (None, "links") else {meaning: value}
            draft.add_link(names[source], names[target], stated)
    if meaning is None and set(entries.values()) - {1}:
        draft.notes.append(
            "The matrix does not say what its values are, so they were ignored. "
            "Set matrix to bandwidth, length or delay to use them."
        )
    return draft
