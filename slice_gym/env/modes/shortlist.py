"""The `shortlist` mode: the env finds a few whole embeddings, and the action takes one."""

from typing import Any

from slice_gym.core.choice import copy_choice
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.diagnosis import ACCEPTED, MASKED_ACTION
from slice_gym.env.modes.base import ActionMode, Actions, Mask
from slice_gym.env.observation.graph_layout import AnyLayout
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request


class ShortlistMode(ActionMode):
    """Action i takes the entry in place i. A plan's embedding takes the first place."""

    name = "shortlist"
    takes_placer = has_entries = True

    def _sizes(self, layout: AnyLayout) -> list[int]:
        return [1 + layout.entry_count]

    def action_for(
        self, actions: Actions, request: Request, embedding: Embedding | None, mask: Mask
    ) -> Any:
        """Take the entry that is most like the embedding, if there is any without an eviction."""
        if embedding is None:
            return 0
        configuration, best = request.first_configuration + embedding.configuration, (-1, 0)
        for action, offer in enumerate(actions.offers.choices, 1):
            if offer.cause == ACCEPTED and not offer.evicted_count:
                shared = len(
                    set(embedding.nodes)
                    & set(nodes := offer.placement.nodes.tolist()[: len(embedding.nodes)])
                )
                is_same = (offer.placement.configuration, *nodes) == (
                    configuration,
                    *embedding.nodes,
                )
                best = max(best, (shared + is_same, -action))
        return -best[1]

    def evicted_by(self, actions: Actions, first: int) -> int | None:
        """That of the entry, if it has one."""
        offer = actions.offers.choices[first - 1]
        return offer.evicted.item(0) if first and offer.evicted_count else None

    def eviction_action(self, actions: Actions, index: int, mask: Mask) -> Any:
        """Take an entry that has an eviction, whichever slice it evicts."""
        offers = enumerate(actions.offers.choices, 1)
        return next((action for action, offer in offers if offer.evicted_count), None)

    def narrow(self, actions: Actions, allowed: range) -> None:
        """The searches keep to those configurations."""
        demand = actions.episode.partial.demand
        demand.start, demand.stop = allowed.start, allowed.stop

    def narrow_mask(self, actions: Actions, mask: Mask, allowed: range, may_evict: bool) -> None:
        """Mask the entries that evict."""
        mask[1:] &= [may_evict or not offer.evicted_count for offer in actions.offers.choices]


@kernel
def act_on_shortlist(actions: Actions) -> int:
    """Make the entry the choice."""
    offer = actions.offers.choices[actions.action[0] - 1]
    if offer.cause != ACCEPTED:
        return MASKED_ACTION
    copy_choice(offer, actions.choice)
    return ACCEPTED
