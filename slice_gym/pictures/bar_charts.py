"""Bar charts of a comparison."""

import math
from collections.abc import Callable, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.patches import Patch

from slice_gym.evaluation.statistics import Estimate
from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tables import policy_label
from slice_gym.pictures.style import COLUMN_INCHES, bar_style, chart, plain_log_ticks, png_and_pdf
from slice_gym.quoting import printable

Measure = Callable[[Summary], Estimate]
_INCHES_PER_BAR = 0.13


def plot_summaries(summaries: Sequence[Summary], folder: Path, prefix: str = "") -> None:
    """Write the acceptance and the decision time, each as PNG and PDF."""
    acceptance, time = folder / f"{prefix}acceptance", folder / f"{prefix}decision-time"
    _plot(summaries, lambda s: s.acceptance.times(100), "acceptance (%)", acceptance)
    _plot(
        summaries,
        lambda s: Estimate(1000 * s.seconds_per_request, None),
        "ms per request",
        time,
        is_log=True,
    )


def _plot(
    summaries: Sequence[Summary], measure: Measure, label: str, stem: Path, is_log: bool = False
) -> None:
    """Draw a panel per scenario, a row per policy, and a bar per order."""
    scenarios = list(dict.fromkeys(summary.scenario for summary in summaries))
    orders = list(dict.fromkeys(summary.order for summary in summaries))
    panels = [[summary for summary in summaries if summary.scenario == name] for name in scenarios]
    heights = [
        _INCHES_PER_BAR * (len(orders) + 0.4) * len({s.policy for s in panel}) for panel in panels
    ]
    with chart(
        COLUMN_INCHES, 0.75 + sum(heights) + 0.3 * len(panels), *png_and_pdf(stem)
    ) as figure:
        column = figure.subplots(len(panels), sharex=True, squeeze=False, height_ratios=heights)[
            :, 0
        ]
        for axes, panel in zip(column, panels, strict=True):
            _draw_panel(axes, panel, orders, measure)
        if is_log:
            least = min(max(measure(summary).mean, 1e-4) for summary in summaries)
            column[-1].set_xscale("log")
            column[-1].set_xlim(left=10 ** math.floor(math.log10(least) - 0.1))
            plain_log_ticks(column[-1].xaxis)
        else:
            column[-1].set_xlim(0, 100)
        column[-1].set_xlabel(label)
        if len(orders) > 1:
            handles = [Patch(label=order, **bar_style(index)) for index, order in enumerate(orders)]
            figure.legend(handles=handles, loc="outside upper center", ncols=min(len(orders), 4))


def _draw_panel(axes: Axes, panel: Sequence[Summary], orders: list[str], measure: Measure) -> None:
    policies, thickness = list(dict.fromkeys(map(policy_label, panel))), 0.8 / len(orders)
    for summary in panel:
        rank, value = orders.index(summary.order), measure(summary)
        place = policies.index(policy_label(summary)) + (rank + 0.5) * thickness - 0.4
        whiskers = {"capsize": 1.5, "linewidth": 0.8, "capthick": 0.8}
        axes.barh(
            place, value.mean, thickness, xerr=value.margin, error_kw=whiskers, **bar_style(rank)
        )
    axes.set_yticks(range(len(policies)), [_shortened(name) for name in policies])
    axes.set_ylim(len(policies) - 0.5, -0.5)
    axes.set_title(_shortened(panel[0].scenario), loc="left")
    axes.grid(axis="x", linewidth=0.3)
    axes.set_axisbelow(True)


def _shortened(name: str) -> str:
    return printable(name if len(name) <= 28 else f"{name[:10]}…{name[-17:]}")
