"""One decision's view of an episode, which stays as it is while the episode goes on."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Indices, IntTable
from slice_gym.core.episode import EpisodeState
from slice_gym.core.future import ARRIVAL
from slice_gym.core.graph import Graph
from slice_gym.core.placement import read_embedding
from slice_gym.core.running import RUNNING
from slice_gym.model.decision import TRIGGERS
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request, Requests

_REQUEST, _STATUS, _PLACED_AT = range(3)


class RunningSlice(NamedTuple):
    """A slice that holds resources.

    Attributes:
        request: The request as it would come back if it were evicted now.
        embedding: Where it runs.
    """

    request: Request
    embedding: Embedding


class Moment:
    """Cheap to take. Requests and embeddings are made only when they are asked for."""

    def __init__(
        self, graph: Graph, episode: EpisodeState, requests: Requests, log: Indices
    ) -> None:
        self._graph, self.requests, self._log = graph, requests, log
        self._rows = np.empty((episode.running.listed_count, 3), np.int64)
        now = _take(episode, self._rows)
        self.index, self._trigger, self.time, self.decisions, self.arrived, self._hides = now

    def waiting(self, is_shown: bool = True) -> Request:
        """Return the waiting request, as a policy sees it or else with its true lifetime."""
        if self._trigger == ARRIVAL:
            return self.requests.shown(self.index) if is_shown else self.requests[self.index]
        place = int(self._rows[:, _REQUEST].searchsorted(self.index))
        return self._displaced(place, TRIGGERS[self._trigger], is_shown)

    @cached_property
    def running(self) -> tuple[RunningSlice, ...]:
        """The running slices, in order of arrival."""
        return tuple(map(self._running, np.flatnonzero(self._rows[:, _STATUS] == RUNNING).tolist()))

    def running_slice(self, index: int) -> RunningSlice | None:
        """Return the slice of that index, if it runs."""
        is_it = (self._rows[:, _REQUEST] == index) & (self._rows[:, _STATUS] == RUNNING)
        return self._running(int(is_it.argmax())) if is_it.any() else None

    def _running(self, place: int) -> RunningSlice:
        request = self._displaced(place, "eviction", True)
        assert request.previous is not None
        return RunningSlice(request, request.previous)

    def _displaced(self, place: int, trigger: str, is_shown: bool) -> Request:
        (index, _, placed_at), is_hidden = self._rows[place].tolist(), is_shown and self._hides
        request = self.requests.shown(index) if is_hidden else self.requests[index]
        embedding = read_embedding(self._graph, self._log[placed_at:], request)
        assert embedding is not None
        return request.displaced(trigger, embedding, None if is_hidden else self.time)


@kernel
def _take(episode: EpisodeState, rows: IntTable) -> tuple[int, int, float, int, int, int]:
    """Copy the list of slices, and read the clock."""
    running, timeline, decisions = episode.running, episode.timeline, episode.history.decisions
    for place in range(len(rows)):
        request = rows[place, _REQUEST] = running.listed[place]
        rows[place, _STATUS] = running.status[request]
        rows[place, _PLACED_AT] = running.placed_at[request]
    hides = episode.hides_lifetimes
    return episode.request, episode.trigger, timeline.time, decisions, timeline.arrived, hides
