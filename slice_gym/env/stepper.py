"""The inside of one env, which batches, actors and wrappers reach as `env.stepper`."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import gymnasium as gym
import numpy as np
from numpy.typing import NDArray

from slice_gym.core.diagnosis import ACCEPTED, BANDWIDTH
from slice_gym.core.episode import follow_proposal
from slice_gym.core.partial import retract_all
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.simulator import Simulator
from slice_gym.env.modes.base import ActionCodec, Mask
from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.graph_layout import GraphLayout, Layout
from slice_gym.env.observation.graph_writer import new_graph_writer, write_graph
from slice_gym.env.observation.lookahead import new_lookahead, write_lookahead
from slice_gym.env.observation.scales import scales_of
from slice_gym.env.observation.shapes import new_shapes
from slice_gym.env.rewards import REWARDS, LinearReward
from slice_gym.env.transition import (
    ACTION_MODES,
    BY_ACTION,
    UNDECIDED,
    EnvState,
    apply_action,
    step,
)
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.state import State
from slice_gym.policies.ten_paths import place_on_ten_paths

Observation = NDArray[np.float32]
_WHOLE_NUMBERS = (int, np.integer)


def episode_seed(seed: int | None, rng: np.random.Generator) -> int:
    """Return the seed given to `reset`, or else draw one, so that every episode has its own."""
    # Drawn seeds are large, so that training never meets the small seeds used for evaluation.
    return int(rng.integers(1 << 32, 1 << 53)) if seed is None else seed


class Stepper:
    """Joins a simulator to an action mode. It is internal, and may change in any release.

    `mask` is that of the last observation. A batch replaces it with a row of its own. With a
    `GraphLayout`, the step writes into `flat`, and the observation is made from that.
    """

    def __init__(
        self,
        simulator: Simulator,
        layout: Layout,
        codec: ActionCodec,
        reward: LinearReward = REWARDS["objective"],
    ) -> None:
        self.simulator, self.state, self.codec = simulator, State(simulator), codec
        self.layout, self.reward = layout, reward
        self._scalar_actions = codec.mask_size if len(codec.sizes) == 1 else 0
        flat = ObservationLayout.of(simulator.scenario, layout.has_lookahead, codec.evicts)
        flat = replace(flat, has_graphs=True) if isinstance(layout, GraphLayout) else flat
        scales = scales_of(simulator, flat)
        self.lookahead = new_lookahead(simulator, flat) if layout.has_lookahead else None
        self.observation_size, self.graph_writer = scales.size, None
        if isinstance(layout, GraphLayout):
            self.graph_writer = new_graph_writer(simulator, scales, flat, layout)
            self.observation_size, self.flat = layout.size, np.empty(scales.size, np.float32)
        # A policy's evictions, and the first entry of the action that would carry them out.
        self.proposed_evictions: tuple[int, Sequence[int]] | None = None
        self.env_state = EnvState(
            episode=simulator.episode,
            scales=scales,
            shapes=new_shapes(scales, simulator.graph.node_count),
            mode=ACTION_MODES.index(codec.mode),
            action=np.zeros(len(codec.sizes), np.int64),
            first_node=codec.first_node,
            node_actions=layout.node_count,
            first_eviction=codec.first_eviction,
            candidates=np.zeros(simulator.graph.node_count * codec.evicts, np.int64),
            verdict=BY_ACTION,
            reward_per_acceptance=reward.per_acceptance,
            reward_per_hop=reward.per_hop,
            reward_per_revenue=reward.per_revenue,
            reward_per_cost=reward.per_cost,
            reward_per_profit=reward.per_profit,
            endless_lifetime=reward.endless_lifetime,
            reward=0.0,
        )
        self.mask: Mask = np.empty(codec.mask_size, np.bool_)
        self.is_running = False
        self.observe()

    def sibling(self) -> "Stepper":
        """Return a stepper with the same settings, for a new simulator."""
        own = self.simulator
        return self.for_simulator(Simulator(own.scenario, own.seed, own.requests))

    def for_simulator(self, simulator: Simulator) -> "Stepper":
        """Return a stepper with the same settings, for any scenario that the layout holds."""
        return Stepper(simulator, self.layout, self.codec, self.reward)

    def check_running(self) -> None:
        """Refuse to go on without an episode."""
        if not self.is_running:
            raise gym.error.ResetNeeded("no episode is running. Call reset() first.")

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
        self.env_state.verdict = UNDECIDED
        self.step_into(observation)

    def step_into(self, observation: Observation) -> int:
        """Apply the loaded action, write what follows, and return the cause or UNDECIDED."""
        flat = observation if self.graph_writer is None else self.flat
        cause = step(self.env_state, flat, self.mask)
        if self.lookahead is not None:
            write_lookahead(self.lookahead, flat)
        if self.graph_writer is not None:
            write_graph(self.graph_writer, flat, observation)
        return cause

    def settle(self) -> None:
        """Follow up a decision. No kernel may meet a full log, or an episode that is over."""
        self.simulator.make_room()
        self.is_running = not self.simulator.is_over

    def load_action(self, action: Any) -> None:
        """Hand an action to the kernels, after the checks that compiled code leaves out."""
        if isinstance(action, _WHOLE_NUMBERS) and 0 <= action < self._scalar_actions:
            self.env_state.action[0] = action
        else:
            self.env_state.action[:] = self.codec.checked(action, ())

    def follow_evictions(self) -> None:
        """Carry out the proposed evictions if the loaded action follows them. Else forget them."""
        assert self.proposed_evictions is not None
        (choice, evicted), self.proposed_evictions = self.proposed_evictions, None
        action, first = self.env_state.action[0], self.codec.first_eviction
        nodes = np.flatnonzero((self.env_state.candidates == evicted[0]) & (choice >= first))
        if action != choice and action - first not in nodes:
            self.simulator.episode.proposal.configuration = UNCHOSEN
            return
        for index in evicted:
            self.simulator.evict(index)
        if choice >= self.codec.first_eviction:
            self.env_state.verdict = UNDECIDED

    def eviction_action(self, index: int) -> Any:
        """Return the action that evicts a slice as some node's candidate, or None if it is none."""
        nodes = np.flatnonzero(self.env_state.candidates == index).tolist()
        return (
            self.codec.padded(self.codec.first_eviction + nodes[0], (), self.mask)
            if nodes
            else None
        )

    @contextmanager
    def trial(self) -> Iterator[None]:
        """Let the caller apply actions other than evictions, and then take them all back."""
        partial, mask = self.simulator.episode.partial, self.mask.copy()
        candidates = self.env_state.candidates.copy()
        try:
            yield
        finally:
            retract_all(partial)
            partial.placement.configuration, self.mask[:] = UNCHOSEN, mask
            self.env_state.candidates[:] = candidates

    def apply_on_ten_paths(self) -> int:
        """Do what `apply_action` does, and route a complete placement again by that rule."""
        cause, simulator = apply_action(self.env_state), self.simulator
        if cause != ACCEPTED:
            return cause
        episode, request = simulator.episode, simulator.request
        placed = simulator.embedding_of(episode.partial.placement, request)
        assert placed is not None
        retract_all(episode.partial)
        routed = place_on_ten_paths(self.state, request, placed.configuration, placed.nodes)
        if routed is None:
            return BANDWIDTH
        simulator.propose(routed, request)
        return ACCEPTED if follow_proposal(episode) else BANDWIDTH

    def action_for(self, request: Request, embedding: Embedding | None) -> Any:
        """Return the action that follows a decision from where the episode now stands."""
        return self.codec.encode(request, embedding, self.placed, self.mask)
