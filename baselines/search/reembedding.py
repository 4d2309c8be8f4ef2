"""A cheap embedding on routes of its own, where overloading an account is allowed at a price."""

import numpy as np

from slice_gym.baselines.search.cost_to_go import (
    NO_PARENT,
    CostToGo,
    new_cost_to_go,
    other_branches,
    sweep_back,
    tree_link,
)
from slice_gym.baselines.search.paths import count_hops, spread_costs
from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, Indices, Struct
from slice_gym.core.demand import limit_of, must_differ
from slice_gym.core.graph import pools_of
from slice_gym.core.partial import (
    PartialEmbedding,
    next_links,
    next_row,
    pop_routes,
    push_route,
    push_vnf,
    retract,
)
from slice_gym.core.placement import pack, packed_size
from slice_gym.core.router import EVERY_NODE, Tree, new_tree


class AccountPrices(Struct):
    """Prices by account. That is a resource of a node, resource by resource, and then a pool."""

    rate: Floats  # per millionth used
    scarcity: float = 0.0  # per share of what is free
    overload: Floats  # for overloading; infinite forbids it
    hop: float = 0.0
    delay: float = 0.0  # for the whole of a delay budget


class Reembedder(Struct):
    """A best-first search with limited backtracking. Tables are by depth, and then by node."""

    partial: PartialEmbedding
    penalties: AccountPrices
    to_go: CostToGo
    delay_to_go: CostToGo
    trees: list[Tree]  # by depth, for the next VNF's first link
    spare_tree: Tree
    cost_there: FloatTable  # of the embedding so far, with the next VNF and its first link there
    bound: FloatTable  # the same with all the rest, roughly
    arc_cost: Floats
    spare_cost: Floats
    arc_delay: Floats  # scratch for a link with a limit, like the next
    delay_there: Floats
    branches_per_vnf: int
    most_arcs: int
    best: Indices  # packed
    best_cost: float = 0.0
    floor: float = 0.0  # the least bound of what it left unsearched for lack of branches


def new_reembedder(partial: PartialEmbedding, most_arcs: int, branches_per_vnf: int) -> Reembedder:
    """Return a search for embeddings of at most `most_arcs` hops."""
    graph, length = partial.ledger.graph, partial.demand.order.shape[1]
    accounts = graph.node_capacity.size + len(graph.pool_capacity)
    return Reembedder(
        partial=partial,
        penalties=AccountPrices(rate=np.zeros(accounts), overload=np.zeros(accounts)),
        to_go=new_cost_to_go(partial),
        delay_to_go=new_cost_to_go(partial),
        trees=[new_tree(graph.node_count) for _ in range(length)],
        spare_tree=new_tree(graph.node_count),
        cost_there=np.zeros((length, graph.node_count)),
        bound=np.zeros((length, graph.node_count)),
        arc_cost=np.zeros(len(graph.head)),
        spare_cost=np.zeros(graph.node_count),
        arc_delay=np.zeros(len(graph.head)),
        delay_there=np.zeros(graph.node_count),
        branches_per_vnf=branches_per_vnf,
        most_arcs=most_arcs,
        best=np.zeros(packed_size(partial.demand, most_arcs), np.uint32),
    )


@kernel
def find(search: Reembedder) -> bool:
    """Search the request's configurations, leave the result in `best`, and say if there is one."""
    partial, demand = search.partial, search.partial.demand
    search.best_cost = search.floor = np.inf
    for row in range(demand.row_count):
        for node in range(partial.ledger.graph.node_count):
            search.to_go.host_cost[row, node] = _host_cost(search, row, node)
    for configuration in range(demand.start, demand.stop):
        partial.placement.configuration = configuration
        for position in range(demand.length):
            link = tree_link(demand, configuration, position)
            if link != NO_PARENT:
                is_against = not demand.is_inward[configuration, link]
                _price_arcs(search, link, int(is_against), search.to_go.arc_cost[position])
        sweep_back(search.to_go, search.delay_to_go, partial, search.spare_tree)
        _explore(search)
    return bool(search.best_cost < np.inf)


@kernel
def _usage_cost(
    penalties: AccountPrices, account: int, amount: int, free: int, capacity: int
) -> float:
    if amount > capacity:
        return np.inf
    cost: float = amount * (penalties.rate[account] + penalties.scarcity / max(free, amount, 1))
    if amount > max(free, 0):
        cost += penalties.overload[account] * (1 + min(amount - free, amount) / amount)
    return cost


@kernel
def _host_cost(search: Reembedder, row: int, node: int) -> float:
    demand, ledger = search.partial.demand, search.partial.ledger
    cost = 0.0 if demand.allowed[row, node] else np.inf
    for resource in range(len(ledger.node_free)):
        account, amount = resource * ledger.graph.node_count + node, demand.amount[row, resource]
        free, capacity = (
            ledger.node_free[resource, node],
            ledger.graph.node_capacity[resource, node],
        )
        cost += _usage_cost(search.penalties, account, amount, free, capacity)
    return cost


@kernel
def _price_arcs(search: Reembedder, link: int, is_against: int, arc_cost: Floats) -> None:
    partial, penalties, graph = search.partial, search.penalties, search.partial.ledger.graph
    bandwidth = partial.demand.bandwidth[partial.placement.configuration, link]
    pools, per_delay = (
        pools_of(graph, is_against),
        penalties.delay / max(partial.demand.max_delay, 1),
    )
    for arc in range(len(pools)):
        free, capacity = partial.ledger.pool_free[pools[arc]], graph.pool_capacity[pools[arc]]
        account = graph.node_capacity.size + pools[arc]
        cost = _usage_cost(penalties, account, bandwidth, free, capacity)
        arc_cost[arc] = cost + penalties.hop + per_delay * graph.delay[arc]


@kernel
def _grow(
    search: Reembedder, tree: Tree, link: int, so_far: float, cost: Floats, target: int
) -> None:
    """Find a link's cheapest route to each node, and fill `cost` with its price plus `so_far`.

    Where that route is over the link's limit, it takes the quickest. `tree` is then right only for
    `target`.
    """
    demand, placement = search.partial.demand, search.partial.placement
    graph, source = (
        search.partial.ledger.graph,
        placement.nodes[demand.partner[placement.configuration, link]],
    )
    tree.is_inward = demand.is_inward[placement.configuration, link]
    cost.fill(np.inf)
    cost[source] = so_far
    _price_arcs(search, link, tree.is_inward, search.arc_cost)
    spread_costs(graph, tree, search.arc_cost, cost)
    limit = limit_of(demand, placement.configuration, link)
    if limit == NO_BUDGET:
        return
    for node in range(len(cost)):
        if cost[node] < np.inf and _along(search, tree, node)[0] > limit:
            cost[node] = np.inf
    if target != EVERY_NODE and cost[target] < np.inf:
        return
    for arc in range(len(graph.head)):
        search.arc_delay[arc] = graph.delay[arc] if search.arc_cost[arc] < np.inf else np.inf
    search.delay_there.fill(np.inf)
    search.delay_there[source] = 0.0
    spread_costs(graph, tree, search.arc_delay, search.delay_there)
    for node in range(len(cost)):
        if cost[node] == np.inf and search.delay_there[node] <= limit:
            cost[node] = so_far + _along(search, tree, node)[1]


@kernel
def _along(search: Reembedder, tree: Tree, node: int) -> tuple[int, float]:
    """Return the delay and the price of the route that `spread_costs` found to a node."""
    graph, delay, price = search.partial.ledger.graph, 0, 0.0
    while tree.hops[node] > 0:
        arc = tree.via[node]
        delay, price = delay + graph.delay[arc], price + search.arc_cost[arc]
        node = int(np.int64(graph.tail[arc]))
    return delay, price


@kernel
def _explore(search: Reembedder) -> None:
    """Invariant: for each depth so far, `bound` is finite only at children not yet tried."""
    partial, placement = search.partial, search.partial.placement
    branches = search.branches_per_vnf * partial.demand.length
    _branch(search, 0.0)
    while True:
        node = _best_child(search)
        if node >= 0 and branches <= 0:
            search.floor, node = min(search.floor, search.bound[placement.depth, node]), -1
        if node < 0 and placement.depth == 0:
            return
        if node < 0:
            retract(partial)
            continue
        cost = _descend(search, node)
        if cost == np.inf:
            continue
        if placement.depth < partial.demand.length:
            start, stop = next_links(partial)
            branches -= max(stop - start, 1) ** 2  # each link is routed now, and again below
            _branch(search, cost)
            continue
        if cost < search.best_cost:
            pack(placement, search.best)
            search.best_cost = cost
        retract(partial)


@kernel
def _descend(search: Reembedder, node: int) -> float:
    """Place the next VNF and return the cost so far, or place nothing and return infinity."""
    partial, placement = search.partial, search.partial.placement
    depth, (start, stop) = placement.depth, next_links(partial)
    cost: float = search.cost_there[depth, node]
    search.bound[depth, node] = np.inf
    for link in range(start, stop):
        tree = search.trees[depth] if link == start else search.spare_tree
        if link > start and cost < np.inf:
            _grow(search, tree, link, cost, search.spare_cost, node)
            cost = search.spare_cost[node]
        elif link == start and limit_of(partial.demand, placement.configuration, link) != NO_BUDGET:
            _grow(search, tree, link, 0.0, search.spare_cost, node)
        if cost < np.inf:
            count_hops(partial.ledger.graph, tree, node)
            push_route(partial, tree, node)
    if partial.demand.max_delay != NO_BUDGET:
        to_go = other_branches(search.delay_to_go, partial) + search.delay_to_go.below[depth, node]
        cost = np.inf if partial.delay + to_go > partial.demand.max_delay else cost
    if cost == np.inf or placement.first_arc[placement.links] > search.most_arcs:
        pop_routes(partial, start)
        return np.inf
    push_vnf(partial, node)
    return cost


@kernel
def _branch(search: Reembedder, cost: float) -> None:
    partial, placement = search.partial, search.partial.placement
    depth, row, (start, stop) = placement.depth, next_row(partial), next_links(partial)
    cost_there, bound = search.cost_there[depth], search.bound[depth]
    cost_there.fill(cost)
    bound.fill(other_branches(search.to_go, partial))
    for link in range(start, stop):
        if link == start:
            _grow(search, search.trees[depth], link, cost, cost_there, EVERY_NODE)
            continue
        _grow(search, search.spare_tree, link, 0.0, search.spare_cost, EVERY_NODE)
        for node in range(len(bound)):
            bound[node] += search.spare_cost[node]
    for position in range(depth):
        if must_differ(partial.demand, placement.configuration, depth, position):
            bound[placement.nodes[position]] = np.inf
    for node in range(len(bound)):
        host_cost = search.to_go.host_cost[row, node]
        if _holds_a_vnf(partial, node):  # so less of it is free by now
            host_cost = _host_cost(search, row, node)
        cost_there[node] += host_cost
        bound[node] += cost_there[node] + search.to_go.below[depth, node]


@kernel
def _holds_a_vnf(partial: PartialEmbedding, node: int) -> bool:
    is_held = False
    for position in range(partial.placement.depth):
        is_held |= partial.placement.nodes[position] == node
    return is_held


@kernel
def _best_child(search: Reembedder) -> int:
    bound = search.bound[search.partial.placement.depth]
    best, least = -1, search.best_cost * (1 - 1e-9)
    for node in range(len(bound)):
        if bound[node] < least:
            best, least = node, bound[node]
    return best
