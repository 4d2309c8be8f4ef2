"""One decision's view of an episode, which stays as it is while the episode goes on."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Floats, FloatTable
from slice_gym.core.ledger import Ledger, copy_ledger
from slice_gym.core.placement import read_embedding
from slice_gym.core.running import DISPLACED, GONE, RUNNING, clear_running
from slice_gym.core.state import ARRIVAL, EVICTION, EpisodeState, present_request
from slice_gym.model.decision import TRIGGERS
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request, Requests

# A row for each listed slice has these three numbers, and then what it has booked.
_REQUEST, _STATUS, _PLACED_AT, _BOOKED = range(4)


class _Placed(NamedTuple):
    request: Request
    embedding: Embedding


class RunningSlice(_Placed):
    """A slice that holds resources. It unpacks into its request and its embedding.

    Attributes:
        request: The request as it would come back if it were evicted now.
        embedding: Where it runs.
        loads: Under overbooking, its load at each metering so far.
    """

    loads: NDArray[np.float64] = np.zeros(0)


class Moment:
    """The clock and the running slices. Requests and embeddings are made when they are asked for.

    Taking one costs time for each running slice, however long the episode is.
    """

    usage: Floats | None = None  # as in `Meter`

    def __init__(self, episode: EpisodeState, requests: Requests, seed: int) -> None:
        running, self.requests, self.seed = episode.running, requests, seed
        self._graph, self._placements = episode.partial.ledger.graph, running.placements
        self._rows = np.empty((running.listed_count, _BOOKED + len(running.held)))
        waiting, clock = _take(episode, self._rows)
        self.index, self._trigger, self._evictions_left = waiting
        self.time, self.arrived, self.decisions = clock
        self._hides = episode.hides_lifetimes
        if episode.is_metered:
            self.usage, self._metered = episode.meter.usage.copy(), episode.meter.next

    def has(self, index: int) -> bool:
        """Say whether a request waits, runs, or is displaced."""
        is_waiting = index == self.index < len(self.requests)
        return is_waiting or self._status(index) != GONE

    def _status(self, index: int) -> int:
        place = self._place(index)
        is_listed = place < len(self._rows) and self._rows.item(place, _REQUEST) == index
        return int(self._rows.item(place, _STATUS)) if is_listed else GONE

    def _place(self, index: int) -> int:
        return int(self._rows[:, _REQUEST].searchsorted(index))

    def waiting(self, is_shown: bool = True) -> Request:
        """Return the waiting request, as a policy sees it or else with its true lifetime."""
        if self._trigger == ARRIVAL:
            return self.requests.shown(self.index) if is_shown else self.requests[self.index]
        return self._displaced(self._place(self.index), TRIGGERS[self._trigger], is_shown)

    @cached_property
    def running(self) -> tuple[RunningSlice, ...]:
        """The running slices, in order of arrival."""
        return tuple(map(self._running, np.flatnonzero(self._rows[:, _STATUS] == RUNNING).tolist()))

    def running_slice(self, index: int) -> RunningSlice | None:
        """Return the slice of that index, if it runs."""
        return self._running(self._place(index)) if self._status(index) == RUNNING else None

    def _running(self, place: int) -> RunningSlice:
        request = self._displaced(place, "eviction", True)
        assert request.previous is not None
        running = RunningSlice(request, request.previous)
        if (loads := self.requests.loads) is not None:
            running.loads = loads.of(request.index, self._metered)
        return running

    def _displaced(self, place: int, trigger: str, is_shown: bool) -> Request:
        index, _, placed_at = map(int, self._rows[place, :_BOOKED].tolist())
        is_hidden = is_shown and self._hides
        request = self.requests.shown(index) if is_hidden else self.requests[index]
        embedding = read_embedding(self._graph, self._placements[placed_at:], request)
        assert embedding is not None
        return request.displaced(trigger, embedding, None if is_hidden else self.time)

    def restore(
        self, episode: EpisodeState, ledger: Ledger, index: int, taken_out: tuple[int, ...]
    ) -> None:
        """Make another episode's present this one, with those residuals and that request waiting.

        It borrows the placements, so it may try a choice, but must not finish one.
        """
        episode.running.placements = self._placements
        if self.usage is not None:
            episode.meter.usage[:] = self.usage
        waiting = index, EVICTION, 0
        if index == self.index:
            waiting = index, self._trigger, max(self._evictions_left - len(taken_out), 0)
        _restore(episode, ledger, self._rows, *waiting, self.time, self.arrived, self.decisions)
        for request in taken_out:
            episode.running.status[request] = DISPLACED


@kernel
def _take(
    episode: EpisodeState, rows: FloatTable
) -> tuple[tuple[int, int, int], tuple[float, int, int]]:
    """Copy the list of slices. Return what waits, and the clock."""
    running = episode.running
    for place in range(len(rows)):
        request, row = running.listed[place], rows[place]
        row[_REQUEST], row[_STATUS] = request, running.status[request]
        row[_PLACED_AT] = running.placed_at[request]
        copy_into(row[_BOOKED:], running.booked[request])
    waiting = episode.request, episode.trigger, episode.evictions_left
    return waiting, (episode.time, episode.arrived, episode.decisions)


@kernel
def _restore(
    episode: EpisodeState,
    ledger: Ledger,
    rows: FloatTable,
    waiting: int,
    trigger: int,
    evictions_left: int,
    time: float,
    arrived: int,
    decisions: int,
) -> None:
    running = episode.running
    clear_running(running)
    running.listed_count, episode.restarts = len(rows), episode.restarts + 1
    for place in range(len(rows)):
        row = rows[place]
        request = running.listed[place] = int(row[_REQUEST])
        running.status[request], running.placed_at[request] = row[_STATUS], row[_PLACED_AT]
        copy_into(running.booked[request], row[_BOOKED:])
    copy_ledger(ledger, episode.partial.ledger)
    episode.request, episode.trigger, episode.evictions_left = waiting, trigger, evictions_left
    episode.time, episode.arrived, episode.decisions = time, arrived, decisions
    present_request(episode)
