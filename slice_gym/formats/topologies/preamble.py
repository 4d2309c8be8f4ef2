"""What stands above a link table: a title, count lines, and a header."""

import re
from collections import Counter
from typing import NamedTuple

from slice_gym.errors import ScenarioError
from slice_gym.formats.numbers import is_number
from slice_gym.formats.tables import MOST_PREAMBLE_ROWS, Row, Table, rows_under
from slice_gym.formats.topologies.link_columns import NamedEnds, header_ends

_COUNT = re.compile(r"[0-9]{1,9}( [0-9]{1,9}| nodes| links| edges)?", re.I)


class Parts(NamedTuple):
    """A table's column names, if it has any, the rows skipped above it, and its links."""

    header: list[str]
    skipped: list[Row]
    links: list[Row]

    @property
    def counts(self) -> list[int]:
        """The numbers on the count lines."""
        cells = (cell for row in filter(is_count, self.skipped) for cell in row.cells)
        return [int(word) for cell in cells for word in cell.split() if word.isdigit()]


def is_count(row: Row) -> bool:
    """Say whether a row could be a count of nodes, of links, or of both."""
    return len(row.cells) <= 2 and bool(_COUNT.fullmatch(" ".join(row.cells)))


def split_preamble(table: Table, named: NamedEnds) -> Parts:
    """Find where the links start."""
    rows = table.rows
    for index, row in enumerate(rows[:MOST_PREAMBLE_ROWS]):
        if header_ends(row.cells, rows[:index] + rows[index + 1 :], named):
            return Parts(row.cells, rows[:index], rows_under(rows, index))
        if any(map(is_number, row.cells[2:])) and table.delimiter != " ":
            break
    width = Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]
    start, header = 0, []
    while start < min(len(rows) - 1, MOST_PREAMBLE_ROWS):
        row, below = rows[start], rows[start + 1 :]
        if _is_unknown_header(row, below):
            header = row.cells if len(row.cells) == width else []
        elif _is_count_of(row, below, width) or _is_title(row, below, width, table.delimiter):
            header = []
        else:
            break
        start += 1
    comment = table.comment.cells if table.comment else []
    if not header and len(comment) == width and header_ends(comment, rows, named):
        return Parts(comment, rows[:start], rows[start:])
    return Parts(header, rows[: start - bool(header)], rows[start:])


def _nodes(rows: list[Row]) -> set[str]:
    return {cell for row in rows for cell in row.cells[:2]}


def _is_unknown_header(row: Row, below: list[Row]) -> bool:
    """It is all words, none of them a node, and one of them stands above a column of numbers."""
    if len(row.cells) < 2 or any(map(is_number, row.cells)) or _nodes([row]) & _nodes(below):
        return False
    data = [other.cells for other in below[len(below) // 2 :]]
    return any(
        all(column < len(cells) and is_number(cells[column]) for cells in data)
        for column in range(len(row.cells))
    )


def _is_count_of(row: Row, below: list[Row], width: int) -> bool:
    """Two numbers above rows of two are a link, unless they fit as counts, or promise more."""
    if not is_count(row):
        return False
    if len(row.cells) != width or not row.cells[-1].isdigit() or width == 1:
        return True
    nodes, (node_count, link_count) = _nodes(below), map(int, row.cells)
    if len(nodes) == node_count and len(below) in (link_count, 2 * link_count):
        return True
    is_new = not nodes.issuperset(row.cells)
    return is_new and node_count >= len(nodes) and link_count >= len(below) > 2


def _is_title(row: Row, below: list[Row], width: int, delimiter: str) -> bool:
    """It has another width than the table, reads as words, and names no node."""
    cells = row.cells
    if len(cells) == width or all(map(is_number, cells)):
        return False
    is_prose = delimiter == " " or " " in cells[0]
    return len(cells) == 1 or (is_prose and not _nodes([row]) & _nodes(below))


def check_counts(parts: Parts, node_count: int) -> None:
    """Refuse a table that its counts do not describe exactly. It may list each link both ways."""
    counts, listed = parts.counts, len(parts.links)
    link_counts = (listed, listed / 2)
    if len(counts) == 2:
        is_met = any(n == node_count and m in link_counts for n, m in (counts, counts[::-1]))
        announced = f"{counts[0]} nodes and {counts[1]} links"
    else:
        is_met = not counts or (len(counts) == 1 and counts[0] in (node_count, *link_counts))
        announced = f"the counts {', '.join(map(str, counts))}"
    if not is_met:
        raise ScenarioError(
            f"announces {announced}, but lists {node_count} nodes and {listed} links. Check that "
            "the file is whole. If that line is a link, add a header row above it."
        )
