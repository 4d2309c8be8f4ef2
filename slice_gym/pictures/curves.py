"""Curves with interval bands: a panel for each scenario, and a line for each policy."""

import math
from collections.abc import Sequence
from pathlib import Path
from textwrap import fill
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from slice_gym.pictures.style import (
    COLUMN_INCHES,
    chart,
    line_style,
    png_and_pdf,
    shortened,
)

_BOUND_STYLE = {"color": "black", "linewidth": 0.8, "linestyle": (0, (1, 1))}
_MOST_TICKS = 8
_LEGEND_CHARACTERS = 58


class Point(NamedTuple):
    """A value at the `place`-th of the swept values, with the half-width of any interval."""

    panel: str
    line: str
    place: int
    value: float
    margin: float | None
    is_bound: bool = False


def draw_curves(
    points: Sequence[Point],
    swept: Sequence[str],
    labels: tuple[str, str],
    stem: Path,
    is_percentage: bool,
) -> None:
    """Write the chart as PNG and PDF. `labels` are those of the two axes."""
    panels = list(dict.fromkeys(point.panel for point in points))
    lines = dict.fromkeys(point.line for point in points if not point.is_bound)
    styles: dict[str, Any] = {name: line_style(index) for index, name in enumerate(lines)}
    styles |= {point.line: _BOUND_STYLE for point in points if point.is_bound}
    names, places = list(map(shortened, styles)), places_of(swept)
    across, columns = min(len(panels), 2), _LEGEND_CHARACTERS // (8 + max(map(len, names)))
    down = math.ceil(len(panels) / across)
    height = 0.4 + 0.15 * math.ceil(len(names) / columns) + down * (1.9 if across == 1 else 1.35)
    with chart(COLUMN_INCHES, height, *png_and_pdf(stem)) as figure:
        handles = {}
        for index, panel in enumerate(panels):
            axes = figure.add_subplot(down, across, index + 1)
            for line, style in styles.items():
                if own := {p.place: p for p in points if (p.panel, p.line) == (panel, line)}:
                    handles[line] = _draw_line(axes, places, list(own.values()), style)
            if len(swept) <= _MOST_TICKS // across or not np.array_equal(places, _numbers(swept)):
                axes.set_xticks(places, [shortened(value, 10) for value in swept])
            axes.set_title(
                fill(shortened(panel, 40), 40 // across), loc="left", fontsize=9 - across
            )
            if is_percentage:  # with few seeds, a band can pass both ends
                axes.set_ylim(*np.clip(axes.get_ylim(), 0, 102))
            axes.grid(linewidth=0.3)
        figure.supxlabel(shortened(labels[0], 48), fontsize=8)
        figure.supylabel(shortened(labels[1]), fontsize=8)
        figure.legend(
            [handles[line] for line in styles], names, loc="outside upper center", ncols=columns
        )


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


def _draw_line(axes: Axes, places: Sequence[float], points: list[Point], style: Any) -> Any:
    rows = sorted((places[point.place], point.value, point.margin or 0) for point in points)
    x, values, margins = np.array(rows).T
    axes.fill_between(x, values - margins, values + margins, color=style["color"], alpha=0.2, lw=0)
    return axes.plot(x, values, **style)[0]
