"""Rows of cells, from CSV or whitespace-separated text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest
from typing import NamedTuple

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import Typed, is_number, proven_mark
from slice_gym.formats.units import UNITS, column_key, split_value

_SAMPLE_LINES = 200
MOST_PREAMBLE_ROWS = 10
# networkx ends a line with a dict, which is one cell. So is a date with its time.
_WORD = re.compile(r'"([^"]*)"|(\{[^{}]{0,999}\}$|[\d./-]{8,10} \d\d?:\d\d\S*|\S+)')
# A cell such as # or a spreadsheet's #DIV/0! starts a row, not a comment.
_COMMENT = re.compile(r"^[ \t]*[#%](?![,;\t]|N/A|[A-Z/0]+[!?])(.*)", re.M)
_TRAILING_COMMENT = re.compile(r' # [^"\n]*$', re.M)
_SEMICOLON_COMMENTS = re.compile(r"(;.*\n\s*+)++")  # as in the Standard Workload Format
_ARROW = re.compile(r" (--|->|<->) ")
_FILLED_LINE = re.compile(r"^[ \t,;|]*[^\s,;|#%]", re.M)


class Row(NamedTuple):
    """A line's number, and its trimmed cells without the empty ones at the end."""

    line: int
    cells: list[str]


class Cell(str):
    """A cell's text, with its line and its table's decimal mark, for reading it as a number."""

    __slots__ = ("line", "mark")
    line: int
    mark: str | None

    @classmethod
    def of(cls, text: str, line: int, mark: str | None) -> "Cell":
        """Make one."""
        cell = cls(text)
        cell.line, cell.mark = line, "." if isinstance(text, Typed) else mark
        return cell


@dataclass(frozen=True)
class Table:
    """A file's non-empty rows. `comment` is the last comment above them, split like a row.

    `remarks` is the text of the first comments. `notes` name any that look like rows.
    """

    rows: list[Row]
    comment: Row | None
    delimiter: str
    remarks: str = ""
    notes: Sequence[str] = ()

    def unit_notes(self, units: str, example: str) -> list[str]:
        """Name any of the `units` that a comment mentions, since none is applied."""
        unit = re.search(rf"\b({units})\b", self.remarks)
        return (
            [f"A comment names {unit[0]}, which was not applied. Write `{example}`."]
            if unit
            else []
        )

    def decimal_mark(self, cells: Iterable[str]) -> str | None:
        """Return the decimal mark of the numbers among some cells, or None if it cannot be told."""
        texts = {cell for cell in cells if not isinstance(cell, Typed)}

        def numbers(mark: str) -> list[str]:
            parts = ((split_value(text) or (text,))[0] for text in texts if mark in text)
            return list(filter(is_number, parts))

        if self.delimiter not in ";\t" and not numbers(","):
            return "."
        marks = set(map(proven_mark, numbers(",") + numbers("."))) - {None}
        return marks.pop() if len(marks) == 1 else None


def parse_table(text: str, most_rows: int, what: str, delimiter: str = "") -> Table:
    """Split text into rows, having found its delimiter unless one is given."""
    most = most_rows + MOST_PREAMBLE_ROWS  # the exact count is checked once the header is known
    if text.count("\n") > most and next(islice(_FILLED_LINE.finditer(text), most, None), None):
        raise too_many(most_rows, what)
    if (head := _SEMICOLON_COMMENTS.match(text)) and re.fullmatch(r"\d[^;]*", text[head.end() :]):
        text = re.sub("^;", "# ", text, flags=re.M)
    if declared := re.match(r'\s*"?sep=(.)"?[ ,;]*\n', text, re.I):
        delimiter, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        delimiter = delimiter or _find_delimiter(text)
    first_row = _FILLED_LINE.search(text)
    start, comment, skipped, notes = first_row.start() if first_row else 0, None, [], []
    remarks = " ".join(_COMMENT.findall(text, 0, 10_000))
    if "#" in text or "%" in text:
        for match in _COMMENT.finditer(text):
            if match.start() < start:  # its quotes need not be balanced
                split = _split(match[1].replace('"', ""), delimiter)
                comment = Row(0, split[0].cells if split else [])
            elif match[1][:1].isdigit() and delimiter in match[1]:  # a row whose id is #2
                skipped.append(match[0])
        text = _TRAILING_COMMENT.sub("", _COMMENT.sub("", text))
    if skipped:
        notes.append(
            f"These lines were skipped as comments: {some_of(skipped)}. Remove the # from any rows."
        )
    return Table(without_margin(_split(text, delimiter), what), comment, delimiter, remarks, notes)


def without_margin(rows: list[Row], what: str) -> list[Row]:
    """Drop the empty columns to the left of a table, and refuse one with no rows."""
    if not rows:
        raise ScenarioError(f"has no {what}. Add a row for each.")
    margin = min(
        next(i for i, cell in enumerate(row.cells) if cell) for row in rows[:_SAMPLE_LINES]
    )
    if margin and not any(any(row.cells[:margin]) for row in rows):
        rows = [Row(row.line, row.cells[margin:]) for row in rows]
    return rows


def with_units_row(names: list[str], rows: list[Row]) -> tuple[list[str], list[Row]]:
    """Join a row of units, if one stands right under the header, to the columns' names."""
    cells = [cell.strip("#()[]-") for cell in rows[0].cells] if rows else []
    units = [column_key(cell) for cell in cells if cell]
    is_known = all(any(unit in table for table in UNITS.values()) for unit in units)
    # One-letter units are also the names of nodes.
    is_marked = not all(cells) or any(len(unit) > 1 for unit in units)
    if not (units and is_known and is_marked) or len(cells) > len(names):
        return names, rows
    pairs = zip_longest(names, cells)
    joined = [f"{n} ({unit})" if unit and not n.endswith(f"({unit})") else n for n, unit in pairs]
    return joined, rows[1:]


def rows_under(rows: list[Row], header: int) -> list[Row]:
    """Return the rows under a header, without its repeats."""
    names = rows[header].cells
    return [row for row in rows[header + 1 :] if row.cells != names]


def check_widths(rows: list[Row], names: Sequence[str]) -> None:
    """Refuse a row with more cells than there are column names."""
    for row in rows:
        if len(row.cells) > len(names):
            raise ScenarioError(
                f"line {row.line} has {len(row.cells)} cells under {len(names)} column names. "
                "Put quotes around a name or a decimal comma that holds the delimiter."
            )


def some_of(names: Sequence[str]) -> str:
    """List names for a note."""
    return ", ".join(map(brief, names[:20])) + ", …" * (len(names) > 20)


def too_many(most: int, what: str) -> ScenarioError:
    """Return the error for a file with more rows than its limit."""
    return ScenarioError(f"has more than the limit of {most:,} {what}. Use fewer.")


def _find_delimiter(text: str) -> str:
    lines = [
        line for line in text[:1_000_000].split("\n") if line.strip() and not _COMMENT.match(line)
    ]
    sample = [re.sub(r'"[^"]*"', "x", line[:5_000]) for line in lines[:_SAMPLE_LINES]]
    # Count lines, which hold one number, say nothing of the delimiter.
    sample = [line for line in sample if not line.strip().isdigit()]
    for delimiter in ";,":  # a tab after each one only pads
        if sample and all(f"{delimiter}\t" in line for line in sample):
            bare = [re.sub(f"{delimiter}\t+", delimiter, line) for line in sample]
            sample = sample if any("\t" in line for line in bare) else bare
    for delimiter in "\t;|,":
        having = [line for line in sample if delimiter in line.strip(" ")]
        if having and 2 * len(having) >= len(sample) and not _is_spaced(having, delimiter):
            return delimiter
    return " "


def _is_spaced(lines: list[str], delimiter: str) -> bool:
    """Say whether spaces separate the cells after all: commas are decimal, or tabs only pad."""
    if delimiter == ",":
        is_decimal = re.compile(r"\S+(\s+(\d+,\d+|[^\s,]+))+")
        return all(
            is_decimal.fullmatch(line.strip()) and "," not in line.split()[0] for line in lines
        )
    if delimiter == "\t":
        widths = Counter(len(line.split()) for line in lines)
        pads = any("\t\t" in line or re.search(r"\d +\d+(\s|$)", line) for line in lines)
        return pads and len(widths) == 1
    return False


def _split(text: str, delimiter: str) -> list[Row]:
    if delimiter == " ":
        return [
            Row(number, [quoted or bare for quoted, bare in _WORD.findall(_ARROW.sub(" ", line))])
            for number, line in enumerate(text.split("\n"), 1)
            if line.replace('"', "").strip()
        ]
    rows = []
    try:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(reader.line_num, cells))
    except (csv.Error, ValueError) as error:
        raise ScenarioError(f"is not a valid table: {error}. Look for an unclosed quote.") from None
    return rows
