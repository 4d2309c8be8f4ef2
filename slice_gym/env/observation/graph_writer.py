"""Writing the graph observation, from the episode and from the flat observation of that step.

It has a kernel of its part, so that an env without it never compiles it.
"""

import numpy as np

from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import amount_as_single
from slice_gym.core.compiler.struct import (
    FlagTable,
    Floats,
    Ints,
    Singles,
    SingleTable,
    Struct,
)
from slice_gym.core.crowding import Crowding, add_up, free_share, measure_crowding
from slice_gym.core.demand import link_count
from slice_gym.core.ledger import DOWN
from slice_gym.core.partial import next_links, next_row
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.state import ARRIVAL, EpisodeState, is_over, time_left
from slice_gym.env.observation.completion import (
    Completion,
    finishes_from,
    finishes_in,
)
from slice_gym.env.observation.live import LiveNodes, LiveRequest
from slice_gym.env.observation.part import Column, Part
from slice_gym.env.observation.scales import ObservationScales


class GraphNodes(Part):
    """The first columns of `nodes`. The layout adds those that are copied from the flat one."""

    least_free: Column
    mean_free: Column
    mean_capacity: Column
    tightest_demand: Column
    mean_demand: Column


class Edges(Part):
    """Each direction of each link."""

    up: Column
    free: Column
    capacity: Column
    tightness: Column
    onward_tightness: Column
    delay: Column
    shared: Column


class Vnfs(Part):
    """The VNF at each position of each configuration."""

    tightest_demand: Column
    mean_demand: Column
    may_share: Column
    pinned: Column
    placed: Column
    next: Column


class VnfEdges(Part):
    """Each direction of each virtual link."""

    bandwidth: Column
    forward: Column


class GraphRequest(Part):
    """The first columns of `request`, like `GraphNodes`."""

    tightest_share: Column
    mean_share: Column
    bandwidth_share: Column
    tightest_load: Column
    mean_load: Column
    link_load: Column
    requests_left: Column
    stay: Column
    nothing_leaves: Column
    lifetimes_hidden: Column


class NodeResources(Part):
    """Each resource of each node."""

    free: Column
    capacity: Column


# The live columns come next. These two have a value here even if the scenario is not live.
_NODE_UP, _VALUE = GraphNodes.width + LiveNodes.up, GraphRequest.width + LiveRequest.value
# These show as a half.
_TYPICAL_SHARE, _TYPICAL_ARRIVALS = 0.02, 50.0
_ONE = np.float32(1)


class Copies(Struct):
    """Column `columns[i]` of a part's first row is at `sources[i]` in the flat observation."""

    columns: Ints
    sources: Ints
    strides: Ints  # from one row to the next, in the flat observation
    at: int
    width: int


class GraphScratch(Struct):
    """One env's constants. An `_at` is where a part starts, and a `most_` is a padded size."""

    episode: EpisodeState
    scales: ObservationScales
    nodes: Copies
    configurations: Copies
    request: Copies
    capacity: Floats  # of the whole network, for each resource and then bandwidth
    shares: Floats  # scratch, in that shape
    crowding: list[Crowding]  # one with the look-ahead, and else none; like the next
    completion: list[Completion]
    has_lookahead: int
    nothing_leaves: int
    rate: float
    most_edges: int
    most_vnfs: int
    most_vnf_edges: int
    most_resources: int
    edges_at: int
    edge_index_at: int
    vnfs_at: int
    vnf_edges_at: int
    vnf_edge_index_at: int
    vnf_nodes_at: int
    node_resources_at: int
    vnf_resources_at: int
    node_mask_at: int
    edge_mask_at: int
    configuration_mask_at: int
    vnf_mask_at: int
    vnf_edge_mask_at: int
    resource_mask_at: int


class GraphScratches(Struct):
    """Those of a batch."""

    envs: list[GraphScratch]


@kernel
def write_graphs(
    batch: GraphScratches, flats: SingleTable, outs: SingleTable, masks: FlagTable, rows: Ints
) -> None:
    """Write the observations of the envs in `rows`."""
    for row in rows:
        _write_graph(batch.envs[row], flats[row], outs[row])


@kernel
def _write_graph(writer: GraphScratch, flat: Singles, out: Singles) -> None:
    """Write every part. What is only padding is 0, and stands on node -1."""
    episode, demand = writer.episode, writer.episode.partial.demand
    out.fill(0)
    out[writer.vnf_nodes_at : writer.node_mask_at].fill(-1)
    _write_nodes(writer, out)
    _copy(writer.nodes, episode.partial.ledger.graph.node_count, flat, out)
    _write_edges(writer, out)
    _write_request(writer, out[writer.request.at : writer.node_resources_at])
    _copy(writer.request, 1, flat, out)
    if not is_over(episode):
        _copy(writer.configurations, demand.configuration_count, flat, out)
        for configuration in range(demand.configuration_count):
            out[writer.configuration_mask_at + configuration] = 1
            _write_vnfs(writer, configuration, out)
            _write_vnf_edges(writer, configuration, out)
        if writer.has_lookahead:
            _write_can_finish(writer, writer.completion[0], out)


@kernel
def _write_can_finish(writer: GraphScratch, scratch: Completion, out: Singles) -> None:
    """It is the last column of each allowed configuration or, once one is chosen, of each node."""
    episode, demand = writer.episode, writer.episode.partial.demand
    if episode.partial.placement.configuration == UNCHOSEN:
        for configuration in range(demand.start, demand.stop):
            at = writer.configurations.at + (configuration + 1) * writer.configurations.width - 1
            out[at] = finishes_in(episode, scratch, configuration)
        return
    for node in range(len(episode.is_legal)):
        if episode.is_legal[node]:
            at = writer.nodes.at + (node + 1) * writer.nodes.width - 1
            out[at] = finishes_from(episode, scratch, node)


@kernel
def _copy(copies: Copies, rows: int, flat: Singles, out: Singles) -> None:
    width = copies.width
    for index in range(len(copies.columns)):
        source, target = flat[copies.sources[index] :], out[copies.at + copies.columns[index] :]
        stride = copies.strides[index]
        for row in range(rows):
            target[row * width] = source[row * stride]


@kernel
def _write_nodes(writer: GraphScratch, out: Singles) -> None:
    partial, scale = writer.episode.partial, writer.scales.resource_scale
    ledger, resources = partial.ledger, len(writer.scales.resource_scale)
    is_placing, width = partial.placement.configuration != UNCHOSEN, writer.nodes.width
    amounts, per_resource = (
        partial.demand.amount[next_row(partial) if is_placing else 0],
        np.float32(1 / resources),
    )
    part, by_resource = out[writer.nodes.at :], out[writer.node_resources_at :]
    out[writer.node_mask_at : writer.node_mask_at + ledger.graph.node_count].fill(1)
    out[writer.resource_mask_at : writer.resource_mask_at + resources].fill(1)
    for node in range(ledger.graph.node_count):
        zero, is_up = np.float32(0), ledger.node_free[0, node] != DOWN
        least, mean, whole, tightest, taken = _ONE, zero, zero, zero, zero
        for resource in range(resources):
            free = amount_as_single(max(ledger.node_free[resource, node], 0))
            capacity = amount_as_single(ledger.graph.node_capacity[resource, node])
            demand = min(amount_as_single(amounts[resource] * is_placing) / max(free, _ONE), _ONE)
            least = min(least, free / capacity) if capacity else least
            free, capacity = (
                min(free * scale[resource], _ONE),
                min(capacity * scale[resource], _ONE),
            )
            mean, whole = mean + free, whole + capacity
            tightest, taken = max(tightest, demand), taken + demand
            at = NodeResources.width * (node * writer.most_resources + resource)
            by_resource[at + NodeResources.free] = free
            by_resource[at + NodeResources.capacity] = capacity
        at = node * width
        part[at + GraphNodes.least_free], part[at + _NODE_UP] = least if whole else zero, is_up
        part[at + GraphNodes.mean_free], part[at + GraphNodes.mean_capacity] = (
            min(mean * per_resource, _ONE),
            min(whole * per_resource, _ONE),
        )
        part[at + GraphNodes.tightest_demand], part[at + GraphNodes.mean_demand] = (
            tightest,
            min(taken * per_resource, _ONE),
        )


@kernel
def _write_edges(writer: GraphScratch, out: Singles) -> None:
    """A tightness is for the widest link that the next VNF routes, or that later ones will."""
    partial, ledger = writer.episode.partial, writer.episode.partial.ledger
    graph, configuration, widest, later = ledger.graph, partial.placement.configuration, 0, 0
    if configuration != UNCHOSEN:
        start, stop = next_links(partial)
        for link in range(start, stop):
            widest = max(widest, partial.demand.bandwidth[configuration, link])
        for link in range(stop, link_count(partial.demand, configuration)):
            later = max(later, partial.demand.bandwidth[configuration, link])
    has_budget = partial.demand.max_delay != NO_BUDGET and not is_over(writer.episode)
    per_delay = np.float32(has_budget / max(partial.demand.max_delay, 1))
    part, ends = out[writer.edges_at :], out[writer.edge_index_at :]
    scale, bandwidth = np.float32(writer.scales.pool_scale), np.float32(widest)
    most, is_shared = writer.most_edges, np.float32(graph.is_shared)
    out[writer.edge_mask_at : writer.edge_mask_at + len(graph.head)].fill(1)
    for arc in range(len(graph.head)):
        ends[arc], ends[most + arc] = graph.tail[arc], graph.head[arc]
    for arc in range(len(graph.head)):
        at, pool = arc * Edges.width, graph.pool[arc]
        free = amount_as_single(max(ledger.pool_free[pool], 0))
        part[at + Edges.up], part[at + Edges.shared] = ledger.pool_free[pool] != DOWN, is_shared
        part[at + Edges.free] = min(free * scale, _ONE)
        part[at + Edges.capacity] = min(amount_as_single(graph.pool_capacity[pool]) * scale, _ONE)
        per_free = _ONE / max(free, _ONE)
        part[at + Edges.tightness] = min(bandwidth * per_free, _ONE)
        part[at + Edges.onward_tightness] = min(np.float32(later) * per_free, _ONE)
        part[at + Edges.delay] = min(amount_as_single(graph.delay[arc]) * per_delay, _ONE)


@kernel
def _squashed(value: float, half: float) -> float:
    return value / (value + half)


@kernel
def _write_request(writer: GraphScratch, out: Singles) -> None:
    episode, partial, shares = writer.episode, writer.episode.partial, writer.shares
    resources, least, mean = len(shares) - 1, 1.0, 0.0
    for resource in range(resources):
        free = free_share(partial.ledger, writer.capacity, resource)
        least = min(least, free) if writer.capacity[resource] > 1 else least
        mean += free / resources
    out[GraphRequest.tightest_load], out[GraphRequest.mean_load] = (
        max(1 - least, 0.0),
        max(1 - mean, 0.0),
    )
    out[GraphRequest.link_load] = max(
        1 - free_share(partial.ledger, writer.capacity, resources), 0.0
    )
    out[GraphRequest.nothing_leaves], out[GraphRequest.lifetimes_hidden] = (
        writer.nothing_leaves,
        episode.hides_lifetimes,
    )
    if is_over(episode):
        return
    add_up(partial.demand, writer.capacity, shares)
    most, mean = 0.0, 0.0
    for resource in range(resources):
        most, mean = max(most, shares[resource]), mean + shares[resource] / resources
    out[GraphRequest.tightest_share] = _squashed(most, _TYPICAL_SHARE)
    out[GraphRequest.mean_share] = _squashed(mean, _TYPICAL_SHARE)
    out[GraphRequest.bandwidth_share] = _squashed(shares[resources], _TYPICAL_SHARE)
    left = episode.count - episode.arrived - (episode.trigger == ARRIVAL)
    lifetime, out[_VALUE] = time_left(episode, episode.request), 0.5
    out[GraphRequest.requests_left] = _squashed(left, _TYPICAL_ARRIVALS)
    out[GraphRequest.stay] = _squashed(min(lifetime * writer.rate, left), _TYPICAL_ARRIVALS)
    if writer.has_lookahead and partial.placement.configuration == UNCHOSEN:
        crowding = writer.crowding[0]
        measure_crowding(crowding, partial.ledger, partial.demand, lifetime, episode.value, left)
        out[-2], out[-1] = _squashed(crowding.of_nodes, 1), _squashed(crowding.of_links, 1)


@kernel
def _write_vnfs(writer: GraphScratch, configuration: int, out: Singles) -> None:
    demand, placement = writer.episode.partial.demand, writer.episode.partial.placement
    scale, is_chosen = writer.scales.resource_scale, configuration == placement.configuration
    for position in range(demand.length):
        entry, row = (
            configuration * writer.most_vnfs + position,
            demand.order[configuration, position],
        )
        part, total = out[writer.vnfs_at + entry * Vnfs.width :], 0.0
        for resource in range(len(scale)):
            share = min(demand.amount[row, resource] * scale[resource], 1.0)
            out[writer.vnf_resources_at + entry * writer.most_resources + resource] = share
            part[Vnfs.tightest_demand], total = (
                max(part[Vnfs.tightest_demand], share),
                total + share,
            )
        part[Vnfs.mean_demand], part[Vnfs.may_share] = total / len(scale), demand.may_share[row]
        part[Vnfs.pinned] = 1 - (demand.allowed_count[row] - 1) / max(
            demand.allowed.shape[1] - 1, 1
        )
        part[Vnfs.next], out[writer.vnf_mask_at + entry] = (
            is_chosen and position == placement.depth,
            1,
        )
        if is_chosen and position < placement.depth:
            part[Vnfs.placed], out[writer.vnf_nodes_at + entry] = 1, placement.nodes[position]


@kernel
def _write_vnf_edges(writer: GraphScratch, configuration: int, out: Singles) -> None:
    """Each link is two edges: along its traffic, and then against it."""
    demand, most = writer.episode.partial.demand, writer.most_vnf_edges
    part = out[writer.vnf_edges_at + VnfEdges.width * configuration * most :]
    ends = out[writer.vnf_edge_index_at + 2 * configuration * most :]
    mask, first_link = out[writer.vnf_edge_mask_at + configuration * most :], demand.first_link
    for position in range(demand.length):
        for link in range(
            first_link[configuration, position], first_link[configuration, position + 1]
        ):
            source, target, edge = demand.partner[configuration, link], position, 2 * link
            if demand.is_inward[configuration, link]:
                source, target = target, source
            share = min(demand.bandwidth[configuration, link] * writer.scales.pool_scale, 1.0)
            along, against = part[VnfEdges.width * edge :], part[VnfEdges.width * (edge + 1) :]
            along[VnfEdges.bandwidth] = against[VnfEdges.bandwidth] = share
            along[VnfEdges.forward] = 1
            ends[edge] = ends[most + edge + 1] = source
            ends[edge + 1] = ends[most + edge] = target
            mask[edge] = mask[edge + 1] = 1
