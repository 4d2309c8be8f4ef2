"""Residual resources: fit, reserve and release. Everything that books does it here."""

import numpy as np

from slice_gym.core.compiler.jit import hot, kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Flags, Floats, Ints, IntTable, Struct
from slice_gym.core.demand import Demand
from slice_gym.core.graph import Graph
from slice_gym.core.placement import Placement

RESERVE, RELEASE = 1, -1
# The residual of a node or link that is down. Unlike 0, it has no room for a demand of 0.
DOWN = -1


class Ledger(Struct):
    """What is free, in millionths."""

    graph: Graph
    node_free: IntTable  # [resource, node]
    pool_free: Ints
    outgoing_free: Floats  # by node, summed over its arcs; floats, as the sum may pass int64


def new_ledger(graph: Graph) -> Ledger:
    """Return the ledger of an empty network."""
    return ledger_of(graph, graph.node_capacity.copy(), graph.pool_capacity.copy())


def ledger_of(graph: Graph, node_free: IntTable, pool_free: Ints) -> Ledger:
    """Return a ledger that takes these residuals as its own."""
    outgoing = np.bincount(graph.tail, np.maximum(pool_free, 0)[graph.pool], graph.node_count)
    return Ledger(
        graph=graph,
        node_free=node_free,
        pool_free=pool_free,
        outgoing_free=outgoing.astype(np.float64),
    )


@kernel
def copy_ledger(source: Ledger, target: Ledger) -> None:
    """Make `target` show the same residuals as `source`."""
    copy_into(target.node_free, source.node_free)
    copy_into(target.pool_free, source.pool_free)
    copy_into(target.outgoing_free, source.outgoing_free)


@kernel
def mark_hosts(ledger: Ledger, demand: Demand, row: int, is_host: Flags) -> None:
    """Flag the nodes where a VNF is allowed and has room."""
    copy_into(is_host, demand.allowed[row])
    for resource in range(len(ledger.node_free)):
        free, amount = ledger.node_free[resource], demand.amount[row, resource]
        for node in range(len(is_host)):
            is_host[node] &= free[node] >= amount


@kernel
def has_room(ledger: Ledger, demand: Demand, row: int, node: int) -> bool:
    """Say whether a VNF fits on one node."""
    fits = True
    for resource in range(len(ledger.node_free)):
        fits &= ledger.node_free[resource, node] >= demand.amount[row, resource]
    return fits


@hot
def book_vnf(
    ledger: Ledger, demand: Demand, placement: Placement, position: int, sign: int
) -> None:
    """RESERVE or RELEASE what the VNF at a position takes of its node."""
    row, node = demand.order[placement.configuration, position], placement.nodes[position]
    for resource in range(len(ledger.node_free)):
        ledger.node_free[resource, node] -= sign * demand.amount[row, resource]


@hot
def book_link(ledger: Ledger, demand: Demand, placement: Placement, link: int, sign: int) -> int:
    """RESERVE or RELEASE a link's bandwidth along its route, and return that route's delay."""
    graph, bandwidth, delay = ledger.graph, demand.bandwidth[placement.configuration, link], 0
    for slot in range(placement.first_arc[link], placement.first_arc[link + 1]):
        arc = placement.arcs[slot]
        ledger.pool_free[graph.pool[arc]] -= sign * bandwidth
        ledger.outgoing_free[graph.tail[arc]] -= sign * bandwidth
        if graph.is_shared:
            ledger.outgoing_free[graph.head[arc]] -= sign * bandwidth
        delay += graph.delay[arc]
    return delay


@kernel
def book(ledger: Ledger, demand: Demand, placement: Placement, sign: int) -> int:
    """RESERVE or RELEASE a whole placement, and return the delay of its routes."""
    for position in range(placement.depth):
        book_vnf(ledger, demand, placement, position, sign)
    delay = 0
    for link in range(placement.links):
        delay += book_link(ledger, demand, placement, link, sign)
    return delay
