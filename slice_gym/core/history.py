"""The decisions of an episode so far, and their running totals."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, IndexTable, Indices, Ints, IntTable, Struct
from slice_gym.core.demand import Demand
from slice_gym.core.ledger import RELEASE, Ledger, book_arc, book_node
from slice_gym.core.partial import PartialEmbedding


class History(Struct):
    """One row per request. `held` has each resource, and then bandwidth, in millionths."""

    cause: Ints
    configuration: Ints
    nodes: IndexTable
    first_arc: IntTable  # as in Placement, into `arcs`
    arcs: Indices
    arc_count: int
    held: Floats
    held_total: Floats  # `held` summed over the decisions
    accepted: int
    revenue: float
    cost: float


def new_history(count: int, length: int, resources: int) -> History:
    """Return an empty history. Its owner enlarges `arcs` as needed."""
    return History(
        cause=np.zeros(count, np.int64),
        configuration=np.zeros(count, np.int64),
        nodes=np.zeros((count, length), np.uint32),
        first_arc=np.zeros((count, length + 1), np.int64),
        arcs=np.zeros(count * length, np.uint32),
        arc_count=0,
        held=np.zeros(resources + 1),
        held_total=np.zeros(resources + 1),
        accepted=0,
        revenue=0.0,
        cost=0.0,
    )


@kernel
def keep(history: History, request: int, partial: PartialEmbedding) -> float:
    """Store a complete chain, and return its bandwidth summed over all hops."""
    placement, demand = partial.placement, partial.demand
    history.accepted += 1
    history.configuration[request] = placement.configuration
    for position in range(placement.depth + 1):
        history.first_arc[request, position] = history.arc_count + placement.first_arc[position]
    for position in range(placement.depth):
        history.nodes[request, position] = placement.nodes[position]
    for slot in range(placement.first_arc[placement.depth]):
        history.arcs[history.arc_count] = placement.arcs[slot]
        history.arc_count += 1
    return _count_held(history, request, demand, 1.0)


@kernel
def release(history: History, request: int, demand: Demand, ledger: Ledger) -> None:
    """Give back what a stored request holds."""
    configuration, first_arc = history.configuration[request], history.first_arc[request]
    for position in range(demand.length):
        vnf, node = demand.order[configuration, position], history.nodes[request, position]
        book_node(ledger, demand, vnf, node, RELEASE)
        for slot in range(first_arc[position], first_arc[position + 1]):
            book_arc(ledger, history.arcs[slot], demand.bandwidth[configuration, position], RELEASE)
    _count_held(history, request, demand, -1.0)


@kernel
def _count_held(history: History, request: int, demand: Demand, sign: float) -> float:
    configuration, first_arc = history.configuration[request], history.first_arc[request]
    bandwidth = 0.0
    for position in range(demand.length):
        hops = first_arc[position + 1] - first_arc[position]
        bandwidth += float(demand.bandwidth[configuration, position]) * hops
        for resource in range(len(history.held) - 1):
            history.held[resource] += sign * demand.amount[position, resource]
    history.held[-1] += sign * bandwidth
    return bandwidth
