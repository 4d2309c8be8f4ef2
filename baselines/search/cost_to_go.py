"""Lower bounds on what the rest of a chain will cost, which let the search prune."""

import numpy as np

from slice_gym.baselines.search.paths import step_back
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Floats, FloatTable, Struct
from slice_gym.core.demand import NO_BUDGET
from slice_gym.core.ledger import arc_fits, mark_hosts
from slice_gym.core.partial import PartialEmbedding
from slice_gym.core.router import Tree


class Prices(Struct):
    """What one millionth of each resource costs, and what a hop costs beside its bandwidth."""

    node: FloatTable  # [resource, node]
    pool: Floats
    hop: float


class Estimates(Struct):
    """Bounds for one configuration. They ignore that a chain's nodes differ and share links."""

    rebate: Floats  # by resource, then bandwidth: what h may give back per millionth
    host_cost: FloatTable  # [vnf, node], net of the rebate; infinite where it cannot go
    cost_to_go: FloatTable  # [position, node]: after the VNF at that position is on that node
    delay_to_go: FloatTable
    cheapest_arrival: Floats  # by position: the least host cost plus cost to go
    cheapest_hop: Floats  # by position
    return_cost: Floats
    arriving: Floats


def new_prices(partial: PartialEmbedding) -> Prices:
    """Return prices of zero."""
    ledger = partial.ledger
    return Prices(
        node=np.zeros(ledger.node_free.shape), pool=np.zeros(len(ledger.pool_free)), hop=0
    )


def new_estimates(partial: PartialEmbedding) -> Estimates:
    """Make room for the bounds of any request that `chain` can hold."""
    shape = partial.demand.allowed.shape
    return Estimates(
        rebate=np.zeros(len(partial.ledger.node_free) + 1),
        host_cost=np.zeros(shape),
        cost_to_go=np.zeros(shape),
        delay_to_go=np.zeros(shape),
        cheapest_arrival=np.zeros(shape[0]),
        cheapest_hop=np.zeros(shape[0]),
        return_cost=np.zeros(len(partial.ledger.graph.head)),
        arriving=np.zeros(shape[1]),
    )


@kernel
def price_position(prices: Prices, partial: PartialEmbedding, position: int) -> float:
    """Return the price of the VNF at a position of the chain, and of the route to it."""
    demand, placement = partial.demand, partial.placement
    amounts = demand.amount[demand.order[placement.configuration, position]]
    bandwidth, price = demand.bandwidth[placement.configuration, position], 0.0
    for resource in range(len(amounts)):
        price += amounts[resource] * prices.node[resource, placement.nodes[position]]
    for slot in range(placement.first_arc[position], placement.first_arc[position + 1]):
        price += (
            prices.hop + bandwidth * prices.pool[partial.ledger.graph.pool[placement.arcs[slot]]]
        )
    return price


@kernel
def price_placement(prices: Prices, partial: PartialEmbedding) -> float:
    """Return the price of the whole chain."""
    price = 0.0
    for position in range(partial.placement.depth):
        price += price_position(prices, partial, position)
    return price


@kernel
def price_hosts(
    estimates: Estimates, prices: Prices, partial: PartialEmbedding, is_host: Flags
) -> bool:
    """Price each VNF on each node, and say whether there are enough hosts to be worth a search."""
    demand, least_cost = partial.demand, estimates.arriving
    least_cost.fill(np.inf)
    for vnf in range(demand.length):
        mark_hosts(partial.ledger, demand, vnf, is_host)
        cost = estimates.host_cost[vnf]
        for node in range(len(cost)):
            cost[node] = 0.0 if is_host[node] else np.inf
            least_cost[node] = min(least_cost[node], cost[node])
        for resource in range(len(prices.node)):
            amount, rebate = demand.amount[vnf, resource], estimates.rebate[resource]
            for node in range(len(cost)):
                cost[node] += amount * (prices.node[resource, node] - rebate)
    hosts = 0
    for cost_there in least_cost:
        hosts += cost_there < np.inf
    return hosts >= demand.length


@kernel
def estimate(estimates: Estimates, prices: Prices, partial: PartialEmbedding, tree: Tree) -> None:
    """Work backwards through the chain's configuration, before anything is placed."""
    demand, graph, configuration = (
        partial.demand,
        partial.ledger.graph,
        partial.placement.configuration,
    )
    estimates.cost_to_go[demand.length - 1].fill(0.0)
    for position in range(demand.length - 1, 0, -1):
        host_cost = estimates.host_cost[demand.order[configuration, position]]
        bandwidth = demand.bandwidth[configuration, position]
        cheapest_arrival, cheapest_hop = np.inf, np.inf
        for node in range(graph.node_count):
            estimates.arriving[node] = host_cost[node] + estimates.cost_to_go[position, node]
            cheapest_arrival = min(cheapest_arrival, estimates.arriving[node])
        for arc in range(len(graph.head)):
            cost = np.inf
            if arc_fits(partial.ledger, arc, bandwidth):
                cost = max(hop_cost(estimates, prices, graph.pool[arc], bandwidth), 0.0)
            estimates.return_cost[graph.opposite[arc]] = cost
            cheapest_hop = min(cheapest_hop, cost)
        estimates.cheapest_arrival[position] = cheapest_arrival
        estimates.cheapest_hop[position] = cheapest_hop
        step_back(
            graph,
            tree,
            estimates.return_cost,
            estimates.arriving,
            estimates.cost_to_go[position - 1],
        )
    if demand.max_delay != NO_BUDGET:
        _estimate_delays(estimates, partial, tree)


@kernel
def hop_cost(estimates: Estimates, prices: Prices, pool: int, bandwidth: int) -> float:
    """Return the least that one hop can add to g + h."""
    return float(prices.hop + bandwidth * (prices.pool[pool] - estimates.rebate[-1]))


@kernel
def _estimate_delays(estimates: Estimates, partial: PartialEmbedding, tree: Tree) -> None:
    demand, graph, configuration = (
        partial.demand,
        partial.ledger.graph,
        partial.placement.configuration,
    )
    estimates.delay_to_go[demand.length - 1].fill(0.0)
    for position in range(demand.length - 1, 0, -1):
        host_cost = estimates.host_cost[demand.order[configuration, position]]
        for node in range(graph.node_count):
            is_host = host_cost[node] < np.inf
            estimates.arriving[node] = estimates.delay_to_go[position, node] if is_host else np.inf
        for arc in range(len(graph.head)):
            fits = arc_fits(partial.ledger, arc, demand.bandwidth[configuration, position])
            estimates.return_cost[graph.opposite[arc]] = graph.delay[arc] if fits else np.inf
        step_back(
            graph,
            tree,
            estimates.return_cost,
            estimates.arriving,
            estimates.delay_to_go[position - 1],
        )
