"""The depth-first search of BnB*, over the router's routes and under any prices.

It pauses after a set number of branches, so that Python can see Ctrl-C or apply a limit.
"""

import numpy as np

from slice_gym.baselines.search.cost_to_go import (
    Estimates,
    Prices,
    estimate,
    hop_cost,
    new_estimates,
    new_prices,
    price_hosts,
    price_position,
)
from slice_gym.baselines.search.imbalance import (
    Imbalance,
    current_h,
    measure_imbalance,
    new_imbalance,
    note_placement,
    steepest_fall,
)
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import (
    Flags,
    Floats,
    FloatTable,
    Ints,
    Struct,
)
from slice_gym.core.demand import NO_BUDGET
from slice_gym.core.partial import (
    PartialEmbedding,
    Placement,
    copy_placement,
    extend,
    find_routes,
    new_placement,
    next_bandwidth,
    next_vnf,
    retract,
    retract_all,
)
from slice_gym.core.router import ANY_LENGTH, Tree, new_tree

EVERY_SOLUTION = 1 << 62
# A solution must beat the best so far by more than this.
IMPROVEMENT = 1e-9
# Bounds and costs round differently. Pruning leaves this much room, and leaves are checked exactly.
_ROUNDING = 1e-11
# The greedy dive's cost prunes only what is dearer by this much, so near ties keep their order.
_DIVE_MARGIN = 1e-6


class Search(Struct):
    """A search in progress. Tables by depth describe the choice of the VNF at that position."""

    partial: PartialEmbedding
    prices: Prices
    estimates: Estimates
    imbalance: Imbalance
    trees: list[Tree]  # by depth
    spare_tree: Tree
    flags: Flags
    bound: FloatTable  # [depth, node]: the least final cost through that child
    next_child: Ints
    g: Floats
    beta: int = 0
    stop: int = 0  # one past the last configuration
    solutions: int = 0  # in the current configuration
    branches: int = 0
    ceiling: float = 0.0  # only costs below this are of interest
    floor: float = 0.0  # no embedding costs less, whatever its routes
    best: Placement
    best_cost: float = 0.0
    dived: Placement
    dived_cost: float = 0.0


def new_search(partial: PartialEmbedding) -> Search:
    """Return a search over `partial`."""
    length, node_count = partial.demand.allowed.shape
    return Search(
        partial=partial,
        prices=new_prices(partial),
        estimates=new_estimates(partial),
        imbalance=new_imbalance(length, len(partial.ledger.node_free)),
        trees=[new_tree(node_count) for _ in range(length)],
        spare_tree=new_tree(node_count),
        flags=np.zeros(node_count, np.bool_),
        bound=np.zeros((length, node_count)),
        next_child=np.zeros(length, np.int64),
        g=np.zeros(length + 1),
        best=new_placement(length, node_count),
        dived=new_placement(length, node_count),
    )


@kernel
def set_paper_costs(search: Search, rho_nodes: float, rho_links: float) -> None:
    """Price by the paper's g and h."""
    ledger, prices = search.partial.ledger, search.prices
    prices.hop = 0.0
    for resource in range(len(ledger.node_free)):
        for node in range(ledger.graph.node_count):
            prices.node[resource, node] = rho_nodes / max(ledger.node_free[resource, node], 1)
    for pool in range(len(ledger.pool_free)):
        prices.pool[pool] = rho_links / max(ledger.pool_free[pool], 1)
    measure_imbalance(search.imbalance, search.partial, rho_nodes, rho_links)
    for column in range(len(search.estimates.rebate)):
        search.estimates.rebate[column] = steepest_fall(search.imbalance, search.partial, column)


@kernel
def set_hop_costs(search: Search, hop: float) -> None:
    """Price only hops, with no h."""
    search.prices.node.fill(0.0)
    search.prices.pool.fill(0.0)
    search.prices.hop = hop
    search.imbalance.weight.fill(0.0)
    search.estimates.rebate.fill(0.0)


@kernel
def start(search: Search, first: int, stop: int, beta: int) -> None:
    """Prepare to search the configurations from `first` up to `stop`."""
    search.beta, search.stop, search.branches = beta, stop, 0
    search.best.depth = search.dived.depth = 0
    search.ceiling = search.floor = search.best_cost = search.dived_cost = np.inf
    is_hopeful = price_hosts(search.estimates, search.prices, search.partial, search.flags)
    _enter(search, first if is_hopeful else stop)


@kernel
def resume(search: Search, most_branches: int) -> bool:
    """Search until it is finished, which returns True, or has opened `most_branches` in all."""
    partial, placement = search.partial, search.partial.placement
    while placement.configuration < search.stop:
        node = _next_child(search)
        if node >= 0 and search.branches >= most_branches:
            return False
        if node >= 0:
            search.next_child[placement.depth] = node + 1
            _visit(search, node)
        elif placement.depth > 0:
            retract(partial)
        else:
            _enter(search, placement.configuration + 1)
    return True


@kernel
def _enter(search: Search, configuration: int) -> None:
    """Move on to a configuration."""
    partial = search.partial
    retract_all(partial)
    partial.placement.configuration, search.solutions = configuration, 0
    if configuration < search.stop:
        estimate(search.estimates, search.prices, partial, search.spare_tree)
        _branch(search)
        for bound in search.bound[0]:
            search.floor = min(search.floor, bound)
        if search.beta == EVERY_SOLUTION:  # with a finite beta, dear solutions count too
            _dive(search)


@kernel
def _next_child(search: Search) -> int:
    depth = search.partial.placement.depth
    bound, ceiling = search.bound[depth], search.ceiling + _ROUNDING
    for node in range(search.next_child[depth], len(bound)):
        if bound[node] < ceiling:
            return node
    return -1


@kernel
def _visit(search: Search, node: int) -> None:
    partial = search.partial
    _descend(search, node)
    if partial.placement.depth < partial.demand.length:
        search.branches += 1
        _branch(search)
        return
    cost = _cost_so_far(search)
    if cost < search.ceiling:
        copy_placement(partial.placement, search.best)
        search.best_cost, search.ceiling = cost, cost - IMPROVEMENT
        search.solutions += 1
    retract(partial)
    if search.solutions == search.beta:
        _enter(search, partial.placement.configuration + 1)


@kernel
def _dive(search: Search) -> None:
    """Follow the lowest bounds once, for a cost that prunes from the very start."""
    partial = search.partial
    while partial.placement.depth < partial.demand.length:
        bound = search.bound[partial.placement.depth]
        node = 0
        for other in range(len(bound)):
            node = other if bound[other] < bound[node] else node
        if not bound[node] < search.ceiling:
            break
        _descend(search, node)
        if partial.placement.depth < partial.demand.length:
            _branch(search)
        elif _cost_so_far(search) < search.dived_cost:
            copy_placement(partial.placement, search.dived)
            search.dived_cost = _cost_so_far(search)
            search.ceiling = min(search.ceiling, search.dived_cost + _DIVE_MARGIN)
    retract_all(partial)


@kernel
def _tree(search: Search) -> Tree:
    return search.trees[search.partial.placement.depth]


@kernel
def _descend(search: Search, node: int) -> None:
    """Place the next VNF on `node`, and bring g and h up to date."""
    partial, position = search.partial, search.partial.placement.depth
    extend(partial, _tree(search), node)
    search.g[position + 1] = search.g[position] + price_position(search.prices, partial, position)
    note_placement(search.imbalance, partial)


@kernel
def _cost_so_far(search: Search) -> float:
    return float(
        search.g[search.partial.placement.depth] + current_h(search.imbalance, search.partial)
    )


@kernel
def _branch(search: Search) -> None:
    """Route from the chain's last node, and bound every child."""
    partial, estimates, tree = search.partial, search.estimates, _tree(search)
    depth, graph, bandwidth = partial.placement.depth, partial.ledger.graph, next_bandwidth(partial)
    bound, cost = search.bound[depth], _cost_so_far(search)
    search.next_child[depth] = 0
    find_routes(partial, tree, _hops_worth_trying(search, cost))
    bound.fill(np.inf if depth else cost)
    if depth:
        bound[tree.order[0]] = cost
    for node in tree.order[1 : tree.size]:
        arc = tree.via[node]
        bound[node] = bound[graph.tail[arc]] + hop_cost(
            estimates, search.prices, graph.pool[arc], bandwidth
        )
    host_cost, cost_to_go = estimates.host_cost[next_vnf(partial)], estimates.cost_to_go[depth]
    for node in range(len(bound)):
        bound[node] += host_cost[node] + cost_to_go[node]
    for position in range(depth):
        bound[partial.placement.nodes[position]] = np.inf
    if partial.demand.max_delay != NO_BUDGET:
        for node in range(len(bound)):
            spent = partial.delay + tree.delay[node] if depth else 0
            if spent + estimates.delay_to_go[depth, node] > partial.demand.max_delay:
                bound[node] = np.inf


@kernel
def _hops_worth_trying(search: Search, cost: float) -> int:
    depth = search.partial.placement.depth
    slack = search.ceiling + _ROUNDING - cost - search.estimates.cheapest_arrival[depth]
    hops = slack / search.estimates.cheapest_hop[depth]
    return int(max(hops, 0.0)) if hops < ANY_LENGTH else ANY_LENGTH
