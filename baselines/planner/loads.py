"""The load that a whole episode's embeddings put on each account at each epoch.

An account is one resource of one node, numbered resource by resource, or after those a pool.
"""

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Indices, Ints, IntTable, Struct
from slice_gym.core.demand import Demand
from slice_gym.core.graph import Graph
from slice_gym.core.ledger import RELEASE, Ledger, book
from slice_gym.core.placement import DEPTH, HEADER, HOPS, LINKS, Placement, unpack_placement


class Loads(Struct):
    """What is free over time. It goes below zero where an account is overloaded."""

    free: IntTable  # [epoch, account]
    start: Ints  # this and the next two are as in Epochs
    stop: Ints
    oldest: Ints
    overloads: Ints  # by account: in how many epochs
    overload_count: int = 0
    tightest: Ints
    usage: Ledger  # all 0 between calls
    placement: Placement


@kernel
def book_over_time(loads: Loads, packed: Indices, request: int, demand: Demand, sign: int) -> None:
    """RESERVE or RELEASE a request's packed placement, if it has one, in each of its epochs."""
    usage = loads.usage
    unpack_placement(packed, loads.placement)
    book(usage, demand, loads.placement, RELEASE)
    resources, node_count = usage.node_free.shape
    for resource in range(resources):
        _move(loads, request, usage.node_free[resource], resource * node_count, sign)
    _move(loads, request, usage.pool_free, resources * node_count, sign)


@kernel
def _move(loads: Loads, request: int, amounts: Ints, first_account: int, sign: int) -> None:
    """Charge some consecutive accounts, and clear `amounts`."""
    for index in range(len(amounts)):
        account, amount, change = first_account + index, sign * amounts[index], 0
        if amount == 0:
            continue
        for epoch in range(loads.start[request], loads.stop[request]):
            before = loads.free[epoch, account]
            loads.free[epoch, account] = before - amount
            change += int(before - amount < 0) - int(before < 0)
        loads.overloads[account] += change
        loads.overload_count += change
        amounts[index] = 0


@kernel
def show_tightest(loads: Loads, request: int, ledger: Ledger) -> None:
    """Set a ledger to the least that is free at any time in a request's life."""
    tightest = loads.tightest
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
def draws_on(packed: Indices, graph: Graph, account: int) -> bool:
    """Say whether a packed placement uses an account's node or pool."""
    pool, is_used = account - graph.node_capacity.size, False
    if pool < 0:
        for node in packed[HEADER:][: packed[DEPTH]]:
            is_used |= node == account % graph.node_count
    else:
        for arc in packed[HEADER:][packed[DEPTH] :][packed[LINKS] :][: packed[HOPS]]:
            is_used |= graph.pool[arc] == pool
    return is_used
