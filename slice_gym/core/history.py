"""The decisions of an episode so far, and their running totals."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, Indices, Ints, Struct
from slice_gym.core.diagnosis import CAUSES
from slice_gym.core.partial import PartialEmbedding
from slice_gym.core.placement import routed_bandwidth

# An entry of the log has these four numbers, the slices evicted, and any packed placement.
REQUEST, TRIGGER, CAUSE, EVICTED, ENTRY_HEADER = range(5)


class History(Struct):
    """`log` has an entry for each decision. The counts and the loads are over the arrivals."""

    log: Indices
    used: int = 0
    last: int = 0  # where the latest entry starts
    most_per_entry: int
    decisions: int = 0
    causes: Ints  # how often each was met, where ACCEPTED counts the admissions
    configurations: Ints  # how often each of the catalogue's was admitted
    held: Floats  # each resource, and then bandwidth, in millionths
    held_total: Floats  # `held` summed over the arrivals
    hops: int = 0
    revenue: float = 0.0
    cost: float = 0.0
    offered_value: float = 0.0
    admitted_value: float = 0.0
    dropped_value: float = 0.0
    dropped: int = 0
    moved_vnfs: int = 0


def new_history(count: int, resources: int, configurations: int, most_per_entry: int) -> History:
    """Return an empty history. Its owner enlarges `log` whenever it `is_full`."""
    return History(
        log=np.zeros(20 * min(count, 1_000) + most_per_entry, np.uint32),
        most_per_entry=most_per_entry,
        causes=np.zeros(len(CAUSES), np.int64),
        configurations=np.zeros(configurations, np.int64),
        held=np.zeros(resources + 1),
        held_total=np.zeros(resources + 1),
    )


def read_entry(log: Indices, start: int) -> tuple[int, int, int, tuple[int, ...], int]:
    """Return an entry's request, trigger, cause and evicted slices, and where those end."""
    request, trigger, cause, evictions = log[start : start + ENTRY_HEADER].tolist()
    stop = start + ENTRY_HEADER + evictions
    evicted = tuple(log[stop - evictions : stop].tolist()) if evictions else ()
    return request, trigger, cause, evicted, stop


@kernel
def clear_history(history: History) -> None:
    """Forget every decision."""
    history.causes.fill(0)
    history.configurations.fill(0)
    history.held.fill(0.0)
    history.held_total.fill(0.0)
    history.used = history.decisions = history.hops = 0
    history.revenue = history.cost = 0.0
    history.offered_value = history.admitted_value = history.dropped_value = 0.0
    history.dropped = history.moved_vnfs = 0


@kernel
def is_full(history: History) -> bool:
    """Say whether the log may lack room for one more entry. No step makes more than one."""
    return history.used + history.most_per_entry > len(history.log)


@kernel
def log_decision(
    history: History, request: int, trigger: int, cause: int, evicted: Indices
) -> None:
    """Start an entry. Its placement, if it has one, is packed next."""
    entry = history.log[history.used :]
    entry[REQUEST], entry[TRIGGER], entry[CAUSE] = request, trigger, cause
    entry[EVICTED] = len(evicted)
    for index in range(len(evicted)):
        entry[ENTRY_HEADER + index] = evicted[index]
    history.last, history.used = history.used, history.used + ENTRY_HEADER + len(evicted)
    history.decisions += 1


@kernel
def count_held(history: History, partial: PartialEmbedding, sign: float) -> float:
    """Add or take away what an embedding holds. Return its bandwidth summed over all hops."""
    demand, placement = partial.demand, partial.placement
    bandwidth = routed_bandwidth(demand, placement)
    for position in range(placement.depth):
        row = demand.order[placement.configuration, position]
        for resource in range(len(history.held) - 1):
            history.held[resource] += sign * demand.amount[row, resource]
    history.held[-1] += sign * bandwidth
    return bandwidth
