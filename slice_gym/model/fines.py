"""The meter of an overbooked episode, worked out afterwards from its decisions.

It goes through the nodes and links one by one, and shares no code with the compiled meter.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from slice_gym.model.decision import Decision
from slice_gym.model.overbooking import OVERLOAD_FACTOR, fine_metrics
from slice_gym.model.requests import Requests
from slice_gym.model.scenario import Scenario
from slice_gym.model.traffic import Floats, Ints, counting_from
from slice_gym.model.validator import Account, Validator


class Meterings:
    """The share that each slice was served at each metering, from decisions with their times."""

    def __init__(
        self,
        scenario: Scenario,
        requests: Requests,
        decisions: Iterable[tuple[float, Decision]],
        stopped_at: float | None,
    ) -> None:
        assert scenario.overbooking is not None
        assert requests.loads is not None
        self._scenario, self._requests = scenario, requests
        self._overbooking, self._loads = scenario.overbooking, requests.loads
        loads, books = self._loads, Validator(scenario.network)
        self._owner = np.repeat(np.arange(len(requests)), np.diff(loads.starts))
        self._metering = counting_from(loads.first, np.diff(loads.starts))
        # These two have an entry for each of the loads.
        self._is_metered = np.zeros(len(loads.values), np.bool_)
        self._served = np.ones(len(loads.values))
        self._tightest = np.zeros(len(loads.values), np.int64)  # a place in `overloads`
        # Each metering at which an account was overloaded, and its demand over its capacity.
        self.overloads: dict[Account, tuple[Ints, Floats]] = {}
        booked: dict[Account, list[tuple[int, int, int]]] = defaultdict(list)
        for decision, start, stop in self._stays(decisions, stopped_at):
            self._is_metered[start:stop] = True
            assert decision.embedding is not None
            for account, amount in books.usage(
                requests[decision.request], decision.embedding
            ).items():
                booked[account] += [(start, stop - start, amount)] * (amount > 0)
        for account, stays in booked.items():
            if stays:
                self._meter(account, books.free_of(account), *np.array(stays).T)

    def _stays(
        self, decisions: Iterable[tuple[float, Decision]], stopped_at: float | None
    ) -> Iterator[tuple[Decision, int, int]]:
        """Yield each placing, with the start and the stop of the loads that it carried."""
        loads = self._loads

        def place(index: int, time: float | None) -> int:
            start, stop = loads.starts[index : index + 2].tolist()
            if time is None:
                return int(stop)
            return int(
                min(start + self._overbooking.meterings_before(time) - loads.first[index], stop)
            )

        ends: dict[int, float | None] = {}  # a displaced slice is decided at the same instant
        for time, decision in reversed(list(decisions)):
            index = decision.request
            if decision.embedding is not None:
                yield decision, place(index, time), place(index, ends.get(index, stopped_at))
            ends[index] = time

    def _meter(
        self, account: Account, capacity: int, starts: Ints, counts: Ints, amounts: Ints
    ) -> None:
        rows = counting_from(starts, counts)
        meterings, of_row = np.unique(self._metering[rows], return_inverse=True)
        demand = np.bincount(of_row, self._loads.values[rows] * np.repeat(amounts, counts))
        is_over = demand > capacity * OVERLOAD_FACTOR
        share = np.where(is_over, capacity / demand.clip(min=1e-9), 1)[of_row]
        self._tightest[rows[share < self._served[rows]]] = len(self.overloads)
        self.overloads[account] = meterings[is_over], demand[is_over] / capacity
        self._served[rows] = np.minimum(self._served[rows], share)

    def _pay_and_fines(self) -> tuple[Floats, Floats]:
        """Return, for each of the loads, what carrying it is paid and what it is fined."""
        requests, owner = self._requests, self._owner
        pay = requests.value[owner] / requests.lifetime[owner] * self._overbooking.interval
        pay *= self._loads.values * self._is_metered
        penalties = np.array([kind.sla_penalty for kind in self._scenario.slices])
        return pay, penalties[requests.kind[owner]] * pay * (1 - self._served)

    def fines_by_account(self) -> dict[Account, float]:
        """Return the fines, each under the node's resource or the pool that cut its slice most."""
        sums = np.bincount(self._tightest, self._pay_and_fines()[1], len(self.overloads))
        return dict(zip(self.overloads, sums.tolist(), strict=False))

    def metrics(self, first: int = 0) -> dict[str, float]:
        """Return the metrics of the meter, for the requests from index `first` on."""
        counted = slice(self._loads.starts[first], None)
        pay, fines, served, is_metered = (
            each[counted] for each in (*self._pay_and_fines(), self._served, self._is_metered)
        )
        totals = fines.sum(), pay.sum(), pay @ (1 - served), is_metered.sum(), (served < 1).sum()
        return fine_metrics(*map(float, totals))
