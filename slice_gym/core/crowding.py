"""How much of the network the better requests that are still to come would fill.

One request is better than another if it has less size × stay ÷ value. Its stay counts only the
arrivals that it meets, so it ends with the episode. If each resource were one pool, the best
policy would admit a request exactly when the better ones leave room for it.
"""

from itertools import count, islice
from typing import Any

import numpy as np

from slice_gym.core.catalogue import build_stream
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, Struct
from slice_gym.core.demand import Demand, link_count, new_demand, unpack
from slice_gym.core.graph import total_capacity
from slice_gym.core.ledger import Ledger
from slice_gym.core.simulator import compiled, per_scenario
from slice_gym.core.typical import arrival_rate
from slice_gym.model.scenario import Scenario
from slice_gym.model.streams import SAMPLE_SEED

_SAMPLED_REQUESTS = 200
# A link takes more than one hop, and some bandwidth is always out of reach.
_BANDWIDTH_OVERHEAD = 2.0
# A resource's weight in a request's size is its share of all the demand, to this power.
_SCARCITY_POWER = 3
_TINY = 1e-12


class Crowding(Struct):
    """A sample of requests, and what `measure_crowding` last found.

    A column is a resource, or last the bandwidth. A share is of the whole network's capacity.
    """

    rate: float
    mean_stay: float  # in arrivals
    capacity: Floats  # by column, like the next
    weight: Floats
    shares: FloatTable  # [request, column]
    size_per_value: Floats  # by request, like the next
    stay: Floats
    request_shares: Floats  # scratch, by column like the next
    better: Floats
    of_nodes: float = 0.0  # what the better ones ask for, over what there will be
    of_links: float = 0.0


def new_crowding(scenario: Scenario) -> Crowding:
    """Return a scenario's sample, with scratch space of its own."""
    columns = len(scenario.network.resources) + 1
    return Crowding(**_sample(scenario), request_shares=np.zeros(columns), better=np.zeros(columns))


@per_scenario
def _sample(scenario: Scenario) -> dict[str, Any]:
    """Measure requests as an online policy would see them."""
    graph, catalogue, _ = compiled(scenario)
    capacity, demand = total_capacity(graph), new_demand(catalogue, scenario.network)
    rows, stride = [], 1 + scenario.arrivals.count // (_SAMPLED_REQUESTS + 1)
    episodes = -(-_SAMPLED_REQUESTS // scenario.arrivals.count)
    for requests in map(scenario.requests, islice(count(SAMPLE_SEED), episodes)):
        stream = build_stream(catalogue, requests)
        for index in range(0, len(requests), stride):
            unpack(demand, stream, index)
            add_up(demand, capacity, shares := np.zeros(len(capacity)))
            rows.append((shares, requests.shown_lifetime[index], requests.shown_value[index]))
    shares, lifetimes, values = map(np.array, zip(*rows, strict=True))
    scarcity = shares.mean(axis=0) * [*[1] * (len(capacity) - 1), _BANDWIDTH_OVERHEAD] + _TINY
    weight, rate = (scarcity / scarcity.max()) ** _SCARCITY_POWER, arrival_rate(scenario)
    weight[-1] *= _BANDWIDTH_OVERHEAD
    with np.errstate(over="ignore"):
        stay = lifetimes * rate
    return {
        "rate": rate,
        "mean_stay": rate * (scenario.mean_lifetime or np.inf),
        "capacity": capacity,
        "weight": weight,
        "shares": shares,
        "size_per_value": shares @ weight / values.clip(min=_TINY),
        "stay": stay,
    }


@kernel
def add_up(demand: Demand, capacity: Floats, shares: Floats) -> None:
    """Write a request's share of each column: the mean of its configurations, at one hop a link."""
    resources = len(shares) - 1
    shares.fill(0.0)
    for configuration in range(demand.start, demand.stop):
        for position in range(demand.length):
            for resource in range(resources):
                shares[resource] += demand.amount[demand.order[configuration, position], resource]
        for link in range(link_count(demand, configuration)):
            shares[resources] += demand.bandwidth[configuration, link]
    for column in range(len(shares)):
        shares[column] /= capacity[column] * (demand.stop - demand.start)


@kernel
def free_share(ledger: Ledger, capacity: Floats, column: int) -> float:
    """Return how much of a column is free and up."""
    total = 0.0
    for free in ledger.node_free[column] if column < len(ledger.node_free) else ledger.pool_free:
        total += max(free, 0)
    return float(total / capacity[column])


@kernel
def measure_crowding(
    crowding: Crowding, ledger: Ledger, demand: Demand, lifetime: float, value: float, left: int
) -> None:
    """Set `of_nodes` and `of_links` for a request, after which `left` more will arrive."""
    request_shares, better, size = crowding.request_shares, crowding.better, 0.0
    add_up(demand, crowding.capacity, request_shares)
    for column in range(len(request_shares)):
        size += request_shares[column] * crowding.weight[column]
    # Rounding must not make a request better than its like.
    footprint = size / max(value, _TINY) * min(lifetime * crowding.rate, left) * (1 - 1e-9)
    better.fill(0.0)
    for other in range(len(crowding.stay)):
        stay = min(crowding.stay[other], left)
        if crowding.size_per_value[other] * stay < footprint:
            for column in range(len(request_shares)):
                better[column] += crowding.shares[other, column] * stay
    leaving, crowding.of_nodes = 1 - np.exp(-left / max(crowding.mean_stay, _TINY)), 0.0
    for column in range(len(request_shares)):
        free = free_share(ledger, crowding.capacity, column)
        room = max(free + (1 - free) * leaving, _TINY)
        crowding.of_links = better[column] / len(crowding.stay) / room
        if column < len(request_shares) - 1:
            crowding.of_nodes = max(crowding.of_nodes, crowding.of_links)
