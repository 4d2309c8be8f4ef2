"""Link tables: one link a row, in CSV or plain text."""

import re
from collections import Counter

from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.numbers import parse_number
from slice_gym.formats.tables import Row, Table, check_widths, column_key
from slice_gym.formats.topologies.attributes import link_meaning, split_unit
from slice_gym.formats.topologies.draft import Attributes, Draft
from slice_gym.formats.topologies.link_columns import guess_ends, header_ends
from slice_gym.formats.topologies.preamble import check_counts, split_preamble

_NUMBERED = re.compile(r"\d{1,15}(\.\d{1,20}(e\+\d\d)?)?", re.A)
_COLUMN_NAMES = ("id", "source", "target", "bandwidth", "delay", "length", "ignore")


def read_link_table(table: Table, columns: list[str] | None) -> Draft:
    """Read links under a header, under the user's `columns`, or with no names at all."""
    draft, parts = Draft(), split_preamble(table)
    names, rows = _checked(columns) if columns else parts.header, parts.links
    ends = header_ends(names, []) if names else guess_ends(rows, parts.counts)
    if ends is None:
        raise ScenarioError("columns lacks source or target. Name both.")
    if names:
        check_widths(rows, names)
    if parts.skipped:
        skipped = ", ".join(brief(" ".join(row.cells)) for row in parts.skipped)
        draft.notes.append(f"These lines were taken for a title or counts: {skipped}.")
    _note_unused(names, rows, ends, draft)
    pairs = _endpoints(rows, ends)
    _declare_nodes([end for pair in pairs for end in pair], draft)
    check_counts(parts, len(draft.nodes))
    for pair, attributes in zip(pairs, _attributes(table, names, rows), strict=True):
        draft.add_link(*pair, attributes)
    uses = Counter(pairs)
    draft.is_directed = len(uses) > 2 and all(uses[b, a] == uses[a, b] for a, b in pairs)
    return draft


def _endpoints(rows: list[Row], ends: tuple[int, int]) -> list[tuple[str, str]]:
    for row in rows:
        if len(row.cells) <= max(ends) or not all(row.cells[end] for end in ends):
            raise ScenarioError(
                f"line {row.line} ({brief(' '.join(row.cells))}) lacks a source or a target. "
                "Give both, or start the line with #."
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


def _note_unused(names: list[str], rows: list[Row], ends: tuple[int, int], draft: Draft) -> None:
    if not names and ends[0] == 1:
        draft.notes.append("The first column was taken for link ids.")
    if not names and any(len(row.cells) > ends[1] + 1 for row in rows):
        draft.notes.append(
            "The columns after the endpoints have no names, so they were ignored. Add a header "
            "row, or set columns, as in [source, target, length]."
        )
    unused = [
        brief(name)
        for index, name in enumerate(names)
        if index not in ends
        and not link_meaning(column_key(name))
        and name not in ("", "id", "ignore")
    ]
    if unused:
        draft.notes.append(
            f"Columns other than bandwidth, delay and length were ignored: {', '.join(unused)}."
        )


def _attributes(table: Table, names: list[str], rows: list[Row]) -> list[Attributes]:
    """Read the named quantities, in our units, under one decimal convention."""
    meanings = {
        i: meaning for i, name in enumerate(names) if (meaning := link_meaning(column_key(name)))
    }
    quantities = [quantity for quantity, _ in meanings.values()]
    if len(set(quantities)) < len(quantities):
        raise ScenarioError(
            f"has two columns for the {Counter(quantities).most_common(1)[0][0]}. Keep one."
        )
    cells = [
        {
            i: split_unit(meanings[i][0], cell)
            for i, cell in enumerate(row.cells)
            if i in meanings and cell
        }
        for row in rows
    ]
    mark = table.decimal_mark([text for row in cells for text, _ in row.values()])
    found = []
    for row, values in zip(rows, cells, strict=True):
        found.append(
            {
                meanings[i][0]: parse_number(f"line {row.line}: {names[i]}", text, mark)
                * (factor or meanings[i][1])
                for i, (text, factor) in values.items()
            }
        )
    return found


def _declare_nodes(ends: list[str], draft: Draft) -> None:
    """List the nodes by number if they all have one, or else as they first appear."""
    names = list(dict.fromkeys(ends))
    spellings: dict[str, str] = {}
    for name in names:
        other = spellings.setdefault(name.casefold(), name)
        if other != name:
            raise ScenarioError(
                f"has the nodes {brief(other)} and {brief(name)}, which differ only in letter "
                "case. "
                "Spell them alike if they are one node, or rename one."
            )
        if any(name.count(left) != name.count(right) for left, right in ("()", "[]", "{}")):
            raise ScenarioError(
                f"has an unmatched bracket in the node {brief(name)}. Write plain rows, not Python "
                "lists or dicts."
            )
        if "\n" in name:
            raise ScenarioError(
                f"has a line break in the node {brief(name)}. Look for an unclosed quote."
            )
    if all(name.isascii() and name.isdigit() and len(name) < 20 for name in names):
        names.sort(key=int)
    for name in names:
        draft.add_node(name, {})
