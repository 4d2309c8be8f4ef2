"""The rules of an episode in plain Python: who is offered when, and what the decisions earn.

Like the validator, it shares no code with the compiled core.
"""

from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from numbers import Integral

from slice_gym.errors import EmbeddingError, brief
from slice_gym.model.decision import Decision, net_revenue, profit_metrics
from slice_gym.model.embedding import Embedding, objective, revenue_to_cost
from slice_gym.model.fines import Meterings
from slice_gym.model.requests import Request, Requests
from slice_gym.model.scenario import Scenario
from slice_gym.model.validator import Validator

# A node as (node,), or a link as its two nodes in rising order.
Element = tuple[int, ...]


class Audit:
    """Follows an episode decision by decision, and refuses the first that breaks a rule.

    `due` is the index and the trigger of the request that must be decided next, or None, and
    `time` is when. An episode that was stopped goes on after its last arrival until `stopped_at`.
    """

    def __init__(
        self, scenario: Scenario, requests: Requests, stopped_at: float | None = None
    ) -> None:
        self._stopped_at = stopped_at
        self._requests, self._most_evictions = requests, scenario.evictions
        self._books, self._embeddings = Validator(scenario.bookable), dict[int, Embedding]()
        self._outages_of = Counter[Element]()
        events = []
        for start, end, node, link in requests.outages.listed(scenario.network):
            element = tuple(sorted(link or ())) if node is None else (node,)
            events += [(start, 1, element)] + ([] if end is None else [(end, -1, element)])
        self._instants = deque(
            (at, list(simultaneous)) for at, simultaneous in groupby(sorted(events), lambda e: e[0])
        )
        self._waiting: deque[tuple[int, str]] = deque()
        self._evicted: list[int] = []
        self._arrived, self._count = 0, len(requests)
        self.time = 0.0
        self.due = self._next()

    def _next(self) -> tuple[int, str] | None:
        while not self._waiting:
            is_last = self._arrived == self._count
            arrival = self._stopped_at if is_last else self._requests.arrival.item(self._arrived)
            if arrival is None:
                return None
            if not self._instants or self._instants[0][0] > arrival:
                if is_last:
                    return None
                if self._most_evictions:  # or else admitting will do so
                    self._books.depart_by(arrival)
                self._arrived, self.time = self._arrived + 1, arrival
                return self._arrived - 1, "arrival"
            self.time, events = self._instants.popleft()
            self._books.depart_by(self.time)
            for _, step, element in events:
                self._outages_of[element] += step
            for index in sorted(self._books.held) if any(e[1] > 0 for e in events) else ():
                if self._first_down(self._embeddings[index]):
                    self._books.release(index)
                    self._waiting.append((index, "failure"))
        return self._waiting.popleft()

    def _first_down(self, embedding: Embedding) -> Element | None:
        return next((each for each in _elements(embedding) if self._outages_of[each]), None)

    def evict(self, index: int) -> None:
        """Release a running slice for the request that is due."""
        assert self.due is not None
        start = f"request {self.due[0]} evicts {brief(index)}"
        if self.due[1] == "eviction":
            raise EmbeddingError(f"{start}, but was itself evicted, and so may evict nothing.")
        if len(self._evicted) == self._most_evictions:
            raise EmbeddingError(f"{start}, past the limit of evictions: {self._most_evictions}.")
        if (
            isinstance(index, bool)
            or not isinstance(index, Integral)
            or index not in self._books.held
        ):
            raise EmbeddingError(f"{start}, which is not the `request.index` of a running slice.")
        self._books.release(index)
        self._evicted.append(index)

    def decide(self, embedding: Embedding | None, request: Request | None = None) -> None:
        """Place or reject the request that is due. `request` saves making it, if it is at hand."""
        assert self.due is not None
        index, trigger = self.due
        if embedding is not None:
            book = self._books.admit if trigger == "arrival" else self._books.book
            book(request or self._requests[index], embedding)
            if self._outages_of and (down := self._first_down(embedding)):
                what = f"{'node' if len(down) == 1 else 'link'} {'-'.join(map(str, down))}"
                raise EmbeddingError(f"request {index} uses {what}, which is down.")
            self._embeddings[index] = embedding
        while self._evicted:
            self._waiting.appendleft((self._evicted.pop(), "eviction"))
        self.due = self._next()

    def check_all(self, decisions: Iterable[Decision]) -> list[float]:
        """Follow a whole episode, and return the time of each decision."""
        times = []
        for number, (index, trigger, evicted, embedding) in enumerate(decisions):
            if (index, trigger) != self.due:
                raise EmbeddingError(
                    f"decision {number} is for request {index} ({trigger}), but {self._said()}."
                )
            times.append(self.time)
            for each in evicted:
                self.evict(each)
            self.decide(embedding)
        if self.due is not None and (self._stopped_at is None or self.due[1] == "arrival"):
            raise EmbeddingError(f"the decisions end, but {self._said()}.")
        if self._arrived < self._count:
            raise EmbeddingError(f"the decisions end before request {self._arrived} arrives.")
        return times

    def _said(self) -> str:
        return (
            "the episode is over" if self.due is None else "request {} ({}) waits".format(*self.due)
        )


def _elements(embedding: Embedding) -> Iterator[Element]:
    yield from ((node,) for node in embedding.nodes)
    for route in embedding.routes:
        yield from ((node,) for node in route)
        yield from (tuple(sorted(hop)) for hop in pairwise(route))


def tally(
    scenario: Scenario,
    requests: Requests,
    decisions: Sequence[Decision],
    first: int = 0,
    stopped_at: float | None = None,
) -> dict[str, float]:
    """Return the metrics of valid decisions, for the requests from index `first` on."""
    of_meter = {}
    if scenario.overbooking is not None:
        times = Audit(scenario, requests, stopped_at).check_all(decisions)
        timed = zip(times, decisions, strict=True)
        of_meter = Meterings(scenario, requests, timed, stopped_at).metrics(first)
    nodes: dict[int, tuple[int, ...]] = {}
    total: dict[str, float] = dict.fromkeys(("offered", "admitted", "lost", "revenue", "cost"), 0.0)
    count = Counter[str]()
    for index, trigger, _, embedding in decisions:
        if index < first:
            continue
        is_arrival, value = trigger == "arrival", requests.value.item(index)
        count["requests" if is_arrival else "displaced"] += 1
        total["offered"] += value * is_arrival
        if embedding is None and is_arrival:
            continue
        request = requests[index]
        if embedding is None:
            count["dropped"] += 1
            total["lost"] += value
            total["revenue"] -= request.revenue
            continue
        if is_arrival:
            count.update(accepted=1, hops=embedding.hops)
            total["admitted"] += value
            total["revenue"] += request.revenue
            total["cost"] += request.cost(embedding)
        if scenario.can_displace:
            before, nodes[index] = nodes.get(index, ()), request.nodes_by_vnf(embedding)
            count["moved"] += sum(a != b for a, b in zip(before, nodes[index], strict=False))
    revenue = net_revenue(total["revenue"], count["accepted"] - count["dropped"])
    return {
        "requests": count["requests"],
        "accepted": count["accepted"],
        "acceptance": count["accepted"] / max(count["requests"], 1),
        "hops": count["hops"],
        "objective": objective(count["accepted"], count["hops"]),
        "revenue": revenue,
        "cost": total["cost"],
        "revenue_to_cost": revenue_to_cost(revenue, total["cost"]),
    } | profit_metrics(
        scenario.penalties,
        offered_value=total["offered"],
        admitted_value=total["admitted"],
        dropped_value=total["lost"],
        accepted=count["accepted"],
        dropped=count["dropped"],
        displaced=count["displaced"],
        moved_vnfs=count["moved"],
        of_meter=of_meter,
    )
