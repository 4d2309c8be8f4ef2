"""Grouped dots with intervals: a group for each scenario, and in it a dot for each policy.

Unlike bars, dots need no zero on the axis, so a gain of a few points can be seen.
"""

import math
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes

from slice_gym.pictures.chart_parts import (
    LEAST_ON_LOG,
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

_ROW_INCHES, _AXIS_INCHES, _DOT_INCHES, _LEAST_GROUP_INCHES = 1.65, 0.75, 0.057, 0.45
_NAME_POINTS, _NAME_GAP_INCHES = 7, 0.04


def draw_dots(marks: list[Mark], styles: Styles, axis: Axis, stem: Path, size: Size) -> None:
    """Write the chart as PNG and PDF."""
    groups = list(dict.fromkeys(mark.group for mark in marks))
    policies = list(dict.fromkeys(mark.policy for mark in marks if not mark.is_bound))
    room = size.width - _AXIS_INCHES
    rows = math.ceil(len(groups) / _most_across(groups, len(policies), room))
    across = math.ceil(len(groups) / rows)
    names = {g: wrapped(g, room / across - _NAME_GAP_INCHES, _NAME_POINTS) for g in groups}
    shown = {
        name: {**style, "linestyle": "none"} if name in policies else style
        for name, style in styles_of(marks, styles).items()
    }
    legend = Legend(shown, size.width)
    below = LINE_INCHES * max(name.count("\n") + 1 for name in names.values())
    height = size.height or legend.inches + rows * (_ROW_INCHES + below)
    with chart(size.width, height, *png_and_pdf(stem)) as figure:
        for row, axes in enumerate(
            figure.subplots(rows, sharey=not axis.is_log, squeeze=False)[:, 0]
        ):
            row_groups = groups[row * across : (row + 1) * across]
            for mark in {m[:2]: m for m in marks if m.group in row_groups}.values():
                if axis.is_log:
                    mark = mark._replace(value=max(mark.value, LEAST_ON_LOG))
                _draw_mark(axes, mark, row_groups.index(mark.group), policies, shown, axis)
            _label_groups(axes, [names[group] for group in row_groups], across)
            axes.set_ylabel(wrapped(axis.label, (height - legend.inches) / rows - below, 8))
        for axes in figure.axes:
            axis.finish(axes)
        legend.draw(figure)


def _most_across(groups: list[str], policies: int, room: float) -> int:
    """Return how many groups fit in a row, each with its dots and with its longest word whole."""
    words = [inches_of(word, _NAME_POINTS) for group in groups for word in group.split()]
    needed = max(
        max(words, default=0) + _NAME_GAP_INCHES, policies * _DOT_INCHES, _LEAST_GROUP_INCHES
    )
    return max(int(room / needed), 1)


def _draw_mark(
    axes: Axes, mark: Mark, place: int, policies: list[str], styles: Styles, axis: Axis
) -> None:
    if mark.is_bound:
        axes.plot([place - 0.45, place + 0.45], [mark.value] * 2, **styles[mark.policy])
        return
    step = min(0.88 / len(policies), 0.25)
    x = place + step * (policies.index(mark.policy) - (len(policies) - 1) / 2)
    whiskers: dict[str, Any] = {
        "ecolor": "#333333",
        "elinewidth": 0.6,
        "capsize": 1.3,
        "capthick": 0.6,
    }
    low, high = axis.interval(mark)
    reach = None if mark.margin is None else [[mark.value - low], [high - mark.value]]
    axes.errorbar(x, mark.value, reach, **whiskers, **styles[mark.policy])


def _label_groups(axes: Axes, groups: list[str], across: int) -> None:
    for place in range(1, len(groups), 2):
        axes.axvspan(place - 0.5, place + 0.5, color="#f2f2f2", linewidth=0, zorder=0)
    axes.set_xticks(range(len(groups)), groups, fontsize=_NAME_POINTS)
    axes.tick_params(axis="x", length=0)
    axes.set_xlim(-0.5, across - 0.5)
    axes.margins(y=0.08)
