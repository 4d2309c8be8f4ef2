"""BFN, the paper's greedy heuristic."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import compress
from statistics import fmean

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags
from slice_gym.core.ledger import Ledger
from slice_gym.core.partial import (
    PartialEmbedding,
    Routes,
    extend,
    mark_legal,
    next_links,
    pop_routes,
    push_routes,
    retract_all,
)
from slice_gym.core.router import ANY_LENGTH
from slice_gym.core.simulator import per_scenario
from slice_gym.errors import check_choice
from slice_gym.model.amounts import extremes
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State

_SAME_ROOM = 1e-9
_OFTEN_SPLIT, _SAMPLED_SEEDS, _SAMPLES_A_SEED = 0.05, 20, 40


class BFN(Policy):
    """Best-fit neighbour: puts each VNF on the nearest legal node with the most room.

    It never backtracks, and takes the configuration whose routes have the fewest hops.

    Args:
        ties: Which of several such configurations to take: a "random" one, or the "first".
    """

    def __init__(self, ties: str = "random") -> None:
        check_choice("ties", ties, ("random", "first"))
        self.ties = ties
        self.name = "bfn"

    @property
    def uses_seed(self) -> bool:
        """Only ties are drawn."""
        return self.ties == "random"

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Map every configuration, and return the shortest."""
        space = state.workspace
        partial = space.fresh_partial()
        mapped, furthest = list[Embedding](), -1
        for index, configuration in enumerate(space.configurations(request)):
            if best_fit_neighbours(partial, space.routes, space.is_legal, configuration):
                mapped += filter(None, [space.simulator.embedding_of(partial.placement, request)])
            elif not mapped and partial.placement.depth > furthest:
                space.note_stuck(request, index, furthest := partial.placement.depth)
        if not mapped:
            return None
        space.tries[request.index] = None
        fewest = min(embedding.hops for embedding in mapped)
        shortest = [embedding for embedding in mapped if embedding.hops == fewest]
        if self.ties == "first" or len(shortest) == 1:
            return shortest[0]
        return shortest[state.rng().integers(len(shortest))]

    def _caveats(self, scenario: Scenario, seeds: Sequence[int]) -> list[str]:
        if split_share(scenario, seeds) < _OFTEN_SPLIT:
            return []
        return [
            f"can refuse nearly everything while the network of {scenario.name} is split: BFN "
            "starts on the emptiest node, even one that is cut off. Compare with bnb or beam too."
        ]


def split_share(scenario: Scenario, seeds: Sequence[int]) -> float:
    """Estimate the share of arrivals at which some working hosts cannot reach each other."""
    is_split = _split_test(scenario)
    if scenario.failures is None:
        return float(is_split(frozenset()))
    samples, rng = [], np.random.default_rng(0)  # a stride could keep step with regular outages
    for requests in map(scenario.requests, seeds[:_SAMPLED_SEEDS]):
        for time in rng.permutation(requests.arrival)[:_SAMPLES_A_SEED]:
            down = requests.outages.between(time, time).element
            samples.append(is_split(frozenset(down.tolist())))
    return fmean(samples)


@per_scenario
def _split_test(scenario: Scenario) -> Callable[[frozenset[int]], bool]:
    """Return a test of the elements that are down, numbered as in `Outages`."""
    import networkx as nx

    nodes, links = scenario.network.nodes, scenario.network.links
    least_demands = {
        tuple(extremes(amount)[0] for amount in demand)
        for kind in scenario.slices
        for configuration in kind.configurations
        for demand in configuration.demands_of(kind.vnfs)
    }
    hosts = {
        index
        for index, node in enumerate(nodes)
        if any(node.capacity)
        and any(all(compress(node.capacity, demand)) for demand in least_demands)
    }

    @lru_cache
    def is_split(down: frozenset[int]) -> bool:
        parts: nx.utils.UnionFind[int] = nx.utils.UnionFind()
        for element, link in enumerate(links, len(nodes)):
            if link.bandwidth and down.isdisjoint((element, link.source, link.target)):
                parts.union(link.source, link.target)
        return len({parts[host] for host in hosts - down}) > 1

    return is_split


@kernel
def best_fit_neighbours(
    partial: PartialEmbedding, routes: Routes, is_legal: Flags, configuration: int
) -> bool:
    """Map one configuration by BFN's rule, and say whether it mapped."""
    retract_all(partial)
    partial.placement.configuration = configuration
    while partial.placement.depth < partial.demand.length:
        if not mark_legal(partial, routes, is_legal, ANY_LENGTH):
            return False
        best, fewest_hops, most_room = -1, ANY_LENGTH, -np.inf
        for node in range(len(is_legal)):
            hops = _hops_to(partial, routes, node) if is_legal[node] else ANY_LENGTH + 1
            if hops <= fewest_hops:
                room = _room(partial.ledger, node)
                if hops < fewest_hops or room > most_room + _SAME_ROOM:
                    best, fewest_hops, most_room = node, hops, room
        extend(partial, routes, best)
    return True


@kernel
def _hops_to(partial: PartialEmbedding, routes: Routes, node: int) -> int:
    """Return the hops of all the routes that placing the next VNF on a legal node adds."""
    start, stop = next_links(partial)
    if stop - start <= 1:
        return int(routes.trees[0].hops[node]) if stop > start else 0
    push_routes(partial, routes, node, next_links(partial)[1])
    hops = partial.placement.first_arc[stop] - partial.placement.first_arc[start]
    pop_routes(partial, start)
    return int(hops)


@kernel
def _room(ledger: Ledger, node: int) -> float:
    room = 0.0
    for resource in range(len(ledger.node_free)):
        room += ledger.node_free[resource, node] / ledger.graph.largest[resource]
    return room
