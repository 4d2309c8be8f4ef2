"""The compiled batch as a Stable-Baselines3 `VecEnv`."""

import warnings
from collections.abc import Sequence
from copy import deepcopy
from time import perf_counter
from typing import Any

import gymnasium as gym
import numpy as np
from stable_baselines3.common.monitor import Monitor
from stable_baselines3.common.vec_env import DummyVecEnv, VecEnv, VecMonitor
from stable_baselines3.common.vec_env.base_vec_env import VecEnvIndices, VecEnvStepReturn

from slice_gym.env.batch import EnvBatch
from slice_gym.env.infos import FIXED_INFOS, VARYING_INFOS
from slice_gym.env.modes.base import Mask
from slice_gym.env.rewards import REWARDS
from slice_gym.env.single import FlexSliceEnv, unwrap
from slice_gym.env.stepper import Observation
from slice_gym.env.vector import env_makers, scenario_of_each
from slice_gym.errors import check_whole
from slice_gym.formats.scenarios import ScenarioLike

# What Stable-Baselines3 itself asks of the envs. Neither can change one.
_HARMLESS = ("action_masks", "render_mode")
_LARGE_REWARD = 100


def make_sb3_env(
    scenario: ScenarioLike | list[ScenarioLike] = "abilene",
    num_envs: int = 128,
    threads: int = 1,
    **options: Any,
) -> VecEnv:
    """Return a `VecEnv` with masks and episode statistics.

    Args:
        scenario: One, or a list that the envs take in turn. With the graph or the compact
            observation, each reset draws from the whole list.
        num_envs: How many envs.
        threads: How many threads step a compiled batch.
        **options: Those of `gym.make`.
    """
    check_whole("num_envs", num_envs, 1)
    first, *others = scenario_of_each(scenario, num_envs, options)
    env = gym.make("FlexSlice-v0", scenario=first, **options | {"disable_env_checker": True})
    _warn_of_large_rewards(unwrap(env))
    if options.get("max_episode_steps") is None and env.render_mode is None:
        return FlexSliceVecEnv(unwrap(env), num_envs, threads, others)
    return _Monitor(_DummyWithMasks(env_makers(env, others, num_envs)))


def _warn_of_large_rewards(env: FlexSliceEnv) -> None:
    worth = max(each.mean_value if each.has_prices else 0 for each in env.scenarios)
    if worth > _LARGE_REWARD and env.reward_function is REWARDS["profit"]:
        warnings.warn(
            f"a request is worth about {worth:.3g}, and Stable-Baselines3 learns badly from such "
            f"rewards. Divide the prices by {worth:.1g}, which leaves profit_share as it is.",
            stacklevel=3,
        )


class _DummyWithMasks(DummyVecEnv):
    def action_masks(self) -> Mask:
        return np.stack(self.env_method("action_masks"))


class _Monitor(VecMonitor):
    def env_method(
        self, method_name: str, *args: Any, indices: VecEnvIndices = None, **kwargs: Any
    ) -> list[Any]:
        results = super().env_method(method_name, *args, indices=indices, **kwargs)
        if method_name == "reset":
            rows = list(self._get_indices(indices))
            self.episode_returns[rows], self.episode_lengths[rows] = 0, 0
        return results


class FlexSliceVecEnv(VecEnv):
    """Steps all its envs in one compiled call, and resets one in the step that ends it.

    `seconds` is the time spent stepping so far.
    """

    def __init__(
        self, env: FlexSliceEnv, num_envs: int, threads: int, others: Sequence[ScenarioLike] = ()
    ) -> None:
        self._batch = EnvBatch(env, num_envs, threads, others)
        self._returns, self._lengths = np.zeros(num_envs), np.zeros(num_envs, np.int64)
        self._actions: Any = None
        self._counted: list[Any] = [None] * num_envs  # the requests that those totals are for
        infos = FIXED_INFOS if env.has_fixed_info else VARYING_INFOS
        self._infos = [info | {"TimeLimit.truncated": False} for info in infos]
        self._at_reset = env.fixed_reset_info if env.has_fixed_info else {}
        self.seconds, self._made_at = 0.0, perf_counter()
        super().__init__(num_envs, env.observation_space, env.action_space)

    def reset(self) -> Any:
        """Reset every env, with what `seed` and `set_options` left."""
        return self._batch.guarded(self._reset)

    def _reset(self) -> Any:
        self._batch.follow_envs()
        observations = self._batch.new_observations()
        for row, seed in enumerate(self._seeds):
            self._restart(row, seed, observations, self._options[row])
        self._reset_seeds()
        self._reset_options()
        self._batch.has_started = True
        return self._batch.present(observations)

    def _restart(
        self, row: int, seed: int | None, observations: Observation, options: Any = None
    ) -> None:
        self._batch.reset(row, seed, observations, options)
        self._count_anew(row)
        self.reset_infos[row] = {
            "action_mask": self._batch.masks[row].astype(np.int8)
        } | self._at_reset

    def _count_anew(self, row: int) -> None:
        self._returns[row], self._lengths[row] = 0, 0
        self._counted[row] = self._batch.steppers[row].simulator.requests

    def step_async(self, actions: Any) -> None:
        """Keep the actions for `step_wait`."""
        self._actions = actions

    def step_wait(self) -> VecEnvStepReturn:
        """Step every env."""
        return self._batch.guarded(self._step)

    def _step(self) -> VecEnvStepReturn:
        started, batch, results = perf_counter(), self._batch, self._batch.results
        batch.follow_envs()
        if not batch.has_started or results.is_over.any():
            raise gym.error.ResetNeeded("no episode is running. Call reset() first.")
        for row, stepper in enumerate(batch.steppers if batch.are_envs_lent else ()):
            if stepper.simulator.requests is not self._counted[row]:  # a user has reset it
                self._count_anew(row)
        observations, ended = batch.step(self._actions, batch.everyone)
        dones = results.is_over.copy()
        steps = zip(results.causes.tolist(), batch.masks.astype(np.int8), strict=True)
        infos = [{"action_mask": mask, **self._infos[cause]} for cause, mask in steps]
        for info, fines in (
            zip(infos, results.fines.tolist(), strict=True) if batch.has_fines else ()
        ):
            info["cost"] = fines
        self._returns += results.rewards
        self._lengths += 1
        for row in ended:
            infos[row] |= batch.envs[row].final_info() | {
                "episode": {
                    "r": self._returns.item(row),
                    "l": self._lengths.item(row),
                    "t": round(started - self._made_at, 6),
                },
                "terminal_observation": deepcopy(batch.present(observations, row)),
            }
            self._restart(row, None, observations)
        self.seconds += perf_counter() - started
        return batch.present(observations), results.rewards.astype(np.float32), dones, infos

    def action_masks(self) -> Mask:
        """Return which actions are legal now, one row per env."""
        return self._batch.action_masks()

    @property
    def envs(self) -> list[FlexSliceEnv]:
        """The single envs. The batch follows what is done to them, which slows it a little."""
        return self._batch.lend_envs()

    def env_method(
        self, method_name: str, *args: Any, indices: VecEnvIndices = None, **kwargs: Any
    ) -> list[Any]:
        """Call a method of each env."""
        return [method(*args, **kwargs) for method in self.get_attr(method_name, indices)]

    def get_attr(self, attr_name: str, indices: VecEnvIndices = None) -> list[Any]:
        """Return an attribute of each env."""
        envs = self._batch.envs if attr_name in _HARMLESS else self.envs
        return [getattr(envs[row], attr_name) for row in self._get_indices(indices)]

    def set_attr(self, attr_name: str, value: Any, indices: VecEnvIndices = None) -> None:
        """Give each env an attribute."""
        for row in self._get_indices(indices):
            setattr(self.envs[row], attr_name, value)

    def env_is_wrapped(
        self, wrapper_class: type[gym.Wrapper[Any, Any, Any, Any]], indices: VecEnvIndices = None
    ) -> list[bool]:
        """Report only `Monitor`, whose episode statistics this env provides itself."""
        return [wrapper_class is Monitor for _ in self._get_indices(indices)]

    def close(self) -> None:
        """Stop the threads."""
        self._batch.close()
