"""The network at one decision, kept while the episode goes on."""

from slice_gym.core.ledger import ledger_of
from slice_gym.core.simulator import Simulator
from slice_gym.policies.state import State


class Snapshot:
    """Cheap to take. A `State` costs more, so one is made only when it is asked for."""

    def __init__(self, simulator: Simulator) -> None:
        self._simulator, ledger = simulator, simulator.episode.partial.ledger
        self._node_free, self._pool_free = ledger.node_free.copy(), ledger.pool_free.copy()
        self.moment, self.penalties = simulator.moment, simulator.scenario.penalties

    def state(self) -> State:
        """Return the network as it was."""
        ledger = ledger_of(self._simulator.graph, self._node_free, self._pool_free)
        return State(self._simulator, ledger, self.moment)
