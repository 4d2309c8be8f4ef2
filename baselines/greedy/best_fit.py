"""Placing a chain without backtracking."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Floats
from slice_gym.core.partial import PartialEmbedding, extend, mark_legal, retract_all
from slice_gym.core.router import ANY_LENGTH, Tree

_SAME_ROOM = 1e-9


@kernel
def best_fit_neighbours(
    partial: PartialEmbedding, tree: Tree, is_legal: Flags, configuration: int
) -> bool:
    """Map one configuration by BFN's rule, and say whether it mapped."""
    retract_all(partial)
    partial.placement.configuration = configuration
    room = _room(partial)
    while partial.placement.depth < partial.demand.length:
        if not mark_legal(partial, tree, is_legal, ANY_LENGTH):
            return False
        best = -1
        for node in range(len(is_legal)):
            if is_legal[node] and (best < 0 or _is_better(tree, room, node, best)):
                best = node
        extend(partial, tree, best)
    return True


@kernel
def _is_better(tree: Tree, room: Floats, node: int, other: int) -> bool:
    if tree.hops[node] != tree.hops[other]:
        return bool(tree.hops[node] < tree.hops[other])
    return bool(room[node] > room[other] + _SAME_ROOM)


@kernel
def _room(partial: PartialEmbedding) -> Floats:
    ledger = partial.ledger
    room = np.zeros(ledger.graph.node_count)
    for resource in range(len(ledger.node_free)):
        largest = 1
        for capacity in ledger.graph.node_capacity[resource]:
            largest = max(largest, capacity)
        for node in range(len(room)):
            room[node] += ledger.node_free[resource, node] / largest
    return room
