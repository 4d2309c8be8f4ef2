"""The metrics that `compare` knows by name. `METRICS` lists them all, for tables and figures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.graph import total_capacity
from slice_gym.core.simulator import compiled
from slice_gym.model.amounts import UNITS_PER_AMOUNT
from slice_gym.model.embedding import revenue_to_cost
from slice_gym.model.episode import Episode

ByRequest = NDArray[np.float64]


def acceptance_over_time(episode: Episode, warm_up: int) -> ByRequest:
    """Return 1 for each request that was accepted, and else 0."""
    return np.array([embedding is not None for embedding in episode.embeddings], float)


def acceptance_by_slice(episode: Episode, warm_up: int) -> dict[str, float]:
    """Return the share accepted of each slice that had a request."""
    names = [kind.name for kind in episode.scenario.slices]
    asked = np.array(names)[episode.requests.kind[warm_up:]]
    accepted, present = acceptance_over_time(episode, warm_up)[warm_up:], set(asked.tolist())
    return {n: float(accepted[asked == n].mean()) for n in dict.fromkeys(names) if n in present}


def fairness(episode: Episode, warm_up: int) -> float:
    """Return Jain's index of the slices' acceptance: 1 if all are alike, 1/n if one has it all."""
    shares = np.array(list(acceptance_by_slice(episode, warm_up).values()))
    return float(shares.sum() ** 2 / (len(shares) * (shares**2).sum())) if shares.any() else 1.0


def nodes_in_use(episode: Episode, warm_up: int) -> ByRequest:
    """Return how many nodes host a VNF just after each decision. Endpoints do not count."""
    changes = np.zeros(len(episode.embeddings) + 1)
    busy_until = [0] * len(episode.scenario.network.nodes)
    decisions = zip(episode.requests, episode.embeddings, episode.requests.gone_by, strict=True)
    for request, embedding, gone_by in decisions:
        if embedding is None:
            continue
        order = request.configurations[embedding.configuration].order
        for vnf, node in zip(order, embedding.nodes, strict=True):
            if not request.vnfs[vnf].endpoint and gone_by > busy_until[node]:
                changes[max(request.index, busy_until[node])] += 1
                changes[gone_by] -= 1
                busy_until[node] = gone_by
    return np.cumsum(changes[:-1])


def load(episode: Episode, warm_up: int) -> dict[str, ByRequest]:
    """Return the share of each resource, and of bandwidth, in use just after each decision."""
    names = (*episode.scenario.network.resources, "bandwidth")
    changes = np.zeros((len(episode.embeddings) + 1, len(names)))
    decisions = zip(episode.requests, episode.embeddings, episode.requests.gone_by, strict=True)
    for request, embedding, gone_by in decisions:
        if embedding is None:
            continue
        option = request.configurations[embedding.configuration]
        hops = [len(route) - 1 for route in embedding.routes]
        held = [*np.sum(option.demands_of(request.vnfs), axis=0), np.dot(option.bandwidth, hops)]
        changes[request.index] += held
        changes[gone_by] -= held
    capacity = total_capacity(compiled(episode.scenario).graph) / UNITS_PER_AMOUNT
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
        axis: Its name in a figure, if that is not its heading.
        limits: The least and the most that it can be, in its unit. A share's are 0 and 100.
    """

    name: str
    heading: str
    unit: str = ""
    better: int = 0
    of_episode: Callable[[Episode, int], Any] | None = None
    of_row: Callable[[Mapping[str, Any]], float] | None = None
    rank: int | None = 0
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


# In the order of a table's columns.
METRICS = {
    metric.name: metric
    for metric in (
        Metric("accepted", "accepted", better=1, rank=3),
        Metric("acceptance", "acceptance", "%", 1, rank=1),
        Metric("hops", "hops", rank=4),
        Metric("objective", "objective", better=1, rank=None),
        Metric("revenue", "revenue", better=1, rank=2),
        Metric("cost", "cost", rank=None),
        Metric("revenue_to_cost", "revenue/cost", better=1, of_row=_revenue_to_cost, rank=None),
        Metric("acceptance_by_slice", "{part}", "%", 1, acceptance_by_slice, axis="acceptance"),
        Metric(
            "fairness",
            "fairness",
            "",
            1,
            fairness,
            axis="Jain's fairness over slices",
            limits=(0, 1),
        ),
        Metric("nodes_in_use", "nodes in use", "", -1, nodes_in_use, limits=(0, np.inf)),
        # Its mean would repeat the acceptance.
        Metric("acceptance_over_time", "acceptance", "%", 1, acceptance_over_time, rank=None),
        Metric("load", "{part} load", "%", 0, load, axis="load"),
    )
}
IN_ROWS = {name: metric for name, metric in METRICS.items() if not metric.of_episode}
ON_REQUEST = {name: metric.of_episode for name, metric in METRICS.items() if metric.of_episode}

# The score is what differences, gaps and the main figure go by: the first of these that a row
# holds. Each comes with its gap, from a row that has an `upper_bound`.
SCORES: dict[str, Callable[[Mapping[str, Any]], float]] = {
    "acceptance": lambda row: (row["upper_bound"] - row["accepted"]) / row["requests"],
}


def score_of(row: Mapping[str, Any]) -> str:
    """Name the metric that an episode is judged by."""
    return next(name for name in SCORES if name in row)


def gap_of(row: Mapping[str, Any]) -> float | None:
    """Return how far an episode's score is below its upper bound, if it has one."""
    return None if row.get("upper_bound") is None else SCORES[score_of(row)](row)
