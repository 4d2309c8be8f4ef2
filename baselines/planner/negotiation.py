"""Negotiated congestion: overload is allowed, and re-embedding at rising prices removes it."""

from slice_gym.baselines.planner.loads import (
    REJECTED,
    Loads,
    PlanStore,
    book,
    draws_on,
    fetch,
    show_tightest,
    store,
)
from slice_gym.baselines.planner.reembedding import Reembedder, find
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Floats, Struct
from slice_gym.core.demand import Stream, unpack, vnf_count
from slice_gym.core.ledger import RELEASE, RESERVE
from slice_gym.core.partial import Placement

# In units of the least fine for an overload. Contention rises and fades once per move.
_NOISE, _RATE_PER_CONTENTION = 0.1, 1.0
_RISE, _FADE = 0.1, 0.001
# Moving only the slices that cause an overload would never clear a place for them elsewhere.
_BYSTANDER_PERCENT = 30


class Negotiation(Struct):
    """`plan` is the plan being negotiated, and `agreed` the last one without overload."""

    stream: Stream
    reembedder: Reembedder
    loads: Loads
    plan: PlanStore
    agreed: PlanStore
    is_changed: Flags
    spare: Placement
    unit_rate: Floats  # by account: makes a typical demand cost 1
    contention: Floats  # by account: grows while it is overloaded, and fades
    random_state: int


@kernel
def _draw(negotiation: Negotiation, count: int) -> int:
    """Return a number below `count`. numba's own generator is shared with users' code."""
    negotiation.random_state = negotiation.random_state * 6364136223846793005 + 1442695040888963407
    return ((negotiation.random_state >> 33) & 0x7FFFFFFF) % count


@kernel
def adopt(negotiation: Negotiation, request: int, placement: Placement) -> None:
    """Add a placement to the plan, for a request that has none."""
    partial = negotiation.reembedder.partial
    unpack(partial.demand, negotiation.stream, request)
    store(negotiation.plan, request, placement)
    book(negotiation.loads, negotiation.plan, request, partial, RESERVE)
    negotiation.is_changed[request] = True


@kernel
def embed_again(negotiation: Negotiation, request: int, only_if_shorter: bool) -> bool:
    """Give a request the cheapest embedding under the penalties, and say whether it got one."""
    reembedder, plan, partial = (
        negotiation.reembedder,
        negotiation.plan,
        negotiation.reembedder.partial,
    )
    unpack(partial.demand, negotiation.stream, request)
    book(negotiation.loads, plan, request, partial, RELEASE)
    show_tightest(negotiation.loads, request, partial)
    is_found, length = find(reembedder), partial.demand.length
    if only_if_shorter:
        is_found &= reembedder.best.first_arc[length] < plan.first_arc[request, length]
    if is_found:
        store(plan, request, reembedder.best)
        negotiation.is_changed[request] = True
    book(negotiation.loads, plan, request, partial, RESERVE)
    return is_found


@kernel
def update_penalties(negotiation: Negotiation, hop_price: float) -> None:
    """Raise the prices of overloaded accounts, let the others fade, and add a little noise."""
    penalties, contention = negotiation.reembedder.penalties, negotiation.contention
    penalties.scarcity, penalties.hop, penalties.delay = 0.0, hop_price, 1.0
    for account in range(len(contention)):
        contention[account] *= 1 - _FADE
        if negotiation.loads.overloads[account]:
            contention[account] += _RISE
        noise = _NOISE * _draw(negotiation, 1024) / 1024
        rate = noise + _RATE_PER_CONTENTION * contention[account]
        penalties.rate[account] = negotiation.unit_rate[account] * rate
        penalties.fine[account] = 1 + contention[account]


@kernel
def negotiate(negotiation: Negotiation, most_moves: int, hop_price: float) -> int:
    """Re-embed slices until nothing is overloaded, and return the number of moves made."""
    for move in range(most_moves):
        if negotiation.loads.overload_count == 0:
            return move
        update_penalties(negotiation, hop_price)
        embed_again(negotiation, _pick_mover(negotiation), False)
    return most_moves


@kernel
def _pick_mover(negotiation: Negotiation) -> int:
    """Draw a slice present at a random overload: mostly one that causes it, sometimes any."""
    loads, plan = negotiation.loads, negotiation.plan
    account, epoch, skipped = 0, -1, _draw(negotiation, loads.overload_count)
    while skipped >= loads.overloads[account]:
        skipped -= loads.overloads[account]
        account += 1
    while skipped >= 0:
        epoch += 1
        skipped -= loads.free[epoch, account] < 0
    is_any = _draw(negotiation, 100) < _BYSTANDER_PERCENT
    mover, seen = -1, 0
    for request in range(len(loads.start)):
        if (
            plan.configuration[request] == REJECTED
            or not loads.start[request] <= epoch < loads.stop[request]
        ):
            continue
        length = vnf_count(negotiation.stream, request)
        if is_any or draws_on(plan, request, length, negotiation.reembedder.partial, account):
            seen += 1
            mover = request if _draw(negotiation, seen) == 0 else mover
    return mover


@kernel
def conclude(negotiation: Negotiation, is_wanted: bool) -> bool:
    """Agree on a wanted plan if nothing is overloaded, or else go back to the agreed one."""
    is_agreed = is_wanted and negotiation.loads.overload_count == 0
    partial = negotiation.reembedder.partial
    plan, agreed = negotiation.plan, negotiation.agreed
    for request in range(len(negotiation.is_changed)):
        if negotiation.is_changed[request] and is_agreed:
            _copy(negotiation, plan, agreed, request)
        elif negotiation.is_changed[request]:
            unpack(partial.demand, negotiation.stream, request)
            book(negotiation.loads, plan, request, partial, RELEASE)
            _copy(negotiation, agreed, plan, request)
            book(negotiation.loads, plan, request, partial, RESERVE)
    negotiation.is_changed.fill(False)
    return is_agreed


@kernel
def _copy(negotiation: Negotiation, source: PlanStore, target: PlanStore, request: int) -> None:
    fetch(source, request, vnf_count(negotiation.stream, request), negotiation.spare)
    store(target, request, negotiation.spare)
