"""A beam search over the order of placing, on the router's routes.

An entry's score is its bound from partial_costs.py, plus the *pressure* on its placed VNFs. That is
B² / F for each, with B the bandwidth that it has yet to route, and F what is free around its node.
It is paid at the mean price of bandwidth, and an entry with F < B is dropped.
"""

import numpy as np

from slice_gym.baselines.search.cost_to_go import other_branches
from slice_gym.baselines.search.partial_costs import (
    PlacementCosts,
    bound_children,
    last_price,
    prepare_bounds,
    price_hosts,
)
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, IndexTable, Struct
from slice_gym.core.demand import must_differ
from slice_gym.core.ledger import RESERVE, book
from slice_gym.core.partial import Routes, extend, retract, retract_all
from slice_gym.core.placement import CONFIGURATION, HEADER, pack, packed_size, unpack_placement
from slice_gym.core.simulator import Simulator


class Level(Struct):
    """The best embeddings found of one depth, packed. `worst` is the entry to be replaced next."""

    entries: IndexTable
    g: Floats
    score: Floats
    count: int = 0
    worst: int = 0


class BeamSearch(Struct):
    """Depth d is kept in `levels[d % 2]`."""

    costs: PlacementCosts
    routes: Routes
    levels: list[Level]
    bound: Floats
    unrouted: FloatTable  # [depth, position]: its B once `depth` VNFs are placed
    pressure_weight: float = 0.0
    pressure_price: float = 0.0  # that weight times the mean price of bandwidth
    most_arcs: int
    width: int = 0
    was_full: int = 0  # if not, a wider search would find nothing more


def new_beam_search(costs: PlacementCosts, simulator: Simulator, width: int) -> BeamSearch:
    """Make room for searches of up to `width`."""
    demand, node_count = costs.partial.demand, simulator.graph.node_count
    length, links = simulator.scenario.most_vnfs, demand.partner.shape[1]
    most_arcs = min(links * node_count, 8 * links + 4 * node_count)
    shape = width, packed_size(demand, most_arcs)
    return BeamSearch(
        costs=costs,
        routes=simulator.new_routes(),
        levels=[
            Level(entries=np.zeros(shape, np.uint32), g=np.zeros(width), score=np.zeros(width))
            for _ in range(2)
        ],
        bound=np.zeros(node_count),
        unrouted=np.zeros((length + 1, length)),
        most_arcs=most_arcs,
    )


@kernel
def search_configuration(search: BeamSearch, configuration: int) -> int:
    """Return how many embeddings were found. They are in the last level, with their costs."""
    costs, partial, root = search.costs, search.costs.partial, search.levels[0]
    if not price_hosts(costs):
        return 0
    partial.placement.configuration = configuration
    search.pressure_price = 0.0
    for price in costs.pool_price:
        search.pressure_price += search.pressure_weight * price / len(costs.pool_price)
    _add_first_pressure(search)
    prepare_bounds(costs, search.routes.detour)
    root.entries[0, :HEADER] = 0
    root.entries[0, CONFIGURATION], root.g[0], root.score[0], root.count = configuration, 0, 0, 1
    for depth in range(partial.demand.length):
        parents, children = search.levels[depth % 2], search.levels[(depth + 1) % 2]
        children.count = 0
        for _ in range(parents.count):  # the best first, so that the others can be cut short
            parent = 0
            for other in range(parents.count):
                parent = other if parents.score[other] < parents.score[parent] else parent
            parents.score[parent] = np.inf
            unpack_placement(parents.entries[parent], partial.placement)
            partial.delay = book(partial.ledger, partial.demand, partial.placement, RESERVE)
            _expand(search, parents.g[parent], children)
            retract_all(partial)
    return search.levels[partial.demand.length % 2].count


@kernel
def _add_first_pressure(search: BeamSearch) -> None:
    """Fill `unrouted`, and add to each host the pressure that a VNF would meet there at least."""
    demand, ledger = search.costs.partial.demand, search.costs.partial.ledger
    configuration, unrouted = search.costs.partial.placement.configuration, search.unrouted
    first_link = demand.first_link[configuration]
    unrouted.fill(0.0)
    for later in range(demand.length):
        for link in range(first_link[later], first_link[later + 1]):
            earlier, is_inward = (
                demand.partner[configuration, link],
                demand.is_inward[configuration, link],
            )
            if must_differ(demand, configuration, earlier, later):
                bandwidth = demand.bandwidth[configuration, link]
                for depth in range(later + 1):  # under full duplex, F has only the ways out
                    unrouted[depth, earlier] += bandwidth * (
                        ledger.graph.is_shared or not is_inward
                    )
                    unrouted[depth, later] += bandwidth * (ledger.graph.is_shared or is_inward)
    for position in range(demand.length):
        host_cost = search.costs.to_go.host_cost[demand.order[configuration, position]]
        for node in range(len(host_cost)):
            host_cost[node] += _first_pressure(search, position, ledger.outgoing_free[node])


@kernel
def _first_pressure(search: BeamSearch, position: int, free: float) -> float:
    now, after = search.unrouted[position, position], search.unrouted[position + 1, position]
    return _pressure(search, after, free - (now - after))


@kernel
def _pressure(search: BeamSearch, unrouted: float, free: float) -> float:
    if unrouted > free:
        return np.inf
    return search.pressure_price * unrouted * unrouted / max(free, 1.0)


@kernel
def _expand(search: BeamSearch, g: float, children: Level) -> None:
    """Offer the next level each way of placing one more VNF."""
    costs, partial, placement = search.costs, search.costs.partial, search.costs.partial.placement
    free, depth = partial.ledger.outgoing_free, placement.depth
    others = 0.0  # their pressure can only rise with the new routes
    for position in range(depth):
        now, after = search.unrouted[depth, position], search.unrouted[depth + 1, position]
        others += _pressure(search, after, free[placement.nodes[position]] - (now - after))
    bound_children(
        costs, search.routes, search.bound, g + others, _ceiling(search, children), False
    )
    rest = other_branches(costs.to_go, partial) + costs.outside_tree[depth]
    for node in range(len(search.bound)):
        if not search.bound[node] < _ceiling(search, children):
            continue
        if not extend(partial, search.routes, node):
            continue
        price, pressure = g + last_price(costs), 0.0
        for position in range(depth + 1):
            unrouted = search.unrouted[depth + 1, position]
            pressure += _pressure(search, unrouted, free[placement.nodes[position]])
        if placement.first_arc[placement.links] <= search.most_arcs:
            _offer(
                search, children, price, price + pressure + rest + costs.to_go.below[depth, node]
            )
        retract(partial)


@kernel
def _ceiling(search: BeamSearch, level: Level) -> float:
    return float(level.score[level.worst]) if level.count == search.width else np.inf


@kernel
def _offer(search: BeamSearch, level: Level, g: float, score: float) -> None:
    if not score < _ceiling(search, level):
        return
    slot = level.worst if level.count == search.width else level.count
    pack(search.costs.partial.placement, level.entries[slot])
    level.g[slot], level.score[slot], level.count = g, score, max(level.count, slot + 1)
    if level.count == search.width:
        search.was_full, level.worst = 1, 0
        for other in range(level.count):
            level.worst = other if level.score[other] > level.score[level.worst] else level.worst
