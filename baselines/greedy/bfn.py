"""BFN, the paper's greedy heuristic."""

from slice_gym.baselines.greedy.best_fit import best_fit_neighbours
from slice_gym.errors import check_choice
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State


class BFN(Policy):
    """Puts each VNF on the nearest legal node with the most room, and never backtracks.

    Of the configurations that map in the fewest hops, it takes a `"random"` one or the `"first"`.
    """

    def __init__(self, ties: str = "random") -> None:
        check_choice("ties", ties, ("random", "first"))
        self.ties = ties
        self.name = "bfn"

    @property
    def uses_seed(self) -> bool:
        """Only ties are drawn."""
        return self.ties == "random"

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Map every configuration, and return the shortest."""
        space = state.workspace
        partial = space.fresh_partial()
        mapped = [
            embedding
            for configuration in space.configurations(request)
            if best_fit_neighbours(partial, space.routes, space.is_legal, configuration)
            and (embedding := space.simulator.embedding_of(partial.placement, request))
        ]
        if not mapped:
            return None
        fewest = min(embedding.hops for embedding in mapped)
        shortest = [embedding for embedding in mapped if embedding.hops == fewest]
        if self.ties == "first" or len(shortest) == 1:
            return shortest[0]
        return shortest[state.rng().integers(len(shortest))]
