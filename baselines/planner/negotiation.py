"""Negotiated congestion: overload is allowed, and re-embedding at rising prices removes it."""

from slice_gym.baselines.planner.loads import Loads, book_over_time, draws_on, show_tightest
from slice_gym.baselines.search.reembedding import Reembedder, find
from slice_gym.core.catalogue import Stream
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Flags, Floats, IndexTable, Indices, Ints, Struct
from slice_gym.core.demand import unpack
from slice_gym.core.ledger import RELEASE, RESERVE
from slice_gym.core.placement import DEPTH, HOPS


class Negotiation(Struct):
    """Each plan has a packed placement for each request, which is empty if it is rejected.

    Invariant: `loads` holds exactly `plan`, and `agreed` is the last plan without overload. The
    two differ only in the requests that `is_changed` flags, and that `changed` lists.
    """

    stream: Stream
    reembedder: Reembedder
    loads: Loads
    plan: IndexTable
    agreed: IndexTable
    is_changed: Flags
    changed: Ints
    changed_count: int = 0
    worth: Ints  # by request
    agreed_worth: int = 0
    unit_rate: Floats  # by account: makes a typical demand cost 1
    contention: Floats  # by account: grows while it is overloaded, and fades
    random_state: int
    noise: float  # this and the rest are as in PlannerSettings
    rise: float
    fade: float
    bystander_percent: int


@kernel
def _draw(negotiation: Negotiation, count: int) -> int:
    """Return a number below `count`. numba's own generator is shared with users' code."""
    negotiation.random_state = negotiation.random_state * 6364136223846793005 + 1442695040888963407
    return ((negotiation.random_state >> 33) & 0x7FFFFFFF) % count


@kernel
def _take_out(negotiation: Negotiation, request: int) -> None:
    """Unpack a request, and release it from the loads. It stays in the plan."""
    demand = negotiation.reembedder.partial.demand
    unpack(demand, negotiation.stream, request)
    book_over_time(negotiation.loads, negotiation.plan[request], request, demand, RELEASE)


@kernel
def _put_back(negotiation: Negotiation, request: int) -> None:
    demand = negotiation.reembedder.partial.demand
    book_over_time(negotiation.loads, negotiation.plan[request], request, demand, RESERVE)


@kernel
def _note_change(negotiation: Negotiation, request: int) -> None:
    if not negotiation.is_changed[request]:
        negotiation.is_changed[request] = True
        negotiation.changed[negotiation.changed_count] = request
        negotiation.changed_count += 1


@kernel
def replace(negotiation: Negotiation, request: int, packed: Indices) -> None:
    """Give a request a packed placement."""
    _take_out(negotiation, request)
    copy_into(negotiation.plan[request], packed)
    _note_change(negotiation, request)
    _put_back(negotiation, request)


@kernel
def embed_again(negotiation: Negotiation, request: int, only_if_shorter: bool) -> bool:
    """Give a request the cheapest embedding under the penalties, and say whether it got one.

    The search sees the least that the others leave free at any time in the request's life. If it
    finds nothing, the request keeps what it had.
    """
    reembedder, packed = negotiation.reembedder, negotiation.plan[request]
    _take_out(negotiation, request)
    show_tightest(negotiation.loads, request, reembedder.partial.ledger)
    is_found = find(reembedder) and (not only_if_shorter or reembedder.best[HOPS] < packed[HOPS])
    if is_found:
        copy_into(packed, reembedder.best)
        _note_change(negotiation, request)
    _put_back(negotiation, request)
    return bool(is_found)


@kernel
def update_penalties(negotiation: Negotiation, hop_price: float) -> None:
    """Raise the prices of overloaded accounts, let the others fade, and add a little noise."""
    penalties, contention = negotiation.reembedder.penalties, negotiation.contention
    penalties.scarcity, penalties.hop, penalties.delay = 0.0, hop_price, 1.0
    for account in range(len(contention)):
        contention[account] *= 1 - negotiation.fade
        if negotiation.loads.overloads[account]:
            contention[account] += negotiation.rise
        noise = negotiation.noise * _draw(negotiation, 1024) / 1024
        penalties.rate[account] = negotiation.unit_rate[account] * (noise + contention[account])
        penalties.overload[account] = 1 + contention[account]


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
    account, epoch, skipped = 0, len(loads.free), _draw(negotiation, loads.overload_count)
    for request in negotiation.changed[: negotiation.changed_count]:
        epoch = min(epoch, loads.start[request] - 1)  # only these can have caused an overload
    while skipped >= loads.overloads[account]:
        skipped -= loads.overloads[account]
        account += 1
    while skipped >= 0:
        epoch += 1
        skipped -= loads.free[epoch, account] < 0
    is_any = _draw(negotiation, 100) < negotiation.bystander_percent
    mover, seen = -1, 0
    for request in range(loads.oldest[epoch], len(plan)):
        if loads.start[request] > epoch:
            break
        is_present = epoch < loads.stop[request] and plan[request, DEPTH] > 0
        if is_present and (is_any or draws_on(plan[request], loads.usage.graph, account)):
            seen += 1
            mover = request if _draw(negotiation, seen) == 0 else mover
    return mover


@kernel
def conclude(negotiation: Negotiation, is_wanted: bool) -> bool:
    """Agree on a wanted plan if nothing is overloaded, or else go back to the agreed one."""
    is_agreed = is_wanted and negotiation.loads.overload_count == 0
    plan, agreed = negotiation.plan, negotiation.agreed
    for request in negotiation.changed[: negotiation.changed_count]:
        if is_agreed:
            change = int(plan[request, DEPTH] > 0) - int(agreed[request, DEPTH] > 0)
            negotiation.agreed_worth += change * negotiation.worth[request]
            copy_into(agreed[request], plan[request])
        else:
            replace(negotiation, request, agreed[request])
        negotiation.is_changed[request] = False
    negotiation.changed_count = 0
    return is_agreed
