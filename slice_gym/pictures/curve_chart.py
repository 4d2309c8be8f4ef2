"""Curves with interval bands: a panel for each scenario, and a line for each policy."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from slice_gym.pictures.chart_parts import Axis, Legend, Mark, Styles, styles_of
from slice_gym.pictures.style import COLUMN_INCHES, chart, png_and_pdf, shortened

_MOST_MARKERS, _TICK_CHARACTERS = 8, 44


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
                    _draw_line(axes, list(own.values()), style, rank, len(shown))
            if not axis.is_log:
                _limit_bands(axes, [mark.value for mark in marks if mark.group == panel])
            if ticks:
                _set_ticks(axes, ticks, _TICK_CHARACTERS // across)
            title = fill(shortened(panel, 52), 52 // across - 3 * (across - 1))
            axes.set_title(title, loc="left", fontsize=9 - across, pad=3)
            axes.tick_params(labelsize=9 - across)
            axis.finish(axes)
        figure.supxlabel(shortened(x_label, 48), fontsize=8)
        figure.supylabel(shortened(axis.label), fontsize=8)
        legend.draw(figure)


def as_numbers(swept: Sequence[str]) -> list[float]:
    """Return the swept values as numbers, or nothing if any is a word."""
    try:
        return list(map(float, swept))
    except ValueError:
        return []


def places_of(swept: Sequence[str]) -> list[float]:
    """Put numbers on their scale. Those that would crowd there are spaced evenly."""
    numbers = as_numbers(swept)
    if len(numbers) > 1 and np.isfinite(numbers).all():
        gaps = np.diff(sorted(numbers))
        if gaps.min() > gaps.max() / 5:
            return numbers
    return list(map(float, np.argsort(np.argsort(numbers))))


def _set_ticks(axes: Axes, ticks: Mapping[float, str], characters: int) -> None:
    """Mark every swept value, and label those that have room."""
    places, last, labels = sorted(ticks), -math.inf, []
    room = (places[-1] - places[0]) * (1 + max(map(len, ticks.values()))) / characters
    for place in places:
        last = place if place - last >= room else last
        labels.append(ticks[place].replace("inf", "∞") if place == last else "")
    axes.set_xticks(places, labels)


def _limit_bands(axes: Axes, values: Sequence[float]) -> None:
    """With few seeds, a band may be so wide that it would flatten the curves."""
    low, high = axes.get_ylim()
    reach = max(max(values) - min(values), 0.1 * max(map(abs, values)))
    floor = -0.03 * reach if min(values) >= 0 else -math.inf
    if reach:
        axes.set_ylim(max(low, min(values) - reach, floor), min(high, max(values) + reach))


def _draw_line(
    axes: Axes, marks: list[Mark], style: Mapping[str, Any], rank: int, lines: int
) -> None:
    x, values, margins = np.array(sorted((m.x, m.value, m.margin or 0) for m in marks)).T
    alpha = min(0.2, 0.6 / lines)  # many bands would merge into one mass
    axes.fill_between(
        x, values - margins, values + margins, color=style["color"], alpha=alpha, lw=0
    )
    # On a long line, each policy has its markers at other points than its neighbours'.
    every = math.ceil(len(x) / _MOST_MARKERS)
    axes.plot(x, values, markevery=(rank % every, every), **style)
