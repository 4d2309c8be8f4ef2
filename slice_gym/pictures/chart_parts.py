"""What the charts of a comparison share: their points, their axis and their legend."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from slice_gym.pictures.labels import text_size
from slice_gym.pictures.line_breaks import lines_of
from slice_gym.pictures.style import plain_log_ticks

BOUND_STYLE = {"color": "black", "linewidth": 0.9, "linestyle": "-"}
LEAST_ON_LOG = 1e-4
Styles = Mapping[str, Mapping[str, Any]]
LINE_INCHES = 0.14
_LEGEND_POINTS, _HANDLE_INCHES = 7, 0.33


class Size(NamedTuple):
    """In inches. With no height, a chart is as tall as it needs."""

    width: float
    height: float | None = None


def inches_of(text: str, points: float) -> float:
    """Return the width of a text in type of that size."""
    return text_size(text, points, "normal")[0] / 72


def wrapped(text: str, inches: float, points: float) -> str:
    """Return a user's text in lines of at most that width, in type of that size."""
    return "\n".join(lines_of(text, inches, lambda line: inches_of(line, points)))


class Mark(NamedTuple):
    """A policy's value in one group or panel, with the half-width of any interval."""

    group: str
    policy: str
    x: float
    value: float
    margin: float | None
    is_bound: bool = False


class Axis(NamedTuple):
    """What the vertical axis measures. No interval is drawn past its `limits`."""

    label: str
    limits: tuple[float, float] = (-math.inf, math.inf)
    is_log: bool = False
    marks_zero: bool = False

    def interval(self, mark: Mark) -> tuple[float, float]:
        """Return the ends of a mark's interval. With few seeds, it could pass the limits."""
        low, high = mark.value - (mark.margin or 0), mark.value + (mark.margin or 0)
        return min(max(low, self.limits[0]), mark.value), max(min(high, self.limits[1]), mark.value)

    def finish(self, axes: Axes) -> None:
        """Set the scale and the range, once everything is drawn."""
        if self.is_log:
            low, high = np.log10(axes.dataLim.intervaly.clip(LEAST_ON_LOG))
            axes.set_yscale("log")
            # Whole decades, so that there are at least two numbers to read.
            axes.set_ylim(10.0 ** math.floor(low - 0.05), 10.0 ** math.ceil(high + 0.05))
            plain_log_ticks(axes.yaxis)
        else:
            (least, most), (low, high) = self.limits, axes.get_ylim()
            if self.marks_zero:
                axes.axhline(0, color="black", linewidth=0.6, zorder=1)
                low, high = min(low, -0.05 * high), max(high, -0.05 * low)
            room = 0.03 * (min(high, most) - max(low, least))  # for a marker on the limit
            axes.set_ylim(max(low, least - room), min(high, most + room))
        axes.grid(axis="y", linewidth=0.3)
        axes.set_axisbelow(True)


class Legend:
    """The policies of a chart, above it, in as few rows as its width allows."""

    def __init__(self, styles: Styles, width: float) -> None:
        self._styles = styles
        self._names = [wrapped(n, width - 0.1 - _HANDLE_INCHES, _LEGEND_POINTS) for n in styles]
        widths = [inches_of(name, _LEGEND_POINTS) + _HANDLE_INCHES for name in self._names]
        counts = range(1, len(styles) + 1)
        self._columns = max(
            (n for n in counts if sum(map(max, np.array_split(widths, n))) <= width), default=1
        )
        lines = [name.count("\n") + 1 for name in self._names]
        self.inches: float = LINE_INCHES * max(map(sum, np.array_split(lines, self._columns)))

    def draw(self, figure: Figure) -> None:
        """Add it to a figure."""
        handles = [Line2D([], [], **style) for style in self._styles.values()]
        spacing = {"columnspacing": 0.9, "handletextpad": 0.4, "labelspacing": 0.3, "borderpad": 0}
        figure.legend(
            handles, self._names, loc="outside upper center", ncols=self._columns, **spacing
        )


def styles_of(marks: list[Mark], styles: Styles) -> dict[str, Mapping[str, Any]]:
    """Return the style of each policy that is drawn, and then of the bound."""
    policy_styles = {mark.policy: styles[mark.policy] for mark in marks if not mark.is_bound}
    return policy_styles | {mark.policy: BOUND_STYLE for mark in marks if mark.is_bound}
