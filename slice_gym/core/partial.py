"""A chain being placed VNF by VNF, with its resources reserved as it grows."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Indices, Ints, Struct
from slice_gym.core.demand import NO_BUDGET, Demand
from slice_gym.core.graph import Graph, arc_between
from slice_gym.core.ledger import RELEASE, RESERVE, Ledger, book_arc, book_node, mark_hosts
from slice_gym.core.router import UNREACHED, Tree, grow_fewest_hops, grow_least_delay

UNCHOSEN = -1


class Placement(Struct):
    """The first `depth` nodes of an embedding, and the routes between them."""

    configuration: int
    depth: int
    nodes: Ints
    first_arc: Ints  # the route into position p is arcs[first_arc[p] : first_arc[p + 1]]
    arcs: Indices


class PartialEmbedding(Struct):
    """A placement that is booked in a ledger."""

    ledger: Ledger
    demand: Demand
    placement: Placement
    delay: int


def new_placement(length: int, node_count: int) -> Placement:
    """Make room for any embedding of up to `length` VNFs."""
    return Placement(
        configuration=UNCHOSEN,
        depth=0,
        nodes=np.zeros(length, np.int64),
        first_arc=np.zeros(length + 1, np.int64),
        arcs=np.zeros(length * node_count, np.uint32),
    )


def new_partial(ledger: Ledger, demand: Demand) -> PartialEmbedding:
    """Return an empty chain for `demand` that books in `ledger`."""
    placement = new_placement(len(demand.amount), ledger.graph.node_count)
    return PartialEmbedding(ledger=ledger, demand=demand, placement=placement, delay=0)


@kernel
def next_vnf(partial: PartialEmbedding) -> int:
    """Return the VNF to place next."""
    return int(partial.demand.order[partial.placement.configuration, partial.placement.depth])


@kernel
def next_bandwidth(partial: PartialEmbedding) -> int:
    """Return the bandwidth of the route into the VNF to place next."""
    return int(partial.demand.bandwidth[partial.placement.configuration, partial.placement.depth])


@kernel
def find_routes(partial: PartialEmbedding, tree: Tree, most_hops: int) -> None:
    """Route from the last VNF placed. `most_hops` only saves work, and may be exceeded."""
    placement = partial.placement
    if placement.depth == 0:
        tree.hops.fill(0)
        tree.size = 0
        return
    source, bandwidth = placement.nodes[placement.depth - 1], next_bandwidth(partial)
    if partial.demand.max_delay == NO_BUDGET:
        grow_fewest_hops(tree, partial.ledger, source, bandwidth, most_hops)
    else:
        budget = partial.demand.max_delay - partial.delay
        grow_least_delay(tree, partial.ledger, source, bandwidth, budget)


@kernel
def mark_free_hosts(partial: PartialEmbedding, is_host: Flags) -> None:
    """Flag the nodes that could take the next VNF, routes aside."""
    mark_hosts(partial.ledger, partial.demand, next_vnf(partial), is_host)
    for position in range(partial.placement.depth):
        is_host[partial.placement.nodes[position]] = False


@kernel
def mark_legal(partial: PartialEmbedding, tree: Tree, is_legal: Flags, most_hops: int) -> int:
    """Route, flag the nodes where the next VNF may go, and count them."""
    find_routes(partial, tree, most_hops)
    mark_free_hosts(partial, is_legal)
    count = 0
    for node in range(len(is_legal)):
        is_legal[node] &= tree.hops[node] != UNREACHED
        count += is_legal[node]
    return count


@kernel
def trace_route(placement: Placement, graph: Graph, tree: Tree, node: int) -> None:
    """Write `node`, and the tree's route to it, at the placement's next position."""
    start = placement.first_arc[placement.depth]
    placement.nodes[placement.depth] = node
    placement.first_arc[placement.depth + 1] = start + tree.hops[node]
    for slot in range(start + tree.hops[node] - 1, start - 1, -1):
        placement.arcs[slot] = tree.via[node]
        node = graph.tail[tree.via[node]]


@kernel
def extend(partial: PartialEmbedding, tree: Tree, node: int) -> None:
    """Put the next VNF on a legal node, over the tree's route."""
    trace_route(partial.placement, partial.ledger.graph, tree, node)
    _book_next(partial, RESERVE)
    partial.placement.depth += 1


@kernel
def extend_like(partial: PartialEmbedding, model: Placement) -> None:
    """Place the next VNF and its route as in `model`."""
    _copy_position(model, partial.placement, partial.placement.depth)
    _book_next(partial, RESERVE)
    partial.placement.depth += 1


@kernel
def retract(partial: PartialEmbedding) -> None:
    """Undo the last placement."""
    partial.placement.depth -= 1
    _book_next(partial, RELEASE)


@kernel
def retract_all(partial: PartialEmbedding) -> None:
    """Undo every placement."""
    while partial.placement.depth > 0:
        retract(partial)


@kernel
def _book_next(partial: PartialEmbedding, sign: int) -> None:
    placement, bandwidth = partial.placement, next_bandwidth(partial)
    book_node(
        partial.ledger, partial.demand, next_vnf(partial), placement.nodes[placement.depth], sign
    )
    for slot in range(
        placement.first_arc[placement.depth], placement.first_arc[placement.depth + 1]
    ):
        book_arc(partial.ledger, placement.arcs[slot], bandwidth, sign)
        partial.delay += sign * partial.ledger.graph.delay[placement.arcs[slot]]


@kernel
def _copy_position(source: Placement, target: Placement, position: int) -> None:
    start, stop = source.first_arc[position], source.first_arc[position + 1]
    shift = target.first_arc[position] - start
    target.nodes[position] = source.nodes[position]
    target.first_arc[position + 1] = stop + shift
    for slot in range(start, stop):
        target.arcs[slot + shift] = source.arcs[slot]


@kernel
def copy_placement(source: Placement, target: Placement) -> None:
    """Make `target` the same as `source`."""
    target.configuration, target.depth = source.configuration, source.depth
    for position in range(source.depth):
        _copy_position(source, target, position)


@kernel
def read_walk(placement: Placement, graph: Graph, configuration: int, walk: Ints) -> None:
    """Fill a placement from its routes laid end to end, the first node being a route of its own."""
    placement.configuration, placement.depth = configuration, 0
    slot = 0
    for step in range(len(walk)):
        if step > 0 and walk[step] != walk[step - 1]:
            placement.arcs[slot] = arc_between(graph, walk[step - 1], walk[step])
            slot += 1
        if step == len(walk) - 1 or walk[step] == walk[step + 1]:
            placement.nodes[placement.depth] = walk[step]
            placement.depth += 1
            placement.first_arc[placement.depth] = slot
