"""Finding out after how many steps an env's episode will be truncated."""

import inspect
from typing import Any

from gymnasium.wrappers import TimeLimit

_PLAIN_WRAPPERS = ("gymnasium.core", "gymnasium.wrappers.common")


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
        and type(outer).step.__module__ in _PLAIN_WRAPPERS
        and hasattr(outer, "env")
    ):
        outer = outer.env
    return outer is env
