"""An online policy that places at congestion prices, and refuses what would displace too much."""

from slice_gym.baselines.search.admission import AdmissionRule
from slice_gym.baselines.search.congestion import set_congestion_prices
from slice_gym.baselines.search.cost_to_go import price_placement
from slice_gym.baselines.search.runner import SearchRunner
from slice_gym.core.ledger import copy_ledger
from slice_gym.core.simulator import write_embedding
from slice_gym.errors import check_flag
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.lookup import PolicyLike, online_policy
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State

_MOST_BRANCHES = 2_000


class Priced(Policy):
    """Takes the cheapest embedding, unless its price times the request's lifetime is too high.

    With a `placer`, that policy embeds and only the admission rule is ours. With
    `admission=False`, only the placement is. A request that never leaves is never refused.
    """

    def __init__(self, placer: PolicyLike | None = None, admission: bool = True) -> None:
        self.placer = None if placer is None else online_policy(placer, "placer")
        check_flag("admission", admission)
        self.admission = admission
        self.name = "priced" if self.placer is None else f"priced+{self.placer.name}"
        self.reset()

    @property
    def uses_seed(self) -> bool:
        """Only a placer can draw."""
        return self.placer is not None and self.placer.uses_seed

    def reset(self) -> None:
        """Forget the load."""
        self._rule = AdmissionRule()
        self._fits_when_empty: dict[object, bool] = {}
        if self.placer is not None:
            self.placer.reset()

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Place the request, and then decide whether it is worth its place."""
        runner = state._workspace(SearchRunner)
        embedding = None if self.placer is None else self.placer.embed(state, request)
        partial = state._fresh_partial()
        set_congestion_prices(runner.search)
        if self.placer is None:
            embedding = runner.run(request, limit=_MOST_BRANCHES)
        if not self.admission or request.lifetime is None:
            return embedding
        if embedding is None:
            if self._could_ever_fit(state, request):
                self._rule.note_blocked()
            return None
        if self.placer is not None:
            state._simulator.rules.usage(request, embedding)
        write_embedding(partial.ledger.graph, embedding, request, partial.placement)
        price = price_placement(runner.search.prices, partial)
        return embedding if self._rule.admits(price * request.lifetime) else None

    def _could_ever_fit(self, state: State, request: Request) -> bool:
        """Tell congestion from a request that no refusal could make room for."""
        key = (request.vnfs, request.configurations, request.max_delay)
        if key not in self._fits_when_empty:
            copy_ledger(state._simulator.empty_ledger, state._fresh_partial().ledger)
            found = state._workspace(SearchRunner).run(request, beta=1, limit=_MOST_BRANCHES)
            self._fits_when_empty[key] = found is not None
        return self._fits_when_empty[key]
