"""Rows of cells, from CSV or whitespace-separated text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from slice_gym.errors import ScenarioError
from slice_gym.formats.numbers import decimal_mark

_SAMPLE_LINES = 200
MOST_PREAMBLE_ROWS = 10
_WORD = re.compile(r'"([^"]*)"|(\S+)')
# A cell such as # or a spreadsheet's #DIV/0! starts a row, not a comment.
_COMMENT = re.compile(r"^[ \t]*[#%](?![,;\t]|N/A|[A-Z/0]+[!?])(.*)", re.M)
_TRAILING_COMMENT = re.compile(r' # [^"\n]*$', re.M)
_ARROW = re.compile(r" (--|->|<->) ")
_FILLED_LINE = re.compile(r"^[ \t,;|]*[^\s,;|#%]", re.M)
_ROW_WITH_NUMBER = re.compile(r"(.{0,200}[,;|\t])? ?[\d.]+(?![^\s,;|])")


class Row(NamedTuple):
    """A line's number, and its trimmed cells without the empty ones at the end."""

    line: int
    cells: list[str]


@dataclass(frozen=True)
class Table:
    """A file's non-empty rows. `comment` is the last comment above them, split like a row."""

    rows: list[Row]
    comment: Row | None
    delimiter: str

    def decimal_mark(self, cells: list[str]) -> str | None:
        """Return the decimal mark of some numeric cells, or None if it cannot be told."""
        has_comma = any("," in cell for cell in cells)
        if not has_comma and self.delimiter not in ";\t":
            return "."
        return decimal_mark(cells, None)


def parse_table(text: str, most_rows: int, what: str) -> Table:
    """Split text into rows, having found its delimiter."""
    if text.count("\n") > most_rows:
        _check_length(text, most_rows, what)
    if declared := re.match(r'\s*"?sep=(.)"?[ ,;]*\n', text, re.I):
        delimiter, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        delimiter = _find_delimiter(text)
    comment = None
    # Comments are blanked first, as their quotes need not be balanced.
    for match in _COMMENT.finditer(text, 0, _first_data_offset(text)):
        comment = Row(
            text.count("\n", 0, match.start()) + 1,
            next(iter(_split(match[1].replace('"', ""), delimiter)), Row(0, [])).cells,
        )
    if "#" in text or "%" in text:
        text = _TRAILING_COMMENT.sub("", _COMMENT.sub("", text))
    rows = _split(text, delimiter)
    if not rows:
        raise ScenarioError(f"has no {what}. Add a row for each.")
    margin = min(
        next(i for i, cell in enumerate(row.cells) if cell) for row in rows[:_SAMPLE_LINES]
    )
    if margin and not any(any(row.cells[:margin]) for row in rows):
        rows = [Row(row.line, row.cells[margin:]) for row in rows]
    return Table(rows, comment, delimiter)


@lru_cache(maxsize=1024)
def column_key(name: str) -> str:
    """Reduce a column's name to lower-case words."""
    # Only letter case tells MB/s from Mb/s, or starts the unit in bandwidthMbps.
    name = re.sub(r"([kKMGT])B(/s|ps)", r" \1byte s", name)
    name = re.sub(r"(?<=[a-z])([KMGT]b(ps|it)|Km$|Ms$)", r" \1", name)
    return " ".join(re.findall(r"[^\W_]+", name.casefold()))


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


def _check_length(text: str, most_rows: int, what: str) -> None:
    """Count the rows without splitting them, leaving out a title and a header."""
    first_lines = islice(_FILLED_LINE.finditer(text), MOST_PREAMBLE_ROWS)
    preamble = sum(not _ROW_WITH_NUMBER.match(text, line.start()) for line in first_lines)
    if next(islice(_FILLED_LINE.finditer(text), most_rows + preamble, None), None):
        raise ScenarioError(f"has more than the limit of {most_rows:,} {what}. Use fewer.")


def _first_data_offset(text: str) -> int:
    match = _FILLED_LINE.search(text)
    return match.start() if match else 0


def _find_delimiter(text: str) -> str:
    lines = [
        line for line in text[:1_000_000].split("\n") if line.strip() and not _COMMENT.match(line)
    ]
    sample = [re.sub(r'"[^"]*"', "x", line[:5_000]) for line in lines[:_SAMPLE_LINES]]
    # Count lines, which hold one number, say nothing of the delimiter.
    sample = [line for line in sample if not line.strip().isdigit()]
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
