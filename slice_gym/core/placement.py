"""Nodes and routes, and the packed form in which histories, plans and beams keep them."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Indices, Ints, Struct
from slice_gym.core.demand import Demand
from slice_gym.core.graph import Graph, arc_between
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request

UNCHOSEN = -1
# A packed placement has these four numbers, its nodes, where each route ends, and its arcs.
DEPTH, LINKS, HOPS, CONFIGURATION, HEADER = range(5)
_END_OF_ROUTE = -1


class Placement(Struct):
    """The first `depth` nodes of an embedding, and its first `links` routes in routing order."""

    configuration: int
    depth: int = 0
    links: int = 0
    nodes: Ints
    first_arc: Ints  # link l flows along arcs[first_arc[l] : first_arc[l + 1]]
    arcs: Indices


def new_placement(demand: Demand) -> Placement:
    """Make room for any embedding of any request that `demand` can hold."""
    links, node_count = demand.partner.shape[1], demand.allowed.shape[1]
    return Placement(
        configuration=UNCHOSEN,
        nodes=np.zeros(demand.order.shape[1], np.int64),
        first_arc=np.zeros(links + 1, np.int64),
        arcs=np.zeros(links * node_count, np.uint32),
    )


def packed_size(demand: Demand, hops: int) -> int:
    """Return the room that a placement of up to `hops` hops needs when it is packed."""
    return int(HEADER + demand.order.shape[1] + demand.partner.shape[1] + hops)


@kernel
def pack(placement: Placement, packed: Indices) -> int:
    """Write a placement at the start of `packed`, and return how much of that it took."""
    depth, links, hops = placement.depth, placement.links, placement.first_arc[placement.links]
    packed[DEPTH], packed[LINKS], packed[HOPS] = depth, links, hops
    packed[CONFIGURATION] = placement.configuration
    for position in range(depth):
        packed[HEADER + position] = placement.nodes[position]
    for link in range(links):
        packed[HEADER + depth + link] = placement.first_arc[link + 1]
    for slot in range(hops):
        packed[HEADER + depth + links + slot] = placement.arcs[slot]
    return int(HEADER + depth + links + hops)


@kernel
def unpack_placement(packed: Indices, placement: Placement) -> None:
    """Read back what `pack` wrote."""
    placement.depth, placement.links = packed[DEPTH], packed[LINKS]
    placement.configuration = packed[CONFIGURATION]
    depth, links = placement.depth, placement.links
    for position in range(depth):
        placement.nodes[position] = packed[HEADER + position]
    for link in range(links):
        placement.first_arc[link + 1] = packed[HEADER + depth + link]
    for slot in range(placement.first_arc[links]):
        placement.arcs[slot] = packed[HEADER + depth + links + slot]


@kernel
def copy_placement(source: Placement, target: Placement) -> None:
    """Make `target` the same placement as `source`."""
    target.configuration, target.depth = source.configuration, source.depth
    target.links = source.links
    copy_into(target.nodes, source.nodes)
    copy_into(target.first_arc, source.first_arc)
    copy_into(target.arcs, source.arcs[: source.first_arc[source.links]])


def read_embedding(graph: Graph, packed: Indices, request: Request) -> Embedding | None:
    """Return a packed placement as an embedding, or None if it is empty.

    Where only some VNFs are placed, the links that are not routed yet have empty routes.
    """
    depth, links, hops, configuration = packed[:HEADER].tolist()
    if not depth:
        return None
    first_arc, configuration = HEADER + depth + links, configuration - request.first_configuration
    words = packed[HEADER:first_arc].tolist()
    heads = graph.head.take(packed[first_arc : first_arc + hops]).tolist()
    option, start = request.configurations[configuration], 0
    routes: list[tuple[int, ...]] = [()] * len(option.links)
    for link, stop in zip(option.routing_order, words[depth:], strict=False):
        routes[link] = (words[option.links[link][0]], *heads[start:stop])
        start = stop
    return Embedding.unchecked(configuration, tuple(words[:depth]), tuple(routes))


def write_embedding(
    graph: Graph, embedding: Embedding, request: Request, placement: Placement
) -> None:
    """Store a well-formed embedding."""
    read_words(placement, graph, np.array(embedding_words(embedding, request)))


def embedding_words(embedding: Embedding, request: Request) -> list[int]:
    """Return its length, its configuration, its nodes, and then its routes in routing order."""
    nodes = embedding.nodes
    words = [len(nodes), request.first_configuration + embedding.configuration, *nodes]
    for link in request.configurations[embedding.configuration].routing_order:
        words += embedding.routes[link]
        words.append(_END_OF_ROUTE)
    return words


@kernel
def read_words(placement: Placement, graph: Graph, words: Ints) -> None:
    """Store what `embedding_words` gave."""
    depth = words[0]
    placement.configuration, placement.depth, placement.links = words[1], depth, 0
    for position in range(depth):
        placement.nodes[position] = words[2 + position]
    slot = 0
    for index in range(2 + depth, len(words) - 1):
        if words[index + 1] == _END_OF_ROUTE:
            placement.links += 1
            placement.first_arc[placement.links] = slot
        elif words[index] != _END_OF_ROUTE:
            placement.arcs[slot] = arc_between(graph, words[index], words[index + 1])
            slot += 1


@kernel
def routed_bandwidth(demand: Demand, placement: Placement) -> float:
    """Return a placement's bandwidth, summed over all its hops."""
    bandwidth = 0.0
    for link in range(placement.links):
        hops = placement.first_arc[link + 1] - placement.first_arc[link]
        bandwidth += float(demand.bandwidth[placement.configuration, link]) * hops
    return bandwidth
