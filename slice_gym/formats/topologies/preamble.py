"""What stands above a link table: a title, count lines, and a header."""

from collections import Counter
from typing import NamedTuple

from slice_gym.errors import ScenarioError
from slice_gym.formats.numbers import is_number
from slice_gym.formats.tables import MOST_PREAMBLE_ROWS, Row, Table, rows_under
from slice_gym.formats.topologies.link_columns import header_ends


class Parts(NamedTuple):
    """A table's column names, if it has any, the rows skipped above it, and its links."""

    header: list[str]
    skipped: list[Row]
    links: list[Row]

    @property
    def counts(self) -> list[int]:
        """The numbers on the count lines."""
        return [int(cell) for row in self.skipped if _is_count(row) for cell in row.cells]


def split_preamble(table: Table) -> Parts:
    """Find where the links start."""
    rows, start = table.rows, 0
    while start < min(len(rows), MOST_PREAMBLE_ROWS):
        if header_ends(rows[start].cells, rows[start + 1 :]):
            return Parts(rows[start].cells, rows[:start], rows_under(rows, start))
        if start == len(rows) - 1 or _is_link(table, start):
            break
        start += 1
    comment = table.comment.cells if table.comment else []
    is_header = len(comment) == len(rows[start].cells) and header_ends(comment, rows)
    return Parts(comment if is_header else [], rows[:start], rows[start:])


def check_counts(parts: Parts, node_count: int) -> None:
    """Refuse a table that its two counts do not describe. Some nodes may have no link."""
    counts, listed = parts.counts, len(parts.links)
    if len(counts) > 2:
        raise ScenarioError(
            "starts with rows too short to be links. If it is a matrix, it is not square: give a "
            "full row and column for each node. Otherwise add a header row."
        )
    readings = (counts, counts[::-1]) if len(counts) == 2 else ()
    if readings and not any(
        node_count <= nodes and listed in (links, 2 * links) for nodes, links in readings
    ):
        raise ScenarioError(
            f"announces {counts[0]} nodes and {counts[1]} links, but lists {node_count} and "
            f"{listed}. "
            "Check that the file is whole. If that line is a link, add a header row above it."
        )


def _is_link(table: Table, index: int) -> bool:
    """Tell a row of the table from a title or a count line above it."""
    row, below = table.rows[index], table.rows[index + 1 :]
    cells = row.cells
    if len(cells) < 2:
        return False
    if any(header_ends(other.cells, below[1:]) for other in below[:3]):
        return any(map(is_number, cells[2:]))
    nodes = {cell for other in below for cell in other.cells[:2]}
    usual_width = Counter(len(other.cells) for other in below).most_common(1)[0][0]
    if _is_count(row):
        is_whole = len(below) in (int(cells[1]), 2 * int(cells[1]))
        counts_nodes = len(nodes) == int(cells[0]) and (is_whole or int(cells[1]) > len(below) > 3)
        return usual_width == 2 and not counts_nodes
    words = [cell for cell in cells[:2] if not is_number(cell)]
    if (
        words
        and len(below) > 2
        and all(map(is_number, {c for other in below[1:] for c in other.cells[:2]}))
    ):
        return False  # words above nothing but numbered nodes
    reads_as_prose = table.delimiter == " " or " " in cells[0]
    return len(cells) == usual_width or not reads_as_prose or bool(nodes & set(cells[:2]))


def _is_count(row: Row) -> bool:
    return len(row.cells) <= 2 and all(
        cell.isascii() and cell.isdigit() and len(cell) < 10 for cell in row.cells
    )
