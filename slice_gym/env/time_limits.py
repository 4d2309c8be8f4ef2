"""Finding out after how many steps an env's episode will be truncated."""

import inspect
from typing import Any

from gymnasium.wrappers import TimeLimit


def steps_allowed(env: Any) -> int | None:
    """During an env's reset, return the least `max_episode_steps` of its wrappers, if any.

    Gymnasium tells an env nothing of its `TimeLimit`. But that wrapper is calling this reset.
    """
    limits, frame = [], inspect.currentframe()
    while frame is not None:
        if frame.f_code is TimeLimit.reset.__code__:
            wrapper = frame.f_locals["self"]
            limits += [wrapper._max_episode_steps] * (wrapper.unwrapped is env)  # noqa: SLF001
        frame = frame.f_back
    return min(limits, default=None)
