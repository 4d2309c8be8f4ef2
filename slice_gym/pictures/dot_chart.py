"""Grouped dots with intervals: a group for each scenario, and in it a dot for each policy.

Unlike bars, dots need no zero on the axis, so a gain of a few points can be seen.
"""

import math
from pathlib import Path
from textwrap import fill
from typing import Any

from matplotlib.axes import Axes

from slice_gym.pictures.chart_parts import LEAST_ON_LOG, Axis, Legend, Mark, Styles, styles_of
from slice_gym.pictures.style import COLUMN_INCHES, chart, png_and_pdf, shortened

_MOST_DOTS_IN_A_ROW, _MOST_GROUPS_IN_A_ROW, _CHARACTERS_IN_A_ROW = 48, 6, 60
_ROW_INCHES = 1.8


def draw_dots(marks: list[Mark], styles: Styles, axis: Axis, stem: Path) -> None:
    """Write the chart as PNG and PDF."""
    groups = list(dict.fromkeys(mark.group for mark in marks))
    policies = list(dict.fromkeys(mark.policy for mark in marks if not mark.is_bound))
    rows = math.ceil(
        len(groups) / min(max(_MOST_DOTS_IN_A_ROW // len(policies), 1), _MOST_GROUPS_IN_A_ROW)
    )
    across = math.ceil(len(groups) / rows)
    shown = {
        name: {**style, "linestyle": "none"} if name in policies else style
        for name, style in styles_of(marks, styles).items()
    }
    legend = Legend(shown)
    with chart(COLUMN_INCHES, legend.inches + rows * _ROW_INCHES, *png_and_pdf(stem)) as figure:
        for row, axes in enumerate(
            figure.subplots(rows, sharey=not axis.is_log, squeeze=False)[:, 0]
        ):
            own = groups[row * across : (row + 1) * across]
            for mark in {m[:2]: m for m in marks if m.group in own}.values():
                if axis.is_log:
                    mark = mark._replace(value=max(mark.value, LEAST_ON_LOG))
                _draw_mark(axes, mark, own.index(mark.group), policies, shown)
            _label_groups(axes, own, across)
            axes.set_ylabel(shortened(axis.label, 34))
        for axes in figure.axes:
            axis.finish(axes)
        legend.draw(figure)


def _draw_mark(axes: Axes, mark: Mark, place: int, policies: list[str], styles: Styles) -> None:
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
    axes.errorbar(x, mark.value, mark.margin, **whiskers, **styles[mark.policy])


def _label_groups(axes: Axes, groups: list[str], across: int) -> None:
    for place in range(1, len(groups), 2):
        axes.axvspan(place - 0.5, place + 0.5, color="#f2f2f2", linewidth=0, zorder=0)
    length = _CHARACTERS_IN_A_ROW // across
    names = [fill(shortened(name, 3 * length), length) for name in groups]
    axes.set_xticks(range(len(groups)), names, fontsize=7 if across < 5 else 6.5)
    axes.tick_params(axis="x", length=0)
    axes.set_xlim(-0.5, across - 0.5)
    axes.margins(y=0.08)
