"""The Python owner of a compiled negotiation."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.planner import negotiation as kernels
from slice_gym.baselines.planner.loads import REJECTED, Loads, new_plan_store
from slice_gym.baselines.planner.reembedding import Penalties, Reembedder
from slice_gym.core.demand import build_stream, new_demand
from slice_gym.core.ledger import new_ledger
from slice_gym.core.partial import PartialEmbedding, new_partial, new_placement
from slice_gym.core.router import new_tree
from slice_gym.core.simulator import compiled, read_embedding, write_embedding
from slice_gym.model.embedding import Embedding
from slice_gym.model.scenario import Scenario

_ARCS_PER_VNF = 16
# In units of the least fine for an overload: while admitting, and while shortening by force.
_HOP_PRICE, _STRICT_HOP_PRICE = 0.05, 1.5
_MOVES_PER_SHORTENING = 30


class WorkingPlan:
    """Holds a valid plan, and tries to add requests to it. `moves` counts its re-embeddings."""

    def __init__(
        self, scenario: Scenario, epochs: Epochs, start: Sequence[Embedding | None] = ()
    ) -> None:
        self._requests, self.moves = epochs.requests, 0
        graph, catalogue = compiled(scenario)
        self._graph = graph
        count, length = len(self._requests), scenario.most_vnfs
        most_arcs = max([_ARCS_PER_VNF * length] + [entry.hops for entry in start if entry])
        capacity = np.append(graph.node_capacity, graph.pool_capacity)
        typical = [_typical(amounts) for amounts in (*catalogue.vnf_demand.T, catalogue.bandwidth)]
        accounts = [graph.node_count] * len(graph.node_capacity) + [len(graph.pool_capacity)]
        self._state = kernels.Negotiation(
            stream=build_stream(catalogue, self._requests),
            reembedder=_new_reembedder(
                new_partial(new_ledger(graph), new_demand(scenario)), most_arcs
            ),
            loads=Loads(
                free=np.tile(capacity, (epochs.count, 1)),
                start=epochs.start,
                stop=epochs.stop,
                overloads=np.zeros_like(capacity),
                overload_count=0,
                tightest=np.zeros_like(capacity),
            ),
            plan=new_plan_store(count, length, most_arcs),
            agreed=new_plan_store(count, length, most_arcs),
            is_changed=np.zeros(count, np.bool_),
            spare=new_placement(length, graph.node_count),
            unit_rate=1 / np.repeat(typical, accounts),
            contention=np.zeros(len(capacity)),
            random_state=1,
        )
        for request, embedding in zip(self._requests, start, strict=False):
            if embedding is not None:
                write_embedding(graph, embedding, request, self._state.spare)
                kernels.adopt(self._state, request.index, self._state.spare)
        kernels.conclude(self._state, True)

    @property
    def is_accepted(self) -> NDArray[np.bool_]:
        """Which requests the valid plan admits."""
        return np.asarray(self._state.agreed.configuration != REJECTED)

    @property
    def accepted(self) -> int:
        """How many requests the valid plan admits."""
        return int(self.is_accepted.sum())

    def fit(self, request: int) -> None:
        """Add a request where it takes the least share of what is free, if it fits."""
        self._forbid_overload(scarcity=1.0, hop=0.0)
        kernels.embed_again(self._state, request, False)
        kernels.conclude(self._state, True)

    def shorten(self, request: int) -> bool:
        """Move an admitted request to fewer hops if there is room, and say whether it moved."""
        self._forbid_overload(scarcity=0.01, hop=1.0)
        is_shorter = kernels.embed_again(self._state, request, True)
        return kernels.conclude(self._state, True) and is_shorter

    def force_shorter(self, request: int) -> None:
        """Move an admitted request to fewer hops, and keep that if the others can make way."""
        state = self._state
        self.moves += 1
        state.contention[:] = 0
        kernels.update_penalties(state, 4 * _STRICT_HOP_PRICE)
        if kernels.embed_again(state, request, True):
            self.moves += kernels.negotiate(state, _MOVES_PER_SHORTENING, _STRICT_HOP_PRICE)
        hops, before = (
            plan.first_arc.max(axis=1)[self.is_accepted].sum()
            for plan in (state.plan, state.agreed)
        )
        kernels.conclude(state, bool(hops <= before))

    def _forbid_overload(self, scarcity: float, hop: float) -> None:
        penalties = self._state.reembedder.penalties
        penalties.scarcity, penalties.hop, penalties.delay = scarcity, hop, 1.0
        penalties.rate[:], penalties.fine[:] = 0, np.inf

    def force_in(self, request: int) -> bool:
        """Add a request even if that overloads something. False if it fits no empty network."""
        self.moves += 1
        kernels.update_penalties(self._state, _HOP_PRICE)
        return kernels.embed_again(self._state, request, False)

    def negotiate(self, moves: int) -> bool:
        """Work on the overload for at most `moves` re-embeddings, and say whether it is gone."""
        self.moves += kernels.negotiate(self._state, moves, _HOP_PRICE)
        return self._state.loads.overload_count == 0

    def conclude(self) -> bool:
        """Keep the forced request if the overload is gone, or else restore the valid plan."""
        return kernels.conclude(self._state, True)

    def embeddings(self) -> tuple[Embedding | None, ...]:
        """Return the valid plan."""
        plan = self._state.agreed
        return tuple(
            read_embedding(
                self._graph,
                plan.configuration[request.index] - request.first_configuration,
                plan.nodes[request.index, : len(request.vnfs)],
                plan.first_arc[request.index],
                plan.arcs[request.index],
            )
            if is_accepted
            else None
            for request, is_accepted in zip(self._requests, self.is_accepted, strict=True)
        )


def _typical(amounts: NDArray[np.int64]) -> float:
    return float(amounts[amounts > 0].mean()) if amounts.any() else 1.0


def _new_reembedder(partial: PartialEmbedding, most_arcs: int) -> Reembedder:
    graph, shape = partial.ledger.graph, partial.demand.allowed.shape
    accounts = graph.node_capacity.size + len(graph.pool_capacity)
    return Reembedder(
        partial=partial,
        penalties=Penalties(rate=np.zeros(accounts), fine=np.zeros(accounts)),
        trees=[new_tree(graph.node_count) for _ in range(shape[0])],
        spare_tree=new_tree(graph.node_count),
        host_cost=np.zeros(shape),
        cost_to_go=np.zeros(shape),
        delay_to_go=np.zeros(shape),
        cost_there=np.zeros(shape),
        arc_cost=np.zeros(len(graph.head)),
        arriving=np.zeros(graph.node_count),
        most_arcs=most_arcs,
        best=new_placement(*shape),
    )
