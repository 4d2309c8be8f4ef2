"""One decision's view of an episode, which stays as it is while the episode goes on."""

from functools import cached_property
from typing import NamedTuple

from slice_gym.core.episode import EpisodeState
from slice_gym.core.graph import Graph
from slice_gym.core.placement import read_embedding
from slice_gym.core.running import RUNNING
from slice_gym.model.decision import TRIGGERS
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request, Requests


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

    def __init__(self, graph: Graph, episode: EpisodeState, requests: Requests) -> None:
        self._graph, self.requests, self._log = graph, requests, episode.history.log
        self._hides_lifetimes, running = episode.hides_lifetimes, episode.running
        self.index, self.trigger = episode.request, TRIGGERS[episode.trigger]
        self.time, self.decisions = episode.timeline.time, episode.history.decisions
        self.arrived = episode.timeline.arrived
        self._listed = running.listed[: running.listed_count].copy()
        self._status = running.status.take(self._listed)
        self._placed_at = running.placed_at.take(self._listed)

    def waiting(self, is_shown: bool = True) -> Request:
        """Return the waiting request, as a policy sees it or else with its true lifetime."""
        if self.trigger == "arrival":
            return self.requests.shown(self.index) if is_shown else self.requests[self.index]
        return self._displaced(int(self._listed.searchsorted(self.index)), self.trigger, is_shown)

    @cached_property
    def running(self) -> tuple[RunningSlice, ...]:
        """The running slices, in order of arrival."""
        return tuple(map(self._running, (self._status == RUNNING).nonzero()[0].tolist()))

    def running_slice(self, index: int) -> RunningSlice | None:
        """Return the slice of that index, if it runs."""
        places = ((self._listed == index) & (self._status == RUNNING)).nonzero()[0].tolist()
        return self._running(places[0]) if places else None

    def _running(self, place: int) -> RunningSlice:
        request = self._displaced(place, "eviction", True)
        assert request.previous is not None
        return RunningSlice(request, request.previous)

    def _displaced(self, place: int, trigger: str, is_shown: bool) -> Request:
        index, is_hidden = self._listed.item(place), is_shown and self._hides_lifetimes
        request = self.requests.shown(index) if is_hidden else self.requests[index]
        embedding = read_embedding(self._graph, self._log[self._placed_at[place] :], request)
        assert embedding is not None
        return request.displaced(trigger, embedding, None if is_hidden else self.time)
