"""The action modes' spaces, and what their actions mean."""

from collections.abc import Container
from typing import Any

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from slice_gym.env.observation.graph_layout import Layout
from slice_gym.env.transition import ACTION_MODES
from slice_gym.errors import InputError, check_choice
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.streams import ACTION_SPACE, seed_behind, stream

Mask = NDArray[np.bool_]


def part_from_requests(space: spaces.Space[Any], seeds: Container[int | None]) -> None:
    """Seed a space anew if its samples would repeat the draws of one of these seeds' requests."""
    seed = seed_behind(space.np_random)
    if seed is not None and seed in seeds:
        space.seed(int(stream(seed, ACTION_SPACE).integers(1 << 62)))


class ActionCodec:
    """One mode's actions under a layout. `sizes` has the number of choices for each entry."""

    def __init__(self, layout: Layout, mode: str) -> None:
        check_choice("action_mode", mode, ACTION_MODES)
        self.mode, self.first_node, nodes = mode, 1 + layout.configuration_count, layout.node_count
        self.sizes = {
            "vnf": [self.first_node + nodes],
            "slice": [self.first_node] + [nodes] * layout.chain_length,
            "admission": [self.first_node],
        }[mode]
        self.first_eviction, self.evicts = self.sizes[0], layout.has_candidates
        self.sizes[0] += nodes * self.evicts
        self.mask_size = sum(self.sizes)
        self._limits = np.array(self.sizes, np.uint64)  # a negative entry wraps around past them

    def space(self) -> spaces.Space[Any]:
        """Return a new action space."""
        is_vector = self.mode == "slice"
        return spaces.MultiDiscrete(self.sizes) if is_vector else spaces.Discrete(self.sizes[0])

    def checked(self, actions: Any, batch_shape: tuple[int, ...]) -> NDArray[np.int64]:
        """Return actions with their entries on the last axis, or refuse them."""
        array = np.asarray(actions)
        shape = (*batch_shape, len(self.sizes)) if self.mode == "slice" else batch_shape
        if array.shape == shape and array.dtype.kind in "iub":
            entries = np.ascontiguousarray(array, np.int64).reshape(*batch_shape, len(self.sizes))
            if not np.count_nonzero(entries.view(np.uint64) >= self._limits):  # faster than any
                return entries
        raise InputError(
            f"the action {np.array2string(array, threshold=20)} is outside {self.space()}. "
            f"Give whole numbers from that space, in the shape {shape}."
        )

    def encode(
        self, request: Request, embedding: Embedding | None, placed: int | None, mask: Mask
    ) -> Any:
        """Return a decision's next action. `placed` is None until a configuration is chosen."""
        choice = (
            0 if embedding is None else 1 + request.first_configuration + embedding.configuration
        )
        if self.mode == "slice" or embedding is None or placed is None:
            return self.padded(choice, () if embedding is None else embedding.nodes, mask)
        return self.first_node + embedding.nodes[placed]

    def padded(self, choice: int, nodes: tuple[int, ...], mask: Mask) -> Any:
        """Return the action whose first entry is `choice`. Only the slice mode has more."""
        if self.mode != "slice":
            return choice
        # Positions that do not matter still get an unmasked node, for the sake of imitation.
        spare = mask[self.sizes[0] :].reshape(len(self.sizes) - 1, -1).argmax(axis=1)
        return np.array([choice, *nodes, *spare[len(nodes) :]])
