"""One network learning from one or more scenarios."""

from collections.abc import Sequence
from statistics import fmean
from time import perf_counter
from typing import Any, cast

import numpy as np
from stable_baselines3.common.logger import Logger
from stable_baselines3.common.utils import ConstantSchedule

from slice_gym.agents.charge import training_reward
from slice_gym.agents.imitation import imitate
from slice_gym.agents.mixing import train_together
from slice_gym.agents.ppo import HYPERPARAMETERS, NodePolicy, make_ppo
from slice_gym.agents.validation import Validation
from slice_gym.agents.vec_env import FlexSliceVecEnv
from slice_gym.env.demonstrations import collect_demonstrations
from slice_gym.env.single import FlexSliceEnv
from slice_gym.env.stepper import episode_seed
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import reference_policy
from slice_gym.policies.policy import Policy

_REFERENCE_NAMES = {"bnb": "BnB*", "beam": "beam"}
_DEMONSTRATED_REQUESTS = 5_000
_MOST_DEMONSTRATIONS = 20
_IMITATION_UPDATES = 3_000
# Where nothing leaves, every decision bears on all the later ones. Some discount must remain, or
# rejecting one of many like requests costs nothing, and the agent drifts into rejecting them all.
_STATIC_HYPERPARAMETERS = {"gamma": 0.97, "gae_lambda": 0.9}


class Learner:
    """Holds a model per scenario, as their spaces differ. They share one network."""

    def __init__(self, scenarios: Sequence[Scenario], num_envs: int, seed: int, steps: int) -> None:
        self.steps, self.done, self.seconds, self.env_seconds = steps, 0, 0.0, 0.0
        self._scenarios, self._seed = scenarios, seed
        self._validations = [Validation(scenario) for scenario in scenarios]
        names = {_REFERENCE_NAMES[reference_policy(scenario)] for scenario in scenarios}
        self.reference_name = " or ".join(sorted(names))
        self._envs = [
            FlexSliceVecEnv(
                FlexSliceEnv(scenario, reward=training_reward(validation.references)), num_envs, 1
            )
            for scenario, validation in zip(scenarios, self._validations, strict=True)
        ]
        self._rollout = num_envs * HYPERPARAMETERS["n_steps"]
        batch_size = self._rollout // max(self._rollout // HYPERPARAMETERS["batch_size"], 1)
        self.models = [
            make_ppo(
                env,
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
        self._reseed()

    def _reseed(self) -> None:
        """Give the envs fresh requests, which a resumed run has not met either."""
        self._rng = np.random.default_rng([self._seed, self.done])
        self.models[0].set_random_seed(int(self._rng.integers(1 << 31)))
        for env in self._envs:
            env.seed(episode_seed(None, self._rng))

    def imitate(self, teacher: Policy) -> None:
        """Start from a baseline's decisions."""
        lessons = []
        for scenario in self._scenarios:
            count = min(-(-_DEMONSTRATED_REQUESTS // scenario.arrivals.count), _MOST_DEMONSTRATIONS)
            count = count if scenario.is_random or teacher.uses_seed else 1
            seeds = [episode_seed(None, self._rng) for _ in range(count)]
            lessons.append(collect_demonstrations(teacher, scenario, seeds))
        imitate(self.models, lessons, _IMITATION_UPDATES, self._seed)

    def update(self) -> dict[str, float]:
        """Learn from one rollout of every scenario, and return PPO's statistics."""
        started, remaining = perf_counter(), 1 - self.done / self.steps
        for model, env in zip(self.models, self._envs, strict=True):
            env.seconds = 0.0
            _, callback = model._setup_learn(0, reset_num_timesteps=False)  # noqa: SLF001
            model.collect_rollouts(env, callback, model.rollout_buffer, model.n_steps)
            self.done += self._rollout
            self.env_seconds += env.seconds
        trainer = self.models[0]
        trainer.lr_schedule = ConstantSchedule(HYPERPARAMETERS["learning_rate"] * remaining)
        trainer.ent_coef = HYPERPARAMETERS["ent_coef"] * remaining
        train_together(self.models)
        self.seconds += perf_counter() - started
        return {name: float(value) for name, value in trainer.logger.name_to_value.items()}

    def reference_acceptances(self) -> dict[str, float]:
        """Return BnB*'s acceptance on each scenario's validation seeds."""
        pairs = zip(self._scenarios, self._validations, strict=True)
        return {scenario.name: validation.reference_acceptance for scenario, validation in pairs}

    def evaluate(self) -> dict[str, Any]:
        """Return the acceptance on each scenario's validation seeds, and the mean gain on BnB*."""
        references = self.reference_acceptances()
        scores = [validation.acceptance(self.network) for validation in self._validations]
        gain = fmean(scores) - fmean(references.values())
        return {
            "steps": self.done,
            "acceptance": dict(zip(references, scores, strict=True)),
            "gain": gain,
            "reference": self.reference_name,
        }

    def snapshot(self) -> dict[str, Any]:
        """Return what `restore` needs."""
        counters = {name: getattr(self, name) for name in ("done", "seconds", "env_seconds")}
        return {
            "network": self.network.state_dict(),
            "optimizer": self._optimizer.state_dict(),
            "counters": counters,
        }

    def restore(self, snapshot: dict[str, Any]) -> None:
        """Carry on from a snapshot, with new episodes."""
        self.network.load_state_dict(snapshot["network"])
        self._optimizer.load_state_dict(snapshot["optimizer"])
        vars(self).update(snapshot["counters"])
        self._reseed()
