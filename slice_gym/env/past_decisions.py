"""Decisions that are read back from an episode's log, and only as far as someone asks."""

from slice_gym.core.compiler.struct import Indices
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.history import read_entry
from slice_gym.core.placement import HOPS, read_embedding
from slice_gym.core.simulator import Simulator
from slice_gym.core.state import ARRIVAL
from slice_gym.model.decision import CAUSES, TRIGGERS
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.snapshot import Snapshot


class PastEpisode:
    """The episode that a simulator is in. It stays readable after the simulator has moved on."""

    def __init__(self, simulator: Simulator) -> None:
        self.simulator, self.requests, self._seed = simulator, simulator.requests, simulator.seed
        self.penalties, self._pause_at = simulator.scenario.penalties, simulator.future.pause_at
        self._follower: Simulator | None = None
        self._kept: dict[int, Snapshot] | None = None  # by where a decision's entry starts

    def snapshot_before(self, log: Indices, placements: Indices, start: int) -> Snapshot:
        """Return what the decision at `start` met.

        A second simulator replays the episode up to there, and waits for the next question. It
        keeps the states that it passes only once someone has asked for an earlier one.
        """
        follower = self._follower
        if follower is not None and self._kept is None and follower.history.used > start:
            follower, self._kept = None, {}
        if follower is None:
            scenario = self.simulator.scenario
            follower = self._follower = Simulator(scenario, self._seed, self.requests)
            follower.run_until(self._pause_at)
        while (done := follower.history.used) < start:
            if self._kept is not None:
                self._kept[done] = Snapshot(follower, self.simulator)
            follower.repeat(read_entry(log, done), placements)
        return (
            self._kept[start] if self._kept and done > start else Snapshot(follower, self.simulator)
        )


class PastDecision:
    """The latest decision of an episode. Making one only reads the start of its entry."""

    def __init__(self, past: PastEpisode) -> None:
        simulator = past.simulator
        last, (log, placements) = simulator.history.last, simulator.lend_past()
        self._past, self._log, self._placements, self._start = past, log, placements, last.at
        self._index, self._trigger, cause, placed_at, self.evicted, _ = read_entry(log, self._start)
        self.reason, self.fines, self.hops = CAUSES[cause], last.fines, 0
        self.is_placed, self.is_arrival = cause == ACCEPTED, self._trigger == ARRIVAL
        if self.is_placed:
            self._packed = placements[placed_at : simulator.episode.running.used]
            self.hops = placements.item(placed_at + HOPS)
        self.requests, self.penalties = past.requests, past.penalties
        if not self.is_arrival:
            self._previous_at, self._time = last.previous_at, last.time

    def request(self) -> Request:
        """Return the request, with its true lifetime."""
        request = self.requests[self._index]
        if self.is_arrival:
            return request
        graph = self._past.simulator.graph
        previous = read_embedding(graph, self._placements[self._previous_at :], request)
        assert previous is not None
        return request.displaced(TRIGGERS[self._trigger], previous, self._time)

    def embedding(self, request: Request) -> Embedding | None:
        """Return where that request was placed, or None."""
        if not self.is_placed:
            return None
        return read_embedding(self._past.simulator.graph, self._packed, request)

    def cost(self, request: Request) -> float:
        """Return what its placement consumes. That is much quicker than making the embedding."""
        depth, links, _, configuration, *words = self._packed.tolist()
        configuration -= request.first_configuration
        hops, start = [0] * links, 0
        order = request.configurations[configuration].routing_order
        for link, stop in zip(order, words[depth:], strict=False):
            hops[link], start = stop - start, stop
        return request.cost_at(configuration, hops)

    def snapshot(self) -> Snapshot:
        """Return the network as the request met it."""
        return self._past.snapshot_before(self._log, self._placements, self._start)
