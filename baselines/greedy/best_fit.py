"""BFN's rule for one configuration, compiled."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags
from slice_gym.core.ledger import Ledger
from slice_gym.core.partial import (
    PartialEmbedding,
    Routes,
    extend,
    mark_legal,
    next_links,
    pop_routes,
    push_routes,
    retract_all,
)
from slice_gym.core.router import ANY_LENGTH

_SAME_ROOM = 1e-9


@kernel
def best_fit_neighbours(
    partial: PartialEmbedding, routes: Routes, is_legal: Flags, configuration: int
) -> bool:
    """Map one configuration by BFN's rule, and say whether it mapped."""
    retract_all(partial)
    partial.placement.configuration = configuration
    while partial.placement.depth < partial.demand.length:
        if not mark_legal(partial, routes, is_legal, ANY_LENGTH):
            return False
        best, fewest_hops, most_room = -1, ANY_LENGTH, -np.inf
        for node in range(len(is_legal)):
            hops = _hops_to(partial, routes, node) if is_legal[node] else ANY_LENGTH + 1
            if hops <= fewest_hops:
                room = _room(partial.ledger, node)
                if hops < fewest_hops or room > most_room + _SAME_ROOM:
                    best, fewest_hops, most_room = node, hops, room
        extend(partial, routes, best)
    return True


@kernel
def _hops_to(partial: PartialEmbedding, routes: Routes, node: int) -> int:
    """Return the hops of all the routes that placing the next VNF on a legal node adds."""
    start, stop = next_links(partial)
    if stop - start <= 1:
        return int(routes.trees[0].hops[node]) if stop > start else 0
    push_routes(partial, routes, node)
    hops = partial.placement.first_arc[stop] - partial.placement.first_arc[start]
    pop_routes(partial, start)
    return int(hops)


@kernel
def _room(ledger: Ledger, node: int) -> float:
    room = 0.0
    for resource in range(len(ledger.node_free)):
        room += ledger.node_free[resource, node] / ledger.graph.largest[resource]
    return room
