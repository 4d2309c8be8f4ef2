"""The inside of one env, which batches, actors and wrappers reach as `env.stepper`."""

from dataclasses import replace
from typing import Any

import gymnasium as gym
import numpy as np
from numpy.typing import NDArray

from slice_gym.core.choice import UNEXPLAINED, Choice, clear_choice, copy_choice
from slice_gym.core.diagnosis import ACCEPTED, BANDWIDTH
from slice_gym.core.partial import retract_all
from slice_gym.core.placement import UNCHOSEN, write_embedding
from slice_gym.core.simulator import Simulator
from slice_gym.env.modes import MODES
from slice_gym.env.modes.base import ActionMode, Actions, Mask
from slice_gym.env.modes.vnf import update_legal_nodes
from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.graph_layout import AnyLayout, GraphLayout
from slice_gym.env.observation.graph_writer import GraphWriter
from slice_gym.env.observation.lookahead import LookaheadWriter
from slice_gym.env.observation.part import Writer
from slice_gym.env.observation.scales import scales_of
from slice_gym.env.observation.shapes import new_shapes
from slice_gym.env.rewards import LinearReward
from slice_gym.env.transition import EnvState, copy_turn, observe, rehearse, step
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.state import State
from slice_gym.policies.ten_paths import place_on_ten_paths
from slice_gym.policies.workspace import Workspace

Observation = NDArray[np.float32]
_WHOLE_NUMBERS = (int, np.integer)


class Stepper:
    """Joins a simulator to an action mode. It is internal, and may change in any release.

    `mask` is that of the last observation. A batch replaces it with a row of its own. Where the
    observation is not the flat one, the step writes into `flat`, and a writer goes on from there.
    """

    def __init__(
        self, simulator: Simulator, layout: AnyLayout, mode: ActionMode, reward: LinearReward
    ) -> None:
        self.simulator, self.state, self.mode = simulator, State(simulator), mode
        self.layout, self.reward = layout, reward
        self._scalar_actions = 0 if mode.shape else mode.mask_size
        flat = ObservationLayout.of(simulator.scenario, layout.has_lookahead, mode.evicts)
        flat = replace(flat, has_graphs=True) if isinstance(layout, GraphLayout) else flat
        scales = scales_of(simulator, flat)
        self.observation_size, self.flat = len(scales.blank), None
        self.writers: list[Writer] = []
        if layout.has_lookahead:
            start, stop = flat.starts["node_lookahead"], flat.end_of("outlook")
            self.writers.append(LookaheadWriter(simulator, scales.blank[start:stop].copy(), start))
        if isinstance(layout, GraphLayout):
            self.writers.append(GraphWriter(simulator, scales, flat, layout))
            self.observation_size, self.flat = layout.size, np.empty_like(scales.blank)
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
        )
        self.env_state = EnvState(
            actions=self.actions,
            future=simulator.future,
            history=simulator.history,
            scales=scales,
            shapes=new_shapes(scales, simulator.graph.node_count),
            **vars(reward),
        )
        self.mask: Mask = np.empty(mode.mask_size, np.bool_)
        self.is_running = False
        self.observe()

    def for_simulator(self, simulator: Simulator) -> "Stepper":
        """Return a stepper with the same settings, for any scenario that the layout holds."""
        return Stepper(simulator, self.layout, self.mode, self.reward)

    def for_fork(self, fork: Simulator) -> "Stepper":
        """Return one for a fork of its simulator, which goes on with the same plan."""
        stepper = self.for_simulator(fork)
        copy_choice(self.actions.plan, stepper.actions.plan)
        stepper.actions.plan_action = self.actions.plan_action
        return stepper

    def on_a_copy(self, workspace: Workspace) -> "Stepper":
        """Return one on which actions can be rehearsed, once `workspace.copy_to` has set it up."""
        return self.for_simulator(workspace.simulator.blank_copy())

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
        for writer in self.writers:
            writer.write(writer.scratch, flat, observation, self.mask)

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
        for writer in self.writers:
            writer.write(writer.scratch, flat, observation, self.mask)
        return cause

    def settle(self) -> None:
        """Follow up a decision: make room for the next, and note whether the episode is over."""
        self.simulator.make_room()
        self.is_running = not self.simulator.is_over

    def recover(self) -> None:
        """Catch up with the episode, after an exception at any point of a step."""
        self.settle()
        self.observe()

    def plan_routes(self, embedding: Embedding) -> None:
        """Make an embedding of the waiting request the plan's."""
        simulator, request = self.simulator, self.simulator.request
        simulator.rules.usage(request, embedding)
        write_embedding(simulator.graph, embedding, request, self.actions.plan.placement)
        if self.placed is not None:
            update_legal_nodes(self.actions)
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
        return True

    def embedding(self, request: Request) -> Embedding:
        """Return what a rehearsal has accepted."""
        placed = self.simulator.embedding_of(self.simulator.episode.partial.placement, request)
        assert placed is not None
        return placed

    def action_for(self, request: Request, embedding: Embedding | None) -> Any:
        """Return the action that follows a decision from where the episode now stands."""
        return self.mode.action_for(self.actions, request, embedding, self.mask)

    def eviction_action(self, index: int) -> Any:
        """Return the action that evicts a slice as some node's candidate, or None if it is none."""
        nodes = np.flatnonzero(self.actions.candidates == index).tolist()
        if not nodes:
            return None
        return self.mode.starting_with(self.mode.first_eviction + nodes[0], self.mask)
