"""Curves with interval bands: a panel for each scenario, and a line for each policy."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from slice_gym.pictures.marks import Axis, Legend, Mark, Styles, styles_of
from slice_gym.pictures.style import COLUMN_INCHES, chart, png_and_pdf, shortened

_MOST_TICKS = _MOST_MARKERS = 8


def draw_curves(
    marks: list[Mark],
    styles: Styles,
    x_label: str,
    axis: Axis,
    stem: Path,
    ticks: Mapping[float, str] | None = None,
) -> None:
    """Write the chart as PNG and PDF. `ticks` has the swept value at each place."""
    panels, shown = list(dict.fromkeys(mark.group for mark in marks)), styles_of(marks, styles)
    across, legend = min(len(panels), 2), Legend(shown)
    down = math.ceil(len(panels) / across)
    height = 0.25 + legend.inches + down * (1.75 if across == 1 else 1.25)
    with chart(COLUMN_INCHES, height, *png_and_pdf(stem)) as figure:
        for index, panel in enumerate(panels):
            axes = figure.add_subplot(down, across, index + 1)
            for rank, (policy, style) in enumerate(shown.items()):
                if own := {m.x: m for m in marks if (m.group, m.policy) == (panel, policy)}:
                    _draw_line(axes, list(own.values()), style, rank)
            if ticks and (
                len(ticks) <= _MOST_TICKS // across or list(ticks) != _numbers(list(ticks.values()))
            ):
                axes.set_xticks(list(ticks), [shortened(value, 10) for value in ticks.values()])
            title = fill(shortened(panel, 56), 56 // across)
            axes.set_title(title, loc="left", fontsize=9 - across, pad=3)
            axes.tick_params(labelsize=9 - across)
            axis.finish(axes)
        figure.supxlabel(shortened(x_label, 48), fontsize=8)
        figure.supylabel(shortened(axis.label), fontsize=8)
        legend.draw(figure)


def _numbers(swept: Sequence[str]) -> list[float]:
    try:
        return list(map(float, swept))
    except ValueError:
        return []


def places_of(swept: Sequence[str]) -> list[float]:
    """Put numbers on their scale. Words, and numbers that would crowd there, are spaced evenly."""
    numbers = _numbers(swept)
    if len(numbers) > 1 and np.isfinite(numbers).all():
        gaps = np.diff(sorted(numbers))
        if gaps.min() > gaps.max() / 5:
            return numbers
    ranks = np.argsort(np.argsort(numbers)).tolist() if numbers else range(len(swept))
    return list(map(float, ranks))


def _draw_line(axes: Axes, marks: list[Mark], style: Mapping[str, Any], rank: int) -> None:
    x, values, margins = np.array(sorted((m.x, m.value, m.margin or 0) for m in marks)).T
    axes.fill_between(x, values - margins, values + margins, color=style["color"], alpha=0.18, lw=0)
    # On a long line, each policy has its markers at other points than its neighbours'.
    every = math.ceil(len(x) / _MOST_MARKERS)
    axes.plot(x, values, markevery=(rank % every, every), **style)
