"""The depth-first search of BnB*, over the router's routes and under any prices.

It pauses after a set number of branches, so that Python can see Ctrl-C or apply a limit.
"""

import numpy as np

from slice_gym.baselines.search.chain_bound import (
    ChainBound,
    measure_chain,
    new_chain_bound,
    tighten_children,
    tune_penalties,
)
from slice_gym.baselines.search.imbalance import current_h, least_h, note_placement, rebate_so_far
from slice_gym.baselines.search.partial_costs import (
    PlacementCosts,
    bound_children,
    last_price,
    prepare_bounds,
    price_hosts,
)
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, Indices, Ints, Struct
from slice_gym.core.partial import Routes, extend, retract, retract_all
from slice_gym.core.placement import DEPTH, pack
from slice_gym.core.simulator import Simulator

EVERY_SOLUTION = 1 << 62
GO_ON = -1
# A solution must beat the best so far by more than this.
IMPROVEMENT = 1e-9
# Bounds and costs round differently. Pruning leaves this much room, and leaves are checked exactly.
_ROUNDING = 1e-11
# The greedy dive's cost prunes only what is dearer by this much, so near ties keep their order.
_DIVE_MARGIN = 1e-6


class Search(Struct):
    """A search in progress. Tables by depth describe the choice of the VNF at that position."""

    costs: PlacementCosts
    chain_bound: ChainBound  # empty until a search proves hard
    least_h: float = 0.0  # holds while the penalties are on
    routes: list[Routes]  # by depth
    bound: FloatTable  # [depth, node]: the least final cost through that child
    next_child: Ints
    g: Floats
    beta: int = 0
    stop: int = 0  # one past the last configuration
    solutions: int = 0  # in the current configuration
    branches: int = 0
    ceiling: float = 0.0  # only costs below this are of interest
    floor: float = 0.0  # no embedding costs less, whatever its routes
    best: Indices  # packed, like `dived`
    best_cost: float = 0.0
    dived: Indices
    dived_cost: float = 0.0


def new_search(costs: PlacementCosts, simulator: Simulator) -> Search:
    """Return a search under `costs`."""
    length = simulator.scenario.most_vnfs
    return Search(
        costs=costs,
        chain_bound=new_chain_bound(0, 0, 0),
        routes=[simulator.new_routes() for _ in range(length)],
        bound=np.zeros((length, simulator.graph.node_count)),
        next_child=np.zeros(length, np.int64),
        g=np.zeros(length + 1),
        best=np.zeros(simulator.most_packed, np.uint32),
        dived=np.zeros(simulator.most_packed, np.uint32),
    )


@kernel
def start(search: Search, first: int, stop: int, beta: int) -> None:
    """Prepare to search the configurations from `first` up to `stop`."""
    search.beta, search.stop, search.branches = beta, stop, 0
    search.best[DEPTH] = search.dived[DEPTH] = 0
    search.ceiling = search.floor = search.best_cost = search.dived_cost = np.inf
    _enter(search, first if price_hosts(search.costs) else stop)


@kernel
def resume(search: Search, most_branches: int) -> bool:
    """Search until it is finished, which returns True, or has opened `most_branches` in all.

    Invariant: for each depth up to that of the placement, `routes` and `bound` describe the
    placement cut to that depth, and the children before `next_child` are searched or pruned. All
    of that lives in `search`, so a pause loses nothing.
    """
    partial, placement = search.costs.partial, search.costs.partial.placement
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
def advance(search: Search, first: int, stop: int, beta: int, most_branches: int) -> bool:
    """`start`, unless `first` is GO_ON, and `resume`. As one call, they are compiled once."""
    if first != GO_ON:
        start(search, first, stop, beta)
    return resume(search, most_branches)


@kernel
def _enter(search: Search, configuration: int) -> None:
    """Move on to a configuration."""
    partial = search.costs.partial
    retract_all(partial)
    partial.placement.configuration, search.solutions = configuration, 0
    search.chain_bound.is_on = False
    if configuration < search.stop:
        prepare_bounds(search.costs, search.routes[0].detour)
        _branch(search)
        for bound in search.bound[0]:
            search.floor = min(search.floor, bound)
        if search.beta == EVERY_SOLUTION:  # with a finite beta, dear solutions count too
            _dive(search)


@kernel
def _next_child(search: Search) -> int:
    depth = search.costs.partial.placement.depth
    bound, ceiling = search.bound[depth], search.ceiling + _ROUNDING
    for node in range(search.next_child[depth], len(bound)):
        if bound[node] < ceiling:
            return node
    return -1


@kernel
def _visit(search: Search, node: int) -> None:
    partial = search.costs.partial
    if not _descend(search, node):
        return
    if partial.placement.depth < partial.demand.length:
        search.branches += 1
        _branch(search)
        return
    cost = _cost_so_far(search)
    if cost < search.ceiling:
        pack(partial.placement, search.best)
        search.best_cost, search.ceiling = cost, cost - IMPROVEMENT
        search.solutions += 1
    retract(partial)
    if search.solutions == search.beta:
        _enter(search, partial.placement.configuration + 1)


@kernel
def _dive(search: Search) -> None:
    """Follow the lowest bounds once, for a cost that prunes from the very start."""
    partial = search.costs.partial
    while partial.placement.depth < partial.demand.length:
        bound = search.bound[partial.placement.depth]
        node = 0
        for other in range(len(bound)):
            node = other if bound[other] < bound[node] else node
        if not bound[node] < search.ceiling:
            break
        if not _descend(search, node):
            bound[node] = np.inf
        elif partial.placement.depth < partial.demand.length:
            _branch(search)
        elif _cost_so_far(search) < search.dived_cost:
            pack(partial.placement, search.dived)
            search.dived_cost = _cost_so_far(search)
            search.ceiling = min(search.ceiling, search.dived_cost + _DIVE_MARGIN)
    retract_all(partial)


@kernel
def _descend(search: Search, node: int) -> bool:
    """Place the next VNF on `node` and bring g and h up to date, unless its links do not fit."""
    partial, depth = search.costs.partial, search.costs.partial.placement.depth
    if not extend(partial, search.routes[depth], node):
        return False
    search.g[depth + 1] = search.g[depth] + last_price(search.costs)
    note_placement(search.costs.imbalance, partial)
    return True


@kernel
def _cost_so_far(search: Search) -> float:
    partial = search.costs.partial
    return float(search.g[partial.placement.depth] + current_h(search.costs.imbalance, partial))


@kernel
def _branch(search: Search) -> None:
    costs, depth = search.costs, search.costs.partial.placement.depth
    search.next_child[depth], cost, ceiling = 0, _cost_so_far(search), search.ceiling + _ROUNDING
    if search.chain_bound.is_on:
        rebate = rebate_so_far(costs.imbalance, depth, costs.rebate)
        cost = max(cost, search.g[depth] + search.least_h - rebate)
    bound_children(costs, search.routes[depth], search.bound[depth], cost, ceiling, True)
    if search.chain_bound.is_on:
        tighten_children(search.chain_bound, costs, search.bound[depth], ceiling)


@kernel
def restart_with_penalties(search: Search) -> bool:
    """Search the current configuration again under the tighter bounds, if it is a chain.

    The solutions so far stand, and their ceiling prunes all that was searched before. Return
    whether the bounds alone rule the configuration out.
    """
    costs, demand, chain = search.costs, search.costs.partial.demand, search.chain_bound
    configuration = costs.partial.placement.configuration
    if demand.length < 3:
        return False
    for position in range(1, demand.length):
        has_one_link = demand.first_link[configuration, position + 1] == position
        if not has_one_link or demand.partner[configuration, position - 1] != position - 1:
            return False
    retract_all(costs.partial)
    measure_chain(chain, costs, search.routes[0].detour)
    search.least_h = least_h(costs.imbalance, costs.partial, costs.rebate)
    room = search.ceiling + _ROUNDING - max(_cost_so_far(search), search.least_h)
    if not tune_penalties(chain, costs, room):
        search.next_child[0] = len(chain.penalty)
        return True
    chain.is_on = True
    _branch(search)
    if search.beta == EVERY_SOLUTION:
        _dive(search)
    return False
