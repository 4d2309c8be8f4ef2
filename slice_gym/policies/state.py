"""The read-only view of the network that a policy decides from."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.ledger import copy_ledger, new_ledger
from slice_gym.core.partial import PartialEmbedding, extend, mark_legal, new_partial
from slice_gym.core.router import ANY_LENGTH, Tree, grow_fewest_hops, grow_least_delay, new_tree
from slice_gym.core.simulator import Simulator
from slice_gym.errors import EmbeddingError, brief
from slice_gym.model.amounts import UNITS_PER_AMOUNT, checked_number, to_units
from slice_gym.model.embedding import Embedding
from slice_gym.model.network import Network
from slice_gym.model.requests import Request

if TYPE_CHECKING:
    from slice_gym.policies.policy import Policy

Workspace = TypeVar("Workspace")


class State:
    """The residuals when a request arrives, and the router. Nothing here changes the network."""

    def __init__(self, simulator: Simulator) -> None:
        self._simulator = simulator
        self._workspaces: dict[Any, Any] = {}

    def __reduce__(self) -> tuple[type["State"], tuple[Simulator]]:
        # Workspaces hold raw addresses, so a copy builds its own.
        return State, (self._simulator,)

    @property
    def network(self) -> Network:
        """The network, with its full capacities."""
        return self._simulator.scenario.network

    @property
    def node_residuals(self) -> NDArray[np.float64]:
        """What is free, as [node, resource]."""
        return _frozen(self._simulator.episode.partial.ledger.node_free.T / UNITS_PER_AMOUNT)

    @property
    def link_residuals(self) -> dict[tuple[int, int], float]:
        """The free bandwidth from each node to each of its neighbours."""
        graph, ledger = self._simulator.graph, self._simulator.episode.partial.ledger
        arcs = zip(graph.tail.tolist(), graph.head.tolist(), strict=True)
        free = (ledger.pool_free[graph.pool] / UNITS_PER_AMOUNT).tolist()
        return dict(zip(arcs, free, strict=True))

    def rng(self) -> np.random.Generator:
        """Return a new generator, fixed by the episode's seed and the request's index."""
        key = (self._simulator.episode.request,)
        return np.random.default_rng(np.random.SeedSequence(self._simulator.seed, spawn_key=key))

    def route(
        self, source: int, target: int, bandwidth: float, max_delay: float | None = None
    ) -> tuple[int, ...] | None:
        """Return the router's route between two nodes, or None if there is none."""
        source, target = self._checked_node(source), self._checked_node(target)
        units = to_units(checked_number("bandwidth", bandwidth))
        ledger, tree = self._simulator.episode.partial.ledger, self._tree
        if max_delay is None:
            grow_fewest_hops(tree, ledger, source, units, ANY_LENGTH)
        else:
            grow_least_delay(
                tree, ledger, source, units, to_units(checked_number("max_delay", max_delay))
            )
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
        self._configurations(request)
        if len(nodes) >= len(request.vnfs) or not self._lay(request, configuration, nodes):
            return []
        mark_legal(self._partial, self._tree, self._is_legal, ANY_LENGTH)
        return list(np.flatnonzero(self._is_legal).tolist())

    def place(self, request: Request, configuration: int, nodes: Sequence[int]) -> Embedding | None:
        """Return the embedding on `nodes` with the router's routes, or None if it is not legal."""
        if len(nodes) != len(request.vnfs):
            raise EmbeddingError(
                f"{len(nodes)} nodes cannot hold {len(request.vnfs)} VNFs. Give one each."
            )
        if not self._lay(request, configuration, nodes):
            return None
        return self._simulator.embedding_of(self._partial.placement, request)

    def _lay(self, request: Request, configuration: int, nodes: Sequence[int]) -> bool:
        if configuration not in range(len(request.configurations)):
            raise EmbeddingError(
                f"configuration {brief(configuration)} is not in the request's list. "
                f"Use 0 to {len(request.configurations) - 1}."
            )
        partial = self._fresh_partial()
        partial.placement.configuration = self._configurations(request)[configuration]
        for node in map(self._checked_node, nodes):
            mark_legal(partial, self._tree, self._is_legal, ANY_LENGTH)
            if not self._is_legal[node]:
                return False
            extend(partial, self._tree, node)
        return True

    def _checked_node(self, node: int) -> int:
        if node not in range(len(self.network.nodes)):
            raise EmbeddingError(
                f"node {brief(node)} does not exist. Use 0 to {len(self.network.nodes) - 1}."
            )
        return int(node)

    # What follows serves the built-in policies and the environment.

    def _configurations(self, request: Request) -> range:
        """Return the waiting request's configurations as the core numbers them."""
        simulator = self._simulator
        if simulator.is_over or request.index != simulator.episode.request:
            raise EmbeddingError(f"request {request.index} is not waiting. Pass the one that is.")
        if request is not simulator.request and not request.is_part_of(simulator.request):
            raise EmbeddingError(
                f"request {request.index} has other VNFs, configurations or max_delay than the one "
                "that is waiting. Pass that one unedited, or narrowed by `request.only`."
            )
        first = request.first_configuration
        return range(first, first + len(request.configurations))

    def _fresh_partial(self) -> PartialEmbedding:
        """Return an empty chain for the waiting request, on a copy of the residuals."""
        partial = self._partial
        copy_ledger(self._simulator.episode.partial.ledger, partial.ledger)
        partial.placement.depth = partial.delay = 0
        return partial

    def _workspace(self, build: Callable[["State"], Workspace]) -> Workspace:
        """Return the scratch space that `build` makes, which lasts as long as this state."""
        if build not in self._workspaces:
            self._workspaces[build] = build(self)
        workspace: Workspace = self._workspaces[build]
        return workspace

    def _ask_placer(self, placer: "Policy", configuration: int) -> None:
        """Have `placer` propose an embedding in one configuration, unless there already is one."""
        request = self._simulator.request
        if configuration not in self._configurations(request):
            return
        if self._simulator.episode.proposal.configuration != configuration:
            request = request.only(configuration - request.first_configuration)
            embedding = placer.embed(self, request)
            if embedding is not None:
                self._simulator.propose(embedding, request)

    @cached_property
    def _partial(self) -> PartialEmbedding:
        return new_partial(
            new_ledger(self._simulator.graph), self._simulator.episode.partial.demand
        )

    @cached_property
    def _tree(self) -> Tree:
        return new_tree(len(self.network.nodes))

    @cached_property
    def _is_legal(self) -> NDArray[np.bool_]:
        return np.zeros(len(self.network.nodes), np.bool_)


def _frozen(array: NDArray[np.float64]) -> NDArray[np.float64]:
    array.flags.writeable = False
    return array
