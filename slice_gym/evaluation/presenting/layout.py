"""Laying a report's columns out, so that they fit a terminal or a paper's column."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from slice_gym.evaluation.builtin_metrics import SCORES
from slice_gym.evaluation.presenting.best import bold_rows
from slice_gym.evaluation.presenting.caption import caption, random_scenarios
from slice_gym.evaluation.presenting.columns import Column, all_columns, chosen, with_directions
from slice_gym.evaluation.presenting.named_columns import named_columns
from slice_gym.evaluation.presenting.names import (
    Labels,
    Settings,
    group_labels,
)
from slice_gym.evaluation.presenting.tables import Cell, Table
from slice_gym.evaluation.presenting.text_widths import UNLIMITED, Medium, paper, terminal
from slice_gym.evaluation.samples import samples_of
from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tasks import Row
from slice_gym.pictures.line_breaks import lines_of
from slice_gym.quoting import for_latex, for_markdown

Names = Sequence[str] | str | None
Best = Mapping[str, str | None] | None
_ROWS_ON_A_PAGE = 40
_SHARE_FOR_LABELS = 0.4
_NARROW_HEADER_POINTS = 54


class ReportTable:
    """A report's table: a row for each summary, or with one column, a grid of that column."""

    def __init__(
        self,
        summaries: Sequence[Summary],
        settings: Settings,
        episodes: Sequence[Row],
        names: Names,
        best: Best,
        labels: Labels,
    ) -> None:
        self._summaries, self._settings, self._is_default = summaries, settings, names is None
        self._labels, self._policies = labels, [labels.of_policy(s, settings) for s in summaries]
        self._groups = group_labels(summaries, settings, labels)
        self._caption = list(caption(summaries, settings, labels))
        self._notes: list[str] = [f"Note: {note}" for note in settings.get("notes", ())]
        columns = all_columns(summaries, settings, labels, is_compact=self._is_default)
        samples = samples_of(episodes, settings["scenarios"], random_scenarios(summaries, settings))
        names = None if names is None else [names] if isinstance(names, str) else list(names)
        asked = [*(names or ()), *(best if isinstance(best, Mapping) else ())]
        columns += named_columns(asked, summaries, samples, settings, labels)
        self._columns, self._constant = self._choose(with_directions(columns, best or {}), names)
        self._bold = {id(column): bold_rows(column, summaries, samples) for column in self._columns}

    def _choose(self, columns: list[Column], names: Names) -> tuple[list[Column], list[Column]]:
        """Return the columns to show, and those that move to the caption as they never vary."""
        if names is not None:
            return [replace(column, rank=0) for column in chosen(columns, names)], []
        usual = [column for column in columns if column.rank is not None and any(column.texts())]
        constant = [
            column
            for column in usual
            # A failure must not vanish into the caption, however even it is.
            if column.name not in (*SCORES, "status")
            and len(set(column.texts())) == 1 < len(self._summaries)
        ]
        dropped = {name for c in constant for name in (c.name, f"{c.name} difference")}
        return [column for column in usual if column.name not in dropped], constant

    def markdown(self) -> str:
        """Return one table, however wide."""
        if self._is_grid:
            table = self._grids(self._columns[0], UNLIMITED)[0]
        else:
            of_scenario = partial(self._labels.of_scenario, settings=self._settings)
            labels = {
                name: list(map(shown, values))
                for name, shown in (("scenario", of_scenario), ("order", self._labels.shown))
                if len(set(values := [getattr(s, name) for s in self._summaries])) > 1
            } | {"policy": self._policies}
            cells = (column.cells(self._bold[id(column)]) for column in self._columns)
            rows: list[Sequence[Cell | str]] = list(zip(*labels.values(), *cells, strict=True))
            table = Table([*labels, *(c.header for c in self._columns)], rows, len(labels))
        paragraphs = filter(None, [" ".join(self._sentences([], has_bold=True)), *self._notes])
        return table.markdown() + "".join(f"\n{for_markdown(text)}\n" for text in paragraphs)

    def text(self, width: int, bold: Callable[[str], str] | None = None) -> str:
        """Return lines of at most `width` characters. `bold` marks a text up for the terminal."""
        medium = terminal(width)
        tables, left_out = self._fitted(medium, self._columns)
        paragraphs = filter(None, [" ".join(self._sentences(left_out, bool(bold))), *self._notes])
        below = (line for text in paragraphs for line in lines_of(text, width, medium.measure))
        return "\n".join([*(table.text(bold or str) for table in tables), *below])

    def latex(self, width: float) -> str:
        """Return `tabular`s of at most `width` points, the notes, and the caption as comments."""
        tables, left_out = self._on_paper(width, self._columns)
        if self._is_default and _height(tables) > _ROWS_ON_A_PAGE and any(self._groups):
            tables, left_out = self._on_a_page(width)
        comments = "".join(f"% {for_latex(text)}\n" for text in self._sentences(left_out, True))
        notes = (
            f"\\parbox{{{width:g}pt}}{{\\footnotesize\\raggedright {for_latex(note)}}}\n"
            for note in self._notes
        )
        return (
            "\\par\\smallskip\\noindent\n".join([*(t.latex() for t in tables), *notes]) + comments
        )

    def _on_paper(self, width: float, columns: list[Column]) -> tuple[list[Table], list[Column]]:
        # Narrower headers are worth their second line if they save a block.
        media = paper(width), replace(paper(width), header=_NARROW_HEADER_POINTS)
        return min((self._fitted(m, columns) for m in media), key=lambda fitted: len(fitted[0]))

    def _on_a_page(self, width: float) -> tuple[list[Table], list[Column]]:
        """Drop the least needed columns until the rest fit a page, as rows or as a grid each."""
        by_need = sorted((column for column in self._columns if not column.rank), key=_need)
        for count in range(len(by_need), 0, -1):
            kept = [column for column in self._columns if column in by_need[:count]]
            grids = [table for column in kept for table in self._grids(column, paper(width))]
            tables = min(self._on_paper(width, kept)[0], grids, key=_height)
            if _height(tables) <= _ROWS_ON_A_PAGE:
                break
        return tables, [column for column in self._columns if column not in kept]

    @property
    def _is_grid(self) -> bool:
        return not self._is_default and len(self._columns) == 1 and any(self._groups)

    def _fitted(self, medium: Medium, columns: list[Column]) -> tuple[list[Table], list[Column]]:
        """Return the tables, and the optional columns for which there was no room."""
        if self._is_grid:
            return self._grids(columns[0], medium), []
        labels = _labels("policy", self._policies, medium)
        cells = [self._cells(column, medium) for column in columns]
        shown = [index for index, column in enumerate(columns) if not column.rank]
        optional = sorted((c.rank, index) for index, c in enumerate(columns) if c.rank)

        def blocks_of(indices: list[int]) -> list[list[tuple[Cell, ...]]]:
            units: list[list[list[Cell]]] = []
            for index in sorted(indices):  # a difference stays beside its value
                if not (units and columns[index].sign):
                    units.append([])
                units[-1].append(cells[index])
            return _blocks(labels, units, medium)

        blocks = blocks_of(shown)
        for _, candidate in optional:
            more = blocks_of([*shown, candidate])
            if len(more) == len(blocks):
                shown, blocks = [*shown, candidate], more
        tables = [Table(rows[0], list(self._with_headings(rows[1:], medium))) for rows in blocks]
        return tables, [column for i, column in enumerate(columns) if i not in shown]

    def _cells(self, column: Column, medium: Medium) -> list[Cell]:
        """Return a column's header and values. Only words are broken into lines."""
        cells = column.cells(self._bold[id(column)])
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
        # Not by the texts that are shown, which a user's labels may make alike.
        groups = [(s.scenario, s.order) for s in self._summaries]
        policies = [s.policy for s in self._summaries]
        places = zip(groups, policies, strict=True)
        cells = dict(zip(places, self._cells(column, medium)[1:], strict=True))
        names, columns = dict(zip(policies, self._policies, strict=True)), []
        for group, heading in dict(zip(groups, self._groups, strict=True)).items():
            column_cells = [cells.get((group, policy), Cell([""])) for policy in names]
            columns.append([[_header(heading, column_cells, medium), *column_cells]])
        blocks = _blocks(_labels(column.header, list(names.values()), medium), columns, medium)
        return [Table(rows[0], rows[1:]) for rows in blocks]

    def _sentences(self, left_out: Sequence[Column], has_bold: bool) -> Iterator[str]:
        """Return the caption of the table as it is laid out."""
        yield from self._caption
        if has_bold and any(self._bold[id(c)] for c in self._columns if c not in left_out):
            has_intervals = any(s.acceptance.margin is not None for s in self._summaries)
            yield (
                "Bold marks the best"
                + " online policy" * (len({s.offline for s in self._summaries}) > 1)
                + ", and any whose paired difference from it has zero in its 95% interval"
                * has_intervals
                + "."
            )
        if self._constant:
            same = ", ".join(f"{column.header} {column.texts()[0]}" for column in self._constant)
            yield f"In every row: {same}."
        if any(column.name == "gap" for column in self._columns) and not self._settings["bound"]:
            yield "The gap is empty, since the bound was not asked for."
        if left_out:
            yield f"No room for these columns: {', '.join(column.name for column in left_out)}."


def _need(column: Column) -> int:
    """Rank a column: the difference, the metrics asked for, the score, and then all else."""
    if column.name == "difference":
        return 0
    if column.family:
        return 3 if column.sign else 1
    return 2 if column.name in SCORES else 4


def _height(tables: Sequence[Table]) -> int:
    """Count the lines of text, and one for each table's rules."""
    rows = (row for table in tables for row in (table.header, *table.rows))
    lines = (max(len(c.lines) if isinstance(c, Cell) else 1 for c in row) for row in rows)
    return sum(lines) + len(tables)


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
