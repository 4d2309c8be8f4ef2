"""The parts of the observation for live scenarios, and for agents that evict."""

import numpy as np

from slice_gym.core.catalogue import vnf_of
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Ints, Singles
from slice_gym.core.demand import link_count, node_total
from slice_gym.core.ledger import DOWN
from slice_gym.core.partial import next_row
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.running import NOBODY, booked_size
from slice_gym.core.state import ARRIVAL, EVICTION, FAILURE, EpisodeState, is_over, time_left
from slice_gym.env.observation.part import Column, Part
from slice_gym.env.observation.scales import ObservationScales
from slice_gym.env.observation.writer import Links, Nodes


class LiveRequest(Part):
    """Why the request waits, and what it is worth."""

    failure: Column
    eviction: Column
    value: Column
    may_evict: Column


class LiveConfigurations(Part, rows=("configuration_count",)):
    """The configuration that a displaced slice had."""

    previous: Column


class LiveNodes(Part, rows=("node_count",), is_by_column=True):
    """Which nodes are up, and where a displaced slice was."""

    up: Column
    next_vnf_was_here: Column
    slice_was_here: Column


class LiveLinks(Part, rows=("pool_count",)):
    """Which links are up."""

    up: Column


class Candidates(Part, rows=("node_count",), is_by_column=True):
    """The slice that each node's evict action would take."""

    present: Column
    value: Column
    size: Column
    time_left: Column


LIVE_PARTS = (LiveRequest, LiveConfigurations, LiveNodes, LiveLinks)


@kernel
def write_live(episode: EpisodeState, scales: ObservationScales, observation: Singles) -> None:
    """Write what is up, why the request waits, and where it was. The other parts come first."""
    partial, ledger, demand = episode.partial, episode.partial.ledger, episode.partial.demand
    count, out = ledger.graph.node_count, observation[scales.live_request_at :]
    configurations = out[
        LiveRequest.width : LiveRequest.width + LiveConfigurations.width * len(demand.order)
    ]
    nodes = out[LiveRequest.width + len(configurations) :]
    links, is_up = nodes[LiveNodes.width * count :], nodes[LiveNodes.up * count :]
    out[: len(out) - len(links)].fill(0)
    # The usual columns took DOWN for an amount, and must show 0.
    for node in range(count):
        is_up[node] = ledger.node_free[0, node] != DOWN
    for resource in range(len(ledger.node_free)):
        free = observation[(Nodes.width + resource) * count :]
        for node in range(count):
            free[node] = free[node] if is_up[node] else np.float32(0)
    free = observation[scales.links_at + Links.free * len(ledger.pool_free) :]
    for pool in range(len(ledger.pool_free)):
        links[LiveLinks.width * pool + LiveLinks.up] = ledger.pool_free[pool] != DOWN
    for pool in range(len(ledger.pool_free)):
        free[pool] = free[pool] if ledger.pool_free[pool] != DOWN else np.float32(0)
    if is_over(episode):
        return
    out[LiveRequest.failure], out[LiveRequest.eviction] = (
        episode.trigger == FAILURE,
        episode.trigger == EVICTION,
    )
    out[LiveRequest.value] = episode.value / (episode.value + scales.mean_value)
    out[LiveRequest.may_evict] = episode.evictions_left > 0
    if episode.trigger == ARRIVAL:
        return
    at = LiveConfigurations.width * episode.previous_configuration
    configurations[at + LiveConfigurations.previous] = 1
    for vnf in range(demand.length):
        nodes[LiveNodes.slice_was_here * count + episode.previous_node[vnf]] = 1
    if partial.placement.configuration != UNCHOSEN:
        vnf = vnf_of(episode.stream, episode.request, next_row(partial))
        nodes[LiveNodes.next_vnf_was_here * count + episode.previous_node[vnf]] = 1


@kernel
def write_candidates(
    episode: EpisodeState, scales: ObservationScales, candidates: Ints, observation: Singles
) -> None:
    """Describe the slice that each evict action would take. Its size is beside the request's."""
    count, demand = len(candidates), episode.partial.demand
    out = observation[scales.candidates_at :]
    out[: Candidates.width * count].fill(0)
    request_size = 1.0 + node_total(demand, demand.start)
    for link in range(link_count(demand, demand.start)):
        request_size += demand.bandwidth[demand.start, link]
    for node in range(count):
        other = candidates[node]
        if other != NOBODY:
            value, size = episode.stream.shown_value[other], booked_size(episode.running, other)
            left = time_left(episode, other)
            out[Candidates.present * count + node] = 1
            out[Candidates.value * count + node] = value / (value + scales.mean_value)
            out[Candidates.size * count + node] = size / (size + request_size)
            out[Candidates.time_left * count + node] = (
                left / (left + scales.mean_lifetime) if left < np.inf else 1.0
            )
