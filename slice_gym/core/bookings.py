"""What a running slice has booked of each account. An overbooked episode keeps this list.

An *account* is a node's resource, numbered resource by resource, and after those a pool. The list
follows the slice's packed placement. It has its length, and then each account with its amount in
two halves.
"""

import numpy as np

from slice_gym.core.compiler.jit import inlined, kernel
from slice_gym.core.compiler.struct import Floats, Indices
from slice_gym.core.demand import Demand
from slice_gym.core.graph import Graph
from slice_gym.core.placement import DEPTH, HEADER, HOPS, LINKS, Placement

_WORDS, _HALF = 3, 32
USUAL_WORDS = 80  # of a packed placement and its list


def account_capacities(graph: Graph) -> Floats:
    """Return the capacity of each account."""
    return np.append(graph.node_capacity, graph.pool_capacity).astype(float)


def bookings_size(demand: Demand, hops: int) -> int:
    """Return the most room that the list needs."""
    return int(1 + _WORDS * (demand.order.shape[1] * demand.amount.shape[1] + hops))


@kernel
def write_bookings(graph: Graph, demand: Demand, placement: Placement, out: Indices) -> int:
    """List the amounts above 0 that a placement books, and return how much of `out` that took."""
    out[0] = 0
    for position in range(placement.depth):
        amounts = demand.amount[demand.order[placement.configuration, position]]
        for resource in range(len(amounts)):
            _append(out, resource * graph.node_count + placement.nodes[position], amounts[resource])
    for link in range(placement.links):
        bandwidth = demand.bandwidth[placement.configuration, link]
        for arc in placement.arcs[placement.first_arc[link] : placement.first_arc[link + 1]]:
            _append(out, graph.node_capacity.size + int(np.int64(graph.pool[arc])), bandwidth)
    return 1 + _WORDS * booking_count(out)


@kernel
def _append(out: Indices, account: int, amount: int) -> None:
    if amount > 0:
        at = 1 + _WORDS * booking_count(out)
        out[at], out[at + 1], out[at + 2] = account, amount >> _HALF, amount & (1 << _HALF) - 1
        out[0] += 1


@inlined
def bookings_after(packed: Indices) -> Indices:
    """Return the list that follows a packed placement."""
    size = np.int64(packed[DEPTH]) + np.int64(packed[LINKS]) + np.int64(packed[HOPS])
    return packed[HEADER + size :]


@kernel
def booking_count(bookings: Indices) -> int:
    """Return the length of a list."""
    return int(np.int64(bookings[0]))


@kernel
def booking_at(bookings: Indices, index: int) -> tuple[int, float]:
    """Return one account of a list, and its amount in millionths."""
    at = 1 + _WORDS * index
    amount = np.int64(bookings[at + 1]) << _HALF | np.int64(bookings[at + 2])
    return int(np.int64(bookings[at])), float(amount)
