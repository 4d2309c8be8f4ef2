"""A table from a file that may be text or an .xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from datetime import timedelta
from pathlib import Path
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.opening import is_zip, read_bytes, too_large
from slice_gym.formats.tables import MOST_PREAMBLE_ROWS, Row, Table, parse_table, without_margin
from slice_gym.formats.text import read_text
from slice_gym.formats.units import UNITS, unit_factor

_SHEET_NAMES = {
    "links": ("links", "edges", "topology"),
    "nodes": ("nodes", "sites"),
    "requests": ("requests", "trace"),
    "rates": ("rates",),
}
_ROWS_IN_A_SHEET = 1 << 20
_UNCOMPUTED = re.compile(
    rb'<c (?![^>]{0,80}t="str")[^>]{0,80}><f>[^<]{0,999}</f>(<v ?/>|<v></v>)?</c>'
)


def read_table(path: Path, most_bytes: int, most_rows: int, what: str, notes: list[str]) -> Table:
    """Read the rows of `what`: links, nodes, requests or rates."""
    if not is_zip(path):
        return parse_table(read_text(path, most_bytes, notes), most_rows, what)
    data = io.BytesIO(read_bytes(path, most_bytes))
    try:
        with warnings.catch_warnings(action="ignore"):  # on styles and extensions that it lacks
            sheet = _choose_sheet(_open_sheets(data, most_bytes), what, notes)
            rows = list(_rows(sheet, most_rows, what))
    except ScenarioError:
        raise
    except Exception as error:  # a damaged workbook can raise anything
        raise ScenarioError(
            f"is a damaged spreadsheet ({type(error).__name__}). Save it again, as .xlsx or CSV."
        ) from None
    return Table(without_margin(rows, what), None, ",")


def has_sheet(path: Path, what: str) -> bool:
    """Say whether a workbook that `read_table` has accepted has a sheet for `what` too."""
    with warnings.catch_warnings(action="ignore"):
        data = io.BytesIO(read_bytes(path, limits.TOPOLOGY_BYTES))
        sheets = _open_sheets(data, limits.TOPOLOGY_BYTES)
    return any(sheet.title.strip().casefold() in _SHEET_NAMES[what] for sheet in sheets)


def _open_sheets(data: io.BytesIO, most_bytes: int) -> list[Any]:
    from openpyxl import load_workbook

    archive = zipfile.ZipFile(data)
    members = archive.infolist()
    if not any(member.filename == "xl/workbook.xml" for member in members):
        raise ScenarioError(
            "is a zip archive, or a spreadsheet other than .xlsx. Unpack it, or save it as CSV."
        )
    if sum(member.file_size for member in members) > most_bytes:  # zipfile reads no further
        raise too_large(most_bytes)
    if any(_UNCOMPUTED.search(archive.read(m)) for m in members if "worksheets/" in m.filename):
        raise ScenarioError(
            "has formulas whose values were never computed. Open it in a spreadsheet, and save it."
        )
    sheets: list[Any] = load_workbook(data, read_only=True, data_only=True).worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # the stated size may be false, or huge
    return [sheet for sheet in sheets if next(_rows(sheet, 1, "rows"), None)]


def _choose_sheet(sheets: Sequence[Any], what: str, notes: list[str]) -> Any:
    named = [sheet for sheet in sheets if sheet.title.strip().casefold() in _SHEET_NAMES[what]]
    if len(named or sheets) != 1:
        titles = ", ".join(brief(sheet.title) for sheet in sheets[:10]) or "none"
        raise ScenarioError(
            f"has {len(sheets)} sheets with data ({titles}). Name the one to read {what!r}."
        )
    (chosen,) = named or sheets
    if others := [brief(sheet.title) for sheet in sheets if sheet is not chosen]:
        notes.append(
            f"The {what} are from the sheet {brief(chosen.title)}, not {', '.join(others)}."
        )
    return chosen


def _rows(sheet: Any, most_rows: int, what: str) -> Iterator[Row]:
    count = cell_count = 0
    for line, cells in enumerate(sheet.iter_rows(), 1):
        cell_count += len(cells)
        if line > _ROWS_IN_A_SHEET or cell_count > limits.SHEET_CELLS:
            raise ScenarioError(
                f"spans more than the limit of {limits.SHEET_CELLS:,} cells. Save it as CSV."
            )
        texts = [_text(cell) for cell in cells]
        while texts and not texts[-1]:
            texts.pop()
        if texts and not texts[0].startswith("# "):
            count += 1
            if count > most_rows + MOST_PREAMBLE_ROWS:
                raise ScenarioError(f"has more than the limit of {most_rows:,} {what}. Use fewer.")
            yield Row(line, texts)


def _text(cell: Any) -> str:
    """Write a cell as a CSV file would hold it."""
    value = cell.value
    if isinstance(value, timedelta):
        return f"{value.total_seconds():f} s"
    if isinstance(value, int | float) and "%" in cell.number_format:
        return f"{100 * value:f}%"
    if type(value) not in (int, float):
        return "" if value is None else str(value).strip()
    # The 0 keeps 1.234 from looking like thousands.
    text = str(int(value)) if value == int(value) else repr(value) + "0" * ("e" not in repr(value))
    shown = re.fullmatch(r'[#0,. \\]+" ?([^"]+)"', cell.number_format)
    return f"{text} {shown[1]}" if shown and any(unit_factor(q, shown[1]) for q in UNITS) else text
