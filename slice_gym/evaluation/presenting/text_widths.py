"""How wide text is on a terminal and in a paper, and how to break it to fit."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from textwrap import wrap

from rich.cells import cell_len

from slice_gym.evaluation.presenting.tables import LATEX_GAP, TERMINAL_GAP, Cell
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
        """Break a text into the fewest lines that are at most so wide, and even them out."""
        text = printable(text)
        if self.measure(text) <= most or not text.strip():
            return Cell([text])
        lengths = range(1, min(len(text), int(most)) + 1)
        ways = [wrap(text, n, break_long_words=False) for n in lengths]
        for choices in (ways, [wrap(text, n) for n in lengths]):
            if fitting := [way for way in choices if max(map(self.measure, way)) <= most]:
                return Cell(min(fitting, key=len))
        return Cell([text])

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
