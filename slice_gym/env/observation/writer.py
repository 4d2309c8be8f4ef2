"""Writing the observation. env/observation.py names its parts."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Singles, SingleTable, Struct
from slice_gym.core.demand import NO_BUDGET
from slice_gym.core.episode import EpisodeState
from slice_gym.core.ledger import mark_hosts
from slice_gym.core.partial import UNCHOSEN, next_bandwidth, next_vnf
from slice_gym.core.router import ANY_LENGTH, grow_fewest_hops, grow_least_delay

BANDWIDTH_FREE, BANDWIDTH_CAPACITY, LEGAL, IN_CHAIN, EXIT_TIGHTNESS, ONWARD_HOSTS = range(6)
ROUTE_HOPS, ROUTE_TIGHTNESS, ROUTE_LOAD, ROUTE_DELAY, ANCHOR_NEARNESS, NODE_RESOURCES = range(6, 12)
PLACING, LAST_VNF, CHAIN_PROGRESS, CHAIN_LENGTH, EPISODE_PROGRESS, LIFETIME = range(6)
DELAY_LEFT, BANDWIDTH_IN, BANDWIDTH_OUT, REQUEST_RESOURCES = range(6, 10)

_ONE = np.float32(1)
_TYPICAL_HOPS = np.float32(3)
_TYPICAL_LENGTH = 5


class ObservationScales(Struct):
    """What observing needs beside the simulation. Scales map the largest capacity to 1."""

    blank: Singles  # an observation with only the capacities filled in
    chains: SingleTable  # by slice, before its request scales it and 1 caps it
    resource_scale: Singles
    pool_scale: float
    outgoing_scale: float
    mean_lifetime: float


@kernel
def write_observation(episode: EpisodeState, scales: ObservationScales, out: Singles) -> None:
    """Describe the network and the waiting request."""
    copy_into(out, scales.blank)
    ledger = episode.partial.ledger
    resources, node_count = ledger.node_free.shape
    links_at = (NODE_RESOURCES + 2 * resources) * node_count
    request_at = links_at + 2 * len(ledger.pool_free)
    configurations_at = request_at + REQUEST_RESOURCES + 2 * resources
    _write_residuals(episode, scales, out, out[links_at:])
    out[request_at + EPISODE_PROGRESS] = episode.request / episode.count
    if episode.request == episode.count:
        return
    _write_request(episode, scales, out[request_at:])
    _write_configurations(episode, scales, out[configurations_at:])
    _write_anchor(episode, _column(episode, out, ANCHOR_NEARNESS))
    if episode.partial.placement.configuration != UNCHOSEN:
        _write_next_vnf(episode, scales, out[request_at:])
        _write_candidates(episode, out)
        _write_routes(episode, out)


@kernel
def _column(episode: EpisodeState, out: Singles, feature: int) -> Singles:
    count = episode.partial.ledger.graph.node_count
    return out[feature * count : (feature + 1) * count]


@kernel
def _write_residuals(
    episode: EpisodeState, scales: ObservationScales, nodes: Singles, links: Singles
) -> None:
    ledger = episode.partial.ledger
    column = _column(episode, nodes, BANDWIDTH_FREE)
    outgoing_scale, pool_scale = scales.outgoing_scale, np.float32(scales.pool_scale)
    for node in range(len(column)):
        column[node] = min(max(ledger.outgoing_free[node] * outgoing_scale, 0.0), 1.0)
    for resource in range(len(ledger.node_free)):
        column, free = (
            _column(episode, nodes, NODE_RESOURCES + resource),
            ledger.node_free[resource],
        )
        scale = scales.resource_scale[resource]
        for node in range(len(column)):
            column[node] = min(np.float32(free[node]) * scale, _ONE)
    for pool in range(len(ledger.pool_free)):
        links[pool] = min(np.float32(ledger.pool_free[pool]) * pool_scale, _ONE)


@kernel
def _write_request(episode: EpisodeState, scales: ObservationScales, out: Singles) -> None:
    partial, demand, lifetime = (
        episode.partial,
        episode.partial.demand,
        episode.stream.lifetime[episode.request],
    )
    resources = len(scales.resource_scale)
    out[CHAIN_PROGRESS] = partial.placement.depth / demand.length
    out[CHAIN_LENGTH] = demand.length / (demand.length + _TYPICAL_LENGTH)
    out[LIFETIME] = 1.0 if lifetime == np.inf else lifetime / (lifetime + scales.mean_lifetime)
    if demand.max_delay != NO_BUDGET:
        out[DELAY_LEFT] = 1 - partial.delay / max(demand.max_delay, 1)
    for resource in range(resources):
        total = 0.0
        for vnf in range(demand.length):
            total += demand.amount[vnf, resource] * scales.resource_scale[resource]
        out[REQUEST_RESOURCES + resources + resource] = total / (total + 1)


@kernel
def _write_next_vnf(episode: EpisodeState, scales: ObservationScales, out: Singles) -> None:
    partial, demand, placement = episode.partial, episode.partial.demand, episode.partial.placement
    out[PLACING], out[LAST_VNF] = 1, placement.depth + 1 == demand.length
    out[BANDWIDTH_IN] = min(next_bandwidth(partial) * scales.pool_scale, 1.0)
    if placement.depth + 1 < demand.length:
        onward = demand.bandwidth[placement.configuration, placement.depth + 1]
        out[BANDWIDTH_OUT] = min(onward * scales.pool_scale, 1.0)
    for resource, scale in enumerate(scales.resource_scale):
        out[REQUEST_RESOURCES + resource] = min(
            demand.amount[next_vnf(partial), resource] * scale, 1.0
        )


@kernel
def _write_configurations(episode: EpisodeState, scales: ObservationScales, out: Singles) -> None:
    demand, scale = episode.partial.demand, np.float32(episode.stream.scale[episode.request])
    for configuration in range(demand.start, demand.stop):
        out[2 * configuration] = _ONE
    if episode.partial.placement.configuration != UNCHOSEN:
        out[2 * episode.partial.placement.configuration + 1] = _ONE
    chains, unscaled = (
        out[2 * len(demand.order) :],
        scales.chains[episode.stream.kind[episode.request]],
    )
    for index in range(len(unscaled)):
        chains[index] = min(unscaled[index] * scale, _ONE)


@kernel
def _write_candidates(episode: EpisodeState, out: Singles) -> None:
    partial, placement = episode.partial, episode.partial.placement
    legal, in_chain = _column(episode, out, LEGAL), _column(episode, out, IN_CHAIN)
    for node in range(len(legal)):
        legal[node] = episode.is_legal[node]
    for position in range(placement.depth):
        in_chain[placement.nodes[position]] = (position + 1) / placement.depth
    if placement.depth + 1 < partial.demand.length:
        _write_exits(
            episode, _column(episode, out, EXIT_TIGHTNESS), _column(episode, out, ONWARD_HOSTS)
        )


@kernel
def _write_exits(episode: EpisodeState, tightness: Singles, hosts: Singles) -> None:
    """Look one VNF further ahead, so that a policy can see a dead end before it walks in."""
    ledger, demand, placement, is_host = (
        episode.partial.ledger,
        episode.partial.demand,
        episode.partial.placement,
        episode.spare_flags,
    )
    graph, bandwidth = ledger.graph, demand.bandwidth[placement.configuration, placement.depth + 1]
    mark_hosts(ledger, demand, demand.order[placement.configuration, placement.depth + 1], is_host)
    for position in range(placement.depth):
        is_host[placement.nodes[position]] = False
    for node in range(len(hosts)):
        if not episode.is_legal[node]:
            continue
        widest, count = 0, 0
        for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
            free = ledger.pool_free[graph.pool[arc]]
            widest = max(widest, free)
            count += is_host[graph.head[arc]] & (free >= bandwidth)
        tightness[node], hosts[node] = widest, count
    for node in range(len(hosts)):
        tightness[node] = min(np.float32(bandwidth) / max(tightness[node], _ONE), _ONE)
        hosts[node] /= hosts[node] + _ONE


@kernel
def _write_routes(episode: EpisodeState, out: Singles) -> None:
    partial, tree, graph = episode.partial, episode.tree, episode.partial.ledger.graph
    hops, tightness = _column(episode, out, ROUTE_HOPS), _column(episode, out, ROUTE_TIGHTNESS)
    load, bandwidth = _column(episode, out, ROUTE_LOAD), np.float32(next_bandwidth(partial))
    for rank in range(1, tree.size):
        node = tree.order[rank]
        arc = tree.via[node]
        share = bandwidth / max(np.float32(partial.ledger.pool_free[graph.pool[arc]]), _ONE)
        tightness[node] = max(tightness[graph.tail[arc]], share)
        load[node] = load[graph.tail[arc]] + share
    for node in range(len(hops)):
        count = np.float32(tree.hops[node])
        hops[node] = count / (count + _TYPICAL_HOPS) if count >= 0 else _ONE
        load[node] /= load[node] + _ONE
    if partial.demand.max_delay != NO_BUDGET:
        delay = _column(episode, out, ROUTE_DELAY)
        for node in tree.order[: tree.size]:
            delay[node] = (partial.delay + tree.delay[node]) / max(partial.demand.max_delay, 1)


@kernel
def _write_anchor(episode: EpisodeState, nearness: Singles) -> None:
    """Show the way to the node that a later VNF is bound to, which the chain must reach."""
    anchor, tree, budget = _anchor(episode), episode.spare_tree, episode.partial.demand.max_delay
    if anchor < 0:
        return
    if budget == NO_BUDGET:
        grow_fewest_hops(tree, episode.partial.ledger, anchor, 0, ANY_LENGTH)
        for node in tree.order[: tree.size]:
            nearness[node] = _TYPICAL_HOPS / (tree.hops[node] + _TYPICAL_HOPS)
    else:
        grow_least_delay(tree, episode.partial.ledger, anchor, 0, budget)
        for node in tree.order[: tree.size]:
            nearness[node] = 1 - tree.delay[node] / max(budget, 1)


@kernel
def _anchor(episode: EpisodeState) -> int:
    demand, placement = episode.partial.demand, episode.partial.placement
    configuration = max(placement.configuration, demand.start)
    for position in range(placement.depth, demand.length):
        vnf = demand.order[configuration, position]
        if demand.allowed_count[vnf] == 1:
            for node in range(demand.allowed.shape[1]):
                if demand.allowed[vnf, node]:
                    return node
    return -1
