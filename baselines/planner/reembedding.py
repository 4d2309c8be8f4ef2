"""A cheap embedding on routes of its own, where overloading an account is allowed at a price."""

import numpy as np

from slice_gym.baselines.search.paths import count_hops, spread_costs, step_back
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, Struct
from slice_gym.core.demand import NO_BUDGET
from slice_gym.core.partial import (
    PartialEmbedding,
    Placement,
    copy_placement,
    extend,
    next_vnf,
    retract,
)
from slice_gym.core.router import Tree

# The bounds let a chain reuse a node, which misleads a short search on tiered networks.
_BRANCHES_PER_VNF = 30


class Penalties(Struct):
    """Prices by account, as bookings.py numbers them."""

    rate: Floats  # per millionth used
    scarcity: float = 0.0  # per share of what is free
    fine: Floats  # for overloading; infinite forbids it
    hop: float = 0.0
    delay: float = 0.0  # for the whole of a delay budget


class Reembedder(Struct):
    """A best-first search with limited backtracking. Tables are by position, then node or arc."""

    partial: PartialEmbedding
    penalties: Penalties
    trees: list[Tree]  # by position
    spare_tree: Tree
    host_cost: FloatTable  # by VNF
    cost_to_go: FloatTable
    delay_to_go: FloatTable
    cost_there: FloatTable  # of the chain so far, with the next VNF on that node
    arc_cost: Floats
    arriving: Floats
    most_arcs: int
    best: Placement
    best_cost: float = 0.0


@kernel
def find(reembedder: Reembedder) -> bool:
    """Search the request's configurations, leave the result in `best`, and say if there is one."""
    partial, demand = reembedder.partial, reembedder.partial.demand
    reembedder.best_cost = np.inf
    _price_hosts(reembedder)
    for configuration in range(demand.start, demand.stop):
        partial.placement.configuration = configuration
        _estimate(reembedder)
        _explore(reembedder)
    return bool(reembedder.best_cost < np.inf)


@kernel
def _usage_cost(penalties: Penalties, account: int, amount: int, free: int, capacity: int) -> float:
    if amount > capacity:
        return np.inf
    cost: float = amount * (penalties.rate[account] + penalties.scarcity / max(free, amount, 1))
    if amount > max(free, 0):
        cost += penalties.fine[account] * (1 + min(amount - free, amount) / amount)
    return cost


@kernel
def _price_hosts(reembedder: Reembedder) -> None:
    demand, ledger = reembedder.partial.demand, reembedder.partial.ledger
    resources, node_count = ledger.node_free.shape
    for vnf in range(demand.length):
        for node in range(node_count):
            cost = 0.0 if demand.allowed[vnf, node] else np.inf
            for resource in range(resources):
                free, capacity = (
                    ledger.node_free[resource, node],
                    ledger.graph.node_capacity[resource, node],
                )
                cost += _usage_cost(
                    reembedder.penalties,
                    resource * node_count + node,
                    demand.amount[vnf, resource],
                    free,
                    capacity,
                )
            reembedder.host_cost[vnf, node] = cost


@kernel
def _price_arcs(reembedder: Reembedder, position: int, is_backwards: bool) -> None:
    partial, penalties, graph = (
        reembedder.partial,
        reembedder.penalties,
        reembedder.partial.ledger.graph,
    )
    bandwidth = partial.demand.bandwidth[partial.placement.configuration, position]
    per_delay = penalties.delay / max(partial.demand.max_delay, 1)
    for arc in range(len(graph.head)):
        pool = graph.pool[arc]
        free, capacity = partial.ledger.pool_free[pool], graph.pool_capacity[pool]
        cost = _usage_cost(penalties, graph.node_capacity.size + pool, bandwidth, free, capacity)
        reembedder.arc_cost[graph.opposite[arc] if is_backwards else arc] = (
            cost + penalties.hop + per_delay * graph.delay[arc]
        )


@kernel
def _estimate(reembedder: Reembedder) -> None:
    partial, graph, last = (
        reembedder.partial,
        reembedder.partial.ledger.graph,
        reembedder.partial.demand.length - 1,
    )
    reembedder.cost_to_go[last].fill(0.0)
    reembedder.delay_to_go.fill(0.0)
    for position in range(last, 0, -1):
        host_cost = reembedder.host_cost[
            partial.demand.order[partial.placement.configuration, position]
        ]
        _price_arcs(reembedder, position, True)
        for node in range(graph.node_count):
            reembedder.arriving[node] = host_cost[node] + reembedder.cost_to_go[position, node]
        step_back(
            graph,
            reembedder.spare_tree,
            reembedder.arc_cost,
            reembedder.arriving,
            reembedder.cost_to_go[position - 1],
        )
        if partial.demand.max_delay != NO_BUDGET:
            for arc in range(len(graph.head)):
                reembedder.arc_cost[arc] = (
                    graph.delay[arc] if reembedder.arc_cost[arc] < np.inf else np.inf
                )
            for node in range(graph.node_count):
                reembedder.arriving[node] = (
                    reembedder.delay_to_go[position, node] if host_cost[node] < np.inf else np.inf
                )
            step_back(
                graph,
                reembedder.spare_tree,
                reembedder.arc_cost,
                reembedder.arriving,
                reembedder.delay_to_go[position - 1],
            )


@kernel
def _explore(reembedder: Reembedder) -> None:
    partial, placement = reembedder.partial, reembedder.partial.placement
    branches = _BRANCHES_PER_VNF * partial.demand.length
    _branch(reembedder, 0.0)
    while True:
        node = _best_child(reembedder) if branches > 0 else -1
        if node < 0 and placement.depth == 0:
            return
        if node < 0:
            retract(partial)
            continue
        cost = reembedder.cost_there[placement.depth, node]
        reembedder.cost_there[placement.depth, node] = np.inf
        tree = reembedder.trees[placement.depth]
        count_hops(partial.ledger.graph, tree, node)
        extend(partial, tree, node)
        is_late = (
            partial.delay + reembedder.delay_to_go[placement.depth - 1, node]
            > partial.demand.max_delay
        )
        if is_late or placement.first_arc[placement.depth] > reembedder.most_arcs:
            retract(partial)
        elif placement.depth == partial.demand.length:
            copy_placement(placement, reembedder.best)
            reembedder.best_cost = cost
            retract(partial)
        else:
            branches -= 1
            _branch(reembedder, cost)


@kernel
def _branch(reembedder: Reembedder, cost: float) -> None:
    partial, placement = reembedder.partial, reembedder.partial.placement
    tree = reembedder.trees[placement.depth]
    cost_there, host_cost = (
        reembedder.cost_there[placement.depth],
        reembedder.host_cost[next_vnf(partial)],
    )
    cost_there.fill(np.inf if placement.depth else 0.0)
    tree.hops.fill(0)
    if placement.depth:
        cost_there[placement.nodes[placement.depth - 1]] = cost
        _price_arcs(reembedder, placement.depth, False)
        spread_costs(partial.ledger.graph, tree, reembedder.arc_cost, cost_there)
    for node in range(len(cost_there)):
        cost_there[node] += host_cost[node]
    for position in range(placement.depth):
        cost_there[placement.nodes[position]] = np.inf


@kernel
def _best_child(reembedder: Reembedder) -> int:
    depth = reembedder.partial.placement.depth
    best, least = -1, reembedder.best_cost * (1 - 1e-9)
    for node in range(reembedder.partial.ledger.graph.node_count):
        bound = reembedder.cost_there[depth, node] + reembedder.cost_to_go[depth, node]
        if bound < least:
            best, least = node, bound
    return best
