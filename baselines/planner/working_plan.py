"""A plan that the compiled negotiation works on."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.planner import negotiation as kernels
from slice_gym.baselines.planner.loads import Loads
from slice_gym.baselines.planner.settings import SETTINGS, PlannerSettings
from slice_gym.baselines.search.reembedding import new_reembedder
from slice_gym.core.catalogue import Catalogue, build_stream
from slice_gym.core.demand import Demand, new_demand
from slice_gym.core.graph import Graph
from slice_gym.core.ledger import new_ledger
from slice_gym.core.partial import new_partial
from slice_gym.core.placement import (
    DEPTH,
    HOPS,
    new_placement,
    pack,
    read_embedding,
    write_embedding,
)
from slice_gym.core.simulator import compiled
from slice_gym.model.embedding import Embedding
from slice_gym.model.scenario import Scenario

_ALL = slice(None)


class WorkingPlan:
    """Holds a valid plan, and tries to add requests to it. `moves` counts its re-embeddings."""

    def __init__(
        self,
        scenario: Scenario,
        epochs: Epochs,
        start: Sequence[Embedding | None] = (),
        settings: PlannerSettings = SETTINGS,
    ) -> None:
        self._requests, self.moves, self._settings = epochs.requests, 0, settings
        graph, catalogue, _ = compiled(scenario)
        self._graph, demand = graph, new_demand(catalogue, scenario.network)
        usual_arcs = settings.arcs_per_link * (1 + demand.partner.shape[1])
        most_arcs = max([usual_arcs] + [entry.hops for entry in start if entry])
        reembedder = new_reembedder(
            new_partial(new_ledger(graph), demand), most_arcs, settings.branches_per_vnf
        )
        plan = np.zeros((len(self._requests), len(reembedder.best)), np.uint32)
        unit_rate = self._even_rate = _unit_rates(graph, catalogue)
        self._emphasis = np.ones(len(unit_rate))
        self._state = kernels.Negotiation(
            stream=build_stream(catalogue, self._requests),
            reembedder=reembedder,
            loads=_new_loads(graph, demand, epochs),
            plan=plan,
            agreed=plan.copy(),
            is_changed=np.zeros(len(plan), np.bool_),
            changed=np.zeros(len(plan), np.int64),
            worth=epochs.worth,
            unit_rate=unit_rate,
            contention=np.zeros(len(unit_rate)),
            random_state=1,
            noise=settings.noise,
            rise=settings.rise,
            fade=settings.fade,
            bystander_percent=settings.bystander_percent,
        )
        for index, embedding in enumerate(start):
            if embedding is not None:
                placement = self._state.loads.placement
                write_embedding(graph, embedding, self._requests[index], placement)
                pack(placement, reembedder.best)
                kernels.replace(self._state, index, reembedder.best)
        kernels.conclude(self._state, True)

    def is_accepted(self, requests: int | slice = _ALL) -> NDArray[np.bool_]:
        """Say which of some requests the valid plan admits."""
        return np.asarray(self._state.agreed[requests, DEPTH] > 0)

    @property
    def worth(self) -> int:
        """The total worth of what the valid plan admits."""
        return self._state.agreed_worth

    def fit(self, request: int) -> None:
        """Add a request where it takes the least share of what is free, if it fits."""
        self._forbid_overload(scarcity=1.0, hop=0.0)
        kernels.embed_again(self._state, request, False)
        kernels.conclude(self._state, True)

    def fit_at_prices(self, request: int) -> bool:
        """Add a request where it costs least, if it fits, and say whether it did."""
        self.moves += 1
        self._forbid_overload(self._settings.scarcity, self._settings.hop_price)
        self._state.reembedder.penalties.rate[:] = self._state.unit_rate * self._emphasis
        is_found = kernels.embed_again(self._state, request, False)
        return self.conclude() and is_found

    def set_prices(self, prices: NDArray[np.float64]) -> None:
        """Weigh the accounts. Negotiation heeds only the root, so that slices can still move."""
        self._emphasis = np.sqrt(prices)
        self._state.unit_rate = self._even_rate * self._emphasis

    def utilisation(self) -> NDArray[np.float64]:
        """Return each account's mean load over the epochs, as a share of its capacity."""
        capacity = np.append(self._graph.node_capacity, self._graph.pool_capacity)
        return np.asarray((capacity - self._state.loads.free.mean(axis=0)) / capacity.clip(min=1))

    def make_room_for(self, request: int, evicted: int | None, moves: int) -> bool:
        """Add a request by negotiation, in place of any `evicted` one, or else change nothing."""
        self._state.contention[:] = 0
        if evicted is not None:
            kernels.replace(self._state, evicted, np.zeros_like(self._state.plan[evicted]))
        return kernels.conclude(self._state, self.force_in(request) and self.negotiate(moves))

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
        kernels.update_penalties(state, 4 * self._settings.strict_hop_price)
        if kernels.embed_again(state, request, True):
            self.moves += kernels.negotiate(
                state, self._settings.moves_per_shortening, self._settings.strict_hop_price
            )
        changed = state.changed[: state.changed_count]
        hops, before = (plan[changed, HOPS].sum() for plan in (state.plan, state.agreed))
        kernels.conclude(state, bool(hops <= before))

    def _forbid_overload(self, scarcity: float, hop: float) -> None:
        penalties = self._state.reembedder.penalties
        penalties.scarcity, penalties.hop, penalties.delay = scarcity, hop, 1.0
        penalties.rate[:], penalties.overload[:] = 0, np.inf

    def force_in(self, request: int) -> bool:
        """Add a request even if that overloads something. False if it fits no empty network."""
        self.moves += 1
        kernels.update_penalties(self._state, self._settings.hop_price)
        return kernels.embed_again(self._state, request, False)

    def negotiate(self, moves: int) -> bool:
        """Work on the overload for at most `moves` re-embeddings, and say whether it is gone."""
        self.moves += kernels.negotiate(self._state, moves, self._settings.hop_price)
        return self._state.loads.overload_count == 0

    def conclude(self) -> bool:
        """Keep the forced request if the overload is gone, or else restore the valid plan."""
        return kernels.conclude(self._state, True)

    def embeddings(self) -> tuple[Embedding | None, ...]:
        """Return the valid plan."""
        plan = zip(self._state.agreed, self._requests, strict=True)
        return tuple(read_embedding(self._graph, packed, request) for packed, request in plan)


def _new_loads(graph: Graph, demand: Demand, epochs: Epochs) -> Loads:
    capacity, usage = np.append(graph.node_capacity, graph.pool_capacity), new_ledger(graph)
    usage.node_free[:] = usage.pool_free[:] = 0
    return Loads(
        free=np.tile(capacity, (epochs.count, 1)),
        start=epochs.start,
        stop=epochs.stop,
        oldest=epochs.oldest,
        overloads=np.zeros_like(capacity),
        tightest=np.zeros_like(capacity),
        usage=usage,
        placement=new_placement(demand),
    )


def _unit_rates(graph: Graph, catalogue: Catalogue) -> NDArray[np.float64]:
    """Return, for each account, the rate at which a typical demand costs 1."""
    demands, bandwidths = (
        amounts.low + amounts.span / 2 for amounts in (catalogue.demands, catalogue.bandwidths)
    )
    columns = (*demands.reshape(-1, len(graph.node_capacity)).T, bandwidths)
    typical = [amounts[amounts > 0].mean() if amounts.any() else 1.0 for amounts in columns]
    accounts = [graph.node_count] * len(graph.node_capacity) + [len(graph.pool_capacity)]
    return np.repeat(1 / np.array(typical), accounts)
