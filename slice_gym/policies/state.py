"""The read-only view of the network that a policy decides from."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.graph import arc_between, arc_of_pool
from slice_gym.core.ledger import Ledger
from slice_gym.core.partial import extend, mark_legal
from slice_gym.core.router import ANY_LENGTH, connect, grow_least_delay
from slice_gym.core.simulator import Simulator
from slice_gym.errors import EmbeddingError, brief
from slice_gym.model.amounts import UNITS_PER_AMOUNT, checked_number, to_units
from slice_gym.model.embedding import Embedding
from slice_gym.model.network import Network
from slice_gym.model.requests import Request
from slice_gym.model.streams import decision_stream
from slice_gym.policies.workspace import Workspace

Amounts = NDArray[np.float64]


class State:
    """The residuals when a request arrives, and the router. Nothing here changes the network."""

    def __init__(self, simulator: Simulator, ledger: Ledger | None = None) -> None:
        self._simulator = simulator
        self._ledger = ledger or simulator.episode.partial.ledger
        self.workspace = Workspace(simulator, self._ledger)

    @property
    def network(self) -> Network:
        """The network, with its full capacities."""
        return self._simulator.scenario.network

    @property
    def node_residuals(self) -> Amounts:
        """What is free, as [node, resource]."""
        return _frozen(self._ledger.node_free.T / UNITS_PER_AMOUNT)

    @property
    def link_residuals(self) -> dict[tuple[int, int], float]:
        """The free bandwidth from each node to each of its neighbours."""
        graph = self._simulator.graph
        arcs = zip(graph.tail.tolist(), graph.head.tolist(), strict=True)
        return dict(zip(arcs, self.link_free[graph.pool].tolist(), strict=True))

    @cached_property
    def link_endpoints(self) -> NDArray[np.int64]:
        """The two nodes of each direction of a link, or of each link under shared duplex."""
        graph = self._simulator.graph
        arcs = arc_of_pool(graph)
        return _frozen(np.stack([graph.tail[arcs], graph.head[arcs]], axis=1).astype(np.int64))

    @property
    def link_free(self) -> Amounts:
        """The free bandwidth of each row of `link_endpoints`."""
        return _frozen(self._ledger.pool_free / UNITS_PER_AMOUNT)

    @cached_property
    def empty(self) -> "State":
        """The state that the waiting request would meet if the network were empty."""
        return State(self._simulator, self._simulator.empty_ledger)

    def rng(self) -> np.random.Generator:
        """Return a new generator, fixed by the episode's seed and the number of this decision."""
        return decision_stream(self._simulator.seed, self._simulator.episode.history.decisions)

    def route(
        self, source: int, target: int, bandwidth: float, max_delay: float | None = None
    ) -> tuple[int, ...] | None:
        """Return the router's route between two nodes, or None if there is none."""
        source, target = self._checked_node(source), self._checked_node(target)
        units = to_units(checked_number("bandwidth", bandwidth))
        ledger, tree = self._ledger, self.workspace.routes.detour
        tree.is_inward = False
        if max_delay is None:
            connect(tree, ledger, source, units, target)
        else:
            budget = to_units(checked_number("max_delay", max_delay))
            grow_least_delay(tree, ledger, source, units, budget)
        if tree.hops[target] < 0:
            return None
        route = [target]
        while route[-1] != source:
            route.append(int(ledger.graph.tail[tree.via[route[-1]]]))
        return tuple(reversed(route))

    def candidates(
        self, request: Request, configuration: int, nodes: Sequence[int] = ()
    ) -> list[int]:
        """Return where the next VNF may go once the first ones are on `nodes`."""
        space = self.workspace
        space.configurations(request)
        if len(nodes) >= len(request.vnfs) or not self._try(request, configuration, nodes):
            return []
        mark_legal(space.partial, space.routes, space.is_legal, ANY_LENGTH)
        return list(np.flatnonzero(space.is_legal).tolist())

    def place(self, request: Request, configuration: int, nodes: Sequence[int]) -> Embedding | None:
        """Return the embedding on `nodes` with the router's routes, or None if it is not legal."""
        if len(nodes) != len(request.vnfs):
            raise EmbeddingError(
                f"{len(nodes)} nodes cannot hold {len(request.vnfs)} VNFs. Give one each."
            )
        if not self._try(request, configuration, nodes):
            return None
        return self._simulator.embedding_of(self.workspace.partial.placement, request)

    def usage(self, request: Request, embedding: Embedding) -> tuple[Amounts, Amounts]:
        """Return what an embedding takes, in the shapes of `node_residuals` and `link_free`."""
        of_nodes, of_links = units_taken(self._simulator, request, embedding)
        return of_nodes / UNITS_PER_AMOUNT, of_links / UNITS_PER_AMOUNT

    def _try(self, request: Request, configuration: int, nodes: Sequence[int]) -> bool:
        """Place the first VNFs in the workspace, and say whether that is legal."""
        if configuration not in range(len(request.configurations)):
            raise EmbeddingError(
                f"configuration {brief(configuration)} is not in the request's list. "
                f"Use 0 to {len(request.configurations) - 1}."
            )
        space = self.workspace
        partial = space.fresh_partial()
        partial.placement.configuration = space.configurations(request)[configuration]
        for node in map(self._checked_node, nodes):
            mark_legal(partial, space.routes, space.is_legal, ANY_LENGTH)
            if not space.is_legal[node]:
                return False
            extend(partial, space.routes, node)
        return True

    def _checked_node(self, node: int) -> int:
        if node not in range(len(self.network.nodes)):
            raise EmbeddingError(
                f"node {brief(node)} does not exist. Use 0 to {len(self.network.nodes) - 1}."
            )
        return int(node)


def units_taken(
    simulator: Simulator, request: Request, embedding: Embedding
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return an embedding's millionths, by [node, resource] and by pool."""
    graph, resources = simulator.graph, simulator.scenario.network.resources
    of_nodes = np.zeros((graph.node_count, len(resources)), np.int64)
    of_pools = np.zeros(len(graph.pool_capacity), np.int64)
    for (node, other), units in simulator.rules.usage(request, embedding).items():
        if isinstance(other, str):
            of_nodes[node, resources.index(other)] = units
        else:
            of_pools[graph.pool[arc_between(graph, node, other)]] = units
    return of_nodes, of_pools


def _frozen(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array
