"""The simplest admission rule, as the rival that any other must beat."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from slice_gym.baselines.fitting import TRAINING_SEEDS, FittedRule, fitted_once, most_profitable
from slice_gym.errors import PolicyError
from slice_gym.model.amounts import checked_number
from slice_gym.model.arrivals import Trace
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import PolicyLike, online_policy
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State

# The shares of the requests that the thresholds tried would let through.
_SHARES = np.linspace(1, 0.5, 11)
_GIVE_ONE = (
    "Give one, as in threshold:threshold=500. To choose it, sweep threshold.threshold on other "
    "arrivals.rows."
)


class Threshold(FittedRule):
    """Refuses an arrival whose size × lifetime ÷ value is too high. It refuses no displaced slice.

    Args:
        placer: The policy that places what it lets through. Default: BnB*, or `beam`.
        threshold: The most that it lets through. Default: the one that earns most profit on a few
            training seeds.
    """

    def __init__(self, placer: PolicyLike | None = None, threshold: float | None = None) -> None:
        self.placer = None if placer is None else online_policy(placer, "placer")
        is_number = threshold is not None and threshold != math.inf
        self.threshold = checked_number("threshold", threshold, 1e300) if is_number else threshold
        self.name = "threshold" if self.placer is None else f"threshold+{self.placer.name}"
        self.reset()

    def _setting_for(self, scenario: Scenario, placer: Policy) -> float:
        return fitted_threshold(scenario, placer) if self.threshold is None else self.threshold

    def training_seeds(self) -> set[int]:
        """Return the seeds that choose the threshold."""
        return set(TRAINING_SEEDS if self.threshold is None else ())

    def _caveats(self, scenario: Scenario, seeds: Sequence[int]) -> list[str]:
        is_fitted = self.threshold is None and isinstance(scenario.arrivals, Trace)
        if not (
            is_fitted and scenario.has_random_requests and np.unique(_footprints(scenario)).size > 1
        ):
            return []
        return [
            f"is fitted to the arrivals of {scenario.name}, and is scored on them. {_GIVE_ONE}",
        ]

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Ask the placer, unless the rule refuses."""
        placer = self._placer_for(state, request)
        return None if placer is None else placer.embed(state, request)

    def evict(self, state: State, request: Request) -> int | None:
        """Ask the placer, unless the rule refuses."""
        placer = self._placer_for(state, request)
        return None if placer is None else placer.evict(state, request)

    def _placer_for(self, state: State, request: Request) -> Policy | None:
        self.fit_to(state.workspace.simulator.scenario)
        assert self._fitted is not None
        scenario, placer, threshold = self._fitted
        is_refused = request.trigger == "arrival" and _footprint(request, scenario) > threshold
        return None if is_refused else placer


def _footprint(request: Request, scenario: Scenario) -> float:
    """Return size × lifetime ÷ value. Where nothing leaves, the lifetime counts as 1."""
    is_endless = request.lifetime is None and scenario.mean_lifetime is not None
    if is_endless or not (request.price or request.value):
        return math.inf
    # A value is rounded, and that must not rank requests of one price.
    return 1 / request.price if request.price else request.revenue / request.value


def _footprints(scenario: Scenario) -> NDArray[np.float64]:
    requests = scenario.requests(TRAINING_SEEDS[0])
    return np.array([_footprint(requests.shown(index), scenario) for index in range(len(requests))])


def fitted_threshold(scenario: Scenario, placer: Policy) -> float:
    """Return the threshold that earns most on the training seeds. A process fits it only once."""
    return fitted_once(_best, scenario, placer)


def _best(scenario: Scenario, placer: Policy) -> float:
    """Return the threshold that earns most, and the highest of those that tie."""
    footprints = _footprints(scenario)
    if footprints.min() == footprints.max():
        return math.inf
    if not scenario.has_random_requests:
        raise PolicyError(
            f"{scenario.name} has the same requests at every seed, so a threshold would be chosen "
            f"on the episode that it is scored on. {_GIVE_ONE}"
        )
    finite = np.quantile(footprints[np.isfinite(footprints)], _SHARES, method="lower").tolist()
    if scenario.has_prices:  # the cheapest class may be most of the requests
        is_mixed = any(kind.price is None for kind in scenario.slices)
        classes = {1 / kind.price for kind in scenario.slices if kind.price} & {*footprints}
        classes.discard(footprints[np.isfinite(footprints)].max())  # that refuses none of them
        finite = sorted([*sorted(classes)[-len(_SHARES) :], *finite * is_mixed], reverse=True)
    return most_profitable(partial(Threshold, placer), [math.inf, *finite], scenario)
