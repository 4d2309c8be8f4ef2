"""The present of an episode: what is free, which slices run, and which request waits."""

import numpy as np

from slice_gym.core.catalogue import Stream, vnf_of
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Ints, Struct
from slice_gym.core.demand import Demand, unpack, unpack_configuration, unpack_rows
from slice_gym.core.ledger import RELEASE, book
from slice_gym.core.meter import Meter
from slice_gym.core.partial import PartialEmbedding, Routes
from slice_gym.core.placement import (
    CONFIGURATION,
    DEPTH,
    HEADER,
    UNCHOSEN,
    Placement,
    unpack_placement,
)
from slice_gym.core.running import GONE, RUNNING, Running, placement_of

ARRIVAL, FAILURE, EVICTION = range(3)  # as in TRIGGERS


class EpisodeState(Struct):
    """`partial` holds the waiting request. `request` is its index, or `count` if none waits."""

    stream: Stream
    count: int
    time: float = 0.0
    arrived: int = 0  # the arrivals decided, which is also the index of the next
    decisions: int = 0
    running: Running
    request: int = 0
    trigger: int = 0
    stamp: int = 0  # changes with the waiting request, even from one episode to the next
    restarts: int = 0  # changes whenever the present does not follow from the one before
    value: float = 0.0  # the waiting request's
    evictions_left: int = 0  # for the waiting request
    previous_node: Ints  # by its VNF, if it was displaced
    previous_configuration: int = 0
    partial: PartialEmbedding
    routes: Routes
    is_legal: Flags  # by node, for the next VNF
    legal_count: int = 0
    spare_flags: Flags
    is_live: int  # if not, every value is 1 and nothing is ever displaced
    hides_lifetimes: int
    is_metered: int
    meter: Meter
    most_evictions: int
    drop_penalty: float
    move_penalty: float


@kernel
def is_over(episode: EpisodeState) -> bool:
    """Say whether no request waits."""
    return episode.request == episode.count


@kernel
def present_request(episode: EpisodeState) -> None:
    """Unpack the waiting request, with nothing placed yet."""
    partial, episode.value = episode.partial, 1.0
    if not is_over(episode):
        unpack(partial.demand, episode.stream, episode.request)
        if episode.is_live:
            episode.value = episode.stream.shown_value[episode.request]
        if episode.trigger != ARRIVAL:
            episode.previous_configuration = recall_nodes(
                episode, episode.request, episode.previous_node
            )
    partial.placement.configuration = UNCHOSEN
    partial.placement.depth = partial.placement.links = partial.delay = 0
    episode.stamp += 1


@kernel
def recall_nodes(episode: EpisodeState, request: int, nodes: Ints) -> int:
    """Write where each VNF of a slice was last placed, and return that configuration."""
    catalogue, packed = episode.stream.catalogue, placement_of(episode.running, request)
    configuration = int(np.int64(packed[CONFIGURATION]))
    entry = catalogue.first_configuration[episode.stream.kind[request]] + configuration
    for position in range(np.int64(packed[DEPTH])):
        row = catalogue.order[catalogue.first_position[entry] + position]
        nodes[vnf_of(episode.stream, request, row)] = packed[HEADER + position]
    return configuration


@kernel
def moved_vnfs(
    stream: Stream, request: int, demand: Demand, placement: Placement, previous_node: Ints
) -> int:
    """Count the VNFs of a placement that are not where `recall_nodes` found them."""
    moved = 0
    for position in range(placement.depth):
        vnf = vnf_of(stream, request, demand.order[placement.configuration, position])
        moved += placement.nodes[position] != previous_node[vnf]
    return moved


@kernel
def time_left(episode: EpisodeState, request: int) -> float:
    """Return how much longer an online policy is told that a request will stay."""
    stream = episode.stream
    if episode.hides_lifetimes or request >= episode.arrived:
        return float(stream.shown_lifetime[request])
    return float(max(stream.arrival[request] + stream.lifetime[request] - episode.time, 0.0))


@kernel
def release(episode: EpisodeState, request: int, status: int) -> None:
    """Give back what a slice holds, if it runs. This uses `partial` as scratch space."""
    running = episode.running
    if running.status[request] == RUNNING:
        running.status[request], running.count = status, running.count - (status == GONE)
        unpack_running(episode, request, episode.partial)
        book(episode.partial.ledger, episode.partial.demand, episode.partial.placement, RELEASE)
        for column in range(len(running.held)):
            running.held[column] -= running.booked[request, column]


@kernel
def unpack_running(episode: EpisodeState, request: int, partial: PartialEmbedding) -> None:
    """Put a slice's demands and its last placement into `partial`, without booking them."""
    unpack_placement(placement_of(episode.running, request), partial.placement)
    unpack_rows(partial.demand, episode.stream, request)
    unpack_configuration(partial.demand, episode.stream, request, partial.placement.configuration)
