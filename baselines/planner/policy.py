"""A fast offline search by negotiated congestion."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from itertools import chain, cycle, takewhile

import numpy as np
from numpy.typing import NDArray

from slice_gym.baselines.clock import Deadline, checked_time_limit
from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.planner.passes import passes
from slice_gym.baselines.planner.settings import PASS_SETTINGS, SETTINGS
from slice_gym.baselines.planner.working_plan import WorkingPlan
from slice_gym.baselines.programs.upper_bound import pooled_bound, refuse_overbooking
from slice_gym.baselines.search.reference import bounded_reference
from slice_gym.core.graph import total_capacity
from slice_gym.core.simulator import compiled
from slice_gym.errors import PolicyError, check_whole
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import OfflinePolicy, Plan
from slice_gym.policies.running import play

MOVES = 25_000
_MOST_CELLS = 100_000_000


class Planner(OfflinePolicy):
    """An offline local search: it adds a request, and re-embeds others until all fit.

    It is never worse than BnB*, unless `status` says that BnB* itself was cut short.

    Args:
        moves: About how many re-embeddings to make. The result is then the same on any machine.
        time_limit: Seconds after which to stop sooner, or None. `status` says if it did.
    """

    uses_seed = False
    revision = 2

    def __init__(self, moves: int = MOVES, time_limit: float | None = None) -> None:
        check_whole("moves", moves, 0)
        self.moves = moves
        self.time_limit = checked_time_limit(time_limit)
        self.name = "planner"

    def plan(self, scenario: Scenario, seed: int) -> Plan:
        """Search until the moves run out, or the plan meets a quick upper bound."""
        check_can_plan(self.name, scenario)
        deadline = Deadline(self.time_limit)
        search = PlanSearch(scenario, seed, deadline.share(0.5))
        bound = pooled_bound(scenario, search.epochs, deadline.share(0.3))
        for_hops = min(self.moves // 5, SETTINGS.shortenings_per_request * scenario.arrivals.count)
        search.improve(bound.worth, self.moves - for_hops, deadline.share(0.8))
        search.shorten(for_hops, deadline.share(0.8))
        plan = search.best(deadline)
        plan = replace(plan, status=plan.status or bound.status)
        return with_bound(plan, scenario, search.epochs, bound.worth)


def check_can_plan(name: str, scenario: Scenario) -> None:
    """Refuse to plan where a slice may have to move, or be fined."""
    refuse_overbooking(name, scenario)
    if scenario.failures is not None:
        raise PolicyError(
            f"{name} keeps each slice in one place, so it cannot plan for the failures of "
            f"{scenario.name}. Use `reconfigure`, and compare --bound for a ceiling."
        )


def with_bound(plan: Plan, scenario: Scenario, epochs: Epochs, worth: int) -> Plan:
    """Add what was proven of plans that never evict, if that holds for every policy."""
    if not scenario.is_live:
        return replace(plan, accepted_bound=worth)
    return plan if scenario.evictions else replace(plan, profit_bound=epochs.value_of(worth))


def reference_plan(scenario: Scenario, seed: int, deadline: Deadline) -> Plan:
    """Return the reference's decisions, with a status if its search was cut short."""
    episode = play(bounded_reference(scenario, deadline), scenario, seed)[1]
    return Plan(episode.embeddings, episode.metrics["status"])


class PlanSearch:
    """The planner's work on one episode. `best` is valid at any moment, after Ctrl-C too."""

    def __init__(self, scenario: Scenario, seed: int, deadline: Deadline) -> None:
        self._scenario, self.epochs = scenario, Epochs.of(scenario.requests(seed))
        graph = compiled(scenario).graph
        if self.epochs.count * (graph.node_capacity.size + len(graph.pool_capacity)) > _MOST_CELLS:
            raise PolicyError(
                f"{scenario.name} is too large for the planner. Use fewer requests, or `priced`."
            )
        self._reference = reference_plan(scenario, seed, deadline)
        self._plan: WorkingPlan | None = None
        self._status = self._reference.status

    def _has_time(self, deadline: Deadline) -> bool:
        if not deadline.remaining:
            self._status = "time_limit"
        return deadline.remaining > 0

    def improve(self, target: int, moves: int, deadline: Deadline) -> None:
        """Admit more, up to a worth of `target`. The smallest for their worth come first."""
        if not self._has_time(deadline):
            return
        groups = self._groups_by_footprint()
        if self._plan is None:
            self._plan = self._first_plan(groups, deadline)
            if self.epochs.count > 1:
                self._try_passes(self._plan, target, moves, deadline)
        plan = self._plan

        def goes_on() -> bool:
            return plan.moves < moves and plan.worth < target and self._has_time(deadline)

        patience = SETTINGS.first_patience
        while groups and goes_on():
            groups = [group for group in groups if _extend(plan, group, patience, goes_on)]
            patience *= 2

    def shorten(self, moves: int, deadline: Deadline) -> None:
        """Spend some more moves on fewer hops for the same requests."""
        plan = self._plan
        if plan is not None:
            last_move = plan.moves + moves
            for request in cycle(np.flatnonzero(plan.is_accepted()).tolist()):
                if plan.moves >= last_move or not self._has_time(deadline):
                    break
                plan.force_shorter(request)

    def _first_plan(self, groups: list[list[int]], deadline: Deadline) -> WorkingPlan:
        """Fit the smallest requests first, unless BnB* does better."""
        plan = WorkingPlan(self._scenario, self.epochs)
        for request in takewhile(lambda _: self._has_time(deadline), chain.from_iterable(groups)):
            plan.fit(request)
        if plan.worth >= self.epochs.worth_of(self._reference):
            return plan
        return WorkingPlan(self._scenario, self.epochs, self._reference.embeddings)

    def _try_passes(self, best: WorkingPlan, target: int, moves: int, deadline: Deadline) -> None:
        """Keep the best of some passes in time order, if one beats the plan so far."""

        def goes_on(spent: int) -> bool:
            has_moves = spent < PASS_SETTINGS.share_of_moves * moves
            return has_moves and best.worth < target and self._has_time(deadline)

        spent = 0
        for plan in passes(self._scenario, self.epochs, self._sizes, goes_on, deadline):
            spent += plan.moves
            best = self._plan = max(best, plan, key=lambda each: each.worth)
        best.moves = spent

    @property
    def worth(self) -> int:
        """The total worth of what the best plan so far admits."""
        return self._plan.worth if self._plan else self.epochs.worth_of(self._reference)

    def best(self, deadline: Deadline) -> Plan:
        """Shorten the routes, and return the best plan so far."""
        plan, plans = self._plan, [self._reference]
        if plan is not None:
            plan.conclude()
            admitted = np.flatnonzero(plan.is_accepted()).tolist()
            while sum(plan.shorten(index) for index in admitted if self._has_time(deadline)):
                pass
            plans.insert(0, Plan(plan.embeddings()))
        best = max(plans, key=lambda plan: (self.epochs.exact_worth_of(plan), -plan.hops))
        return replace(best, status=self._status)

    @cached_property
    def _sizes(self) -> NDArray[np.float64]:
        """The share of the network that each request takes."""
        epochs, totals = self.epochs, total_capacity(compiled(self._scenario).graph)
        firsts = [group[0] for group in epochs.groups]
        examples, example_of = epochs.requests.examples(firsts)
        sizes = [
            np.append(np.sum([vnf.demand for vnf in request.vnfs], axis=0), request.least_bandwidth)
            for request in examples
        ]
        shares, of_requests = np.sum(sizes / totals, axis=1), np.zeros(len(epochs.requests))
        for group, example in zip(epochs.groups, example_of, strict=True):
            of_requests[group] = shares[example]
        return of_requests

    def _groups_by_footprint(self) -> list[list[int]]:
        """Sort by a request's share of the network, times its epochs, over its worth."""
        footprints = self.epochs.per_worth(self._sizes * (self.epochs.stop - self.epochs.start))
        return sorted(self.epochs.groups, key=lambda group: footprints.item(group[0]))


def _extend(
    plan: WorkingPlan, group: list[int], patience: int, goes_on: Callable[[], bool]
) -> bool:
    """Admit a group's requests until one resists, and say whether that one is worth another try."""
    for request in group:
        if plan.is_accepted(request):
            continue
        if not goes_on() or not plan.force_in(request):
            return False
        for spent in range(0, patience, SETTINGS.moves_between_pauses):
            if (
                plan.negotiate(min(patience - spent, SETTINGS.moves_between_pauses))
                or not goes_on()
            ):
                break
        if not plan.conclude():
            return True
    return False
