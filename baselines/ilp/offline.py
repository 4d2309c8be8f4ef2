"""The offline oracle."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from slice_gym.baselines.clock import Deadline, checked_time_limit
from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.planner.policy import (
    MOVES,
    PlanSearch,
    check_can_plan,
    reference_plan,
    with_bound,
)
from slice_gym.baselines.programs.formulation import ACCEPTANCE_GAIN
from slice_gym.baselines.programs.layered import Layered
from slice_gym.baselines.programs.paper import Paper
from slice_gym.baselines.programs.solvers import Solver
from slice_gym.baselines.programs.upper_bound import grouped_bound, pooled_bound, timed_request
from slice_gym.core.ledger import new_ledger
from slice_gym.core.simulator import compiled
from slice_gym.errors import PolicyError, check_choice, check_flag
from slice_gym.model.embedding import Embedding
from slice_gym.model.episode import Episode
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import OfflinePolicy, Plan

FORMULATIONS: dict[str, type[Layered] | type[Paper]] = {"layered": Layered, "paper": Paper}
_MOST_TERMS = 3_000_000
_MOVES_PER_REQUEST = 10_000


@dataclass
class _Progress:
    """What is known so far. Scores are the objective in hops, as the programs count it."""

    epochs: Epochs
    plan: Plan
    worth_bound: int
    score_bound: float = math.inf
    best_score: float = -math.inf  # where values are rounded, it may be another plan's
    fallback: Plan = Plan(())  # noqa: RUF009 - known to be valid, but kept from the solver

    def offer(self, plan: Plan) -> None:
        exact, self.best_score = self.epochs.exact_worth_of, max(self.best_score, self.score(plan))
        self.plan = max(self.plan, plan, key=lambda each: ACCEPTANCE_GAIN * exact(each) - each.hops)

    def score(self, plan: Plan) -> int:
        return ACCEPTANCE_GAIN * self.epochs.worth_of(plan) - plan.hops


class ILP(OfflinePolicy):
    """The offline integer linear program: it decides all of an episode's requests at once.

    It maximises the paper's objective, with each request weighed by its value. It always returns
    its best valid plan, a proven `accepted_bound` and a `status`.

    Args:
        formulation: "layered", or "paper" for the paper's own model, which takes only chains.
        solver: "highs", or "gurobi" with the `gurobi` extra.
        time_limit: In seconds, or None for no limit.
        gap: The relative gap at which the solver may stop.
        threads: The solver's threads.
        warm_start: Whether the planner and the upper bound run first. If not, and the solver stops
            short of BnB*, it returns BnB*'s plan.
    """

    uses_seed = False

    def __init__(
        self,
        formulation: str = "layered",
        solver: str = "highs",
        time_limit: float | None = 60,
        gap: float = 0.0,
        threads: int = 1,
        warm_start: bool = True,
    ) -> None:
        check_choice("formulation", formulation, FORMULATIONS)
        check_flag("warm_start", warm_start)
        self.formulation, self.warm_start = formulation, warm_start
        self.time_limit = checked_time_limit(time_limit)
        self.solver, self.gap, self.threads = solver, gap, threads
        self._solver = Solver(solver, gap, threads)
        self.name = "ilp"

    def _check_size(self, scenario: Scenario, epochs: Epochs) -> None:
        nodes, arcs, terms = len(scenario.network.nodes), 2 * len(scenario.network.links), 0
        for index in range(len(epochs.requests)):
            terms += FORMULATIONS[self.formulation].size(timed_request(epochs, index), nodes, arcs)
            if terms > _MOST_TERMS:
                raise PolicyError(
                    f"the ILP of {scenario.name} is too large to build: it passes {_MOST_TERMS:,} "
                    f"terms at request {index} of {len(epochs.requests)}. Use `planner` for a good "
                    "plan and `upper_bound` (compare --bound) for a ceiling, or fewer requests."
                )

    def plan(self, scenario: Scenario, seed: int) -> Plan:
        """Solve one episode."""
        check_can_plan(self.name, scenario)
        deadline, epochs = Deadline(self.time_limit), Epochs.of(scenario.requests(seed))
        self._check_size(scenario, epochs)
        progress = _Progress(epochs, Plan((None,) * len(epochs.requests)), int(epochs.worth.sum()))
        try:
            if not self.warm_start:
                progress.fallback = reference_plan(scenario, seed, deadline.share(0.2))
            else:
                self._prepare(scenario, seed, progress, deadline)
            status = (
                "optimal"
                if _is_optimal(progress, epochs)
                else self._solve(scenario, epochs, progress, deadline)
            )
        except KeyboardInterrupt:
            status = "interrupted"
        except TimeoutError:
            status = "time_limit"
        progress.offer(progress.fallback)
        if status == "optimal" and not epochs.is_exact:
            status = "gap_reached"
        return with_bound(
            Plan(progress.plan.embeddings, status), scenario, epochs, progress.worth_bound
        )

    def _prepare(
        self, scenario: Scenario, seed: int, progress: _Progress, deadline: Deadline
    ) -> None:
        """Close in from both sides, with the relaxations and the planner."""
        search = PlanSearch(scenario, seed, deadline.share(0.3))
        epochs, most_moves = search.epochs, _MOVES_PER_REQUEST * len(search.epochs.requests)
        try:
            bound = progress.worth_bound = pooled_bound(scenario, epochs, deadline).worth
            search.improve(bound, min(MOVES, most_moves) // 2, deadline.share(0.3))
            if search.worth < bound:
                bound = grouped_bound(scenario, epochs, bound, deadline.share(0.25)).worth
                search.improve(bound, most_moves, deadline.share(0.6))
                if bound >= search.worth:  # or else the plan refutes it
                    progress.worth_bound = bound
            search.shorten(most_moves // 10, deadline.share(0.5))
        finally:
            progress.offer(search.best(deadline))

    def _solve(
        self, scenario: Scenario, epochs: Epochs, progress: _Progress, deadline: Deadline
    ) -> str:
        timed_requests = [timed_request(epochs, index) for index in range(len(epochs.requests))]
        model = FORMULATIONS[self.formulation](
            new_ledger(compiled(scenario).graph), timed_requests, 1, deadline
        )
        if isinstance(model, Layered):
            model.break_symmetry(epochs.groups)
            model.accept_at_most(progress.worth_bound)
        start = model.encode(_sorted_in_groups(progress.plan, epochs)) if self.warm_start else None
        solution = self._solver.solve_exactly(model.program, deadline, start)
        if solution.values is not None:
            progress.offer(_validated(scenario, epochs, model.decode(solution.values)))
        if solution.bound < max(map(progress.score, (progress.plan, progress.fallback))) - 0.5:
            return "solver_failed"  # a valid plan refutes its proof
        progress.score_bound = solution.bound
        # A plan that accepts more scores more, unless its hops outweigh that.
        links = sum(max(len(o.links) for o in each.configurations) for each in epochs.requests)
        most_hops = links * (len(scenario.network.nodes) - 1)
        ceiling = (solution.bound + most_hops + 0.5) / ACCEPTANCE_GAIN
        progress.worth_bound = math.floor(min(progress.worth_bound, ceiling))
        if solution.status != "interrupted" and _is_optimal(progress, epochs):
            return "optimal"
        if solution.status == "solved":
            return "gap_reached" if self._solver.gap else "solver_failed"
        return solution.status


def _is_optimal(progress: _Progress, epochs: Epochs) -> bool:
    """Compare with the solver's bound, and with the smallest requests at their fewest hops."""
    fewest = (min(map(sum, map(each.must_cross, each.configurations))) for each in epochs.requests)
    links = sorted(fewest)[: -(-progress.worth_bound // max(epochs.worth.max(), 1))]
    ideal = ACCEPTANCE_GAIN * progress.worth_bound - sum(links)
    return (
        max(progress.best_score, progress.score(progress.plan))
        > min(ideal, progress.score_bound) - 0.99
    )


def _sorted_in_groups(plan: Plan, epochs: Epochs) -> list[Embedding | None]:
    """Swap embeddings among like requests into the order that the symmetry rows ask for."""
    embeddings = list(plan.embeddings)
    for group in epochs.groups:
        ranked = sorted(
            (plan.embeddings[i] for i in group), key=lambda e: e.configuration if e else math.inf
        )
        for index, embedding in zip(group, ranked, strict=True):
            embeddings[index] = embedding
    return embeddings


def _validated(scenario: Scenario, epochs: Epochs, embeddings: Sequence[Embedding | None]) -> Plan:
    """Return a solver's plan once the validator has passed it."""
    Episode(scenario, 0, epochs.requests, tuple(embeddings), {}).verify()
    return Plan(tuple(embeddings))
