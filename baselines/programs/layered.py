"""The default formulation: one flow through a layered graph for each listed configuration."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from slice_gym.baselines.clock import Deadline
from slice_gym.baselines.programs.formulation import (
    ACCEPTANCE_GAIN,
    Formulation,
    Stay,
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


class Layered(Formulation):
    """Exact where every stay is one request.

    For a stay of several copies it counts them in the same variables. That has no symmetry and
    is small, but is only a relaxation: counts need not split into chains on distinct nodes.
    """

    def __init__(
        self, ledger: Ledger, stays: Sequence[Stay], hop_cost: float, deadline: Deadline
    ) -> None:
        self._layers: list[list[_Layers]] = []
        super().__init__(ledger, stays, hop_cost, deadline)

    @staticmethod
    def size(stay: Stay, nodes: int, arcs: int) -> int:
        """Estimate a stay's number of terms."""
        request, epochs = stay.request, stay.stop - stay.start
        per_position = nodes * (5 + epochs * len(request.vnfs[0].demand)) + arcs * (3 + epochs)
        return len(request.configurations) * len(request.vnfs) * per_position

    def add_stay(self, stay: Stay) -> Indices:
        """Add a flow for each configuration, and let at most `copies` be selected."""
        self._layers.append(
            [self._add_layers(stay, option) for option in stay.request.configurations]
        )
        selected = np.array([layers.selected for layers in self._layers[-1]])
        self.program.constrain((), -np.inf, stay.copies, (selected, 1))
        return selected

    def _add_layers(self, stay: Stay, option: Configuration) -> _Layers:
        program, graph, order = self.program, self.graph, list(option.order)
        bandwidths = np.array([to_units(gbps) for gbps in option.bandwidth], np.int64)
        selected = program.add_columns(stay.copies, ACCEPTANCE_GAIN)
        placed = program.add_columns(stay.copies * self.hosts(stay.request)[order])
        fits = bandwidths[:, None] <= self.ledger.pool_free[graph.pool]
        flows = program.add_columns(stay.copies * fits, -self.hop_cost)
        program.constrain(len(order), 0, 0, (placed.T, 1), (selected, -1))
        program.constrain(graph.node_count, -np.inf, 0, (placed, 1), (selected, -1))
        balance = program.constrain(placed[1:].shape, 0, 0, (placed[:-1], -1), (placed[1:], 1))
        program.add_terms(balance[:, graph.tail], flows, 1)
        program.add_terms(balance[:, graph.head], flows, -1)
        # Neighbours are on different nodes, so traffic must leave. Fractions would dodge that.
        leaving = program.constrain(placed[1:].shape, 0, np.inf, (placed[:-1], -1))
        program.add_terms(leaving[:, graph.tail], flows, 1)
        self.limit_delay(stay.request, flows, selected)
        self.use_nodes(stay, placed, demands(stay.request)[order])
        self.use_arcs(stay, flows, bandwidths)
        return _Layers(selected, placed, flows)

    def break_symmetry(self, groups: Sequence[Sequence[int]]) -> None:
        """Within each group of interchangeable stays, sort by configuration, rejections last."""
        for earlier, later in (pair for group in groups for pair in pairwise(group)):
            rank = np.arange(len(self.accepting[earlier]), 0, -1)
            self.program.constrain(
                (), 0, np.inf, (self.accepting[earlier], rank), (self.accepting[later], -rank)
            )

    def decode(self, values: Values) -> list[Embedding | None]:
        """Read each stay's embedding from a solution."""
        return [self._embedding(values, options) for options in self._layers]

    def _embedding(self, values: Values, options: list[_Layers]) -> Embedding | None:
        for index, layers in enumerate(options):
            if chosen(values, layers.selected):
                nodes = chosen(values, layers.placed).argmax(axis=1).tolist()
                links = zip(chosen(values, layers.flows), pairwise(nodes), strict=True)
                return Embedding(
                    index, nodes, tuple(self.route_within(used, *ends) for used, ends in links)
                )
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
