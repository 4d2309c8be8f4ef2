"""A table from a file that may be text or an .xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.file_access import is_zip, read_bytes, too_large
from slice_gym.formats.numbers import Typed
from slice_gym.formats.tables import (
    MOST_PREAMBLE_ROWS,
    Row,
    Table,
    parse_table,
    too_many,
    without_margin,
)
from slice_gym.formats.text import read_text
from slice_gym.formats.units import UNITS, unit_factor

# For each kind of table: the most bytes, the most rows, and the titles of its sheet.
_KINDS = {
    "links": (limits.TOPOLOGY_BYTES, limits.LINKS, ("links", "edges", "topology")),
    "nodes": (limits.TOPOLOGY_BYTES, limits.NODES, ("nodes", "sites")),
    "requests": (limits.TRACE_BYTES, limits.REQUESTS, ("requests", "trace")),
    "rates": (limits.TOPOLOGY_BYTES, limits.LINKS, ("rates",)),
    "traffic": (limits.TRACE_BYTES, limits.REQUESTS, ("traffic", "loads")),
    "outages": (limits.TRACE_BYTES, limits.OUTAGES, ("outages", "failures")),
}
_ROWS_IN_A_SHEET = 1 << 20
_UNCOMPUTED = re.compile(
    rb'<c (?![^>]{0,80}t="str")[^>]{0,80}><f>[^<]{0,999}</f>(<v ?/>|<v></v>)?</c>'
)


def read_tables(path: Path, notes: list[str], what: str, *optional: str) -> dict[str, Table]:
    """Read the table of `what`, such as links, and any `optional` ones that have a sheet."""
    most_bytes, most_rows, _ = _KINDS[what]
    if not is_zip(path):
        return {what: parse_table(read_text(path, most_bytes, notes), most_rows, what)}
    data = io.BytesIO(read_bytes(path, most_bytes))
    try:
        with warnings.catch_warnings(action="ignore"):  # on styles and extensions that it lacks
            sheets = _choose_sheets(_open_sheets(data, most_bytes), what, optional, notes)
            rows = {kind: list(_rows(sheet, kind)) for kind, sheet in sheets.items()}
    except ScenarioError:
        raise
    except Exception as error:  # a damaged workbook can raise anything
        raise ScenarioError(
            f"is a damaged spreadsheet ({type(error).__name__}). Save it again, as .xlsx or CSV."
        ) from None
    return {
        kind: Table(without_margin(sheet_rows, kind), None, ",")
        for kind, sheet_rows in rows.items()
    }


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
    return [sheet for sheet in sheets if next(_rows(sheet, "links"), None)]


def _choose_sheets(
    sheets: list[Any], what: str, optional: tuple[str, ...], notes: list[str]
) -> dict[str, Any]:
    chosen = {}
    for kind in (what, *optional):
        named = [sheet for sheet in sheets if sheet.title.strip().casefold() in _KINDS[kind][2]]
        if named or kind == what:
            if len(named or sheets) != 1:
                titles = ", ".join(brief(sheet.title) for sheet in sheets[:10]) or "none"
                raise ScenarioError(
                    f"has {len(sheets)} sheets with data ({titles}). Name the one to read {kind!r}."
                )
            (chosen[kind],) = named or sheets
    if others := ", ".join(brief(sheet.title) for sheet in sheets if sheet not in chosen.values()):
        notes.append(f"The {what} are from the sheet {brief(chosen[what].title)}, not {others}.")
    return chosen


def _rows(sheet: Any, what: str) -> Iterator[Row]:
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
            if count > _KINDS[what][1] + MOST_PREAMBLE_ROWS:
                raise too_many(_KINDS[what][1], what)
            yield Row(line, texts)


def _text(cell: Any) -> str:
    """Return a cell's text, which is `Typed` unless it was typed in as text."""
    value = cell.value
    if isinstance(value, datetime):
        return Typed(str(value).removesuffix(" 00:00:00"))
    if isinstance(value, timedelta):
        return Typed(f"{value.total_seconds()} s")
    if type(value) not in (int, float):
        return "" if value is None else str(value).strip()
    if "%" in cell.number_format:
        return Typed(f"{100 * value:f}%")
    shown = re.fullmatch(r'[#0,. \\]+" ?([^"]+)"', cell.number_format)
    unit = f" {shown[1]}" if shown and any(unit_factor(q, shown[1]) for q in UNITS) else ""
    return Typed(f"{int(value) if value == int(value) else value}{unit}")
