"""Working out which column of a link table is which."""

import re
from itertools import pairwise

from slice_gym.errors import ScenarioError
from slice_gym.formats.numbers import is_number
from slice_gym.formats.tables import Row
from slice_gym.formats.topologies.attributes import link_meaning
from slice_gym.formats.units import column_key

_PLACE = r"(node|vertex|router|switch|site|city|end ?point|end)"
_DETAIL = r"(id|idx|index|name|label|loc|location|code|no)"
_SOURCE = re.compile(
    rf"({_PLACE} ?)?(source|src|from|origin|start|tail)( ?{_PLACE})?( ?{_DETAIL})?"
)
_TARGET = re.compile(
    rf"({_PLACE} ?)?(target|dst|dest|destination|to|end|head|sink)( ?{_PLACE})?( ?{_DETAIL})?"
)
_EITHER = re.compile(rf"{_PLACE} ?([12abijuvz]|id|name)?|[az] ?end|[ijuv]|[nv][12]")
_LINK_ID = re.compile(r"((link|edge) ?)?(id|index|no|number|name|label)?")


# The user's names for the source and target columns, if any.
NamedEnds = tuple[str, ...]


def header_ends(cells: list[str], body: list[Row], named: NamedEnds = ()) -> tuple[int, int] | None:
    """Return the endpoint columns if a row reads as column names, or else None."""
    keys = [column_key(cell) for cell in cells]
    if named:
        found = [keys.index(column_key(name)) for name in named if column_key(name) in keys]
        return (found[0], found[1]) if len(found) == 2 else None
    if any(
        is_number(cell) and key not in ("inf", "nan") for cell, key in zip(cells, keys, strict=True)
    ):
        return None
    sources, targets, either = (
        [index for index, key in enumerate(keys) if pattern.fullmatch(key)]
        for pattern in (_SOURCE, _TARGET, _EITHER)
    )
    if sources and targets:
        if len(sources) > 1 or len(targets) > 1:
            raise ScenarioError("has several source or target columns. Keep one of each.")
        return sources[0], targets[0]
    unknown = [
        i for i, key in enumerate(keys) if not link_meaning(key) and not _LINK_ID.fullmatch(key)
    ]
    has_quantity = any(link_meaning(key) or key in ("weight", "cost") for key in keys[2:])
    if len(either) < 2 and not (has_quantity and len(unknown) >= 2):
        if (sources or targets) and any(map(link_meaning, keys)):
            raise ScenarioError("has a header that lacks a source or a target column. Name both.")
        return None
    first, second = either[:2] if len(either) >= 2 else unknown[:2]
    # Nodes may themselves be called node1 and node2. Then they turn up again.
    names = {cell for row in body for cell in row.cells}
    return None if {cells[first], cells[second]} & names and not has_quantity else (first, second)


def guess_ends(rows: list[Row], announced: list[int]) -> tuple[int, int]:
    """Without a header, tell `source target value` from `id source target`."""
    if any(len(row.cells) < 3 for row in rows) or len(rows) < 2:
        return 0, 1
    first, second, third = ([row.cells[column] for row in rows] for column in range(3))
    if len(set(first)) < len(rows):
        return 0, 1
    fits_count = [
        len({*one, *other}) in announced for one, other in ((first, second), (second, third))
    ]
    if fits_count[0] != fits_count[1]:
        return (0, 1) if fits_count[0] else (1, 2)
    is_star = len(set(third)) == len(rows) and not any(map(is_number, third))
    first_is_node, third_is_node = bool(set(first) & set(second)), bool(set(second) & set(third))
    if not third_is_node and (first_is_node or not is_star):
        return 0, 1
    if not first_is_node:
        return 1, 2
    has_loop = [
        any(map(str.__eq__, one, other)) for one, other in ((first, second), (second, third))
    ]
    is_serial = first in ([str(start + i) for i in range(len(rows))] for start in (0, 1))
    if not is_serial or (has_loop[1] and not has_loop[0]):
        return 0, 1
    if has_loop[0] and not has_loop[1]:
        return 1, 2
    raise ScenarioError(
        "has no header, and its first column could be link ids or nodes. Add a header row, or set "
        "columns, as in [id, source, target] or [source, target, bandwidth]."
    )


def refuse_matrix(rows: list[Row]) -> None:
    """A matrix that is not quite square would otherwise pass for a table of a few links."""
    widths = [len(row.cells) for row in rows]
    is_triangle = all(abs(a - b) == 1 for a, b in pairwise(widths)) and len(set(widths)) == len(
        rows
    )
    is_wide = max(widths) > 5 and abs(max(widths) - len(rows)) <= 2
    cells = [cell for row in rows for cell in row.cells[1:]]
    is_binary = max(widths) > 2 and set(cells[widths[0] :]) <= {"0", "1"} and "0" in cells
    is_cut_short = is_binary and len(rows) == 2 and max(widths) > 3
    if (len(rows) > 2 or is_cut_short) and (
        is_triangle or is_binary or (is_wide and 2 * sum(map(is_number, cells)) > len(cells))
    ):
        raise ScenarioError(
            "looks like an adjacency matrix, but is not square. Give a full row and column for "
            "each node or, if it lists links, add a header row."
        )
