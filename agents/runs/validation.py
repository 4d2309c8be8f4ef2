"""Scoring an agent during training, on seeds kept apart from training and from evaluation."""

import logging
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from slice_gym.baselines.search.reference import bounded_reference
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.simulator import Simulator
from slice_gym.model.scenario import Scenario
from slice_gym.policies.running import run_episode

VALIDATION_SEEDS = range(1_000_000, 1_000_008)
TRAINING_REWARDS = ("acceptance", "revenue", "profit")


class Score(NamedTuple):
    """How one episode went."""

    acceptance: float
    revenue: float
    cost: float
    profit_share: float

    @classmethod
    def of(cls, simulator: Simulator) -> "Score":
        """Read the score of a finished episode."""
        history = simulator.episode.history
        acceptance = history.causes.item(ACCEPTED) / simulator.episode.count
        profit_share = simulator.profit_metrics()["profit_share"]
        return cls(acceptance, history.revenue, history.cost, profit_share)


def usual_reward(scenarios: Sequence[Scenario]) -> str:
    """Name what training maximises by default."""
    return "profit" if any(scenario.is_live for scenario in scenarios) else "acceptance"


def metric_of(reward: str) -> str:
    """Name the metric, and the field of a `Score`, that a training reward is judged by."""
    return "profit_share" if reward == "profit" else reward


class Validation:
    """One scenario's validation episodes, and how its reference policy does on them."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.seeds = VALIDATION_SEEDS if scenario.is_random else VALIDATION_SEEDS[:1]
        reference = bounded_reference(scenario)
        self.references = [run_episode(reference, scenario, seed) for seed in self.seeds]
        if any(episode.metrics["status"] for episode in self.references):
            logging.getLogger("slice_gym").warning(
                "exact BnB* is too slow on %r, so training is measured against a limited search.",
                scenario.name,
            )
        self.reference = Score(
            *(fmean(episode.metrics[name] for episode in self.references) for name in Score._fields)
        )

    def gain(self, scores: Sequence[Score], reward: str) -> float:
        """Return the gain on the reference, in its share of acceptance, profit or revenue."""
        if reward == "revenue":
            return fmean(score.revenue for score in scores) / (self.reference.revenue or 1) - 1
        name = metric_of(reward)
        return fmean(getattr(score, name) for score in scores) - float(
            getattr(self.reference, name)
        )
