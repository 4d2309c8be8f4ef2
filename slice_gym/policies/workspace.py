"""The one door from a `State` to the compiled core, for built-in policies and the env."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from slice_gym.core.catalogue import Stream, build_stream
from slice_gym.core.compiler.struct import Flags
from slice_gym.core.demand import Demand, new_demand, unpack
from slice_gym.core.ledger import Ledger, new_ledger
from slice_gym.core.moment import Moment
from slice_gym.core.partial import PartialEmbedding, Routes, new_partial, restart
from slice_gym.core.running import GONE
from slice_gym.core.simulator import Simulator
from slice_gym.core.state import EpisodeState
from slice_gym.errors import EmbeddingError
from slice_gym.model.decision import Attempt
from slice_gym.model.requests import Request

Built = TypeVar("Built")


@dataclass
class _Scratch:
    """What a state shares with those that are derived from it."""

    built: dict[Any, Any] = field(default_factory=dict)
    loaded: tuple[Moment | int, Request] | None = None  # with its moment, or the episode's stamp


class Workspace:
    """Scratch space for trying embeddings. It is internal, and may change in any release.

    `ledger` has the residuals that the state shows, and must not be changed. Without a
    `kept_moment`, it follows the episode. `taken_out` run at its moment, but not in the state.
    """

    def __init__(
        self,
        simulator: Simulator,
        ledger: Ledger,
        kept_moment: Moment | None = None,
        taken_out: tuple[int, ...] = (),
    ) -> None:
        self.simulator, self.ledger = simulator, ledger
        self.kept_moment, self.taken_out = kept_moment, taken_out
        self._scratch = _Scratch()
        # By request: the policy's last try if that failed, or None once any has found a place.
        self.tries: dict[int, Attempt | None] = {}
        self.shows_less = False  # than is free, so a failure may be the policy's own restraint

    def __reduce__(self) -> tuple[type["Workspace"], tuple[Any, ...]]:
        # A copy builds its own scratch space.
        return Workspace, (self.simulator, self.ledger, self.kept_moment, self.taken_out)

    def derived(self, ledger: Ledger, taken_out: tuple[int, ...]) -> "Workspace":
        """Return a workspace for other residuals, which shares this one's scratch space."""
        other = Workspace(self.simulator, ledger, self.moment, taken_out)
        other._scratch = self._scratch
        return other

    @property
    def moment(self) -> Moment:
        """The clock and the running slices."""
        return self.kept_moment or self.simulator.moment

    @property
    def is_the_present(self) -> bool:
        """Whether the state is the episode's own, and not one of the past or a what-if."""
        return self.ledger is self.simulator.episode.partial.ledger

    def configurations(self, request: Request) -> range:
        """Load a request into `partial`, and return its configurations' core numbers."""
        simulator, moment = self.simulator, self.kept_moment
        when, loaded = moment or simulator.episode.stamp, self._scratch.loaded
        if loaded is None or loaded[0] != when or loaded[1] is not request:
            whole, self._scratch.loaded = self.whole(request), None
            stream = simulator.episode.stream if moment is None else self._stream()
            unpack(self.partial.demand, stream, request.index)
            if request is not whole:
                self._pin(self.partial.demand, stream, request, whole)
            self._scratch.loaded = when, request
        first = request.first_configuration
        return range(first, first + len(request.configurations))

    def _stream(self) -> Stream:
        stream, moment = self.simulator.episode.stream, self.kept_moment
        if moment is None or moment.requests is self.simulator.requests:
            return stream
        return build_stream(stream.catalogue, moment.requests)  # an earlier episode's

    def note_stuck(
        self, request: Request, configuration: int | None = None, depth: int = 0
    ) -> None:
        """Note that a try found no way on from the first `depth` nodes of `partial`."""
        if self.tries.get(request.index, True) is not None:
            nodes = tuple(self.partial.placement.nodes[:depth].tolist())
            if configuration is not None:
                configuration += (
                    request.first_configuration - self.whole(request).first_configuration
                )
            self.tries[request.index] = Attempt(configuration, nodes, not self.shows_less)

    def load_waiting(self) -> None:
        """Load the waiting request, for a caller that has no `Request`."""
        self._scratch.loaded, episode = None, self.simulator.episode
        unpack(self.partial.demand, episode.stream, episode.request)

    def unload(self) -> None:
        """Note that a kernel has put another request into `partial`."""
        self._scratch.loaded = None

    def whole(self, request: Request) -> Request:
        """Return the request that this one is narrowed from, or refuse it."""
        simulator, moment = self.simulator, self.kept_moment
        episode, index = simulator.episode, request.index
        is_present = moment is None or moment.requests is simulator.requests
        if is_present and index == episode.request < episode.count:
            whole = simulator.request
        elif is_present and 0 <= index < episode.count and episode.running.status[index] != GONE:
            whole = simulator.requests.shown(index)
        elif moment is not None and moment.has(index):
            whole = moment.requests.shown(index)
        else:
            raise EmbeddingError(
                f"request {index} is not waiting. Pass the one that is, or a running slice's."
            )
        if request is not whole and not request.is_part_of(whole):
            raise EmbeddingError(
                f"request {request.index} has other VNFs, configurations or max_delay than the one "
                "that is waiting. Pass that one unedited, or narrowed by `only` or `pinned`."
            )
        return whole

    def _pin(self, demand: Demand, stream: Stream, request: Request, whole: Request) -> None:
        if request.vnfs is whole.vnfs:
            return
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

    def copy_to(self, copy: Simulator, request: Request) -> None:
        """Make a `blank_copy` of the simulator show this state, with `request` waiting."""
        whole, moment = self.whole(request), self.moment
        if not moment.has(request.index):  # it has come since
            moment = self.simulator.moment
        copy.restore(moment, self.ledger, request.index, self.taken_out)
        copy.show_as_waiting(request)
        self._pin(copy.episode.partial.demand, copy.episode.stream, request, whole)

    def episode_to_read(self, request: Request) -> EpisodeState:
        """Return this state with `request` waiting, for a kernel that only reads it."""
        if self.is_the_present and request.index == self.simulator.episode.request:
            return self.simulator.episode
        copy = self.cached(_blank_copy)
        self.copy_to(copy, request)
        return copy.episode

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


def _blank_copy(workspace: Workspace) -> Simulator:
    return workspace.simulator.blank_copy()
