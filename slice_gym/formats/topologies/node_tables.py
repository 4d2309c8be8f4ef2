"""The user's `nodes`: capacities by node, from a table or a mapping."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.schema import match_name
from slice_gym.formats.tables import (
    MOST_PREAMBLE_ROWS,
    Cell,
    Table,
    check_widths,
    rows_under,
    with_units_row,
)
from slice_gym.formats.topologies.attributes import (
    NODE_DESCRIPTIONS,
    USUAL_RESOURCES,
    is_numeric,
    node_label,
)
from slice_gym.formats.topologies.draft import Draft
from slice_gym.formats.topologies.unit_attributes import with_node_units
from slice_gym.formats.units import column_key, resource_quantity, split_name
from slice_gym.formats.workbooks import read_tables

_NODE_COLUMNS = ("node", "node name", "node id", "name", "label", "site", "router", "id")


def apply_nodes(draft: Draft, nodes: Any, folder: Path, renamed: Mapping[str, str | None]) -> None:
    """Give nodes the stated attributes. Each numeric one is a resource, unless it is `renamed`."""
    if not isinstance(nodes, Mapping | Table | str | os.PathLike):
        raise ScenarioError(f"nodes is {brief(nodes)}. Give a table's path, or a mapping.")
    prefix = "nodes: " if isinstance(nodes, Mapping | Table) else f"nodes: {os.fspath(nodes)}: "
    taken = {column_key(name) for name in renamed.values() if name}
    by_name = {str(node): node for node in draft.nodes}
    by_name |= {node_label(attributes, node): node for node, attributes in draft.nodes.items()}
    resources: dict[str, None] = {}
    seen, replaced = set(), 0
    with located(prefix):
        if isinstance(nodes, str | os.PathLike):
            nodes = read_tables(folder / os.path.expanduser(nodes), draft.notes, "nodes")["nodes"]
        entries = _from_table(nodes, draft.notes) if isinstance(nodes, Table) else nodes.items()
        for written, stated in entries:
            name = str(written)
            if not isinstance(stated, Mapping):
                raise ScenarioError(f"{brief(name)} has {brief(stated)}. Write it as {{cpu: 8}}.")
            node = by_name[
                name if name in by_name else match_name("a row", name, by_name, "a node")
            ]
            if node in seen:
                raise ScenarioError(f"lists the node {brief(name)} twice. Keep one.")
            seen.add(node)
            attributes = draft.nodes[node]
            for key, value in with_node_units(draft.reduced(stated), draft).items():
                resource = split_name(resource_quantity(key), key)[0]
                if key in ("id", "label", "name"):
                    continue
                is_amount = is_numeric(value) or isinstance(nodes, Mapping)
                if is_amount and key not in (*NODE_DESCRIPTIONS, *taken):
                    resources[resource.replace(" ", "_")] = None
                    replaced += attributes.pop(resource, None) is not None
                attributes[key] = value
            draft.listed_nodes[node] = set(draft.reduced(stated))
    draft.given_resources += tuple(resources)
    if new := [brief(name) for name in resources if name not in USUAL_RESOURCES]:
        draft.notes.append(
            f"Your nodes add the resources {', '.join(new)}. To read one as cpu or storage, name "
            "it under attributes."
        )
    if replaced:
        draft.notes.append(f"Your nodes replaced {replaced} capacities that the file states.")


def _from_table(table: Table, notes: list[str]) -> Iterator[tuple[str, dict[str, Cell]]]:
    rows = table.rows
    notes += table.notes
    if table.comment and any(map(is_numeric, rows[0].cells[1:])):
        rows = [table.comment, *rows]
    data = (i for i, row in enumerate(rows) if any(map(is_numeric, row.cells[1:])))
    above = rows[: min(next(data, 0), MOST_PREAMBLE_ROWS)]
    if not above:
        raise ScenarioError("has no header above its numbers. Add one, such as node,cpu,storage.")
    header = max(range(len(above)), key=lambda i: sum(map(bool, above[i].cells)))
    names, rows = with_units_row(rows[header].cells, rows_under(rows, header))
    check_widths(rows, names)
    keys = [column_key(name) for name in names]
    for key in (key for key in keys if key and keys.count(key) > 1):
        raise ScenarioError(f"repeats the column {brief(key)}. Keep one.")
    column = next((keys.index(name) for name in _NODE_COLUMNS if name in keys), 0)
    mark = table.decimal_mark(c for row in rows for i, c in enumerate(row.cells) if i != column)
    for row in rows:
        cells = {
            name: Cell.of(cell, row.line, mark)
            for index, (name, cell) in enumerate(zip(names, row.cells, strict=False))
            if index != column and keys[index] not in ("", *_NODE_COLUMNS)
        }
        yield "".join(row.cells[column : column + 1]), cells
