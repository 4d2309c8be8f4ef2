"""Which wrappers of a model's training envs change observations, masks or actions."""

import warnings
from collections.abc import Iterator
from copy import deepcopy
from typing import Any

import gymnasium as gym
import numpy as np
from gymnasium.wrappers import FlattenObservation
from stable_baselines3.common import vec_env
from stable_baselines3.common.vec_env import DummyVecEnv, VecEnvWrapper, VecNormalize

_CHANGING = (gym.ObservationWrapper, gym.ActionWrapper)
_HARMLESS = (vec_env.VecMonitor, vec_env.VecCheckNan, vec_env.VecVideoRecorder)
_HARMLESS_MODULES = (
    "gymnasium.wrappers.common",
    "gymnasium.wrappers.rendering",
    "stable_baselines3.common.monitor",
)
# A mask may differ only once the network is full. Other trials are short, since a wrapper may log.
_STEPS_TRIED, _STEPS_TRIED_FOR_MASKS = 10, 2_000


def changing_wrappers(envs: Any, normalising: Any) -> Iterator[str | None]:
    """Name them, from the outside in. None marks the place of the `VecNormalize` that we repeat."""
    while isinstance(envs, VecEnvWrapper):
        if envs is normalising:
            yield None
        elif _changes_batch(envs):
            yield type(envs).__name__
        envs = envs.venv
    if hasattr(envs, "envs"):
        env = envs.envs[0]
        while isinstance(env, gym.Wrapper):
            if _changes_env(env):
                yield type(env).__name__
            env = env.env
    elif hasattr(envs, "env_is_wrapped"):  # they are in other processes
        yield from (f"an {kind.__name__}" for kind in _CHANGING if any(envs.env_is_wrapped(kind)))


def _changes_env(wrapper: Any) -> bool:
    if type(wrapper) is FlattenObservation:
        return bool(wrapper.observation_space != wrapper.env.observation_space)
    if isinstance(wrapper, _CHANGING):
        return True
    if type(wrapper).__module__.startswith(_HARMLESS_MODULES):
        return False
    has_masks = hasattr(type(wrapper), "action_masks")
    try:
        memo: dict[int, Any] = {}  # shared, since the wrapper may keep `env.unwrapped` too
        spy = memo[id(wrapper.env)] = _Spy(deepcopy(wrapper.env, memo))
        copied = DummyVecEnv([lambda: deepcopy(wrapper, memo)])
        return _differs(copied, spy, _STEPS_TRIED_FOR_MASKS if has_masks else _STEPS_TRIED)
    except Exception:  # it holds a lock, an open file or the like
        return _is_reshaped(wrapper, wrapper.env)


def _changes_batch(wrapper: Any) -> bool:
    if isinstance(wrapper, VecNormalize):
        return wrapper.norm_obs
    if type(wrapper) in _HARMLESS:
        return False
    try:
        env = wrapper.unwrapped.get_attr("unwrapped", [0])[0]
        spies = DummyVecEnv([lambda: _Spy(deepcopy(env))] * wrapper.num_envs)
        # `deepcopy` itself would recurse without end in the `__getattr__` of a `VecEnvWrapper`.
        copied = object.__new__(type(wrapper))
        held = {name: value for name, value in vars(wrapper).items() if name != "class_attributes"}
        vars(copied).update(deepcopy(held, {id(wrapper.venv): spies}), class_attributes={})
        return _differs(copied, spies.envs[0], _STEPS_TRIED)
    except Exception as error:  # it holds an open file, or needs what another wrapper adds
        if _is_reshaped(wrapper, wrapper.venv):
            return True
        warnings.warn(
            f"a copy of {type(wrapper).__name__} could not be tried ({type(error).__name__}), and "
            "the model is scored without it. If it changes observations, masks or actions, pass "
            "slice_gym.agents.Agent(model, wrap=...).",
            stacklevel=5,
        )
        return False


def _is_reshaped(outer: Any, inner: Any) -> bool:
    return bool(outer.observation_space.shape != inner.observation_space.shape)


class _Spy(gym.Wrapper[Any, Any, Any, Any]):
    """Remembers the last observation that left an env, and the last action that reached it."""

    def reset(self, **options: Any) -> Any:
        observation, info = self.env.reset(**options)
        self.shown = deepcopy(observation)  # a wrapper may change it in place
        return observation, info

    def step(self, action: Any) -> Any:
        observation, *others = self.env.step(action)
        self.shown, self.taken = deepcopy(observation), action
        return observation, *others

    def action_masks(self) -> Any:
        return self.env.get_wrapper_attr("action_masks")()


def _differs(envs: Any, spy: Any, steps: int) -> bool:
    """Play at random, and say whether env 0 is ever seen differently from outside its wrapper."""
    envs.seed(0)
    observations = envs.reset()
    spy.action_space.seed(0)
    for _ in range(steps):
        mask, masks = spy.action_masks(), envs.env_method("action_masks")
        if isinstance(observations, dict):
            is_same = all(np.array_equal(part[0], spy.shown[n]) for n, part in observations.items())
        else:
            is_same = np.array_equal(observations[0], spy.shown)
        if not (is_same and np.array_equal(np.ravel(masks[0]) != 0, mask)):
            return True
        sizes = getattr(spy.action_space, "nvec", [len(mask)])
        parts = tuple(np.split(mask.astype(np.int8), np.cumsum(sizes)[:-1]))
        action = spy.action_space.sample(parts if len(parts) > 1 else parts[0])
        observations = envs.step(np.array([action] * envs.num_envs))[0]
        if not np.array_equal(spy.taken, action):
            return True
    return False
