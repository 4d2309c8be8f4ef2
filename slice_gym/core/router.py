"""The router: one tree of routes from a node to everything it can reach."""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import count_bits
from slice_gym.core.compiler.struct import Flags, Indices, Ints, Struct
from slice_gym.core.graph import WORD_BITS, pools_of, word_count
from slice_gym.core.ledger import Ledger

UNREACHED = EVERY_NODE = -1
ANY_LENGTH = 1 << 30


class Tree(Struct):
    """Routes from one source. `order` lists the `size` reached nodes, parents first.

    Whoever grows it first sets `is_inward`: whether the traffic flows towards the source.
    """

    is_inward: int = 0
    size: int
    order: Indices
    entry: Indices  # scratch: `via`, by rank in `order`
    hops: Ints
    via: Indices  # the arc by which a route enters the node
    delay: Ints  # in a least-delay tree; otherwise scratch
    is_queued: Flags
    unreached_bits: Ints  # scratch


def new_tree(node_count: int) -> Tree:
    """Make room for a tree."""
    return Tree(
        size=0,
        order=np.zeros(node_count + 1, np.uint32),
        entry=np.zeros(node_count + 1, np.uint32),
        hops=np.zeros(node_count, np.int64),
        via=np.zeros(node_count, np.uint32),
        delay=np.zeros(node_count, np.int64),
        is_queued=np.zeros(node_count, np.bool_),
        unreached_bits=np.zeros(word_count(node_count), np.int64),
    )


@kernel
def grow_fewest_hops(tree: Tree, ledger: Ledger, source: int, bandwidth: int, most: int) -> None:
    """Search breadth first, neighbours in ascending index, for routes of at most `most` hops."""
    pools = pools_of(ledger.graph, tree.is_inward)
    graph, order, entry, hops, via = ledger.graph, tree.order, tree.entry, tree.hops, tree.via
    hops.fill(UNREACHED)
    hops[source], order[0] = 0, source
    if len(graph.neighbour_bits):
        _grow_in_dense_graph(tree, ledger, source, bandwidth, most)
        return
    visited, size = 0, 1
    while visited < size < len(hops) and hops[order[visited]] < most:
        node = order[visited]
        visited, onward = visited + 1, hops[node] + 1
        for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
            # Whether a node is new is too hard to predict, so this is written without a branch.
            neighbour = graph.head[arc]
            is_new = (hops[neighbour] == UNREACHED) & (ledger.pool_free[pools[arc]] >= bandwidth)
            hops[neighbour] += is_new * (onward - UNREACHED)
            order[size], entry[size] = neighbour, arc
            size += is_new
    for rank in range(1, size):
        via[order[rank]] = entry[rank]
    tree.size = size


@kernel
def _grow_in_dense_graph(
    tree: Tree, ledger: Ledger, source: int, bandwidth: int, most: int
) -> None:
    """Do the same search. Most arcs lead to a reached node, and a set of bits skips those."""
    graph, order, hops, unreached = ledger.graph, tree.order, tree.hops, tree.unreached_bits
    pools = pools_of(graph, tree.is_inward)
    unreached.fill(-1)
    unreached[source // WORD_BITS] ^= 1 << source % WORD_BITS
    visited, size = 0, 1
    while visited < size < len(hops) and hops[order[visited]] < most:
        node = order[visited]
        visited, onward = visited + 1, hops[node] + 1
        first_arc = int(np.int64(graph.first_arc[node]))
        for word in range(len(unreached)):
            neighbours = graph.neighbour_bits[node, word]
            left, reached = neighbours & unreached[word], 0
            while left:
                bit = trailing_zeros(left)
                neighbour, left = word * WORD_BITS + bit, left ^ 1 << bit
                arc = first_arc + count_bits(neighbours & ~(-1 << bit))
                fits = int(ledger.pool_free[pools[arc]] >= bandwidth)
                hops[neighbour] = UNREACHED + fits * (onward - UNREACHED)
                order[size], tree.via[neighbour] = neighbour, arc
                size, reached = size + fits, reached | fits << bit
            unreached[word] ^= reached
            first_arc += count_bits(neighbours)
    tree.size = size


@kernel
def connect(tree: Tree, ledger: Ledger, source: int, bandwidth: int, target: int) -> None:
    """Find the route that `grow_fewest_hops` would to one node, by searching from both ends.

    Breadth first finds the shortest route whose nodes come first in lexicographic order, and lists
    each level in that order. So that route passes the first node of the level that meets the
    other search. Only `hops` and `via` along it are of use afterwards.
    """
    graph, hops, to_target = ledger.graph, tree.hops, tree.delay
    pools, back_pools = pools_of(graph, tree.is_inward), pools_of(graph, 1 - tree.is_inward)
    hops.fill(UNREACHED)
    to_target.fill(UNREACHED)
    hops[source], tree.order[0], to_target[target], tree.entry[0] = 0, source, 0, target
    start, stop, back_start, back_stop, node = 0, 1, 0, 1, source
    while to_target[node] == UNREACHED:
        if start == stop or back_start == back_stop:
            return
        if stop - start <= back_stop - back_start:
            size = _add_level(ledger, pools, bandwidth, hops, tree.via, tree.order, start, stop)
            start, stop = stop, size
        else:
            size = _add_level(
                ledger,
                back_pools,
                bandwidth,
                to_target,
                tree.via[:0],
                tree.entry,
                back_start,
                back_stop,
            )
            back_start, back_stop = back_stop, size
        for rank in range(stop - 1, start - 1, -1):
            node = int(np.int64(tree.order[rank])) if to_target[tree.order[rank]] >= 0 else node
    while node != target:
        arc = int(np.int64(graph.first_arc[node]))
        while (
            to_target[graph.head[arc]] != to_target[node] - 1
            or ledger.pool_free[pools[arc]] < bandwidth
        ):
            arc += 1
        tree.via[graph.head[arc]], hops[graph.head[arc]] = arc, hops[node] + 1
        node = int(np.int64(graph.head[arc]))


@kernel
def _add_level(
    ledger: Ledger,
    pools: Indices,
    bandwidth: int,
    hops: Ints,
    via: Indices,
    queue: Indices,
    start: int,
    stop: int,
) -> int:
    """Queue the new neighbours of `queue[start:stop]`, and return the queue's size.

    `via` gets the arcs that reach them, unless it is empty.
    """
    graph, size = ledger.graph, stop
    for rank in range(start, stop):
        node = queue[rank]
        for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
            neighbour = graph.head[arc]
            if hops[neighbour] == UNREACHED and ledger.pool_free[pools[arc]] >= bandwidth:
                hops[neighbour], queue[size] = hops[node] + 1, neighbour
                size += 1
                if len(via):
                    via[neighbour] = arc
    return size


@kernel
def grow_least_delay(tree: Tree, ledger: Ledger, source: int, bandwidth: int, budget: int) -> None:
    """Find routes within `budget` by least delay, then fewest hops, then lowest predecessor."""
    graph, queue, hops, via, delay = ledger.graph, tree.order, tree.hops, tree.via, tree.delay
    pools = pools_of(graph, tree.is_inward)
    hops.fill(UNREACHED)
    hops[source], delay[source], queue[0] = 0, 0, source
    front, back = 0, 1
    while front != back:
        node = queue[front]
        front = (front + 1) % len(queue)
        tree.is_queued[node] = False
        for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
            neighbour = graph.head[arc]
            offer = (delay[node] + graph.delay[arc], hops[node] + 1)
            if offer[0] > budget or ledger.pool_free[pools[arc]] < bandwidth:
                continue
            known = (delay[neighbour], hops[neighbour])
            if hops[neighbour] == UNREACHED or offer < known:
                delay[neighbour], hops[neighbour] = offer
                via[neighbour] = arc
                if not tree.is_queued[neighbour]:
                    tree.is_queued[neighbour], queue[back] = True, neighbour
                    back = (back + 1) % len(queue)
            elif offer == known and arc < via[neighbour]:  # arcs are sorted by their tail
                via[neighbour] = arc
    _list_parents_first(tree, ledger, source)


@kernel
def _list_parents_first(tree: Tree, ledger: Ledger, source: int) -> None:
    graph, order = ledger.graph, tree.order
    order[0] = source
    visited, size = 0, 1
    while visited < size:
        node = order[visited]
        visited += 1
        for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
            if tree.hops[graph.head[arc]] > 0 and tree.via[graph.head[arc]] == arc:
                order[size] = graph.head[arc]
                size += 1
    tree.size = size
