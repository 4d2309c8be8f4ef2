"""The Python owner of a compiled simulation."""

from collections import Counter
from functools import cached_property
from itertools import pairwise
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.demand import Catalogue, build_catalogue, build_stream, new_demand
from slice_gym.core.diagnosis import ACCEPTED, CAUSES
from slice_gym.core.episode import EpisodeState, begin_request, finish_with_proposal
from slice_gym.core.graph import Graph, build_graph, total_capacity
from slice_gym.core.history import new_history
from slice_gym.core.ledger import copy_ledger, new_ledger
from slice_gym.core.partial import Placement, new_partial, new_placement, read_walk
from slice_gym.core.router import new_tree
from slice_gym.model.embedding import Embedding, objective
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.model.validator import Validator

_COMPILED: WeakKeyDictionary[Scenario, tuple[Graph, Catalogue]] = WeakKeyDictionary()


def compiled(scenario: Scenario) -> tuple[Graph, Catalogue]:
    """Return a scenario's arrays, which all its simulations share."""
    if scenario not in _COMPILED:
        _COMPILED[scenario] = build_graph(scenario.network), build_catalogue(scenario)
    return _COMPILED[scenario]


def read_embedding(
    graph: Graph,
    configuration: int,
    nodes: NDArray[Any],
    first_arc: NDArray[np.int64],
    arcs: NDArray[np.uint32],
) -> Embedding:
    """Turn a chain's nodes and arcs, stored as in a `Placement`, into an embedding."""
    cuts = first_arc[1 : len(nodes) + 1].tolist()
    stops = nodes.tolist()
    walk = [stops[0], *graph.head[arcs[cuts[0] : cuts[-1]]].tolist()]
    routes = [walk[start - cuts[0] : stop - cuts[0] + 1] for start, stop in pairwise(cuts)]
    return Embedding(configuration, stops, routes)  # type: ignore[arg-type]


def write_embedding(
    graph: Graph, embedding: Embedding, request: Request, placement: Placement
) -> None:
    """Store a well-formed embedding in a `Placement`."""
    walk = [embedding.nodes[0]] + [node for route in embedding.routes for node in route]
    read_walk(
        placement, graph, request.first_configuration + embedding.configuration, np.array(walk)
    )


class Simulator:
    """Runs episodes of one scenario. The environments and `run_episode` all drive one."""

    def __init__(self, scenario: Scenario, seed: int = 0) -> None:
        self.scenario = scenario
        self.graph, self._catalogue = compiled(scenario)
        self.empty_ledger = new_ledger(self.graph)
        node_count = self.graph.node_count
        episode = self._episode_fields(seed)
        self.episode = EpisodeState(
            **episode,
            count=scenario.arrivals.count,
            partial=new_partial(new_ledger(self.graph), new_demand(scenario)),
            tree=new_tree(node_count),
            spare_tree=new_tree(node_count),
            spare_flags=np.zeros(node_count, np.bool_),
            is_legal=np.zeros(node_count, np.bool_),
            proposal=new_placement(scenario.most_vnfs, node_count),
            leaving=new_demand(scenario),
        )
        self.make_room()
        begin_request(self.episode)

    def _episode_fields(self, seed: int) -> dict[str, Any]:
        self.requests = self.scenario.requests(seed)
        self.seed = int(seed)
        self._waiting: Request | None = None
        resources = len(self.scenario.network.resources)
        return {
            "stream": build_stream(self._catalogue, self.requests),
            "history": new_history(len(self.requests), self.scenario.most_vnfs, resources),
            "by_departure": np.argsort(self.requests.gone_by),
            "request": 0,
            "departed": 0,
        }

    def reset(self, seed: int) -> None:
        """Start the episode that `seed` fixes."""
        for name, value in self._episode_fields(seed).items():
            setattr(self.episode, name, value)
        copy_ledger(self.empty_ledger, self.episode.partial.ledger)
        self.make_room()
        begin_request(self.episode)

    def make_room(self) -> None:
        """Let the history hold one more embedding. Due after each acceptance."""
        history = self.episode.history
        needed = history.arc_count + len(self.episode.proposal.arcs)
        if needed > len(history.arcs):
            history.arcs = np.resize(history.arcs, 2 * needed)

    @property
    def is_over(self) -> bool:
        """Whether every request has been decided."""
        return self.episode.request == self.episode.count

    @property
    def request(self) -> Request:
        """The waiting request."""
        if self._waiting is None or self._waiting.index != self.episode.request:
            self._waiting = self.requests[self.episode.request]
        return self._waiting

    @cached_property
    def rules(self) -> Validator:
        """Checks the form of embeddings. Capacity is left to the core."""
        return Validator(self.scenario.network)

    def propose(self, embedding: Embedding, request: Request) -> None:
        """Offer routes for the waiting request, once they are known to be safe for the core."""
        self.rules.usage(request, embedding)
        write_embedding(self.graph, embedding, request, self.episode.proposal)

    def commit(self, request: Request, embedding: Embedding | None) -> None:
        """Decide the waiting request with an embedding that the validator passed."""
        if embedding is not None:
            write_embedding(self.graph, embedding, request, self.episode.proposal)
        if not finish_with_proposal(self.episode):
            raise RuntimeError(f"the core and the validator disagree on {embedding}: this is a bug")
        self.make_room()

    def embedding_of(self, placement: Placement, request: Request) -> Embedding:
        """Return what a placement holds, for `request`."""
        configuration = placement.configuration - request.first_configuration
        nodes = placement.nodes[: placement.depth]
        return read_embedding(self.graph, configuration, nodes, placement.first_arc, placement.arcs)

    def decision(self, index: int) -> Embedding | None:
        """Return how a past request was embedded."""
        history = self.episode.history
        if history.cause[index] != ACCEPTED:
            return None
        kind = self.scenario.slices[self.requests.kind[index]]
        configuration = history.configuration[index] - kind.allowed(self.scenario.order).start
        nodes, first_arc = history.nodes[index, : len(kind.vnfs)], history.first_arc[index]
        return read_embedding(self.graph, configuration, nodes, first_arc, history.arcs)

    def reasons(self) -> list[str]:
        """Return why each past request was rejected, or "" if it was not."""
        return [CAUSES[cause] for cause in self.episode.history.cause[: self.episode.request]]

    def metrics(self) -> dict[str, Any]:
        """Measure the requests decided so far."""
        history, decided = self.episode.history, self.episode.request
        causes = np.bincount(history.cause[:decided], minlength=len(CAUSES)).tolist()
        use = (history.held_total / max(decided, 1) / total_capacity(self.graph)).tolist()
        return {
            "requests": decided,
            "accepted": history.accepted,
            "acceptance": history.accepted / max(decided, 1),
            "hops": history.arc_count,
            "objective": objective(history.accepted, history.arc_count),
            "revenue": history.revenue,
            "cost": history.cost,
            "node_utilisation": dict(zip(self.scenario.network.resources, use, strict=False)),
            "link_utilisation": use[-1],
            "configurations": self._configuration_shares(),
            "rejections": dict(zip(CAUSES[1:], causes[1:], strict=True)),
        }

    def _configuration_shares(self) -> dict[str, float]:
        history, slices = self.episode.history, self.scenario.slices
        accepted = np.flatnonzero(history.cause[: self.episode.request] == ACCEPTED)
        kinds, choices = self.requests.kind[accepted], history.configuration[accepted]
        shares = {f"k{index + 1}": 0 for index in range(self.scenario.most_configurations)}
        pairs = Counter(zip(kinds.tolist(), choices.tolist(), strict=True))
        for (kind, choice), count in pairs.items():
            name = slices[kind].configurations[choice].name
            shares[name] = shares.get(name, 0) + count
        return {name: count / max(len(accepted), 1) for name, count in shares.items()}
