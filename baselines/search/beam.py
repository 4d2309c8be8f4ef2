"""A beam search at congestion prices, for requests that are too large to search exactly."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from slice_gym.baselines.search.beam_levels import BeamSearch, new_beam_search, search_configuration
from slice_gym.baselines.search.bounding import set_hop_costs
from slice_gym.baselines.search.runner import shared_costs
from slice_gym.baselines.ten_paths import ROUTINGS, TenPaths, ten_paths_for
from slice_gym.core.compiler.struct import Floats, Indices, Ints
from slice_gym.core.placement import read_embedding
from slice_gym.errors import InputError, check_choice, check_whole
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State
from slice_gym.policies.workspace import Workspace

_WIDEST = 1_024


@dataclass(frozen=True)
class BeamSettings:
    """The constants of `beam`. Prices are per unit of the mean capacity.

    Attributes:
        node_price: What a resource costs on an empty node.
        node_steepness: A full node costs e to this power times as much.
        link_steepness: The same for links, which cost 1 when empty.
        hop_price: Keeps the routes of links without bandwidth short.
        pressure_price: The weight of the pressure, which beam_levels.py defines.
        first_width: A search this narrow comes first, and is enough if it needs no detour.
        least_return: The ten-paths rule may route an embedding at more cost than the beam did. That
            is taken only if its revenue to cost is still this high. Less accepts more.
    """

    node_price: float = 0.3
    node_steepness: float = 1.0
    link_steepness: float = 0.3
    hop_price: float = 1e-3
    pressure_price: float = 0.5
    first_width: int = 8
    least_return: float = 0.75


class Beam(Policy):
    """Keeps the `width` most promising partial embeddings at each step, and takes the cheapest.

    With `routing="ten-paths"`, it takes the cheapest whose nodes that rule can route. Its work
    for a request is bounded, whatever the request.
    """

    uses_seed = False
    settings = BeamSettings()

    def __init__(self, width: int = 64, routing: str = "router") -> None:
        check_whole("width", width, 1)
        if width > _WIDEST:
            raise InputError(f"width is {width}. Give at most {_WIDEST:,}.")
        check_choice("routing", routing, ROUTINGS)
        self.width, self.routing = int(width), routing
        self.name = "beam"
        self.reset()

    def reset(self) -> None:
        """Let go of the last network."""
        self._rule: TenPaths | None = None

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Search narrowly, and then at the full width if that may do better."""
        settings, runner = self.settings, state.workspace.cached(BeamRunner)
        ledger, costs = state.workspace.fresh_partial().ledger, runner.costs
        set_hop_costs(costs, settings.hop_price)
        graph = ledger.graph
        of_nodes = _prices(ledger.node_free, graph.node_capacity, settings.node_steepness)
        costs.node_price[:] = settings.node_price * of_nodes
        costs.pool_price[:] = _prices(
            ledger.pool_free, graph.pool_capacity, settings.link_steepness
        )
        embedding = None
        for width in sorted({min(settings.first_width, self.width), self.width}):
            found = runner.run(request, width, settings.pressure_price)
            embedding = self._choose(state, request, found) or embedding
            if not runner.was_full or (embedding and _has_no_detour(request, embedding)):
                break
        return embedding

    def _choose(
        self, state: State, request: Request, found: Iterator[Embedding]
    ) -> Embedding | None:
        best = next(found, None)
        if best is None or self.routing == "router":
            return best
        rule = self._rule = ten_paths_for(state, self._rule)
        allowance = max(
            request.cost(best) * (1 + 1e-9), request.revenue / self.settings.least_return
        )
        for candidate in chain([best], found):
            if request.cost(candidate) <= allowance:
                routed = rule.place(state, request, candidate.configuration, candidate.nodes)
                if routed is not None and request.cost(routed) <= allowance:
                    return routed
        return None


def _has_no_detour(request: Request, embedding: Embedding) -> bool:
    return embedding.hops == sum(
        request.must_cross(request.configurations[embedding.configuration])
    )


def _prices(free: Ints, capacity: Ints, steepness: float) -> Floats:
    mean = (1 + capacity.sum(axis=-1, keepdims=True, dtype=float)) / max(capacity.shape[-1], 1)
    return np.asarray(np.exp(steepness * (1 - free / np.maximum(capacity, 1))) / mean)


class BeamRunner:
    """One workspace's beam. Call its `fresh_partial`, set the `costs`, and then call `run`."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self.costs = workspace, workspace.cached(shared_costs)
        self._search: BeamSearch = new_beam_search(self.costs, workspace.simulator, 1)
        self.was_full = False

    def run(self, request: Request, width: int, pressure_price: float) -> Iterator[Embedding]:
        """Yield the embeddings that a beam finds in any configuration, the cheapest first."""
        simulator = self._workspace.simulator
        if width > len(self._search.levels[0].g):
            self._search = new_beam_search(self.costs, simulator, width)
        search, prices = self._search, self.costs.pool_price
        search.width, search.was_full = width, 0
        search.pressure_price = pressure_price * prices.sum() / max(len(prices), 1)
        level = search.levels[len(request.vnfs) % 2]
        found: list[tuple[float, Indices]] = []
        for configuration in self._workspace.configurations(request):
            count = search_configuration(search, configuration)
            found += zip(level.g[:count].tolist(), level.entries[:count].copy(), strict=True)
            found = sorted(found, key=lambda entry: entry[0])[:width]
        self.was_full = bool(search.was_full)
        yield from filter(None, (read_embedding(simulator.graph, e, request) for _, e in found))
