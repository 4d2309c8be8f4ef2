"""The decisions of an episode so far, and their running totals."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Bytes, Floats, Indices, Struct
from slice_gym.core.partial import PartialEmbedding


class History(Struct):
    """`held` has each resource, and then bandwidth, in millionths."""

    cause: Bytes  # by request, like the next
    start: Indices  # where its packed placement is in `log`, if it was accepted
    log: Indices
    used: int = 0
    most_per_request: int
    held: Floats
    held_total: Floats  # `held` summed over the decisions
    accepted: int = 0
    hops: int = 0
    revenue: float = 0.0
    cost: float = 0.0


def new_history(count: int, resources: int, most_per_request: int) -> History:
    """Return an empty history. Its owner enlarges `log` whenever it `is_full`."""
    return History(
        cause=np.zeros(count, np.uint8),
        start=np.zeros(count, np.uint32),
        log=np.zeros(16 * min(count, 1_000) + most_per_request, np.uint32),
        most_per_request=most_per_request,
        held=np.zeros(resources + 1),
        held_total=np.zeros(resources + 1),
    )


@kernel
def clear_history(history: History) -> None:
    """Forget every decision. What is kept by request is written before it is read again."""
    history.held.fill(0.0)
    history.held_total.fill(0.0)
    history.used = history.accepted = history.hops = 0
    history.revenue = history.cost = 0.0


@kernel
def is_full(history: History) -> bool:
    """Say whether the log may lack room for one more placement."""
    return history.used + history.most_per_request > len(history.log)


@kernel
def count_held(history: History, partial: PartialEmbedding, sign: float) -> float:
    """Add or take away what an embedding holds. Return its bandwidth summed over all hops."""
    demand, placement, bandwidth = partial.demand, partial.placement, 0.0
    for link in range(placement.links):
        hops = placement.first_arc[link + 1] - placement.first_arc[link]
        bandwidth += float(demand.bandwidth[placement.configuration, link]) * hops
    for position in range(placement.depth):
        row = demand.order[placement.configuration, position]
        for resource in range(len(history.held) - 1):
            history.held[resource] += sign * demand.amount[row, resource]
    history.held[-1] += sign * bandwidth
    return bandwidth
