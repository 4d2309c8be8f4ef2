"""The metrics that `compare` knows by name. Each takes an episode and its warm-up."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.graph import total_capacity
from slice_gym.core.simulator import compiled
from slice_gym.model.amounts import UNITS_PER_AMOUNT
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


BUILT_IN: dict[str, Callable[[Episode, int], Any]] = {
    metric.__name__: metric
    for metric in (acceptance_by_slice, fairness, nodes_in_use, acceptance_over_time, load)
}
