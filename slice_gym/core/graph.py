"""The network as arrays."""

import numpy as np

from slice_gym.core.compiler.jit import inlined, kernel
from slice_gym.core.compiler.struct import Floats, Indices, Ints, IntTable, Struct
from slice_gym.model.amounts import to_units
from slice_gym.model.network import Network

WORD_BITS = 64
# From this mean degree, sets of bits speed the router up. Their table grows with nodes squared.
_DENSE_DEGREE, _MOST_DENSE_NODES = 6, 512


class Graph(Struct):
    """Each link is two arcs, sorted by tail and then head. An arc draws on one bandwidth pool."""

    node_count: int
    is_shared: int
    node_capacity: IntTable  # [resource, node]
    pool_capacity: Ints
    largest: Floats  # capacity of each resource, and then of a pool; at least 1, to divide by
    first_arc: Indices  # node n's arcs are first_arc[n] up to first_arc[n + 1]
    tail: Indices
    head: Indices
    pool: Indices
    opposite: Indices
    opposite_pool: Indices
    delay: Ints
    link_arc: Indices  # by link: its arc from source to target
    neighbour_bits: IntTable  # [node, word]; empty unless the graph is dense


def build_graph(network: Network) -> Graph:
    """Lay a network out for the kernels."""
    node_count, link_count = len(network.nodes), len(network.links)
    ends = np.array([(link.source, link.target) for link in network.links], int).reshape(-1, 2)
    tail, head = np.concatenate([ends, ends[:, ::-1]]).T
    ranking = np.lexsort((head, tail))
    link_of_arc = np.tile(np.arange(link_count), 2)[ranking]
    bandwidth = np.array([to_units(link.bandwidth) for link in network.links], np.int64)
    delay = np.array([to_units(link.delay) for link in network.links], np.int64)
    capacity = [[to_units(amount) for amount in node.capacity] for node in network.nodes]
    is_shared = network.duplex == "shared"
    pool = (link_of_arc if is_shared else np.arange(2 * link_count)).astype(np.uint32)
    opposite = np.roll(np.argsort(ranking), link_count)[ranking].astype(np.uint32)
    return Graph(
        node_count=node_count,
        is_shared=int(is_shared),
        node_capacity=np.array(capacity, np.int64).T,
        pool_capacity=bandwidth if is_shared else bandwidth[link_of_arc],
        largest=np.append(np.max(capacity, axis=0, initial=1), bandwidth.max(initial=1)),
        first_arc=np.searchsorted(tail[ranking], np.arange(node_count + 1)).astype(np.uint32),
        tail=tail[ranking],
        head=head[ranking],
        pool=pool,
        opposite=opposite,
        opposite_pool=pool[opposite],
        delay=delay[link_of_arc],
        link_arc=np.argsort(ranking)[:link_count].astype(np.uint32),
        neighbour_bits=_neighbour_bits(node_count, tail[ranking], head[ranking]),
    )


def _neighbour_bits(node_count: int, tail: Ints, head: Ints) -> IntTable:
    if len(tail) < _DENSE_DEGREE * node_count or node_count > _MOST_DENSE_NODES:
        node_count, tail, head = 0, tail[:0], head[:0]
    bits = np.zeros((node_count, word_count(node_count)), np.int64)
    np.bitwise_or.at(bits, (tail, head // WORD_BITS), np.int64(1) << head % WORD_BITS)
    return bits


def word_count(node_count: int) -> int:
    """Return the words that hold a bit for each node."""
    return -(-node_count // WORD_BITS)


def total_capacity(graph: Graph) -> Floats:
    """Return the sum of each resource, and then of bandwidth. It is at least 1, to divide by."""
    of_nodes = graph.node_capacity.sum(axis=1, dtype=float)
    return np.append(of_nodes, graph.pool_capacity.sum(dtype=float)).clip(min=1)


def mean_capacity(graph: Graph) -> Floats:
    """Return `total_capacity` for one node, or one pool."""
    counts = [graph.node_count] * len(graph.node_capacity) + [max(len(graph.pool_capacity), 1)]
    return total_capacity(graph) / counts


def arc_of_pool(graph: Graph) -> Ints:
    """Return the first arc that draws on each pool."""
    return np.unique(graph.pool, return_index=True)[1]


@kernel
def arc_between(graph: Graph, tail: int, head: int) -> int:
    """Return the arc from `tail` to `head`, or -1 if no link joins them."""
    for arc in range(graph.first_arc[tail], graph.first_arc[tail + 1]):
        if graph.head[arc] == head:
            return int(np.int64(arc))
    return -1


@inlined
def pools_of(graph: Graph, is_against: int) -> Indices:
    """Return each arc's pool, or that of its opposite for traffic that flows against it."""
    return graph.opposite_pool if is_against else graph.pool
