"""The Virne benchmark's routing rule, on the public `State` alone."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import islice, pairwise
from weakref import WeakKeyDictionary

import numpy as np

from slice_gym.model.amounts import UNITS_PER_AMOUNT, to_units
from slice_gym.model.decision import Attempt
from slice_gym.model.embedding import Embedding
from slice_gym.model.network import Network
from slice_gym.model.requests import Request
from slice_gym.model.slices import route_budget
from slice_gym.policies.state import State

ROUTINGS = ("router", "ten-paths")
Route = tuple[int, ...]
# Paths are slow to find, and the first mostly fits. So they are found in these instalments.
_PATH_COUNTS = (1, 3, 10)


class _Paths:
    """A network's shortest paths, whatever its load. Equal networks share them."""

    def __init__(self, network: Network) -> None:
        self._graph = network.to_networkx()
        self._found: dict[tuple[int, int, int], list[Route]] = {}

    def first(self, count: int, source: int, target: int) -> list[Route]:
        import networkx as nx

        if (count, source, target) not in self._found:
            try:
                paths = list(islice(nx.shortest_simple_paths(self._graph, source, target), count))
            except nx.NetworkXNoPath:
                paths = []
            self._found[count, source, target] = list(map(tuple, paths))
        return self._found[count, source, target]


_paths_of = lru_cache(maxsize=4)(_Paths)


class TenPaths:
    """Routes links in listed order, each on the first of its ten shortest paths that has room."""

    def __init__(self, state: State) -> None:
        self._paths = _paths_of(state.network)
        rows = {(a, b): row for row, (a, b) in enumerate(state.link_endpoints.tolist())}
        self._hops: dict[tuple[int, int], tuple[int, int]] = {}
        for link in state.network.links:
            for hop in ((link.source, link.target), (link.target, link.source)):
                self._hops[hop] = rows[hop if hop in rows else hop[::-1]], to_units(link.delay)

    def place(
        self, state: State, request: Request, configuration: int, nodes: Sequence[int]
    ) -> Embedding | None:
        """Return the embedding on `nodes`, which must have room, or None if a link has no path."""
        option, free = request.configurations[configuration], state.link_free
        left = np.where(state.links_up, np.rint(free * UNITS_PER_AMOUNT), -1)
        budget = route_budget(request.max_delay, request.vnfs)
        delay_left, routes = np.inf if budget is None else budget, []
        for (source, target, gbps), limit in zip(option.links, option.limits, strict=True):
            allowed = delay_left if limit is None else min(delay_left, to_units(limit))
            # Which ten paths there are depends on the end that the search starts from.
            step = 1 if option.order[source] < option.order[target] else -1
            ends, units = (nodes[source], nodes[target])[::step], to_units(gbps)
            for path in (p[::step] for n in _PATH_COUNTS for p in self._paths.first(n, *ends)):
                hops = [self._hops[hop] for hop in pairwise(path)]
                delay = sum(delay for _, delay in hops)
                if delay <= allowed and all(left[row] >= units for row, _ in hops):
                    break
            else:
                return None
            for row, _ in hops:
                left[row] -= units
            delay_left -= delay
            routes.append(path)
        return Embedding(configuration, tuple(nodes), tuple(routes)) if delay_left >= 0 else None


_RULES: WeakKeyDictionary[State, TenPaths] = WeakKeyDictionary()


def place_on_ten_paths(
    state: State, request: Request, configuration: int, nodes: Sequence[int]
) -> Embedding | None:
    """Return the embedding on `nodes` under the ten-paths rule, or None if a link has no path.

    Args:
        state: What is free.
        request: The waiting request.
        configuration: An index into its configurations.
        nodes: A node with room for each VNF, in that configuration's order.
    """
    if state not in _RULES:
        _RULES[state] = TenPaths(state)
    if (embedding := _RULES[state].place(state, request, configuration, nodes)) is None:
        state.workspace.tries[request.index] = Attempt()
    return embedding
