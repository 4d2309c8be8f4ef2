"""The decisions of an episode so far, and their totals. No rule reads them."""

from typing import NamedTuple

import numpy as np

from slice_gym.core.catalogue import Stream
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, Indices, Ints, Struct
from slice_gym.core.demand import link_count, node_total
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.running import booked_size
from slice_gym.core.state import ARRIVAL, EVICTION, EpisodeState, moved_vnfs
from slice_gym.model.amounts import UNITS_PER_AMOUNT
from slice_gym.model.decision import CAUSES
from slice_gym.model.scenario import Scenario

# An entry of the log has these five numbers, and then the slices that were evicted.
REQUEST, TRIGGER, CAUSE, PLACED_AT, EVICTED, ENTRY_HEADER = range(6)
# The columns of `History.hidden`.
LEAST_SIZE, SIZE, TURNED_AWAY_AT, _HIDDEN_COLUMNS = range(4)


class LastDecision(Struct):
    """What the latest decision added to the totals."""

    at: int = 0  # where its entry starts
    admitted: int = 0
    hops: int = 0
    revenue: float = 0.0
    cost: float = 0.0
    profit: float = 0.0  # before its fines
    fines: float = 0.0
    is_endless: int = 0
    time: float = 0.0
    previous_at: int = 0  # if its slice was displaced: where its earlier placement is


class History(Struct):
    """`log` has an entry for each decision. The counts and the loads are over the arrivals."""

    log: Indices
    used: int = 0
    most_per_entry: int
    last: LastDecision
    causes: Ints  # how often each was met, where ACCEPTED counts the admissions
    configurations: Ints  # how often each of the catalogue's was admitted
    held_total: Floats  # what the running slices held, summed over the arrivals
    hops: int = 0
    revenue: float = 0.0
    cost: float = 0.0
    offered_value: float = 0.0
    admitted_value: float = 0.0
    dropped_value: float = 0.0
    dropped: int = 0
    moved_vnfs: int = 0
    hidden: FloatTable  # by request, if lifetimes are hidden: what a fork needs to draw them anew


class Entry(NamedTuple):
    """One decision of the log.

    `placed_at` is in the running slices' `placements`. A rejection's is its attempt's, or 0.
    """

    request: int
    trigger: int
    cause: int
    placed_at: int
    evicted: tuple[int, ...]
    stop: int  # where the next entry starts


def new_history(scenario: Scenario, count: int, configurations: int) -> History:
    """Return an empty history for that many requests."""
    most_per_entry = ENTRY_HEADER + scenario.evictions
    return History(
        log=np.zeros(ENTRY_HEADER * min(count, 1_000) + most_per_entry, np.uint32),
        most_per_entry=most_per_entry,
        last=LastDecision(),
        causes=np.zeros(len(CAUSES), np.int64),
        configurations=np.zeros(configurations, np.int64),
        held_total=np.zeros(len(scenario.network.resources) + 1),
        hidden=np.zeros((count * scenario.hides_lifetimes, _HIDDEN_COLUMNS)),
    )


def read_entry(log: Indices, start: int) -> Entry:
    """Return the entry that starts there."""
    request, trigger, cause, placed_at, evictions = log[start : start + ENTRY_HEADER].tolist()
    stop = start + ENTRY_HEADER + evictions
    evicted = tuple(log[stop - evictions : stop].tolist()) if evictions else ()
    return tuple.__new__(Entry, (request, trigger, cause, placed_at, evicted, stop))  # is quicker


@kernel
def clear_history(history: History) -> None:
    """Forget every decision."""
    history.causes.fill(0)
    history.configurations.fill(0)
    history.held_total.fill(0.0)
    history.used = history.hops = history.dropped = history.moved_vnfs = 0
    _clear_earnings(history)


@kernel
def _clear_earnings(history: History) -> None:
    history.revenue = history.cost = 0.0
    history.offered_value = history.admitted_value = history.dropped_value = 0.0


@kernel
def record_decision(history: History, episode: EpisodeState, cause: int, attempt_at: int) -> None:
    """Log the waiting request's decision, once it has taken effect, and add it to the totals."""
    request, partial, last = episode.request, episode.partial, history.last
    is_arrival, is_placed = episode.trigger == ARRIVAL, cause == ACCEPTED
    _log(history, episode, cause, episode.running.placed_at[request] if is_placed else attempt_at)
    least_size = size = 0.0
    if is_arrival == is_placed:  # an admission, or a drop
        least_size, size = _least_size(episode), booked_size(episode.running, request)
    if len(history.hidden):
        _keep_for_forks(history.hidden[request], episode, is_placed, least_size, size)
    _add_earnings(history, episode.stream, request, episode.trigger, cause, least_size, size)
    last.admitted, last.hops, last.profit, last.time = 0, 0, 0.0, episode.time
    if is_arrival:
        _count_arrival(history, episode, cause)
    elif is_placed:
        moved = moved_vnfs(
            episode.stream, request, partial.demand, partial.placement, episode.previous_node
        )
        history.moved_vnfs += moved
        last.profit -= episode.move_penalty * moved
    else:
        history.dropped += 1
        last.profit = -(1 + episode.drop_penalty) * episode.stream.value[request]


@kernel
def _log(history: History, episode: EpisodeState, cause: int, placed_at: int) -> None:
    queue, entry = episode.running.evicted, history.log[history.used :]
    evictions = 0 if episode.trigger == EVICTION else queue.count
    entry[REQUEST], entry[TRIGGER], entry[CAUSE] = episode.request, episode.trigger, cause
    entry[PLACED_AT], entry[EVICTED] = placed_at, evictions
    for index in range(evictions):
        entry[ENTRY_HEADER + index] = queue.requests[index]
    history.last.at, history.used = history.used, history.used + ENTRY_HEADER + evictions


@kernel
def _count_arrival(history: History, episode: EpisodeState, cause: int) -> None:
    stream, placement, last = episode.stream, episode.partial.placement, history.last
    history.causes[cause] += 1
    for column in range(len(history.held_total)):
        history.held_total[column] += episode.running.held[column]
    if cause == ACCEPTED:
        first = stream.catalogue.first_configuration[stream.kind[episode.request]]
        history.configurations[first + placement.configuration] += 1
        last.admitted, last.hops = 1, placement.first_arc[placement.links]
        last.is_endless = stream.lifetime[episode.request] == np.inf
        last.profit = stream.value[episode.request]
        history.hops += last.hops


@kernel
def _add_earnings(
    history: History,
    stream: Stream,
    request: int,
    trigger: int,
    cause: int,
    least_size: float,
    size: float,
) -> None:
    """Add to the totals that depend on a request's true lifetime."""
    last, value, lifetime = history.last, stream.value[request], stream.lifetime[request]
    lifetime = 1.0 if lifetime == np.inf else lifetime
    last.revenue = last.cost = 0.0
    if trigger == ARRIVAL:
        history.offered_value += value
    if trigger == ARRIVAL and cause == ACCEPTED:
        last.revenue = lifetime * least_size / UNITS_PER_AMOUNT
        last.cost = lifetime * size / UNITS_PER_AMOUNT
        history.admitted_value += value
    elif trigger != ARRIVAL and cause != ACCEPTED:
        last.revenue = -(lifetime * least_size / UNITS_PER_AMOUNT)
        history.dropped_value += value
    history.revenue += last.revenue
    history.cost += last.cost


@kernel
def _keep_for_forks(
    row: Floats, episode: EpisodeState, is_placed: bool, least_size: float, size: float
) -> None:
    row[TURNED_AWAY_AT] = np.inf if is_placed else episode.time
    if episode.trigger == ARRIVAL:
        row[LEAST_SIZE], row[SIZE] = least_size, size


@kernel
def recount_earnings(history: History, stream: Stream) -> None:
    """Add them up again, after hidden lifetimes were drawn anew."""
    _clear_earnings(history)
    start = 0
    while start < history.used:
        entry = history.log[start:]
        row = history.hidden[entry[REQUEST]]
        request, trigger, cause = entry[REQUEST], entry[TRIGGER], entry[CAUSE]
        _add_earnings(history, stream, request, trigger, cause, row[LEAST_SIZE], row[SIZE])
        start += ENTRY_HEADER + int(np.int64(entry[EVICTED]))


@kernel
def _least_size(episode: EpisodeState) -> float:
    """Return the least total of VNF demands and bandwidth of any configuration."""
    demand = episode.partial.demand
    least: float = episode.stream.catalogue.unlisted_size[episode.stream.kind[episode.request]]
    for configuration in range(demand.configuration_count):
        size = node_total(demand, configuration)
        for link in range(link_count(demand, configuration)):
            size += demand.bandwidth[configuration, link]
        least = min(least, size)
    return least
