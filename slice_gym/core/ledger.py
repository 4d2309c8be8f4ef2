"""Residual resources: fit, reserve and release."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Flags, Floats, Ints, IntTable, Struct
from slice_gym.core.demand import Demand
from slice_gym.core.graph import Graph

RESERVE, RELEASE = 1, -1


class Ledger(Struct):
    """What is free, in millionths."""

    graph: Graph
    node_free: IntTable  # [resource, node]
    pool_free: Ints
    outgoing_free: Floats  # by node, summed over its arcs; floats, as the sum may pass int64


def new_ledger(graph: Graph) -> Ledger:
    """Return the ledger of an empty network."""
    outgoing = np.bincount(graph.tail, graph.pool_capacity[graph.pool], graph.node_count)
    return Ledger(
        graph=graph,
        node_free=graph.node_capacity.copy(),
        pool_free=graph.pool_capacity.copy(),
        outgoing_free=outgoing.astype(np.float64),
    )


@kernel
def copy_ledger(source: Ledger, target: Ledger) -> None:
    """Make `target` show the same residuals as `source`."""
    copy_into(target.node_free, source.node_free)
    copy_into(target.pool_free, source.pool_free)
    copy_into(target.outgoing_free, source.outgoing_free)


@kernel
def mark_hosts(ledger: Ledger, demand: Demand, vnf: int, is_host: Flags) -> None:
    """Flag the nodes where a VNF is allowed and has room."""
    copy_into(is_host, demand.allowed[vnf])
    for resource in range(len(ledger.node_free)):
        free, amount = ledger.node_free[resource], demand.amount[vnf, resource]
        for node in range(len(is_host)):
            is_host[node] &= free[node] >= amount


@kernel
def arc_fits(ledger: Ledger, arc: int, bandwidth: int) -> bool:
    """Say whether an arc can carry `bandwidth` more."""
    return bool(ledger.pool_free[ledger.graph.pool[arc]] >= bandwidth)


@kernel
def book_node(ledger: Ledger, demand: Demand, vnf: int, node: int, sign: int) -> None:
    """RESERVE or RELEASE a VNF's resources."""
    for resource in range(len(ledger.node_free)):
        ledger.node_free[resource, node] -= sign * demand.amount[vnf, resource]


@kernel
def book_arc(ledger: Ledger, arc: int, bandwidth: int, sign: int) -> None:
    """RESERVE or RELEASE bandwidth on one arc."""
    graph = ledger.graph
    ledger.pool_free[graph.pool[arc]] -= sign * bandwidth
    ledger.outgoing_free[graph.tail[arc]] -= sign * bandwidth
    if graph.is_shared:
        ledger.outgoing_free[graph.head[arc]] -= sign * bandwidth
