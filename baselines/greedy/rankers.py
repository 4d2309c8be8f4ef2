"""Four classic heuristics that rank nodes, as the Virne benchmark has them.

They use plain numpy and the public `State` alone, so they can serve as models for your own.
"""

from abc import abstractmethod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slice_gym.errors import check_choice
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.slices import Configuration
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State
from slice_gym.policies.ten_paths import ROUTINGS, place_on_ten_paths

Scores = NDArray[np.float64]
_DAMPING = 0.85


class Graph(NamedTuple):
    """What is free in a network, or what a request asks for. Each link is listed both ways."""

    cpu: Scores
    tail: NDArray[np.int64]
    head: NDArray[np.int64]
    bandwidth: Scores

    def around(self, values: Scores) -> Scores:
        """Add up a value of each link over each node's links."""
        return np.bincount(self.tail, values, len(self.cpu)).astype(float)

    def into(self, values: Scores) -> Scores:
        """Add up what each link carries to its head."""
        return np.bincount(self.head, values, len(self.cpu)).astype(float)

    @property
    def resources(self) -> Scores:
        """H: each node's CPU times the bandwidth around it."""
        return self.cpu * self.around(self.bandwidth)


class Ranker(Policy):
    """Takes the VNFs in falling score, and gives each the best-scoring node that is left.

    Links are routed last, by the `"router"` or by the benchmark's `"ten-paths"` rule. It takes the
    first configuration that maps. Scores use the resource `cpu`, or else the first.
    """

    uses_seed = False

    def __init__(self, routing: str = "router") -> None:
        check_choice("routing", routing, ROUTINGS)
        self.routing = routing
        self.name = type(self).__name__.lower()
        self.reset()

    @abstractmethod
    def scores(self, graph: Graph) -> Scores:
        """Score each node of a network, or each VNF of a request."""

    def preferences(self, network: Graph, scores: Scores, used: list[int]) -> Scores:
        """Score the nodes for the next VNF, once the earlier ones are on `used`."""
        return scores

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Try each configuration in turn."""
        resources = state.network.resources
        cpu = resources.index("cpu") if "cpu" in resources else 0
        ends, free = state.link_endpoints, state.link_free
        if state.network.duplex == "shared":
            ends, free = np.concatenate([ends, ends[:, ::-1]]), np.tile(free, 2)
        network = Graph(state.node_residuals[:, cpu], ends[:, 0], ends[:, 1], free)
        scores = self.scores(network)
        for index, option in enumerate(request.configurations):
            demands = np.array(option.demands_of(request.vnfs))
            pairs = [(option.order[a], option.order[b]) for a, b, _ in option.links]
            ends = np.array(pairs + [pair[::-1] for pair in pairs], np.int64).reshape(-1, 2)
            asked = Graph(demands[:, cpu], ends[:, 0], ends[:, 1], np.tile(option.bandwidth, 2))
            ranking = np.argsort(-self.scores(asked), kind="stable").tolist()
            node_of = self._hosts(state, request, option, demands, ranking, network, scores)
            if node_of is not None:
                embedding = self._route(state, request, index, [node_of[v] for v in option.order])
                if embedding is not None:
                    return embedding
        state.workspace.note_stuck(request)
        return None

    def _hosts(
        self,
        state: State,
        request: Request,
        option: Configuration,
        demands: Scores,
        ranking: list[int],
        network: Graph,
        scores: Scores,
    ) -> dict[int, int] | None:
        """Return each VNF's node, or None if one finds no room."""
        free = state.node_residuals.copy()
        node_of: dict[int, int] = {}
        is_taken, is_up = np.zeros(len(free), np.bool_), state.nodes_up
        for vnf in ranking:
            is_open = is_up & (free >= demands[vnf]).all(axis=1)
            is_open &= request.may_share(vnf, option) | ~is_taken
            if (allowed := request.vnfs[vnf].nodes) is not None:
                is_open &= np.isin(np.arange(len(free)), allowed)
            if not is_open.any():
                return None
            preferences = self.preferences(network, scores, list(node_of.values()))
            node = node_of[vnf] = int(np.where(is_open, preferences, -np.inf).argmax())
            free[node] = (free[node] - demands[vnf]).round(6)
            is_taken[node] |= not request.may_share(vnf, option)
        return node_of

    def _route(
        self, state: State, request: Request, configuration: int, nodes: list[int]
    ) -> Embedding | None:
        if self.routing == "router":
            return state.place(request, configuration, nodes)
        return place_on_ten_paths(state, request, configuration, nodes)


class NRM(Ranker):
    """Scores a node by CPU × bandwidth (Zhang, Yao and Liu, IEEE IoT Journal, 2018).

    Args:
        routing: "router", or "ten-paths" for the Virne benchmark's rule.
    """

    def scores(self, graph: Graph) -> Scores:
        """Return H."""
        return graph.resources


class GRC(Ranker):
    """Scores by global resource capacity (Gong, Wen, Zhu and Lee, INFOCOM 2014).

    Args:
        routing: "router", or "ten-paths" for the Virne benchmark's rule.
    """

    def scores(self, graph: Graph) -> Scores:
        """Pass CPU shares along the links, in proportion to their bandwidth."""
        if not graph.cpu.any():
            return graph.cpu
        rank = share = graph.cpu / graph.cpu.sum()
        weights = _ratio(graph.bandwidth, graph.around(graph.bandwidth)[graph.tail])
        while True:
            before = rank
            rank = (1 - _DAMPING) * share + _DAMPING * graph.into(rank[graph.tail] * weights)
            if np.linalg.norm(rank - before) < 1e-5:
                return np.asarray(rank)


class RW(Ranker):
    """Scores by a random walk (Cheng et al., SIGCOMM Computer Communication Review, 2011).

    Args:
        routing: "router", or "ten-paths" for the Virne benchmark's rule.
    """

    def scores(self, graph: Graph) -> Scores:
        """Step to a neighbour, or sometimes to any node, in proportion to H."""
        resources = graph.resources
        rank = share = resources / (resources.sum() + 1e-9)
        weights = _ratio(resources[graph.head], graph.around(resources[graph.head])[graph.tail])
        while True:
            before, jumps = rank, (1 - _DAMPING) * rank.sum() * share
            rank = jumps + _DAMPING * graph.into(rank[graph.tail] * weights)
            if np.linalg.norm(rank - before) < 1e-4:
                return np.asarray(rank)


class PL(NRM):
    """Scores as `NRM`, over the hops to the nodes in use (after Fan et al., IEEE TPDS, 2021).

    Args:
        routing: "router", or "ten-paths" for the Virne benchmark's rule.
    """

    def preferences(self, network: Graph, scores: Scores, used: list[int]) -> Scores:
        """Prefer nodes near those already used."""
        hops = np.zeros(len(scores))
        for node in used:
            hops += self._hops_from(network, node)
        return scores / (1e-6 + hops)

    def reset(self) -> None:
        """Forget the last network's distances."""
        self._hops: dict[int, Scores] = {}

    def _hops_from(self, network: Graph, source: int) -> Scores:
        if source not in self._hops:
            hops, count = np.full(len(network.cpu), np.inf), 0
            hops[source] = 0
            while (reached := network.head[hops[network.tail] == count]).size:
                count += 1
                hops[reached] = np.minimum(hops[reached], count)
            self._hops[source] = hops
        return self._hops[source]


def _ratio(part: Scores, whole: Scores) -> Scores:
    return np.asarray(np.divide(part, whole, out=np.zeros(len(part)), where=whole > 0))
