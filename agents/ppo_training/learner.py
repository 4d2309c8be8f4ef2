"""One network learning from one or more scenarios, by imitation and then by PPO."""

from collections.abc import Sequence
from typing import cast

import numpy as np
from stable_baselines3.common.logger import Logger
from stable_baselines3.common.utils import ConstantSchedule

from slice_gym.agents.ppo import HYPERPARAMETERS, NodePolicy, make_ppo
from slice_gym.agents.ppo_training.dagger import Dagger
from slice_gym.agents.ppo_training.joint_update import train_together
from slice_gym.agents.ppo_training.reward_shaping import training_reward
from slice_gym.agents.ppo_training.rollouts import play_episodes
from slice_gym.agents.runs.torch_learner import TorchLearner
from slice_gym.agents.runs.validation import Group, Score
from slice_gym.agents.sb3.vec_env import FlexSliceVecEnv
from slice_gym.env.seeding import episode_seed
from slice_gym.env.single import FlexSliceEnv
from slice_gym.policies.policy import Policy

# Where nothing leaves, every decision bears on all the later ones. Some discount must remain, or
# rejecting one of many like requests costs nothing, and the agent drifts into rejecting them all.
_STATIC_HYPERPARAMETERS = {"gamma": 0.97, "gae_lambda": 0.9}


class PPOLearner(TorchLearner):
    """Holds a model per scenario, as their spaces differ. They share one network."""

    def __init__(
        self,
        groups: Sequence[Group],
        reward: str,
        steps: int,
        seed: int,
        num_envs: int,
        extra_parts: tuple[str, ...],
        teachers: Sequence[Policy],
    ) -> None:
        super().__init__(groups, reward, steps)
        scenarios = [group.scenarios[0] for group in groups]
        self._seed, self.env_seconds, self.teachers = seed, 0.0, teachers
        self._examples = [
            FlexSliceEnv(
                scenario,
                reward=training_reward(validation.references, reward),
                lookahead="node_lookahead" in extra_parts,
                evict=scenario.evictions > 0,
            )
            for scenario, validation in zip(scenarios, self.validations, strict=True)
        ]
        self._envs = [FlexSliceVecEnv(example, num_envs, 1) for example in self._examples]
        self._rollout = num_envs * HYPERPARAMETERS["n_steps"]
        batch_size = self._rollout // max(self._rollout // HYPERPARAMETERS["batch_size"], 1)
        self.models = [
            make_ppo(
                env,
                extra_parts=extra_parts,
                seed=seed,
                batch_size=batch_size,
                **_STATIC_HYPERPARAMETERS if scenario.mean_lifetime is None else {},
            )
            for env, scenario in zip(self._envs, scenarios, strict=True)
        ]
        first = cast(NodePolicy, self.models[0].policy)
        self.network, self._optimizer = first.network, first.optimizer
        for model in self.models:
            cast(NodePolicy, model.policy).mlp_extractor.network = self.network
            model.set_logger(Logger(None, []))
        self._dagger = Dagger(teachers, self._examples, self.models) if teachers else None
        self._reseed()

    def _reseed(self) -> None:
        """Give the envs fresh requests, which a resumed run has not met either."""
        self._rng = np.random.default_rng([self._seed, self.done])
        self.models[0].set_random_seed(int(self._rng.integers(1 << 31)))
        for env in self._envs:
            env.seed(episode_seed(None, self._rng))

    def warm_up(self) -> None:
        """Imitate the teachers, if there are any."""
        if self._dagger is not None:
            self._dagger.learn(self._rng)

    def update(self) -> dict[str, float]:
        """Learn from one rollout of every scenario, and return PPO's statistics."""
        remaining = 1 - self.done / self.steps
        for model, env in zip(self.models, self._envs, strict=True):
            env.seconds = 0.0
            _, callback = model._setup_learn(0, reset_num_timesteps=False)  # noqa: SLF001
            model.collect_rollouts(env, callback, model.rollout_buffer, model.n_steps)
            self.done += self._rollout
            self.env_seconds = (self.env_seconds or 0.0) + env.seconds
        trainer, dagger = self.models[0], self._dagger
        pace = remaining * (1.0 if dagger is None else dagger.settings.ppo_pace)
        trainer.lr_schedule = ConstantSchedule(HYPERPARAMETERS["learning_rate"] * pace)
        trainer.ent_coef = HYPERPARAMETERS["ent_coef"] * pace
        train_together(self.models)
        if dagger is not None:
            dagger.rehearse(self._rollout, self._rng)
        return {name: float(value) for name, value in trainer.logger.name_to_value.items()}

    def validation_scores(self) -> list[list[Score]]:
        """Play the network's most likely actions."""
        pairs = zip(self._examples, self.validations, strict=True)
        return [play_episodes(self.network, env, validation.episodes) for env, validation in pairs]
