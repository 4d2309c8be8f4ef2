"""Writing the parts of the observation for live scenarios, and for agents that evict."""

import numpy as np

from slice_gym.core.catalogue import vnf_of
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Ints, Singles
from slice_gym.core.demand import link_count, node_total
from slice_gym.core.episode import EpisodeState, is_over, time_left
from slice_gym.core.future import ARRIVAL, EVICTION, FAILURE
from slice_gym.core.ledger import DOWN
from slice_gym.core.partial import next_row
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.running import NOBODY
from slice_gym.env.observation.scales import ObservationScales
from slice_gym.env.observation.writer import NODE_RESOURCES

IS_FAILURE, IS_EVICTION, VALUE, MAY_EVICT, REQUEST_COLUMNS = range(5)
UP, NEXT_VNF_WAS_HERE, SLICE_WAS_HERE, NODE_COLUMNS = range(4)
PRESENT, CANDIDATE_VALUE, SIZE, TIME_LEFT, CANDIDATE_COLUMNS = range(5)


@kernel
def write_live(episode: EpisodeState, scales: ObservationScales, observation: Singles) -> None:
    """Write what is up, why the request waits, and where it was. The other parts come first."""
    partial, ledger, demand = episode.partial, episode.partial.ledger, episode.partial.demand
    count, out = ledger.graph.node_count, observation[scales.live_at :]
    nodes = out[REQUEST_COLUMNS + len(demand.order) :]
    links = nodes[NODE_COLUMNS * count :]
    out[: REQUEST_COLUMNS + len(demand.order) + NODE_COLUMNS * count].fill(0)
    # The usual columns took DOWN for an amount, and must show 0.
    for node in range(count):
        nodes[node] = ledger.node_free[0, node] != DOWN
    for resource in range(len(ledger.node_free)):
        free = observation[(NODE_RESOURCES + resource) * count :]
        for node in range(count):
            free[node] = free[node] if nodes[node] else np.float32(0)
    free = observation[scales.links_at :]
    for pool in range(len(ledger.pool_free)):
        links[pool] = ledger.pool_free[pool] != DOWN
    for pool in range(len(ledger.pool_free)):
        free[pool] = free[pool] if links[pool] else np.float32(0)
    if is_over(episode):
        return
    out[IS_FAILURE], out[IS_EVICTION] = episode.trigger == FAILURE, episode.trigger == EVICTION
    out[VALUE] = episode.value / (episode.value + scales.mean_value)
    out[MAY_EVICT] = episode.evictions_left > 0
    if episode.trigger == ARRIVAL:
        return
    out[REQUEST_COLUMNS + episode.previous_configuration] = 1
    for vnf in range(demand.length):
        nodes[SLICE_WAS_HERE * count + episode.previous_node[vnf]] = 1
    if partial.placement.configuration != UNCHOSEN:
        vnf = vnf_of(episode.stream, episode.request, next_row(partial))
        nodes[NEXT_VNF_WAS_HERE * count + episode.previous_node[vnf]] = 1


@kernel
def write_candidates(
    episode: EpisodeState, scales: ObservationScales, candidates: Ints, observation: Singles
) -> None:
    """Describe the slice that each evict action would take. Its size is beside the request's."""
    count, demand = len(candidates), episode.partial.demand
    out = observation[scales.candidates_at :]
    out[: CANDIDATE_COLUMNS * count].fill(0)
    own_size = 1.0 + node_total(demand, demand.start)
    for link in range(link_count(demand, demand.start)):
        own_size += demand.bandwidth[demand.start, link]
    for node in range(count):
        other = candidates[node]
        if other != NOBODY:
            value, size = episode.stream.value[other], episode.running.booked_size[other]
            left = time_left(episode, other)
            out[PRESENT * count + node] = 1
            out[CANDIDATE_VALUE * count + node] = value / (value + scales.mean_value)
            out[SIZE * count + node] = size / (size + own_size)
            out[TIME_LEFT * count + node] = (
                left / (left + scales.mean_lifetime) if left < np.inf else 1.0
            )
