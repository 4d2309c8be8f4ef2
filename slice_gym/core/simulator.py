"""The Python owner of a compiled episode."""

from collections.abc import Callable, Iterator
from functools import cached_property, wraps
from typing import Any, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from slice_gym.core.catalogue import Catalogue, build_catalogue, build_stream, fill_stream
from slice_gym.core.compiler.struct import Indices
from slice_gym.core.demand import new_demand
from slice_gym.core.diagnosis import ACCEPTED, CAUSES
from slice_gym.core.episode import EpisodeState, begin_episode, evict, finish_with_proposal
from slice_gym.core.future import EVICTION, new_timeline
from slice_gym.core.graph import Graph, build_graph, total_capacity
from slice_gym.core.history import ENTRY_HEADER, new_history, read_entry
from slice_gym.core.ledger import new_ledger
from slice_gym.core.moment import Moment
from slice_gym.core.outages import fill_outage_events, new_outage_events
from slice_gym.core.partial import Routes, most_links_at_once, new_partial, new_routes
from slice_gym.core.placement import (
    DEPTH,
    HEADER,
    HOPS,
    LINKS,
    Placement,
    new_placement,
    pack,
    packed_size,
    read_embedding,
    unpack_placement,
    write_embedding,
)
from slice_gym.core.router import new_tree
from slice_gym.core.running import new_running
from slice_gym.model.decision import TRIGGERS, Decision, profit_metrics
from slice_gym.model.embedding import Embedding, objective, revenue_to_cost
from slice_gym.model.requests import Request, Requests
from slice_gym.model.scenario import Scenario
from slice_gym.model.validator import Validator

Result = TypeVar("Result")


class CompiledScenario(NamedTuple):
    """A scenario's arrays, which all its episodes share."""

    graph: Graph
    catalogue: Catalogue
    most_links_at_once: int


def per_scenario(work: Callable[[Scenario], Result]) -> Callable[[Scenario], Result]:
    """Keep a function's result for as long as its scenario lives. It must not hold the scenario."""
    results: WeakKeyDictionary[Scenario, Result] = WeakKeyDictionary()

    @wraps(work)
    def cached(scenario: Scenario) -> Result:
        if scenario not in results:
            results[scenario] = work(scenario)
        return results[scenario]

    return cached


@per_scenario
def compiled(scenario: Scenario) -> CompiledScenario:
    """Return a scenario's arrays."""
    graph, catalogue = build_graph(scenario.network), build_catalogue(scenario)
    return CompiledScenario(graph, catalogue, most_links_at_once(catalogue))


class Simulator:
    """Runs episodes of one scenario. The environments and `run_episode` all drive one."""

    def __init__(self, scenario: Scenario, seed: int = 0, requests: Requests | None = None) -> None:
        """`requests` saves drawing them, if those of `seed` are at hand."""
        self.scenario = scenario
        self.graph, self._catalogue, self._most_links_at_once = compiled(scenario)
        self.empty_ledger = new_ledger(self.graph)
        self.spare_tree = new_tree(self.graph.node_count)  # nothing keeps it between kernels
        demand = new_demand(self._catalogue, scenario.network)
        proposal = new_placement(demand)
        self.most_packed = packed_size(demand, len(proposal.arcs))
        self._take(requests or scenario.requests(seed), seed)
        count, resources = scenario.arrivals.count, len(scenario.network.resources)
        configurations = len(self._catalogue.first_position) - 1
        can_fail = scenario.failures is not None
        most_per_entry = ENTRY_HEADER + scenario.evictions + self.most_packed
        self.episode = EpisodeState(
            stream=build_stream(self._catalogue, self.requests),
            timeline=new_timeline(count, new_outage_events(self.graph, can_fail)),
            running=new_running(count, can_fail, scenario.evictions),
            history=new_history(count, resources, configurations, most_per_entry),
            is_live=scenario.is_live,
            hides_lifetimes=scenario.hides_lifetimes,
            most_evictions=scenario.evictions,
            drop_penalty=scenario.penalties.drop,
            move_penalty=scenario.penalties.move,
            previous_node=np.zeros(scenario.most_vnfs, np.int64),
            count=count,
            partial=new_partial(new_ledger(self.graph), demand),
            routes=self.new_routes(),
            is_legal=np.zeros(self.graph.node_count, np.bool_),
            spare_flags=np.zeros(self.graph.node_count, np.bool_),
            proposal=proposal,
        )
        self._moment: tuple[int, Moment] | None = None
        self._is_log_lent = False
        self._begin()

    def new_routes(self) -> Routes:
        """Make room for the routes of any one VNF."""
        return new_routes(self._most_links_at_once, self.spare_tree)

    def _take(self, requests: Requests, seed: int) -> None:
        self.requests, self.seed = requests, int(seed)
        self._waiting: tuple[int, Request | None] = 0, None

    def reset(self, seed: int) -> None:
        """Start the episode that `seed` fixes."""
        self._take(self.scenario.requests(seed), seed)
        fill_stream(self.episode.stream, self.requests)
        if self._is_log_lent:
            self.episode.history.log = np.zeros_like(self.episode.history.log)
            self._moment, self._is_log_lent = None, False
        self._begin()

    def _begin(self) -> None:
        if self.scenario.failures is not None:
            fill_outage_events(self.episode.timeline.outages, self.requests.outages)
        begin_episode(self.episode, self.empty_ledger)

    def make_room(self) -> None:
        """Let the history hold one more entry. Due after each decision."""
        history = self.episode.history
        if history.used + history.most_per_entry > len(history.log):
            history.log = np.resize(history.log, 2 * len(history.log))

    @property
    def is_over(self) -> bool:
        """Whether every request has been decided."""
        return self.episode.request == self.episode.count

    @property
    def request(self) -> Request:
        """The waiting request, as a policy may see it."""
        (stamp, request), episode = self._waiting, self.episode
        if (
            request is None
            or stamp != episode.history.decisions
            or request.index != episode.request
        ):
            request = (
                self.moment.waiting() if episode.trigger else self.requests.shown(episode.request)
            )
            self._waiting = episode.history.decisions, request
        return request

    @property
    def moment(self) -> Moment:
        """The time and the running slices now, in a form that can be kept."""
        if self._moment is None or self._moment[0] != self.episode.stamp:
            moment = Moment(self.graph, self.episode, self.requests, self.lend_log())
            self._moment = self.episode.stamp, moment
        return self._moment[1]

    def lend_log(self) -> Indices:
        """Return the history's log, whose entries so far will not be written over."""
        self._is_log_lent = True
        return self.episode.history.log

    @property
    def true_request(self) -> Request:
        """The waiting request with its true lifetime."""
        if not self.scenario.hides_lifetimes:
            return self.request
        episode = self.episode
        return self.moment.waiting(False) if episode.trigger else self.requests[episode.request]

    @cached_property
    def rules(self) -> Validator:
        """Checks the form of embeddings. Capacity is left to the core."""
        return Validator(self.scenario.network)

    def propose(self, embedding: Embedding, request: Request) -> None:
        """Offer routes for the waiting request, once they are known to be safe for the core."""
        self.rules.usage(request, embedding)
        write_embedding(self.graph, embedding, request, self.episode.proposal)

    @property
    def evicted(self) -> list[int]:
        """The slices that have been evicted for the waiting request."""
        queue = self.episode.running.evicted
        if not queue.count or self.episode.trigger == EVICTION:
            return []
        return list(queue.requests[: queue.count].tolist())

    def evict(self, index: int) -> None:
        """Release a running slice for the waiting request, where the caller knows that it may."""
        evict(self.episode, int(index))

    def commit(self, request: Request, embedding: Embedding | None) -> None:
        """Decide the waiting request with an embedding that the validator passed."""
        if embedding is not None:
            write_embedding(self.graph, embedding, request, self.episode.proposal)
        self._finish()

    def repeat(self, log: Indices) -> None:
        """Take the waiting request's decision from the log of a run that has gone further."""
        *_, cause, evicted, packed_at = read_entry(log, self.episode.history.used)
        for index in evicted:
            self.evict(index)
        if cause == ACCEPTED:
            unpack_placement(log[packed_at:], self.episode.proposal)
        self.episode.stated_cause = cause
        self._finish()

    def _finish(self) -> None:
        if not finish_with_proposal(self.episode):
            index = self.episode.request
            raise RuntimeError(f"the core refuses request {index}'s valid embedding: this is a bug")
        self.make_room()

    def embedding_of(self, placement: Placement, request: Request) -> Embedding | None:
        """Return what a placement holds, for `request`."""
        pack(placement, self._spare_packed)
        return read_embedding(self.graph, self._spare_packed, request)

    @cached_property
    def _spare_packed(self) -> Indices:
        return np.zeros(self.most_packed, np.uint32)

    def last_decision(self, request: Request | None = None) -> tuple[Decision, str]:
        """Return the latest decision and any reason for rejecting. `request` saves making it."""
        return self._read_entry(self.episode.history.last, request)[:2]

    def decisions(self) -> Iterator[Decision]:
        """Yield every decision so far."""
        start = 0
        while start < self.episode.history.used:
            decision, _, start = self._read_entry(start, None)
            yield decision

    def _read_entry(self, start: int, request: Request | None) -> tuple[Decision, str, int]:
        """Return a decision, its reason, and where the next entry starts."""
        log, embedding = self.episode.history.log, None
        index, trigger, cause, evicted, start = read_entry(log, start)
        if cause == ACCEPTED:
            embedding = read_embedding(self.graph, log[start:], request or self.requests[index])
            start += (
                HEADER + log.item(start + DEPTH) + log.item(start + LINKS) + log.item(start + HOPS)
            )
        return Decision(index, TRIGGERS[trigger], evicted, embedding), CAUSES[cause], start

    def metrics(self) -> dict[str, Any]:
        """Measure the requests decided so far."""
        history, decided = self.episode.history, self.episode.timeline.arrived
        accepted, *rejected = history.causes.tolist()
        use = (history.held_total / max(decided, 1) / total_capacity(self.graph)).tolist()
        return {
            "requests": decided,
            "accepted": accepted,
            "acceptance": accepted / max(decided, 1),
            "hops": history.hops,
            "objective": objective(accepted, history.hops),
            "revenue": history.revenue,
            "cost": history.cost,
            "revenue_to_cost": revenue_to_cost(history.revenue, history.cost),
            "node_utilisation": dict(zip(self.scenario.network.resources, use, strict=False)),
            "link_utilisation": use[-1],
            "configurations": self._configuration_shares(),
            "rejections": dict(zip(CAUSES[1:], rejected, strict=True)),
        } | self.profit_metrics()

    def profit_metrics(self) -> dict[str, float]:
        """Measure value and displacement so far."""
        history = self.episode.history
        return profit_metrics(
            self.scenario.penalties,
            offered_value=history.offered_value,
            admitted_value=history.admitted_value,
            dropped_value=history.dropped_value,
            accepted=history.causes.item(ACCEPTED),
            dropped=history.dropped,
            displaced=history.decisions - self.episode.timeline.arrived,
            moved_vnfs=history.moved_vnfs,
        )

    def _configuration_shares(self) -> dict[str, float]:
        counts, starts = self.episode.history.configurations, self._catalogue.first_configuration
        shares = {f"k{index + 1}": 0 for index in range(self.scenario.most_configurations)}
        entries = np.flatnonzero(counts)
        for entry, kind in zip(entries, starts.searchsorted(entries, "right") - 1, strict=True):
            name = self.scenario.slices[kind].configurations[entry - starts[kind]].name
            shares[name] = shares.get(name, 0) + counts.item(entry)
        return {name: count / max(int(counts.sum()), 1) for name, count in shares.items()}
