"""What happens when: an episode's arrivals, departures and outages."""

import numpy as np

from slice_gym.core.catalogue import Stream
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Indices, Struct
from slice_gym.core.outages import OutageEvents
from slice_gym.model.requests import DEPARTURE_FACTOR

ARRIVAL, FAILURE, EVICTION = range(3)  # as in TRIGGERS


class Timeline(Struct):
    """How far an episode has come."""

    time: float = 0.0
    arrived: int = 0  # the arrivals decided, which is also the index of the next
    gone_by: Indices  # as in `Requests`
    by_departure: Indices
    departed: int = 0
    outages: OutageEvents


def new_timeline(count: int, outages: OutageEvents) -> Timeline:
    """Make room for that many requests."""
    return Timeline(
        gone_by=np.zeros(count, np.uint32), by_departure=np.zeros(count, np.uint32), outages=outages
    )


@kernel
def restart_timeline(timeline: Timeline, stream: Stream, spare: Indices) -> None:
    """Go back to the start of a stream."""
    timeline.arrived = timeline.departed = 0
    _order_departures(stream, timeline.gone_by, timeline.by_departure, spare)


@kernel
def _order_departures(stream: Stream, gone_by: Indices, order: Indices, spare: Indices) -> None:
    """For each request, find the first arrival at or after its departure. Then sort by that."""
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
