"""From episodes to one summary per scenario, order and policy."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from statistics import fmean
from typing import Any, NamedTuple

from slice_gym.evaluation.builtin_metrics import IN_ROWS, gap_of, score_of
from slice_gym.evaluation.statistics import Estimate, crossed_estimate, estimate
from slice_gym.evaluation.tasks import Row

Place = tuple[str, int]  # a scenario and a seed


class Window(NamedTuple):
    """A metric over consecutive requests, whose mean arrival is at `time`."""

    time: float
    value: Estimate


@dataclass(frozen=True)
class Summary:
    """How one policy did on one scenario, or one pool of them, under one order.

    `difference` and `gap` are paired by seed: its `score` less the reference's, and the upper
    bound's less its own, if every seed has a bound. `statuses` counts how its searches ended.
    `metrics` are those asked for, `metric_differences` those less the reference's, and
    `over_time` has those with a value for each request. `other_means` has whatever else its
    scenario measures.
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
    seconds_per_request: float
    configurations: dict[str, float]
    statuses: dict[str, int]
    revenue_to_cost: Estimate | None = None
    metrics: dict[str, Estimate] = field(default_factory=dict)
    metric_differences: dict[str, Estimate] = field(default_factory=dict)
    over_time: dict[str, list[Window]] = field(default_factory=dict)
    score: str = "acceptance"
    other_means: dict[str, Estimate] = field(default_factory=dict)

    def mean_of(self, name: str) -> Estimate | None:
        """Return a metric that is measured unasked, or None if this scenario has no such."""
        return getattr(self, name) if name in _ATTRIBUTES else self.other_means.get(name)


_ATTRIBUTES = {each.name for each in fields(Summary)}


def summarise(
    label: str,
    own: Mapping[Place, Row],
    reference: Mapping[Place, Row],
    has_random_requests: bool,
) -> Summary:
    """Summarise one policy's episodes in one order, of a scenario or of a pool of them."""
    rows = list(own.values())
    first = rows[0]
    is_pool = len({scenario for scenario, _ in own}) > 1
    is_random = has_random_requests or _varies(own)
    is_pair_random = is_random or _varies(reference)

    def mean(values: Mapping[Place, float], is_random: bool = is_random) -> Estimate:
        if is_pool:
            return crossed_estimate(values, is_random)
        return estimate(list(values.values()), is_random)

    def paired(values: Mapping[Place, float], theirs: Mapping[Place, float]) -> Estimate | None:
        differences = {at: value - theirs[at] for at, value in values.items() if at in theirs}
        return mean(differences, is_pair_random) if differences else None

    usual, their_usual = (_by_name(by, _usual_values) for by in (own, reference))
    means: dict[str, Any] = {name: mean(values) for name, values in usual.items()}
    score = score_of(first)
    metrics, their_metrics = (
        _by_name(by, lambda r: r.get("metrics", {})) for by in (own, reference)
    )
    gaps = {at: gap for at, row in own.items() if (gap := gap_of(row)) is not None}
    timed = [row for row in rows if row["seconds"] is not None]
    over_time = defaultdict(list)
    for (name, _), points in sorted(_by_name(own, _curve_points).items(), key=lambda p: p[0][1]):
        time = fmean(time for time, _ in points.values())
        over_time[name].append(Window(time, mean({at: value for at, (_, value) in points.items()})))
    return Summary(
        scenario=label,
        order=first["order"],
        policy=first["policy"],
        offline=first["offline"],
        episodes=len(rows),
        **{name: value for name, value in means.items() if name in _ATTRIBUTES},
        other_means={name: value for name, value in means.items() if name not in _ATTRIBUTES},
        score=score,
        difference=paired(usual[score], their_usual.get(score, {})),
        gap=mean(gaps) if len(gaps) == len(rows) else None,
        seconds_per_request=fmean([row["seconds"] / row["requests"] for row in timed] or [0]),
        configurations={
            name: fmean(row["configurations"].get(name, 0) for row in rows)
            for name in _by_name(own, lambda row: row["configurations"])
        },
        statuses=dict(Counter(row["status"] for row in rows if row["status"])),
        metrics={name: mean(values) for name, values in metrics.items()},
        metric_differences={
            name: difference
            for name, values in metrics.items()
            if (difference := paired(values, their_metrics.get(name, {})))
        },
        over_time=dict(over_time),
    )


def place_of(row: Row) -> Place:
    """Return which requests a row is of."""
    return row["scenario"], row["seed"]


def _varies(rows: Mapping[Place, Row]) -> bool:
    """Say whether the seed changed the outcome in any scenario."""
    outcomes = {
        (
            row["scenario"],
            row["accepted"],
            row["hops"],
            row["cost"],
            *row.get("metrics", {}).values(),
        )
        for row in rows.values()
    }
    return len(outcomes) > len({scenario for scenario, _ in rows})


def _by_name(
    rows: Mapping[Place, Row], values_of: Callable[[Row], Mapping[Any, Any]]
) -> dict[Any, dict[Place, Any]]:
    """Gather values by name. A row may lack one, such as a slice that had no request."""
    gathered: dict[Any, dict[Place, Any]] = defaultdict(dict)
    for place, row in rows.items():
        for name, value in values_of(row).items():
            gathered[name][place] = value
    return gathered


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
