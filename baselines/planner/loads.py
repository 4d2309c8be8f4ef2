"""A whole episode's embeddings, and the load that they put on each account at each epoch.

An account is one resource of one node, numbered resource by resource, or after those a pool.
"""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import IndexTable, Ints, IntTable, Struct
from slice_gym.core.partial import PartialEmbedding, Placement

REJECTED = -1


class PlanStore(Struct):
    """One stored `Placement` per request."""

    configuration: Ints
    nodes: IntTable
    first_arc: IntTable
    arcs: IndexTable


class Loads(Struct):
    """What is free over time. It goes below zero where an account is overloaded."""

    free: IntTable  # [epoch, account]
    start: Ints  # by request, as in Epochs
    stop: Ints
    overloads: Ints  # by account: in how many epochs
    overload_count: int
    tightest: Ints


def new_plan_store(count: int, length: int, most_arcs: int) -> PlanStore:
    """Return a plan on which every request is rejected."""
    return PlanStore(
        configuration=np.full(count, REJECTED),
        nodes=np.zeros((count, length), np.int64),
        first_arc=np.zeros((count, length + 1), np.int64),
        arcs=np.zeros((count, most_arcs), np.uint32),
    )


@kernel
def store(plan: PlanStore, request: int, placement: Placement) -> None:
    """Store a complete placement."""
    plan.configuration[request] = placement.configuration
    for position in range(placement.depth):
        plan.nodes[request, position] = placement.nodes[position]
        plan.first_arc[request, position + 1] = placement.first_arc[position + 1]
    for slot in range(placement.first_arc[placement.depth]):
        plan.arcs[request, slot] = placement.arcs[slot]


@kernel
def fetch(plan: PlanStore, request: int, length: int, placement: Placement) -> None:
    """Read a stored placement back."""
    placement.configuration, placement.depth = plan.configuration[request], length
    for position in range(length):
        placement.nodes[position] = plan.nodes[request, position]
        placement.first_arc[position + 1] = plan.first_arc[request, position + 1]
    for slot in range(placement.first_arc[length]):
        placement.arcs[slot] = plan.arcs[request, slot]


@kernel
def book(loads: Loads, plan: PlanStore, request: int, partial: PartialEmbedding, sign: int) -> None:
    """Reserve or release a shelved request, which `partial.demand` describes, over its epochs."""
    demand, graph, configuration = partial.demand, partial.ledger.graph, plan.configuration[request]
    if configuration == REJECTED:
        return
    resources, node_count = graph.node_capacity.shape
    for position in range(demand.length):
        for resource in range(resources):
            amount = demand.amount[demand.order[configuration, position], resource]
            _charge(
                loads,
                request,
                resource * node_count + plan.nodes[request, position],
                sign * amount,
            )
        for slot in range(plan.first_arc[request, position], plan.first_arc[request, position + 1]):
            account = resources * node_count + graph.pool[plan.arcs[request, slot]]
            _charge(loads, request, account, sign * demand.bandwidth[configuration, position])


@kernel
def _charge(loads: Loads, request: int, account: int, amount: int) -> None:
    change = 0
    for epoch in range(loads.start[request], loads.stop[request]):
        before = loads.free[epoch, account]
        loads.free[epoch, account] = before - amount
        change += int(before - amount < 0) - int(before < 0)
    loads.overloads[account] += change
    loads.overload_count += change


@kernel
def show_tightest(loads: Loads, request: int, partial: PartialEmbedding) -> None:
    """Set the chain's ledger to the least that is free at any time in a request's life."""
    tightest, ledger = loads.tightest, partial.ledger
    tightest.fill(1 << 62)
    for epoch in range(loads.start[request], loads.stop[request]):
        free = loads.free[epoch]
        for account in range(len(tightest)):
            tightest[account] = min(tightest[account], free[account])
    resources, node_count = ledger.node_free.shape
    for resource in range(resources):
        for node in range(node_count):
            ledger.node_free[resource, node] = tightest[resource * node_count + node]
    for pool in range(len(ledger.pool_free)):
        ledger.pool_free[pool] = tightest[resources * node_count + pool]


@kernel
def draws_on(
    plan: PlanStore, request: int, length: int, partial: PartialEmbedding, account: int
) -> bool:
    """Say whether a shelved request uses an account's node or pool."""
    graph = partial.ledger.graph
    pool = account - graph.node_capacity.size
    if pool < 0:
        for position in range(length):
            if plan.nodes[request, position] == account % graph.node_count:
                return True
        return False
    for slot in range(plan.first_arc[request, length]):
        if graph.pool[plan.arcs[request, slot]] == pool:
            return True
    return False
