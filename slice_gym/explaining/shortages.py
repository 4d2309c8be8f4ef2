"""Whether a request fits and, if it does not, what it lacks."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from slice_gym.baselines.search.beam import Beam
from slice_gym.baselines.search.bnb import BoundedBnB
from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.ledger import DOWN, new_ledger
from slice_gym.core.simulator import Simulator
from slice_gym.explaining.accounts import Accounts, Units
from slice_gym.model.amounts import to_units
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.lookup import needs_beam
from slice_gym.policies.state import State


class Lack(NamedTuple):
    """An account that an embedding would overdraw. One that is down has DOWN free."""

    account: int
    needed: int
    free: int


class Shortage(NamedTuple):
    """One way in which a request would have fitted: with these accounts, or with more delay."""

    lacks: tuple[Lack, ...]
    is_too_slow: bool


class Examiner:
    """Searches for a simulator's waiting request, on residuals that need not be the true ones."""

    def __init__(self, simulator: Simulator, accounts: Accounts) -> None:
        self._accounts, self._bnb, self._beam = accounts, BoundedBnB(), Beam()
        self._state = State(simulator, new_ledger(simulator.graph))
        self.is_sure = True  # until a search is cut short with nothing found

    def search(self, request: Request, free: Units, is_timed: bool = True) -> Embedding | None:
        """Return an embedding. Unless `is_timed`, it may break the limits on delay."""
        state, space = self._state, self._state.workspace
        supposed = self._accounts.ledger_with(free)
        for part in ("node_free", "pool_free", "outgoing_free"):
            getattr(space.ledger, part)[:] = getattr(supposed, part)
        space.unload()
        space.configurations(request)
        if not is_timed:
            space.partial.demand.max_delay, space.partial.demand.has_link_limits = NO_BUDGET, 0
        self._bnb.reset()
        searches = (self._beam, self._bnb) if needs_beam(request) else (self._bnb, self._beam)
        for search in searches:
            if embedding := search.embed(state, request):
                return embedding
            if search is self._bnb and self._bnb.status is None:
                return None
        self.is_sure = False
        return None

    def shortages(self, request: Request, free: Units) -> list[Shortage]:
        """Return each single thing that would let a request fit, or else one set of several.

        There is none for a request that fits no empty network.
        """
        is_sure = self.is_sure
        ample = np.minimum(self._accounts.bookable, free + self._most_needed(request))
        ample[free == DOWN] = self._accounts.bookable[free == DOWN]
        has_delay = request.max_delay is not None or any(
            option.max_delays for option in request.configurations
        )
        tries = [(each, True) for each in self._one_at_a_time(request, free, ample)]
        tries += [(free, False)] * has_delay
        found = [each for pair in tries if (each := self._shortage(request, free, *pair))]
        for is_timed in (True, False)[: 1 + has_delay]:
            if not found and (each := self._shortage(request, free, ample, is_timed)):
                found = [each]
        self.is_sure = is_sure  # these searches do not change its kind
        return found

    def _most_needed(self, request: Request) -> Units:
        """Return the most that any embedding takes of each account."""
        totals = [
            [
                *map(_total, zip(*option.demands_of(request.vnfs), strict=True)),
                _total(option.bandwidth),
            ]
            for option in request.configurations
        ]
        most: Units = np.max(totals, axis=0)[self._accounts.group]
        return most

    def _one_at_a_time(self, request: Request, free: Units, ample: Units) -> Iterator[Units]:
        # `ample` adds to what is free, so a search still prefers the accounts that lack least.
        is_down, is_short = free == DOWN, free < self._most_needed(request)
        groups = (self._accounts.group == index for index in range(len(self._accounts.groups)))
        for is_chosen in (*(each & ~is_down for each in groups), is_down):
            if (is_chosen & is_short & (ample > free)).any():
                yield np.where(is_chosen, ample, free)

    def _shortage(
        self, request: Request, free: Units, supposed: Units, is_timed: bool
    ) -> Shortage | None:
        if (embedding := self.search(request, supposed, is_timed)) is None:
            return None
        options = tuple(replace(option, max_delays=None) for option in request.configurations)
        taken = self._accounts.taken(
            replace(request, max_delay=None, configurations=options), embedding
        )
        lacks = (Lack(each, units, free.item(each)) for each, units in taken.items())
        return Shortage(tuple(each for each in lacks if each.needed > each.free), not is_timed)


def _total(amounts: tuple[float, ...]) -> int:
    return sum(map(to_units, amounts))
