"""Fitted prices as a policy."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from slice_gym.agents.prices.features import new_price_formula
from slice_gym.agents.prices.search import decide, new_decider, set_weights
from slice_gym.agents.prices.weights import (
    ADMISSION_GROUPS,
    FILE_NAME,
    STARTING_WEIGHTS,
    as_vector,
    load_prices,
    named,
    split_weights,
)
from slice_gym.agents.runs.training_data import TrainingData
from slice_gym.agents.runs.validation import VALIDATION_SEEDS
from slice_gym.core.choice import UNDECIDED
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.errors import check_choice, check_flag
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.policies.foresight import crowding_caveats, mean_rate_caveats
from slice_gym.policies.policy import SelfFitting
from slice_gym.policies.state import State
from slice_gym.policies.ten_paths import ROUTINGS, place_on_ten_paths
from slice_gym.policies.workspace import Workspace


class FittedPrices(SelfFitting):
    """Takes the cheapest embedding under prices that `train(method="prices")` fitted.

    Args:
        weights: A run's folder, its `prices.json`, or weights by group and name. The default is
            those that fitting starts from.
        admission: If false, it accepts whatever it can place.
        routing: With "ten-paths", the Virne benchmark's rule routes each slice again.
    """

    uses_seed = False
    routing = "router"
    _training_data = TrainingData()

    def __init__(
        self,
        weights: str | os.PathLike[str] | Mapping[str, Mapping[str, float]] = STARTING_WEIGHTS,
        admission: bool = True,
        routing: str = "router",
    ) -> None:
        check_choice("routing", routing, ROUTINGS)
        check_flag("admission", admission)
        if isinstance(weights, Mapping):
            self._vector, self.name = as_vector(weights), "prices"
        else:
            path = Path(weights)
            self._vector = load_prices(path / FILE_NAME if path.is_dir() else path)
            self.name, self._training_data = str(path), TrainingData.beside(path)
        self.weights, self.admission = named(self._vector), admission
        if routing != self.routing:  # stored fingerprints list all that a subclass holds itself
            self.routing = routing
        for group, part in split_weights(self._vector).items():
            part *= admission or group not in ADMISSION_GROUPS

    def training_seeds(self) -> set[int]:
        """Return the seeds that its run was validated on."""
        return set(self._training_data.seeds)

    def _caveats(self, scenario: Scenario, seeds: Sequence[int]) -> list[str]:
        foresight = (
            crowding_caveats(scenario) if self.admission and "static" in self.weights else []
        )
        return self._training_data.caveats(scenario) + foresight + mean_rate_caveats(scenario)

    def fit_to(self, scenario: Scenario) -> None:
        """Measure the scenario, which is kept for later episodes."""
        new_price_formula(scenario)

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Search at these prices, and then decide whether the request is worth its place."""
        space = state.workspace
        if self._decide(space, request, may_evict=False) != ACCEPTED:
            return None
        placed = space.simulator.embedding_of(space.cached(new_decider).choice.placement, request)
        if placed is None or self.routing == "router":
            return placed
        return place_on_ten_paths(state, request, placed.configuration, placed.nodes)

    def evict(self, state: State, request: Request) -> int | None:
        """For a request that finds no place, choose a slice to move or to drop, if any pays."""
        space = state.workspace
        if not space.simulator.scenario.evictions:
            return None
        cause = self._decide(space, request, may_evict=True)
        space.unload()
        return space.cached(new_decider).choice.evicted.item(0) if cause == UNDECIDED else None

    def _decide(self, space: Workspace, request: Request, may_evict: bool) -> int:
        decider, allowed = space.cached(new_decider), space.configurations(request)
        set_weights(decider, self._vector)
        stay = np.inf if request.lifetime is None else float(request.lifetime)
        episode, first, stop = space.episode_to_read(request), allowed.start, allowed.stop
        return decide(decider, episode, space.ledger, request.index, stay, first, stop, may_evict)


class ShippedPrices(FittedPrices):
    """The policy `prices`: one set of weights, fitted to the benchmark's `train` split.

    Args:
        admission: If false, it accepts whatever it can place.
        routing: With "ten-paths", the Virne benchmark's rule routes each slice again.
    """

    def __init__(self, admission: bool = True, routing: str = "router") -> None:
        super().__init__(
            named(load_prices(Path(__file__).with_name(FILE_NAME))), admission, routing
        )
        self._training_data = TrainingData(seeds=frozenset(VALIDATION_SEEDS))
