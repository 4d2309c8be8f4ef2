"""An embedding that is placed VNF by VNF, with its resources reserved as it grows.

Placing a VNF routes its links to the earlier ones in order, and books each before the next.
"""

import numpy as np

from slice_gym.core.catalogue import NO_BUDGET, Catalogue
from slice_gym.core.compiler.jit import hot, kernel
from slice_gym.core.compiler.struct import Flags, Ints, Struct
from slice_gym.core.demand import Demand, limit_of, must_differ
from slice_gym.core.graph import pools_of
from slice_gym.core.ledger import (
    RELEASE,
    RESERVE,
    Ledger,
    book_link,
    book_vnf,
    copy_ledger,
    mark_hosts,
)
from slice_gym.core.placement import Placement, new_placement
from slice_gym.core.router import (
    ANY_LENGTH,
    EVERY_NODE,
    UNREACHED,
    Tree,
    connect,
    grow_fewest_hops,
    grow_least_delay,
    new_tree,
)


class PartialEmbedding(Struct):
    """A placement that is booked in a ledger. `delay` is that of its routes."""

    ledger: Ledger
    demand: Demand
    placement: Placement
    delay: int = 0


class Routes(Struct):
    """A tree for each link of the next VNF, all grown before any of those links is booked."""

    trees: list[Tree]
    detour: Tree  # for a route that an earlier one has blocked
    room: Ints  # scratch, by node


def new_partial(ledger: Ledger, demand: Demand) -> PartialEmbedding:
    """Return an empty embedding of `demand` that books in `ledger`."""
    return PartialEmbedding(ledger=ledger, demand=demand, placement=new_placement(demand))


def most_links_at_once(catalogue: Catalogue) -> int:
    """Return the most links that placing one VNF routes, and at least 1."""
    owner = np.repeat(np.arange(len(catalogue.first_link) - 1), np.diff(catalogue.first_link))
    positions = catalogue.first_position[owner] + catalogue.links[:, 1]
    return int(np.bincount(positions).max(initial=1))


def new_routes(links: int, detour: Tree) -> Routes:
    """Make room for the routes of a VNF with that many links to earlier ones."""
    trees = [new_tree(len(detour.hops)) for _ in range(links)]
    return Routes(trees=trees, detour=detour, room=np.zeros(len(detour.hops), np.int64))


@kernel
def restart(partial: PartialEmbedding, residuals: Ledger) -> None:
    """Start again with nothing placed, from a copy of some residuals."""
    copy_ledger(residuals, partial.ledger)
    partial.placement.depth = partial.placement.links = partial.delay = 0


@kernel
def next_row(partial: PartialEmbedding) -> int:
    """Return the demand's row for the VNF to place next."""
    return int(partial.demand.order[partial.placement.configuration, partial.placement.depth])


@hot
def next_links(partial: PartialEmbedding) -> tuple[int, int]:
    """Return the start and the stop of the links that placing the next VNF routes."""
    first_link, depth = partial.demand.first_link, partial.placement.depth
    configuration = partial.placement.configuration
    return int(first_link[configuration, depth]), int(first_link[configuration, depth + 1])


@hot
def goes_by_delay(demand: Demand, configuration: int, link: int) -> bool:
    """Say whether a link is routed by least delay, and not by fewest hops."""
    return demand.max_delay != NO_BUDGET or limit_of(demand, configuration, link) != NO_BUDGET


@hot
def grow(partial: PartialEmbedding, tree: Tree, link: int, most_hops: int, target: int) -> None:
    """Route a link from its earlier end. `most_hops` and `target` only save work."""
    demand, configuration = partial.demand, partial.placement.configuration
    source = partial.placement.nodes[demand.partner[configuration, link]]
    bandwidth = demand.bandwidth[configuration, link]
    tree.is_inward = demand.is_inward[configuration, link]
    if goes_by_delay(demand, configuration, link):
        budget = min(limit_of(demand, configuration, link), demand.max_delay - partial.delay)
        grow_least_delay(tree, partial.ledger, source, bandwidth, budget)
    elif target == EVERY_NODE:
        grow_fewest_hops(tree, partial.ledger, source, bandwidth, most_hops)
    else:
        connect(tree, partial.ledger, source, bandwidth, target)


@kernel
def mark_free_hosts(partial: PartialEmbedding, is_host: Flags) -> None:
    """Flag the nodes that could take the next VNF, routes aside."""
    placement = partial.placement
    mark_hosts(partial.ledger, partial.demand, next_row(partial), is_host)
    for position in range(placement.depth):
        if must_differ(partial.demand, placement.configuration, placement.depth, position):
            is_host[placement.nodes[position]] = False


@kernel
def mark_legal(partial: PartialEmbedding, routes: Routes, is_legal: Flags, most_hops: int) -> int:
    """Route, flag the nodes where the next VNF may go, and count them.

    With `most_hops`, it may leave out nodes that are further from the first link's partner.
    """
    start, stop = next_links(partial)
    mark_free_hosts(partial, is_legal)
    for link in range(start, stop):
        tree = routes.trees[link - start]
        grow(partial, tree, link, most_hops if link == start else ANY_LENGTH, EVERY_NODE)
        for node in range(len(is_legal)):
            is_legal[node] &= tree.hops[node] != UNREACHED
    if stop - start > 1:  # these routes may take each other's room
        room = routes.room
        has_budget = partial.demand.max_delay != NO_BUDGET
        if not has_budget:
            _bound_room(partial, routes, room)
        for node in range(len(is_legal)):
            if is_legal[node] and (has_budget or room[node] < 0):
                is_legal[node] = push_routes(partial, routes, node, stop - 1) and _can_route_last(
                    partial, routes, node
                )
                pop_routes(partial, start)
    count = 0
    for node in range(len(is_legal)):
        count += is_legal[node]
    return count


@kernel
def _bound_room(partial: PartialEmbedding, routes: Routes, room: Ints) -> None:
    """For each node, compute a lower bound on the bandwidth left on its routes.

    The bound assumes that every link takes its whole tree. Where it is not negative, the routes
    fit together, and need not be tried.
    """
    free, graph, (start, stop) = partial.ledger.pool_free, partial.ledger.graph, next_links(partial)
    bandwidths, on_way = (
        partial.demand.bandwidth[partial.placement.configuration],
        routes.detour.delay,
    )
    room.fill(0)
    for link in range(start, stop):
        tree, bandwidth = routes.trees[link - start], bandwidths[link]
        pools, on_way[tree.order[0]] = pools_of(graph, tree.is_inward), 0
        for node in tree.order[1 : tree.size]:
            arc = tree.via[node]
            left = free[pools[arc]] = free[pools[arc]] - bandwidth
            least = on_way[node] = min(on_way[graph.tail[arc]], left)
            room[node] = min(room[node], least)
    for link in range(start, stop):
        tree, bandwidth = routes.trees[link - start], bandwidths[link]
        pools = pools_of(graph, tree.is_inward)
        for node in tree.order[1 : tree.size]:
            free[pools[tree.via[node]]] += bandwidth


@hot
def _can_route_last(partial: PartialEmbedding, routes: Routes, node: int) -> bool:
    """Say whether the next VNF's last link has any route to a node, once the others are booked.

    Where its tree's route is blocked, that of a neighbour and one more hop often saves a search.
    """
    ledger, graph, link = partial.ledger, partial.ledger.graph, partial.placement.links
    tree = routes.trees[link - next_links(partial)[0]]
    if _still_fits(partial, tree, node):
        return True
    if not goes_by_delay(partial.demand, partial.placement.configuration, link):
        bandwidth = partial.demand.bandwidth[partial.placement.configuration, link]
        pools_in, is_cut_off = pools_of(graph, 1 - tree.is_inward), True
        for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
            if ledger.pool_free[pools_in[arc]] >= bandwidth and tree.hops[graph.head[arc]] >= 0:
                if _still_fits(partial, tree, graph.head[arc]):
                    return True
                is_cut_off = False
        if is_cut_off:
            return False
    grow(partial, routes.detour, link, ANY_LENGTH, node)
    return bool(routes.detour.hops[node] != UNREACHED)


@hot
def push_routes(partial: PartialEmbedding, routes: Routes, node: int, stop: int) -> bool:
    """Book the next VNF's links before `stop`, to a node that their trees reach, until one fails.

    Booking only removes ways, so a tree's route that still fits is still the router's choice.
    """
    start = next_links(partial)[0]
    for link in range(start, stop):
        tree = routes.trees[link - start]
        if link > start and not _still_fits(partial, tree, node):
            tree = routes.detour
            grow(partial, tree, link, ANY_LENGTH, node)
            if tree.hops[node] == UNREACHED:
                return False
        push_route(partial, tree, node)
    return True


@kernel
def _still_fits(partial: PartialEmbedding, tree: Tree, node: int) -> bool:
    ledger, graph, placement = partial.ledger, partial.ledger.graph, partial.placement
    bandwidth = partial.demand.bandwidth[placement.configuration, placement.links]
    pools, delay = pools_of(graph, tree.is_inward), partial.delay
    for _ in range(tree.hops[node]):
        arc = tree.via[node]
        if ledger.pool_free[pools[arc]] < bandwidth:
            return False
        node, delay = graph.tail[arc], delay + graph.delay[arc]
    return delay <= partial.demand.max_delay


@hot
def push_route(partial: PartialEmbedding, tree: Tree, node: int) -> None:
    """Book the next link over a tree's route to `node`."""
    graph, placement = partial.ledger.graph, partial.placement
    start, hops = placement.first_arc[placement.links], tree.hops[node]
    for hop in range(hops):
        arc = tree.via[node]
        if tree.is_inward:
            placement.arcs[start + hop] = graph.opposite[arc]
        else:
            placement.arcs[start + hops - 1 - hop] = arc
        node = graph.tail[arc]
    _book_next_link(partial, hops)


@hot
def _book_next_link(partial: PartialEmbedding, hops: int) -> None:
    placement, link = partial.placement, partial.placement.links
    placement.links, placement.first_arc[link + 1] = link + 1, placement.first_arc[link] + hops
    partial.delay += book_link(partial.ledger, partial.demand, placement, link, RESERVE)


@hot
def pop_routes(partial: PartialEmbedding, kept: int) -> None:
    """Release all links but the first `kept`."""
    placement = partial.placement
    while placement.links > kept:
        placement.links -= 1
        link = placement.links
        partial.delay -= book_link(partial.ledger, partial.demand, placement, link, RELEASE)


@hot
def push_vnf(partial: PartialEmbedding, node: int) -> None:
    """Book the next VNF, whose links are booked."""
    placement = partial.placement
    placement.nodes[placement.depth] = node
    book_vnf(partial.ledger, partial.demand, placement, placement.depth, RESERVE)
    placement.depth += 1


@hot
def extend(partial: PartialEmbedding, routes: Routes, node: int) -> bool:
    """Put the next VNF on a host that its trees reach, unless its links block each other."""
    kept = partial.placement.links
    if not push_routes(partial, routes, node, next_links(partial)[1]):
        pop_routes(partial, kept)
        return False
    push_vnf(partial, node)
    return True


@kernel
def extend_like(partial: PartialEmbedding, model: Placement) -> bool:
    """Place the next VNF on a host as in `model`, unless those routes do not fit."""
    ledger, placement = partial.ledger, partial.placement
    (start, stop), fits = next_links(partial), True
    for link in range(start, stop):
        hops, before = model.first_arc[link + 1] - model.first_arc[link], partial.delay
        for hop in range(hops):
            placement.arcs[placement.first_arc[link] + hop] = model.arcs[
                model.first_arc[link] + hop
            ]
        _book_next_link(partial, hops)
        fits &= partial.delay - before <= limit_of(partial.demand, placement.configuration, link)
    fits &= partial.delay <= partial.demand.max_delay
    for slot in range(placement.first_arc[start], placement.first_arc[stop]):
        fits &= ledger.pool_free[ledger.graph.pool[placement.arcs[slot]]] >= 0
    if fits:
        push_vnf(partial, model.nodes[placement.depth])
    else:
        pop_routes(partial, start)
    return bool(fits)


@kernel
def retract(partial: PartialEmbedding) -> None:
    """Take back the last VNF placed, and its links."""
    placement = partial.placement
    placement.depth -= 1
    book_vnf(partial.ledger, partial.demand, placement, placement.depth, RELEASE)
    pop_routes(partial, next_links(partial)[0])


@kernel
def retract_all(partial: PartialEmbedding) -> None:
    """Take back everything."""
    while partial.placement.depth > 0:
        retract(partial)
