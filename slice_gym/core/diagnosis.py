"""Why a request was rejected."""

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags
from slice_gym.core.demand import NO_BUDGET
from slice_gym.core.ledger import mark_hosts
from slice_gym.core.partial import (
    Chain,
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
def diagnose(chain: Chain, tree: Tree, flags: Flags, start: int, stop: int) -> int:
    """Explain a refusal of an unplaced request by trying first fit on some configurations."""
    for vnf in range(chain.demand.length):
        mark_hosts(chain.ledger, chain.demand, vnf, flags)
        if _first_flagged(flags) < 0:
            return NODE_CAPACITY
    cause = DECLINED
    for configuration in range(start, stop):
        chain.layout.configuration = configuration
        cause = _first_fit(chain, tree, flags)
        retract_all(chain)
        if cause == DECLINED:
            break
    return cause


@kernel
def dead_end_cause(chain: Chain, tree: Tree, flags: Flags) -> int:
    """Name what leaves the next VNF without a legal node."""
    mark_free_hosts(chain, flags)
    if _first_flagged(flags) < 0:
        return NODE_CAPACITY
    if chain.demand.max_delay != NO_BUDGET:
        source = chain.layout.nodes[chain.layout.depth - 1]
        grow_fewest_hops(tree, chain.ledger, source, next_bandwidth(chain), ANY_LENGTH)
        for node in range(len(flags)):
            if flags[node] and tree.hops[node] != UNREACHED:
                return DELAY
    return BANDWIDTH


@kernel
def _first_fit(chain: Chain, tree: Tree, flags: Flags) -> int:
    while chain.layout.depth < chain.demand.length:
        if not mark_legal(chain, tree, flags, 1) and not mark_legal(chain, tree, flags, ANY_LENGTH):
            return dead_end_cause(chain, tree, flags)
        extend(chain, tree, _first_flagged(flags))
    return DECLINED


@kernel
def _first_flagged(flags: Flags) -> int:
    for index in range(len(flags)):
        if flags[index]:
            return index
    return -1
