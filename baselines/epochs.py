"""The moments at which capacity must hold, for policies that see a whole episode."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from slice_gym.model.requests import Requests


@dataclass(frozen=True, eq=False)
class Epochs:
    """Load peaks just before departures, so only those arrivals count. A static episode has one.

    Request i is present from epoch `start[i]` up to `stop[i]`.
    """

    requests: Requests
    count: int
    start: NDArray[np.int64]
    stop: NDArray[np.int64]

    @classmethod
    def of(cls, requests: Requests) -> "Epochs":
        """Find an episode's epochs."""
        peaks = np.unique(requests.gone_by) - 1
        start = np.searchsorted(peaks, np.arange(len(requests)))
        return cls(requests, len(peaks), start, np.searchsorted(peaks, requests.gone_by))

    @cached_property
    def oldest(self) -> NDArray[np.int64]:
        """For each epoch, the first request that has not left by then."""
        return np.searchsorted(np.maximum.accumulate(self.stop), np.arange(self.count), "right")

    @cached_property
    def groups(self) -> list[list[int]]:
        """The requests that are interchangeable: the same demands, over the same epochs."""
        requests = self.requests
        drawn = (*requests.drawn.T, *requests.shares.T)
        columns = (requests.kind, requests.scale, self.start, self.stop, *drawn)
        groups: dict[tuple[float, ...], list[int]] = {}
        for index, key in enumerate(zip(*(column.tolist() for column in columns), strict=True)):
            groups.setdefault(key, []).append(index)
        return list(groups.values())
