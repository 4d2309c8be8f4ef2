"""The router, BnB* and BFN word for word, in slow Python that shares no code with the core.

The tests check the compiled code against it, and the speed benchmark times it.
"""

import heapq
import math
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from slice_gym import Embedding, Network, Request, Scenario
from slice_gym.model.slices import Configuration

Route = tuple[int, ...]
Hop = tuple[int, int]


class Step(NamedTuple):
    """A VNF's node, and the routes of its links to earlier VNFs, by link."""

    node: int
    routes: dict[int, Route]


def units(amount: float) -> int:
    """Return an amount in millionths."""
    return round(amount * 1_000_000)


def embedding_of(configuration: int, steps: Sequence[Step]) -> Embedding:
    """Join a step for each VNF."""
    routes = sorted(route for step in steps for route in step.routes.items())
    return Embedding(configuration, tuple(s.node for s in steps), tuple(r for _, r in routes))


class Books:
    """Residuals, and the slices that hold the rest."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.nodes = [[units(amount) for amount in node.capacity] for node in network.nodes]
        self.neighbours: list[list[int]] = [[] for _ in network.nodes]
        self.pools: dict[object, int] = {}
        self.pool_of: dict[Hop, object] = {}
        self.delay: dict[Hop, int] = {}
        self.held: list[tuple[Request, Embedding]] = []
        for link in network.links:
            for hop in ((link.source, link.target), (link.target, link.source)):
                self.pool_of[hop] = frozenset(hop) if network.duplex == "shared" else hop
                self.pools[self.pool_of[hop]] = units(link.bandwidth)
                self.delay[hop] = units(link.delay)
                self.neighbours[hop[0]] = sorted([*self.neighbours[hop[0]], hop[1]])

    def book_routes(self, option: Configuration, routes: dict[int, Route], sign: int) -> None:
        """Take, or with -1 give back, the bandwidth of some links."""
        for link, route in routes.items():
            for hop in pairwise(route):
                self.pools[self.pool_of[hop]] -= sign * units(option.bandwidth[link])

    def book(self, request: Request, index: int, position: int, step: Step, sign: int) -> None:
        """Take or give back one step in configuration `index`."""
        for resource, amount in enumerate(demand_at(request, index, position)):
            self.nodes[step.node][resource] -= sign * amount
        self.book_routes(request.configurations[index], step.routes, sign)

    def book_all(self, request: Request, embedding: Embedding, sign: int) -> None:
        """Take or give back a whole embedding."""
        for position, node in enumerate(embedding.nodes):
            routes = {} if position else dict(enumerate(embedding.routes))
            self.book(request, embedding.configuration, position, Step(node, routes), sign)

    def advance_to(self, time: float) -> None:
        """Let the slices that are due leave."""
        for request, embedding in list(self.held):
            lifetime = math.inf if request.lifetime is None else request.lifetime
            if round(request.arrival + lifetime, 9) <= time:
                self.held.remove((request, embedding))
                self.book_all(request, embedding, -1)

    def accept(self, request: Request, embedding: Embedding) -> None:
        """Hold an embedding until its request leaves."""
        self.held.append((request, embedding))
        self.book_all(request, embedding, 1)

    def _onward(self, node: int, bandwidth: float, direction: int) -> Iterator[int]:
        for other in self.neighbours[node]:
            hop = (node, other) if direction > 0 else (other, node)
            if self.pools[self.pool_of[hop]] >= units(bandwidth):
                yield other

    def _fewest_hops(self, start: int, end: int, bandwidth: float, direction: int) -> Route | None:
        routes: dict[int, Route] = {start: (start,)}
        queue = deque([start])
        while queue and end not in routes:
            node = queue.popleft()
            for other in self._onward(node, bandwidth, direction):
                if other not in routes:
                    routes[other] = (*routes[node], other)
                    queue.append(other)
        return routes.get(end)

    def _least_delay(self, start: int, end: int, bandwidth: float, direction: int) -> Route | None:
        routes: dict[int, Route] = {-1: ()}
        heap = [(0, 0, -1, start)]
        while heap:
            delay, hops, predecessor, node = heapq.heappop(heap)
            if node not in routes:
                routes[node] = (*routes[predecessor], node)
                for other in self._onward(node, bandwidth, direction):
                    heapq.heappush(heap, (delay + self.delay[node, other], hops + 1, node, other))
        return routes.get(end)

    def is_within(self, route: Route, limit: float | None) -> bool:
        """Say whether a route meets its link's own delay limit."""
        return limit is None or sum(self.delay[hop] for hop in pairwise(route)) <= units(limit)

    def is_in_time(self, request: Request, routes: Sequence[Route]) -> bool:
        """Say whether some routes, and all the processing, meet a request's delay budget."""
        delay = sum(self.delay[hop] for route in routes for hop in pairwise(route))
        delay += sum(units(vnf.processing_delay) for vnf in request.vnfs)
        return request.max_delay is None or delay <= units(request.max_delay)

    def legal_steps(self, request: Request, index: int, steps: Sequence[Step]) -> Iterator[Step]:
        """Yield each legal step after those that are booked, in ascending index of its node."""
        option, nodes = request.configurations[index], [step.node for step in steps]
        for node, free in enumerate(self.nodes):
            needs = zip(demand_at(request, index, len(steps)), free, strict=True)
            if not is_allowed(request, index, [*nodes, node]) or any(a > b for a, b in needs):
                continue
            routes, is_routed = dict[int, Route](), True
            for link, (source, target, bandwidth) in enumerate(option.links):
                if is_routed and max(source, target) == len(steps):
                    direction = 1 if source < target else -1
                    has_no_limit = request.max_delay is None and option.limits[link] is None
                    router = self._fewest_hops if has_no_limit else self._least_delay
                    route = router(nodes[min(source, target)], node, bandwidth, direction)
                    is_routed = route is not None and self.is_within(route, option.limits[link])
                    routes[link] = (route or ())[::direction]
                    self.book_routes(option, {link: routes[link]}, 1)
            self.book_routes(option, routes, -1)
            so_far = [
                route for step in (*steps, Step(node, routes)) for route in step.routes.values()
            ]
            if is_routed and self.is_in_time(request, so_far):
                yield Step(node, routes)


def demand_at(request: Request, index: int, position: int) -> list[int]:
    """Return what the VNF at a position of a configuration asks for, in millionths."""
    option = request.configurations[index]
    vnf = option.order[position]
    return list(map(units, option.demands[vnf] if option.demands else request.vnfs[vnf].demand))


def is_allowed(request: Request, index: int, nodes: Sequence[int]) -> bool:
    """Say whether the first VNFs of a configuration may be on these nodes, capacity aside."""
    vnfs = [request.vnfs[vnf] for vnf in request.configurations[index].order]
    places = list(zip(vnfs, nodes, strict=False))
    option = request.configurations[index]
    shares = [
        request.colocate or request.vnfs[v].endpoint or v in option.endpoints for v in option.order
    ]
    apart = [node for may_share, node in zip(shares, nodes, strict=False) if not may_share]
    is_listed = all(vnf.nodes is None or node in vnf.nodes for vnf, node in places)
    return is_listed and len(set(apart)) == len(apart)


def _deviation(values: Sequence[int]) -> float:
    mean = sum(values) / len(values)
    return math.sqrt(sum((value - mean) ** 2 for value in values) / len(values))


class BranchAndBound:
    """With `prune`, a branch ends once its own g + h is too high. Without, every one is walked."""

    def __init__(
        self, beta: float = math.inf, rho1: float = 1, rho2: float = 1, prune: bool = False
    ) -> None:
        self.beta, self.rho1, self.rho2, self.prune = beta, rho1, rho2, prune

    def __call__(self, books: Books, request: Request) -> Embedding | None:
        """Return the last solution."""
        self.books, self.request = books, request
        self.nodes_before, self.pools_before = [list(n) for n in books.nodes], dict(books.pools)
        self.best: Embedding | None = None
        self.best_cost = math.inf
        for index in range(len(request.configurations)):
            self.solutions = 0
            self._search(index, [], 0)
        return self.best

    def _h(self) -> float:
        after, before = zip(*self.books.nodes, strict=True), zip(*self.nodes_before, strict=True)
        terms = [(self.rho1, now, sum(then)) for now, then in zip(after, before, strict=True)]
        terms.append((self.rho2, tuple(self.books.pools.values()), sum(self.pools_before.values())))
        return sum(rho * _deviation(now) / total for rho, now, total in terms if total)

    def _search(self, index: int, steps: list[Step], g: float) -> None:
        option, position = self.request.configurations[index], len(steps)
        is_complete = position == len(option.order)
        if (is_complete or self.prune) and not g + self._h() < self.best_cost - 1e-9:
            return
        if is_complete:
            self.best, self.best_cost = embedding_of(index, steps), g + self._h()
            self.solutions += 1
            return
        demand = demand_at(self.request, index, position)
        for step in self.books.legal_steps(self.request, index, steps):
            pairs = zip(demand, self.nodes_before[step.node], strict=True)
            of_node = sum(amount / free for amount, free in pairs if amount)
            of_links = sum(
                units(option.bandwidth[link]) / self.pools_before[self.books.pool_of[hop]]
                for link, route in step.routes.items()
                for hop in pairwise(route)
                if units(option.bandwidth[link])
            )
            self.books.book(self.request, index, position, step, 1)
            self._search(index, [*steps, step], g + self.rho1 * of_node + self.rho2 * of_links)
            self.books.book(self.request, index, position, step, -1)
            if self.solutions >= self.beta:
                return


def best_fit_neighbour(books: Books, request: Request) -> Embedding | None:
    """Return BFN's embedding, with ties going to the first configuration."""
    capacities = zip(*(node.capacity for node in books.network.nodes), strict=True)
    largest = [max(map(units, column)) for column in capacities]

    def room(step: Step) -> float:
        return sum(a / b for a, b in zip(books.nodes[step.node], largest, strict=True) if b)

    def hops(step: Step) -> int:
        return sum(len(route) - 1 for route in step.routes.values())

    def walk(index: int, steps: list[Step]) -> Embedding | None:
        if len(steps) == len(request.vnfs):
            return embedding_of(index, steps)
        legal = list(books.legal_steps(request, index, steps))
        nearest = [step for step in legal if hops(step) == min(map(hops, legal))]
        for step in (step for step in nearest if room(step) > max(map(room, nearest)) - 1e-9):
            books.book(request, index, len(steps), step, 1)
            embedding = walk(index, [*steps, step])
            books.book(request, index, len(steps), step, -1)
            return embedding
        return None

    mapped = filter(None, (walk(index, []) for index in range(len(request.configurations))))
    return min(mapped, key=lambda embedding: embedding.hops, default=None)


def run(
    decide: Callable[[Books, Request], Embedding | None], scenario: Scenario, seed: int = 0
) -> tuple[Embedding | None, ...]:
    """Return the decisions for an episode."""
    books, decisions = Books(scenario.network), []
    for request in scenario.requests(seed):
        books.advance_to(request.arrival)
        decisions.append(embedding := decide(books, request))
        if embedding:
            books.accept(request, embedding)
    return tuple(decisions)
