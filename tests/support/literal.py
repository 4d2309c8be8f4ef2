"""The router, BnB* and BFN word for word, in slow Python that shares no code with the core."""

import heapq
import math
from collections import deque
from itertools import pairwise

from slice_gym import Embedding


def units(amount):
    return round(amount * 1_000_000)


def deviation(values):
    mean = sum(values) / len(values)
    return math.sqrt(sum((value - mean) ** 2 for value in values) / len(values))


class Books:
    """Residuals, and the slices that hold the rest."""

    def __init__(self, network):
        self.network = network
        self.nodes = [[units(amount) for amount in node.capacity] for node in network.nodes]
        self.neighbours = [[] for _ in network.nodes]
        self.pools, self.pool_of, self.delay, self.held = {}, {}, {}, []
        for link in network.links:
            for hop in ((link.source, link.target), (link.target, link.source)):
                self.pool_of[hop] = frozenset(hop) if network.duplex == "shared" else hop
                self.pools[self.pool_of[hop]] = units(link.bandwidth)
                self.delay[hop] = units(link.delay)
                self.neighbours[hop[0]] = sorted([*self.neighbours[hop[0]], hop[1]])

    def book(self, vnf, node, route, bandwidth, sign):
        for resource, amount in enumerate(vnf.demand):
            self.nodes[node][resource] -= sign * units(amount)
        for hop in pairwise(route):
            self.pools[self.pool_of[hop]] -= sign * units(bandwidth)

    def book_all(self, request, embedding, sign):
        option = request.configurations[embedding.configuration]
        steps = zip(
            option.order,
            embedding.nodes,
            [(), *embedding.routes],
            [0, *option.bandwidth],
            strict=True,
        )
        for vnf, node, route, bandwidth in steps:
            self.book(request.vnfs[vnf], node, route, bandwidth, sign)

    def advance_to(self, time):
        for request, embedding in list(self.held):
            if (
                request.lifetime is not None
                and round(request.arrival + request.lifetime, 9) <= time
            ):
                self.held.remove((request, embedding))
                self.book_all(request, embedding, -1)

    def accept(self, request, embedding):
        self.held.append((request, embedding))
        self.book_all(request, embedding, 1)

    def open_neighbours(self, node, bandwidth):
        return [
            n
            for n in self.neighbours[node]
            if self.pools[self.pool_of[node, n]] >= units(bandwidth)
        ]

    def fewest_hops(self, source, target, bandwidth):
        routes, queue = {source: (source,)}, deque([source])
        while queue and target not in routes:
            node = queue.popleft()
            for neighbour in self.open_neighbours(node, bandwidth):
                if neighbour not in routes:
                    routes[neighbour] = (*routes[node], neighbour)
                    queue.append(neighbour)
        return routes.get(target)

    def least_delay(self, source, target, bandwidth):
        routes, heap = {None: ()}, [(0, 0, None, source)]
        while heap:
            delay, hops, predecessor, node = heapq.heappop(heap)
            if node not in routes:
                routes[node] = (*routes[predecessor], node)
                for neighbour in self.open_neighbours(node, bandwidth):
                    heapq.heappush(
                        heap, (delay + self.delay[node, neighbour], hops + 1, node, neighbour)
                    )
        return routes.get(target)

    def legal_steps(self, request, option, nodes, routes):
        """Yield each legal node for the next VNF with its route, in ascending index."""
        vnf = request.vnfs[option.order[len(nodes)]]
        router = self.fewest_hops if request.max_delay is None else self.least_delay
        for node, free in enumerate(self.nodes):
            is_allowed = node not in nodes and (vnf.nodes is None or node in vnf.nodes)
            if not is_allowed or any(
                units(need) > left for need, left in zip(vnf.demand, free, strict=True)
            ):
                continue
            route = router(nodes[-1], node, option.bandwidth[len(nodes) - 1]) if nodes else ()
            if route is not None:
                delay = sum(self.delay[hop] for each in (*routes, route) for hop in pairwise(each))
                if request.max_delay is None or delay <= units(request.max_delay):
                    yield node, route


class BranchAndBound:
    """With `prune`, a branch ends once its own g + h is too high. Without, every one is walked."""

    def __init__(self, beta=math.inf, rho1=1, rho2=1, prune=False):
        self.beta, self.rho1, self.rho2, self.prune = beta, rho1, rho2, prune

    def __call__(self, books, request):
        self.books, self.request = books, request
        self.nodes_before, self.pools_before = (
            [list(node) for node in books.nodes],
            dict(books.pools),
        )
        self.best, self.best_cost = None, math.inf
        for index in range(len(request.configurations)):
            self.solutions = 0
            self.search(index, [], [], 0)
        return self.best

    def h(self):
        columns = zip(
            zip(*self.books.nodes, strict=True), zip(*self.nodes_before, strict=True), strict=True
        )
        terms = [(self.rho1, after, before) for after, before in columns]
        terms.append((self.rho2, list(self.books.pools.values()), self.pools_before.values()))
        return sum(
            rho * deviation(after) / sum(before) for rho, after, before in terms if sum(before)
        )

    def search(self, index, nodes, routes, g):
        option = self.request.configurations[index]
        is_complete = len(nodes) == len(option.order)
        if (is_complete or self.prune) and not g + self.h() < self.best_cost - 1e-9:
            return
        if is_complete:
            self.best, self.best_cost = Embedding(index, nodes, routes[1:]), g + self.h()
            self.solutions += 1
            return
        vnf, bandwidth = (
            self.request.vnfs[option.order[len(nodes)]],
            [0, *option.bandwidth][len(nodes)],
        )
        for node, route in self.books.legal_steps(self.request, option, nodes, routes):
            of_node = sum(
                units(d) / a for d, a in zip(vnf.demand, self.nodes_before[node], strict=True) if d
            )
            pools = [self.pools_before[self.books.pool_of[hop]] for hop in pairwise(route)]
            of_links = sum(units(bandwidth) / a for a in pools if bandwidth)
            self.books.book(vnf, node, route, bandwidth, 1)
            self.search(
                index,
                [*nodes, node],
                [*routes, route],
                g + self.rho1 * of_node + self.rho2 * of_links,
            )
            self.books.book(vnf, node, route, bandwidth, -1)
            if self.solutions >= self.beta:
                return


def best_fit_neighbour(books, request):
    largest = [
        max(map(units, column))
        for column in zip(*(n.capacity for n in books.network.nodes), strict=True)
    ]

    def room(node):
        return sum(
            free / most for free, most in zip(books.nodes[node], largest, strict=True) if most
        )

    def walk(index, nodes, routes):
        option = request.configurations[index]
        if len(nodes) == len(option.order):
            return Embedding(index, nodes, routes[1:])
        steps = list(books.legal_steps(request, option, nodes, routes))
        if not steps:
            return None
        nearest = [step for step in steps if len(step[1]) == min(len(route) for _, route in steps)]
        most_room = max(room(node) for node, _ in nearest)
        node, route = next(step for step in nearest if room(step[0]) > most_room - 1e-9)
        step = (
            request.vnfs[option.order[len(nodes)]],
            node,
            route,
            [0, *option.bandwidth][len(nodes)],
        )
        books.book(*step, 1)
        embedding = walk(index, [*nodes, node], [*routes, route])
        books.book(*step, -1)
        return embedding

    mapped = filter(None, (walk(index, [], []) for index in range(len(request.configurations))))
    return min(mapped, key=lambda embedding: embedding.hops, default=None)


def run(decide, scenario, seed=0):
    books, decisions = Books(scenario.network), []
    for request in scenario.requests(seed):
        books.advance_to(request.arrival)
        decisions.append(decide(books, request))
        if decisions[-1]:
            books.accept(request, decisions[-1])
    return tuple(decisions)
