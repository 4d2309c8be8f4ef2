"""From episodes to one summary per scenario, order and policy."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, fields
from statistics import fmean
from typing import Any, NamedTuple

from slice_gym.evaluation.builtin_metrics import IN_ROWS, gap_of, score_of
from slice_gym.evaluation.samples import Sample
from slice_gym.evaluation.statistics import Estimate
from slice_gym.evaluation.tasks import Row


class Window(NamedTuple):
    """One point of a curve over time: a metric over some consecutive requests.

    Attributes:
        time: Their mean time of arrival.
        value: The metric's mean.
    """

    time: float
    value: Estimate


@dataclass(frozen=True)
class Summary:
    """How one policy did on one scenario, or one pool of them, under one order.

    The metrics are means over the episodes. Each is an `Estimate`.

    Attributes:
        scenario: Its label.
        order: "flexible", "k1", "k2" and so on.
        policy: Its label.
        offline: Whether the policy saw the future.
        episodes: How many were played.
        accepted: The requests admitted.
        acceptance: Their share of all requests, from 0 to 1.
        hops: The links that their routes cross.
        objective: The paper's objective.
        revenue: What the admitted requests earn.
        cost: What they consume.
        difference: Its `score` less the reference's, seed by seed, or None without a reference.
        gap: The upper bound less its `score`, or None unless every seed has a bound.
        seconds_per_request: The time inside the policy.
        configurations: Each configuration's share of the admitted requests.
        statuses: How many episodes ended with each `status`.
        revenue_to_cost: Revenue over cost.
        metrics: The metrics that `compare` was asked for, by name.
        metric_differences: Those less the reference's, seed by seed.
        over_time: A curve for each of those that has a value for each request.
        score: The metric that `difference` and `gap` go by: "acceptance" or "profit_share".
        other_means: Whatever else its scenario measures, such as "profit".
        runs: How many training runs the episodes are of.
    """

    scenario: str
    order: str
    policy: str
    offline: bool
    episodes: int
    accepted: Estimate
    acceptance: Estimate
    hops: Estimate
    objective: Estimate
    revenue: Estimate
    cost: Estimate
    difference: Estimate | None
    gap: Estimate | None
    seconds_per_request: float | None
    configurations: dict[str, float]
    statuses: dict[str, int]
    revenue_to_cost: Estimate | None = None
    metrics: dict[str, Estimate] = field(default_factory=dict)
    metric_differences: dict[str, Estimate] = field(default_factory=dict)
    over_time: dict[str, list[Window]] = field(default_factory=dict)
    score: str = "acceptance"
    other_means: dict[str, Estimate] = field(default_factory=dict)
    runs: int = 1

    def mean_of(self, name: str) -> Estimate | None:
        """Return a metric that is measured unasked, or None if this scenario has no such.

        Args:
            name: Such as "acceptance" or "profit_share".
        """
        return getattr(self, name) if name in _ATTRIBUTES else self.other_means.get(name)


_ATTRIBUTES = {each.name for each in fields(Summary)}


def summarise(label: str, sample: Sample, reference: Sample) -> Summary:
    """Summarise one policy's episodes. The `reference` is empty if there is none to pair with."""
    rows = list(sample.rows.values())
    first, score = rows[0], score_of(rows[0])
    usual, their_usual = (each.by_name(_usual_values) for each in (sample, reference))
    metrics, their_metrics = (
        each.by_name(lambda r: r.get("metrics", {})) for each in (sample, reference)
    )
    means: dict[str, Any] = {name: sample.mean(values) for name, values in usual.items()}
    gaps, times = sample.values(gap_of), sample.values(seconds_per_request)
    over_time = defaultdict(list)
    for (name, _), points in sorted(sample.by_name(_curve_points).items(), key=lambda p: p[0][1]):
        time = fmean(time for time, _ in points.values())
        over_time[name].append(Window(time, sample.mean({at: v for at, (_, v) in points.items()})))
    return Summary(
        scenario=label,
        order=first["order"],
        policy=first["policy"],
        offline=first["offline"],
        episodes=len(rows),
        runs=len({place.run for place in sample.rows}),
        **{name: value for name, value in means.items() if name in _ATTRIBUTES},
        other_means={name: value for name, value in means.items() if name not in _ATTRIBUTES},
        score=score,
        difference=sample.difference(usual[score], reference, their_usual.get(score, {})),
        gap=sample.mean(gaps) if len(gaps) == len(rows) else None,
        seconds_per_request=fmean(times.values()) if times else None,
        configurations={
            name: fmean(row["configurations"].get(name, 0) for row in rows)
            for name in sample.by_name(lambda row: row["configurations"])
        },
        statuses=dict(Counter(row["status"] for row in rows if row["status"])),
        metrics={name: sample.mean(values) for name, values in metrics.items()},
        metric_differences={
            name: difference
            for name, values in metrics.items()
            if (difference := sample.difference(values, reference, their_metrics.get(name, {})))
        },
        over_time=dict(over_time),
    )


def seconds_per_request(row: Row) -> float | None:
    """Return an episode's time to decide, or None if it was not timed."""
    return None if row["seconds"] is None else row["seconds"] / row["requests"]


def _usual_values(row: Row) -> dict[str, float]:
    values = {name: metric.value_in(row) for name, metric in IN_ROWS.items()}
    return {name: value for name, value in values.items() if value is not None}


def _curve_points(row: Row) -> dict[tuple[str, int], tuple[float, float]]:
    """Return the time and the value, by metric and window."""
    curves = row.get("over_time", {"metrics": {}})
    return {
        (name, window): (curves["times"][window], value)
        for name, values in curves["metrics"].items()
        for window, value in enumerate(values)
        if value is not None
    }
