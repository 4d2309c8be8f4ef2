"""Driving the depth-first search from Python, for every policy that uses it."""

from collections.abc import Callable
from dataclasses import dataclass

from slice_gym.baselines.search import depth_first
from slice_gym.baselines.search.bounding import Costs, new_costs
from slice_gym.core.placement import read_embedding
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.workspace import Workspace


@dataclass(frozen=True)
class SearchSettings:
    """The constants of the depth-first search. A branch visits about every node and arc once.

    Attributes:
        visits_between_pauses: This many take some milliseconds.
        seconds_before_notice: When BnB* first says that an episode is slow.
        bounded_visits: What a request gets from those who must not wait on BnB*: some hundredths
            of a second. No built-in chain needs a tenth of it.
    """

    visits_between_pauses: int = 500_000
    seconds_before_notice: float = 5.0
    bounded_visits: int = 30_000_000


def shared_costs(workspace: Workspace) -> Costs:
    """Make the prices that a workspace's searches share."""
    return new_costs(workspace.partial)


class SearchRunner:
    """One workspace's search. Call its `fresh_partial`, set the `costs`, and then call `run`."""

    settings = SearchSettings()

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._graph = workspace, workspace.simulator.graph
        self.costs = workspace.cached(shared_costs)
        self.search = depth_first.new_search(self.costs, workspace.simulator)
        self.visits_per_branch = self._graph.node_count + len(self._graph.head)
        self.was_cut_short = False
        self.cost = 0.0

    def run(
        self,
        request: Request,
        beta: int | None = None,
        limit: int | None = None,
        goes_on: Callable[[], bool] = lambda: True,
    ) -> Embedding | None:
        """Return the last solution, after at most `limit` branches. Pauses ask `goes_on`."""
        search, allowed = self.search, self._workspace.configurations(request)
        depth_first.start(search, allowed.start, allowed.stop, beta or depth_first.EVERY_SOLUTION)
        stride = 1 + self.settings.visits_between_pauses // self.visits_per_branch
        self.was_cut_short = False
        while not depth_first.resume(search, min(search.branches + stride, limit or 1 << 62)):
            if search.branches == limit or not goes_on():
                self.was_cut_short = True
                break
        packed, self.cost = search.best, search.best_cost
        if self.was_cut_short and search.dived_cost < search.best_cost:
            packed, self.cost = search.dived, search.dived_cost
        return read_embedding(self._graph, packed, request)
