"""`where`: keeping some of a table's rows."""

import re
from collections.abc import Mapping

from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.tables import Row, some_of
from slice_gym.formats.units import column_key


def kept_rows(
    headings: list[str], rows: list[Row], where: Mapping[str, list[str]], notes: list[str]
) -> list[Row]:
    """Return the rows that have one of the wanted values in each of those columns."""
    keys, kept = list(map(column_key, headings)), rows
    for heading, values in where.items():
        if (count := keys.count(column_key(heading))) != 1:
            raise ScenarioError(
                f"where names {brief(heading)}, and {count} columns are called so. "
                f"{suggest(heading, headings)}"
            )
        place, wanted = keys.index(column_key(heading)), set(map(_plain, values))
        cells = [row.cells[place] if place < len(row.cells) else "" for row in kept]
        is_wanted = {cell: _plain(cell) in wanted for cell in cells}
        kept = [row for row, cell in zip(kept, cells, strict=True) if is_wanted[cell]]
        if not kept:
            raise ScenarioError(
                f"where.{heading} keeps no row. Choose from {some_of(list(is_wanted))}."
            )
    if where:
        notes.append(f"`where` kept {len(kept):,} of its {len(rows):,} rows.")
    return kept


def _plain(cell: str) -> str:
    """Letter case does not count, nor the .0 that a program may put after a whole number."""
    whole = re.fullmatch(r"(-?\d+)[.,]0{1,2}", cell)
    return whole[1] if whole else cell.casefold()
