"""The parts of the observation that describe a request's configurations."""

from typing import Any

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Singles, SingleTable, Struct
from slice_gym.core.state import EpisodeState, time_left
from slice_gym.env.observation.part import Column, Part
from slice_gym.env.observation.scales import ObservationScales

_ONE = np.float32(1)


class Chains(Part, rows=("configuration_count", "chain_length"), per_resource=("demand",)):
    """The VNF at each position of each configuration, and the bandwidth that reaches it."""

    present: Column
    bandwidth: Column


class VirtualLinks(Part, rows=("configuration_count", "chain_length", "chain_length")):
    """For slices that are graphs: the link from each position to each other."""

    present: Column
    bandwidth: Column


class Positions(Part, rows=("configuration_count", "chain_length")):
    """For slices that are graphs: where each VNF may go, and where it is."""

    may_share: Column
    node: Column


class RequestShapes(Struct):
    """`chains`, `virtual_links` and `positions` as they are when a request arrives."""

    values: Singles
    lifetime: float = 0.0  # kept here, since in a batch the stream is far away in memory
    stamp: int = 0  # the episode's, when they were written
    spare_columns: SingleTable


def new_shapes(scales: ObservationScales, node_count: int) -> RequestShapes:
    """Make room for them."""
    return RequestShapes(
        values=np.zeros(scales.node_links_at - scales.chains_at, np.float32),
        spare_columns=np.zeros((2, node_count), np.float32),
    )


@kernel
def write_shapes(
    episode: EpisodeState, scales: ObservationScales, shapes: RequestShapes, out: Singles
) -> None:
    """Write them into an observation. They are worked out once for each request."""
    if shapes.stamp != episode.stamp:
        shapes.stamp = episode.stamp
        shapes.lifetime = time_left(episode, episode.request)
        shapes.values.fill(0)
        for configuration in range(episode.partial.demand.configuration_count):
            _describe(episode, scales, configuration, shapes.values)
    copy_into(out[scales.chains_at :], shapes.values)


@kernel
def _describe(
    episode: EpisodeState, scales: ObservationScales, configuration: int, out: Singles
) -> None:
    demand, scale = episode.partial.demand, np.float32(episode.stream.scale[episode.request])
    length, resources = demand.order.shape[1], demand.amount.shape[1]
    has_graphs = scales.positions_at > scales.virtual_links_at
    first_link, largest = demand.first_link[configuration], episode.partial.ledger.graph.largest
    for position in range(demand.length):
        entry, row = configuration * length + position, demand.order[configuration, position]
        incoming, at = 0, entry * (Chains.width + resources)
        for link in range(first_link[position], first_link[position + 1]):
            bandwidth = demand.unscaled_bandwidth[configuration, link]
            incoming += bandwidth
            if has_graphs:
                source, target = demand.partner[configuration, link], position
                if demand.is_inward[configuration, link]:
                    source, target = target, source
                cell = VirtualLinks.width * ((configuration * length + source) * length + target)
                cell += scales.virtual_links_at - scales.chains_at
                share = _share(bandwidth, largest[resources], scale)
                out[cell + VirtualLinks.present], cell = _ONE, cell + VirtualLinks.bandwidth
                out[cell] = min(out[cell] + share, _ONE)
        out[at + Chains.present] = _ONE
        out[at + Chains.bandwidth] = _share(incoming, largest[resources], scale)
        for resource in range(resources):
            amount = demand.unscaled_amount[row, resource]
            out[at + Chains.width + resource] = _share(amount, largest[resource], scale)
        if has_graphs:
            at = scales.positions_at - scales.chains_at + Positions.width * entry
            out[at + Positions.may_share] = demand.may_share[row]


@kernel
def _share(amount: int, largest: Any, scale: np.float32) -> np.float32:
    return min(np.float32(amount / largest) * scale, _ONE)
