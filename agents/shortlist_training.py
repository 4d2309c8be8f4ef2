"""Stock MaskablePPO on the shortlist, with the shaped reward and no teacher."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
from sb3_contrib import MaskablePPO
from stable_baselines3.common.logger import Logger
from stable_baselines3.common.utils import ConstantSchedule
from torch import nn

from slice_gym.agents.ppo_training.rollouts import play_actions
from slice_gym.agents.runs.torch_learner import TorchLearner
from slice_gym.agents.runs.validation import Group, Score
from slice_gym.agents.sb3.vec_env import FlexSliceVecEnv
from slice_gym.agents.shortlist_agent import Layers, best_entries, save_layers
from slice_gym.env.rewards import REWARDS, LinearReward
from slice_gym.env.seeding import episode_seed
from slice_gym.env.single import FlexSliceEnv
from slice_gym.model.scenario import Scenario

HYPERPARAMETERS: dict[str, Any] = {"n_steps": 256, "batch_size": 512, "gae_lambda": 0.8}
_LEARNING_RATE = 5e-4  # at the start. It falls to 0


class ShortlistLearner(TorchLearner):
    """One batch draws from all the scenarios."""

    def __init__(
        self, groups: Sequence[Group], reward: str, steps: int, seed: int, num_envs: int
    ) -> None:
        super().__init__(groups, reward, steps)
        self._seed, self.env_seconds = seed, 0.0
        scenarios = _evenly_played(groups)
        self._example = FlexSliceEnv(
            scenarios, action_mode="shortlist", reward=self._reward(reward, scenarios), shaping=True
        )
        self._envs = FlexSliceVecEnv(self._example, num_envs, 1)
        settings = dict(HYPERPARAMETERS)
        settings["batch_size"] = min(settings["batch_size"], settings["n_steps"] * num_envs)
        model = MaskablePPO("MlpPolicy", self._envs, seed=seed, device="cpu", **settings)
        model.set_logger(Logger(None, []))
        self.models, self.network, self._optimizer = [model], model.policy, model.policy.optimizer
        self._reseed()

    def _reward(self, name: str, scenarios: Sequence[Scenario]) -> LinearReward:
        """A revenue or a priced value may be in the thousands. A critic learns best around 1."""
        if name == "profit" and any(each.has_prices for each in scenarios):
            return LinearReward(per_profit=1 / fmean(each.mean_value for each in scenarios))
        if name != "revenue":
            return REWARDS[name]
        episodes = [each for validation in self.validations for each in validation.references]
        usual = fmean(e.metrics["revenue"] / max(e.metrics["accepted"], 1) for e in episodes)
        return LinearReward(per_revenue=1 / (usual or 1))

    def _reseed(self) -> None:
        rng = np.random.default_rng([self._seed, self.done])
        self.models[0].set_random_seed(int(rng.integers(1 << 31)))
        self._envs.seed(episode_seed(None, rng))

    def update(self) -> dict[str, float]:
        """Learn from one rollout, and return PPO's statistics."""
        (model,), envs = self.models, self._envs
        envs.seconds = 0.0
        model.lr_schedule = ConstantSchedule(_LEARNING_RATE * (1 - self.done / self.steps))
        _, callback = model._setup_learn(0, reset_num_timesteps=False)  # noqa: SLF001
        model.collect_rollouts(envs, callback, model.rollout_buffer, model.n_steps)
        model.train()
        self.done += model.n_steps * envs.num_envs
        self.env_seconds = (self.env_seconds or 0.0) + envs.seconds
        return {name: float(value) for name, value in model.logger.name_to_value.items()}

    def _layers(self) -> Layers:
        policy = self.models[0].policy
        modules = [*policy.mlp_extractor.policy_net, policy.action_net]
        linear = (each for each in modules if isinstance(each, nn.Linear))
        return [(each.weight.detach().numpy(), each.bias.detach().numpy()) for each in linear]

    def validation_scores(self) -> list[list[Score]]:
        """Play the network's most likely actions."""
        act = partial(best_entries, self._layers())
        return [play_actions(act, self._example, each.episodes) for each in self.validations]

    def _save_weights(self, path: Path) -> None:
        save_layers(self._layers(), path)


def _evenly_played(groups: Sequence[Group]) -> list[Scenario]:
    """List a track of short episodes more often, so that each track gets about as many steps."""
    totals = [sum(each.arrivals.count for each in group.scenarios) for group in groups]
    listed: list[Scenario] = []
    for group, total in zip(groups, totals, strict=True):
        is_track = len(group.scenarios) > 1
        listed += list(group.scenarios) * (round(max(totals) / total) if is_track else 1)
    return listed
