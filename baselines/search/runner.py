"""Driving the compiled search from Python, for every policy that uses it."""

from collections.abc import Callable

from slice_gym.baselines.search import depth_first as kernels
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.workspace import Workspace

# A branch visits about every node and link once. This many visits take some milliseconds.
_VISITS_BETWEEN_PAUSES = 500_000


class SearchRunner:
    """One state's search. Refresh the state's chain and set the prices, and then call `run`."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, graph = workspace, workspace.simulator.graph
        self.search = kernels.new_search(workspace.partial)
        self.visits_per_branch = graph.node_count + len(graph.head)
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
        search, configurations = self.search, self._workspace.configurations(request)
        kernels.start(
            search, configurations.start, configurations.stop, beta or kernels.EVERY_SOLUTION
        )
        self.was_cut_short, stride = False, 1 + _VISITS_BETWEEN_PAUSES // self.visits_per_branch
        while not kernels.resume(search, min(search.branches + stride, limit or 1 << 62)):
            if search.branches == limit or not goes_on():
                self.was_cut_short = True
                break
        placement, self.cost = search.best, search.best_cost
        if self.was_cut_short and search.dived_cost < search.best_cost:
            placement, self.cost = search.dived, search.dived_cost
        return (
            self._workspace.simulator.embedding_of(placement, request) if placement.depth else None
        )
