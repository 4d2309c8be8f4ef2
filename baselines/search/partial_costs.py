"""What an embedding costs so far, and the least that each way of going on can cost in the end.

The cost is BnB*'s g + h, where g may use any prices. It never falls as an embedding grows.
"""

import numpy as np

from slice_gym.baselines.search.cost_to_go import (
    CostToGo,
    lesser,
    new_cost_to_go,
    other_branches,
    sweep_back,
    tree_link,
)
from slice_gym.baselines.search.imbalance import (
    Imbalance,
    measure_imbalance,
    new_imbalance,
    steepest_fall,
)
from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.compiler.jit import hot, kernel
from slice_gym.core.compiler.struct import Flags, Floats, FloatTable, Struct
from slice_gym.core.demand import limit_of, must_differ
from slice_gym.core.graph import pools_of
from slice_gym.core.ledger import has_room, mark_hosts
from slice_gym.core.partial import PartialEmbedding, Routes, grow, next_links, next_row
from slice_gym.core.router import ANY_LENGTH, EVERY_NODE, Tree


class PlacementCosts(Struct):
    """What a search pays for each node and link, and lower bounds on what is left to pay.

    Prices are per millionth. Bounds are net of `rebate`, the most that h can give back.
    """

    partial: PartialEmbedding
    node_price: FloatTable  # [resource, node]
    host_price: FloatTable  # [row, node]: what a VNF pays there on top of that
    pool_price: Floats
    hop_price: float = 0.0
    imbalance: Imbalance
    rebate: Floats  # by resource, then bandwidth
    to_go: CostToGo
    delay_to_go: CostToGo
    cheapest_hop: Floats  # by link, like the next
    least_route: Floats  # one such hop, or 0 if its ends may share a node
    outside_tree: Floats  # by position: a bound on later positions' links that `to_go` leaves out
    is_host: Flags
    route_cost: Floats
    pool_cost: Floats
    is_given_routes: int = 0  # the caller of `bound_children` has grown the trees


def new_costs(partial: PartialEmbedding) -> PlacementCosts:
    """Return prices of zero for `partial`."""
    ledger, length = partial.ledger, partial.demand.order.shape[1]
    resources, node_count = ledger.node_free.shape
    return PlacementCosts(
        partial=partial,
        node_price=np.zeros(ledger.node_free.shape),
        host_price=np.zeros(partial.demand.allowed.shape),
        pool_price=np.zeros(len(ledger.pool_free)),
        imbalance=new_imbalance(length, resources),
        rebate=np.zeros(resources + 1),
        to_go=new_cost_to_go(partial),
        delay_to_go=new_cost_to_go(partial),
        cheapest_hop=np.zeros(partial.demand.partner.shape[1]),
        least_route=np.zeros(partial.demand.partner.shape[1]),
        outside_tree=np.zeros(length),
        is_host=np.zeros(node_count, np.bool_),
        route_cost=np.zeros(node_count),
        pool_cost=np.zeros(len(ledger.pool_free)),
    )


@kernel
def set_paper_costs(costs: PlacementCosts, rho_nodes: float, rho_links: float) -> None:
    """Price by the paper's g and h."""
    ledger, costs.hop_price = costs.partial.ledger, 0.0
    for resource in range(len(ledger.node_free)):
        for node in range(ledger.graph.node_count):
            costs.node_price[resource, node] = rho_nodes / max(ledger.node_free[resource, node], 1)
    for pool in range(len(ledger.pool_free)):
        costs.pool_price[pool] = rho_links / max(ledger.pool_free[pool], 1)
    measure_imbalance(costs.imbalance, ledger, rho_nodes, rho_links)
    for column in range(len(costs.rebate)):
        costs.rebate[column] = steepest_fall(costs.imbalance, ledger, column)


@kernel
def set_hop_costs(costs: PlacementCosts, hop: float) -> None:
    """Price only hops, with no h."""
    costs.node_price.fill(0.0)
    costs.pool_price.fill(0.0)
    costs.hop_price = hop
    costs.imbalance.weight.fill(0.0)
    costs.rebate.fill(0.0)


@hot
def last_price(costs: PlacementCosts) -> float:
    """Return what the last VNF placed, and its links, add to g."""
    demand, placement = costs.partial.demand, costs.partial.placement
    position = placement.depth - 1
    row = demand.order[placement.configuration, position]
    amounts, price = demand.amount[row], float(costs.host_price[row, placement.nodes[position]])
    for resource in range(len(amounts)):
        price += amounts[resource] * costs.node_price[resource, placement.nodes[position]]
    for link in range(demand.first_link[placement.configuration, position], placement.links):
        bandwidth = demand.bandwidth[placement.configuration, link]
        for slot in range(placement.first_arc[link], placement.first_arc[link + 1]):
            pool = costs.partial.ledger.graph.pool[placement.arcs[slot]]
            price += costs.hop_price + bandwidth * costs.pool_price[pool]
    return price


@kernel
def _hop_cost(costs: PlacementCosts, pool: int, bandwidth: int) -> float:
    """Return the least that one hop can add to g + h."""
    return float(costs.hop_price + bandwidth * (costs.pool_price[pool] - costs.rebate[-1]))


@kernel
def price_hosts(costs: PlacementCosts) -> bool:
    """Price each VNF on each node, and say whether there are enough hosts to be worth a search."""
    demand, is_host, guests = costs.partial.demand, costs.is_host, costs.route_cost
    guests.fill(0.0)
    needed = 0
    for row in range(demand.row_count):
        mark_hosts(costs.partial.ledger, demand, row, is_host)
        needed += row < demand.length and not demand.may_share[row]
        cost, on_top = costs.to_go.host_cost[row], costs.host_price[row]
        for node in range(len(cost)):
            cost[node] = on_top[node] + (0.0 if is_host[node] else np.inf)  # this form vectorises
            guests[node] += 1.0 if cost[node] < np.inf else 0.0
        for resource in range(len(costs.node_price)):
            amount, rebate = demand.amount[row, resource], costs.rebate[resource]
            for node in range(len(cost)):
                cost[node] += amount * (costs.node_price[resource, node] - rebate)
    for node in range(len(guests)):
        needed -= guests[node] > 0
    return needed <= 0


@kernel
def prepare_bounds(costs: PlacementCosts, spare: Tree) -> None:
    """Work backwards through the VNFs that are not placed yet, after `price_hosts`."""
    demand, graph = costs.partial.demand, costs.partial.ledger.graph
    configuration, outside = costs.partial.placement.configuration, 0.0
    first_link = demand.first_link[configuration]
    for position in range(demand.length - 1, costs.partial.placement.depth - 1, -1):
        costs.outside_tree[position], in_tree = outside, tree_link(demand, configuration, position)
        for link in range(first_link[position], first_link[position + 1]):
            cheapest = _cost_pools(costs, demand.bandwidth[configuration, link])
            if link == in_tree and position > costs.partial.placement.depth:
                pools = pools_of(graph, int(not demand.is_inward[configuration, link]))
                arc_cost = costs.to_go.arc_cost[position]
                for arc in range(len(pools)):
                    arc_cost[arc] = costs.pool_cost[pools[arc]]
            is_apart = must_differ(
                demand, configuration, position, demand.partner[configuration, link]
            )
            costs.cheapest_hop[link], costs.least_route[link] = (
                cheapest,
                cheapest if is_apart else 0,
            )
            outside += costs.least_route[link] if link != in_tree else 0.0
    sweep_back(costs.to_go, costs.delay_to_go, costs.partial, spare)


@kernel
def _cost_pools(costs: PlacementCosts, bandwidth: int) -> float:
    """Fill `pool_cost` for one hop of a link, and return its least value."""
    free, out, cheapest = costs.partial.ledger.pool_free, costs.pool_cost, np.inf
    for pool in range(len(free)):
        cost = _hop_cost(costs, pool, bandwidth)
        out[pool] = (cost if cost > 0 else 0.0) + (0.0 if free[pool] >= bandwidth else np.inf)
    for pool in range(len(free)):  # apart, since a minimum keeps a loop from being vectorised
        cheapest = lesser(out[pool], cheapest)
    return cheapest


@hot
def bound_children(
    costs: PlacementCosts,
    routes: Routes,
    bound: Floats,
    cost: float,
    ceiling: float,
    is_strict: bool,
) -> None:
    """Route the next VNF's links, and give each node the least final cost with the VNF on it.

    `cost` is that so far. A bound is infinite where the node is not legal, and may be so wherever
    it would reach `ceiling`. A link after the first may be pushed off its tree's route, onto one
    that costs less. Unless `is_strict`, that is ignored, and the bounds are only estimates.
    """
    partial, demand, placement = costs.partial, costs.partial.demand, costs.partial.placement
    depth, (start, stop) = placement.depth, next_links(partial)
    cost += other_branches(costs.to_go, partial) + costs.outside_tree[depth]
    host_cost, below = costs.to_go.host_cost[next_row(partial)], costs.to_go.below[depth]
    if start == stop:
        bound.fill(cost)
    elif stop - start == 1:
        slack = ceiling - cost - costs.to_go.least[depth]
        _cost_routes(costs, routes.trees[0], start, slack, cost, False, bound)
    else:
        _cost_several_routes(costs, routes, bound, cost, ceiling, is_strict)
    for node in range(len(bound)):
        bound[node] += host_cost[node] + below[node]
    for position in range(depth):
        node = placement.nodes[position]  # `host_cost` knows nothing of what it holds by now
        if bound[node] == np.inf:
            continue
        is_apart = must_differ(demand, placement.configuration, depth, position)
        if is_apart or not has_room(partial.ledger, demand, next_row(partial), node):
            bound[node] = np.inf
    if demand.max_delay != NO_BUDGET:
        delay = partial.delay + other_branches(costs.delay_to_go, partial)
        for node in range(len(bound)):
            there = routes.trees[0].delay[node] if stop > start else 0
            if delay + there + costs.delay_to_go.below[depth, node] > demand.max_delay:
                bound[node] = np.inf


@kernel
def _cost_several_routes(
    costs: PlacementCosts,
    routes: Routes,
    bound: Floats,
    cost: float,
    ceiling: float,
    is_strict: bool,
) -> None:
    """Add up the links' routes. The widest goes first, since it rules out the most nodes."""
    partial, (start, stop) = costs.partial, next_links(costs.partial)
    depth, row = partial.placement.depth, next_row(partial)
    widest = tree_link(partial.demand, partial.placement.configuration, depth)
    least = cost + costs.to_go.least[depth]
    bound.fill(cost)
    for turn in range(start, stop):
        link = _in_turn(turn, start, widest)
        for later in range(turn + 1, stop):
            least += costs.least_route[_in_turn(later, start, widest)]
        tree, by_hops_alone = routes.trees[link - start], is_strict and link > start
        _cost_routes(costs, tree, link, ceiling - least, 0.0, by_hops_alone, costs.route_cost)
        least = np.inf
        for node in range(len(bound)):
            bound[node] += costs.route_cost[node]
            if node != tree.order[0] or costs.least_route[link] == 0:
                rest = costs.to_go.host_cost[row, node] + costs.to_go.below[depth, node]
                least = min(least, bound[node] + rest)


@kernel
def _in_turn(turn: int, start: int, widest: int) -> int:
    return widest if turn == start else start if turn == widest else turn


@hot
def _cost_routes(
    costs: PlacementCosts,
    tree: Tree,
    link: int,
    slack: float,
    cost: float,
    by_hops_alone: bool,
    out: Floats,
) -> None:
    """Route a link as far as `slack` pays for. Give each node `cost` plus that of its route."""
    partial, graph, cheapest = costs.partial, costs.partial.ledger.graph, costs.cheapest_hop[link]
    hops = slack / cheapest
    if not costs.is_given_routes:
        most = int(max(hops, 0.0)) if hops < ANY_LENGTH else ANY_LENGTH
        grow(partial, tree, link, most, EVERY_NODE)
    bandwidth = partial.demand.bandwidth[partial.placement.configuration, link]
    pools = pools_of(graph, tree.is_inward)
    out.fill(np.inf)
    out[tree.order[0]] = cost
    if (
        by_hops_alone
        and limit_of(partial.demand, partial.placement.configuration, link) != NO_BUDGET
    ):
        for node in tree.order[1 : tree.size]:  # the quickest route need not have the fewest hops
            out[node] = cost + cheapest
        return
    for rank in range(1, tree.size):
        node = tree.order[rank]
        arc = tree.via[node]
        hop = cheapest if by_hops_alone else _hop_cost(costs, pools[arc], bandwidth)
        out[node] = out[graph.tail[arc]] + hop
