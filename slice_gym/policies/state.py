"""The read-only view of the network that a policy decides from."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property, singledispatch
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.bookings import account_capacities
from slice_gym.core.graph import arc_between, arc_of_pool
from slice_gym.core.ledger import DOWN, RELEASE, RESERVE, Ledger, ledger_of
from slice_gym.core.moment import Moment, RunningSlice
from slice_gym.core.partial import extend, mark_legal
from slice_gym.core.router import ANY_LENGTH, connect, grow_least_delay
from slice_gym.core.simulator import Simulator
from slice_gym.errors import EmbeddingError, InputError, brief
from slice_gym.model.amounts import UNITS_PER_AMOUNT, checked_number, to_units
from slice_gym.model.decision import Penalties
from slice_gym.model.embedding import Embedding
from slice_gym.model.network import Network
from slice_gym.model.overbooking import Overbooking
from slice_gym.model.requests import Request
from slice_gym.model.streams import decision_stream, seed_in_stream
from slice_gym.policies.workspace import Workspace

AmountArray = NDArray[np.float64]
Units = tuple[NDArray[np.int64], NDArray[np.int64], list[int]]


@singledispatch
def make_fork(workspace: Any, seed: int, options: dict[str, Any]) -> Any:
    """Return a forked env. The env registers how, which keeps imports one-way."""
    raise NotImplementedError


class State:
    """The network as a request meets it. Nothing here changes the network.

    A policy is given one. It is not for you to make.
    """

    # For one that `overbooked` made: what it hides of each account, and how it was made.
    _withheld: NDArray[np.int64] | int = 0
    _cut_from: "tuple[State, float] | None" = None

    def __init__(
        self, simulator: Simulator, ledger: Ledger | None = None, moment: Moment | None = None
    ) -> None:
        self._simulator = simulator
        self._ledger = ledger or simulator.episode.partial.ledger
        self.workspace = Workspace(simulator, self._ledger, moment)
        self._is_empty = ledger is simulator.empty_ledger
        self._added: tuple[RunningSlice, ...] = ()

    @property
    def network(self) -> Network:
        """The network, with its true capacities."""
        return self._simulator.scenario.network

    @property
    def overbooking(self) -> Overbooking | None:
        """The scenario's ratios, and the interval of its meter; or None."""
        return self._simulator.scenario.overbooking

    @property
    def node_residuals(self) -> AmountArray:
        """What is free, as [node, resource]. A node that is down has nothing free."""
        return _frozen(np.maximum(self._ledger.node_free.T, 0) / UNITS_PER_AMOUNT)

    @property
    def link_residuals(self) -> dict[tuple[int, int], float]:
        """The free bandwidth from each node to each of its neighbours."""
        graph = self._simulator.graph
        arcs = zip(graph.tail.tolist(), graph.head.tolist(), strict=True)
        return dict(zip(arcs, self.link_free[graph.pool].tolist(), strict=True))

    @cached_property
    def link_endpoints(self) -> NDArray[np.int64]:
        """The two nodes of each direction of a link, or of each link under shared duplex."""
        graph = self._simulator.graph
        arcs = arc_of_pool(graph)
        return _frozen(np.stack([graph.tail[arcs], graph.head[arcs]], axis=1).astype(np.int64))

    @property
    def link_free(self) -> AmountArray:
        """The free bandwidth of each row of `link_endpoints`."""
        return _frozen(np.maximum(self._ledger.pool_free, 0) / UNITS_PER_AMOUNT)

    @property
    def node_usage(self) -> AmountArray:
        """The demand at the last metering, as [node, resource]; or else all that is booked."""
        shape = self._ledger.node_free.shape
        return _frozen(self._usage()[: self._ledger.node_free.size].reshape(shape).T)

    @property
    def link_usage(self) -> AmountArray:
        """The same for each row of `link_endpoints`."""
        return _frozen(self._usage()[self._ledger.node_free.size :])

    def _usage(self) -> AmountArray:
        moment, simulator = self.workspace.kept_moment, self._simulator
        usage = simulator.episode.meter.usage if moment is None else moment.usage
        if self.overbooking is None or usage is None:
            free = np.append(self._ledger.node_free, self._ledger.pool_free)
            usage = np.where(free == DOWN, 0, account_capacities(simulator.graph) - free)
        return usage * (not self._is_empty) / UNITS_PER_AMOUNT

    @property
    def nodes_up(self) -> NDArray[np.bool_]:
        """Whether each node is up."""
        return _frozen((self._ledger.node_free != DOWN).all(axis=0))

    @property
    def links_up(self) -> NDArray[np.bool_]:
        """Whether each row of `link_endpoints` is up. A link is down while either end is."""
        return _frozen(self._ledger.pool_free != DOWN)

    @property
    def time(self) -> float:
        """Now, on the clock of the arrivals."""
        return (self.workspace.kept_moment or self._simulator.episode).time

    @property
    def penalties(self) -> Penalties:
        """What the scenario charges: `drop` for each unit of value, and `move` for each VNF."""
        return self._simulator.scenario.penalties

    @property
    def running(self) -> tuple[RunningSlice, ...]:
        """Each running slice's `request` and `embedding`, in order of arrival."""
        running = () if self._is_empty else self.workspace.moment.running
        taken_out = self.workspace.taken_out
        if not (taken_out or self._added):
            return running
        left = (each for each in running if each.request.index not in taken_out)
        return tuple(sorted((*left, *self._added), key=lambda each: each.request.index))

    def without(self, index: int) -> "State":
        """Return what the state would be if a running slice were taken out.

        Args:
            index: That slice's `request.index`.
        """
        if (found := self._running_slice(index)) is None:
            raise EmbeddingError(
                f"{brief(index)} is not the index of a running slice. Use the `request.index` of "
                "one in state.running."
            )
        added = tuple(each for each in self._added if each is not found)
        taken_out = (int(index),) if len(added) == len(self._added) else ()
        units = units_taken(self._simulator, *found)
        return self._changed(found, units, RELEASE, (*self.workspace.taken_out, *taken_out), added)

    def after(self, request: Request, embedding: Embedding) -> "State":
        """Return what the state would be if a request were placed. It must fit.

        Args:
            request: The waiting request, or that of a slice that was taken out.
            embedding: Where it would run.
        """
        if self._running_slice(request.index) is not None:
            raise EmbeddingError(
                f"request {request.index} already runs. Take it out first, with state.without."
            )
        moment = self.workspace.moment
        has_come = request.index == moment.index or 0 <= request.index < moment.arrived
        if not (has_come and request.is_part_of(whole := moment.requests.shown(request.index))):
            raise EmbeddingError(
                f"request {request.index} was edited, or has not arrived. Pass the waiting one, or "
                "that of a slice that was taken out."
            )
        units = units_taken(self._simulator, request, embedding)
        whole = replace(whole, lifetime=request.lifetime, whole_lifetime=request.whole_lifetime)
        shift = request.first_configuration - whole.first_configuration
        embedding = replace(embedding, configuration=embedding.configuration + shift)
        placed = RunningSlice(whole.displaced("eviction", embedding, None), embedding)
        added = (*self._added, placed)
        return self._changed(placed, units, RESERVE, self.workspace.taken_out, added)

    def overbooked(self, ratio: float) -> "State":
        """Return the state with less free, as if nothing could be booked past a smaller ratio.

        Args:
            ratio: How many times its true capacity each resource may be booked: 1 or more.
        """
        if checked_number("ratio", ratio) < 1:
            raise InputError(f"ratio is {ratio}. Give 1 or more, where 1 is no overbooking.")
        if self.overbooking is None:
            return self
        graph, ledger, state = self._simulator.graph, self._ledger, copy(self)
        allowed = np.rint(self._simulator.episode.meter.capacity * ratio)
        withheld = (account_capacities(graph) - allowed).clip(min=0).astype(
            np.int64
        ) - self._withheld
        free = np.append(ledger.node_free, ledger.pool_free)
        free = np.where(free == DOWN, DOWN, (free - withheld.clip(min=0)).clip(min=0))
        of_nodes, of_pools = np.split(free, [ledger.node_free.size])
        ledger = ledger_of(graph, of_nodes.reshape(ledger.node_free.shape), of_pools)
        vars(state).pop("empty", None)
        vars(state).update(
            _ledger=ledger,
            workspace=self.workspace.derived(ledger, self.workspace.taken_out),
            _withheld=self._withheld + withheld.clip(min=0),
            _cut_from=(self, ratio),
        )
        state.workspace.tries, state.workspace.shows_less = self.workspace.tries, True
        return state

    def _running_slice(self, index: int) -> RunningSlice | None:
        added = next((each for each in self._added if each.request.index == index), None)
        is_index = isinstance(index, Integral) and not isinstance(index, bool)
        is_out = not is_index or index in self.workspace.taken_out
        if added or is_out or self._is_empty:
            return added
        return self.workspace.moment.running_slice(index)

    def _changed(
        self,
        changed: RunningSlice,
        units: Units,
        sign: int,
        taken_out: tuple[int, ...],
        added: tuple[RunningSlice, ...],
    ) -> "State":
        graph, ledger, state = self._simulator.graph, self._ledger, copy(self)
        of_nodes, of_pools, is_used = units
        node_free = ledger.node_free - sign * of_nodes.T
        pool_free = ledger.pool_free - sign * of_pools
        if (node_free[:, changed.embedding.nodes] < 0).any() or (pool_free[is_used] < 0).any():
            raise EmbeddingError(
                f"request {changed.request.index} does not fit there, or uses what is down. Give "
                "an embedding that was found in this state."
            )
        if self._cut_from is not None:  # what it withholds depends on what is booked
            uncut, ratio = self._cut_from
            return uncut._changed(changed, units, sign, taken_out, added).overbooked(ratio)  # noqa: SLF001
        state._ledger, state._added = ledger_of(graph, node_free, pool_free), added  # noqa: SLF001
        state.workspace = self.workspace.derived(state._ledger, taken_out)  # noqa: SLF001
        return state

    @cached_property
    def empty(self) -> "State":
        """The state that the waiting request would meet if the network were empty, and all up."""
        if self._cut_from is not None:
            return self._cut_from[0].empty.overbooked(self._cut_from[1])
        return State(self._simulator, self._simulator.empty_ledger, self.workspace.kept_moment)

    def rng(self) -> np.random.Generator:
        """Return a new generator, fixed by the episode's seed and stream, and by this decision."""
        simulator = self._simulator
        seed, decisions = simulator.seed, simulator.episode.decisions
        if (moment := self.workspace.kept_moment) is not None:
            seed, decisions = moment.seed, moment.decisions
        return decision_stream(seed_in_stream(seed, simulator.scenario.stream), decisions)

    def fork(self, seed: int, **options: Any) -> Any:
        """Return an env that stands where this state does, with a future that is drawn anew.

        Args:
            seed: Fixes that future. Forks with one seed meet the same requests.
            **options: Those of `gym.make`, such as `action_mode`.
        """
        simulator, space = self._simulator, self.workspace
        is_now = space.kept_moment is None or space.kept_moment is simulator.moment
        is_reachable = len(space.taken_out) <= simulator.episode.evictions_left
        if not (is_now and is_reachable) or self._added or self._is_empty or self._cut_from:
            raise InputError(
                "this state is past, or is one that no eviction leads to, so it has no episode to "
                "fork. Fork the state that the policy is given, and take the action in the fork."
            )
        return make_fork(space, seed, options)

    def route(
        self, source: int, target: int, bandwidth: float, max_delay: float | None = None
    ) -> tuple[int, ...] | None:
        """Return the router's route between two nodes, or None if there is none.

        Args:
            source: The first node's index.
            target: The last node's index.
            bandwidth: The Gbps that each link must have free.
            max_delay: A budget in ms. With one, the route has the least delay, and else the fewest
                hops.
        """
        source, target = self._checked_node(source), self._checked_node(target)
        units = to_units(checked_number("bandwidth", bandwidth))
        ledger, tree = self._ledger, self.workspace.routes.detour
        tree.is_inward = False
        if max_delay is None:
            connect(tree, ledger, source, units, target)
        else:
            budget = to_units(checked_number("max_delay", max_delay))
            grow_least_delay(tree, ledger, source, units, budget)
        if tree.hops[target] < 0 or (ledger.node_free[:, source] == DOWN).any():
            return None
        route = [target]
        while route[-1] != source:
            route.append(int(ledger.graph.tail[tree.via[route[-1]]]))
        return tuple(reversed(route))

    def candidates(
        self, request: Request, configuration: int, nodes: Sequence[int] = ()
    ) -> list[int]:
        """Return the nodes where the next VNF may go.

        Args:
            request: The waiting request.
            configuration: An index into its `configurations`.
            nodes: The nodes of the VNFs before it, in that configuration's order.
        """
        space = self.workspace
        space.configurations(request)
        if len(nodes) >= len(request.vnfs) or not self._try(request, configuration, nodes):
            return []
        if not mark_legal(space.partial, space.routes, space.is_legal, ANY_LENGTH):
            space.note_stuck(request, configuration, len(nodes))
        elif space.tries.get(request.index):
            del space.tries[request.index]
        return list(np.flatnonzero(space.is_legal).tolist())

    def place(self, request: Request, configuration: int, nodes: Sequence[int]) -> Embedding | None:
        """Return the embedding on `nodes` with the router's routes, or None if it is not legal.

        Args:
            request: The waiting request.
            configuration: An index into its `configurations`.
            nodes: A node for each VNF, in that configuration's order.
        """
        if len(nodes) != len(request.vnfs):
            raise EmbeddingError(
                f"{len(nodes)} nodes cannot hold {len(request.vnfs)} VNFs. Give one each."
            )
        if not self._try(request, configuration, nodes):
            return None
        self.workspace.tries[request.index] = None
        return self._simulator.embedding_of(self.workspace.partial.placement, request)

    def usage(self, request: Request, embedding: Embedding) -> tuple[AmountArray, AmountArray]:
        """Return what an embedding takes, in the shapes of `node_residuals` and `link_free`.

        Args:
            request: The waiting request.
            embedding: One that is valid for this request.
        """
        of_nodes, of_links, _ = units_taken(self._simulator, request, embedding)
        return of_nodes / UNITS_PER_AMOUNT, of_links / UNITS_PER_AMOUNT

    def _try(self, request: Request, configuration: int, nodes: Sequence[int]) -> bool:
        """Place the first VNFs in the workspace, and say whether that is legal."""
        if configuration not in range(len(request.configurations)):
            raise EmbeddingError(
                f"configuration {brief(configuration)} is not in the request's list. "
                f"Use 0 to {len(request.configurations) - 1}."
            )
        space = self.workspace
        partial = space.fresh_partial()
        partial.placement.configuration = space.configurations(request)[configuration]
        for node in map(self._checked_node, nodes):
            mark_legal(partial, space.routes, space.is_legal, ANY_LENGTH)
            if not space.is_legal[node]:
                space.note_stuck(request, configuration, partial.placement.depth)
                return False
            extend(partial, space.routes, node)
        return True

    def _checked_node(self, node: int) -> int:
        if node not in range(len(self.network.nodes)):
            raise EmbeddingError(
                f"node {brief(node)} does not exist. Use 0 to {len(self.network.nodes) - 1}."
            )
        return int(node)


def units_taken(simulator: Simulator, request: Request, embedding: Embedding) -> Units:
    """Return an embedding's millionths, by [node, resource] and by pool, and the pools it uses."""
    graph, resources = simulator.graph, simulator.scenario.network.resources
    of_nodes = np.zeros((graph.node_count, len(resources)), np.int64)
    of_pools = np.zeros(len(graph.pool_capacity), np.int64)
    pools = []
    for (node, other), units in simulator.rules.usage(request, embedding).items():
        if isinstance(other, str):
            of_nodes[node, resources.index(other)] = units
        else:
            pools.append(graph.pool.item(arc_between(graph, node, other)))
            of_pools[pools[-1]] = units
    return of_nodes, of_pools, pools


def _frozen(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array
