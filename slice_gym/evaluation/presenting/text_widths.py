"""How wide text is on a terminal and in a paper, and how to break it to fit."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from rich.cells import cell_len

from slice_gym.evaluation.presenting.tables import LATEX_GAP, TERMINAL_GAP, Cell
from slice_gym.pictures.line_breaks import lines_of
from slice_gym.quoting import printable

TERMINAL_COLUMNS = 80
# A column of LaTeX's two-column article is 229 pt. IEEE's and ACM's are wider.
PAPER_COLUMN_POINTS = 228
# Computer Modern at 10 pt, rounded up. It is wider than Times.
_POINTS = {
    **dict.fromkeys(" iljfI.,:;!'|[]-", 3.7),
    **dict.fromkeys("rst()", 4.2),
    **dict.fromkeys("acegozv*/0123456789", 5.2),
    **dict.fromkeys("bdhknpquxy$_", 5.6),
    **dict.fromkeys("MW@", 10.3),
}
_OTHER_POINTS, _WIDE_POINTS, _BOLD_FACTOR = 8.4, 10.3, 1.08


@dataclass(frozen=True)
class Medium:
    """`width` and `gap` are in the units of `measure`. `header` is where a header breaks."""

    width: float
    gap: float
    header: float
    measure: Callable[[str], float]
    bold_factor: float = 1

    def wrapped(self, text: str, most: float) -> Cell:
        """Break a text into the fewest lines that are at most so wide, and even them out.

        A longer word stays whole, unless it would leave no room for a second column as wide.
        """
        if self.measure(printable(text)) <= most:
            return Cell([printable(text)])
        limit = max(most, (self.width - self.gap) / 2)
        ways = [lines_of(text, most * n / 20, self.measure, limit) for n in range(10, 21)]
        return Cell(min(ways, key=len))

    def width_of(self, cell: Cell) -> float:
        """Return the width that a cell takes."""
        widest = max(self.measure(line + cell.padding) for line in cell.lines)
        return widest * (self.bold_factor if cell.is_bold else 1)


UNLIMITED = Medium(inf, 0, inf, len)


def terminal(columns: int = TERMINAL_COLUMNS) -> Medium:
    """Return a terminal of that many columns."""
    return Medium(columns, TERMINAL_GAP, 12, cell_len)


def paper(points: float = PAPER_COLUMN_POINTS) -> Medium:
    """Return a line of that many points, in 10 pt type."""
    return Medium(points, LATEX_GAP, 64, _points, _BOLD_FACTOR)


def _points(text: str) -> float:
    # These are as wide as LaTeX's minus, and its ± with thin spaces.
    text = re.sub(r"^-", "+", text).replace(" ± ", "+.")
    return sum(_POINTS.get(c, _OTHER_POINTS if c.isascii() else _WIDE_POINTS) for c in text)
