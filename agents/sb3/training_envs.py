"""What a Stable-Baselines3 model tells of the envs that it was trained in."""

import warnings
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

import gymnasium as gym
import numpy as np
from gymnasium.wrappers import TransformObservation

from slice_gym.agents.sb3.wrappers import changing_wrappers
from slice_gym.env.adapters.env_agent import Wrap
from slice_gym.env.observation import LIMITS
from slice_gym.env.observation.graph_layout import INDEX_PARTS
from slice_gym.env.spaces import Problems, SpaceOptions
from slice_gym.errors import PolicyError
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import Policy

_GIVE_WRAP = "Pass slice_gym.agents.Agent(model, wrap=...), with any statistics frozen"


@dataclass(frozen=True)
class Normaliser:
    """The statistics of a `VecNormalize`, which cannot itself be copied without its envs."""

    statistics: Any
    epsilon: float
    limit: float

    def __call__(self, observations: Any) -> Any:
        """Normalise a batch as `VecNormalize` does."""
        if not isinstance(self.statistics, dict):
            return self._scaled(observations, self.statistics)
        return observations | {
            key: self._scaled(observations[key], each) for key, each in self.statistics.items()
        }

    def _scaled(self, values: Any, statistics: Any) -> Any:
        scaled = (values - statistics.mean) / np.sqrt(statistics.var + self.epsilon)
        return scaled.clip(-self.limit, self.limit).astype(np.float32)


@dataclass(frozen=True)
class _NormalisedFirst:
    """A `wrap` whose wrappers see normalised observations."""

    normaliser: Normaliser
    wrap: Wrap

    def __call__(self, env: gym.Env[Any, Any]) -> gym.Env[Any, Any]:
        return self.wrap(TransformObservation(env, self.normaliser, None))


def checked_wrapping(
    model: Any, is_node_policy: bool, wrap: Wrap | None
) -> tuple[Wrap | None, Normaliser | None]:
    """Return how to wrap an env as in training, and any normalisation that comes after that.

    Refuse what we cannot repeat.
    """
    envs: Any = getattr(model, "get_vec_normalize_env", lambda: None)()
    is_normalising = getattr(envs, "norm_obs", False)
    if is_node_policy and is_normalising:
        raise PolicyError(
            "was trained on observations from VecNormalize, but NodePolicy reads flags and ratios "
            "from raw ones. Train with VecNormalize(norm_obs=False)."
        )
    # With a `wrap`, the wrappers matter only for where the normalisation goes.
    is_needed = wrap is None or is_normalising
    wrappers = list(changing_wrappers(getattr(model, "env", None), envs)) if is_needed else []
    for wrapper in filter(None, wrappers if wrap is None else ()):
        raise PolicyError(
            f"was trained inside {wrapper}, and would be scored without it. {_GIVE_WRAP}."
        )
    if wrap is None and envs is None and _saw_normalised(model):
        raise PolicyError(
            "was trained on normalised observations, and their statistics are not saved with it. "
            f"Load it with its VecNormalize as `env`. Or: {_GIVE_WRAP}."
        )
    if not is_normalising:
        return wrap, None
    statistics = envs.obs_rms.values() if isinstance(envs.obs_rms, dict) else [envs.obs_rms]
    seen = min(int(each.count) for each in statistics)
    if seen < model.num_timesteps / 2:
        warnings.warn(
            f"the model was trained for {model.num_timesteps:,} steps, but its VecNormalize has "
            f"seen {seen:,}, so it may score lower than it should. Load the statistics that were "
            "saved in training, with VecNormalize.load.",
            stacklevel=3,
        )
    normaliser = Normaliser(deepcopy(envs.obs_rms), envs.epsilon, envs.clip_obs)
    if wrap is None or not any(wrappers[:1]):
        return wrap, normaliser
    if wrappers[-1] is not None:
        raise PolicyError(
            "was trained with VecNormalize between two other wrappers, where we cannot repeat it. "
            "Save the model, load it without an env, and normalise in your own `wrap`."
        )
    return _NormalisedFirst(normaliser, wrap), None


def _saw_normalised(model: Any) -> bool:
    """Look at the last observation, which a zip holds too. The env's own lie in [0, 1]."""
    last = getattr(model, "_last_obs", None)
    if last is None:  # loading with an env clears it, but not the raw one that VecNormalize left
        has_raw = getattr(model, "_last_original_obs", None) is not None
        return has_raw and not hasattr(model, "replay_buffer")
    if isinstance(last, dict):
        parts = [last[name] for name in last if name not in (*INDEX_PARTS, *LIMITS)]
        return any(np.any((part < 0) | (part > 1)) for part in parts)
    space, options = model.observation_space, SpaceOptions.recorded_in(model.action_space)
    if options is not None and options.action_mode == "shortlist":
        # Normalised values may lie within its limits too. VecNormalize leaves the raw ones beside.
        raw = getattr(model, "_last_original_obs", None)
        is_changed = raw is not None and not hasattr(model, "replay_buffer")
        return is_changed or bool(np.any((last < space.low) | (last > space.high)))
    return bool(np.any((last < 0) | (last > 1)))


def env_placer(model: Any) -> Policy | None:
    """Return the placer of the model's training envs."""
    placers = _of_envs(model, "placer")
    return placers[0] if placers and isinstance(placers[0], Policy) else None


def env_scenarios(model: Any) -> list[Scenario]:
    """Return the scenarios that the model learnt from in its present envs."""
    lists = {id(each): each for each in _of_envs(model, "scenarios")} if _has_learnt(model) else {}
    found = (each for listed in lists.values() if isinstance(listed, Problems) for each in listed)
    return list({each.fingerprint: each for each in found}.values())


def _has_learnt(model: Any) -> bool:
    return getattr(model, "_total_timesteps", 0) > getattr(model, "_num_timesteps_at_start", 0)


def env_routing(model: Any) -> str:
    """Return the routing rule of the model's training envs."""
    return str(next(iter(_of_envs(model, "routing")), "router"))


def training_seeds(model: Any) -> set[int]:
    """Return the seeds of the first episodes that `learn` played. Later ones are large."""
    if not _has_learnt(model):
        return set()
    of_model = set() if model.seed is None else {*range(model.seed, model.seed + model.n_envs)}
    # An env that has met the model's seed played its earlier episodes before there was a model.
    others = (seeds for seeds in _of_envs(model, "early_seeds") if of_model.isdisjoint(seeds))
    return of_model | {seeds[0] for seeds in others if seeds}


def _of_envs(model: Any, name: str) -> list[Any]:
    envs: Any = getattr(model, "env", None)
    try:
        return list(envs.get_attr(name)) if envs.has_attr(name) else []
    except (AttributeError, EOFError, OSError):  # there are none, or their processes have ended
        return []
