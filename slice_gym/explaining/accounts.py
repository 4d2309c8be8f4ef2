"""Every node's resource and every pool of bandwidth, numbered as the core's ledger has them."""

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.bookings import account_capacities
from slice_gym.core.graph import arc_of_pool
from slice_gym.core.ledger import Ledger, ledger_of
from slice_gym.core.simulator import Simulator
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.validator import Account, Validator

Units = NDArray[np.int64]


class Accounts:
    """An *element* is a node's index, or the number of nodes plus a link's. Amounts are millionths.

    Each account has a `group`, which is its resource's place in `groups`, a `place` in words, an
    `element`, a true `capacity`, and what is `bookable`.
    """

    def __init__(self, simulator: Simulator) -> None:
        network, graph = simulator.scenario.network, simulator.graph
        self._graph, self._rules = graph, simulator.rules
        self.groups = (*network.resources, "bandwidth")
        names = [node.name for node in network.nodes]
        links = [(link.source, link.target) for link in network.links]
        self.element_names = names + [f"{names[a]} - {names[b]}" for a, b in links]
        self._element_of = {ends: len(names) + index for index, ends in enumerate(links)}
        keys: list[Account] = [(n, r) for r in network.resources for n in range(len(names))]
        self.element = [node for node, _ in keys]
        self.place = [names[node] for node in self.element]
        self.group = np.repeat(
            range(len(self.groups)),
            [len(names)] * len(network.resources) + [len(graph.pool_capacity)],
        )
        arcs, is_shared = arc_of_pool(graph), network.duplex == "shared"
        for tail, head in zip(graph.tail[arcs].tolist(), graph.head[arcs].tolist(), strict=True):
            self.element.append(element := self.link_element(tail, head))
            keys.append(links[element - len(names)] if is_shared else (tail, head))
            self.place.append(
                self.element_names[element] if is_shared else f"{names[tail]} > {names[head]}"
            )
        self.number = {key: index for index, key in enumerate(keys)}
        self.capacity = np.array(list(map(Validator(network).free_of, keys)))
        self.bookable = account_capacities(graph).astype(np.int64)

    def link_element(self, node: int, other: int) -> int:
        """Return the link between two nodes."""
        return self._element_of.get((node, other)) or self._element_of[other, node]

    def name(self, account: int) -> str:
        """Return such as "cpu on Denver"."""
        return f"{self.groups[self.group[account]]} on {self.place[account]}"

    def taken(self, request: Request, embedding: Embedding) -> dict[int, int]:
        """Return what an embedding books."""
        usage = self._rules.usage(request, embedding)
        return {self.number[account]: units for account, units in usage.items()}

    def free_in(self, ledger: Ledger) -> Units:
        """Return a copy of a ledger's residuals."""
        return np.append(ledger.node_free, ledger.pool_free)

    def ledger_with(self, free: Units) -> Ledger:
        """Return a ledger with these residuals."""
        shape = self._graph.node_capacity.shape
        of_nodes, of_pools = np.split(free, [shape[0] * shape[1]])
        return ledger_of(self._graph, of_nodes.reshape(shape), of_pools)
