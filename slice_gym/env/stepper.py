"""Joins a simulator to the spaces of an action mode."""

from typing import Any

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from slice_gym.core.simulator import Simulator
from slice_gym.env.observation.scales import new_scales
from slice_gym.env.observation.writer import ObservationScales
from slice_gym.env.rewards import REWARDS, LinearReward
from slice_gym.env.transition import ACTION_MODES, EnvState, write_outputs
from slice_gym.errors import InputError, check_choice
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario

Observation = NDArray[np.float32]
Mask = NDArray[np.bool_]
_WHOLE_NUMBERS = (int, np.integer)


def action_sizes(scenario: Scenario, action_mode: str) -> list[int]:
    """Return the number of choices for each entry of an action."""
    check_choice("action_mode", action_mode, ACTION_MODES)
    choices, nodes = 1 + scenario.most_configurations, len(scenario.network.nodes)
    if action_mode == "slice":
        return [choices] + [nodes] * scenario.most_vnfs
    return [choices + nodes if action_mode == "vnf" else choices]


def action_space(scenario: Scenario, action_mode: str) -> spaces.Space[Any]:
    """Return a mode's action space."""
    sizes = action_sizes(scenario, action_mode)
    return spaces.MultiDiscrete(sizes) if action_mode == "slice" else spaces.Discrete(sizes[0])


def episode_seed(seed: int | None, rng: np.random.Generator) -> int:
    """Return the seed given to `reset`, or else draw one, so that every episode has its own."""
    # Drawn seeds are large, so that training never meets the small seeds used for evaluation.
    return int(rng.integers(1 << 32, 1 << 53)) if seed is None else seed


class Stepper:
    """Owns the compiled state that plays a simulator in one action mode."""

    def __init__(
        self,
        simulator: Simulator,
        action_mode: str,
        reward: LinearReward = REWARDS["objective"],
        scales: ObservationScales | None = None,
    ) -> None:
        self.simulator = simulator
        self.action_mode, self._reward = action_mode, reward
        self.sizes = action_sizes(simulator.scenario, action_mode)
        self._limits = np.array(self.sizes, np.uint64)  # a negative entry wraps around past them
        self.mask_size = sum(self.sizes)
        scales = scales or new_scales(simulator)
        self.observation_size = len(scales.blank)
        self.env_state = EnvState(
            episode=simulator.episode,
            scales=scales,
            mode=ACTION_MODES.index(action_mode),
            action=np.zeros(len(self.sizes), np.int64),
            reward_per_acceptance=reward.per_acceptance,
            reward_per_hop=reward.per_hop,
            reward_per_revenue=reward.per_revenue,
            reward_per_cost=reward.per_cost,
            reward=0.0,
        )

    def sibling(self) -> "Stepper":
        """Return a stepper with the same settings, for a new simulator."""
        simulator = Simulator(self.simulator.scenario)
        return Stepper(simulator, self.action_mode, self._reward, self.env_state.scales)

    def observe(self) -> tuple[Observation, Mask]:
        """Return a fresh observation and mask."""
        observation = np.empty(self.observation_size, np.float32)
        mask = np.empty(self.mask_size, np.bool_)
        write_outputs(self.env_state, observation, mask)
        return observation, mask

    def load_action(self, action: Any) -> None:
        """Hand an action to the kernels, after the checks that compiled code leaves out."""
        is_whole = isinstance(action, _WHOLE_NUMBERS)
        if is_whole and len(self.sizes) == 1 and 0 <= action < self.mask_size:
            self.env_state.action[0] = action
        else:
            self.env_state.action[:] = self.checked(action, ())

    def checked(self, actions: Any, batch_shape: tuple[int, ...]) -> NDArray[np.int64]:
        """Return actions with their entries on the last axis, or refuse them."""
        array = np.asarray(actions)
        shape = (*batch_shape, len(self.sizes)) if self.action_mode == "slice" else batch_shape
        if array.shape == shape and array.dtype.kind in "iu":
            entries = np.ascontiguousarray(array, np.int64).reshape(*batch_shape, len(self.sizes))
            if (entries.view(np.uint64) < self._limits).all():
                return entries
        space = action_space(self.simulator.scenario, self.action_mode)
        raise InputError(
            f"the action {np.array2string(array, threshold=20)} is outside {space}. "
            f"Give whole numbers from that space, in the shape {shape}."
        )

    def action_for(self, request: Request, embedding: Embedding | None) -> Any:
        """Return the action that follows a decision from where the chain now stands."""
        placement = self.simulator.episode.partial.placement
        choice = (
            0 if embedding is None else 1 + request.first_configuration + embedding.configuration
        )
        if self.action_mode == "slice":
            # Positions that do not matter still get an unmasked node, for the sake of imitation.
            spare = (
                self.observe()[1][self.sizes[0] :].reshape(len(self.sizes) - 1, -1).argmax(axis=1)
            )
            nodes = () if embedding is None else embedding.nodes
            return np.array([choice, *nodes, *spare[len(nodes) :]])
        if embedding is None or placement.configuration < 0:
            return choice
        return 1 + self.simulator.scenario.most_configurations + embedding.nodes[placement.depth]
