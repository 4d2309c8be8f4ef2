"""A cheap embedding on routes of its own, where overloading an account is allowed at a price."""

import numpy as np

from slice_gym.baselines.search.paths import count_hops, spread_costs, step_back
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, Ints, Struct, struct_at
from slice_gym.core.demand import NO_BUDGET
from slice_gym.core.partial import Chain, Layout, copy_layout, extend, next_vnf, retract
from slice_gym.core.router import Tree

# The bounds let a chain reuse a node, which misleads a short search on tiered networks.
_BRANCHES_PER_VNF = 30


class Tariff(Struct):
    """Prices by account, as bookings.py numbers them."""

    rate: Floats  # per millionth used
    scarcity: float = 0.0  # per share of what is free
    fine: Floats  # for overloading; infinite forbids it
    hop: float = 0.0
    delay: float = 0.0  # for the whole of a delay budget


class Finder(Struct):
    """A best-first search with limited backtracking. Tables are by position, then node or arc."""

    chain: Chain
    tariff: Tariff
    trees: Ints  # by position, the address of a Tree
    spare_tree: Tree
    host_cost: FloatTable  # by VNF
    cost_to_go: FloatTable
    delay_to_go: FloatTable
    cost_there: FloatTable  # of the chain so far, with the next VNF on that node
    arc_cost: Floats
    arriving: Floats
    most_arcs: int
    best: Layout
    best_cost: float = 0.0


@kernel
def find(finder: Finder) -> bool:
    """Search the request's configurations, leave the result in `best`, and say if there is one."""
    chain, demand = finder.chain, finder.chain.demand
    finder.best_cost = np.inf
    _price_hosts(finder)
    for configuration in range(demand.start, demand.stop):
        chain.layout.configuration = configuration
        _estimate(finder)
        _explore(finder)
    return bool(finder.best_cost < np.inf)


@kernel
def _usage_cost(tariff: Tariff, account: int, amount: int, free: int, capacity: int) -> float:
    if amount > capacity:
        return np.inf
    cost: float = amount * (tariff.rate[account] + tariff.scarcity / max(free, amount, 1))
    if amount > max(free, 0):
        cost += tariff.fine[account] * (1 + min(amount - free, amount) / amount)
    return cost


@kernel
def _price_hosts(finder: Finder) -> None:
    demand, ledger = finder.chain.demand, finder.chain.ledger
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
                    finder.tariff,
                    resource * node_count + node,
                    demand.amount[vnf, resource],
                    free,
                    capacity,
                )
            finder.host_cost[vnf, node] = cost


@kernel
def _price_arcs(finder: Finder, position: int, is_backwards: bool) -> None:
    chain, tariff, graph = finder.chain, finder.tariff, finder.chain.ledger.graph
    bandwidth = chain.demand.bandwidth[chain.layout.configuration, position]
    per_delay = tariff.delay / max(chain.demand.max_delay, 1)
    for arc in range(len(graph.head)):
        pool = graph.pool[arc]
        free, capacity = chain.ledger.pool_free[pool], graph.pool_capacity[pool]
        cost = _usage_cost(tariff, graph.node_capacity.size + pool, bandwidth, free, capacity)
        finder.arc_cost[graph.opposite[arc] if is_backwards else arc] = (
            cost + tariff.hop + per_delay * graph.delay[arc]
        )


@kernel
def _estimate(finder: Finder) -> None:
    chain, graph, last = finder.chain, finder.chain.ledger.graph, finder.chain.demand.length - 1
    finder.cost_to_go[last].fill(0.0)
    finder.delay_to_go.fill(0.0)
    for position in range(last, 0, -1):
        host_cost = finder.host_cost[chain.demand.order[chain.layout.configuration, position]]
        _price_arcs(finder, position, True)
        for node in range(graph.node_count):
            finder.arriving[node] = host_cost[node] + finder.cost_to_go[position, node]
        step_back(
            graph,
            finder.spare_tree,
            finder.arc_cost,
            finder.arriving,
            finder.cost_to_go[position - 1],
        )
        if chain.demand.max_delay != NO_BUDGET:
            for arc in range(len(graph.head)):
                finder.arc_cost[arc] = graph.delay[arc] if finder.arc_cost[arc] < np.inf else np.inf
            for node in range(graph.node_count):
                finder.arriving[node] = (
                    finder.delay_to_go[position, node] if host_cost[node] < np.inf else np.inf
                )
            step_back(
                graph,
                finder.spare_tree,
                finder.arc_cost,
                finder.arriving,
                finder.delay_to_go[position - 1],
            )


@kernel
def _explore(finder: Finder) -> None:
    chain, layout = finder.chain, finder.chain.layout
    branches = _BRANCHES_PER_VNF * chain.demand.length
    _branch(finder, 0.0)
    while True:
        node = _best_child(finder) if branches > 0 else -1
        if node < 0 and layout.depth == 0:
            return
        if node < 0:
            retract(chain)
            continue
        cost = finder.cost_there[layout.depth, node]
        finder.cost_there[layout.depth, node] = np.inf
        tree: Tree = struct_at(finder.spare_tree, finder.trees[layout.depth])
        count_hops(chain.ledger.graph, tree, node)
        extend(chain, tree, node)
        is_late = chain.delay + finder.delay_to_go[layout.depth - 1, node] > chain.demand.max_delay
        if is_late or layout.first_arc[layout.depth] > finder.most_arcs:
            retract(chain)
        elif layout.depth == chain.demand.length:
            copy_layout(layout, finder.best)
            finder.best_cost = cost
            retract(chain)
        else:
            branches -= 1
            _branch(finder, cost)


@kernel
def _branch(finder: Finder, cost: float) -> None:
    chain, layout = finder.chain, finder.chain.layout
    tree: Tree = struct_at(finder.spare_tree, finder.trees[layout.depth])
    cost_there, host_cost = finder.cost_there[layout.depth], finder.host_cost[next_vnf(chain)]
    cost_there.fill(np.inf if layout.depth else 0.0)
    tree.hops.fill(0)
    if layout.depth:
        cost_there[layout.nodes[layout.depth - 1]] = cost
        _price_arcs(finder, layout.depth, False)
        spread_costs(chain.ledger.graph, tree, finder.arc_cost, cost_there)
    for node in range(len(cost_there)):
        cost_there[node] += host_cost[node]
    for position in range(layout.depth):
        cost_there[layout.nodes[position]] = np.inf


@kernel
def _best_child(finder: Finder) -> int:
    depth = finder.chain.layout.depth
    best, least = -1, finder.best_cost * (1 - 1e-9)
    for node in range(finder.chain.ledger.graph.node_count):
        bound = finder.cost_there[depth, node] + finder.cost_to_go[depth, node]
        if bound < least:
            best, least = node, bound
    return best
