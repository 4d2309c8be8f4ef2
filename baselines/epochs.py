"""The moments at which capacity must hold, for policies that see a whole episode."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from slice_gym.model.amounts import UNITS_PER_AMOUNT, to_units
from slice_gym.model.requests import Requests
from slice_gym.policies.policy import Plan

# Solvers could not tell plans apart by one unit of much larger numbers.
_MOST_WORTH = 1 << 16
_ALL = slice(None)


@dataclass(frozen=True, eq=False)
class Epochs:
    """Load peaks just before departures, so only those arrivals count. A static episode has one.

    Request i is present from epoch `start[i]` up to `stop[i]`. Searches and solvers count its value
    in whole numbers: it is `worth[i]` times `unit` millionths, rounded up if need be.
    """

    requests: Requests
    count: int
    start: NDArray[np.int64]
    stop: NDArray[np.int64]
    worth: NDArray[np.int64]
    unit: int

    @classmethod
    def of(cls, requests: Requests, unit: int | None = None) -> "Epochs":
        """Find an episode's epochs."""
        peaks = np.unique(requests.gone_by) - 1
        start = np.searchsorted(peaks, np.arange(len(requests)))
        values = list(map(to_units, requests.value.tolist()))  # a price can take them past int64
        unit = unit or max(math.gcd(*values), -(-max(values) // _MOST_WORTH), 1)
        worth = np.array([-(-value // unit) for value in values], np.int64)
        stop = np.searchsorted(peaks, requests.gone_by)
        return cls(requests, len(peaks), start, stop, worth, unit)

    def value_of(self, worth: int) -> float:
        """Return a bound on the total worth as one on the total value."""
        return min(worth * self.unit, sum(self._units)) / UNITS_PER_AMOUNT

    def exact_worth_of(self, plan: Plan) -> float:
        """Return `worth_of` without the rounding, to choose between finished plans."""
        return sum(compress(self._units, plan.embeddings)) / self.unit

    @property
    def is_exact(self) -> bool:
        """Whether no value was rounded."""
        return int(self.worth.sum()) * self.unit == sum(self._units)

    @cached_property
    def _units(self) -> list[int]:
        return list(map(to_units, self.requests.value.tolist()))

    def worth_of(self, plan: Plan) -> int:
        """Return the total worth of what a plan admits."""
        return int(self.worth[[i for i, each in enumerate(plan.embeddings) if each]].sum())

    def per_worth(self, amounts: NDArray[np.float64], among: slice = _ALL) -> NDArray[np.float64]:
        """Divide each request's amount by its worth."""
        return amounts / np.maximum(self.worth[among], 1e-30)

    @cached_property
    def oldest(self) -> NDArray[np.int64]:
        """For each epoch, the first request that has not left by then."""
        return np.searchsorted(np.maximum.accumulate(self.stop), np.arange(self.count), "right")

    @cached_property
    def groups(self) -> list[list[int]]:
        """The interchangeable requests: the same demands and value, over the same epochs."""
        requests = self.requests
        drawn = (*requests.drawn.T, *requests.range_fractions.T)
        columns = (requests.kind, requests.scale, requests.value, self.start, self.stop, *drawn)
        groups: dict[tuple[float, ...], list[int]] = {}
        for index, key in enumerate(zip(*(column.tolist() for column in columns), strict=True)):
            groups.setdefault(key, []).append(index)
        return list(groups.values())
