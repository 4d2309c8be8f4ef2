"""When an episode's requests leave. This is `Requests.gone_by`, compiled for fast resets."""

from slice_gym.core.catalogue import Stream
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Indices
from slice_gym.model.requests import DEPARTURE_FACTOR


@kernel
def order_departures(stream: Stream, gone_by: Indices, order: Indices, spare: Indices) -> None:
    """Find the first arrival that no longer meets each request, and sort the requests by that."""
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
