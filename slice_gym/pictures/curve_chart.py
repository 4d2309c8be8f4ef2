"""Curves with interval bands: a panel for each scenario, and a line for each policy."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from slice_gym.pictures.chart_parts import (
    LINE_INCHES,
    Axis,
    Legend,
    Mark,
    Size,
    Styles,
    inches_of,
    styles_of,
    wrapped,
)
from slice_gym.pictures.style import chart, png_and_pdf

_MOST_MARKERS, _TICK_CHARACTERS_AN_INCH = 8, 12.5
_LEAST_PANEL_INCHES, _AXIS_INCHES, _TICK_INCHES = 1.35, 0.4, 0.4


def draw_curves(
    marks: list[Mark],
    styles: Styles,
    x_label: str,
    axis: Axis,
    stem: Path,
    size: Size,
    ticks: Mapping[float, str] | None = None,
) -> None:
    """Write the chart as PNG and PDF. `ticks` has the swept value at each place."""
    panels, shown = list(dict.fromkeys(mark.group for mark in marks)), styles_of(marks, styles)
    room, legend = size.width - _AXIS_INCHES, Legend(shown, size.width)
    words = [inches_of(word, 7) for panel in panels for word in panel.split()]
    needed = max(max(words, default=0) + _TICK_INCHES, _LEAST_PANEL_INCHES)
    down = math.ceil(len(panels) / max(int(room / needed), 1))
    across = math.ceil(len(panels) / down)
    points = 8 if across == 1 else 7
    titles = [wrapped(panel, room / across - _TICK_INCHES, points) for panel in panels]
    x_label = wrapped(x_label, room, 8)
    frame = legend.inches + 0.25 + LINE_INCHES * x_label.count("\n")
    tall = (1.75 if room / across > 2 else 1.25) + LINE_INCHES * max(t.count("\n") for t in titles)
    height = size.height or frame + down * tall
    with chart(size.width, height, *png_and_pdf(stem)) as figure:
        for index, panel in enumerate(panels):
            axes = figure.add_subplot(down, across, index + 1)
            for rank, (policy, style) in enumerate(shown.items()):
                if mark_at := {m.x: m for m in marks if (m.group, m.policy) == (panel, policy)}:
                    _draw_line(axes, list(mark_at.values()), style, rank, len(shown), axis)
            if not (axis.is_log or axis.marks_zero):  # a difference is judged by its whole band
                _limit_bands(axes, [mark.value for mark in marks if mark.group == panel])
            if ticks:
                _set_ticks(axes, ticks, int(_TICK_CHARACTERS_AN_INCH * size.width / across))
            axes.set_title(titles[index], loc="left", fontsize=points, pad=3)
            axes.tick_params(labelsize=points)
            axis.finish(axes)
        figure.supxlabel(x_label, ma="center", fontsize=8)
        figure.supylabel(wrapped(axis.label, height - frame, 8), fontsize=8, ma="center")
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
    axes: Axes, marks: list[Mark], style: Mapping[str, Any], rank: int, lines: int, axis: Axis
) -> None:
    x, values, low, high = np.array(sorted((m.x, m.value, *axis.interval(m)) for m in marks)).T
    alpha = min(0.2, 0.6 / lines)  # many bands would merge into one mass
    axes.fill_between(x, low, high, color=style["color"], alpha=alpha, lw=0)
    # On a long line, each policy has its markers at other points than its neighbours'.
    every = math.ceil(len(x) / _MOST_MARKERS)
    axes.plot(x, values, markevery=(rank % every, every), **style)
