"""From a sweep's summaries to the points of its curves."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from slice_gym.evaluation.presenting.tables import policy_label
from slice_gym.evaluation.statistics import Estimate
from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tasks import BOUND


def plot_sweep(summaries: Sequence[Summary], sweep: Mapping[str, Any], folder: Path) -> None:
    """Write the acceptance, the decision time and the user's metrics, each as PNG and PDF."""
    from slice_gym.pictures.curves import Point, draw_curves

    has_orders = len({summary.order for summary in summaries}) > 1
    charts: dict[tuple[str, str], list[Point]] = {}
    for summary in summaries:
        names = {"scenario": summary.scenario, "policy": summary.policy}
        # What is not swept stays level across all the values.
        names[sweep["of"]], index = sweep["origins"].get(names[sweep["of"]], (summary.policy, None))
        panel = names["scenario"] + f", {summary.order}" * has_orders
        line = policy_label(replace(summary, policy=names["policy"]))
        for chart, is_bound, value in _values(summary):
            charts.setdefault(chart, []).extend(
                Point(panel, BOUND if is_bound else line, place, value.mean, value.margin, is_bound)
                for place in (range(len(sweep["values"])) if index is None else [index])
            )
    for (stem, label), points in charts.items():
        draw_curves(
            points, sweep["values"], (sweep["key"], label), folder / stem, stem == "acceptance"
        )


def _values(summary: Summary) -> Iterator[tuple[tuple[str, str], bool, Estimate]]:
    """Yield each chart's file and label, whether the value is the bound, and the value."""
    acceptance = "acceptance", "acceptance (%)"
    yield acceptance, False, summary.acceptance.times(100)
    if summary.gap:
        yield acceptance, True, Estimate(100 * (summary.acceptance.mean + summary.gap.mean), None)
    time = Estimate(1000 * summary.seconds_per_request, None)
    yield ("decision-time", "ms per request"), False, time
    # Files are numbered, since a metric's name may be no file's.
    for number, (name, value) in enumerate(summary.metrics.items(), 1):
        yield (f"metric-{number}", name), False, value
