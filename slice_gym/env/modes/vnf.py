"""The `vnf` mode: one step chooses the configuration, and one more places each VNF."""

from typing import Any

from slice_gym.core.choice import UNDECIDED, extend_if_free
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Flags
from slice_gym.core.diagnosis import ACCEPTED, MASKED_ACTION
from slice_gym.core.partial import extend, extend_like, mark_legal, retract
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.router import ANY_LENGTH
from slice_gym.core.state import EpisodeState
from slice_gym.env.modes.base import (
    ActionMode,
    Actions,
    Mask,
    is_configuration,
    mask_configurations,
)
from slice_gym.env.observation.graph_layout import AnyLayout
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request


class VnfMode(ActionMode):
    """1 to K choose a configuration. After that, 1 + K + i puts the next VNF on node i."""

    name = "vnf"

    def _sizes(self, layout: AnyLayout) -> list[int]:
        return [self.first_node + layout.node_count]

    def action_for(
        self, actions: Actions, request: Request, embedding: Embedding | None, mask: Mask
    ) -> Any:
        """Once the configuration is chosen, that is the next VNF's node."""
        placement = actions.episode.partial.placement
        if embedding is None or placement.configuration == UNCHOSEN:
            return super().action_for(actions, request, embedding, mask)
        return self.first_node + embedding.nodes[placement.depth]

    def may_accept(self, episode: EpisodeState) -> bool:
        """Only the last VNF's can."""
        return episode.partial.placement.depth + 1 == episode.partial.demand.length

    def ends_request(self, first_entries: Any, is_last_vnf: Any) -> Any:
        """A rejection does, and the last VNF's node."""
        return is_last_vnf | (first_entries == 0)


@kernel
def act_on_vnf(actions: Actions) -> int:
    """Take an action that neither rejects nor evicts, and return the cause of its choice."""
    if actions.episode.partial.placement.configuration == UNCHOSEN:
        return choose_configuration(actions)
    return place_next(actions, actions.action[0] - actions.first_node)


@kernel
def mask_vnf(actions: Actions, mask: Flags) -> None:
    """Flag the legal ones of those actions."""
    if actions.episode.partial.placement.configuration == UNCHOSEN:
        mask_configurations(actions.episode, mask)
    else:
        copy_into(mask[actions.first_node :], actions.episode.is_legal)


@kernel
def choose_configuration(actions: Actions) -> int:
    """Start placing the request in the configuration that the action names."""
    if not is_configuration(actions.episode, actions.action[0]):
        return MASKED_ACTION
    actions.episode.partial.placement.configuration = actions.action[0] - 1
    update_legal_nodes(actions)
    return UNDECIDED


@kernel
def place_next(actions: Actions, node: int) -> int:
    """Put the next VNF on a node. The last one makes the request ACCEPTED."""
    episode, partial = actions.episode, actions.episode.partial
    if not 0 <= node < len(episode.is_legal) or not episode.is_legal[node]:
        return MASKED_ACTION
    if node == _planned_node(actions):
        extend_like(partial, actions.plan.placement)
    else:
        extend(partial, episode.routes, node)
    if partial.placement.depth == partial.demand.length:
        return ACCEPTED
    update_legal_nodes(actions)
    return UNDECIDED


@kernel
def update_legal_nodes(actions: Actions) -> None:
    """Work out where the next VNF may go. The plan's node is judged by the plan's routes."""
    episode, node = actions.episode, _planned_node(actions)
    fits = node >= 0 and extend_if_free(
        episode.partial, actions.plan.placement, episode.spare_flags
    )
    if fits:
        retract(episode.partial)
    episode.legal_count = mark_legal(episode.partial, episode.routes, episode.is_legal, ANY_LENGTH)
    if node >= 0:
        episode.legal_count += int(fits) - int(episode.is_legal[node])
        episode.is_legal[node] = fits


@kernel
def _planned_node(actions: Actions) -> int:
    """Return the plan's next node while the placement follows the plan, or else -1."""
    placement, planned = actions.episode.partial.placement, actions.plan.placement
    if placement.configuration != planned.configuration:
        return -1
    for position in range(placement.depth):
        if placement.nodes[position] != planned.nodes[position]:
            return -1
    return int(planned.nodes[placement.depth])
