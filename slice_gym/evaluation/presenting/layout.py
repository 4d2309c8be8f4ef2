"""Laying a report's columns out, so that they fit a terminal or a paper's column."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from textwrap import wrap

from slice_gym.evaluation.presenting.columns import Column, all_columns, chosen, with_directions
from slice_gym.evaluation.presenting.names import (
    Settings,
    common_scenario,
    group_labels,
    policy_label,
)
from slice_gym.evaluation.presenting.tables import Cell, Table
from slice_gym.evaluation.presenting.text_widths import UNLIMITED, Medium, paper, terminal
from slice_gym.evaluation.summary import Summary
from slice_gym.quoting import for_latex, for_markdown, printable

Names = Sequence[str] | str | None
Best = Mapping[str, str | None] | None
_ROWS_ON_A_PAGE = 40
_SHARE_FOR_LABELS = 0.4
_NARROW_HEADER_POINTS = 54


class Layout:
    """A report's table: a row for each summary, or with one column, a grid of that column."""

    def __init__(
        self, summaries: Sequence[Summary], settings: Settings, names: Names, best: Best
    ) -> None:
        self._summaries, self._settings, self._is_default = summaries, settings, names is None
        self._policies = [policy_label(summary, settings) for summary in summaries]
        self._groups = group_labels(summaries, settings)
        columns = with_directions(all_columns(summaries, settings), best or {})
        self._constant: list[Column] = []
        if names is not None:
            self._columns = [replace(column, rank=0) for column in chosen(columns, names)]
            return
        usual = [column for column in columns if column.rank is not None and any(column.texts())]
        self._constant = [
            column
            for column in usual
            # A failure must not vanish into a note, however even it is.
            if column.name not in ("acceptance", "status")
            and len(set(column.texts())) == 1 < len(summaries)
        ]
        dropped = {name for c in self._constant for name in (c.name, f"{c.name} difference")}
        self._columns = [column for column in usual if column.name not in dropped]

    def markdown(self) -> str:
        """Return one table, however wide."""
        if self._is_grid:
            table = self._grids(self._columns[0], UNLIMITED)[0]
        else:
            labels = {
                name: values
                for name in ("scenario", "order")
                if len(set(values := [getattr(s, name) for s in self._summaries])) > 1
            } | {"policy": self._policies}
            cells = (column.cells(self._summaries) for column in self._columns)
            rows: list[Sequence[Cell | str]] = list(zip(*labels.values(), *cells, strict=True))
            table = Table([*labels, *(c.header for c in self._columns)], rows, len(labels))
        caption = " ".join(self._notes([]))
        return table.markdown() + (f"\n{for_markdown(caption)}\n" if caption else "")

    def text(self, width: int, bold: Callable[[str], str] = str) -> str:
        """Return lines of at most `width` characters."""
        tables, left_out = self._fitted(terminal(width))
        caption = wrap(printable(" ".join(self._notes(left_out))), width)
        return "\n".join([*(table.text(bold) for table in tables), *caption])

    def latex(self, width: float) -> str:
        """Return `tabular`s of at most `width` points, with the notes as comments."""
        # Narrower headers are worth their second line if they save a block.
        media = paper(width), replace(paper(width), header=_NARROW_HEADER_POINTS)
        tables, left_out = min(map(self._fitted, media), key=lambda fitted: len(fitted[0]))
        if self._is_default and _height(tables) > _ROWS_ON_A_PAGE and any(self._groups):
            tables, left_out = self._grids_on_a_page(paper(width))
        comments = "".join(f"% {for_latex(note)}\n" for note in self._notes(left_out))
        return "\\par\\smallskip\\noindent\n".join(table.latex() for table in tables) + comments

    def _grids_on_a_page(self, medium: Medium) -> tuple[list[Table], list[Column]]:
        """Return a grid for each main column while there is room, with differences last."""
        tables: list[Table] = []
        left_out = [column for column in self._columns if column.rank]
        for column in sorted((c for c in self._columns if not c.rank), key=lambda c: c.sign):
            grids = self._grids(column, medium)
            if tables and _height([*tables, *grids]) > _ROWS_ON_A_PAGE:
                left_out.append(column)
            else:
                tables += grids
        return tables, left_out

    @property
    def _is_grid(self) -> bool:
        return not self._is_default and len(self._columns) == 1 and any(self._groups)

    def _fitted(self, medium: Medium) -> tuple[list[Table], list[Column]]:
        """Return the tables, and the optional columns for which there was no room."""
        if self._is_grid:
            return self._grids(self._columns[0], medium), []
        labels = _labels("policy", self._policies, medium)
        cells = [self._cells(column, medium) for column in self._columns]
        shown = [index for index, column in enumerate(self._columns) if not column.rank]
        optional = sorted((c.rank, index) for index, c in enumerate(self._columns) if c.rank)

        def blocks_of(indices: list[int]) -> list[list[tuple[Cell, ...]]]:
            units: list[list[list[Cell]]] = []
            for index in sorted(indices):  # a difference stays beside its value
                if not (units and self._columns[index].sign):
                    units.append([])
                units[-1].append(cells[index])
            return _blocks(labels, units, medium)

        blocks = blocks_of(shown)
        for _, candidate in optional:
            more = blocks_of([*shown, candidate])
            if len(more) == len(blocks):
                shown, blocks = [*shown, candidate], more
        tables = [Table(rows[0], list(self._with_headings(rows[1:], medium))) for rows in blocks]
        return tables, [column for i, column in enumerate(self._columns) if i not in shown]

    def _cells(self, column: Column, medium: Medium) -> list[Cell]:
        """Return a column's header and values. Only words are broken into lines."""
        cells = column.cells(self._summaries)
        if any(isinstance(value, str) for value in column.values):
            cells = [medium.wrapped(text, 1.6 * medium.header) for text in column.texts()]
        return [_header(column.header, cells, medium), *cells]

    def _with_headings(
        self, rows: Sequence[Sequence[Cell]], medium: Medium
    ) -> Iterator[list[Cell]]:
        for index, row in enumerate(rows):
            group = self._groups[index]
            if group and (not index or group != self._groups[index - 1]):
                yield [medium.wrapped(group, 0.9 * medium.width)]  # italics may be wider
            yield list(row)

    def _grids(self, column: Column, medium: Medium) -> list[Table]:
        places = zip(self._groups, self._policies, strict=True)
        cells = dict(zip(places, self._cells(column, medium)[1:], strict=True))
        policies, columns = list(dict.fromkeys(self._policies)), []
        for group in dict.fromkeys(self._groups):
            own = [cells.get((group, policy), Cell([""])) for policy in policies]
            columns.append([[_header(group, own, medium), *own]])
        blocks = _blocks(_labels(column.header, policies, medium), columns, medium)
        return [Table(rows[0], rows[1:]) for rows in blocks]

    def _notes(self, left_out: Sequence[Column]) -> Iterator[str]:
        """Say what the table does not: what is the same throughout, and what ± means."""
        summaries, settings = self._summaries, self._settings
        if scenario := common_scenario(summaries, settings):
            yield f"Scenario: {scenario}."
        if len({summary.order for summary in summaries}) == 1 and summaries[0].order != "flexible":
            yield f"Order: {summaries[0].order}."
        if len(settings["seeds"]) > 1:
            yield f"Means over {len(settings['seeds'])} seeds; ± marks a 95% interval."
        if any("pool" in each for each in settings["scenarios"]):
            yield "A pool's interval covers both its scenarios and the seeds."
        if settings.get("warm_up"):
            yield f"The first {settings['warm_up']:,} requests are not counted."
        if self._constant:
            same = ", ".join(f"{column.header} {column.texts()[0]}" for column in self._constant)
            yield f"In every row: {same}."
        if any(column.name == "gap" for column in self._columns) and not settings["bound"]:
            yield "The gap is empty, since the bound was not asked for."
        if left_out:
            yield f"No room for these columns: {', '.join(column.name for column in left_out)}."


def _height(tables: Sequence[Table]) -> int:
    return sum(len(table.rows) + 2 for table in tables)


def _labels(header: str, names: Sequence[str], medium: Medium) -> list[Cell]:
    return [medium.wrapped(text, _SHARE_FOR_LABELS * medium.width) for text in (header, *names)]


def _header(text: str, cells: Sequence[Cell], medium: Medium) -> Cell:
    most = max([medium.header, *map(medium.width_of, cells)])
    parts = [text] if medium.measure(text) <= most else re.split(" (?=vs )", text, maxsplit=1)
    return Cell([line for part in parts for line in medium.wrapped(part, most).lines])


def _blocks(
    labels: list[Cell], units: Sequence[list[list[Cell]]], medium: Medium
) -> list[list[tuple[Cell, ...]]]:
    """Return the rows of each block. Columns that do not fit go on in a new one, below.

    The columns of a unit stay together, if any block can hold them.
    """

    def fits(columns: list[list[Cell]]) -> bool:
        widths = [max(map(medium.width_of, column)) for column in (labels, *columns)]
        return sum(widths) + medium.gap * len(columns) <= medium.width

    blocks: list[list[list[Cell]]] = []
    for unit in units:
        for part in [unit] if fits(unit) else [[column] for column in unit]:
            if blocks and fits(blocks[-1] + part):
                blocks[-1] = blocks[-1] + part
            else:
                blocks.append(part)
    return [list(zip(labels, *block, strict=True)) for block in blocks]
