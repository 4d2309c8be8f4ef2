"""The default formulation: for each listed configuration, a flow for each virtual link."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from slice_gym.baselines.clock import Deadline
from slice_gym.baselines.programs.formulation import (
    ACCEPTANCE_GAIN,
    Formulation,
    TimedRequest,
    chosen,
    demands,
)
from slice_gym.baselines.programs.program import Indices
from slice_gym.baselines.programs.solvers import Values
from slice_gym.core.ledger import Ledger
from slice_gym.model.amounts import to_units
from slice_gym.model.embedding import Embedding
from slice_gym.model.slices import Configuration


class _Layers(NamedTuple):
    selected: Indices
    placed: Indices  # [position, node]
    flows: Indices  # [link, arc]
    option: Configuration


class Layered(Formulation):
    """Exact where every timed request has one copy.

    For one of several copies it counts them in the same variables. That has no symmetry and
    is small, but is only a relaxation: counts need not split into embeddings on distinct nodes.
    """

    def __init__(
        self,
        ledger: Ledger,
        timed_requests: Sequence[TimedRequest],
        hop_cost: float,
        deadline: Deadline,
    ) -> None:
        self._layers: list[list[_Layers]] = []
        super().__init__(ledger, timed_requests, hop_cost, deadline)

    @staticmethod
    def size(timed: TimedRequest, nodes: int, arcs: int) -> int:
        """Estimate a request's number of terms."""
        request, epochs = timed.request, timed.stop - timed.start
        per_position = nodes * (5 + epochs * len(request.vnfs[0].demand)) + arcs * (3 + epochs)
        return sum(1 + len(option.links) for option in request.configurations) * per_position

    def add_request(self, timed: TimedRequest) -> Indices:
        """Add a flow for each configuration, and let at most `copies` be selected."""
        self._layers.append(
            [self._add_layers(timed, option) for option in timed.request.configurations]
        )
        selected = np.array([layers.selected for layers in self._layers[-1]])
        self.program.constrain((), -np.inf, timed.copies, (selected, 1))
        return selected

    def _add_layers(self, timed: TimedRequest, option: Configuration) -> _Layers:
        program, graph, request, order = self.program, self.graph, timed.request, list(option.order)
        bandwidths = np.array([to_units(gbps) for gbps in option.bandwidth], np.int64)
        source, target = np.array([link[:2] for link in option.links], int).reshape(-1, 2).T
        selected = program.add_columns(timed.copies, ACCEPTANCE_GAIN * timed.worth)
        placed = program.add_columns(timed.copies * self.hosts(request, option)[order])
        fits = bandwidths[:, None] <= self.ledger.pool_free[graph.pool]
        flows = program.add_columns(timed.copies * fits, -self.hop_cost)
        program.constrain(len(order), 0, 0, (placed.T, 1), (selected, -1))
        apart = placed[[not request.may_share(vnf, option) for vnf in order]]
        program.constrain(graph.node_count, -np.inf, 0, (apart, 1), (selected, -1))
        ends = (placed[source], -1), (placed[target], 1)
        balance = program.constrain(placed[source].shape, 0, 0, *ends)
        program.add_terms(balance[:, graph.tail], flows, 1)
        program.add_terms(balance[:, graph.head], flows, -1)
        # Traffic between different nodes must leave its source. Fractions would dodge that.
        crosses = np.flatnonzero(request.must_cross(option))
        sources = placed[source[crosses]]
        leaving = program.constrain(sources.shape, 0, np.inf, (sources, -1))
        program.add_terms(leaving[:, graph.tail], flows[crosses], 1)
        self.limit_delay(request, flows, selected)
        for flow, limit in zip(flows, option.limits, strict=True):
            if limit is not None:
                self.keep_within(to_units(limit), flow, selected)
        self.use_nodes(timed, placed, demands(request, option)[order])
        self.use_arcs(timed, flows, bandwidths)
        return _Layers(selected, placed, flows, option)

    def break_symmetry(self, groups: Sequence[Sequence[int]]) -> None:
        """Within each group of interchangeable requests, sort by configuration, rejections last."""
        for earlier, later in (pair for group in groups for pair in pairwise(group)):
            rank = np.arange(len(self.accepting[earlier]), 0, -1)
            self.program.constrain(
                (), 0, np.inf, (self.accepting[earlier], rank), (self.accepting[later], -rank)
            )

    def decode(self, values: Values) -> list[Embedding | None]:
        """Read each request's embedding from a solution."""
        return [self._embedding(values, options) for options in self._layers]

    def _embedding(self, values: Values, options: list[_Layers]) -> Embedding | None:
        for index, layers in enumerate(options):
            if chosen(values, layers.selected):
                nodes = chosen(values, layers.placed).argmax(axis=1).tolist()
                links = zip(chosen(values, layers.flows), layers.option.links, strict=True)
                routes = (self.route_within(used, nodes[a], nodes[b]) for used, (a, b, _) in links)
                return Embedding(index, nodes, tuple(routes))
        return None

    def encode(self, embeddings: Sequence[Embedding | None]) -> Values:
        """Write a valid plan as a solution."""
        values = np.zeros(self.program.column_count)
        for options, embedding in zip(self._layers, embeddings, strict=True):
            if embedding is not None:
                layers = options[embedding.configuration]
                values[layers.selected] = 1
                values[layers.placed[range(len(embedding.nodes)), embedding.nodes]] = 1
                for flows, route in zip(layers.flows, embedding.routes, strict=True):
                    values[flows[self.arcs_of(route)]] = 1
        return values
