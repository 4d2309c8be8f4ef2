"""Why a request was rejected."""

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags
from slice_gym.core.demand import NO_BUDGET
from slice_gym.core.ledger import mark_hosts
from slice_gym.core.partial import (
    PartialEmbedding,
    extend,
    mark_free_hosts,
    mark_legal,
    next_bandwidth,
    retract_all,
)
from slice_gym.core.router import ANY_LENGTH, UNREACHED, Tree, grow_fewest_hops

CAUSES = ("", "declined", "node_capacity", "bandwidth", "delay", "masked_action")
ACCEPTED, DECLINED, NODE_CAPACITY, BANDWIDTH, DELAY, MASKED_ACTION = range(len(CAUSES))


@kernel
def diagnose(partial: PartialEmbedding, tree: Tree, flags: Flags, start: int, stop: int) -> int:
    """Explain a refusal of an unplaced request by trying first fit on some configurations."""
    for vnf in range(partial.demand.length):
        mark_hosts(partial.ledger, partial.demand, vnf, flags)
        if _first_flagged(flags) < 0:
            return NODE_CAPACITY
    cause = DECLINED
    for configuration in range(start, stop):
        partial.placement.configuration = configuration
        cause = _first_fit(partial, tree, flags)
        retract_all(partial)
        if cause == DECLINED:
            break
    return cause


@kernel
def dead_end_cause(partial: PartialEmbedding, tree: Tree, flags: Flags) -> int:
    """Name what leaves the next VNF without a legal node."""
    mark_free_hosts(partial, flags)
    if _first_flagged(flags) < 0:
        return NODE_CAPACITY
    if partial.demand.max_delay != NO_BUDGET:
        source = partial.placement.nodes[partial.placement.depth - 1]
        grow_fewest_hops(tree, partial.ledger, source, next_bandwidth(partial), ANY_LENGTH)
        for node in range(len(flags)):
            if flags[node] and tree.hops[node] != UNREACHED:
                return DELAY
    return BANDWIDTH


@kernel
def _first_fit(partial: PartialEmbedding, tree: Tree, flags: Flags) -> int:
    while partial.placement.depth < partial.demand.length:
        if not mark_legal(partial, tree, flags, 1) and not mark_legal(
            partial, tree, flags, ANY_LENGTH
        ):
            return dead_end_cause(partial, tree, flags)
        extend(partial, tree, _first_flagged(flags))
    return DECLINED


@kernel
def _first_flagged(flags: Flags) -> int:
    for index in range(len(flags)):
        if flags[index]:
            return index
    return -1
