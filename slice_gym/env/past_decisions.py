"""Decisions that are read back from an episode's log, and only as far as someone asks."""

from slice_gym.core.compiler.struct import Indices
from slice_gym.core.diagnosis import ACCEPTED, CAUSES
from slice_gym.core.history import ENTRY_HEADER
from slice_gym.core.placement import read_embedding
from slice_gym.core.simulator import Simulator
from slice_gym.core.timeline import ARRIVAL
from slice_gym.model.decision import TRIGGERS
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.snapshot import Snapshot


class PastEpisode:
    """The episode that a simulator is in. It stays readable after the simulator has moved on."""

    def __init__(self, simulator: Simulator) -> None:
        self.simulator, self.requests, self._seed = simulator, simulator.requests, simulator.seed
        self._follower: Simulator | None = None

    def snapshot_before(self, log: Indices, start: int) -> Snapshot:
        """Return what the decision at `start` met.

        A second simulator repeats the log up to there. It waits for the next question, so asking
        in order repeats each decision once, and never asking costs nothing.
        """
        follower = self._follower
        if follower is None or follower.episode.history.used > start:
            scenario = self.simulator.scenario
            follower = self._follower = Simulator(scenario, self._seed, self.requests)
        while (done := follower.episode.history.used) < start:
            follower.repeat(log[done:])
        return Snapshot(follower, self.simulator)


class PastDecision:
    """The latest decision of an episode. Making one only notes where its entry is."""

    def __init__(self, past: PastEpisode) -> None:
        episode, log = past.simulator.episode, past.simulator.lend_log()
        self._past, self._log, self._start = past, log, episode.history.last
        self.requests, self.penalties = past.requests, past.simulator.scenario.penalties
        end = self._start + ENTRY_HEADER
        self._index, self._trigger, cause, evictions = log[self._start : end].tolist()
        self.reason, self._placed_at = CAUSES[cause], end + evictions
        self.evicted = tuple(log[end : self._placed_at].tolist()) if evictions else ()
        self.is_placed, self.is_arrival = cause == ACCEPTED, self._trigger == ARRIVAL
        if not self.is_arrival:
            self._previous_at, self._time = episode.last_previous_at, episode.last_time

    def request(self) -> Request:
        """Return the request, with its true lifetime."""
        request = self.requests[self._index]
        if self.is_arrival:
            return request
        graph = self._past.simulator.graph
        previous = read_embedding(graph, self._log[self._previous_at :], request)
        assert previous is not None
        return request.displaced(TRIGGERS[self._trigger], previous, self._time)

    def embedding(self, request: Request) -> Embedding | None:
        """Return where that request was placed, or None."""
        if not self.is_placed:
            return None
        return read_embedding(self._past.simulator.graph, self._log[self._placed_at :], request)

    def snapshot(self) -> Snapshot:
        """Return the network as the request met it."""
        return self._past.snapshot_before(self._log, self._start)
