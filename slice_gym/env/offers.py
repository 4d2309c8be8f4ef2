"""The entries of a shortlist."""

from collections.abc import Sequence

import numpy as np

from slice_gym.core.choice import PackedChoice
from slice_gym.core.compiler.struct import Flags, Struct
from slice_gym.core.simulator import Simulator
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.lookup import PolicyLike, online_policy
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State

NEVER = -1


class Offers(Struct):
    """A choice for each place of the shortlist. One that is not ACCEPTED is an empty place."""

    choices: list[PackedChoice]
    count: int
    can_move: Flags  # by place: its evicted slice is known to fit elsewhere
    listed_at: int  # the episode's stamp. At any other, they are out of date


def new_offers(simulator: Simulator, count: int) -> Offers:
    """Return that many empty places."""
    return Offers(
        choices=[simulator.new_choice() for _ in range(count)],
        count=count,
        can_move=np.zeros(count, np.bool_),
        listed_at=simulator.episode.stamp,
    )


class Placers(Policy):
    """A user's own shortlist, with a policy for each place. Its own choice is the first entry."""

    def __init__(self, placers: Sequence[PolicyLike]) -> None:
        self.members = [online_policy(placer, "placer") for placer in placers]
        self.name = "+".join(member.name for member in self.members)

    @property
    def uses_seed(self) -> bool:
        """Only a member can draw."""
        return any(member.uses_seed for member in self.members)

    def reset(self) -> None:
        """Reset each."""
        for member in self.members:
            member.reset()

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Return the first embedding that one of them finds."""
        return next(filter(None, (each.embed(state, request) for each in self.members)), None)


def as_placer(placer: PolicyLike) -> Policy:
    """Resolve the option `placer`, which may be a list."""
    return Placers(placer) if isinstance(placer, list | tuple) else online_policy(placer, "placer")


def members_of(placer: Policy) -> list[Policy]:
    """Return the policy for each place of a shortlist."""
    return placer.members if isinstance(placer, Placers) else [placer]
