"""Why a request was rejected."""

from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags
from slice_gym.core.ledger import mark_hosts
from slice_gym.core.partial import (
    PartialEmbedding,
    Routes,
    extend,
    mark_free_hosts,
    mark_legal,
    retract_all,
)
from slice_gym.core.router import ANY_LENGTH
from slice_gym.model.decision import CAUSES

ACCEPTED, DECLINED, NODE_CAPACITY, BANDWIDTH, DELAY, MASKED_ACTION = range(len(CAUSES))


@kernel
def diagnose(partial: PartialEmbedding, routes: Routes, flags: Flags, start: int, stop: int) -> int:
    """Explain a refusal of an unplaced request by trying first fit on some configurations."""
    cause = DELAY
    for configuration in range(start, stop if partial.demand.max_delay >= 0 else start):
        partial.placement.configuration = configuration
        cause = _first_fit(partial, routes, flags)
        retract_all(partial)
        if cause == DECLINED:
            break
    return cause


@kernel
def dead_end_cause(partial: PartialEmbedding, routes: Routes, flags: Flags) -> int:
    """Name what leaves the next VNF without a legal node."""
    demand, budget = partial.demand, partial.demand.max_delay
    mark_free_hosts(partial, flags)
    if _first_flagged(flags) < 0:
        return NODE_CAPACITY if budget >= 0 else DELAY
    has_limits = demand.has_link_limits
    if budget == NO_BUDGET and not has_limits:
        return BANDWIDTH
    demand.max_delay, demand.has_link_limits = NO_BUDGET, 0
    has_routes = mark_legal(partial, routes, flags, ANY_LENGTH) > 0
    demand.max_delay, demand.has_link_limits = budget, has_limits
    return DELAY if has_routes else BANDWIDTH


@kernel
def _first_fit(partial: PartialEmbedding, routes: Routes, flags: Flags) -> int:
    demand, placement = partial.demand, partial.placement
    for position in range(demand.length):
        mark_hosts(partial.ledger, demand, demand.order[placement.configuration, position], flags)
        if _first_flagged(flags) < 0:
            return NODE_CAPACITY
    is_placed = first_fit_finishes(partial, routes, flags)
    return DECLINED if is_placed else dead_end_cause(partial, routes, flags)


@kernel
def first_fit_finishes(partial: PartialEmbedding, routes: Routes, flags: Flags) -> bool:
    """Put each VNF that is left on the first legal node, a near one if any, up to a dead end."""
    while partial.placement.depth < partial.demand.length:
        is_near = mark_legal(partial, routes, flags, 1) > 0
        if not is_near and not mark_legal(partial, routes, flags, ANY_LENGTH):
            return False
        extend(partial, routes, _first_flagged(flags))
    return True


@kernel
def _first_flagged(flags: Flags) -> int:
    for index in range(len(flags)):
        if flags[index]:
            return index
    return -1
