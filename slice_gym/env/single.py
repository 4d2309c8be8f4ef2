"""FlexSlice-v0."""

import warnings
from collections.abc import Sequence
from copy import copy, deepcopy
from difflib import get_close_matches
from typing import Any

import gymnasium as gym
import numpy as np
from numpy.typing import NDArray

from slice_gym.core.choice import UNDECIDED
from slice_gym.core.simulator import Simulator
from slice_gym.env.containers import CONTAINERS, copied_containers
from slice_gym.env.infos import FIXED_INFOS, VARYING_INFOS
from slice_gym.env.listing import PLACES
from slice_gym.env.modes import MODES
from slice_gym.env.modes.base import Mask, check_placer
from slice_gym.env.observation import ObservationLayout
from slice_gym.env.offers import as_placer, members_of
from slice_gym.env.past_decisions import PastEpisode
from slice_gym.env.playback.replay import episode_so_far
from slice_gym.env.rewards import (
    LinearReward,
    Outcome,
    RewardFunction,
    checked_reward,
    resolve_reward,
)
from slice_gym.env.seeding import episode_seed, part_from_requests
from slice_gym.env.shaping import checked_shaping
from slice_gym.env.spaces import Problems, SpaceOptions, check_same_spaces, listed_scenarios
from slice_gym.env.stepper import Observation, Stepper, StepSettings
from slice_gym.env.time_limits import steps_allowed
from slice_gym.env.transition import copy_plans
from slice_gym.env.viewer import Viewer
from slice_gym.errors import InputError, PolicyError, check_choice
from slice_gym.formats.scenarios import ScenarioLike, load_scenario
from slice_gym.model.embedding import Embedding
from slice_gym.model.episode import Episode
from slice_gym.model.requests import Request
from slice_gym.model.streams import AGENT, PROBLEM, seed_in_stream, stream
from slice_gym.policies.lookup import PolicyLike, reference_policy
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State
from slice_gym.policies.ten_paths import ROUTINGS

_EARLY_EPISODES = 100


class FlexSliceEnv(gym.Env[Any, Any]):
    """Slices arrive one by one: admit or reject each, order its VNFs, and place them.

    Observation: what is free on each node and link, and what the waiting request asks for. It is
    one array of numbers from 0 to 1, which `split_observation` cuts into named parts.

    Actions: 0 rejects the request, and 1 to K choose one of its K configurations. After that,
    1 + K + i puts the next VNF on node i. `action_masks` says which are legal.

    Reward: paid on the step that decides a request.

    End: the episode terminates once every request is decided. It is never truncated.

    In a live scenario, a slice that a failure or an eviction displaces comes back as a request.

    Args:
        scenario: A built-in name, a file, a dict or a `Scenario`. With the graph or the compact
            observation it may be a list of any sizes, from which each reset draws one.
        order: "k1" allows only each slice's first configuration, "k2" its second, and so on.
        action_mode: "vnf" is described above. "slice" decides a request in one action, and
            "admission" leaves the nodes to `placer`. "shortlist" offers a few whole embeddings,
            and is by far the easiest to learn in.
        reward: A built-in reward's name, or a function of an `Outcome`. Default: "objective", or
            "profit" in a live scenario.
        placer: The online policy that embeds in the "admission" mode. Default: BnB*, or `beam`.
            In the "shortlist" mode, a list of policies whose embeddings replace the usual entries.
        render_mode: "rgb_array", "human" or "ansi".
        observation: "flat"; "dict" for the named parts and the mask; or "graph" for the network
            and the slice as graphs, with the same columns in every scenario. The "shortlist" mode
            has "compact" as its default, which is one short vector for any scenario.
        lookahead: Whether to observe what the rest of a request would cost from each node.
        routing: With "ten-paths", the Virne benchmark's rule routes a slice again after its last
            VNF, or rejects it.
        info: With "fixed", `info` has the same numeric keys at a reset and at every step.
        evict: Whether to add an action for each node, which evicts a slice that runs there.
        commitments: Whether to observe what the running slices will still hold of each node and
            link. The compact observation always has the totals.
        shaping: Whether to charge each slice on admission for what it will hold, and pay that back
            as time passes. It changes every policy's return alike. A number sets the charge for a
            typical request, as a share of what admitting one earns.
        traffic: Whether to observe the time of day, the usage and the expected loads. Default: if
            a scenario is overbooked.

    Attributes:
        scenario: The `Scenario` being played.
        observation_layout: Its `features` has the names of the columns, for each part of the
            observation.
        reward_function: The function of an `Outcome` that gives the reward.
        first_seed: The seed of the env's first episode, or None before that.
    """

    metadata = {"render_modes": ["rgb_array", "human", "ansi"], "render_fps": 4}  # noqa: RUF012
    stepper: Stepper
    reward_function: RewardFunction
    _simulator: Simulator
    _viewer: Viewer | None
    _given_seed: int | None  # until the first step after a seeded reset
    _steps_left: int | None  # until a wrapper truncates the episode
    _past: PastEpisode  # for a reward function

    def __init__(
        self,
        scenario: ScenarioLike | Sequence[ScenarioLike] = "abilene",
        order: str | None = None,
        action_mode: str = "vnf",
        reward: str | RewardFunction | None = None,
        placer: PolicyLike | None = None,
        render_mode: str | None = None,
        observation: str | None = None,
        lookahead: bool = False,
        routing: str = "router",
        info: str = "varying",
        evict: bool = False,
        commitments: bool = False,
        shaping: bool | float = False,
        traffic: bool | None = None,
    ) -> None:
        check_choice("routing", routing, ROUTINGS)
        check_choice("info", info, ("varying", "fixed"))
        options = SpaceOptions(action_mode, observation, lookahead, evict, commitments, traffic)
        options, mode_type = options.checked(), MODES[action_mode]
        if render_mode is not None:
            check_choice("render_mode", render_mode, self.metadata["render_modes"])
        check_placer(placer, mode_type)
        sources: Any = listed_scenarios(scenario) if options.takes_any_sizes else [scenario]
        self.scenarios = Problems(load_scenario(source, order) for source in sources)
        self.has_fines = any(each.overbooking for each in self.scenarios)
        if traffic is None and self.has_fines:
            options = options._replace(traffic=True)
        self.space_options = options
        self.scenario, self._order = self.scenarios[0], order
        self._problem = 0 if isinstance(scenario, list | tuple) else None  # its index in the list
        self.action_mode, self.render_mode = action_mode, render_mode
        self.routing, self.has_fixed_info = routing, info == "fixed"
        self.reward_function = reward = resolve_reward(reward, self.scenarios)
        if mode_type.takes_placer and not mode_type.has_entries:
            placer = placer or reference_policy(*self.scenarios)
        placer = None if placer is None else as_placer(placer)
        places = (PLACES if placer is None else len(members_of(placer))) * mode_type.has_entries
        layout = self.observation_layout = options.layout(self.scenarios, places)
        mode, self._is_flat = mode_type(layout), options.observation in ("flat", "compact")
        linear = reward if isinstance(reward, LinearReward) else LinearReward()
        settings = StepSettings(layout, mode, linear, checked_shaping(shaping))
        self._restart_with(Stepper(Simulator(self.scenario), settings, placer))
        self.action_space = options.action_space(mode, placer)
        if isinstance(layout, ObservationLayout) and self._is_flat:
            self.observation_space = layout.space()
        else:
            self.observation_space = layout.dict_space(mode.mask_size)

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Any, dict[str, Any]]:
        """Start an episode, and return its first observation and `info`.

        Args:
            seed: Fixes the requests, which are then the same as in `run_episode`.
            options: `{"scenario": ...}` changes to another scenario with the same spaces, from now
                on.
        """
        self.begin_episode(seed, options)
        self._steps_left = steps_allowed(self)
        observation, mask = self.stepper.observe(), self.stepper.mask
        if self.render_mode == "human":
            self.render()
        info = {"action_mask": mask.astype(np.int8)}
        if self.has_fixed_info:
            info |= self.fixed_reset_info
        return self.present(observation, mask), info

    def step(self, action: Any) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        """Apply one action, and return what Gymnasium's `step` does.

        Args:
            action: A masked one rejects the request. One outside the action space raises an error.
        """
        stepper = self.stepper
        # Calls are slow here, so the two that are seldom needed stand behind tests.
        if not stepper.is_running:
            stepper.check_running()
        stepper.load_action(action)
        if self._given_seed is not None:  # the space may have been seeded after the reset
            part_from_requests(self.action_space, [self._given_seed])
            self._given_seed = None
        may_choose = stepper.placer is not None or self.routing != "router"
        is_chosen = may_choose and self.choose_in_python()
        observation, mask = np.empty(stepper.observation_size, np.float32), stepper.mask
        try:
            cause = stepper.step_into(observation, is_chosen)
            if cause != UNDECIDED and stepper.env_state.needs_python:
                stepper.settle()
        except BaseException:  # such as Ctrl-C, or a time limit's signal
            stepper.recover()
            raise
        infos = FIXED_INFOS if self.has_fixed_info else VARYING_INFOS
        reward, info = 0.0, {"action_mask": mask.astype(np.int8), **infos[cause]}
        if self.has_fines:
            info["cost"] = 0.0 if cause == UNDECIDED else self._simulator.history.last.fines
        if cause != UNDECIDED:
            if not stepper.is_running:
                info |= self.final_info()
            reward = self.own_reward() if self.has_own_reward else stepper.env_state.reward
        if self._steps_left is not None:
            self._steps_left -= 1
            if self._steps_left <= 0:
                info |= self.final_info()
        if self.render_mode == "human":
            self.render()
        shown = observation if self._is_flat else self.present(observation, mask)
        return shown, reward, not stepper.is_running, False, info

    def action_masks(self) -> Mask:
        """Return which actions are legal now, as booleans."""
        return self.stepper.mask.copy()

    def propose_routes(self, embedding: Embedding) -> None:
        """Use an embedding's routes, not the router's, while the actions follow its nodes.

        Args:
            embedding: One that is valid for the waiting request.
        """
        self.stepper.check_running()
        self.stepper.plan_routes(embedding)

    def fork(self, seed: int) -> "FlexSliceEnv":
        """Return an env with the same past and present, and a future that is drawn anew.

        That covers later arrivals, what is left of hidden lifetimes, later loads, and later
        failures and repairs. It has none of this env's wrappers.

        Args:
            seed: Fixes that future, and `np_random`. Forks with one seed meet the same requests.
        """
        self.stepper.check_running()
        copies: dict[int, Any] = {}
        fork = self.going_on_with(self._simulator.fork(seed), copies)
        for name, value in vars(self).items():  # what a subclass or an agent keeps here
            if isinstance(value, CONTAINERS) and getattr(fork, name) is value:
                setattr(fork, name, copied_containers(value, copies))
        if self.stepper.has_plans:
            copy_plans(self.stepper.actions, fork.stepper.actions)
            fork.stepper.observe()
        return fork

    def observe(self) -> Any:
        """Return the observation as it is now. A fork has had no `reset` to give its first."""
        return self.present(self.stepper.observe(), self.stepper.mask)

    def split_observation(self, observation: Any) -> dict[str, Any]:
        """Return an observation as named arrays; `observation_layout` names their columns.

        Args:
            observation: A flat one, for numpy or torch, with or without batch axes.
        """
        return self.observation_layout.split(observation)

    @property
    def placer(self) -> Policy | None:
        """The policy that embeds in the "admission" mode, or that fills a user's own shortlist."""
        return self.stepper.placer

    @placer.setter
    def placer(self, placer: Policy | None) -> None:
        if self.stepper.mode.has_entries:
            raise InputError("a shortlist's placers are fixed. Make a new env with the others.")
        self.stepper.placer = placer

    @property
    def shortlist(self) -> tuple[Embedding | None, ...]:
        """The embedding that each action from 1 on would take, or None for an empty place."""
        return tuple(each.embedding for each in self.stepper.entries())

    @property
    def shortlist_evictions(self) -> tuple[tuple[int, ...], ...]:
        """The indices of the slices that each of those actions would evict."""
        return tuple(each.evicted for each in self.stepper.entries())

    @property
    def link_endpoints(self) -> NDArray[np.int64]:
        """The source and target node of each row of the observation's `links`."""
        return self.stepper.state.link_endpoints.copy()

    @property
    def state(self) -> State:
        """The network now, read-only, as a policy sees it."""
        return self.stepper.state

    @property
    def request(self) -> Request | None:
        """The waiting request, or None if no episode is running."""
        return self._simulator.request if self.stepper.is_running else None

    def episode(self) -> Episode:
        """Return the requests decided so far, with their embeddings and metrics.

        It is an oracle's view: it has later loads, and the true lifetimes even where hidden.
        """
        simulator = self._simulator
        goes_on = self.stepper.is_running and (self._steps_left is None or self._steps_left > 0)
        hidden = ["the true lifetimes"] * self.scenario.hides_lifetimes
        hidden += ["later loads"] * (self.scenario.overbooking is not None)
        if hidden and goes_on and simulator.episode.decisions:
            warnings.warn(
                f"episode() shows {' and '.join(hidden)}, which this scenario hides. An agent "
                "must not decide by them. Call it after the episode, or read `state` and "
                "`request`.",
                stacklevel=2,
            )
        return episode_so_far(simulator)

    def render(self) -> Any:
        """Draw the network, coloured by load, with the current chain on it."""
        if self.render_mode is None:
            return None
        if self._viewer is None:
            self._viewer = Viewer(self.render_mode, self.metadata["render_fps"])
        return self._viewer.render(self._simulator)

    def close(self) -> None:
        """Close the window, if there is one."""
        if self._viewer is not None:
            self._viewer.close()
            self._viewer = None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_viewer": None}

    # Like `stepper`, what follows is internal: it serves batches and agents.

    @property
    def chooses_in_python(self) -> bool:
        """Whether `choose_in_python` may have something to do."""
        return self.placer is not None or self.routing != "router"

    def choose_in_python(self) -> bool:
        """Make the loaded action's choice, if that takes a placer or the ten-paths rule.

        It says whether it did, and changes nothing in the episode.
        """
        stepper, placer = self.stepper, self.placer
        is_chosen = placer is not None and stepper.mode.ask_placer(
            placer, stepper.state, stepper.actions
        )
        return is_chosen if self.routing == "router" else stepper.route_on_ten_paths(is_chosen)

    @property
    def has_own_reward(self) -> bool:
        """Whether the reward is another than the one that the compiled step pays."""
        return self.reward_function is not self.stepper.settings.reward

    def own_reward(self) -> float:
        """Call the reward function for the latest decision."""
        reward = checked_reward(self.reward_function(Outcome.of_last(self._past)))
        stepper = self.stepper
        return reward if stepper.settings.shaping is False else reward + stepper.env_state.bonus

    @property
    def fixed_reset_info(self) -> dict[str, Any]:
        """What a reset adds to `info`, if that has fixed keys."""
        return FIXED_INFOS[UNDECIDED] | ({"cost": 0.0} if self.has_fines else {})

    def final_info(self) -> dict[str, Any]:
        """Return what the last step adds to `info`."""
        if self.has_fixed_info:
            return {}
        drawn = {} if self._problem is None else {"problem": self._problem}
        return {"metrics": self._simulator.metrics()} | drawn

    @property
    def is_random(self) -> bool:
        """Whether the seed changes the episode."""
        return len(self.scenarios) > 1 or self.scenario.is_random

    def sibling(self) -> "FlexSliceEnv":
        """Return a new env with the same settings, which shares all that never changes."""
        return self._copy_for(self._simulator.blank_copy(), {})

    def going_on_with(self, simulator: Simulator, copies: dict[int, Any]) -> "FlexSliceEnv":
        """Return the same for a simulator in mid-episode. `copies` is a memo of `deepcopy`."""
        env = self._copy_for(simulator, copies)
        env._past = PastEpisode(simulator)  # noqa: SLF001
        env.np_random = stream(simulator.seed, AGENT)
        env.stepper.start()
        return env

    def _copy_for(self, simulator: Simulator, copies: dict[int, Any]) -> "FlexSliceEnv":
        env, settings, placer = copy(self), self.stepper.settings, self.placer
        if self.has_own_reward or placer is not None:
            # These may remember things, and are copied together since they may share them.
            copies |= {id(each): each for each in (self.scenario, settings.reward)}
            env.reward_function, placer = deepcopy((self.reward_function, placer), copies)
        env._restart_with(Stepper(simulator, settings, placer))  # noqa: SLF001
        env.action_space = self.space_options.action_space(settings.mode, placer)
        return env

    def change_scenario(self, source: ScenarioLike) -> None:
        """Take another scenario, and keep the stream of seeds. An episode must be begun next."""
        if isinstance(source, list | tuple):
            raise InputError(
                "reset's scenario is a list. Give one, or make a new env with the list."
            )
        scenario = load_scenario(source, self._order)
        check_same_spaces(scenario, self.scenario, self.space_options, self.observation_layout)
        self.scenarios, self._problem = Problems([scenario]), None
        self.has_fines |= scenario.overbooking is not None
        if scenario is not self.scenario:
            self._switch_to(Simulator(scenario))

    def _switch_to(self, simulator: Simulator) -> None:
        stepper = self.stepper.for_simulator(simulator)  # first, as Ctrl-C may come meanwhile
        self.scenario, self._simulator, self.stepper = simulator.scenario, simulator, stepper
        self.close()

    def _restart_with(self, stepper: Stepper) -> None:
        """Take a stepper, and forget every episode and seed."""
        self.stepper, self._simulator = stepper, stepper.simulator
        self._np_random = self._np_random_seed = None
        self._seeds: np.random.Generator | int | None = None  # draws later episodes' seeds
        self._agents_rng: np.random.Generator | None = None
        self._given_seed = self._steps_left = None
        self._viewer = None
        self.first_seed: int | None = None
        self.early_seeds: list[int] = []  # of its first episodes, less any left unplayed

    def begin_episode(self, seed: int | None, options: dict[str, Any] | None = None) -> None:
        """Do what `reset` does, short of observing."""
        for key, value in (options or {}).items():
            if key == "scenario":
                self.change_scenario(value)
            elif get_close_matches(str(key), ("scenario", "order"), cutoff=0.8):
                # Any other key may be meant for a wrapper.
                warnings.warn(f"reset ignores {key!r}. Its one option is 'scenario'.", stacklevel=3)
        if type(seed) is int and seed >= 0 and self.is_random:
            # The seed's own generator draws the requests, so the agent gets another.
            own_seed = seed_in_stream(seed, self.scenarios[0].stream)
            self._np_random = self._agents_rng = stream(own_seed, AGENT)
            self._np_random_seed = self._given_seed = self._seeds = seed
            part_from_requests(self.action_space, [seed])
        else:
            super().reset(seed=seed)
            if self._seeds is None or self._np_random is not self._agents_rng:
                self._seeds = self._agents_rng = self.np_random  # just seeded, or the user's own
        if seed is None:
            self._seeds = np.random.default_rng(self._seeds)
            seed = episode_seed(None, self._seeds)
        if len(self.early_seeds) < _EARLY_EPISODES:
            if not self._simulator.episode.arrived:
                del self.early_seeds[-1:]
            self.early_seeds.append(seed)
        scenario = self.scenario
        if len(self.scenarios) > 1:
            self._problem = int(stream(seed, PROBLEM).integers(len(self.scenarios)))
            scenario = self.scenarios[self._problem]
        self.stepper.is_running = False  # in case an exception stops this half way
        if scenario is self.scenario:
            self.stepper.reset(seed)
        else:
            self._switch_to(Simulator(scenario, seed))
        if self.first_seed is None:
            self.first_seed = self._simulator.seed
        if self.placer is not None:
            self.placer.reset()
        self._past = PastEpisode(self._simulator)
        self.stepper.start()

    def present(self, observation: Observation, mask: Mask) -> Any:
        """Return a flat observation, batched or not, in this env's form."""
        return observation if self._is_flat else self.observation_layout.as_dict(observation, mask)


def unwrap(env: gym.Env[Any, Any]) -> FlexSliceEnv:
    """Return the FlexSlice environment inside any wrappers."""
    inner = getattr(env, "unwrapped", None)
    if not isinstance(inner, FlexSliceEnv):
        raise PolicyError(f"{env} is not one FlexSlice environment. Make it with gym.make.")
    return inner
