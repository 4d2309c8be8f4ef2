"""Policies that decide by acting in the environment, as they would in their owner's loop."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import Any

import gymnasium as gym
import numpy as np

from slice_gym.core.choice import UNDECIDED, UNEXPLAINED, Choice
from slice_gym.core.compiler.jit import now
from slice_gym.core.diagnosis import ACCEPTED, BANDWIDTH, DECLINED, MASKED_ACTION
from slice_gym.core.placement import UNCHOSEN
from slice_gym.env.modes import MODES
from slice_gym.env.modes.base import Mask
from slice_gym.env.offers import as_placer
from slice_gym.env.seeding import part_from_requests
from slice_gym.env.single import FlexSliceEnv
from slice_gym.env.spaces import SpaceOptions
from slice_gym.env.stepper import Stepper
from slice_gym.env.transition import rehearse
from slice_gym.errors import EmbeddingError, PolicyError, brief, check_choice, located
from slice_gym.model.embedding import Embedding
from slice_gym.model.episode import Episode
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.model.streams import seed_in_stream
from slice_gym.policies.copying import own_copy
from slice_gym.policies.foresight import crowding_caveats, mean_rate_caveats
from slice_gym.policies.lookup import PolicyLike, reference_policy
from slice_gym.policies.policy import EpisodePlayer
from slice_gym.policies.state import State
from slice_gym.policies.ten_paths import ROUTINGS, place_on_ten_paths
from slice_gym.policies.workspace import Workspace

Wrap = Callable[[gym.Env[Any, Any]], gym.Env[Any, Any]]
_MOST_TIMED_STEPS = 64


class EnvAgent(EpisodePlayer):
    """Plays real envs, inside its owner's wrappers. A subclass says how to make and act in them."""

    routing = "router"

    def __init__(self, placer: PolicyLike | None, wrap: Wrap | None, routing: str) -> None:
        check_choice("routing", routing, ROUTINGS)
        if wrap is not None and not callable(wrap):
            raise PolicyError(f"wrap is {brief(wrap)}. Give a function from an env to an env.")
        self.placer = as_placer("bnb" if placer is None else placer)
        self.wrap, self._has_own_placer = wrap, placer is not None
        if routing != self.routing:  # stored fingerprints list all that an agent holds itself
            self.routing = routing

    @abstractmethod
    def _spaces_for(self, scenario: Scenario) -> SpaceOptions:
        """Return the options of the env that it acts in, or refuse the scenario."""

    @abstractmethod
    def _choose(self, observations: list[Any], masks: list[Mask], env: Any) -> Any:
        """Return an action for each episode of the batch."""

    def _caveats(self, scenario: Scenario, seeds: Sequence[int]) -> list[str]:
        of_rate, of_mix = mean_rate_caveats(scenario), crowding_caveats(scenario)
        if of_rate or of_mix:
            with suppress(Exception):  # if it cannot play there, each episode will say why
                spaces = self._spaces_for(scenario).checked()
                is_graph, has_entries = (
                    spaces.observation == "graph",
                    MODES[spaces.action_mode].has_entries,
                )
                sees_rate = spaces.lookahead or is_graph or has_entries
                return of_mix * has_entries + of_rate * sees_rate
        return []

    @property
    def plays_episodes(self) -> bool:
        """A subclass with its own `embed` or `evict` is asked request by request."""
        return type(self).embed is EnvAgent.embed and type(self).evict is EnvAgent.evict

    def reset(self) -> None:
        """Reset the placer."""
        self.placer.reset()

    def _new_env(self, scenario: Scenario) -> FlexSliceEnv:
        spaces = self._spaces_for(scenario)
        mode = MODES[spaces.action_mode]
        is_usual = not mode.has_entries and reference_policy(scenario) == "bnb"
        placer = (
            own_copy(self.placer)
            if mode.takes_placer and (self._has_own_placer or is_usual)
            else None
        )
        return FlexSliceEnv(scenario, placer=placer, routing=self.routing, **spaces._asdict())

    def play_episodes(self, scenario: Scenario, seeds: Sequence[int]) -> list[Episode]:
        """Step all the episodes together. A finished one keeps its row, and is not stepped."""
        self.reset()
        runs = [_Run(self._new_env(scenario), self.wrap, self.name, seed) for seed in seeds]
        seconds, sample = 0.0, _Sample()
        while not all(run.is_over for run in runs):
            observations, masks = [run.observation for run in runs], [run.mask() for run in runs]
            started = now()
            actions = self._choose(observations, masks, runs[0].env)
            seconds += now() - started
            row = next(row for row, run in enumerate(runs) if not run.is_over)
            sample.offer(observations[row], masks[row])
            for run, action in zip(runs, actions, strict=True):
                run.step(action)
        per_step = seconds / max(run.steps for run in runs)
        if len(runs) > 1:
            with suppress(Exception):  # it may take only whole batches, and then a step costs one
                per_step = self._seconds_alone(sample.steps, runs[0].env)
        return [run.episode(per_step * run.steps) for run in runs]

    def _seconds_alone(self, steps: list[tuple[Any, Mask]], env: Any) -> float:
        """Time single steps. A share of a batch's time would fall with the number of seeds."""
        self.reset()
        self._choose([steps[0][0]], [steps[0][1]], env)  # a new shape may be slow once
        started = now()
        for observation, mask in steps:
            self._choose([observation], [mask], env)
        return (now() - started) / len(steps)

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Act on a copy of the state, until the request is decided."""
        choice = self.attempt(state, request)
        if choice.embedding is None and choice.cause not in (DECLINED, UNEXPLAINED):
            state.workspace.note_stuck(request)
        return choice.embedding

    def attempt(self, state: State, request: Request) -> Choice:
        """Return what `embed` does, with the cause that the env would report for a rejection."""
        choice = self._attempt_on_router(state, request)
        if (placed := choice.embedding) is None or self.routing == "router":
            return choice
        routed = place_on_ten_paths(state, request, placed.configuration, placed.nodes)
        return Choice(routed, cause=BANDWIDTH if routed is None else UNEXPLAINED)

    def evict(self, state: State, request: Request) -> int | None:
        """Return the slice that its first action evicts, or that its placer would."""
        env, trial = state.workspace.cached(self._env_and_stepper)
        mode = trial.mode
        if not (mode.evicts or mode.has_entries or (env.placer and self._has_own_placer)):
            return None
        allowed = _show(state, request, trial)
        first = self._next_action(env, trial, allowed, may_evict=True)
        if not first or not trial.mask[first]:
            return None
        if mode.evicts or mode.has_entries:
            return mode.evicted_by(trial.actions, first)
        return self.placer.evict(state, request.only(first - 1 - allowed.start))

    def _next_action(
        self, env: FlexSliceEnv, trial: Stepper, allowed: range, may_evict: bool = False
    ) -> int:
        """Load its next action, and return that action's first entry."""
        trial.mode.narrow(trial.actions, allowed)
        observation, mask = trial.observe(), trial.mask
        trial.mode.narrow_mask(trial.actions, mask, allowed, may_evict)
        action = self._choose([env.present(observation, mask)], [mask.copy()], env)[0]
        trial.load_action(_plain(action))
        return int(trial.actions.action[0])

    def _attempt_on_router(self, state: State, request: Request) -> Choice:
        env, trial = state.workspace.cached(self._env_and_stepper)
        allowed, cause = _show(state, request, trial), UNDECIDED
        placer = self.placer if self._has_own_placer else env.placer or self.placer
        while cause == UNDECIDED:
            first = self._next_action(env, trial, allowed)
            if not trial.mask[first]:
                return Choice(cause=MASKED_ACTION)
            if first and env.placer is not None and not trial.mode.has_entries:
                index = first - 1 - allowed.start
                if placed := placer.embed(state, request.only(index)):
                    return Choice(replace(placed, configuration=index))
            cause = rehearse(trial.actions, False)
        return Choice(trial.embedding(request)) if cause == ACCEPTED else Choice(cause=cause)

    def _env_and_stepper(self, workspace: Workspace) -> tuple[FlexSliceEnv, Stepper]:
        if self.wrap is not None:
            raise PolicyError(
                f"{self.name} has wrappers, which must see a whole episode, so it cannot decide "
                "one request. Use it in run_episode or compare, or leave out `wrap`."
            )
        env = self._new_env(workspace.simulator.scenario)
        return env, env.stepper.on_a_copy(workspace)


def _show(state: State, request: Request, trial: Stepper) -> range:
    """Set a copy up with a state and its request, and return the request's configurations."""
    space = state.workspace
    if space.is_the_present and space.simulator.episode.partial.placement.configuration != UNCHOSEN:
        raise EmbeddingError(
            "an agent cannot be asked while a request is half placed. Ask before its "
            "configuration is chosen."
        )
    space.copy_to(trial.simulator, request)
    trial.placers_state = state
    return range(
        request.first_configuration, request.first_configuration + len(request.configurations)
    )


class _Sample:
    """Keeps a uniform sample of the steps offered, however many there are."""

    def __init__(self) -> None:
        self.steps: list[tuple[Any, Mask]] = []
        self._offered, self._rng = 0, Random(0)

    def offer(self, observation: Any, mask: Mask) -> None:
        self._offered += 1
        if len(self.steps) < _MOST_TIMED_STEPS:
            self.steps.append((observation, mask))
        elif (place := self._rng.randrange(self._offered)) < _MOST_TIMED_STEPS:
            self.steps[place] = observation, mask


class _Run:
    """One episode of a batch."""

    def __init__(self, inner: FlexSliceEnv, wrap: Wrap | None, name: str, seed: int) -> None:
        self._inner, self._name, self._seed = inner, name, seed
        self.env: gym.Env[Any, Any] = inner
        if wrap is not None:
            wrapped = wrap(inner)
            if getattr(wrapped, "unwrapped", None) is not inner:
                raise PolicyError(
                    f"{name}: wrap returned {brief(wrapped)}. Return the env that it is given, "
                    "inside your wrappers."
                )
            self.env = _Outermost(wrapped)
        own_seed = seed_in_stream(seed, inner.scenario.stream)
        self.env.action_space.seed(own_seed)
        if inner.scenario.is_random:  # a wrapper may have a space of its own
            part_from_requests(self.env.action_space, [own_seed])
        self.observation, _ = self.env.reset(seed=seed)
        self.mask: Callable[[], Mask] = self.env.get_wrapper_attr("action_masks")
        self.is_over, self.steps, self._placing_seconds = False, 0, 0.0

    def step(self, action: Any) -> None:
        if not self.is_over:
            started = now()
            with located(f"policy {self._name}: "):
                self.observation, _, terminated, truncated, _ = self.env.step(_plain(action))
            if self._inner.stepper.mode.takes_placer:  # its search is part of the decision
                self._placing_seconds += now() - started
            self.is_over, self.steps = terminated or truncated, self.steps + 1

    def episode(self, seconds: float) -> Episode:
        episode, count = self._inner.episode(), self._inner.scenario.arrivals.count
        self.env.close()
        if (episode.seed, len(episode.embeddings)) != (self._seed, count):
            raise PolicyError(
                f"{self._name}'s wrappers played seed {episode.seed} up to request "
                f"{len(episode.embeddings)}, and not seed {self._seed} up to {count}. Leave out "
                "any that end an episode early or change its seed."
            )
        status = "masked_action" if episode.metrics["rejections"]["masked_action"] else None
        seconds += self._placing_seconds
        extras = {"seconds": seconds, "accepted_bound": None, "status": status}
        extras |= {"profit_bound": None} if episode.scenario.is_live else {}
        return replace(episode, metrics=episode.metrics | extras, policy=self._name)


class _Outermost(gym.Wrapper[Any, Any, Any, Any]):
    """Lets an agent reach `split_observation` and the like through its wrappers."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name == "env":
            raise AttributeError(name)
        return self.env.get_wrapper_attr(name)


def _plain(action: Any) -> Any:
    """Bring a tensor's action to numpy, from any device."""
    return np.asarray(action.cpu())[()] if hasattr(action, "cpu") else action


def stacked(observations: list[Any]) -> Any:
    """Join observations along a new first axis, part by part."""
    if isinstance(observations[0], dict):
        return {key: stacked([each[key] for each in observations]) for key in observations[0]}
    if isinstance(observations[0], tuple):
        return tuple(stacked(list(parts)) for parts in zip(*observations, strict=True))
    return np.array(observations)
