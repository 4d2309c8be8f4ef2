"""A fast offline search by negotiated congestion."""

from collections.abc import Callable
from itertools import cycle

import numpy as np

from slice_gym.baselines.bnb import BnBStar
from slice_gym.baselines.bounds import pooled_bound
from slice_gym.baselines.clock import Deadline, checked_time_limit
from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.negotiator import Negotiator
from slice_gym.core.graph import total_capacity
from slice_gym.core.simulator import compiled
from slice_gym.errors import PolicyError, check_whole
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import OfflinePolicy, Plan
from slice_gym.policies.running import play

MOVES = 25_000
_MOST_CELLS = 100_000_000
_FIRST_PATIENCE = 8
_SHORTENINGS_PER_REQUEST = 200
_MOVES_BETWEEN_PAUSES = 200


class Planner(OfflinePolicy):
    """Adds one request at a time, and re-embeds others until nothing is overloaded.

    It makes about `moves` re-embeddings, which keeps it reproducible; a `time_limit` in
    seconds may stop it sooner. It is never worse than BnB*.
    """

    uses_seed = False

    def __init__(self, moves: int = MOVES, time_limit: float | None = None) -> None:
        check_whole("moves", moves, 0)
        self.moves = moves
        self.time_limit = checked_time_limit(time_limit)
        self.name = "planner"

    def plan(self, scenario: Scenario, seed: int) -> Plan:
        """Search until the moves run out, or the plan meets a quick upper bound."""
        deadline, search = Deadline(self.time_limit), PlanSearch(scenario, seed)
        bound = pooled_bound(scenario, search.epochs)
        for_hops = min(self.moves // 5, _SHORTENINGS_PER_REQUEST * scenario.arrivals.count)
        search.improve(bound, self.moves - for_hops, deadline.share(0.8))
        search.shorten(for_hops, deadline)
        return Plan(search.best().embeddings, accepted_bound=bound)


def reference_plan(scenario: Scenario, seed: int) -> Plan:
    """Return BnB*'s decisions. Its limit, which warns, only bites where it would run for ever."""
    return Plan(play(BnBStar(limit=1_000_000), scenario, seed)[1].embeddings)


class PlanSearch:
    """The planner's work on one episode. `best` is valid at any moment, after Ctrl-C too."""

    def __init__(self, scenario: Scenario, seed: int) -> None:
        self._scenario, self.epochs = scenario, Epochs.of(scenario.requests(seed))
        graph = compiled(scenario)[0]
        if self.epochs.count * (graph.node_capacity.size + len(graph.pool_capacity)) > _MOST_CELLS:
            raise PolicyError(
                f"{scenario.name} is too large for the planner. Use fewer requests, or `priced`."
            )
        self._reference = reference_plan(scenario, seed)
        self._negotiator: Negotiator | None = None

    def improve(self, target: int, moves: int, deadline: Deadline) -> None:
        """Admit more requests, up to `target`, the smallest first."""
        groups = self._groups_by_footprint()
        negotiator = self._negotiator = self._negotiator or self._first_plan(groups, deadline)

        def goes_on() -> bool:
            return (
                negotiator.moves < moves and negotiator.accepted < target and deadline.remaining > 0
            )

        patience = _FIRST_PATIENCE
        while groups and goes_on():
            groups = [group for group in groups if _extend(negotiator, group, patience, goes_on)]
            patience *= 2

    def shorten(self, moves: int, deadline: Deadline) -> None:
        """Spend some more moves on fewer hops for the same requests."""
        negotiator = self._negotiator
        if negotiator is not None:
            last_move = negotiator.moves + moves
            for request in cycle(np.flatnonzero(negotiator.is_accepted).tolist()):
                if negotiator.moves >= last_move or not deadline.remaining:
                    break
                negotiator.force_shorter(request)

    def _first_plan(self, groups: list[list[int]], deadline: Deadline) -> Negotiator:
        """Fit the smallest requests first, unless BnB* does better."""
        negotiator = Negotiator(self._scenario, self.epochs)
        for request in (request for group in groups for request in group if deadline.remaining):
            negotiator.fit(request)
        if negotiator.accepted >= self._reference.accepted:
            return negotiator
        return Negotiator(self._scenario, self.epochs, self._reference.embeddings)

    @property
    def accepted(self) -> int:
        """The number of requests that the best plan so far admits."""
        return (self._negotiator or self._reference).accepted

    def best(self) -> Plan:
        """Shorten the routes, and return the best plan so far."""
        negotiator = self._negotiator
        if negotiator is None:
            return self._reference
        negotiator.conclude()
        admitted = np.flatnonzero(negotiator.is_accepted).tolist()
        while sum(map(negotiator.shorten, admitted)):
            pass
        plans = Plan(negotiator.embeddings()), self._reference
        return max(plans, key=lambda plan: (plan.accepted, -plan.hops))

    def _groups_by_footprint(self) -> list[list[int]]:
        """Sort by the share of the network that a request takes, times the epochs that it stays."""
        epochs, totals = self.epochs, total_capacity(compiled(self._scenario)[0])

        def footprint(group: list[int]) -> float:
            request, stay = (
                epochs.requests[group[0]],
                epochs.stop[group[0]] - epochs.start[group[0]],
            )
            of_nodes = np.sum([vnf.demand for vnf in request.vnfs], axis=0)
            return float(np.sum(np.append(of_nodes, request.least_bandwidth) / totals) * stay)

        return sorted(epochs.groups, key=footprint)


def _extend(
    negotiator: Negotiator, group: list[int], patience: int, goes_on: Callable[[], bool]
) -> bool:
    """Admit a group's requests until one resists, and say whether that one is worth another try."""
    is_accepted = negotiator.is_accepted
    for request in group:
        if is_accepted[request]:
            continue
        if not goes_on() or not negotiator.force_in(request):
            return False
        for spent in range(0, patience, _MOVES_BETWEEN_PAUSES):
            if negotiator.negotiate(min(patience - spent, _MOVES_BETWEEN_PAUSES)) or not goes_on():
                break
        if not negotiator.conclude():
            return True
    return False
