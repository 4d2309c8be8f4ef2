"""Overbooking by one fixed ratio, as the simplest rival under traffic."""

from functools import partial

import numpy as np

from slice_gym.baselines.fitting import TRAINING_SEEDS, FittedRule, fitted_once, most_profitable
from slice_gym.errors import InputError, PolicyError
from slice_gym.model.amounts import checked_number
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import PolicyLike, online_policy
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State

_RATIOS_TRIED = 7


class Overbook(FittedRule):
    """Lets its placer book each resource up to `ratio` times its true capacity.

    Args:
        placer: The policy that places. Default: BnB*, or `beam`.
        ratio: 1 is no overbooking. The scenario's own ratios still hold. Default: the one that
            earns most profit on a few training seeds.
    """

    def __init__(self, placer: PolicyLike | None = None, ratio: float | None = None) -> None:
        self.placer = None if placer is None else online_policy(placer, "placer")
        self.ratio = None if ratio is None else checked_number("ratio", ratio)
        if self.ratio is not None and self.ratio < 1:
            raise InputError(f"ratio is {ratio}. Give 1 or more, where 1 is no overbooking.")
        self.name = "overbook" if self.placer is None else f"overbook+{self.placer.name}"
        self.reset()

    def _setting_for(self, scenario: Scenario, placer: Policy) -> float:
        return self.ratio or fitted_ratio(scenario, placer)

    def training_seeds(self) -> set[int]:
        """Return the seeds that choose the ratio."""
        return set(TRAINING_SEEDS if self.ratio is None else ())

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Ask the placer, and show it only what the ratio leaves free."""
        placer, shown = self._placer_and_its_view(state)
        return placer.embed(shown, request)

    def evict(self, state: State, request: Request) -> int | None:
        """Ask the placer, likewise."""
        placer, shown = self._placer_and_its_view(state)
        return placer.evict(shown, request)

    def _placer_and_its_view(self, state: State) -> tuple[Policy, State]:
        self.fit_to(state.workspace.simulator.scenario)  # as a placer, nobody else calls this
        assert self._fitted is not None
        return self._fitted[1], state.overbooked(self._fitted[2])


def fitted_ratio(scenario: Scenario, placer: Policy) -> float:
    """Return the ratio that earns most on the training seeds. A process fits it only once."""
    return fitted_once(_best, scenario, placer)


def _best(scenario: Scenario, placer: Policy) -> float:
    """Try ratios from 1 to the scenario's largest, and then those half way to the best one."""
    most = max(scenario.overbooking.ratios_of(scenario.network)) if scenario.overbooking else 1
    if most == 1:
        return 1.0
    if not scenario.has_random_requests:
        raise PolicyError(
            f"{scenario.name} has the same requests at every seed, so a ratio would be chosen on "
            "the episode that it is scored on. Give one, as in overbook:ratio=2."
        )
    rule, factor = partial(Overbook, placer), most ** (0.5 / (_RATIOS_TRIED - 1))
    best = most_profitable(rule, np.geomspace(1, most, _RATIOS_TRIED).tolist(), scenario)
    return most_profitable(rule, [best, max(best / factor, 1), min(best * factor, most)], scenario)
