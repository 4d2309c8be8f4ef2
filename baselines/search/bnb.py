"""BnB*-beta, the paper's branch-and-bound heuristic."""

import logging
import math
import warnings

from slice_gym.baselines.clock import Deadline
from slice_gym.baselines.search.partial_costs import set_paper_costs
from slice_gym.baselines.search.runner import SearchRunner
from slice_gym.core.compiler.jit import now
from slice_gym.core.compiler.struct import Indices
from slice_gym.core.placement import read_embedding
from slice_gym.errors import check_whole
from slice_gym.model.amounts import checked_number
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State
from slice_gym.policies.workspace import Workspace


class BnBStar(Policy):
    """BnB*, the paper's branch-and-bound search for the cheapest embedding.

    Its cost adds up the shares of the free resources that an embedding takes, and how unevenly
    loaded it leaves the network.

    Args:
        beta: Leave a configuration after this many ever better solutions. Default: no limit.
        rho1: The weight of the nodes' costs.
        rho2: The weight of the links' costs.
        limit: The most branches to open for a request. It then warns, and takes its best so far.
    """

    uses_seed = False

    def __init__(
        self,
        beta: float | None = None,
        rho1: float = 1.0,
        rho2: float = 1.0,
        limit: int | None = None,
    ) -> None:
        self.beta: int | None = None
        if beta is not None and beta != math.inf:
            check_whole("beta", beta, 1)
            self.beta = int(beta)
        if limit is not None:
            check_whole("limit", limit, 1)
        self.rho1, self.rho2 = checked_number("rho1", rho1), checked_number("rho2", rho2)
        self.limit = limit
        self.name = "bnb" if self.beta is None else f"bnb-{self.beta}"
        if (self.rho1, self.rho2) != (1, 1):
            self.name += f":rho1={self.rho1:g},rho2={self.rho2:g}"

    def reset(self) -> None:
        """Forget whether the limit was reached."""
        self.status = None

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Return the search's last solution."""
        workspace = state.workspace
        packed = _search(self, workspace, workspace.configurations(request), request.index)
        return read_embedding(workspace.simulator.graph, packed, request)

    def _place_in_core(self, workspace: Workspace, configuration: int) -> Indices | None:
        methods = getattr(self.embed, "__func__", None), getattr(self.evict, "__func__", None)
        if methods != (BnBStar.embed, Policy.evict):  # a subclass decides in its own way
            return None
        workspace.load_waiting()
        waiting = workspace.simulator.episode.request
        return _search(self, workspace, range(configuration, configuration + 1), waiting)


class BoundedBnB(Policy):
    """BnB* with a cap on its work. `status` says if it was ever cut short.

    Each request gets a fixed amount of work. Past the deadline it gets one stretch between
    pauses, and a little later it is rejected unseen.
    """

    uses_seed = False

    def __init__(self, deadline: Deadline | None = None) -> None:
        self._deadline = deadline or Deadline(None)
        self.name = "bnb"

    def reset(self) -> None:
        """Forget whether it was cut short."""
        self.status = None

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Return the best solution found within the bounds."""
        if self._deadline.is_past_grace:
            self.status = "time_limit"
            return None
        runner = _paper_search(state.workspace, 1.0, 1.0)
        limit = 1 + runner.settings.bounded_visits // runner.visits_per_branch
        embedding = runner.run(request, None, limit, lambda: self._deadline.remaining > 0)
        if runner.was_cut_short:
            self.status = "search_limit" if self._deadline.remaining else "time_limit"
        return embedding


def _search(policy: BnBStar, workspace: Workspace, allowed: range, index: int) -> Indices:
    runner, watch = _paper_search(workspace, policy.rho1, policy.rho2), workspace.cached(_Watch)
    watch.start(policy.name, index)
    packed = runner.search_in(allowed, policy.beta, policy.limit, watch.tick)
    watch.tick()
    if runner.was_cut_short and policy.status is None:
        policy.status = "search_limit"
        warnings.warn(
            f"{policy.name} reached its limit of {policy.limit} branches at request "
            f"{index + 1}, and takes its best so far, or rejects the request if it "
            "has none. Raise `limit` to search on.",
            stacklevel=3,
        )
    return packed


def _paper_search(workspace: Workspace, rho1: float, rho2: float) -> SearchRunner:
    runner = workspace.cached(SearchRunner)
    workspace.fresh_partial()
    set_paper_costs(runner.costs, rho1, rho2)
    return runner


class _Watch:
    """Adds up an episode's time in the search, and speaks up each time that has doubled."""

    def __init__(self, workspace: Workspace) -> None:
        self._scenario, self._episode = workspace.simulator.scenario, workspace.simulator.episode
        self._decisions = math.inf

    def start(self, name: str, index: int) -> None:
        before, self._decisions = self._decisions, self._episode.decisions
        if self._decisions < before:
            self._spent, self._due = 0.0, SearchRunner.settings.seconds_before_notice
        self._name, self._index, self._since = name, index, now()

    def tick(self) -> bool:
        before, self._since = self._since, now()
        self._spent += self._since - before
        if self._spent >= self._due:
            self._due = 2 * self._spent
            logging.getLogger("slice_gym").warning(
                "%s has searched for %.0f s in one episode of %r, and is on request %d of %d. "
                "To bound it, set limit, as in bnb:limit=10000, or use beam. A small beta helps "
                "only where the request fits.",
                *(self._name, self._spent, self._scenario.name),
                *(self._index + 1, self._scenario.arrivals.count),
            )
        return True
