"""The one door from a `State` to the compiled core, for built-in policies and the env."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from slice_gym.core.compiler.struct import Flags
from slice_gym.core.demand import Demand, new_demand, unpack
from slice_gym.core.episode import present_request
from slice_gym.core.future import EVICTION
from slice_gym.core.ledger import Ledger, copy_ledger, new_ledger
from slice_gym.core.partial import PartialEmbedding, Routes, new_partial, restart
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.running import DISPLACED, GONE
from slice_gym.core.simulator import Simulator
from slice_gym.errors import EmbeddingError
from slice_gym.model.requests import Request

Built = TypeVar("Built")


@dataclass
class _Scratch:
    """What a state shares with those that are derived from it."""

    built: dict[Any, Any] = field(default_factory=dict)
    loaded: tuple[int, Request] | None = None  # with the episode's stamp


class Workspace:
    """Scratch space for trying embeddings. It is internal, and may change in any release.

    `ledger` has the residuals that the state shows, and must not be changed. `taken_out` are the
    slices that run in the episode, but not in the state.
    """

    def __init__(
        self, simulator: Simulator, ledger: Ledger, taken_out: tuple[int, ...] = ()
    ) -> None:
        self.simulator, self.ledger, self.taken_out = simulator, ledger, taken_out
        self._scratch = _Scratch()

    def __reduce__(self) -> tuple[type["Workspace"], tuple[Any, ...]]:
        # A copy builds its own scratch space.
        return Workspace, (self.simulator, self.ledger, self.taken_out)

    def derived(self, ledger: Ledger, taken_out: tuple[int, ...]) -> "Workspace":
        """Return a workspace for other residuals, which shares this one's scratch space."""
        other = Workspace(self.simulator, ledger, taken_out)
        other._scratch = self._scratch
        return other

    def configurations(self, request: Request) -> range:
        """Load a request into `partial`, and return its configurations' core numbers."""
        stamp, loaded = self.simulator.episode.stamp, self._scratch.loaded
        if loaded is None or loaded[0] != stamp or loaded[1] is not request:
            whole, self._scratch.loaded = self.whole(request), None
            unpack(self.partial.demand, self.simulator.episode.stream, request.index)
            if request is not whole:
                self._pin(self.partial.demand, request, whole)
            self._scratch.loaded = stamp, request
        first = request.first_configuration
        return range(first, first + len(request.configurations))

    def load_waiting(self) -> None:
        """Load the waiting request, for a caller that has no `Request`."""
        self._scratch.loaded, episode = None, self.simulator.episode
        unpack(self.partial.demand, episode.stream, episode.request)

    def unload(self) -> None:
        """Note that a kernel has put another request into `partial`."""
        self._scratch.loaded = None

    def whole(self, request: Request) -> Request:
        """Return the request that this one is narrowed from, or refuse it."""
        simulator = self.simulator
        episode, index = simulator.episode, request.index
        is_waiting = index == episode.request
        if not 0 <= index < episode.count or not (
            is_waiting or episode.running.status[index] != GONE
        ):
            raise EmbeddingError(
                f"request {index} is not waiting. Pass the one that is, or a running slice's."
            )
        whole = simulator.request if is_waiting else simulator.requests.shown(index)
        if request is not whole and not request.is_part_of(whole):
            raise EmbeddingError(
                f"request {request.index} has other VNFs, configurations or max_delay than the one "
                "that is waiting. Pass that one unedited, or narrowed by `only` or `pinned`."
            )
        return whole

    def _pin(self, demand: Demand, request: Request, whole: Request) -> None:
        if request.vnfs is whole.vnfs:
            return
        stream = self.simulator.episode.stream
        first = stream.catalogue.first_row[stream.kind[request.index]]
        for row, vnf in enumerate(stream.catalogue.vnf[first : first + demand.row_count].tolist()):
            if (nodes := request.vnfs[vnf].nodes) and nodes != whole.vnfs[vnf].nodes:
                if nodes[0] >= self.simulator.graph.node_count:
                    raise EmbeddingError(
                        f"{request.vnfs[vnf].name} is pinned to node {nodes[0]}, which does not "
                        f"exist. Use 0 to {self.simulator.graph.node_count - 1}."
                    )
                is_allowed, demand.allowed_count[row] = demand.allowed[row, nodes[0]], 1
                demand.allowed[row] = False
                demand.allowed[row, nodes[0]] = is_allowed

    @contextmanager
    def staged(self, request: Request) -> Iterator[None]:
        """Make the episode itself look like this state, with `request` waiting, for a while.

        This serves agents, whose observations are written from the episode.
        """
        episode, whole = self.simulator.episode, self.whole(request)
        own, status, gone = episode.partial.ledger, episode.running.status, list(self.taken_out)
        if episode.partial.placement.configuration != UNCHOSEN:
            raise EmbeddingError(
                "an agent cannot be asked while a request is half placed. Ask before its "
                "configuration is chosen."
            )
        if self.ledger is own and request.index == episode.request and request.vnfs is whole.vnfs:
            yield
            return
        kept, before = new_ledger(own.graph), status[gone]
        waiting = episode.request, episode.trigger, episode.evictions_left
        copy_ledger(own, kept)
        try:
            copy_ledger(kept if self.ledger is own else self.ledger, own)
            status[gone], episode.evictions_left = DISPLACED, max(waiting[2] - len(gone), 0)
            if request.index != episode.request:
                episode.request, episode.trigger, episode.evictions_left = (
                    request.index,
                    EVICTION,
                    0,
                )
            present_request(episode)
            self._pin(episode.partial.demand, request, whole)
            yield
        finally:
            copy_ledger(kept, own)
            status[gone], (episode.request, episode.trigger, episode.evictions_left) = (
                before,
                waiting,
            )
            present_request(episode)

    def fresh_partial(self) -> PartialEmbedding:
        """Return `partial` with nothing placed, on a new copy of the residuals."""
        restart(self.partial, self.ledger)
        return self.partial

    def cached(self, build: Callable[["Workspace"], Built]) -> Built:
        """Return what `build` makes, which is made once. It must not keep this `ledger`."""
        if build not in self._scratch.built:
            self._scratch.built[build] = build(self)
        built: Built = self._scratch.built[build]
        return built

    @cached_property
    def partial(self) -> PartialEmbedding:
        """An embedding of the request that was loaded last, on a ledger of its own."""
        return self.cached(_new_partial)

    @cached_property
    def routes(self) -> Routes:
        """Room for the router."""
        return self.cached(_new_routes)

    @cached_property
    def is_legal(self) -> Flags:
        """Room for a flag on each node."""
        return np.zeros(self.simulator.graph.node_count, np.bool_)


def _new_partial(workspace: Workspace) -> PartialEmbedding:
    simulator = workspace.simulator
    demand = new_demand(simulator.episode.stream.catalogue, simulator.scenario.network)
    return new_partial(new_ledger(simulator.graph), demand)


def _new_routes(workspace: Workspace) -> Routes:
    return workspace.simulator.new_routes()
