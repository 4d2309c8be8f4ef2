"""Choosing a rule's one number on a few training seeds, for `threshold` and `overbook`."""

import hashlib
from abc import abstractmethod
from collections.abc import Callable, Iterable
from statistics import fmean

import cloudpickle

from slice_gym.model.scenario import Scenario
from slice_gym.policies.copying import own_copy
from slice_gym.policies.lookup import make_policy, reference_policy
from slice_gym.policies.policy import Policy, SelfFitting
from slice_gym.policies.running import run_episodes

TRAINING_SEEDS = range(2_000_000, 2_000_004)
Fit = Callable[[Scenario, Policy], float]
# By way of fitting, scenario and placer. Each episode has its own copy of a policy, so the process
# keeps these.
_CHOSEN: dict[tuple[Fit, str, bytes], float] = {}


def fitted_once(fit: Fit, scenario: Scenario, placer: Policy) -> float:
    """Return what `fit` chooses. A process works it out only once."""
    try:
        key = fit, scenario.fingerprint, hashlib.sha256(cloudpickle.dumps(placer)).digest()
    except Exception:  # it holds a lock, an open file or the like
        return fit(scenario, placer)
    if key not in _CHOSEN:
        _CHOSEN[key] = fit(scenario, own_copy(placer))
    return _CHOSEN[key]


def most_profitable(
    rule: Callable[[float], Policy], numbers: Iterable[float], scenario: Scenario
) -> float:
    """Return the number whose rule earns most on the training seeds, or the first that ties."""

    def profit(number: float) -> float:
        policy = rule(number)
        episodes = (run_episodes(policy, scenario, [seed])[0] for seed in TRAINING_SEEDS)
        return fmean(episode.metrics["profit"] for episode in episodes)

    return max(dict.fromkeys(numbers), key=profit)


class FittedRule(SelfFitting):
    """A rule in front of a placer, with one setting that depends on the scenario."""

    placer: Policy | None  # None stands for the scenario's reference

    @property
    def uses_seed(self) -> bool:
        """Only a placer can draw."""
        return self.placer is not None and self.placer.uses_seed

    def reset(self) -> None:
        """Forget the last scenario."""
        self._fitted: tuple[Scenario, Policy, float] | None = None
        if self.placer is not None:
            self.placer.reset()

    def fit_to(self, scenario: Scenario) -> None:
        """Settle the placer and the setting."""
        if self._fitted is None or self._fitted[0] is not scenario:
            placer = self.placer or make_policy(reference_policy(scenario))
            self._fitted = scenario, placer, self._setting_for(scenario, placer)

    @abstractmethod
    def _setting_for(self, scenario: Scenario, placer: Policy) -> float:
        """Return the user's setting, or else fit one."""
