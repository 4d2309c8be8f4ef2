"""Negotiated congestion: overload is allowed, and re-embedding at rising prices removes it."""

from slice_gym.baselines.planner.loads import (
    REJECTED,
    Loads,
    Shelf,
    book,
    draws_on,
    fetch,
    shelve,
    show_tightest,
)
from slice_gym.baselines.planner.reembedding import Finder, find
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Floats, Struct
from slice_gym.core.demand import Stream, chain_length, unpack
from slice_gym.core.ledger import RELEASE, RESERVE
from slice_gym.core.partial import Layout

# In units of the least fine for an overload. Contention rises and fades once per move.
_NOISE, _RATE_PER_CONTENTION = 0.1, 1.0
_RISE, _FADE = 0.1, 0.001
# Moving only the slices that cause an overload would never clear a place for them elsewhere.
_BYSTANDER_PERCENT = 30


class Negotiation(Struct):
    """`shelf` is the plan being negotiated, and `agreed` the last one without overload."""

    stream: Stream
    finder: Finder
    loads: Loads
    shelf: Shelf
    agreed: Shelf
    is_changed: Flags
    spare: Layout
    unit_rate: Floats  # by account: makes a typical demand cost 1
    contention: Floats  # by account: grows while it is overloaded, and fades
    random_state: int


@kernel
def _draw(negotiation: Negotiation, count: int) -> int:
    """Return a number below `count`. numba's own generator is shared with users' code."""
    negotiation.random_state = negotiation.random_state * 6364136223846793005 + 1442695040888963407
    return ((negotiation.random_state >> 33) & 0x7FFFFFFF) % count


@kernel
def adopt(negotiation: Negotiation, request: int, layout: Layout) -> None:
    """Add a layout to the plan, for a request that has none."""
    chain = negotiation.finder.chain
    unpack(chain.demand, negotiation.stream, request)
    shelve(negotiation.shelf, request, layout)
    book(negotiation.loads, negotiation.shelf, request, chain, RESERVE)
    negotiation.is_changed[request] = True


@kernel
def embed_again(negotiation: Negotiation, request: int, only_if_shorter: bool) -> bool:
    """Give a request the cheapest embedding at the finder's tariff, and say whether it got one."""
    finder, shelf, chain = negotiation.finder, negotiation.shelf, negotiation.finder.chain
    unpack(chain.demand, negotiation.stream, request)
    book(negotiation.loads, shelf, request, chain, RELEASE)
    show_tightest(negotiation.loads, request, chain)
    is_found, length = find(finder), chain.demand.length
    if only_if_shorter:
        is_found &= finder.best.first_arc[length] < shelf.first_arc[request, length]
    if is_found:
        shelve(shelf, request, finder.best)
        negotiation.is_changed[request] = True
    book(negotiation.loads, shelf, request, chain, RESERVE)
    return is_found


@kernel
def update_tariff(negotiation: Negotiation, hop_price: float) -> None:
    """Raise the prices of overloaded accounts, let the others fade, and add a little noise."""
    tariff, contention = negotiation.finder.tariff, negotiation.contention
    tariff.scarcity, tariff.hop, tariff.delay = 0.0, hop_price, 1.0
    for account in range(len(contention)):
        contention[account] *= 1 - _FADE
        if negotiation.loads.overloads[account]:
            contention[account] += _RISE
        noise = _NOISE * _draw(negotiation, 1024) / 1024
        rate = noise + _RATE_PER_CONTENTION * contention[account]
        tariff.rate[account] = negotiation.unit_rate[account] * rate
        tariff.fine[account] = 1 + contention[account]


@kernel
def negotiate(negotiation: Negotiation, most_moves: int, hop_price: float) -> int:
    """Re-embed slices until nothing is overloaded, and return the number of moves made."""
    for move in range(most_moves):
        if negotiation.loads.overload_count == 0:
            return move
        update_tariff(negotiation, hop_price)
        embed_again(negotiation, _pick_mover(negotiation), False)
    return most_moves


@kernel
def _pick_mover(negotiation: Negotiation) -> int:
    """Draw a slice present at a random overload: mostly one that causes it, sometimes any."""
    loads, shelf = negotiation.loads, negotiation.shelf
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
            shelf.configuration[request] == REJECTED
            or not loads.start[request] <= epoch < loads.stop[request]
        ):
            continue
        length = chain_length(negotiation.stream, request)
        if is_any or draws_on(shelf, request, length, negotiation.finder.chain, account):
            seen += 1
            mover = request if _draw(negotiation, seen) == 0 else mover
    return mover


@kernel
def conclude(negotiation: Negotiation, is_wanted: bool) -> bool:
    """Agree on a wanted plan if nothing is overloaded, or else go back to the agreed one."""
    is_agreed = is_wanted and negotiation.loads.overload_count == 0
    chain = negotiation.finder.chain
    shelf, agreed = negotiation.shelf, negotiation.agreed
    for request in range(len(negotiation.is_changed)):
        if negotiation.is_changed[request] and is_agreed:
            _copy(negotiation, shelf, agreed, request)
        elif negotiation.is_changed[request]:
            unpack(chain.demand, negotiation.stream, request)
            book(negotiation.loads, shelf, request, chain, RELEASE)
            _copy(negotiation, agreed, shelf, request)
            book(negotiation.loads, shelf, request, chain, RESERVE)
    negotiation.is_changed.fill(False)
    return is_agreed


@kernel
def _copy(negotiation: Negotiation, source: Shelf, target: Shelf, request: int) -> None:
    fetch(source, request, chain_length(negotiation.stream, request), negotiation.spare)
    shelve(target, request, negotiation.spare)
