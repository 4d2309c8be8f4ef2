"""From episodes to one summary per scenario, order and policy."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from statistics import fmean
from typing import Any, NamedTuple

from slice_gym.evaluation.statistics import Estimate, estimate
from slice_gym.evaluation.tasks import Row
from slice_gym.model.embedding import revenue_to_cost

_AVERAGED = ("accepted", "acceptance", "hops", "objective", "revenue", "cost")
BySeed = Mapping[int, Row]


class Window(NamedTuple):
    """A metric over consecutive requests, whose mean arrival is at `time`."""

    time: float
    value: Estimate


@dataclass(frozen=True)
class Summary:
    """How one policy did on one scenario, or one pool of them, under one order.

    `difference` and `gap` are paired by seed: its acceptance less the reference's, and the upper
    bound's less its own, if every seed has a bound. `statuses` counts how its searches ended.
    `metrics` are those asked for, `metric_differences` those less the reference's, and
    `over_time` has those with a value for each request.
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


def summarise(
    rows: Sequence[Row], reference: BySeed, bounds: Mapping[int, int], has_random_requests: bool
) -> Summary:
    """Summarise one policy's episodes of one scenario and order."""
    first = rows[0]

    def varies(episodes: Sequence[Row]) -> bool:
        outcomes = {
            (row["accepted"], row["hops"], row["cost"], *row.get("metrics", {}).values())
            for row in episodes
        }
        return has_random_requests or len(outcomes) > 1

    is_random = varies(rows)
    is_pair_random = is_random or varies(list(reference.values()))
    pairs = [(row, reference[row["seed"]]) for row in rows if row["seed"] in reference]
    differences = [row["acceptance"] - other["acceptance"] for row, other in pairs]
    gaps = [
        (bounds[row["seed"]] - row["accepted"]) / row["requests"]
        for row in rows
        if row["seed"] in bounds
    ]
    timed = [row for row in rows if row["seconds"] is not None]
    return Summary(
        scenario=first["scenario"],
        order=first["order"],
        policy=first["policy"],
        offline=first["offline"],
        episodes=len(rows),
        **{name: estimate([row[name] for row in rows], is_random) for name in _AVERAGED},
        difference=estimate(differences, is_pair_random) if differences else None,
        gap=estimate(gaps, is_random) if len(gaps) == len(rows) else None,
        seconds_per_request=fmean([row["seconds"] / row["requests"] for row in timed] or [0]),
        configurations=_mean_shares([row["configurations"] for row in rows]),
        statuses=dict(Counter(row["status"] for row in rows if row["status"])),
        metrics=_estimates((row.get("metrics", {}) for row in rows), is_random),
        metric_differences=_estimates((_metric_differences(*p) for p in pairs), is_pair_random),
        over_time=_windows((_curves(row) for row in rows if "over_time" in row), is_random),
        # Rows that an older release saved lack it.
        revenue_to_cost=estimate(
            [revenue_to_cost(r["revenue"], r["cost"]) for r in rows], is_random
        ),
    )


def pooled(label: str, members: Sequence[Summary]) -> Summary:
    """Summarise one policy over several scenarios.

    Each scenario's mean is one sample. Its episodes are not, as scenarios share their seeds.
    """

    def across(name: str) -> Any:
        values = [getattr(member, name) for member in members]
        return None if None in values else estimate([value.mean for value in values])

    def across_each(name: str) -> dict[str, Estimate]:
        by_member = (getattr(member, name).items() for member in members)
        return _estimates(({key: value.mean for key, value in each} for each in by_member), True)

    curves = (
        {name: [(w.time, w.value.mean) for w in curve] for name, curve in member.over_time.items()}
        for member in members
    )
    return replace(
        members[0],
        scenario=label,
        episodes=sum(member.episodes for member in members),
        **{name: across(name) for name in (*_AVERAGED, "difference", "gap", "revenue_to_cost")},
        seconds_per_request=fmean(member.seconds_per_request for member in members),
        configurations=_mean_shares([member.configurations for member in members]),
        statuses=dict(sum((Counter(member.statuses) for member in members), Counter())),
        metrics=across_each("metrics"),
        metric_differences=across_each("metric_differences"),
        over_time=_windows(curves, True),
    )


def _by_name(samples: Iterable[Mapping[str, Any]]) -> dict[str, list[Any]]:
    """Gather values by name. A sample may lack one, such as a slice that had no request."""
    gathered = defaultdict(list)
    for sample in samples:
        for name, value in sample.items():
            gathered[name].append(value)
    return gathered


def _estimates(samples: Iterable[Mapping[str, float]], is_random: bool) -> dict[str, Estimate]:
    return {name: estimate(values, is_random) for name, values in _by_name(samples).items()}


def _mean_shares(samples: Sequence[Mapping[str, float]]) -> dict[str, float]:
    return {name: fmean(each.get(name, 0) for each in samples) for name in _by_name(samples)}


def _metric_differences(row: Row, other: Row) -> dict[str, float]:
    own, theirs = row.get("metrics", {}), other.get("metrics", {})
    return {name: value - theirs[name] for name, value in own.items() if name in theirs}


def _curves(row: Row) -> dict[str, list[tuple[float, float]]]:
    times, curves = row["over_time"]["times"], row["over_time"]["metrics"]
    return {name: list(zip(times, values, strict=True)) for name, values in curves.items()}


def _windows(samples: Iterable[Mapping[str, Any]], is_random: bool) -> dict[str, list[Window]]:
    return {
        name: [
            Window(fmean(t for t, _ in alike), estimate([value for _, value in alike], is_random))
            for alike in zip(*curves, strict=False)
        ]
        for name, curves in _by_name(samples).items()
    }
