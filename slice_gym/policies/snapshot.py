"""The residuals at one moment, kept while the episode goes on."""

import numpy as np

from slice_gym.core.ledger import new_ledger
from slice_gym.core.simulator import Simulator
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.state import State, units_taken


class Snapshot:
    """Cheap to take. A `State` costs more, so one is made only when it is asked for."""

    def __init__(self, simulator: Simulator) -> None:
        self._simulator, ledger = simulator, simulator.episode.partial.ledger
        self._node_free, self._pool_free = ledger.node_free.copy(), ledger.pool_free.copy()
        self._requests, self._index = simulator.requests, simulator.episode.request

    @property
    def request(self) -> Request:
        """The request that was waiting, with its true lifetime."""
        return self._requests[self._index]

    def state(self, request: Request, embedding: Embedding | None = None) -> State:
        """Return the network as it was, with any embedding added."""
        simulator, graph = self._simulator, self._simulator.graph
        ledger = new_ledger(graph)
        ledger.node_free[:], ledger.pool_free[:] = self._node_free, self._pool_free
        if embedding is not None:
            of_nodes, of_pools = units_taken(simulator, request, embedding)
            ledger.node_free[:] -= of_nodes.T
            ledger.pool_free[:] -= of_pools
        free = ledger.pool_free[graph.pool]
        ledger.outgoing_free[:] = np.bincount(graph.tail, free, graph.node_count)
        return State(simulator, ledger)
