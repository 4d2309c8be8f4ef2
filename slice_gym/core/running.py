"""The slices that hold resources now, and those that were displaced and wait for a decision."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Bytes, Floats, Indices, Ints, Struct
from slice_gym.core.placement import DEPTH, HEADER

GONE, RUNNING, DISPLACED = range(3)
NOBODY = -1


class Queue(Struct):
    """Requests in the order that they will be offered, of which the first `taken` have been."""

    requests: Indices
    count: int = 0
    taken: int = 0


class Running(Struct):
    """The first `listed_count` of `listed` are in order of arrival. They include all not GONE."""

    status: Bytes  # by request, like the next two
    placed_at: Indices  # where its latest placement is in the history's log
    booked_size: Floats  # its VNFs and the bandwidth of all its hops; kept only where some evict
    count: int = 0  # of those that are not GONE
    listed: Indices
    listed_count: int = 0
    evicted: Queue
    hit: Queue


def new_running(count: int, can_fail: bool, evictions: int) -> Running:
    """Make room for that many requests."""
    return Running(
        status=np.zeros(count, np.uint8),
        placed_at=np.zeros(count, np.uint32),
        booked_size=np.zeros(count if evictions else 0),
        listed=np.zeros(count, np.uint32),
        evicted=Queue(requests=np.zeros(evictions, np.uint32)),
        hit=Queue(requests=np.zeros(count * can_fail, np.uint32)),
    )


@kernel
def clear_running(running: Running) -> None:
    """Forget every slice."""
    running.status.fill(GONE)
    running.count = running.listed_count = 0
    running.evicted.count = running.evicted.taken = running.hit.count = running.hit.taken = 0


@kernel
def list_admitted(running: Running, request: int) -> None:
    """Add an arrival to the list. Those that have gone are swept out once they are half of it."""
    if running.listed_count > 2 * running.count:
        kept = 0
        for other in running.listed[: running.listed_count]:
            running.listed[kept] = other
            kept += running.status[other] != GONE
        running.listed_count = kept
    running.listed[running.listed_count] = request
    running.listed_count, running.count = running.listed_count + 1, running.count + 1


@kernel
def push(queue: Queue, request: int) -> None:
    """Add a request at the back."""
    queue.requests[queue.count] = request
    queue.count += 1


@kernel
def pop(queue: Queue) -> int:
    """Take the request at the front. The last one leaves the queue at its start again."""
    request = int(np.int64(queue.requests[queue.taken]))
    queue.taken += 1
    if queue.taken == queue.count:
        queue.taken = queue.count = 0
    return request


@kernel
def find_candidates(running: Running, log: Indices, value: Floats, candidates: Ints) -> None:
    """Give each node its slice of least value, and of those the latest; or NOBODY."""
    candidates.fill(NOBODY)
    for request in running.listed[: running.listed_count]:
        if running.status[request] == RUNNING:
            packed = log[running.placed_at[request] :]
            for position in range(np.int64(packed[DEPTH])):
                node = packed[HEADER + position]
                if candidates[node] == NOBODY or value[request] <= value[candidates[node]]:
                    candidates[node] = request
