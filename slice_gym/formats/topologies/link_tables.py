"""Link tables: one link a row, in CSV or plain text."""

import re
from collections import Counter
from collections.abc import Iterator

from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.tables import Cell, Row, Table, check_widths, with_units_row
from slice_gym.formats.topologies.attributes import link_meaning
from slice_gym.formats.topologies.draft import Attributes, Draft
from slice_gym.formats.topologies.link_columns import guess_ends, header_ends, refuse_matrix
from slice_gym.formats.topologies.lookalikes import FORMATS_READ, not_a_link_table
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.topologies.preamble import Parts, check_counts, is_count, split_preamble
from slice_gym.formats.topologies.table_shape import (
    check_names,
    check_one_table,
    check_plausible,
    check_steady,
)
from slice_gym.formats.units import column_key

_NUMBERED = re.compile(r"\d{1,15}(\.\d{1,20}(e\+\d\d)?)?", re.A)
_COLUMN_NAMES = ("id", "source", "target", "bandwidth", "delay", "length", "ignore")
_OTHER_UNIT = re.compile(r"\b([kKMT](bps|bit|b/s|B/s)|[kKmMtT]bps|[µμ]s|microseconds)\b")


def read_link_table(table: Table, options: NetworkOptions, usual: list[str] | None = None) -> Draft:
    """Read links under the user's `columns`, a format's `usual` ones, a header, or no names."""
    named = tuple(filter(None, map(options.attributes.get, ("source", "target"))))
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
    _check_nothing_above(parts, set(nodes))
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


def _check_nothing_above(parts: Parts, nodes: set[str]) -> None:
    for row in parts.skipped:
        if len(row.cells) > 1 and row.cells[0] in nodes and not is_count(row):
            raise not_a_link_table(
                f"two tables: line {row.line} names a node above the header",
                "Give the links as the topology, and a table of nodes as `nodes`.",
            )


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
    if (unit := _OTHER_UNIT.search(table.remarks)) and any(m.factor is None for m in meanings):
        yield (
            f"A comment names the unit {unit[0]}, which was not applied. Put it in the column's "
            "name, as in `bandwidth (Mbps)`."
        )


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
