"""The metrics that `compare` knows by name. `METRICS` lists them all, for tables and figures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.simulator import true_totals
from slice_gym.env.playback.stays import stays
from slice_gym.model.amounts import UNITS_PER_AMOUNT
from slice_gym.model.embedding import revenue_to_cost
from slice_gym.model.episode import Episode

ByRequest = NDArray[np.float64]


def acceptance_over_time(episode: Episode, warm_up: int) -> ByRequest:
    """Return 1 for each request that was accepted, and else 0."""
    return np.array([embedding is not None for embedding in episode.embeddings], float)


def acceptance_by_slice(episode: Episode, warm_up: int) -> dict[str, float]:
    """Return the share accepted of each slice that had a request."""
    return _by_slice(episode, acceptance_over_time(episode, warm_up), warm_up)


def _by_slice(episode: Episode, values: ByRequest, warm_up: int) -> dict[str, float]:
    names = [kind.name for kind in episode.scenario.slices]
    asked = np.array(names)[episode.requests.kind[warm_up:]]
    counted, present = values[warm_up:], set(asked.tolist())
    return {n: float(counted[asked == n].mean()) for n in dict.fromkeys(names) if n in present}


def worst_served(episode: Episode, warm_up: int) -> float:
    """Return the acceptance of the kind of slice that has the lowest."""
    return min(acceptance_by_slice(episode, warm_up).values())


def fairness(episode: Episode, warm_up: int) -> float:
    """Return Jain's index of the slices' acceptance: 1 if all are alike, 1/n if one has it all."""
    shares = np.array(list(acceptance_by_slice(episode, warm_up).values()))
    return float(shares.sum() ** 2 / (len(shares) * (shares**2).sum())) if shares.any() else 1.0


def served_by_slice(episode: Episode, warm_up: int) -> dict[str, float]:
    """Return the share of each slice that was accepted, and not dropped later."""
    served = acceptance_over_time(episode, warm_up)
    served[[each.request for each in episode.decisions if each.embedding is None]] = 0
    return _by_slice(episode, served, warm_up)


def nodes_in_use(episode: Episode, warm_up: int) -> ByRequest:
    """Return how many nodes host a VNF just after each arrival. Endpoints do not count."""
    changes = np.zeros(len(episode.embeddings) + 1)
    busy_until = [0] * len(episode.scenario.network.nodes)
    for request, embedding, start, stop in stays(episode):
        order = request.configurations[embedding.configuration].order
        for vnf, node in zip(order, embedding.nodes, strict=True):
            if not request.vnfs[vnf].endpoint and stop > busy_until[node]:
                changes[max(start, busy_until[node])] += 1
                changes[stop] -= 1
                busy_until[node] = stop
    return np.cumsum(changes[:-1])


def load(episode: Episode, warm_up: int) -> dict[str, ByRequest]:
    """Return the share of each resource, and of bandwidth, booked just after each arrival."""
    names = (*episode.scenario.network.resources, "bandwidth")
    changes = np.zeros((len(episode.embeddings) + 1, len(names)))
    for request, embedding, start, stop in stays(episode):
        option = request.configurations[embedding.configuration]
        hops = [len(route) - 1 for route in embedding.routes]
        held = [*np.sum(option.demands_of(request.vnfs), axis=0), np.dot(option.bandwidth, hops)]
        changes[start] += held
        changes[stop] -= held
    capacity = true_totals(episode.scenario) / UNITS_PER_AMOUNT
    return dict(zip(names, (np.cumsum(changes[:-1], axis=0) / capacity).T, strict=True))


@dataclass(frozen=True)
class Metric:
    """How to measure one quantity, and how to show it.

    Attributes:
        name: Its name in `metrics` and `columns`, and its key in an episode's row.
        heading: Its name in a table. `{part}` stands for a slice or a resource.
        unit: A share has the unit "%", and is shown times 100.
        better: 1 if more is better, -1 if less is, and else 0.
        of_episode: Takes an episode and its warm-up. Such a metric is measured only if asked for.
        of_row: Derives it from an episode's row. With neither function, the row holds it.
        rank: A default table has it always (0), where there is room (1 first), or never (None).
        live_rank: The same, in a table with a live scenario.
        axis: Its name in a figure, if that is not its heading.
        limits: The least and the most that it can be, in its unit. A share's are 0 and 100.
    """

    name: str
    heading: str
    unit: str = ""
    better: int = 0
    of_episode: Callable[[Episode, int], Any] | None = None
    of_row: Callable[[Mapping[str, Any]], float | None] | None = None
    rank: int | None = 0
    live_rank: int | None = None
    axis: str = ""
    limits: tuple[float, float] | None = None

    @property
    def factor(self) -> int:
        """From its stored values to its unit."""
        return 100 if self.unit == "%" else 1

    def value_in(self, row: Mapping[str, Any]) -> float | None:
        """Return an episode's value, or None if its scenario has no such metric."""
        return self.of_row(row) if self.of_row else row.get(self.name)


def _revenue_to_cost(row: Mapping[str, Any]) -> float:
    return revenue_to_cost(row["revenue"], row["cost"])  # rows of release 0.1.0 lack it


def _live(
    name: str, heading: str, unit: str, better: int, rank: int | None, usual: str | None
) -> Metric:
    """Return a metric of live scenarios. In an older row it equals `usual`, or 0."""

    def of_row(row: Mapping[str, Any]) -> float:
        return float(row.get(name, row[usual] if usual else 0))

    limits = (-np.inf, 100) if unit == "%" else None
    return Metric(name, heading, unit, better, None, of_row, None, rank, limits=limits)


# In the order of a table's columns.
METRICS = {
    metric.name: metric
    for metric in (
        Metric("accepted", "accepted", better=1, rank=3),
        Metric("acceptance", "acceptance", "%", 1, rank=1),
        _live("profit_share", "profit share", "%", 1, 0, "acceptance"),
        _live("profit", "profit", "", 1, None, "accepted"),
        _live("served", "served", "", 1, 1, "accepted"),
        _live("dropped", "dropped", "", -1, 1, None),
        _live("displaced", "displaced", "", 0, None, None),
        _live("moved_vnfs", "VNFs moved", "", -1, 1, None),
        Metric("fines", "fines", better=-1, rank=None, live_rank=2),
        Metric("unserved_share", "unserved", "%", -1, rank=None, live_rank=1),
        Metric("violation_rate", "violations", "%", -1, rank=None, live_rank=1),
        Metric("hops", "hops", rank=4),
        Metric("objective", "objective", better=1, rank=None),
        Metric("revenue", "revenue", better=1, rank=2, live_rank=4),
        Metric("cost", "cost", rank=None),
        Metric("revenue_to_cost", "revenue/cost", better=1, of_row=_revenue_to_cost, rank=None),
        Metric("acceptance_by_slice", "{part}", "%", 1, acceptance_by_slice, axis="acceptance"),
        Metric("served_by_slice", "{part} served", "%", 1, served_by_slice, axis="served"),
        Metric(
            "fairness",
            "fairness",
            "",
            1,
            fairness,
            axis="Jain's fairness over slices",
            limits=(0, 1),
        ),
        Metric("worst_served", "worst served", "%", 1, worst_served),
        Metric("nodes_in_use", "nodes in use", "", -1, nodes_in_use, limits=(0, np.inf)),
        # Its mean would repeat the acceptance.
        Metric("acceptance_over_time", "acceptance", "%", 1, acceptance_over_time, rank=None),
        Metric("load", "{part} load", "%", 0, load, axis="load"),
    )
}
IN_ROWS = {name: metric for name, metric in METRICS.items() if not metric.of_episode}
ON_REQUEST = {name: metric.of_episode for name, metric in METRICS.items() if metric.of_episode}
# Every row holds these too. They have no summary, and are shown only as columns that are named.
IN_ROWS_ONLY = {
    metric.name: metric
    for metric in (
        Metric("requests", "requests"),
        _live("offered_value", "offered value", "", 0, None, "requests"),
        Metric("node_utilisation", "{part} utilisation", "%"),
        Metric("link_utilisation", "link utilisation", "%"),
        Metric("configurations", "{part}", "%"),
        Metric("rejections", "rejected: {part}"),
        Metric("seconds", "seconds", better=-1),
        Metric("accepted_bound", "bound on accepted"),
        Metric("profit_bound", "bound on profit"),
    )
}

SCORES = ("acceptance", "profit_share")


def score_of(row: Mapping[str, Any]) -> str:
    """Name the metric that an episode's differences, gaps and main figure go by."""
    return SCORES["profit_bound" in row]  # only a live scenario's rows have that key


def gap_of(row: Mapping[str, Any]) -> float | None:
    """Return how far an episode's score is below its upper bound, if it has one."""
    if (bound := row.get("upper_bound")) is None:
        return None
    earned, offered = row.get("profit", row["accepted"]), row.get("offered_value", row["requests"])
    return float((bound - earned) / offered) if offered else 0.0
