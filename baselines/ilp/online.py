"""The optimum for each request as it arrives."""

from slice_gym.baselines.clock import Deadline, checked_time_limit
from slice_gym.baselines.programs.formulation import TimedRequest
from slice_gym.baselines.programs.layered import Layered
from slice_gym.baselines.programs.solvers import Solver
from slice_gym.baselines.search.partial_costs import set_hop_costs
from slice_gym.baselines.search.runner import SearchRunner
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State

_MOST_BRANCHES = 5_000


class OnlineILP(Policy):
    """Accepts every request that can fit on any routes, in the fewest hops.

    The solver is called only where a quick search does not meet its own lower bound.

    Args:
        solver: "highs", or "gurobi" with the `gurobi` extra.
        time_limit: The seconds for each request, or None. `status` says if it was ever reached.
        threads: The solver's threads.
    """

    uses_seed = False

    def __init__(
        self, solver: str = "highs", time_limit: float | None = 60, threads: int = 1
    ) -> None:
        self.solver, self.threads = solver, threads
        self._solver = Solver(solver, threads=threads)
        self.time_limit = checked_time_limit(time_limit)
        self.name = "ilp-online"

    def reset(self) -> None:
        """Forget whether the time limit was reached."""
        self.status = None

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Return an embedding with the fewest hops."""
        runner, deadline = state.workspace.cached(SearchRunner), Deadline(self.time_limit)
        state.workspace.fresh_partial()
        set_hop_costs(runner.costs, 1.0)
        found = runner.run(request, None, _MOST_BRANCHES, lambda: deadline.remaining > 0)
        if runner.cost <= runner.search.floor:
            return found
        try:
            model = Layered(
                state.workspace.fresh_partial().ledger, [TimedRequest(request)], 1, deadline
            )
        except TimeoutError:
            self.status = "time_limit"
            return found
        solution = self._solver.solve_exactly(model.program, deadline, model.encode([found]))
        if solution.status == "interrupted":
            raise KeyboardInterrupt
        if solution.status != "solved":
            self.status = solution.status
        solved = None if solution.values is None else model.decode(solution.values)[0]
        return found if solved is None or (found and found.hops < solved.hops) else solved
