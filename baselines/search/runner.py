"""Driving the depth-first search from Python, for every policy that uses it."""

from collections.abc import Callable
from dataclasses import dataclass

from slice_gym.baselines.search import depth_first
from slice_gym.baselines.search.chain_bound import new_chain_bound
from slice_gym.baselines.search.partial_costs import PlacementCosts, new_costs
from slice_gym.core.compiler.struct import Indices
from slice_gym.core.placement import read_embedding
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.workspace import Workspace

_NEVER = 1 << 60
_GROWTH = 8  # a search that stays hard is tuned again, ever more rarely, to its better ceiling
_MOST_TABLES = 64  # of distances, one for each bandwidth. Orders of a chain share most of theirs.


@dataclass(frozen=True)
class SearchSettings:
    """The constants of the depth-first search. A branch visits about every node and arc once.

    Attributes:
        visits_between_pauses: This many take some milliseconds.
        seconds_before_notice: When BnB* first says that an episode is slow.
        bounded_visits: The work limit for one request, where BnB* must answer quickly. It takes
            some hundredths of a second. No built-in chain needs a tenth of it.
        visits_before_penalties: Until one configuration takes this many, the penalties are not
            worth compiling.
        visits_per_distance: After that, a configuration gets them once it has taken this many for
            each distance that they need, which is about what tuning them costs.
        first_wait: The first to get them must take this many times as long. On a large network
            with room, bounds keep a branch from most nodes, so tuning costs more than it saves.
        most_distances: Their memory. It serves ten VNFs on 600 nodes.
    """

    visits_between_pauses: int = 500_000
    seconds_before_notice: float = 5.0
    bounded_visits: int = 30_000_000
    visits_before_penalties: int = 3_000_000
    visits_per_distance: float = 4
    first_wait: float = 8
    most_distances: int = 4_000_000


def shared_costs(workspace: Workspace) -> PlacementCosts:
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
        length, node_count = self.search.bound.shape
        settings, distances = self.settings, length * node_count**2
        self._tuning_visits = settings.visits_per_distance * distances
        self._patience = _NEVER  # the branches that a configuration gets without penalties
        if distances <= settings.most_distances:
            first = max(settings.visits_before_penalties, settings.first_wait * self._tuning_visits)
            self._patience = 1 + int(first // self.visits_per_branch)

    def run(
        self,
        request: Request,
        beta: int | None = None,
        limit: int | None = None,
        goes_on: Callable[[], bool] = lambda: True,
    ) -> Embedding | None:
        """Return the last solution, after at most `limit` branches. Pauses ask `goes_on`."""
        packed = self.search_in(self._workspace.configurations(request), beta, limit, goes_on)
        return read_embedding(self._graph, packed, request)

    def search_in(
        self, allowed: range, beta: int | None, limit: int | None, goes_on: Callable[[], bool]
    ) -> Indices:
        """Do the same in some configurations of the loaded request. Return the solution packed."""
        search = self.search
        stride = 1 + self.settings.visits_between_pauses // self.visits_per_branch
        most, beta = min(stride, limit or self._patience), beta or depth_first.EVERY_SOLUTION
        is_done = depth_first.advance(search, allowed.start, allowed.stop, beta, most)
        if limit is None:
            is_done = is_done or self._search_all(allowed.start, stride, goes_on)
        # A limit counts the branches of the plain search, so it must not prune any better.
        while limit and not is_done and search.branches != limit and goes_on():
            is_done = self._resume(min(search.branches + stride, limit))
        self.was_cut_short = not is_done
        packed, self.cost = search.best, search.best_cost
        if self.was_cut_short and search.dived_cost < search.best_cost:
            packed, self.cost = search.dived, search.dived_cost
        return packed

    def _resume(self, most_branches: int) -> bool:
        return depth_first.advance(self.search, depth_first.GO_ON, 0, 0, most_branches)

    def _search_all(self, configuration: int, stride: int, goes_on: Callable[[], bool]) -> bool:
        """Go on with no limit, and give each hard configuration penalties. False if stopped."""
        search, placement, is_first = self.search, self.costs.partial.placement, True
        due = allowance = self._patience
        while goes_on():
            if placement.configuration != configuration:
                allowance = self._patience
                configuration, due = placement.configuration, search.branches + allowance
            elif search.branches >= due:
                if is_first:
                    self._clear_penalties()
                    allowance, is_first = self._patience, False
                # Where penalties rule one order out, they are likely to rule out the next.
                while depth_first.restart_with_penalties(search):
                    if self._resume(search.branches):
                        return True
                allowance *= _GROWTH
                configuration, due = placement.configuration, search.branches + allowance
            if self._resume(min(search.branches + stride, due)):
                return True
        return False

    def _clear_penalties(self) -> None:
        """Forget the last request's penalties and distances."""
        length, node_count = self.search.bound.shape
        tables = min(_MOST_TABLES, self.settings.most_distances // node_count**2)
        self.search.chain_bound = new_chain_bound(length, node_count, tables)
        self._patience = 1 + int(self._tuning_visits // self.visits_per_branch)
