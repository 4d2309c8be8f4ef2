"""Link tables: any title, counts and header, and then one link a row."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.numbers import is_number
from slice_gym.formats.tables import (
    MOST_PREAMBLE_ROWS,
    Cell,
    Row,
    Table,
    check_widths,
    parse_table,
    rows_under,
    with_units_row,
)
from slice_gym.formats.topologies.attributes import link_meaning
from slice_gym.formats.topologies.draft import Attributes, Draft
from slice_gym.formats.topologies.lookalikes import (
    FORMATS_READ,
    USE_NODES,
    check_names,
    check_one_table,
    check_plausible,
    check_steady,
    not_a_link_table,
)
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.units import column_key

_NUMBERED = re.compile(r"\d{1,15}(\.\d{1,20}(e\+\d\d)?)?", re.A)
_COLUMN_NAMES = ("id", "source", "target", "bandwidth", "delay", "length", "ignore")
_OTHER_UNITS = "[kKMT](bps|bit|b/s|B/s)|[kKmMtT]bps|[µμ]s|microseconds"
_COUNT = re.compile(r"[0-9]{1,9}( [0-9]{1,9}| nodes| links| edges)?", re.I)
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
# A router is named like `San+Jose,+CA4062`, so commas here separate nothing.
_ROCKETFUEL_ROW = re.compile(r"^([^\s,]+,[^\s,]*\d[ \t]+){2}[\d.]+[ \t]*$", re.M)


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


def read_link_table(table: Table, options: NetworkOptions, usual: list[str] | None = None) -> Draft:
    """Read links under the user's `columns`, a format's `usual` ones, a header, or no names."""
    named = list(filter(None, map(options.attributes.get, ("source", "target"))))
    draft, parts = Draft(), split_preamble(table, named)
    names = _checked(options.columns) if options.columns else usual or parts.header
    names, rows = with_units_row(names, parts.links) if names else (names, parts.links)
    ends = header_ends(names, [], named) if names else None
    if ends is None and (named or options.columns):
        option = "attributes" if named else "columns"
        raise ScenarioError(f"{option} lacks source or target, or the table does. Name both.")
    is_guess = ends is None
    if ends is None:
        is_triangle = [len(row.cells) for row in table.rows[:3]] == [1, 2, 3]
        refuse_matrix(table.rows if is_triangle else rows)
    if not names or names == usual:
        check_steady(rows)
    ends = ends or guess_ends(rows, parts.counts)
    if names:
        check_widths(rows, names)
    pairs = _endpoints(rows, ends)
    nodes = list(dict.fromkeys(end for pair in pairs for end in pair))
    for row in parts.skipped:
        if len(row.cells) > 1 and row.cells[0] in nodes and not is_count(row):
            raise not_a_link_table(f"two tables, as line {row.line} names a node", USE_NODES)
    check_names(nodes)
    if is_guess or not parts.header:  # naming the columns cannot make links of a list of nodes
        check_one_table(rows, pairs)
    if is_guess:
        check_plausible(pairs)
    if all(name.isascii() and name.isdigit() and len(name) < 20 for name in nodes):
        nodes.sort(key=int)
    for node in nodes:
        draft.add_node(node, {})
    check_counts(parts._replace(links=rows), len(nodes))
    for pair, attributes in zip(pairs, _attributes(table, names, rows, ends), strict=True):
        draft.add_link(*pair, attributes)
    uses = Counter(pairs)
    draft.is_directed = len(uses) > 2 and all(uses[b, a] == uses[a, b] for a, b in pairs)
    draft.notes += _notes(table, parts, names, ends, is_guess)
    return draft


def _endpoints(rows: list[Row], ends: tuple[int, int]) -> list[tuple[str, str]]:
    for row in rows:
        if len(row.cells) <= max(ends) or not all(row.cells[end] for end in ends):
            raise ScenarioError(
                f"line {row.line} ({brief(' '.join(row.cells))}) lacks a source or a target. "
                f"Give both, or start the line with `# `. {FORMATS_READ}"
            )
    pairs = [(row.cells[ends[0]], row.cells[ends[1]]) for row in rows]
    names = {name for pair in pairs for name in pair}
    # numpy and pandas write whole numbers as 2.0 or 2.000e+00.
    if all(_NUMBERED.fullmatch(name) and float(name).is_integer() for name in names):
        plain = {name: name if name.isdigit() else str(int(float(name))) for name in names}
        return [(plain[source], plain[target]) for source, target in pairs]
    return pairs


def _checked(columns: list[str]) -> list[str]:
    for name in columns:
        if column_key(name) not in _COLUMN_NAMES and not link_meaning(column_key(name)):
            raise ScenarioError(
                f"columns names {brief(name)}, which is unknown. {suggest(name, _COLUMN_NAMES)}"
            )
    return columns


def _notes(
    table: Table, parts: Parts, names: list[str], ends: tuple[int, int], is_guess: bool
) -> Iterator[str]:
    yield from table.notes
    if parts.skipped:
        skipped = ", ".join(brief(" ".join(row.cells)) for row in parts.skipped)
        yield f"These lines were taken for a title or counts: {skipped}."
    if names and is_guess:
        source, target = (brief(names[end]) for end in ends)
        yield f"The columns {source} and {target} were taken for the links' ends."
    if not names and ends[0] == 1:
        yield "The first column was taken for link ids."
    if not names and len(parts.links[0].cells) > ends[1] + 1:
        yield (
            "The columns after the endpoints have no names, so they were ignored. Add a header "
            "row, or set columns, as in [source, target, length]."
        )
    meanings = filter(None, (link_meaning(column_key(name)) for name in names))
    if any(meaning.factor is None for meaning in meanings):
        yield from table.unit_notes(_OTHER_UNITS, "bandwidth (Mbps)")


def _attributes(
    table: Table, names: list[str], rows: list[Row], ends: tuple[int, int]
) -> Iterator[Attributes]:
    """Yield each row's named cells, under one decimal convention."""
    columns = {
        index: name or f"column {index + 1}"
        for index, name in enumerate(names)
        if index not in ends and name != "ignore" and (name or index > 0)
    }
    known = {i for i, name in columns.items() if link_meaning(column_key(name))} or columns.keys()
    mark = table.decimal_mark(c for row in rows for i, c in enumerate(row.cells) if i in known)
    for row in rows:
        filled = [(columns[i], cell) for i, cell in enumerate(row.cells) if i in columns and cell]
        first: dict[str, str] = {}
        for key, cell in ((column_key(name), cell) for name, cell in filled):
            if first.setdefault(key, cell) != cell and link_meaning(key):
                raise ScenarioError(f"line {row.line} has two values for {brief(key)}. Keep one.")
        yield {name: Cell.of(cell, row.line, mark) for name, cell in filled}


def is_count(row: Row) -> bool:
    """Say whether a row could be a count of nodes, of links, or of both."""
    return len(row.cells) <= 2 and bool(_COUNT.fullmatch(" ".join(row.cells)))


def split_preamble(table: Table, named: list[str]) -> Parts:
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


def header_ends(cells: list[str], body: list[Row], named: list[str]) -> tuple[int, int] | None:
    """Return the endpoint columns if a row is a header. `named` has the user's names for them."""
    keys = [column_key(cell) for cell in cells]
    if named:
        found = [keys.index(column_key(name)) for name in named if column_key(name) in keys]
        return (found[0], found[1]) if len(found) == 2 else None
    if any(is_number(cell) and not cell.isalpha() for cell in cells):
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
    readings = (first, second), (second, third)
    fits_count = [len({*one, *other}) in announced for one, other in readings]
    if fits_count[0] != fits_count[1]:
        return (0, 1) if fits_count[0] else (1, 2)
    is_star = len(set(third)) == len(rows) and not any(map(is_number, third))
    first_is_node, third_is_node = bool(set(first) & set(second)), bool(set(second) & set(third))
    if not third_is_node and (first_is_node or not is_star):
        return 0, 1
    if not first_is_node:
        return 1, 2
    has_loop = [any(map(str.__eq__, *pair)) for pair in readings]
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
    is_triangle = {abs(a - b) for a, b in pairwise(widths)} == {1} and len({*widths}) == len(rows)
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


def is_rocketfuel(head: str, name: Path) -> bool:
    """Tell it by its routers' names, or by its extension."""
    return name.suffix == ".intra" or bool(_ROCKETFUEL_ROW.search(head))


def read_rocketfuel(text: str, name: Path, options: NetworkOptions) -> Draft:
    """Both files have one layout, so only the name says whether a value is a latency in ms."""
    value = "latency" if "latenc" in name.name else "weight" if "weight" in name.name else "value"
    table = parse_table(text, limits.LINKS, "links", delimiter=" ")
    draft = read_link_table(table, options, ["source", "target", value])
    draft.is_directed = True
    return draft
