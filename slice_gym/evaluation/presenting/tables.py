"""A table of text, for a terminal, Markdown or LaTeX."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from rich.cells import cell_len

from slice_gym.quoting import for_latex, for_markdown, printable

TERMINAL_GAP, LATEX_GAP = 2, 8  # between columns, in characters and in points


@dataclass(frozen=True)
class Cell:
    """Lines of text. `padding` follows them unseen, so that a column's numbers line up."""

    lines: Sequence[str]
    padding: str = ""
    is_bold: bool = False


@dataclass(frozen=True)
class Table:
    """The first `labels` columns hold names, and the rest numbers. A short row is a heading."""

    header: Sequence[Cell | str]
    rows: Sequence[Sequence[Cell | str]]
    labels: int = 1

    def _cells(self) -> list[list[Cell]]:
        return [
            [Cell([cell]) if isinstance(cell, str) else cell for cell in row]
            for row in (self.header, *self.rows)
        ]

    def markdown(self) -> str:
        """Return a Markdown table."""
        rule = ["---" if index < self.labels else "---:" for index in range(len(self.header))]
        header, *rows = (list(map(_markdown_cell, row)) for row in self._cells())
        return "".join(f"| {' | '.join(row)} |\n" for row in (header, rule, *rows))

    def latex(self) -> str:
        """Return a `tabular` that needs the booktabs package."""
        sides = "l" * self.labels + "r" * (len(self.header) - self.labels)
        columns = rf"@{{\hspace{{{LATEX_GAP}pt}}}}".join(sides)
        lines = [rf"\begin{{tabular}}{{@{{}}{columns}@{{}}}}", r"\toprule"]
        for index, row in enumerate(self._cells()):
            is_heading = len(row) < len(sides)
            if index == 1 or is_heading:
                lines.append(r"\midrule")
            if is_heading:
                text = _latex_cell(row[0], "l", "b")
                lines.append(rf"\multicolumn{{{len(sides)}}}{{@{{}}l@{{}}}}{{\itshape {text}}} \\")
            else:
                cells = zip(row, sides, strict=True)
                texts = (_latex_cell(cell, side, "t" if index else "b") for cell, side in cells)
                lines.append(" & ".join(texts) + r" \\")
        return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])

    def text(self, bold: Callable[[str], str] = str) -> str:
        """Return aligned columns. `bold` marks a text up for the terminal."""
        rows = self._cells()
        full = [row for row in rows if len(row) == len(self.header)]
        widths = [
            max(cell_len(printable(line) + cell.padding) for cell in cells for line in cell.lines)
            for cells in zip(*full, strict=True)
        ]
        lines = []
        for index, row in enumerate(rows):
            columns = [
                _text_cell(cell, width, place < self.labels, bold)
                for place, (cell, width) in enumerate(zip(row, widths, strict=False))
            ]
            # The header's lines rest on the rule, and a row's hang from its top.
            step = 1 if index else -1
            for parts in list(zip_longest(*(column[::step] for column in columns)))[::step]:
                filled = (part or " " * width for part, width in zip(parts, widths, strict=False))
                lines.append((" " * TERMINAL_GAP).join(filled).rstrip())
            if not index:
                lines.append("-" * (sum(widths) + TERMINAL_GAP * (len(widths) - 1)))
        return "\n".join([*lines, ""])


def _markdown_cell(cell: Cell) -> str:
    text = for_markdown(" ".join(cell.lines))
    return f"**{text}**" if cell.is_bold else text


def _text_cell(cell: Cell, width: int, is_left: bool, bold: Callable[[str], str]) -> list[str]:
    lines = []
    for line in map(printable, cell.lines):
        space = " " * (width - cell_len(line + cell.padding))
        shown = (bold(line) if cell.is_bold else line) + " " * len(cell.padding)
        lines.append(shown + space if is_left else space + shown)
    return lines


def _latex_cell(cell: Cell, side: str, baseline: str) -> str:
    text = r" \\ ".join(map(_latex_text, cell.lines))
    if len(cell.lines) > 1:
        text = rf"\begin{{tabular}}[{baseline}]{{@{{}}{side}@{{}}}}{text}\end{{tabular}}"
    if cell.is_bold:  # the mean alone, since wider digits in the margin would push it out of line
        mean, space, margin = text.partition(r"\,")
        text = rf"\textbf{{{mean}}}{space}{margin}"
    return text + (rf"\phantom{{{_latex_text(cell.padding)}}}" if cell.padding else "")


def _latex_text(text: str) -> str:
    text = for_latex(text).replace(" ± ", r"\,$\pm$\,").replace("±", r"$\pm$")
    return re.sub(r"^-(?=\d)", "$-$", text)
