"""The departures and outages that are still to come, and how time passes."""

import numpy as np

from slice_gym.core.catalogue import Stream
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Indices, Struct
from slice_gym.core.meter import NO_END, meterings_before, run_meter
from slice_gym.core.outages import OutageEvents, count_instant, is_hit, show_outages
from slice_gym.core.running import DISPLACED, GONE, RUNNING, placement_of, pop, push
from slice_gym.core.state import (
    ARRIVAL,
    EVICTION,
    FAILURE,
    EpisodeState,
    is_over,
    present_request,
    release,
)
from slice_gym.model.requests import DEPARTURE_FACTOR


class Future(Struct):
    """What a policy must not see. The later arrivals are in the episode's stream."""

    gone_by: Indices  # as in `Requests`
    by_departure: Indices
    departed: int = 0
    outages: OutageEvents
    pause_at: float  # a replay may stop the clock here. Otherwise it is infinite


def new_future(count: int, outages: OutageEvents) -> Future:
    """Make room for that many requests."""
    gone_by, by_departure = np.zeros((2, count), np.uint32)
    return Future(gone_by=gone_by, by_departure=by_departure, outages=outages, pause_at=np.inf)


@kernel
def advance(episode: EpisodeState, future: Future) -> None:
    """Let time pass until a request needs a decision, and make it the waiting one."""
    episode.request, episode.trigger = _next_request(episode, future)
    may_evict = episode.trigger != EVICTION and not is_over(episode)
    episode.evictions_left = episode.most_evictions if may_evict else 0
    present_request(episode)


@kernel
def _next_request(episode: EpisodeState, future: Future) -> tuple[int, int]:
    """Return the next request, and why it asks. Displaced slices come before the next arrival."""
    running = episode.running
    if episode.is_live and running.evicted.count:
        return pop(running.evicted), EVICTION
    arrival = episode.stream.arrival[episode.arrived] if episode.arrived < episode.count else np.inf
    until = min(arrival, future.pause_at)
    if until == np.inf:
        _meter_until(episode, until, False)  # or else the last requests could overbook for free
        return episode.count, ARRIVAL
    while episode.is_live:
        if running.hit.count:
            return pop(running.hit), FAILURE
        if future.outages.time[future.outages.passed] > until:
            break
        _meter_until(episode, future.outages.time[future.outages.passed], False)
        _pass_outage_instant(episode, future.outages)
    episode.time = until
    _meter_until(episode, until, until < arrival)
    if until < arrival:
        _release_departed(episode)
        return episode.count, ARRIVAL
    while future.gone_by[future.by_departure[future.departed]] <= episode.arrived:
        release(episode, future.by_departure[future.departed], GONE)
        future.departed += 1
    return episode.arrived, ARRIVAL


@kernel
def _meter_until(episode: EpisodeState, time: float, is_inclusive: bool) -> None:
    if episode.is_metered:
        stop = NO_END if time == np.inf else meterings_before(episode.meter, time, is_inclusive)
        run_meter(episode.meter, episode.running, episode.stream, stop)


@kernel
def _pass_outage_instant(episode: EpisodeState, events: OutageEvents) -> None:
    """Let the next failures and repairs happen, and queue the slices that they hit."""
    running, first, time = episode.running, events.passed, events.time[events.passed]
    if count_instant(events, episode.partial.ledger.graph):
        episode.time = time
        _release_departed(episode)
        for request in running.listed[: running.listed_count]:
            is_running = running.status[request] == RUNNING
            if is_running and is_hit(events, placement_of(running, request)):
                release(episode, request, DISPLACED)
                push(running.hit, request)
    show_outages(events, first, episode.partial.ledger)


@kernel
def _release_departed(episode: EpisodeState) -> None:
    """Release the slices whose time is up. Between arrivals, `by_departure` cannot tell which."""
    running, stream = episode.running, episode.stream
    for request in running.listed[: running.listed_count]:
        if (stream.arrival[request] + stream.lifetime[request]) * DEPARTURE_FACTOR <= episode.time:
            release(episode, request, GONE)


@kernel
def order_departures(future: Future, stream: Stream, spare: Indices) -> None:
    """For each request, find the first arrival at or after its departure. Then sort by that."""
    gone_by, order, future.departed = future.gone_by, future.by_departure, 0
    arrival, count = stream.arrival, len(gone_by)
    # All the binary searches take each step together, so that none waits on its own last load.
    gone_by.fill(0)
    size = count
    while size > 0:
        half = max(size // 2, 1)
        for request in range(count):
            departure = (arrival[request] + stream.lifetime[request]) * DEPARTURE_FACTOR
            gone_by[request] += half * (arrival[gone_by[request] + half - 1] < departure)
        size -= half
    spare.fill(0)
    for request in range(count):
        gone_by[request] = max(gone_by[request], request + 1)
        spare[gone_by[request] - 1] += 1
    total = 0
    for index in range(count):  # a counting sort
        spare[index], total = total, total + spare[index]
    for request in range(count):
        order[spare[gone_by[request] - 1]] = request
        spare[gone_by[request] - 1] += 1
