"""`commitments=True`: what the running slices will still hold of each node and link."""

import numpy as np

from slice_gym.core.commitments import Yardstick, chance_to_stay, yardstick_of
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import (
    FlagTable,
    Floats,
    FloatTable,
    Indices,
    Ints,
    Singles,
    SingleTable,
    Struct,
)
from slice_gym.core.demand import new_demand
from slice_gym.core.partial import PartialEmbedding, new_partial
from slice_gym.core.running import RUNNING
from slice_gym.core.simulator import Simulator
from slice_gym.core.state import EpisodeState, unpack_running
from slice_gym.env.observation.part import Column, Part, Writer


class NodeCommitments(Part, rows=("node_count",)):
    """The share of a node's fullest resource that is still held, at each of the `HORIZONS`."""

    held_soon: Column
    held_later: Column
    held_long: Column


class LinkCommitments(Part, rows=("pool_count",)):
    """The same for a link's bandwidth."""

    held_soon: Column
    held_later: Column
    held_long: Column


class Commitments(Struct):
    """One env's scratch space. Both parts lie together, from `at` on."""

    episode: EpisodeState
    yardstick: Yardstick
    unpacked: PartialEmbedding  # one running slice at a time
    chances: Floats  # of that slice to stay, by horizon
    of_resources: FloatTable  # [resource and node, horizon]
    of_pools: FloatTable
    pool_of_row: Indices  # of `LinkCommitments`
    links_at: int  # within `values`
    values: Singles
    stamp: int = 0  # the episode's, when `values` were written
    at: int


class AllCommitments(Struct):
    """Those of a batch."""

    envs: list[Commitments]


@kernel
def write_commitments(
    batch: AllCommitments, flats: SingleTable, outs: SingleTable, masks: FlagTable, rows: Ints
) -> None:
    """Write both parts for the envs in `rows`. They are worked out once for each request."""
    for row in rows:
        scratch = batch.envs[row]
        if scratch.stamp != scratch.episode.stamp:
            scratch.stamp = scratch.episode.stamp
            _add_up(scratch)
            _as_shares(scratch)
        copy_into(outs[row][scratch.at :], scratch.values)


@kernel
def _add_up(scratch: Commitments) -> None:
    episode, running, chances = scratch.episode, scratch.episode.running, scratch.chances
    demand, placement = scratch.unpacked.demand, scratch.unpacked.placement
    graph = episode.partial.ledger.graph
    scratch.of_resources.fill(0.0)
    scratch.of_pools.fill(0.0)
    for request in running.listed[: running.listed_count]:
        if running.status[request] != RUNNING:
            continue
        for horizon in range(len(chances)):
            time = scratch.yardstick.horizons[horizon]
            chances[horizon] = chance_to_stay(episode, scratch.yardstick, request, time)
        unpack_running(episode, request, scratch.unpacked)
        for position in range(placement.depth):
            amounts = demand.amount[demand.order[placement.configuration, position]]
            for resource in range(len(amounts)):
                at = resource * graph.node_count + placement.nodes[position]
                _add(scratch.of_resources[at], amounts[resource], chances)
        for link in range(placement.links):
            bandwidth = demand.bandwidth[placement.configuration, link]
            for arc in placement.arcs[placement.first_arc[link] : placement.first_arc[link + 1]]:
                _add(scratch.of_pools[graph.pool[arc]], bandwidth, chances)


@kernel
def _add(held: Floats, amount: int, chances: Floats) -> None:
    for horizon in range(len(held)):
        held[horizon] += amount * chances[horizon]


@kernel
def _as_shares(scratch: Commitments) -> None:
    graph, values = scratch.episode.partial.ledger.graph, scratch.values
    values.fill(0)
    for horizon in range(NodeCommitments.width):
        for resource in range(len(graph.node_capacity)):
            for node in range(graph.node_count):
                held = scratch.of_resources[resource * graph.node_count + node, horizon]
                share = min(held / max(graph.node_capacity[resource, node], 1), 1.0)
                at = node * NodeCommitments.width + horizon
                values[at] = max(values[at], share)
        for row in range(len(scratch.pool_of_row)):
            pool = scratch.pool_of_row[row]
            share = scratch.of_pools[pool, horizon] / max(graph.pool_capacity[pool], 1)
            values[scratch.links_at + row * LinkCommitments.width + horizon] = min(share, 1.0)


class CommitmentsWriter(Writer):
    """Writes both parts. The graph observation has a row for each direction of every link."""

    write_rows, batch_type = staticmethod(write_commitments), AllCommitments

    def __init__(self, simulator: Simulator, spans: dict[str, slice], is_graph: bool) -> None:
        graph, episode, width = simulator.graph, simulator.episode, NodeCommitments.width
        nodes, links = spans[NodeCommitments.name], spans[LinkCommitments.name]
        demand = new_demand(episode.stream.catalogue, simulator.scenario.network)
        self.scratch = Commitments(
            episode=episode,
            yardstick=yardstick_of(simulator.scenario),
            unpacked=new_partial(simulator.empty_ledger, demand),
            chances=np.zeros(width),
            of_resources=np.zeros((graph.node_capacity.size, width)),
            of_pools=np.zeros((len(graph.pool_capacity), width)),
            pool_of_row=graph.pool if is_graph else np.unique(graph.pool),
            links_at=links.start - nodes.start,
            values=np.zeros(links.stop - nodes.start, np.float32),
            at=nodes.start,
        )
