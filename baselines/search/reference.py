"""The reference policy with a cap on its work, for the planner, the ILP and training."""

from slice_gym.baselines.clock import Deadline
from slice_gym.baselines.search.beam import Beam
from slice_gym.baselines.search.bnb import BoundedBnB
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import needs_beam
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State


class _TimedBeam(Beam):
    """Rejects unseen what arrives well after the deadline, and then says so in `status`."""

    uses_seed = False

    def __init__(self, deadline: Deadline) -> None:
        super().__init__()
        self._deadline = deadline

    def embed(self, state: State, request: Request) -> Embedding | None:
        if self._deadline.is_past_grace:
            self.status = "time_limit"
            return None
        return super().embed(state, request)


def bounded_reference(scenario: Scenario, deadline: Deadline | None = None) -> Policy:
    """Return a scenario's reference policy, with bounded work for each request."""
    kind = _TimedBeam if needs_beam(*scenario.slices) else BoundedBnB
    return kind(deadline or Deadline(None))
