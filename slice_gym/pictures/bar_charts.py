"""Horizontal bars: a panel for each scenario, a row for each policy, and a bar for each order."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.patches import Patch

from slice_gym.pictures.style import (
    COLUMN_INCHES,
    bar_style,
    chart,
    plain_log_ticks,
    png_and_pdf,
    shortened,
)

_INCHES_PER_BAR = 0.13


class Bar(NamedTuple):
    """One value, with the half-width of its interval if it has one."""

    panel: str
    row: str
    series: str
    value: float
    margin: float | None


def draw_bars(bars: Sequence[Bar], label: str, stem: Path, is_log: bool = False) -> None:
    """Write the chart as PNG and PDF. Unless `is_log`, the values are percentages."""
    series = list(dict.fromkeys(bar.series for bar in bars))
    names = dict.fromkeys(bar.panel for bar in bars)
    panels = [[bar for bar in bars if bar.panel == name] for name in names]
    heights = [
        _INCHES_PER_BAR * (len(series) + 0.4) * len({bar.row for bar in panel}) for panel in panels
    ]
    height = 0.75 + sum(heights) + 0.3 * len(panels)
    with chart(COLUMN_INCHES, height, *png_and_pdf(stem)) as figure:
        grid = figure.subplots(len(panels), sharex=True, squeeze=False, height_ratios=heights)
        for axes, panel in zip(grid[:, 0], panels, strict=True):
            _draw_panel(axes, panel, series)
        bottom = grid[-1, 0]
        if is_log:
            least = min(max(bar.value, 1e-4) for bar in bars)
            bottom.set_xscale("log")
            bottom.set_xlim(left=10 ** math.floor(math.log10(least) - 0.1))
            plain_log_ticks(bottom.xaxis)
        else:
            bottom.set_xlim(0, 100)
        bottom.set_xlabel(label)
        if len(series) > 1:
            handles = [Patch(label=name, **bar_style(index)) for index, name in enumerate(series)]
            figure.legend(handles=handles, loc="outside upper center", ncols=min(len(series), 4))


def _draw_panel(axes: Axes, panel: Sequence[Bar], series: list[str]) -> None:
    rows, thickness = list(dict.fromkeys(bar.row for bar in panel)), 0.8 / len(series)
    whiskers = {"capsize": 1.5, "linewidth": 0.8, "capthick": 0.8}
    for bar in panel:
        rank = series.index(bar.series)
        place = rows.index(bar.row) + (rank + 0.5) * thickness - 0.4
        axes.barh(
            place, bar.value, thickness, xerr=bar.margin, error_kw=whiskers, **bar_style(rank)
        )
    axes.set_yticks(range(len(rows)), [shortened(name) for name in rows])
    axes.set_ylim(len(rows) - 0.5, -0.5)
    axes.set_title(shortened(panel[0].panel), loc="left")
    axes.grid(axis="x", linewidth=0.3)
    axes.set_axisbelow(True)
