"""Text that starts with its counts of nodes and links, and then has a row for each of both.

That is Inet's output, and the substrate files of the classic embedding simulators.
"""

from typing import NamedTuple

from slice_gym.errors import ScenarioError
from slice_gym.formats.numbers import is_number
from slice_gym.formats.tables import Cell, Row, Table
from slice_gym.formats.topologies.draft import Draft
from slice_gym.formats.topologies.link_tables import is_count


class _Layout(NamedTuple):
    name: str
    node_columns: tuple[str, ...]
    link_columns: tuple[str, ...]  # after the two ends


_INET = _Layout("an Inet file", ("id", "x", "y"), ("weight",))
_CAPACITIES = _Layout("a list of capacities and then links", ("cpu",), ("bandwidth",))
_PLACED = _Layout("a ViNEYard substrate", ("x", "y", "cpu"), ("bandwidth", "column 4"))


def read_counted(table: Table) -> Draft | None:
    """Read the table in one of these layouts, or return None if it starts like none of them."""
    first, *rows = table.rows
    counts = " ".join(first.cells).split()  # Inet parts these by a space, and the rest by tabs
    if not (is_count(first) and len(counts) == 2 and counts[1].isdigit() and rows):
        return None
    node_count, link_count = map(int, counts)
    nodes, links = rows[:node_count], rows[node_count:]
    layout = _layout(nodes, links, node_count, link_count)
    if layout is None:
        return None
    widths = len(layout.node_columns), 2 + len(layout.link_columns)
    is_whole = (len(nodes), len(links)) == (node_count, link_count) and all(
        len(row.cells) == width and all(map(is_number, row.cells))
        for part, width in zip((nodes, links), widths, strict=True)
        for row in part
    )
    if not is_whole:
        raise ScenarioError(
            f"looks like {layout.name}, but its counts are not followed by {node_count} rows of "
            f"`{' '.join(layout.node_columns)}` and {link_count} of "
            f"`from to {' '.join(layout.link_columns)}`. Check that it is whole."
        )
    draft = Draft(notes=[f"It was read as {layout.name}."])
    mark = "." if table.delimiter == "\t" else table.decimal_mark(c for r in rows for c in r.cells)
    for index, row in enumerate(nodes):
        cells = (Cell.of(cell, row.line, mark) for cell in row.cells)
        draft.add_node(str(index), dict(zip(layout.node_columns, cells, strict=True)))
    for row in links:
        cells = (Cell.of(cell, row.line, mark) for cell in row.cells[2:])
        stated = dict(zip(layout.link_columns, cells, strict=True))
        draft.add_link(row.cells[0], row.cells[1], stated)
    return draft


def _layout(nodes: list[Row], links: list[Row], node_count: int, link_count: int) -> _Layout | None:
    if not nodes or not all(map(is_number, nodes[0].cells)):
        return None
    width, listed = len(nodes[0].cells), len(nodes) + len(links)
    if width == 1:
        return _CAPACITIES
    if width != 3:
        return None
    if all(row.cells[0] == str(index) for index, row in enumerate(nodes)):
        ids = {str(index) for index in range(len(nodes) + 1)}
        could_be_links = all(len(row.cells) == 3 and row.cells[1] in ids for row in nodes)
        is_link_table = listed == link_count or (listed == 2 * link_count and could_be_links)
        return None if is_link_table else _INET
    return _PLACED if links and len(links[-1].cells) == 4 else None
