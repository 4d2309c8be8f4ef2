"""Text with a section of nodes and one of links: Repetita, GT-ITM, BRITE, Inet and the like."""

import re
from typing import NamedTuple

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import is_number
from slice_gym.formats.tables import Cell, Row, Table, too_many
from slice_gym.formats.topologies.draft import Draft
from slice_gym.formats.topologies.link_tables import is_count

Rows = list[list[str]]
_REPETITA_UNITS = {"bw": "bw (kbps)", "delay": "delay (us)"}


def read_repetita(text: str) -> Draft:
    """Read a Repetita graph. Each edge is one direction, between nodes given by their index."""
    draft, sections = Draft(is_directed=True), _sections(text, "Repetita", "NODES", "EDGES")
    for name, (heading, *rows) in zip(("nodes", "edges"), sections, strict=True):
        columns = [_REPETITA_UNITS.get(column, column) for column in rows[0]] if rows else []
        needed = ["label"] if name == "nodes" else ["src", "dest"]
        if not set(needed) <= set(columns):
            raise ScenarioError(f"lacks the line that names the columns of its {name}. Add it.")
        _check_rows(name, heading[1:2], rows[1:], len(columns), len(columns))
        for index, cells in enumerate(rows[1:]):
            stated = dict(zip(columns, cells, strict=True))
            if name == "nodes":
                draft.add_node(str(index), stated)
            else:
                stated.pop("label", None)
                draft.add_link(stated.pop("src"), stated.pop("dest"), stated)
    return draft


def read_gt_itm(text: str) -> Draft:
    """Read GT-ITM's text. Its count of edges is of both directions, and it lists each link once."""
    draft = Draft(notes=["GT-ITM's lengths have no unit, and were read as km."])
    graph, (_, *nodes), (_, *links) = _sections(text, "GT-ITM", "GRAPH", "VERTICES", "EDGES")
    counts = graph[1][:2] if len(graph) == 2 else []
    if len(counts) < 2 or not all(re.fullmatch(r"[0-9]{1,9}", count) for count in counts):
        raise ScenarioError("lacks the one line of counts under GRAPH. Check that it is whole.")
    _check_rows("vertices", counts[:1], nodes, 2, 8)
    _check_rows("edges", [f"{int(counts[1]) / 2:.10g}"], links, 3, 5)
    for cells in nodes:  # its generators keep a vertex's place in the fields u and v
        names = ("name", "x", "y", "field w", "field x", "field y", "field z")
        draft.add_node(cells[0], dict(zip(names, cells[1:], strict=False)))
    for cells in links:
        draft.add_link(cells[0], cells[1], dict(zip(("length", "a", "b"), cells[2:], strict=False)))
    return draft


def _sections(text: str, kind: str, *names: str) -> list[Rows]:
    """Return each section's rows, with its heading first."""
    sections: list[Rows] = []
    for count, line in enumerate(re.finditer(r"^[ \t]*[^\s#].*", text, re.M)):
        if count > limits.NODES + limits.LINKS + 10:
            raise too_many(limits.LINKS, "links")
        cells = line[0].split(maxsplit=20)
        if len(sections) < len(names) and cells[0] == names[len(sections)]:
            sections.append([])
        if sections:
            sections[-1].append(cells)
    if len(sections) < len(names):
        raise ScenarioError(
            f"lacks {kind}'s {names[len(sections)]} section. Check that it is whole."
        )
    return sections


def _check_rows(what: str, announced: list[str], rows: Rows, least: int, most: int) -> None:
    if announced and announced[0] != str(len(rows)):
        raise ScenarioError(
            f"announces {announced[0][:20]} {what} but lists {len(rows)}. Check that it is whole."
        )
    for cells in rows:
        if len(cells) != len(rows[0]) or not least <= len(cells) <= most:
            raise ScenarioError(
                f"has the row {brief(' '.join(cells))} among its {what}. Give each all its columns."
            )


def read_brite(text: str) -> Draft:
    """Read the Nodes and Edges tables."""
    draft = Draft()
    nodes, links = _sections(
        re.sub(r"(?m)^(Nodes|Edges):\D*(\d+).*", r"\1 \2", text), "BRITE", "Nodes", "Edges"
    )
    for (heading, *rows), least in ((nodes, 3), (links, 6)):
        _check_rows(heading[0].lower(), heading[1:2], rows, least, 21)
    for cells in nodes[1:]:
        draft.add_node(cells[0], {"x": cells[1], "y": cells[2]})
    for cells in links[1:]:
        # BRITE writes -1 for a value that it did not assign.
        values = zip(("length", "delay", "bandwidth (Mbps)"), cells[3:], strict=False)
        draft.add_link(
            cells[1], cells[2], {k: v for k, v in values if not re.fullmatch(r"-1(\.0*)?", v)}
        )
        draft.is_directed |= cells[-1] == "D"
    draft.notes.append("BRITE's bandwidths are in Mbit/s, and were converted to Gbps.")
    return draft


class _Layout(NamedTuple):
    name: str
    node_columns: tuple[str, ...]
    link_columns: tuple[str, ...]  # after the two ends


_INET = _Layout("an Inet file", ("id", "x", "y"), ("weight",))
_CAPACITIES = _Layout("a list of capacities and then links", ("cpu",), ("bandwidth",))
_PLACED = _Layout("a ViNEYard substrate", ("x", "y", "cpu"), ("bandwidth", "column 4"))


def read_counted(table: Table) -> Draft | None:
    """Read counts and then a row for each node and link, or return None if it is no such file."""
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
