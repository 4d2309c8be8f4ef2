"""How an episode goes on: a choice is applied, and time passes until the next request waits."""

from slice_gym.core.bookings import write_bookings
from slice_gym.core.choice import UNDECIDED, PackedChoice, book_choice, read_choice
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Ints
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.future import Future, advance, order_departures
from slice_gym.core.history import History, clear_history, record_decision
from slice_gym.core.ledger import Ledger, copy_ledger
from slice_gym.core.meter import NO_END, clear_meter, pay_fines
from slice_gym.core.partial import retract_all
from slice_gym.core.placement import UNCHOSEN, pack
from slice_gym.core.running import GONE, clear_running, list_admitted, start_running
from slice_gym.core.state import ARRIVAL, EpisodeState

NEEDS_ROOM, REFUSED = 1, 2


@kernel
def begin_episode(episode: EpisodeState, future: Future, history: History, empty: Ledger) -> None:
    """Start on the stream's first request, with an empty network and no history."""
    copy_ledger(empty, episode.partial.ledger)
    clear_history(history)
    clear_running(episode.running)
    if episode.is_metered:
        clear_meter(episode.meter)
    episode.arrived = episode.decisions = 0
    episode.restarts += 1
    order_departures(future, episode.stream, episode.running.placed_at)  # it is not yet in use
    advance(episode, future)


@kernel
def apply(episode: EpisodeState, future: Future, history: History, choice: PackedChoice) -> int:
    """Carry out a choice, and return its cause. Every decision of every episode goes through here.

    A request must be waiting, and `needs_room` must be false.
    """
    attempt_at = _keep_attempt(episode, choice)  # before a diagnosis tries placements of its own
    cause = book_choice(episode, choice)
    if cause == UNDECIDED:
        return cause
    running, request, is_arrival = episode.running, episode.request, episode.trigger == ARRIVAL
    if not is_arrival:
        history.last.previous_at = running.placed_at[request]
    if cause == ACCEPTED:
        partial = episode.partial
        start_running(running, request, partial.demand, partial.placement)
        if episode.is_metered:
            graph, room = partial.ledger.graph, running.placements[running.used :]
            running.used += write_bookings(graph, partial.demand, partial.placement, room)
        if is_arrival:
            list_admitted(running, request)
    else:
        retract_all(episode.partial)
        if not is_arrival:
            running.status[request], running.count = GONE, running.count - 1
    record_decision(history, episode, cause, attempt_at)
    episode.arrived += is_arrival
    episode.decisions += 1
    if episode.is_metered:
        history.last.fines = pay_fines(episode.meter)
    advance(episode, future)
    if episode.is_metered and episode.meter.next == NO_END:  # no later decision could pay these
        history.last.fines += pay_fines(episode.meter)
    return cause


@kernel
def _keep_attempt(episode: EpisodeState, choice: PackedChoice) -> int:
    """Pack a rejection's placement so far, after whether it is forced. Return where, or 0."""
    running, placement = episode.running, episode.partial.placement
    is_rejection = choice.cause != ACCEPTED and choice.cause != UNDECIDED
    if not (is_rejection and (choice.is_forced or placement.configuration != UNCHOSEN)):
        return 0
    running.placements[running.used], start = choice.is_forced, running.used + 1
    running.used = start + pack(placement, running.placements[start:])
    return start


@kernel
def apply_words(
    episode: EpisodeState, future: Future, history: History, choice: PackedChoice, words: Ints
) -> int:
    """Python's way to `apply`, in one call. Return 0, NEEDS_ROOM or REFUSED.

    `words` are those of `choice_words`, and `choice` is room for them.
    """
    read_choice(choice, episode.partial.ledger.graph, words)
    if apply(episode, future, history, choice) != ACCEPTED and choice.cause == ACCEPTED:
        return REFUSED
    return NEEDS_ROOM * needs_room(episode, history)


@kernel
def needs_room(episode: EpisodeState, history: History) -> bool:
    """Say whether Python must enlarge an array before the next decision."""
    running = episode.running
    is_log_full = history.used + history.most_per_entry > len(history.log)
    return is_log_full or running.used + running.most_packed > len(running.placements)
