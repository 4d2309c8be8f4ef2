"""From episodes to one summary per scenario, order and policy."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from statistics import fmean

from slice_gym.evaluation.statistics import Estimate, estimate
from slice_gym.evaluation.tasks import Row
from slice_gym.model.embedding import revenue_to_cost

_AVERAGED = ("accepted", "acceptance", "hops", "objective", "revenue", "cost")
BySeed = Mapping[int, Row]


@dataclass(frozen=True)
class Summary:
    """How one policy did on one scenario under one order.

    `difference` and `gap` are paired by seed: its acceptance less the reference's, and the upper
    bound's less its own, if every seed has a bound. `statuses` counts how its searches ended.
    `metrics` are the user's own, and `metric_differences` those less the reference's.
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
    own = first.get("metrics", ())
    gaps = [
        (bounds[row["seed"]] - row["accepted"]) / row["requests"]
        for row in rows
        if row["seed"] in bounds
    ]
    statuses = [row["status"] for row in rows if row["status"]]
    names = dict.fromkeys(name for row in rows for name in row["configurations"])
    return Summary(
        scenario=first["scenario"],
        order=first["order"],
        policy=first["policy"],
        offline=first["offline"],
        episodes=len(rows),
        **{name: estimate([row[name] for row in rows], is_random) for name in _AVERAGED},
        difference=estimate(differences, is_pair_random) if differences else None,
        gap=estimate(gaps, is_random) if len(gaps) == len(rows) else None,
        seconds_per_request=fmean(row["seconds"] / row["requests"] for row in rows),
        configurations={
            name: fmean(row["configurations"].get(name, 0) for row in rows) for name in names
        },
        statuses=dict(Counter(statuses)),
        metrics={name: estimate([row["metrics"][name] for row in rows], is_random) for name in own},
        metric_differences={
            name: estimate(
                [a["metrics"][name] - b["metrics"][name] for a, b in pairs], is_pair_random
            )
            for name in own
            if pairs
        },
        # Rows that an older release saved lack it.
        revenue_to_cost=estimate(
            [revenue_to_cost(r["revenue"], r["cost"]) for r in rows], is_random
        ),
    )
