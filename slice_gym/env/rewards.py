"""Rewards. One is paid on the step that decides a request."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from slice_gym.errors import InputError, brief, check_choice
from slice_gym.model.embedding import GAMMA, Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.snapshot import Snapshot
from slice_gym.policies.state import State


@dataclass(frozen=True)
class Outcome:
    """How one request was decided. A user's reward function receives it."""

    request: Request
    embedding: Embedding | None
    reason: str = ""
    _snapshot: Snapshot | None = field(default=None, repr=False, compare=False)

    @cached_property
    def before(self) -> State:
        """The network as the request met it."""
        return self._state(None)

    @cached_property
    def after(self) -> State:
        """The network just after the decision, before any slice leaves."""
        return self._state(self.embedding)

    def _state(self, embedding: Embedding | None) -> State:
        if self._snapshot is None:
            raise InputError("this Outcome was not made by an env, so it has no network to show.")
        return self._snapshot.state(self.request, embedding)

    @property
    def accepted(self) -> bool:
        """Whether the request was admitted."""
        return self.embedding is not None

    @property
    def hops(self) -> int:
        """The hops of its routes; 0 if rejected."""
        return 0 if self.embedding is None else self.embedding.hops

    @property
    def revenue(self) -> float:
        """What it earns; 0 if rejected."""
        return self.request.revenue if self.accepted else 0.0

    @property
    def cost(self) -> float:
        """What it consumes; 0 if rejected."""
        return 0.0 if self.embedding is None else self.request.cost(self.embedding)


RewardFunction = Callable[[Outcome], float]


@dataclass(frozen=True)
class LinearReward:
    """A reward that the compiled core can pay by itself.

    The cost of a slice that never leaves is charged `endless_lifetime` times.
    """

    per_acceptance: float = 0.0
    per_hop: float = 0.0
    per_revenue: float = 0.0
    per_cost: float = 0.0
    endless_lifetime: float = 1.0

    def __call__(self, outcome: Outcome) -> float:
        """Return the reward for an outcome."""
        times = self.endless_lifetime if outcome.request.lifetime is None else 1.0
        return (
            self.per_acceptance * outcome.accepted
            + self.per_hop * outcome.hops
            + self.per_revenue * outcome.revenue
            + self.per_cost * outcome.cost * times
        )


REWARDS = {
    "objective": LinearReward(per_acceptance=GAMMA, per_hop=GAMMA - 1),
    "acceptance": LinearReward(per_acceptance=1.0),
    "revenue": LinearReward(per_revenue=1.0),
}


def resolve_reward(reward: str | RewardFunction) -> RewardFunction:
    """Return the function that a reward's name stands for."""
    if callable(reward):
        return reward
    check_choice("reward", reward, REWARDS)
    return REWARDS[reward]


def checked_reward(value: Any) -> float:
    """Return what a user's function gave as a float. A NaN would ruin a training run unnoticed."""
    with suppress(TypeError, ValueError):
        if not math.isnan(reward := float(value)):
            return reward
    raise InputError(f"the reward function gave {brief(value)}. Return a number for every outcome.")
