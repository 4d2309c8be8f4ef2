"""What both formulations share: capacity over time, and reading routes off flows."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from slice_gym.baselines.clock import Deadline
from slice_gym.baselines.programs.knapsacks import knapsack_units
from slice_gym.baselines.programs.program import ABSENT, Indices, Program
from slice_gym.baselines.programs.solvers import Values
from slice_gym.core.graph import arc_between
from slice_gym.core.ledger import Ledger
from slice_gym.model.amounts import to_units
from slice_gym.model.embedding import GAMMA, Embedding
from slice_gym.model.requests import Request
from slice_gym.model.slices import Configuration, route_budget

# The paper's objective over 1 - gamma, which makes it a whole number: a hop costs 1.
ACCEPTANCE_GAIN = round(GAMMA / (1 - GAMMA))


@dataclass(frozen=True)
class TimedRequest:
    """`copies` interchangeable requests, present from epoch `start` up to `stop`."""

    request: Request
    start: int = 0
    stop: int = 1
    copies: int = 1
    worth: int = 1


class Formulation(ABC):
    """A program that embeds some requests in what a ledger has free.

    Building it raises `TimeoutError` once the deadline has passed.
    """

    def __init__(
        self,
        ledger: Ledger,
        timed_requests: Sequence[TimedRequest],
        hop_cost: float,
        deadline: Deadline,
    ) -> None:
        self.program, self.timed_requests, self.hop_cost = Program(), timed_requests, hop_cost
        self.ledger, self.graph = ledger, ledger.graph
        self._usage: list[tuple[Indices, ...]] = []
        self._node_accounts = np.arange(ledger.node_free.size).reshape(ledger.node_free.shape)
        self.accepting: list[Indices] = []
        for timed in timed_requests:
            if not deadline.remaining:
                raise TimeoutError
            self.accepting.append(self.add_request(timed))
        self._add_capacity_rows()

    @abstractmethod
    def add_request(self, timed: TimedRequest) -> Indices:
        """Add a request's variables and rules. Return the columns that sum to its acceptances."""

    @abstractmethod
    def decode(self, values: Values) -> list[Embedding | None]:
        """Read each request's embedding from a solution."""

    @abstractmethod
    def encode(self, embeddings: Sequence[Embedding | None]) -> Values:
        """Write a valid plan as a solution."""

    def accept_at_most(self, bound: int) -> None:
        """Tell the solver of a bound on the total worth that is already proven."""
        worth = np.repeat([t.worth for t in self.timed_requests], list(map(len, self.accepting)))
        self.program.constrain((), -np.inf, bound, (np.concatenate(self.accepting), worth))

    def hosts(self, request: Request, option: Configuration) -> NDArray[np.bool_]:
        """Return [vnf, node]: where each VNF is allowed, and would fit by itself."""
        fits = has_room(demands(request, option), self.ledger.node_free)
        for row, vnf in zip(fits, request.vnfs, strict=True):
            if vnf.nodes is not None:
                row &= np.isin(np.arange(len(row)), vnf.nodes)
        return fits & ((route_budget(request.max_delay, request.vnfs) or 0) >= 0)

    def use_nodes(self, timed: TimedRequest, placed: Indices, amounts: Indices) -> None:
        """Charge columns [vnf, node] their amounts [vnf, resource]."""
        self._use(timed, placed[:, None, :], self._node_accounts, amounts[:, :, None])

    def use_arcs(self, timed: TimedRequest, flows: Indices, bandwidths: Indices) -> None:
        """Charge columns [link, arc] their bandwidths [link]."""
        self._use(
            timed,
            flows,
            self._node_accounts.size + self.graph.pool.astype(int),
            bandwidths[:, None],
        )

    def _use(
        self, timed: TimedRequest, columns: Indices, accounts: Indices, amounts: Indices
    ) -> None:
        epochs = np.arange(timed.start, timed.stop).reshape(-1, 1, 1, 1)
        columns, accounts, amounts, epochs = np.broadcast_arrays(columns, accounts, amounts, epochs)
        counts = (columns != ABSENT) & (amounts > 0)
        self._usage.append((columns[counts], accounts[counts], amounts[counts], epochs[counts]))

    def _add_capacity_rows(self) -> None:
        columns, accounts, amounts, epochs = map(np.concatenate, zip(*self._usage, strict=True))
        free = np.append(self.ledger.node_free, self.ledger.pool_free)
        units = knapsack_units(accounts, amounts, free)
        cells, row_of_term = np.unique(epochs * len(free) + accounts, return_inverse=True)
        account_of_row = cells % len(free)
        self.program.add_knapsacks(
            row_of_term, columns, amounts, free[account_of_row], units[account_of_row]
        )

    def limit_delay(self, request: Request, flows: Indices, accepted: Indices) -> None:
        """Keep the flows [link, arc] within the request's delay budget."""
        left = route_budget(request.max_delay, request.vnfs)
        if left is not None:
            self.keep_within(max(left, 0), flows, accepted)

    def keep_within(self, delay: int, flows: Indices, accepted: Indices) -> None:
        """Keep the delay of some flows, with arcs on their last axis, within some millionths."""
        budget, delays = np.array([delay]), self.graph.delay
        unit = knapsack_units(np.zeros_like(delays), delays, budget)
        self.program.add_knapsacks(0, flows, delays, budget, unit, accepted)

    def arcs_of(self, route: Sequence[int]) -> list[int]:
        """Return the arcs along a route."""
        return [arc_between(self.graph, tail, head) for tail, head in pairwise(route)]

    def route_within(self, is_used: NDArray[np.bool_], source: int, target: int) -> tuple[int, ...]:
        """Return a path over the used arcs. A solution that is not optimal may hold loops too."""
        arcs = list(
            zip(self.graph.tail[is_used].tolist(), self.graph.head[is_used].tolist(), strict=True)
        )
        routes: dict[int, tuple[int, ...]] = {source: (source,)}
        queue = deque([source])
        while queue:
            node = queue.popleft()
            for tail, head in arcs:
                if tail == node and head not in routes:
                    routes[head] = (*routes[node], head)
                    queue.append(head)
        return routes[target]


def demands(request: Request, option: Configuration) -> Indices:
    """Return [vnf, resource] in millionths."""
    return np.array([list(map(to_units, demand)) for demand in option.demands_of(request.vnfs)])


def has_room(amounts: Indices, free: Indices) -> NDArray[np.bool_]:
    """Return [vnf, node]: where each VNF fits in what is free, given as [resource, node]."""
    return np.asarray((amounts[:, :, None] <= free).all(axis=1))


def chosen(values: Values, columns: Indices) -> NDArray[np.bool_]:
    """Return which binary columns are 1."""
    return np.asarray((columns != ABSENT) & (values[columns] > 0.5))
