"""What all action modes have in common.

In every mode, action 0 rejects. With `evict=True`, the last actions each evict a node's candidate.
"""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from slice_gym.core.choice import PackedChoice
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Ints, Struct
from slice_gym.core.state import EpisodeState, is_over
from slice_gym.env.observation.graph_layout import AnyLayout
from slice_gym.env.offers import Offers, Placers
from slice_gym.errors import InputError, PolicyError
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State

Mask = NDArray[np.bool_]


class Actions(Struct):
    """What the kernels need to turn an action into a `choice`.

    `plan` is what `propose_routes` or a policy's actor has suggested for the waiting request. It
    counts only while the actions follow it, and ends with that request.
    """

    episode: EpisodeState
    mode: int
    action: Ints  # one entry, or more in the slice mode
    choice: PackedChoice
    plan: PackedChoice
    plan_action: int = 0  # the first entry of the action that carries out the plan's evictions
    first_node: int  # 1 + K. This and the next may be padded past the scenario's own
    node_actions: int
    first_eviction: int  # the action that evicts node 0's candidate, or past all the actions
    candidates: Ints  # by node, as of the last observation; empty unless the agent may evict
    offers: Offers  # none, but in the shortlist mode


class ActionMode(ABC):
    """One mode's actions under a layout. `sizes` has the number of choices for each entry."""

    name: ClassVar[str]
    takes_placer = False
    has_entries = False  # whether its actions are the places of a shortlist

    def __init__(self, layout: AnyLayout) -> None:
        self.first_node, self.node_actions = 1 + layout.configuration_count, layout.node_count
        self.sizes, self.evicts = self._sizes(layout), layout.has_candidates
        self.first_eviction = self.sizes[0]
        self.sizes[0] += self.node_actions * self.evicts
        self.mask_size = sum(self.sizes)
        self._limits = np.array(self.sizes, np.uint64)  # a negative entry wraps around past them

    @abstractmethod
    def _sizes(self, layout: AnyLayout) -> list[int]:
        """Return `sizes`, without the evictions."""

    @property
    def shape(self) -> tuple[int, ...]:
        """That of one action."""
        return ()

    def space(self) -> spaces.Space[Any]:
        """Return a new action space."""
        return spaces.Discrete(self.sizes[0])

    def checked(self, actions: Any, batch_shape: tuple[int, ...]) -> NDArray[np.int64]:
        """Return actions with their entries on the last axis, or refuse them."""
        array, shape = np.asarray(actions), batch_shape + self.shape
        if array.shape == shape and array.dtype.kind in "iub":
            entries = np.ascontiguousarray(array, np.int64).reshape(*batch_shape, len(self.sizes))
            if not np.count_nonzero(entries.view(np.uint64) >= self._limits):  # faster than any
                return entries
        raise InputError(
            f"the action {np.array2string(array, threshold=20)} is outside {self.space()}. "
            f"Give whole numbers from that space, in the shape {shape}."
        )

    def starting_with(self, first: int, mask: Mask, nodes: tuple[int, ...] = ()) -> Any:
        """Return a whole action with that first entry."""
        return first

    def action_for(
        self, actions: Actions, request: Request, embedding: Embedding | None, mask: Mask
    ) -> Any:
        """Return the next action on the way to an embedding, or else the one that rejects."""
        if embedding is None:
            return self.starting_with(0, mask)
        first = 1 + request.first_configuration + embedding.configuration
        return self.starting_with(first, mask, embedding.nodes)

    def evicted_by(self, actions: Actions, first: int) -> int | None:
        """Return the slice that a legal action evicts, if any."""
        node = first - self.first_eviction
        return actions.candidates.item(node) if node >= 0 else None

    def eviction_action(self, actions: Actions, index: int, mask: Mask) -> Any:
        """Return the action that evicts a slice as some node's candidate, or None if it is none."""
        nodes = np.flatnonzero(actions.candidates == index).tolist()
        return self.starting_with(self.first_eviction + nodes[0], mask) if nodes else None

    def narrow(self, actions: Actions, allowed: range) -> None:  # noqa: B027
        """Before a copy of an episode is observed, note that only some configurations will do."""

    def narrow_mask(self, actions: Actions, mask: Mask, allowed: range, may_evict: bool) -> None:
        """Afterwards, mask the other configurations, and evictions unless they are allowed."""
        mask[1 : 1 + allowed.start] = mask[1 + allowed.stop : self.first_node] = False
        mask[self.first_eviction : self.sizes[0]] &= may_evict

    def unmask_nodes(self, mask: Mask, nodes: tuple[int, ...]) -> None:  # noqa: B027
        """Show the nodes of this action as legal, since planned evictions will make room there."""

    def may_accept(self, episode: EpisodeState) -> bool:
        """Say whether the next action could complete an embedding."""
        return True

    def ends_request(self, first_entries: Any, is_last_vnf: Any) -> Any:
        """Say which legal actions decide their request."""
        return first_entries < self.first_eviction

    def ask_placer(self, placer: Policy, state: State, actions: Actions) -> bool:
        """Let a placer set `actions.choice`, if the action asks for that. Say whether it did."""
        return False


@kernel
def is_configuration(episode: EpisodeState, first_entry: int) -> bool:
    """Say whether an action chooses one of the waiting request's configurations."""
    return episode.partial.demand.start <= first_entry - 1 < episode.partial.demand.stop


@kernel
def mask_configurations(episode: EpisodeState, mask: Flags) -> None:
    """Flag the actions that do so."""
    if not is_over(episode):
        for configuration in range(episode.partial.demand.start, episode.partial.demand.stop):
            mask[1 + configuration] = True


def check_placer(placer: Any, mode: type[ActionMode]) -> None:
    """Refuse a placer that a mode has no use for."""
    is_list = isinstance(placer, list | tuple | Placers)
    if is_list and not mode.has_entries:
        raise PolicyError("a list of placers fills a shortlist. Set action_mode='shortlist'.")
    if is_list and not placer:
        raise PolicyError("placer is an empty list. Give one or more, or leave it out.")
    if placer is not None and not mode.takes_placer:
        raise PolicyError(
            "a placer only acts with action_mode='admission' or 'shortlist'. Set that as well."
        )
