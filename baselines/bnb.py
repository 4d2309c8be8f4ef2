"""BnB*-beta, the paper's branch-and-bound heuristic."""

import math
import warnings

from slice_gym.baselines.kernels.search import set_paper_costs
from slice_gym.baselines.searching import Searcher
from slice_gym.errors import check_whole
from slice_gym.model.amounts import checked_number
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State


class BnBStar(Policy):
    """Finds the embedding of least g + h, leaving a configuration after `beta` solutions.

    `rho1` and `rho2` weigh nodes and links. With a `limit`, the search opens at most that many
    branches for a request, and then warns and returns its best so far.
    """

    uses_seed = False

    def __init__(
        self,
        beta: float | None = None,
        rho1: float = 1.0,
        rho2: float = 1.0,
        limit: int | None = None,
    ) -> None:
        self.beta: int | None = None
        if beta is not None and beta != math.inf:
            check_whole("beta", beta, 1)
            self.beta = int(beta)
        if limit is not None:
            check_whole("limit", limit, 1)
        self.rho1, self.rho2 = checked_number("rho1", rho1), checked_number("rho2", rho2)
        self.limit = limit
        self.name = "bnb" if self.beta is None else f"bnb-{self.beta}"
        if (self.rho1, self.rho2) != (1, 1):
            self.name += f":rho1={self.rho1:g},rho2={self.rho2:g}"

    def reset(self) -> None:
        """Forget whether the limit was reached."""
        self.status = None

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Return the search's last solution."""
        searcher = state._workspace(Searcher)
        state._fresh_chain()
        set_paper_costs(searcher.search, self.rho1, self.rho2)
        embedding = searcher.run(request, self.beta, self.limit)
        if searcher.was_cut_short and self.status is None:
            self.status = "search_limit"
            warnings.warn(
                f"{self.name} reached its limit of {self.limit} branches at request "
                f"{request.index}, and returns its best so far. Raise `limit` for the exact "
                "result.",
                stacklevel=2,
            )
        return embedding
