"""Link tables: one link a row, in CSV or plain text."""

from collections import Counter

from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.inputs.numbers import is_number, parse_number
from slice_gym.inputs.tables import Row, Table, column_key
from slice_gym.topologies.attributes import link_meaning, split_unit
from slice_gym.topologies.draft import Attributes, Draft
from slice_gym.topologies.link_columns import guess_ends, header_ends

_LINES_SEARCHED_FOR_HEADER = 10
_COLUMN_NAMES = ("id", "source", "target", "bandwidth", "delay", "length", "ignore")


def read_link_table(table: Table, columns: list[str] | None) -> Draft:
    """Read links under a header, under the user's `columns`, or with no names at all."""
    draft = Draft()
    header, preamble, rows = _find_header(table)
    announced = [int(cell) for row in preamble if _is_count(row) for cell in row.cells]
    names = _checked(columns) if columns else header
    ends = header_ends(names, []) if names else guess_ends(rows, announced)
    if ends is None:
        raise ScenarioError("columns lacks source or target. Name both.")
    if preamble:
        draft.notes.append(
            f"Lines {preamble[0].line} to {preamble[-1].line} were taken for a title or counts."
        )
    _note_unused(names, rows, ends, draft)
    for row in rows:
        if len(row.cells) <= max(ends) or not all(row.cells[end] for end in ends):
            raise ScenarioError(
                f"line {row.line} ({brief(' '.join(row.cells))}) lacks a source or a target. "
                "Give both, or start the line with #."
            )
    _declare_nodes([row.cells[end] for row in rows for end in ends], draft)
    for row, attributes in zip(rows, _attributes(table, names, rows), strict=True):
        draft.add_link(row.cells[ends[0]], row.cells[ends[1]], attributes)
    pairs = Counter((source, target) for source, target, _ in draft.links)
    draft.is_directed = len(pairs) > 2 and all(
        pairs[b, a] == count for (a, b), count in list(pairs.items())
    )
    if len(announced) == 2 and len(rows) not in (*announced, 2 * announced[1]):
        raise ScenarioError(
            f"announces {announced[0]} nodes and {announced[1]} links, but lists {len(rows)} "
            "links. "
            "Check that the file is whole, or correct the counts."
        )
    return draft


def _find_header(table: Table) -> tuple[list[str], list[Row], list[Row]]:
    """Return the column names if there are any, the rows above the table, and its links."""
    rows = table.rows
    for index, row in enumerate(rows[:_LINES_SEARCHED_FOR_HEADER]):
        if header_ends(row.cells, rows[index + 1 :]):
            body = [other for other in rows[index + 1 :] if other.cells != row.cells]
            if index == 0 or row.cells != rows[0].cells:
                return row.cells, rows[:index], body
        if _is_link(rows, index):
            break
    start = 0
    while start < min(len(rows) - 1, _LINES_SEARCHED_FOR_HEADER) and not _is_link(rows, start):
        start += 1
    comment = table.comment.cells if table.comment else []
    is_header = len(comment) == len(rows[start].cells) and header_ends(comment, rows)
    return comment if is_header else [], rows[:start], rows[start:]


def _is_link(rows: list[Row], index: int) -> bool:
    """Tell a row of the table from a title or a count line above it."""
    cells, below = rows[index].cells, rows[index + 1 :]
    if len(cells) < 2 or not below:
        return len(cells) >= 2
    if _is_count(rows[index]) and int(cells[1]) == len(below):
        nodes = {cell for row in below for cell in row.cells[:2]}
        if len(nodes) == int(cells[0]) or len(below[0].cells) > 2:
            return False
    if any(header_ends(row.cells, below[1:]) for row in below[:3]) and not any(
        map(is_number, cells[2:])
    ):
        return False
    usual_width = Counter(len(row.cells) for row in below).most_common(1)[0][0]
    if len(cells) == usual_width:
        return True
    return not _is_count(rows[index]) and any(set(cells[:2]) & set(row.cells[:2]) for row in below)


def _is_count(row: Row) -> bool:
    return len(row.cells) <= 2 and all(
        cell.isascii() and cell.isdigit() and len(cell) < 10 for cell in row.cells
    )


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
        if names and len(row.cells) > len(names):
            raise ScenarioError(
                f"line {row.line} has {len(row.cells)} cells under {len(names)} column names. "
                "Put quotes around a name or a decimal comma that holds the delimiter."
            )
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
        if "\n" in name:
            raise ScenarioError(
                f"has a line break in the node {brief(name)}. Look for an unclosed quote."
            )
    if all(name.isascii() and name.isdigit() and len(name) < 20 for name in names):
        names.sort(key=int)
    for name in names:
        draft.add_node(name, {})
