"""A beam search at congestion prices, for requests that are too large to search exactly."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from slice_gym.baselines.search.beam_levels import (
    BeamSearch,
    new_beam_search,
    search_configuration,
)
from slice_gym.baselines.search.congestion import set_congestion_prices
from slice_gym.baselines.search.runner import shared_costs
from slice_gym.core.placement import read_embedding
from slice_gym.errors import InputError, check_choice, check_whole
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State
from slice_gym.policies.ten_paths import ROUTINGS, place_on_ten_paths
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
        first_width: A search this narrow comes first, and is enough if it reaches `good_return`.
        good_return: A revenue to cost that leaves a wider search little to gain.
        least_return: The ten-paths rule may route an embedding at more cost than the beam did. That
            is taken only if its revenue to cost is still this high. Less accepts more.
    """

    node_price: float = 0.3
    node_steepness: float = 1.0
    link_steepness: float = 0.3
    hop_price: float = 1e-3
    pressure_price: float = 0.5
    first_width: int = 8
    good_return: float = 0.95
    least_return: float = 0.75


class Beam(Policy):
    """A beam search at congestion prices. Its work is bounded, whatever the request.

    Args:
        width: How many partial embeddings to keep at each step.
        routing: With "ten-paths", it takes the cheapest placement that the Virne benchmark's rule
            can route.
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

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Search narrowly, and then at the full width if that may do better."""
        settings, runner = self.settings, state.workspace.cached(BeamRunner)
        state.workspace.fresh_partial()
        prices = settings.node_price, settings.node_steepness, settings.link_steepness
        set_congestion_prices(runner.costs, *prices, settings.hop_price)
        embedding = None
        for width in sorted({min(settings.first_width, self.width), self.width}):
            found = runner.run(request, width, settings)
            embedding = self._choose(state, request, found) or embedding
            if not runner.was_full or (
                embedding and request.revenue >= settings.good_return * request.cost(embedding)
            ):
                break
        if embedding is None:
            state.workspace.note_stuck(request)
        return embedding

    def _choose(
        self, state: State, request: Request, found: Iterator[Embedding]
    ) -> Embedding | None:
        best = next(found, None)
        if best is None or self.routing == "router":
            return best
        allowance = max(
            request.cost(best) * (1 + 1e-9), request.revenue / self.settings.least_return
        )
        for candidate in chain([best], found):
            if request.cost(candidate) <= allowance:
                routed = place_on_ten_paths(
                    state, request, candidate.configuration, candidate.nodes
                )
                if routed is not None and request.cost(routed) <= allowance:
                    return routed
        return None


class BeamRunner:
    """One workspace's beam. Call its `fresh_partial`, set the `costs`, and then call `run`."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self.costs = workspace, workspace.cached(shared_costs)
        self._search: BeamSearch = new_beam_search(self.costs, workspace.simulator, 1)
        self.was_full = False

    def run(self, request: Request, width: int, settings: BeamSettings) -> Iterator[Embedding]:
        """Yield the embeddings that a beam finds in any configuration, the cheapest first."""
        simulator = self._workspace.simulator
        if width > len(self._search.levels[0].g):
            self._search = new_beam_search(self.costs, simulator, width)
        search = self._search
        search.width, search.was_full, search.pressure_weight = width, 0, settings.pressure_price
        level = search.levels[len(request.vnfs) % 2]
        costs, entries = np.zeros(0), level.entries[:0]
        for configuration in self._workspace.configurations(request):
            count = search_configuration(search, configuration)
            costs, entries = (
                np.append(costs, level.g[:count]),
                np.vstack([entries, level.entries[:count]]),
            )
            ranking = costs.argsort(kind="stable")[:width]
            costs, entries = costs[ranking], entries[ranking]
        self.was_full = bool(search.was_full)
        yield from filter(None, (read_embedding(simulator.graph, e, request) for e in entries))
