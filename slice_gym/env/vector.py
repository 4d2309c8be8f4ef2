"""The Gymnasium vector environment behind `gym.make_vec`."""

import warnings
from collections.abc import Callable, Sequence
from copy import deepcopy
from functools import partial
from typing import Any

import gymnasium as gym
import numpy as np
from gymnasium.vector import AutoresetMode, SyncVectorEnv, VectorEnv
from gymnasium.vector.utils import batch_space
from gymnasium.wrappers import TimeLimit
from numpy.typing import NDArray

from slice_gym.core.choice import UNDECIDED
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.env.batch import EnvBatch
from slice_gym.env.infos import FIXED_INFOS, VARYING_INFOS, Info
from slice_gym.env.modes.base import Mask
from slice_gym.env.seeding import part_from_requests
from slice_gym.env.single import FlexSliceEnv, unwrap
from slice_gym.env.spaces import SpaceOptions
from slice_gym.env.stepper import Observation
from slice_gym.env.transition import PLACED_AGAIN
from slice_gym.errors import InputError, brief, check_whole
from slice_gym.formats.scenarios import ScenarioLike
from slice_gym.model.decision import CAUSES
from slice_gym.model.streams import AGENT, stream

# The last two serve PLACED_AGAIN and UNDECIDED, as Gymnasium pads text with None.
_REASONS = np.array([*CAUSES, "", None], object)


def make_vector_env(
    num_envs: int = 1,
    threads: int = 1,
    autoreset_mode: str | AutoresetMode = AutoresetMode.NEXT_STEP,
    max_episode_steps: int | None = None,
    **options: Any,
) -> VectorEnv[Any, Any, Any]:
    """Make the batch of envs that `gym.make_vec("FlexSlice-v0", ...)` returns.

    Args:
        num_envs: How many envs.
        threads: How many threads share the compiled step.
        autoreset_mode: "NextStep", "SameStep" or "Disabled", as in Gymnasium.
        max_episode_steps: Truncate each episode after this many steps. The envs then step one at a
            time, as they do with a `render_mode`.
        **options: Those of `gym.make`. `scenario` may be a list, which the envs take in turn.
            With the graph or the compact observation, each reset draws one from the list instead.
    """
    check_whole("num_envs", num_envs, 1)
    first, *others = scenario_of_each(options.pop("scenario", "abilene"), num_envs, options)
    env = FlexSliceEnv(first, **options)
    if max_episode_steps is None and env.render_mode is None:
        return FlexSliceVectorEnv(env, num_envs, threads, AutoresetMode(autoreset_mode), others)
    example = env if max_episode_steps is None else TimeLimit(env, max_episode_steps)
    example.metadata = dict(example.metadata)  # Gymnasium writes its mode there
    return _SyncWithMasks(env_makers(example, others, num_envs), AutoresetMode(autoreset_mode))


def scenario_of_each(scenarios: Any, num_envs: int, options: Info) -> list[Any]:
    """Return what a batch's envs take in turn. Where sizes may differ, each gets the whole list."""
    given = {name: options[name] for name in SpaceOptions._fields if name in options}
    if SpaceOptions(**given).checked().takes_any_sizes:
        return [scenarios]
    listed = list(scenarios) if isinstance(scenarios, list | tuple) else [scenarios]
    if not 1 <= len(listed) <= num_envs:
        raise InputError(
            f"there are {len(listed)} scenarios for {num_envs} envs. Give from 1 to {num_envs}, "
            "or use observation='graph', which draws from any number."
        )
    return listed


def env_makers(
    example: gym.Env[Any, Any], others: Sequence[ScenarioLike], count: int
) -> list[Callable[[], gym.Env[Any, Any]]]:
    """Return makers of copies of `example`, which take its scenario and the `others` in turn."""
    examples = [example, *(deepcopy(example) for _ in others)]
    for each, scenario in zip(examples[1:], others, strict=True):
        unwrap(each).change_scenario(scenario)
    return [partial(deepcopy, examples[row % len(examples)]) for row in range(count)]


def _seed_of_each(seed: Any, count: int) -> Sequence[int | None]:
    if seed is None:
        return [None] * count
    if isinstance(seed, int | np.integer):
        return range(int(seed), int(seed) + count)
    if np.array(seed).shape != (count,):
        raise InputError(
            f"seed is {brief(seed)}. Give a whole number, or one for each of the {count} envs."
        )
    return [int(each) if isinstance(each, np.integer) else each for each in seed]


class _SliceAttributes:
    """What both vector envs offer beyond Gymnasium's, so that scripts need not tell them apart."""

    action_space: gym.Space[Any]
    single_action_space: gym.Space[Any]

    def _describe(self, envs: Sequence[FlexSliceEnv]) -> None:
        self._members, first = envs, envs[0]
        self.scenario, self.action_mode = first.scenario, first.action_mode
        self.observation_layout = first.observation_layout
        self._given_seeds: Sequence[int | None] = ()

    def _note_seeds(self, seed: Any) -> None:
        is_random = any(env.is_random for env in self._members)
        self._given_seeds = _seed_of_each(seed, len(self._members)) if is_random else ()
        self._part_spaces()

    def _rows_to_reset(self, options: Info | None, has_started: bool) -> Mask:
        count = len(self._members)
        is_reset = np.array((options or {}).get("reset_mask", np.ones(count)), np.bool_)
        if is_reset.shape != (count,):
            raise InputError(f"reset_mask has the shape {is_reset.shape}. Give one flag per env.")
        others = (self._members[row] for row in np.flatnonzero(~is_reset).tolist())
        if not has_started and not all(env.stepper.is_running for env in others):
            raise gym.error.ResetNeeded(
                "reset_mask leaves out an env that has no episode. First reset them all."
            )
        return is_reset

    def _part_spaces(self) -> None:
        """Due at a reset, and at the next step, since a space may be seeded in between."""
        for space in (self.action_space, self.single_action_space):
            part_from_requests(space, self._given_seeds)

    def _before_step(self) -> None:
        if len(self._given_seeds):
            self._part_spaces()
            self._given_seeds = ()

    @property
    def link_endpoints(self) -> NDArray[np.int64]:
        """The first env's. It warns if another env's network has other links."""
        first, *others = {env.scenario: env.state.link_endpoints for env in self._members}.values()
        if not all(np.array_equal(first, other) for other in others):
            warnings.warn(
                "the networks of this batch have different links, and link_endpoints is only the "
                "first env's. Use get_attr('link_endpoints') for each env's own.",
                stacklevel=2,
            )
        return first.copy()

    def split_observation(self, observations: Any) -> dict[str, Any]:
        """Return observations as named arrays, with the batch axis first."""
        return self.observation_layout.split(observations)


class _SyncWithMasks(SyncVectorEnv, _SliceAttributes):
    def __init__(self, makers: Sequence[Callable[[], Any]], mode: AutoresetMode) -> None:
        super().__init__(makers, autoreset_mode=mode)
        self._describe(list(map(unwrap, self.envs)))
        self._has_started = False

    def reset(self, *, seed: Any = None, options: Info | None = None) -> tuple[Any, Info]:
        seeds = list(_seed_of_each(seed, self.num_envs))
        is_reset = self._rows_to_reset(options, self._has_started)
        self._note_seeds(seeds)
        if not is_reset.any():  # which Gymnasium refuses
            return deepcopy(self._observations), {}
        # Gymnasium takes the mask out of the dict, where a wrapper looks for it afterwards.
        options = {key: value for key, value in (options or {}).items() if key != "reset_mask"}
        options |= {} if is_reset.all() else {"reset_mask": is_reset}
        result = super().reset(seed=seeds, options=options or None)
        self._has_started = True
        return result

    def step(self, actions: Any) -> tuple[Any, Any, Any, Any, Info]:
        self._before_step()
        return super().step(actions)

    def action_masks(self) -> Mask:
        return np.stack(self.call("action_masks"))


class FlexSliceVectorEnv(VectorEnv[Any, Any, Any], _SliceAttributes):
    """Steps all its envs in one compiled call. Env i equals a single env seeded `seed + i`."""

    metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP, "render_modes": []}  # noqa: RUF012

    def __init__(
        self,
        env: FlexSliceEnv,
        num_envs: int,
        threads: int,
        mode: AutoresetMode,
        others: Sequence[ScenarioLike] = (),
    ) -> None:
        self.num_envs, self.autoreset_mode = num_envs, mode
        self.metadata = self.metadata | {"autoreset_mode": mode}
        self.single_observation_space = env.observation_space
        self.single_action_space = env.action_space
        self.observation_space = batch_space(env.observation_space, num_envs)
        self.action_space = batch_space(env.action_space, num_envs)
        self._batch = EnvBatch(env, num_envs, threads, others)
        self._describe(self._batch.envs)
        self._everyone = np.ones(num_envs, np.bool_)
        self._has_fixed_info = env.has_fixed_info
        # Released results hold the keys of `info`, and these batches once were Gymnasium's own.
        self._omits_unset = bool(others) or env.chooses_in_python or env.has_own_reward

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: Info | None = None
    ) -> tuple[Any, Info]:
        """Reset every env, or those flagged in `options["reset_mask"]`, with the other options."""
        self._batch.follow_envs()
        seeds = _seed_of_each(seed, self.num_envs)
        is_reset = self._rows_to_reset(options, self._batch.has_started)
        if isinstance(seed, int | np.integer):
            super().reset(seed=int(seed))
            if self._members[0].is_random:
                self._np_random = stream(int(seed), AGENT).spawn(1)[0]
        self._note_seeds(seeds)
        return self._batch.guarded(self._reset, seeds, is_reset, options)

    def _reset(
        self, seeds: Sequence[int | None], is_reset: Mask, options: Info | None
    ) -> tuple[Any, Info]:
        observations = self._batch.new_observations()
        for row in range(self.num_envs):
            if is_reset[row]:
                self._batch.reset(row, seeds[row], observations, options)
            else:
                self._batch.observe(row, observations)
        self._batch.has_started = True
        info = self._mask_info()
        if self._has_fixed_info:
            info |= self._fixed_info(np.full(self.num_envs, UNDECIDED))
            info |= self._cost_info(np.zeros(self.num_envs), self._everyone)
        if self._omits_unset:
            info |= {key: is_reset.copy() for key in info if key.startswith("_")}
        return self._batch.present(observations), info

    def step(self, actions: Any) -> tuple[Any, Any, Any, Any, Info]:
        """Step every env, and reset finished ones as `metadata["autoreset_mode"]` says."""
        return self._batch.guarded(self._step, actions)

    def _step(self, actions: Any) -> tuple[Any, Any, Any, Any, Info]:
        batch, results = self._batch, self._batch.results
        self._before_step()
        batch.follow_envs()
        waiting = results.is_over.nonzero()[0].tolist()
        if not batch.has_started or (waiting and self.autoreset_mode == AutoresetMode.DISABLED):
            raise gym.error.ResetNeeded("an env has no episode running. Call reset() first.")
        is_stepped = ~results.is_over
        observations, ended = batch.step(
            actions, np.flatnonzero(is_stepped) if waiting else batch.everyone
        )
        for row in waiting:
            batch.reset(row, None, observations)
            results.rewards[row], results.fines[row], results.causes[row] = 0.0, 0.0, UNDECIDED
        terminated, finals = results.is_over.copy(), {}
        for row in ended:
            finals[row] = batch.envs[row].final_info()
            if self.autoreset_mode == AutoresetMode.SAME_STEP:
                finals[row] = self._reset_at_once(row, finals[row], observations)
                is_stepped[row] = False
        info = self._mask_info() | self._decision_info(is_stepped)
        if batch.has_fines:
            info |= self._cost_info(results.fines.copy(), is_stepped | self._has_fixed_info)
        for row, final in finals.items():
            info = self._add_info(info, final, row)
        return (
            batch.present(observations),
            results.rewards.copy(),
            terminated,
            np.zeros(self.num_envs, np.bool_),
            info,
        )

    def _reset_at_once(self, row: int, final: Info, observations: Observation) -> Info:
        batch = self._batch
        cause, mask = batch.results.causes[row], batch.masks[row].astype(np.int8)
        decision = (FIXED_INFOS if self._has_fixed_info else VARYING_INFOS)[cause]
        decision = decision | ({"cost": batch.results.fines.item(row)} if batch.has_fines else {})
        last = {
            "final_obs": deepcopy(batch.present(observations, row)),
            "final_info": {"action_mask": mask} | decision | final,
        }
        batch.reset(row, None, observations)
        batch.results.causes[row], batch.results.fines[row] = UNDECIDED, 0.0
        return last

    def _cost_info(self, fines: NDArray[np.float64], has_key: Mask) -> Info:
        return {"cost": fines, "_cost": has_key.copy()} if self._batch.has_fines else {}

    def _mask_info(self) -> Info:
        masks = self._batch.masks.view(np.int8).copy()
        return {"action_mask": masks, "_action_mask": self._everyone.copy()}

    def _decision_info(self, is_stepped: Mask) -> Info:
        causes = self._batch.results.causes
        if self._has_fixed_info:
            return self._fixed_info(causes)
        decided = causes != UNDECIDED
        info = {
            "decided": decided,
            "_decided": is_stepped,
            "accepted": causes == ACCEPTED,
            "_accepted": decided.copy(),
            "reason": _REASONS.take(causes),
            "_reason": decided.copy(),
        }
        if self._omits_unset and not np.count_nonzero(decided):  # faster than any
            has_stepped = is_stepped.any() or self.autoreset_mode == AutoresetMode.SAME_STEP
            return {"decided": decided, "_decided": is_stepped} if has_stepped else {}
        return info

    def _fixed_info(self, causes: NDArray[np.int64]) -> Info:
        reasons = causes.clip(0) % PLACED_AGAIN
        info = {"decided": causes >= 0, "accepted": causes == ACCEPTED, "reason": reasons}
        return info | {f"_{key}": self._everyone.copy() for key in info}

    def action_masks(self) -> Mask:
        """Return which actions are legal now, one row per env."""
        return self._batch.action_masks()

    @property
    def envs(self) -> list[FlexSliceEnv]:
        """The single envs. The batch follows what is done to them, which slows it a little."""
        return self._batch.lend_envs()

    def call(self, name: str, *args: Any, **kwargs: Any) -> tuple[Any, ...]:
        """Call a method of every env, or read an attribute, as Gymnasium's vector envs do.

        Args:
            name: The method or attribute.
            *args: The method's arguments.
            **kwargs: Its keyword arguments.
        """
        found = (env.get_wrapper_attr(name) for env in self.envs)
        return tuple(value(*args, **kwargs) if callable(value) else value for value in found)

    def get_attr(self, name: str) -> tuple[Any, ...]:
        """Return an attribute of every env. As in Gymnasium, one that is a function is called.

        Args:
            name: The attribute.
        """
        return self.call(name)

    def set_attr(self, name: str, values: Any) -> None:
        """Set an attribute of every env.

        Args:
            name: The attribute.
            values: One value for all, or a list or a tuple with one for each.
        """
        listed = values if isinstance(values, list | tuple) else [values] * self.num_envs
        if len(listed) != self.num_envs:
            raise InputError(
                f"there are {len(listed)} values for {self.num_envs} envs. Give one for each."
            )
        for env, value in zip(self.envs, listed, strict=True):
            setattr(env, name, value)

    def render(self) -> tuple[Any, ...]:
        """Return nothing for each env, as a batch with a `render_mode` is of another class."""
        return (None,) * self.num_envs

    def close_extras(self, **kwargs: Any) -> None:
        """Stop the threads."""
        self._batch.close()
