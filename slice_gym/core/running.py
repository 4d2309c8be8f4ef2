"""The slices that hold resources now, and those that were displaced and wait for a decision."""

import numpy as np

from slice_gym.core.compiler.jit import inlined, kernel
from slice_gym.core.compiler.struct import Bytes, Floats, FloatTable, Indices, Ints, Struct
from slice_gym.core.demand import Demand
from slice_gym.core.placement import DEPTH, HEADER, Placement, pack, routed_bandwidth
from slice_gym.model.scenario import Scenario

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
    placed_at: Indices  # where its latest placement starts in `placements`
    booked: FloatTable  # what that takes of each resource, and then of bandwidth over all hops
    held: Floats  # the same, summed over the slices that run
    placements: Indices  # packed, and never overwritten, so that earlier moments can read them
    used: int = 0
    most_packed: int
    count: int = 0  # of those that are not GONE
    listed: Indices
    listed_count: int = 0
    evicted: Queue
    hit: Queue


def new_running(scenario: Scenario, count: int, most_packed: int) -> Running:
    """Make room for that many requests."""
    columns = len(scenario.network.resources) + 1
    return Running(
        status=np.zeros(count, np.uint8),
        placed_at=np.zeros(count, np.uint32),
        booked=np.zeros((count, columns)),
        held=np.zeros(columns),
        placements=np.zeros(16 * min(count, 1_000) + most_packed, np.uint32),
        most_packed=most_packed,
        listed=np.zeros(count, np.uint32),
        evicted=Queue(requests=np.zeros(scenario.evictions, np.uint32)),
        hit=Queue(requests=np.zeros(count * (scenario.failures is not None), np.uint32)),
    )


@kernel
def clear_running(running: Running) -> None:
    """Forget every slice."""
    for request in running.listed[: running.listed_count]:
        running.status[request] = GONE
    running.held.fill(0.0)
    running.count = running.listed_count = running.used = 0
    running.evicted.count = running.evicted.taken = running.hit.count = running.hit.taken = 0


@kernel
def start_running(running: Running, request: int, demand: Demand, placement: Placement) -> None:
    """Keep a complete placement that is booked in the ledger."""
    running.status[request], running.placed_at[request] = RUNNING, running.used
    running.used += pack(placement, running.placements[running.used :])
    booked = running.booked[request]
    add_up_placement(demand, placement, booked)
    for column in range(len(booked)):
        running.held[column] += booked[column]


@kernel
def add_up_placement(demand: Demand, placement: Placement, totals: Floats) -> None:
    """Write what a placement takes of each resource, and then of bandwidth over all its hops."""
    for resource in range(len(totals) - 1):
        total = 0.0
        for position in range(placement.depth):
            total += demand.amount[demand.order[placement.configuration, position], resource]
        totals[resource] = total
    totals[-1] = routed_bandwidth(demand, placement)


@inlined
def placement_of(running: Running, request: int) -> Indices:
    """Return a slice's latest placement, packed."""
    return running.placements[running.placed_at[request] :]


@kernel
def booked_size(running: Running, request: int) -> float:
    """Add up a slice's VNF demands, and its bandwidth over all hops."""
    size = 0.0
    for amount in running.booked[request]:
        size += amount
    return size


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
def find_candidates(running: Running, value: Floats, candidates: Ints) -> None:
    """Give each node its slice of least value, and of those the latest; or NOBODY."""
    candidates.fill(NOBODY)
    for request in running.listed[: running.listed_count]:
        if running.status[request] == RUNNING:
            packed = placement_of(running, request)
            for position in range(np.int64(packed[DEPTH])):
                node = packed[HEADER + position]
                if candidates[node] == NOBODY or value[request] <= value[candidates[node]]:
                    candidates[node] = request
