"""The rules of a valid embedding in plain Python.

It shares no code with the compiled core, so that it can catch the core's mistakes.
"""

import heapq
from functools import lru_cache
from itertools import pairwise

from slice_gym.errors import EmbeddingError
from slice_gym.model.amounts import UNITS_PER_AMOUNT, to_units
from slice_gym.model.embedding import Embedding
from slice_gym.model.network import Network
from slice_gym.model.requests import DEPARTURE_FACTOR, Request

# A node's resource as (node, name), or a bandwidth pool as (source, target).
Account = tuple[int, str | int]


class Validator:
    """Keeps its own books of what is free, and refuses an embedding that breaks a rule."""

    def __init__(self, network: Network) -> None:
        self._node_count = len(network.nodes)
        self._accounts = [[(n, r) for r in network.resources] for n in range(self._node_count)]
        self._free: dict[Account, int] = {}
        self._links: dict[tuple[int, int], tuple[Account, int]] = {}
        self._departures: list[tuple[float, int]] = []
        self.held: dict[int, dict[Account, int]] = {}  # by each running slice's index
        for index, node in enumerate(network.nodes):
            for resource, amount in zip(network.resources, node.capacity, strict=True):
                self._free[index, resource] = to_units(amount)
        for link in network.links:
            forward, backward = (link.source, link.target), (link.target, link.source)
            return_pool = forward if network.duplex == "shared" else backward
            self._free[forward] = self._free[return_pool] = to_units(link.bandwidth)
            self._links[forward] = forward, to_units(link.delay)
            self._links[backward] = return_pool, to_units(link.delay)

    def free_of(self, account: Account) -> int:
        """Return what is free of a node's resource or of a pool, in millionths."""
        return self._free[account]

    def admit(self, request: Request, embedding: Embedding) -> None:
        """Book an accepted request, in order of arrival, or raise `EmbeddingError`."""
        self.depart_by(request.arrival)
        self.book(request, embedding)
        if request.lifetime is not None:
            departure = (request.arrival + request.lifetime) * DEPARTURE_FACTOR
            heapq.heappush(self._departures, (departure, request.index))

    def depart_by(self, time: float) -> None:
        """Release the slices that are due to leave."""
        while self._departures and self._departures[0][0] <= time:
            self.release(heapq.heappop(self._departures)[1])

    def release(self, index: int) -> None:
        """Give back what a slice holds, if it runs."""
        free = self._free
        for account, amount in self.held.pop(index, {}).items():
            free[account] += amount

    def book(self, request: Request, embedding: Embedding) -> None:
        """Take what an embedding needs, or raise `EmbeddingError`."""
        usage = self.usage(request, embedding)
        free = self._free
        for account, amount in usage.items():
            if amount > free[account]:
                raise EmbeddingError(
                    f"request {request.index} overdraws {_describe(account)}: it needs "
                    f"{_shown(amount)}, and {_shown(self._free[account])} is free."
                )
        for account, amount in usage.items():
            free[account] -= amount
        self.held[request.index] = usage

    def usage(self, request: Request, embedding: Embedding) -> dict[Account, int]:
        """Check every rule but capacity, and return what the embedding takes."""
        try:
            self._check_shape(request, embedding)
            usage = self._node_usage(request, embedding)
            self._add_link_usage(request, embedding, usage)
            return usage
        except EmbeddingError as error:
            raise EmbeddingError(f"request {request.index} {error}") from None

    def _check_shape(self, request: Request, embedding: Embedding) -> None:
        if not isinstance(embedding, Embedding):
            raise EmbeddingError(f"got a {type(embedding).__name__}. Give an Embedding or None.")
        if not 0 <= embedding.configuration < len(request.configurations):
            raise EmbeddingError(
                f"uses configuration {embedding.configuration}, but its list has only indices "
                f"0 to {len(request.configurations) - 1}."
            )
        option = request.configurations[embedding.configuration]
        if len(embedding.nodes) != len(option.order) or len(embedding.routes) != len(option.links):
            raise EmbeddingError(
                f"has {len(embedding.nodes)} nodes and {len(embedding.routes)} routes, but its "
                f"configuration needs {len(option.order)} and {len(option.links)}."
            )
        if len(set(embedding.nodes)) < len(option.order):
            places = zip(option.order, embedding.nodes, strict=True)
            apart = [node for vnf, node in places if not request.may_share(vnf, option)]
            if len(set(apart)) < len(apart):
                raise EmbeddingError(f"puts two VNFs on one node: {list(embedding.nodes)}.")

    def _node_usage(self, request: Request, embedding: Embedding) -> dict[Account, int]:
        usage: dict[Account, int] = {}
        option = request.configurations[embedding.configuration]
        for index, node in zip(option.order, embedding.nodes, strict=True):
            vnf = request.vnfs[index]
            if not (0 <= node < self._node_count if vnf.nodes is None else node in vnf.nodes):
                raise EmbeddingError(f"puts {vnf.name} on node {node}, where it may not go.")
            demand = vnf.demand if option.demands is None else option.demands[index]
            accounts = self._accounts[node]
            if accounts[0] in usage:
                for account, units in zip(accounts, _in_units(demand), strict=True):
                    usage[account] += units
            else:  # the usual case, and much quicker
                usage.update(zip(accounts, _in_units(demand)))  # noqa: B905
        return usage

    def _add_link_usage(
        self, request: Request, embedding: Embedding, usage: dict[Account, int]
    ) -> None:
        total_delay, option = 0, request.configurations[embedding.configuration]
        for route, (source, target, bandwidth) in zip(embedding.routes, option.links, strict=True):
            ends = embedding.nodes[source], embedding.nodes[target]
            is_one_hop = route == ends and ends[0] != ends[1]
            if not is_one_hop and (route[:1] + route[-1:] != ends or len(set(route)) != len(route)):
                raise EmbeddingError(
                    f"has the route {list(route)}, which is not a loop-free path from node "
                    f"{ends[0]} to node {ends[1]}."
                )
            units = to_units(bandwidth)
            for hop in (ends,) if is_one_hop else pairwise(route):
                if (link := self._links.get(hop)) is None:
                    raise EmbeddingError(f"routes from {hop[0]} to {hop[1]}, which no link joins.")
                pool, delay = link
                usage[pool] = usage.get(pool, 0) + units
                total_delay += delay
        if option.max_delays is not None:
            self._check_limits(embedding, option.max_delays)
        if request.max_delay is None:
            return
        total_delay += sum(to_units(vnf.processing_delay) for vnf in request.vnfs)
        if total_delay > to_units(request.max_delay):
            raise EmbeddingError(
                f"has a delay of {_shown(total_delay)} ms, over its budget of {request.max_delay}."
            )

    def _check_limits(self, embedding: Embedding, limits: tuple[float | None, ...]) -> None:
        for route, limit in zip(embedding.routes, limits, strict=True):
            delay = sum(self._links[hop][1] for hop in pairwise(route))
            if limit is not None and delay > to_units(limit):
                raise EmbeddingError(
                    f"has the route {list(route)}, whose {_shown(delay)} ms are over that link's "
                    f"limit of {limit:g}."
                )


@lru_cache(maxsize=4096)
def _in_units(demand: tuple[float, ...]) -> tuple[int, ...]:
    return tuple(map(to_units, demand))


def _describe(account: Account) -> str:
    node, other = account
    return f"{other} on node {node}" if isinstance(other, str) else f"bandwidth {node}>{other}"


def _shown(units: int) -> str:
    return f"{units / UNITS_PER_AMOUNT:.15g}"
