"""The one door from a `State` to the compiled core, for built-in policies and the env."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from slice_gym.core.compiler.struct import Flags
from slice_gym.core.ledger import Ledger, new_ledger
from slice_gym.core.partial import PartialEmbedding, Routes, new_partial, restart
from slice_gym.core.simulator import Simulator
from slice_gym.errors import EmbeddingError
from slice_gym.model.requests import Request

Built = TypeVar("Built")


class Workspace:
    """Scratch space for trying embeddings. It is internal, and may change in any release.

    `ledger` has the residuals that the state shows, and must not be changed.
    """

    def __init__(self, simulator: Simulator, ledger: Ledger) -> None:
        self.simulator, self.ledger = simulator, ledger
        self._built: dict[Any, Any] = {}

    def __reduce__(self) -> tuple[type["Workspace"], tuple[Simulator, Ledger]]:
        return Workspace, (self.simulator, self.ledger)  # a copy builds its own scratch space

    def configurations(self, request: Request) -> range:
        """Check that a request is the waiting one, and return its configurations' core numbers."""
        simulator = self.simulator
        if simulator.is_over or request.index != simulator.episode.request:
            raise EmbeddingError(f"request {request.index} is not waiting. Pass the one that is.")
        if request is not simulator.request and not request.is_part_of(simulator.request):
            raise EmbeddingError(
                f"request {request.index} has other VNFs, configurations or max_delay than the one "
                "that is waiting. Pass that one unedited, or narrowed by `request.only`."
            )
        first = request.first_configuration
        return range(first, first + len(request.configurations))

    def fresh_partial(self) -> PartialEmbedding:
        """Return `partial` with nothing placed, on a new copy of the residuals."""
        restart(self.partial, self.ledger)
        return self.partial

    def cached(self, build: Callable[["Workspace"], Built]) -> Built:
        """Return what `build` makes, which is made once and lasts as long as this workspace."""
        if build not in self._built:
            self._built[build] = build(self)
        built: Built = self._built[build]
        return built

    @cached_property
    def partial(self) -> PartialEmbedding:
        """An embedding of the waiting request, on a ledger of its own."""
        return new_partial(new_ledger(self.simulator.graph), self.simulator.episode.partial.demand)

    @cached_property
    def routes(self) -> Routes:
        """Room for the router."""
        return self.simulator.new_routes()

    @cached_property
    def is_legal(self) -> Flags:
        """Room for a flag on each node."""
        return np.zeros(self.simulator.graph.node_count, np.bool_)
