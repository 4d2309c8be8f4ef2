"""The `slice` mode: one action has the configuration, and a node for each VNF."""

from typing import Any

import numpy as np
from gymnasium import spaces

from slice_gym.core.choice import UNDECIDED
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags
from slice_gym.core.ledger import mark_hosts
from slice_gym.core.state import EpisodeState, is_over
from slice_gym.env.modes.base import ActionMode, Actions, Mask, mask_configurations
from slice_gym.env.modes.vnf import choose_configuration, place_next
from slice_gym.env.observation.graph_layout import AnyLayout


class SliceMode(ActionMode):
    """The first entry is 0 or a configuration, and entry 1 + p is the node of position p."""

    name = "slice"

    def _sizes(self, layout: AnyLayout) -> list[int]:
        return [self.first_node] + [layout.node_count] * layout.chain_length

    @property
    def shape(self) -> tuple[int, ...]:
        """That of one action."""
        return (len(self.sizes),)

    def space(self) -> spaces.Space[Any]:
        """Return a new action space."""
        return spaces.MultiDiscrete(self.sizes)

    def starting_with(self, first: int, mask: Mask, nodes: tuple[int, ...] = ()) -> Any:
        """Positions that do not matter still get an unmasked node, for the sake of imitation."""
        return np.array([first, *nodes, *self._of_nodes(mask).argmax(axis=1)[len(nodes) :]])

    def unmask_nodes(self, mask: Mask, nodes: tuple[int, ...]) -> None:
        """Flag each position's node."""
        self._of_nodes(mask)[range(len(nodes)), nodes] = True

    def _of_nodes(self, mask: Mask) -> Mask:
        return mask[self.sizes[0] :].reshape(len(self.sizes) - 1, -1)


@kernel
def act_on_slice(actions: Actions) -> int:
    """Take the `vnf` mode's steps one after another, and return the cause of their choice."""
    cause = choose_configuration(actions)
    while cause == UNDECIDED:
        cause = place_next(actions, actions.action[1 + actions.episode.partial.placement.depth])
    return cause


@kernel
def mask_slice(actions: Actions, mask: Flags) -> None:
    """Flag the configurations, and then the nodes of each position."""
    mask_configurations(actions.episode, mask)
    nodes = mask[actions.first_node + (actions.node_actions if len(actions.candidates) else 0) :]
    for position in range(len(actions.action) - 1):
        _mask_position(actions.episode, position, nodes[position * actions.node_actions :])


@kernel
def _mask_position(episode: EpisodeState, position: int, mask: Flags) -> None:
    """Flag the nodes with room for a VNF that may stand at `position`; all, if there are none."""
    demand, is_host = episode.partial.demand, episode.is_legal
    is_empty = True
    if not is_over(episode) and position < demand.length:
        for configuration in range(demand.start, demand.stop):
            mark_hosts(
                episode.partial.ledger, demand, demand.order[configuration, position], is_host
            )
            for node in range(len(is_host)):
                mask[node] |= is_host[node]
                is_empty &= not is_host[node]
    if is_empty:
        mask[: len(is_host)].fill(True)
