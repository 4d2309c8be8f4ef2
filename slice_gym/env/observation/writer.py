"""The parts that every flat observation has, and the kernel that writes them."""

import numpy as np

from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.compiler.jit import inlined, kernel
from slice_gym.core.compiler.memory import amount_as_single, copy_into
from slice_gym.core.compiler.struct import Singles, SingleTable
from slice_gym.core.demand import limit_of, must_differ
from slice_gym.core.graph import pools_of
from slice_gym.core.ledger import mark_hosts
from slice_gym.core.partial import next_links, next_row
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.router import ANY_LENGTH, grow_fewest_hops, grow_least_delay
from slice_gym.core.simulator import Simulator
from slice_gym.core.state import EpisodeState, is_over
from slice_gym.env.observation.part import Column, Part
from slice_gym.env.observation.scales import ObservationScales
from slice_gym.env.observation.shapes import Positions, RequestShapes, write_shapes


class Nodes(Part, rows=("node_count",), is_by_column=True, per_resource=("free", "capacity")):
    """What each node has free, and how it suits the next VNF."""

    bandwidth_free: Column
    bandwidth_capacity: Column
    legal: Column
    in_chain: Column
    exit_tightness: Column
    onward_hosts: Column
    route_hops: Column
    route_tightness: Column
    route_load: Column
    route_delay: Column
    anchor_nearness: Column

    @classmethod
    def fill_constants(cls, values: SingleTable, simulator: Simulator) -> None:
        """Write the capacities."""
        graph, outgoing = simulator.graph, simulator.empty_ledger.outgoing_free
        values[:, cls.bandwidth_capacity] = outgoing / outgoing.max(initial=1)
        values[:, -len(graph.node_capacity) :] = graph.node_capacity.T / graph.largest[:-1]


class Links(Part, rows=("pool_count",), is_by_column=True):
    """The bandwidth of each direction of a link, or of each link under shared duplex."""

    free: Column
    capacity: Column

    @classmethod
    def fill_constants(cls, values: SingleTable, simulator: Simulator) -> None:
        """Write the capacities."""
        values[:, cls.capacity] = simulator.graph.pool_capacity / simulator.graph.largest[-1]


class Request(Part, per_resource=("next", "total")):
    """The waiting request, and how far its placement has come."""

    placing: Column
    last_vnf: Column
    chain_progress: Column
    chain_length: Column
    episode_progress: Column
    lifetime: Column
    delay_left: Column
    bandwidth_in: Column
    bandwidth_out: Column


class Configurations(Part, rows=("configuration_count",)):
    """Which configurations the request has."""

    allowed: Column
    chosen: Column


class NodeLinks(Part, rows=("node_count",), is_by_column=True):
    """For slices that are graphs: the bandwidth that a node's routes take, or have yet to."""

    route_bandwidth: Column
    unrouted_bandwidth: Column


_ONE = np.float32(1)
_TYPICAL_HOPS = np.float32(3)
_TYPICAL_LENGTH = 5
# So many hops that their column rounds to 1.
_UNREACHABLE = np.float32(1e12)


@kernel
def write_observation(
    episode: EpisodeState, scales: ObservationScales, shapes: RequestShapes, out: Singles
) -> None:
    """Describe the network and the waiting request."""
    copy_into(out, scales.blank[: scales.always_size])
    _write_residuals(episode, scales, out)
    out[scales.request_at + Request.episode_progress] = episode.arrived / episode.count
    if is_over(episode):
        return
    demand, chosen = episode.partial.demand, episode.partial.placement.configuration
    write_shapes(episode, scales, shapes, out)
    _write_request(episode, scales, shapes.lifetime, out[scales.request_at :])
    configurations = out[scales.configurations_at :]
    for configuration in range(demand.start, demand.stop):
        configurations[Configurations.width * configuration + Configurations.allowed] = _ONE
    _write_anchor(episode, _column(episode, out, Nodes.anchor_nearness))
    if chosen != UNCHOSEN:
        configurations[Configurations.width * chosen + Configurations.chosen] = _ONE
        _write_next_vnf(episode, scales, out)
        _write_routes(episode, shapes.spare_columns, out)
        if scales.node_links_at < scales.always_size:
            _write_graph_progress(episode, scales, out)


@inlined
def _column(episode: EpisodeState, out: Singles, feature: int) -> Singles:
    count = episode.partial.ledger.graph.node_count
    return out[feature * count : (feature + 1) * count]


@kernel
def _write_residuals(episode: EpisodeState, scales: ObservationScales, out: Singles) -> None:
    ledger = episode.partial.ledger
    links = out[scales.links_at + Links.free * len(ledger.pool_free) :]
    column = _column(episode, out, Nodes.bandwidth_free)
    outgoing_scale, pool_scale = scales.outgoing_scale, np.float32(scales.pool_scale)
    for node in range(len(column)):
        column[node] = min(max(ledger.outgoing_free[node] * outgoing_scale, 0.0), 1.0)
    for resource in range(len(ledger.node_free)):
        column, free = _column(episode, out, Nodes.width + resource), ledger.node_free[resource]
        scale = scales.resource_scale[resource]
        for node in range(len(column)):
            column[node] = min(amount_as_single(free[node]) * scale, _ONE)
    for pool in range(len(ledger.pool_free)):
        links[pool] = min(amount_as_single(ledger.pool_free[pool]) * pool_scale, _ONE)


@kernel
def _write_request(
    episode: EpisodeState, scales: ObservationScales, lifetime: float, out: Singles
) -> None:
    partial, demand = episode.partial, episode.partial.demand
    resources = len(scales.resource_scale)
    out[Request.chain_progress] = partial.placement.depth / demand.length
    out[Request.chain_length] = demand.length / (demand.length + _TYPICAL_LENGTH)
    out[Request.lifetime] = (
        1.0 if lifetime == np.inf else lifetime / (lifetime + scales.mean_lifetime)
    )
    if demand.max_delay != NO_BUDGET:
        out[Request.delay_left] = 1 - partial.delay / max(demand.max_delay, 1)
    for resource in range(resources):
        total = 0.0
        for row in range(demand.length):
            total += demand.amount[row, resource] * scales.resource_scale[resource]
        out[Request.width + resources + resource] = total / (total + 1)


@kernel
def _write_next_vnf(episode: EpisodeState, scales: ObservationScales, out: Singles) -> None:
    partial, demand, placement = episode.partial, episode.partial.demand, episode.partial.placement
    depth, first_link = placement.depth, demand.first_link[placement.configuration]
    bandwidth, request = demand.bandwidth[placement.configuration], out[scales.request_at :]
    incoming, outgoing, widest, widest_to = 0, 0, -1, -1
    for link in range(first_link[depth], first_link[depth + 1]):
        incoming += bandwidth[link]
    for position in range(depth + 1, demand.length):
        for link in range(first_link[position], first_link[position + 1]):
            if demand.partner[placement.configuration, link] == depth:
                outgoing += bandwidth[link]
                if widest < 0 or bandwidth[link] > bandwidth[widest]:
                    widest, widest_to = link, position
    request[Request.placing], request[Request.last_vnf] = 1, depth + 1 == demand.length
    request[Request.bandwidth_in] = min(incoming * scales.pool_scale, 1.0)
    request[Request.bandwidth_out] = min(outgoing * scales.pool_scale, 1.0)
    for resource in range(len(scales.resource_scale)):
        amount = demand.amount[next_row(partial), resource]
        request[Request.width + resource] = min(amount * scales.resource_scale[resource], 1.0)
    legal, in_chain = _column(episode, out, Nodes.legal), _column(episode, out, Nodes.in_chain)
    for node in range(len(legal)):
        legal[node] = episode.is_legal[node]
    for position in range(depth):
        in_chain[placement.nodes[position]] = (position + 1) / depth
    if widest >= 0:
        _write_exits(episode, widest, widest_to, out)


@kernel
def _write_exits(episode: EpisodeState, link: int, position: int, out: Singles) -> None:
    """Look along a link to a later position, so that a policy sees a dead end in time."""
    ledger, demand, is_host = episode.partial.ledger, episode.partial.demand, episode.spare_flags
    placement, graph = episode.partial.placement, ledger.graph
    tightness, hosts = (
        _column(episode, out, Nodes.exit_tightness),
        _column(episode, out, Nodes.onward_hosts),
    )
    bandwidth = demand.bandwidth[placement.configuration, link]
    pools = pools_of(graph, int(demand.is_inward[placement.configuration, link]))
    mark_hosts(ledger, demand, demand.order[placement.configuration, position], is_host)
    for earlier in range(placement.depth):
        if must_differ(demand, placement.configuration, position, earlier):
            is_host[placement.nodes[earlier]] = False
    for node in range(len(hosts)):
        if not episode.is_legal[node]:
            continue
        widest, count = 0, 0
        for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
            free = ledger.pool_free[pools[arc]]
            widest = max(widest, free)
            count += is_host[graph.head[arc]] & (free >= bandwidth)
        tightness[node], hosts[node] = widest, count
    for node in range(len(hosts)):
        tightness[node] = min(np.float32(bandwidth) / max(tightness[node], _ONE), _ONE)
        hosts[node] /= hosts[node] + _ONE


@kernel
def _write_routes(episode: EpisodeState, spare: SingleTable, out: Singles) -> None:
    """Describe the next VNF's routes as they are before any of them is booked."""
    partial, ledger, graph = episode.partial, episode.partial.ledger, episode.partial.ledger.graph
    hops, delay = _column(episode, out, Nodes.route_hops), _column(episode, out, Nodes.route_delay)
    tightness, load = (
        _column(episode, out, Nodes.route_tightness),
        _column(episode, out, Nodes.route_load),
    )
    start, stop = next_links(partial)
    for link in range(start, stop):
        tree = episode.routes.trees[link - start]
        pools = pools_of(graph, tree.is_inward)
        bandwidth = np.float32(partial.demand.bandwidth[partial.placement.configuration, link])
        # The first link writes its columns in place, and the others are then added to them.
        link_tightness = tightness if link == start else spare[0]
        link_load = load if link == start else spare[1]
        link_tightness[tree.order[0]] = link_load[tree.order[0]] = 0
        for rank in range(1, tree.size):
            node = tree.order[rank]
            arc = tree.via[node]
            share = bandwidth / max(np.float32(ledger.pool_free[pools[arc]]), _ONE)
            link_tightness[node] = max(link_tightness[graph.tail[arc]], share)
            link_load[node] = link_load[graph.tail[arc]] + share
        for node in tree.order[: tree.size if link > start else 0]:
            tightness[node] = max(tightness[node], link_tightness[node])
            load[node] += link_load[node]
        for node in range(len(hops)):
            hops[node] += (
                amount_as_single(tree.hops[node]) if tree.hops[node] >= 0 else _UNREACHABLE
            )
        if partial.demand.max_delay != NO_BUDGET:
            budget, spent = max(partial.demand.max_delay, 1), partial.delay if link == start else 0
            for node in tree.order[: tree.size]:
                delay[node] = min(delay[node] + (spent + tree.delay[node]) / budget, 1.0)
    for link in range(start, stop if partial.demand.has_link_limits else start):
        tree = episode.routes.trees[link - start]
        limit = limit_of(partial.demand, partial.placement.configuration, link)
        for node in tree.order[: tree.size if limit != NO_BUDGET else 0]:
            delay[node] = max(delay[node], tree.delay[node] / max(limit, 1))
    for node in range(len(hops)):
        hops[node] /= hops[node] + _TYPICAL_HOPS
        load[node] /= load[node] + _ONE


@kernel
def _write_graph_progress(episode: EpisodeState, scales: ObservationScales, out: Singles) -> None:
    """Write where the placed VNFs are, what they have yet to route, and what routes take."""
    partial, demand, placement = episode.partial, episode.partial.demand, episode.partial.placement
    configuration, node_count = placement.configuration, len(episode.is_legal)
    for position in range(placement.depth):
        entry = configuration * demand.order.shape[1] + position
        at = scales.positions_at + Positions.width * entry + Positions.node
        out[at] = (placement.nodes[position] + 1) / node_count
    routed = _column(episode, out[scales.node_links_at :], NodeLinks.route_bandwidth)
    waiting = _column(episode, out[scales.node_links_at :], NodeLinks.unrouted_bandwidth)
    start, stop = next_links(partial)
    for link in range(start, demand.first_link[configuration, demand.length]):
        share = demand.bandwidth[configuration, link] * scales.pool_scale
        if demand.partner[configuration, link] < placement.depth:
            waiting[placement.nodes[demand.partner[configuration, link]]] += share
        for node in range(node_count if link < stop else 0):
            routed[node] += share * max(episode.routes.trees[link - start].hops[node], 0)
    for node in range(node_count):
        routed[node] /= routed[node] + _ONE
        waiting[node] /= waiting[node] + _ONE


@kernel
def _write_anchor(episode: EpisodeState, nearness: Singles) -> None:
    """Show the way to the node that a later VNF is bound to, which the slice must reach."""
    anchor, tree = _anchor(episode), episode.routes.detour
    ledger, budget = episode.partial.ledger, episode.partial.demand.max_delay
    if anchor < 0:
        return
    if budget == NO_BUDGET:
        grow_fewest_hops(tree, ledger, anchor, 0, ANY_LENGTH)
        for node in tree.order[: tree.size]:
            nearness[node] = _TYPICAL_HOPS / (tree.hops[node] + _TYPICAL_HOPS)
    else:
        grow_least_delay(tree, ledger, anchor, 0, budget)
        for node in tree.order[: tree.size]:
            nearness[node] = 1 - tree.delay[node] / max(budget, 1)


@kernel
def _anchor(episode: EpisodeState) -> int:
    demand, placement = episode.partial.demand, episode.partial.placement
    configuration = max(placement.configuration, demand.start)
    for position in range(placement.depth, demand.length):
        row = demand.order[configuration, position]
        if demand.allowed_count[row] == 1:
            for node in range(demand.allowed.shape[1]):
                if demand.allowed[row, node]:
                    return node
    return -1
