"""What a Stable-Baselines3 model tells of the envs that it was trained in."""

from copy import deepcopy
from typing import Any

import gymnasium as gym
import numpy as np
from gymnasium.wrappers import FlattenObservation

from slice_gym.errors import PolicyError
from slice_gym.policies.policy import Policy

_GIVE_WRAP = "Pass slice_gym.agents.Agent(model, wrap=...), with any statistics frozen"


def checked_normaliser(model: Any, is_node_policy: bool, is_wrapped: bool) -> Any:
    """Return a copy of the model's `VecNormalize`, if any. Refuse what we cannot repeat."""
    normaliser = getattr(model, "get_vec_normalize_env", lambda: None)()
    normaliser = normaliser if getattr(normaliser, "norm_obs", False) else None
    if is_node_policy and normaliser is not None:
        raise PolicyError(
            "was trained on observations from VecNormalize, but NodePolicy reads flags and ratios "
            "from raw ones. Train with VecNormalize(norm_obs=False)."
        )
    if not is_wrapped and (wrapper := _changing_wrapper(getattr(model, "env", None))):
        raise PolicyError(
            f"was trained inside {wrapper}, and would be scored without it. {_GIVE_WRAP}."
        )
    if not is_wrapped and normaliser is None and _saw_normalised(model):
        raise PolicyError(
            "was trained on normalised observations, and their statistics are not saved with it. "
            f"Load it with its VecNormalize as `env`. Or: {_GIVE_WRAP}."
        )
    return deepcopy(normaliser)  # a copy has the statistics without the envs


def _changing_wrapper(envs: Any) -> str | None:
    """Name a wrapper of the training envs that changes observations or actions."""
    kinds = (gym.ObservationWrapper, gym.ActionWrapper)
    if not hasattr(envs, "env_is_wrapped"):
        return None
    if not hasattr(envs.unwrapped, "envs"):  # they are in other processes
        return next((f"an {k.__name__}" for k in kinds if any(envs.env_is_wrapped(k))), None)
    env = envs.unwrapped.envs[0]
    while isinstance(env, gym.Wrapper):
        is_idle = (
            type(env) is FlattenObservation and env.observation_space == env.env.observation_space
        )
        if isinstance(env, kinds) and not is_idle:
            return type(env).__name__
        env = env.env
    return None


def _saw_normalised(model: Any) -> bool:
    """Look at the last observation, which a zip holds too. The env's own lie in [0, 1]."""
    last = getattr(model, "_last_obs", None)
    parts = [] if last is None else last.values() if isinstance(last, dict) else [last]
    return any(np.any((part < 0) | (part > 1)) for part in parts)


def env_placer(model: Any) -> Policy | None:
    """Return the placer of the model's training envs."""
    placers = _of_envs(model, "placer")
    return placers[0] if placers and isinstance(placers[0], Policy) else None


def training_seeds(model: Any) -> set[int]:
    """Return the seeds of the first episodes that `learn` played. Later ones are large."""
    if getattr(model, "_total_timesteps", 0) <= getattr(model, "_num_timesteps_at_start", 0):
        return set()
    firsts = {seed for seed in _of_envs(model, "first_seed") if seed is not None}
    return (
        firsts if model.seed is None else firsts | {*range(model.seed, model.seed + model.n_envs)}
    )


def _of_envs(model: Any, name: str) -> list[Any]:
    envs: Any = getattr(model, "env", None)
    try:
        return list(envs.get_attr(name)) if envs.has_attr(name) else []
    except (AttributeError, EOFError, OSError):  # there are none, or their processes have ended
        return []
