"""What the charts of a comparison share: their points, their axis and their legend."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from slice_gym.pictures.style import plain_log_ticks, shortened

BOUND_STYLE = {"color": "black", "linewidth": 0.9, "linestyle": "-"}
LEAST_ON_LOG = 1e-4
Styles = Mapping[str, Mapping[str, Any]]
_LEGEND_CHARACTERS, _HANDLE_CHARACTERS, _LEGEND_ROW_INCHES = 64, 7, 0.14


class Mark(NamedTuple):
    """A policy's value in one group or panel, with the half-width of any interval."""

    group: str
    policy: str
    x: float
    value: float
    margin: float | None
    is_bound: bool = False


class Axis(NamedTuple):
    """What the vertical axis measures."""

    label: str
    is_percentage: bool = False
    is_log: bool = False

    def finish(self, axes: Axes) -> None:
        """Set the scale and the range, once everything is drawn."""
        if self.is_log:
            low, high = np.log10(axes.dataLim.intervaly.clip(LEAST_ON_LOG))
            axes.set_yscale("log")
            # Whole decades, so that there are at least two numbers to read.
            axes.set_ylim(10.0 ** math.floor(low - 0.05), 10.0 ** math.ceil(high + 0.05))
            plain_log_ticks(axes.yaxis)
        elif self.is_percentage:  # with few seeds, an interval can pass both ends
            low, high = axes.get_ylim()
            room = 0.03 * (min(high, 100) - max(low, 0))
            axes.set_ylim(max(low, -room), min(high, 100 + room))
        axes.grid(axis="y", linewidth=0.3)
        axes.set_axisbelow(True)


class Legend:
    """The policies of a chart, above it, in as few rows as a column's width allows."""

    def __init__(self, styles: Styles) -> None:
        self._styles, self._names = styles, [shortened(name) for name in styles]
        self._columns = max(
            (count for count in range(1, len(styles) + 1) if self._fits(count)), default=1
        )
        self.inches = _LEGEND_ROW_INCHES * math.ceil(len(styles) / self._columns)

    def _fits(self, columns: int) -> bool:
        parts = np.array_split([len(name) for name in self._names], columns)
        return bool(sum(part.max() + _HANDLE_CHARACTERS for part in parts) <= _LEGEND_CHARACTERS)

    def draw(self, figure: Figure) -> None:
        """Add it to a figure."""
        handles = [Line2D([], [], **style) for style in self._styles.values()]
        spacing = {"columnspacing": 0.9, "handletextpad": 0.4, "labelspacing": 0.3, "borderpad": 0}
        figure.legend(
            handles, self._names, loc="outside upper center", ncols=self._columns, **spacing
        )


def styles_of(marks: list[Mark], styles: Styles) -> dict[str, Mapping[str, Any]]:
    """Return the style of each policy that is drawn, and then of the bound."""
    own = {mark.policy: styles[mark.policy] for mark in marks if not mark.is_bound}
    return own | {mark.policy: BOUND_STYLE for mark in marks if mark.is_bound}
