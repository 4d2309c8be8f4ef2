"""Finding out after how many steps an env's episode will be truncated."""

import inspect
from typing import Any

from gymnasium.wrappers import TimeLimit

# Those that are defined here take one step for each of theirs, but for those that repeat it.
_PLAIN_WRAPPERS = ("gymnasium.", "stable_baselines3.common.monitor")


def steps_allowed(env: Any) -> int | None:
    """During an env's reset, return the least `max_episode_steps` of its wrappers, if any.

    Gymnasium tells an env nothing of its `TimeLimit`. But that wrapper is calling this reset.
    """
    limits, frame = [], inspect.currentframe()
    while frame is not None:
        if frame.f_code is TimeLimit.reset.__code__:
            wrapper = frame.f_locals["self"]
            limits += [wrapper._max_episode_steps] * _passes_each_step(wrapper.env, env)  # noqa: SLF001
        frame = frame.f_back
    return min(limits, default=None)


def _passes_each_step(outer: Any, env: Any) -> bool:
    """Say whether one step of `outer` is surely one of `env`. A user's wrapper may take several."""
    while (
        outer is not env
        and type(outer).step.__module__.startswith(_PLAIN_WRAPPERS)
        and not type(outer).step.__qualname__.startswith(("MaxAndSkip", "Atari", "RepeatAction"))
        and hasattr(outer, "env")
    ):
        outer = outer.env
    return outer is env
