"""Scoring an agent during training, on seeds kept apart from training and from evaluation."""

import logging
from collections.abc import Sequence
from itertools import product
from statistics import fmean
from typing import NamedTuple

from slice_gym.baselines.search.reference import bounded_reference
from slice_gym.benchmarking.splits import problems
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
        history = simulator.history
        acceptance = history.causes.item(ACCEPTED) / simulator.episode.count
        profit_share = simulator.profit_metrics()["profit_share"]
        return cls(acceptance, history.revenue, history.cost, profit_share)


def usual_reward(scenarios: Sequence[Scenario]) -> str:
    """Name what training maximises by default."""
    return "profit" if any(scenario.is_live for scenario in scenarios) else "acceptance"


def metric_of(reward: str) -> str:
    """Name the metric, and the field of a `Score`, that a training reward is judged by."""
    return "profit_share" if reward == "profit" else reward


class Group(NamedTuple):
    """A scenario, or a benchmark track: what to train on, and the episodes to validate on."""

    name: str
    scenarios: Sequence[Scenario]
    episodes: Sequence[tuple[Scenario, int]]
    suite: str = "v1"

    @classmethod
    def of_scenario(cls, scenario: Scenario) -> "Group":
        """Validate on other seeds."""
        seeds = VALIDATION_SEEDS if scenario.is_random else VALIDATION_SEEDS[:1]
        return cls(scenario.name, [scenario], [(scenario, seed) for seed in seeds])

    @classmethod
    def of_track(cls, track: str, suite: str = "v1") -> "Group":
        """Validate on other problems. A static one's episodes are short, so it plays several."""
        seeds = VALIDATION_SEEDS[: 4 if track == "static" else 1]
        episodes = list(product(problems(track, "validation", suite=suite), seeds))
        return cls(track, problems(track, suite=suite), episodes, suite)


class Validation:
    """How the reference policy does on a group's validation episodes."""

    def __init__(self, group: Group) -> None:
        self.name, self.scenarios, self.episodes, _ = group
        self.references = [run_episode(bounded_reference(s), s, seed) for s, seed in self.episodes]
        if any(episode.metrics["status"] for episode in self.references):
            logging.getLogger("slice_gym").warning(
                "exact BnB* is too slow on %r, so training is measured against a limited search.",
                self.name,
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
