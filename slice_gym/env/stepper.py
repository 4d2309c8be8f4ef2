"""The inside of one env, which batches, actors and wrappers reach as `env.stepper`."""

from contextlib import suppress
from functools import reduce
from typing import Any, NamedTuple

import gymnasium as gym
import numpy as np
from numpy.typing import NDArray

from slice_gym.core.choice import UNEXPLAINED, Choice, clear_choice
from slice_gym.core.diagnosis import ACCEPTED, BANDWIDTH, MASKED_ACTION
from slice_gym.core.forecast import new_forecast
from slice_gym.core.partial import retract_all
from slice_gym.core.placement import UNCHOSEN, write_embedding
from slice_gym.core.simulator import Simulator
from slice_gym.env.modes import MODES
from slice_gym.env.modes.base import ActionMode, Actions, Mask
from slice_gym.env.modes.vnf import update_legal_nodes
from slice_gym.env.observation.graph_layout import AnyLayout
from slice_gym.env.observation.scales import scales_of
from slice_gym.env.observation.shapes import new_shapes
from slice_gym.env.offers import NEVER, members_of, new_offers
from slice_gym.env.rewards import LinearReward
from slice_gym.env.shaping import Foresight, shaping_of
from slice_gym.env.transition import EnvState, copy_turn, observe, rehearse, step
from slice_gym.env.writers import flat_layout, new_writers
from slice_gym.errors import located
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.policy import Policy, ask
from slice_gym.policies.state import State
from slice_gym.policies.ten_paths import place_on_ten_paths
from slice_gym.policies.workspace import Workspace

Observation = NDArray[np.float32]
_FIRST_ROW = np.zeros(1, np.int64)
_WHOLE_NUMBERS = (int, np.integer)


class StepSettings(NamedTuple):
    """What all the steppers of an env share."""

    layout: AnyLayout
    mode: ActionMode
    reward: LinearReward  # all zeros if a user's function pays
    shaping: bool | float


class Stepper:
    """Joins a simulator to an action mode. It is internal, and may change in any release.

    `mask` is that of the last observation. A batch replaces it with a row of its own. With the
    graph observation, the step writes into `flat`, and a writer goes on from there.
    """

    def __init__(self, simulator: Simulator, settings: StepSettings, placer: Policy | None) -> None:
        self.simulator, self.state = simulator, State(simulator)
        self.settings, self.placer = settings, placer
        self.placers_state = self.state  # on a copy, it is the state that the copy shows
        layout, mode = self.layout, self.mode = settings.layout, settings.mode
        self._scalar_actions = 0 if mode.shape else mode.mask_size
        self.asks_placers = mode.has_entries and placer is not None
        self.actions = Actions(
            episode=simulator.episode,
            mode=list(MODES).index(mode.name),
            action=np.zeros(len(mode.sizes), np.int64),
            choice=simulator.new_choice(),
            plan=simulator.new_choice(),
            first_node=mode.first_node,
            node_actions=mode.node_actions,
            first_eviction=mode.first_eviction,
            candidates=np.zeros(simulator.graph.node_count * mode.evicts, np.int64),
            offers=new_offers(simulator, layout.entry_count),
        )
        flat = flat_layout(layout, simulator.scenario)
        scales, is_shaped = scales_of(simulator, flat), settings.shaping is not False
        shaping = [shaping_of(simulator.scenario, *settings[2:])] if is_shaped else []
        foresees = is_shaped and shaping[0].per_fine != 0
        forecast = new_forecast(simulator, True) if foresees or layout.entry_count else None
        self.env_state = EnvState(
            actions=self.actions,
            future=simulator.future,
            history=simulator.history,
            scales=scales,
            shapes=new_shapes(scales, simulator.graph.node_count),
            is_shaped=is_shaped,
            shaping=shaping,
            foresight=[Foresight(forecast=forecast)] if forecast and foresees else [],
            **vars(settings.reward),
        )
        self.writers = new_writers(
            simulator, layout, flat, self.actions, self.asks_placers, forecast
        )
        self.join_writers()
        self.observation_size = len(scales.blank) if flat is layout else layout.size
        self.flat = None if flat is layout else np.empty_like(scales.blank)
        self.mask: Mask = np.empty(mode.mask_size, np.bool_)
        self.is_running = False
        self.observe()

    def join_writers(self) -> None:
        """Make each writer a batch of one. Due again whenever its scratch space has moved."""
        self._alone = [(w.write_rows, w.together([w.scratch], False, 1)) for w in self.writers]

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_alone": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.join_writers()

    def for_simulator(self, simulator: Simulator) -> "Stepper":
        """Return a stepper with the same settings, for any scenario that the layout holds."""
        return Stepper(simulator, self.settings, self.placer)

    def on_a_copy(self, workspace: Workspace) -> "Stepper":
        """Return one on which actions can be rehearsed, once `workspace.copy_to` has set it up."""
        return self.for_simulator(workspace.simulator.blank_copy())

    def start(self) -> None:
        """Take up the episode that the simulator is in."""
        self.actions.offers.listed_at, self.is_running = NEVER, True

    def check_running(self) -> None:
        """Refuse to go on without an episode."""
        if not self.is_running:
            raise gym.error.ResetNeeded("no episode is running. Call reset() first.")

    def reset(self, seed: int) -> None:
        """Start the episode of a seed, with no plan."""
        clear_choice(self.actions.plan, UNEXPLAINED)
        self.simulator.reset(seed)

    @property
    def placed(self) -> int | None:
        """How many VNFs of the waiting request are placed; None until it has a configuration."""
        placement = self.simulator.episode.partial.placement
        return None if placement.configuration == UNCHOSEN else placement.depth

    def observe(self) -> Observation:
        """Return a fresh observation, and bring `mask` up to date."""
        observation = np.empty(self.observation_size, np.float32)
        self.observe_into(observation)
        return observation

    def observe_into(self, observation: Observation) -> None:
        """Do the same in an array that is given."""
        flat = observation if self.flat is None else self.flat
        observe(self.env_state, flat, self.mask)
        if self._alone:
            self._write(flat, observation)

    def _write(self, flat: Observation, observation: Observation) -> None:
        if self.asks_placers:
            self.ask_placers()
        flats, observations, masks = flat[None], observation[None], self.mask[None]
        for write_rows, alone in self._alone:
            write_rows(alone, flats, observations, masks, _FIRST_ROW)

    def ask_placers(self) -> None:
        """Fill a user's own shortlist, once for each request."""
        simulator, offers = self.simulator, self.actions.offers
        if offers.listed_at == simulator.episode.stamp:
            return
        for offer in offers.choices:
            clear_choice(offer, MASKED_ACTION)
        assert self.placer is not None
        placers = () if simulator.is_over else members_of(self.placer)
        for placer, offer in zip(placers, offers.choices, strict=False):
            choice = ask(placer, self.placers_state, simulator.request)
            if choice.embedding is not None:
                with located(f"placer {placer.name}: "):  # this checks that it fits
                    reduce(State.without, choice.evicted, self.placers_state).after(
                        simulator.request, choice.embedding
                    )
                simulator.pack_choice(choice, simulator.request, offer)
        offers.listed_at = simulator.episode.stamp

    def load_action(self, action: Any) -> None:
        """Hand an action to the kernels, after the checks that compiled code leaves out."""
        if isinstance(action, _WHOLE_NUMBERS) and 0 <= action < self._scalar_actions:
            self.actions.action[0] = action
        else:
            self.actions.action[:] = self.mode.checked(action, ())

    def step_into(self, observation: Observation, is_chosen: bool) -> int:
        """Take the loaded action as `step` does, write what follows, and return the cause."""
        flat = observation if self.flat is None else self.flat
        cause = step(self.env_state, is_chosen, flat, self.mask)
        if self._alone:
            self._write(flat, observation)
        return cause

    def settle(self) -> None:
        """Follow up a decision: make room for the next, and note whether the episode is over."""
        self.simulator.make_room()
        self.is_running = not self.simulator.is_over

    def recover(self) -> None:
        """Catch up with the episode, after an exception at any point of a step."""
        self.settle()
        is_running, self.is_running = self.is_running, False  # in case a user's placer fails again
        with suppress(Exception):
            self.observe()
            self.is_running = is_running

    @property
    def has_plans(self) -> bool:
        """Whether it has a plan or a shortlist, which a fork must take over."""
        plan = self.actions.plan
        is_planned = plan.placement.depth or plan.evicted_count or plan.cause != UNEXPLAINED
        return bool(is_planned or self.mode.has_entries)

    def entries(self) -> list[Choice]:
        """Return the shortlist. An empty place has no embedding."""
        if not self.mode.has_entries:
            return []
        simulator, entries = self.simulator, []
        for place, offer in enumerate(self.actions.offers.choices):
            if offer.cause == ACCEPTED and self.is_running:
                embedding = simulator.embedding_of(offer.placement, simulator.request)
                plan = self.actions.plan
                owner = plan if place == 0 and plan.placement.depth else offer
                evicted = tuple(owner.evicted[: owner.evicted_count].tolist())
                entries.append(Choice(embedding, evicted))
            else:
                entries.append(Choice())
        return entries

    def plan_routes(self, embedding: Embedding) -> None:
        """Make an embedding of the waiting request the plan's."""
        simulator, request = self.simulator, self.simulator.request
        simulator.rules.usage(request, embedding)
        write_embedding(simulator.graph, embedding, request, self.actions.plan.placement)
        if self.placed is not None:
            update_legal_nodes(self.actions)
        if self.placed is not None or self.mode.has_entries:
            self.observe()

    def route_on_ten_paths(self, is_chosen: bool) -> bool:
        """If the step would accept, choose that rule's routes. Return the new `is_chosen`."""
        if not (self.actions.action.item(0) and self.mode.may_accept(self.simulator.episode)):
            return is_chosen
        space, request = self.state.workspace, self.simulator.request
        trial = space.cached(self.on_a_copy)
        space.copy_to(trial.simulator, request)
        copy_turn(self.actions, trial.actions)
        if rehearse(trial.actions, is_chosen) != ACCEPTED:
            return is_chosen
        placed = trial.embedding(request)
        retract_all(trial.simulator.episode.partial)
        routed = place_on_ten_paths(trial.state, request, placed.configuration, placed.nodes)
        choice = Choice(routed, tuple(trial.simulator.evicted), BANDWIDTH)
        self.simulator.pack_choice(choice, request, self.actions.choice)
        self.actions.choice.is_forced = routed is None
        return True

    def embedding(self, request: Request) -> Embedding:
        """Return what a rehearsal has accepted."""
        placed = self.simulator.embedding_of(self.simulator.episode.partial.placement, request)
        assert placed is not None
        return placed

    def action_for(self, request: Request, embedding: Embedding | None) -> Any:
        """Return the action that follows a decision from where the episode now stands."""
        return self.mode.action_for(self.actions, request, embedding, self.mask)
