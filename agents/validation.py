"""Scoring a network during training, on seeds kept apart from training and from evaluation."""

import logging
from statistics import fmean

import numpy as np

from slice_gym.agents.adapter import best_actions
from slice_gym.agents.network import SliceNetwork
from slice_gym.baselines.search.reference import bounded_reference
from slice_gym.env.batch import EnvBatch
from slice_gym.env.single import FlexSliceEnv
from slice_gym.model.scenario import Scenario
from slice_gym.policies.running import run_episode

VALIDATION_SEEDS = range(1_000_000, 1_000_008)


class Validation:
    """One scenario's validation episodes, and how its reference policy does on them."""

    def __init__(self, scenario: Scenario) -> None:
        self._env = FlexSliceEnv(scenario)
        self._seeds = VALIDATION_SEEDS if scenario.is_random else VALIDATION_SEEDS[:1]
        reference = bounded_reference(scenario)
        self.references = [run_episode(reference, scenario, seed) for seed in self._seeds]
        if any(episode.metrics["status"] for episode in self.references):
            logging.getLogger("slice_gym").warning(
                "exact BnB* is too slow on %r, so training is measured against a limited search.",
                scenario.name,
            )
        self.reference_acceptance = fmean(
            episode.metrics["acceptance"] for episode in self.references
        )

    def acceptance(self, network: SliceNetwork) -> float:
        """Return the mean acceptance under the network's most likely actions."""
        batch = EnvBatch(self._env, len(self._seeds), threads=1)
        observations = batch.new_observations()
        for row, seed in enumerate(self._seeds):
            batch.reset(row, seed, observations)
        actions = np.zeros(len(self._seeds), np.int64)
        while (rows := np.flatnonzero(~batch.results.is_over)).size:
            actions[rows] = best_actions(
                network, observations[rows], batch.masks[rows], self._env.observation_layout
            )
            observations, _ = batch.step(actions, rows)
        return fmean(stepper.simulator.metrics()["acceptance"] for stepper in batch.steppers)
