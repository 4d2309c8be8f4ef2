"""The Python owner of a compiled episode."""

from collections.abc import Callable, Iterator
from copy import copy
from functools import cached_property, wraps
from typing import Any, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from slice_gym.core.bookings import bookings_size
from slice_gym.core.catalogue import Catalogue, build_catalogue, build_stream, fill_stream
from slice_gym.core.choice import (
    Choice,
    PackedChoice,
    accept_packed,
    choice_words,
    new_choice,
    read_choice,
)
from slice_gym.core.compiler.struct import Floats, Indices, Ints, copied
from slice_gym.core.demand import new_demand
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.episode import NEEDS_ROOM, REFUSED, apply_words, begin_episode
from slice_gym.core.future import advance, new_future, order_departures
from slice_gym.core.graph import Graph, build_graph, total_capacity
from slice_gym.core.history import (
    TURNED_AWAY_AT,
    Entry,
    new_history,
    read_entry,
    recount_earnings,
)
from slice_gym.core.ledger import Ledger, new_ledger
from slice_gym.core.meter import new_meter, recount_fines, true_capacities
from slice_gym.core.moment import Moment
from slice_gym.core.outages import fill_outage_events, new_outage_events
from slice_gym.core.partial import Routes, most_links_at_once, new_partial, new_routes
from slice_gym.core.placement import (
    CONFIGURATION,
    DEPTH,
    HEADER,
    UNCHOSEN,
    Placement,
    pack,
    packed_size,
    read_embedding,
)
from slice_gym.core.router import new_tree
from slice_gym.core.running import GONE, new_running
from slice_gym.core.state import ARRIVAL, EVICTION, EpisodeState
from slice_gym.model.decision import (
    CAUSES,
    TRIGGERS,
    Attempt,
    Decision,
    net_revenue,
    profit_metrics,
)
from slice_gym.model.embedding import Embedding, objective, revenue_to_cost
from slice_gym.model.overbooking import fine_metrics
from slice_gym.model.redrawing import check_can_redraw, fork_seed, redrawn, with_later_loads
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
    graph, catalogue = build_graph(scenario.bookable), build_catalogue(scenario)
    return CompiledScenario(graph, catalogue, most_links_at_once(catalogue))


_true_capacities = per_scenario(true_capacities)


def true_totals(scenario: Scenario) -> Floats:
    """Return `total_capacity` without any overbooking."""
    total, overbooking = total_capacity(compiled(scenario).graph), scenario.overbooking
    return total if overbooking is None else total / overbooking.ratios_of(scenario.network)


class Simulator:
    """Runs episodes of one scenario. The environments and `run_episode` all drive one.

    `episode` is its present, `future` what is still to come, and `history` what was decided.
    """

    is_fork = False  # if so, its seed does not give its requests
    _is_only_a_present = False  # after `restore`, it has no past or future of its own

    def __init__(self, scenario: Scenario, seed: int = 0, requests: Requests | None = None) -> None:
        """`requests` are played in place of those that `seed` would draw."""
        self.scenario = scenario
        self.graph, self._catalogue, self._most_links_at_once = compiled(scenario)
        self.empty_ledger = new_ledger(self.graph)
        self.spare_tree = new_tree(self.graph.node_count)  # nothing keeps it between kernels
        demand = new_demand(self._catalogue, scenario.network)
        self._choice = new_choice(demand, scenario.evictions)
        most_hops, is_metered = len(self._choice.placement.arcs), scenario.overbooking is not None
        self.most_packed = packed_size(demand, most_hops)
        most_kept = self.most_packed + is_metered * bookings_size(demand, most_hops)
        self._take(scenario.requests(seed) if requests is None else requests, seed)
        count = len(self.requests)
        self.episode = EpisodeState(
            stream=build_stream(self._catalogue, self.requests),
            count=count,
            running=new_running(scenario, count, most_kept),
            previous_node=np.zeros(scenario.most_vnfs, np.int64),
            partial=new_partial(new_ledger(self.graph), demand),
            routes=self.new_routes(),
            is_legal=np.zeros(self.graph.node_count, np.bool_),
            spare_flags=np.zeros(self.graph.node_count, np.bool_),
            is_live=scenario.is_live,
            hides_lifetimes=scenario.hides_lifetimes,
            is_metered=is_metered,
            meter=new_meter(scenario, _true_capacities(scenario), count),
            most_evictions=scenario.evictions,
            drop_penalty=scenario.penalties.drop,
            move_penalty=scenario.penalties.move,
        )
        self._can_fail = scenario.failures is not None or len(self.requests.outages) > 0
        self.future = new_future(count, new_outage_events(self.graph, self._can_fail))
        self.history = new_history(scenario, count, len(self._catalogue.first_position) - 1)
        self._is_past_lent = False
        self._begin()

    def new_routes(self) -> Routes:
        """Make room for the routes of any one VNF."""
        return new_routes(self._most_links_at_once, self.spare_tree)

    def new_choice(self) -> PackedChoice:
        """Make room for any choice."""
        return new_choice(self.episode.partial.demand, self.scenario.evictions)

    def _take(self, requests: Requests, seed: int) -> None:
        self.requests, self.seed = requests, int(seed)
        self._waiting: tuple[int, Request | None] = 0, None
        self._moment: tuple[int, Moment] | None = None

    def reset(self, seed: int) -> None:
        """Start the episode that `seed` fixes."""
        self._take(self.scenario.requests(seed), seed)
        fill_stream(self.episode.stream, self.requests)
        if self._is_past_lent:
            self.history.log = np.zeros_like(self.history.log)
            self.episode.running.placements = np.zeros_like(self.episode.running.placements)
        self._is_past_lent = self.is_fork = False
        self._begin()

    def _begin(self) -> None:
        if self._can_fail:
            fill_outage_events(self.future.outages, self.requests.outages)
        begin_episode(self.episode, self.future, self.history, self.empty_ledger)

    def apply(self, choice: Choice, request: Request) -> None:
        """Carry out a choice for the waiting request. The validator must have passed it."""
        self._apply(choice_words(choice, request))

    def repeat(self, entry: Entry, placements: Indices) -> None:
        """Take the waiting request's decision from the log of a run that has gone further."""
        if entry.cause == ACCEPTED:
            accept_packed(self._choice, placements[entry.placed_at :])
        self._apply(np.array([entry.cause, len(entry.evicted), *entry.evicted], np.int64))

    def _apply(self, words: Ints) -> None:
        result = apply_words(self.episode, self.future, self.history, self._choice, words)
        if result == REFUSED:
            index = read_entry(self.history.log, self.history.last.at).request
            raise RuntimeError(f"the core refuses request {index}'s valid embedding: this is a bug")
        if result == NEEDS_ROOM:
            self.make_room()

    def pack_choice(self, choice: Choice, request: Request, packed: PackedChoice) -> None:
        """Write a choice for the kernels. Its embedding must be well formed, as `rules` checks."""
        read_choice(packed, self.graph, choice_words(choice, request))

    def make_room(self) -> None:
        """Let the history and the placements hold one more decision. Due after each."""
        history, running = self.history, self.episode.running
        if history.used + history.most_per_entry > len(history.log):
            history.log = np.resize(history.log, 2 * len(history.log))
        if running.used + running.most_packed > len(running.placements):
            running.placements = np.resize(running.placements, 2 * len(running.placements))

    def run_until(self, time: float) -> None:
        """Let the clock go no further than `time`. It moves on now, unless a request waits."""
        self.future.pause_at = time
        if self.is_over:
            advance(self.episode, self.future)

    def blank_copy(self) -> "Simulator":
        """Return another simulator, at the start of the same episode."""
        return Simulator(self.scenario, self.seed, self.requests)

    def restore(
        self, moment: Moment, ledger: Ledger, index: int, taken_out: tuple[int, ...]
    ) -> None:
        """Show a moment of another simulator, as in `Moment.restore`, to try choices on."""
        if moment.requests is not self.requests:
            fill_stream(self.episode.stream, moment.requests)
        self._take(moment.requests, moment.seed)
        self._is_only_a_present = True
        moment.restore(self.episode, ledger, index, taken_out)

    def show_as_waiting(self, request: Request) -> None:
        """After `restore`, let `request` give this one, which may be narrowed or pinned."""
        self._waiting = self.episode.decisions, request

    def fork(self, seed: int) -> "Simulator":
        """Return a copy with the same past and present, and a future that `seed` draws anew."""
        check_can_redraw(self.scenario)
        if self._is_only_a_present:
            raise RuntimeError("a copy for trying choices cannot be forked: this is a bug")
        episode, seed = self.episode, fork_seed(self.scenario, seed)
        known = episode.arrived + (episode.trigger == ARRIVAL and not self.is_over)
        seen_until = self._seen_until(known) if episode.hides_lifetimes else None
        requests = redrawn(self.scenario, self.requests, known, episode.time, seen_until, seed)
        metered = episode.meter.next
        requests = with_later_loads(self.scenario, self.requests, requests, known, metered, seed)
        fork = copy(self)
        fork._go_on_alone(requests, seed)  # noqa: SLF001
        return fork

    def _go_on_alone(self, requests: Requests, seed: int) -> None:
        """Turn a shallow copy into a fork, which shares only what never changes."""
        self._take(requests, seed)
        episode = self.episode = copied(self.episode, shared=("graph", "stream"))
        episode.stream = build_stream(self._catalogue, requests)
        self.future, self.history = copied(self.future), copied(self.history)
        self.spare_tree, self._choice = episode.routes.detour, copied(self._choice)
        vars(self).pop("_spare_packed", None)
        self._is_past_lent, self.is_fork = False, True
        self.make_room()
        order_departures(self.future, episode.stream, np.empty(episode.count, np.uint32))
        if self._can_fail:
            fill_outage_events(self.future.outages, requests.outages, episode.time)
        if episode.hides_lifetimes:
            recount_earnings(self.history, episode.stream)
            recount_fines(episode.meter, episode.stream)

    def _seen_until(self, known: int) -> np.ndarray:
        """Return when each request was last seen to live, or infinity if it was seen to leave."""
        episode, seen = self.episode, np.full(known, self.episode.time)
        is_gone = np.flatnonzero(episode.running.status[: episode.arrived] == GONE)
        seen[is_gone] = self.history.hidden[is_gone, TURNED_AWAY_AT]
        return seen

    @property
    def is_over(self) -> bool:
        """Whether no request waits. Unless the clock was stopped, all have been decided."""
        return self.episode.request == self.episode.count

    @property
    def request(self) -> Request:
        """The waiting request, as a policy may see it."""
        (decisions, request), episode = self._waiting, self.episode
        if request is None or decisions != episode.decisions or request.index != episode.request:
            request = (
                self.moment.waiting() if episode.trigger else self.requests.shown(episode.request)
            )
            self._waiting = episode.decisions, request
        return request

    @property
    def moment(self) -> Moment:
        """The time and the running slices now, in a form that can be kept."""
        if self._moment is None or self._moment[0] != self.episode.stamp:
            self._is_past_lent = True
            self._moment = self.episode.stamp, Moment(self.episode, self.requests, self.seed)
        return self._moment[1]

    def lend_past(self) -> tuple[Indices, Indices]:
        """Return the log and the placements. What they hold so far will not be written over."""
        self._is_past_lent = True
        return self.history.log, self.episode.running.placements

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

    @property
    def evicted(self) -> list[int]:
        """The slices that have been evicted for the waiting request."""
        queue = self.episode.running.evicted
        if not queue.count or self.episode.trigger == EVICTION:
            return []
        return list(queue.requests[: queue.count].tolist())

    def embedding_of(self, placement: Placement, request: Request) -> Embedding | None:
        """Return what a placement holds, for `request`."""
        pack(placement, self._spare_packed)
        return read_embedding(self.graph, self._spare_packed, request)

    @cached_property
    def _spare_packed(self) -> Indices:
        return np.zeros(self.most_packed, np.uint32)

    def last_decision(self, request: Request | None = None) -> tuple[Decision, str]:
        """Return the latest decision and any reason for rejecting. `request` saves making it."""
        return self._decision(read_entry(self.history.log, self.history.last.at), request)

    def decisions(self) -> Iterator[tuple[Decision, str]]:
        """Yield the same for every decision so far."""
        return (self._decision(entry, None) for entry in self._entries())

    def attempts(self) -> dict[int, Attempt]:
        """Return how far the env's agent came with the requests it rejected, by decision."""
        placements, attempts = self.episode.running.placements, {}
        for number, entry in enumerate(self._entries()):
            if entry.cause != ACCEPTED and (at := entry.placed_at):
                packed, is_stuck = placements[at:].view(np.int32), bool(placements[at - 1])
                nodes = tuple(packed[HEADER : HEADER + packed[DEPTH]].tolist())
                chosen = packed.item(CONFIGURATION)
                if chosen != UNCHOSEN and self.scenario.order != "flexible":
                    chosen = 0  # the only one of the request's list
                attempts[number] = Attempt(None if chosen == UNCHOSEN else chosen, nodes, is_stuck)
        return attempts

    def _entries(self) -> Iterator[Entry]:
        start = 0
        while start < self.history.used:
            yield (entry := read_entry(self.history.log, start))
            start = entry.stop

    def _decision(self, entry: Entry, request: Request | None) -> tuple[Decision, str]:
        embedding = None
        if entry.cause == ACCEPTED:
            packed = self.episode.running.placements[entry.placed_at :]
            embedding = read_embedding(self.graph, packed, request or self.requests[entry.request])
        decision = Decision(entry.request, TRIGGERS[entry.trigger], entry.evicted, embedding)
        return decision, CAUSES[entry.cause]

    def metrics(self) -> dict[str, Any]:
        """Measure the requests decided so far."""
        history, decided = self.history, self.episode.arrived
        accepted, *rejected = history.causes.tolist()
        revenue = net_revenue(history.revenue, accepted - history.dropped)
        use = (history.held_total / max(decided, 1) / true_totals(self.scenario)).tolist()
        return {
            "requests": decided,
            "accepted": accepted,
            "acceptance": accepted / max(decided, 1),
            "hops": history.hops,
            "objective": objective(accepted, history.hops),
            "revenue": revenue,
            "cost": history.cost,
            "revenue_to_cost": revenue_to_cost(revenue, history.cost),
            "node_utilisation": dict(zip(self.scenario.network.resources, use, strict=False)),
            "link_utilisation": use[-1],
            "configurations": self._configuration_shares(),
            "rejections": dict(zip(CAUSES[1:], rejected, strict=True)),
        } | self.profit_metrics()

    def profit_metrics(self) -> dict[str, float]:
        """Measure value and displacement so far."""
        history, episode = self.history, self.episode
        return profit_metrics(
            self.scenario.penalties,
            offered_value=history.offered_value,
            admitted_value=history.admitted_value,
            dropped_value=history.dropped_value,
            accepted=history.causes.item(ACCEPTED),
            dropped=history.dropped,
            displaced=episode.decisions - episode.arrived,
            moved_vnfs=history.moved_vnfs,
            of_meter=fine_metrics(*episode.meter.paid.tolist()) if episode.is_metered else {},
        )

    def _configuration_shares(self) -> dict[str, float]:
        counts, starts = self.history.configurations, self._catalogue.first_configuration
        shares = {f"k{index + 1}": 0 for index in range(self.scenario.most_configurations)}
        entries = np.flatnonzero(counts)
        for entry, kind in zip(entries, starts.searchsorted(entries, "right") - 1, strict=True):
            name = self.scenario.slices[kind].configurations[entry - starts[kind]].name
            shares[name] = shares.get(name, 0) + counts.item(entry)
        return {name: count / max(int(counts.sum()), 1) for name, count in shares.items()}
