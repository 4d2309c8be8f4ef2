"""The floor that any policy should beat."""

from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State


class RandomPolicy(Policy):
    """Draws a configuration, and then a legal node for each VNF. It rejects only at a dead end."""

    def __init__(self) -> None:
        self.name = "random"

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Walk the chain at random."""
        rng = state.rng()
        configuration = int(rng.integers(len(request.configurations)))
        nodes: list[int] = []
        for _ in request.vnfs:
            candidates = state.candidates(request, configuration, nodes)
            if not candidates:
                return None
            nodes.append(candidates[rng.integers(len(candidates))])
        return state.place(request, configuration, nodes)
