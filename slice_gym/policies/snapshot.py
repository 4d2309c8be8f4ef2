"""The network at one decision, kept while the episode goes on."""

from slice_gym.core.ledger import ledger_of
from slice_gym.core.simulator import Simulator
from slice_gym.policies.state import State


class Snapshot:
    """Cheap to take. A `State` costs more, so one is made only when it is asked for.

    If `simulator` only repeats the episode of another, the state belongs to that `owner`.
    """

    def __init__(self, simulator: Simulator, owner: Simulator | None = None) -> None:
        self._owner, ledger = owner or simulator, simulator.episode.partial.ledger
        self._node_free, self._pool_free = ledger.node_free.copy(), ledger.pool_free.copy()
        self.moment, self.requests = simulator.moment, simulator.requests
        self.penalties = simulator.scenario.penalties

    def state(self) -> State:
        """Return the network as it was."""
        ledger = ledger_of(self._owner.graph, self._node_free, self._pool_free)
        return State(self._owner, ledger, self.moment)
