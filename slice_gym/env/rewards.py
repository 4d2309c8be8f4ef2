"""Rewards. One is paid on the step that decides a request."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import Any

from slice_gym.env.past_decisions import PastDecision, PastEpisode
from slice_gym.errors import InputError, brief, check_choice
from slice_gym.model.decision import Penalties
from slice_gym.model.embedding import GAMMA, Embedding
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.policies.snapshot import Snapshot
from slice_gym.policies.state import State


@dataclass(frozen=True)
class Outcome:
    """How one request was decided. A user's reward function receives it, and may keep it.

    The request, the embedding and the states are made when they are first read. Reading `before`
    rebuilds that state by replaying the episode.

    Attributes:
        request: The request, with its true lifetime. Its `trigger` says why it was offered.
        embedding: Where it was placed, or None if it was rejected.
        reason: Why it was rejected, or "".
        evicted: The indices of the slices that were evicted for it.
        fines: Those of the meterings since the last decision. An episode's last has the rest too.
    """

    request: Request
    embedding: Embedding | None
    reason: str = ""
    _snapshot: Snapshot | PastDecision | None = field(default=None, repr=False, compare=False)
    evicted: tuple[int, ...] = ()
    fines: float = 0.0

    @classmethod
    def of_last(cls, past: PastEpisode) -> "Outcome":
        """Read an episode's latest decision. It is internal."""
        decision, made = PastDecision(past), object.__new__(cls)
        known, is_arrival = made.__dict__, decision.is_arrival  # the rest is `_MadeWhenRead`
        known["reason"], known["_snapshot"] = decision.reason, decision
        known["evicted"], known["fines"] = decision.evicted, decision.fines
        known["accepted"] = is_arrival and decision.is_placed
        known["dropped"] = not (is_arrival or decision.is_placed)
        known["hops"] = decision.hops * is_arrival
        return made

    @cached_property
    def _met(self) -> Snapshot:
        source = self._snapshot
        if source is None:
            raise InputError("this Outcome was not made by an env, so it has no network to show.")
        return source if isinstance(source, Snapshot) else source.snapshot()

    @cached_property
    def before(self) -> State:
        """The network as the request met it, before any eviction."""
        return self._met.state()

    @cached_property
    def after(self) -> State:
        """The network just after the decision, before any slice leaves or comes back."""
        state = reduce(State.without, self.evicted, self.before)
        if self.embedding is None:
            return state
        return state.after(self._met.moment.waiting(), self.embedding)

    @cached_property
    def accepted(self) -> bool:
        """Whether it is an arrival that was admitted."""
        return self.embedding is not None and self.request.trigger == "arrival"

    @cached_property
    def dropped(self) -> bool:
        """Whether it is a displaced slice that was rejected."""
        return self.embedding is None and self.request.trigger != "arrival"

    @property
    def moved_vnfs(self) -> int:
        """How many VNFs of a displaced slice went to another node."""
        if self.request.trigger == "arrival" or self.embedding is None:
            return 0
        return self.request.moved_vnfs(self.embedding)

    @property
    def profit(self) -> float:
        """The value of an admission, or what a drop or a move costs; less any `fines`."""
        penalties = Penalties() if self._snapshot is None else self._snapshot.penalties
        value = self.request.value
        earned = penalties.profit(value * self.accepted, value * self.dropped, self.moved_vnfs)
        return earned - self.fines

    @cached_property
    def hops(self) -> int:
        """The hops of an admission's routes; otherwise 0."""
        return self.embedding.hops if self.accepted and self.embedding else 0

    @property
    def revenue(self) -> float:
        """What an admission earns, and what a drop takes back; otherwise 0."""
        if self.dropped and self._snapshot is not None:
            return -self._snapshot.requests[self.request.index].revenue
        return self.request.revenue if self.accepted else 0.0

    @property
    def cost(self) -> float:
        """What an admission consumes; otherwise 0."""
        if not self.accepted:
            return 0.0
        if isinstance(self._snapshot, PastDecision) and "embedding" not in self.__dict__:
            return self._snapshot.cost(self.request)
        assert self.embedding is not None
        return self.request.cost(self.embedding)


class _MadeWhenRead:
    """Stands for a field that `of_last` leaves out. `__getattr__` would first make an error."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, outcome: Any, _: type) -> Any:
        if outcome is None:
            return self
        name, decision = self._name, outcome._snapshot  # noqa: SLF001
        made = decision.request() if name == "request" else decision.embedding(outcome.request)
        return outcome.__dict__.setdefault(name, made)


for _name in ("request", "embedding"):  # a dataclass would take them for defaults
    setattr(Outcome, _name, _MadeWhenRead(_name))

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
    per_profit: float = 0.0

    def __call__(self, outcome: Outcome) -> float:
        """Return the reward for an outcome."""
        times = self.endless_lifetime if outcome.request.lifetime is None else 1.0
        return (
            self.per_acceptance * outcome.accepted
            + self.per_hop * outcome.hops
            + self.per_revenue * outcome.revenue
            + self.per_cost * outcome.cost * times
            + self.per_profit * outcome.profit
        )


REWARDS = {
    "objective": LinearReward(per_acceptance=GAMMA, per_hop=GAMMA - 1),
    "acceptance": LinearReward(per_acceptance=1.0),
    "revenue": LinearReward(per_revenue=1.0),
    "profit": LinearReward(per_profit=1.0),
}


def resolve_reward(
    reward: str | RewardFunction | None, scenarios: Sequence[Scenario]
) -> RewardFunction:
    """Return the function that a reward's name stands for, or else the scenarios' usual one."""
    if reward is None:
        return REWARDS["profit" if any(each.is_live for each in scenarios) else "objective"]
    if callable(reward):
        return reward
    check_choice("reward", reward, REWARDS)
    return REWARDS[reward]


def checked_reward(value: Any) -> float:
    """Return what a user's function gave as a float. A NaN would ruin a training run unnoticed."""
    try:
        reward = float(value)
    except (TypeError, ValueError):
        reward = math.nan
    if math.isnan(reward):
        raise InputError(
            f"the reward function gave {brief(value)}. Return a number for every outcome."
        )
    return reward
