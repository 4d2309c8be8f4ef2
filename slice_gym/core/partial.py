"""A chain being placed VNF by VNF, with its resources reserved as it grows."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Indices, Ints, Struct
from slice_gym.core.demand import NO_BUDGET, Demand
from slice_gym.core.graph import Graph, arc_between
from slice_gym.core.ledger import RELEASE, RESERVE, Ledger, book_arc, book_node, mark_hosts
from slice_gym.core.router import UNREACHED, Tree, grow_fewest_hops, grow_least_delay

UNCHOSEN = -1


class Layout(Struct):
    """The first `depth` nodes of an embedding, and the routes between them."""

    configuration: int
    depth: int
    nodes: Ints
    first_arc: Ints  # the route into position p is arcs[first_arc[p] : first_arc[p + 1]]
    arcs: Indices


class Chain(Struct):
    """A layout that is booked in a ledger."""

    ledger: Ledger
    demand: Demand
    layout: Layout
    delay: int


def new_layout(length: int, node_count: int) -> Layout:
    """Make room for any embedding of up to `length` VNFs."""
    return Layout(
        configuration=UNCHOSEN,
        depth=0,
        nodes=np.zeros(length, np.int64),
        first_arc=np.zeros(length + 1, np.int64),
        arcs=np.zeros(length * node_count, np.uint32),
    )


def new_chain(ledger: Ledger, demand: Demand) -> Chain:
    """Return an empty chain for `demand` that books in `ledger`."""
    layout = new_layout(len(demand.amount), ledger.graph.node_count)
    return Chain(ledger=ledger, demand=demand, layout=layout, delay=0)


@kernel
def next_vnf(chain: Chain) -> int:
    """Return the VNF to place next."""
    return int(chain.demand.order[chain.layout.configuration, chain.layout.depth])


@kernel
def next_bandwidth(chain: Chain) -> int:
    """Return the bandwidth of the route into the VNF to place next."""
    return int(chain.demand.bandwidth[chain.layout.configuration, chain.layout.depth])


@kernel
def find_routes(chain: Chain, tree: Tree, most_hops: int) -> None:
    """Route from the last VNF placed. `most_hops` only saves work, and may be exceeded."""
    layout = chain.layout
    if layout.depth == 0:
        tree.hops.fill(0)
        tree.size = 0
        return
    source, bandwidth = layout.nodes[layout.depth - 1], next_bandwidth(chain)
    if chain.demand.max_delay == NO_BUDGET:
        grow_fewest_hops(tree, chain.ledger, source, bandwidth, most_hops)
    else:
        budget = chain.demand.max_delay - chain.delay
        grow_least_delay(tree, chain.ledger, source, bandwidth, budget)


@kernel
def mark_free_hosts(chain: Chain, is_host: Flags) -> None:
    """Flag the nodes that could take the next VNF, routes aside."""
    mark_hosts(chain.ledger, chain.demand, next_vnf(chain), is_host)
    for position in range(chain.layout.depth):
        is_host[chain.layout.nodes[position]] = False


@kernel
def mark_legal(chain: Chain, tree: Tree, is_legal: Flags, most_hops: int) -> int:
    """Route, flag the nodes where the next VNF may go, and count them."""
    find_routes(chain, tree, most_hops)
    mark_free_hosts(chain, is_legal)
    count = 0
    for node in range(len(is_legal)):
        is_legal[node] &= tree.hops[node] != UNREACHED
        count += is_legal[node]
    return count


@kernel
def trace_route(layout: Layout, graph: Graph, tree: Tree, node: int) -> None:
    """Write `node`, and the tree's route to it, at the layout's next position."""
    start = layout.first_arc[layout.depth]
    layout.nodes[layout.depth] = node
    layout.first_arc[layout.depth + 1] = start + tree.hops[node]
    for slot in range(start + tree.hops[node] - 1, start - 1, -1):
        layout.arcs[slot] = tree.via[node]
        node = graph.tail[tree.via[node]]


@kernel
def extend(chain: Chain, tree: Tree, node: int) -> None:
    """Put the next VNF on a legal node, over the tree's route."""
    trace_route(chain.layout, chain.ledger.graph, tree, node)
    _book_next(chain, RESERVE)
    chain.layout.depth += 1


@kernel
def extend_like(chain: Chain, model: Layout) -> None:
    """Place the next VNF and its route as in `model`."""
    _copy_position(model, chain.layout, chain.layout.depth)
    _book_next(chain, RESERVE)
    chain.layout.depth += 1


@kernel
def retract(chain: Chain) -> None:
    """Undo the last placement."""
    chain.layout.depth -= 1
    _book_next(chain, RELEASE)


@kernel
def retract_all(chain: Chain) -> None:
    """Undo every placement."""
    while chain.layout.depth > 0:
        retract(chain)


@kernel
def _book_next(chain: Chain, sign: int) -> None:
    layout, bandwidth = chain.layout, next_bandwidth(chain)
    book_node(chain.ledger, chain.demand, next_vnf(chain), layout.nodes[layout.depth], sign)
    for slot in range(layout.first_arc[layout.depth], layout.first_arc[layout.depth + 1]):
        book_arc(chain.ledger, layout.arcs[slot], bandwidth, sign)
        chain.delay += sign * chain.ledger.graph.delay[layout.arcs[slot]]


@kernel
def _copy_position(source: Layout, target: Layout, position: int) -> None:
    start, stop = source.first_arc[position], source.first_arc[position + 1]
    shift = target.first_arc[position] - start
    target.nodes[position] = source.nodes[position]
    target.first_arc[position + 1] = stop + shift
    for slot in range(start, stop):
        target.arcs[slot + shift] = source.arcs[slot]


@kernel
def copy_layout(source: Layout, target: Layout) -> None:
    """Make `target` the same as `source`."""
    target.configuration, target.depth = source.configuration, source.depth
    for position in range(source.depth):
        _copy_position(source, target, position)


@kernel
def read_walk(layout: Layout, graph: Graph, configuration: int, walk: Ints) -> None:
    """Fill a layout from its routes laid end to end, the first node being a route of its own."""
    layout.configuration, layout.depth = configuration, 0
    slot = 0
    for step in range(len(walk)):
        if step > 0 and walk[step] != walk[step - 1]:
            layout.arcs[slot] = arc_between(graph, walk[step - 1], walk[step])
            slot += 1
        if step == len(walk) - 1 or walk[step] == walk[step + 1]:
            layout.nodes[layout.depth] = walk[step]
            layout.depth += 1
            layout.first_arc[layout.depth] = slot
