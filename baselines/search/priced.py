"""An online policy that places at congestion prices, and refuses what would displace too much.

It uses public names only, so it can serve as a model for a policy of your own.
"""

from dataclasses import dataclass

import numpy as np

from slice_gym.baselines.search.cheapest import cheapest_embedding
from slice_gym.errors import check_flag
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.lookup import PolicyLike, online_policy
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import AmountArray, State


@dataclass(frozen=True)
class AdmissionSettings:
    """The constants of `AdmissionRule`.

    Attributes:
        step: How fast the pressure moves, per request.
        tolerated_blocking: Blocking up to this rate is put down to chance, so that nothing is
            refused at light load.
        relief_per_refusal: Above that rate, the pressure settles where this many requests are
            blocked for each one refused.
        highest_pressure: Below 1, since refusing a cost near the mean would only swap one
            request for its like.
        costs_remembered: About how many costs make up the mean.
    """

    step: float = 0.03
    tolerated_blocking: float = 0.02
    relief_per_refusal: float = 0.5
    highest_pressure: float = 0.8
    costs_remembered: int = 100


class AdmissionRule:
    """Refuses a request that is expected to displace more than one other.

    A request's holding cost is its price times its lifetime. `pressure` estimates how many later
    requests a mean cost displaces. Only ratios matter, so units of time and of resources do not.
    """

    def __init__(self, settings: AdmissionSettings) -> None:
        self._settings = settings
        self.pressure, self._mean_cost, self._costs = 0.0, 0.0, 0

    def admits(self, cost: float) -> bool:
        """Decide on a request that has a place."""
        self._costs = min(self._costs + 1, self._settings.costs_remembered)
        self._mean_cost += (cost - self._mean_cost) / self._costs
        is_refused = self.pressure * cost > self._mean_cost
        self._adjust(-self._settings.relief_per_refusal * is_refused)
        return not is_refused

    def admits_for_ever(self) -> bool:
        """Decide on a request that never leaves. Under any pressure, it displaces without end."""
        return self.pressure == 0

    def note_blocked(self) -> None:
        """Learn of a request that found no place because of the load."""
        self._adjust(1)

    def _adjust(self, signal: float) -> None:
        settings = self._settings
        pressure = self.pressure + settings.step * (signal - settings.tolerated_blocking)
        self.pressure = min(max(pressure, 0), settings.highest_pressure)


@dataclass(frozen=True)
class PricedSettings:
    """The constants of `priced`.

    Attributes:
        node_steepness: A full node costs e to this power times what an empty one does. Steeper
            prices spread slices so thinly that they waste hops and fragment the nodes.
        link_steepness: The same for links.
        branches: The most that the search opens for one request.
        admission: Those of the admission rule.
    """

    node_steepness: float = 1.0
    link_steepness: float = 1.5
    branches: int = 2_000
    admission: AdmissionSettings = AdmissionSettings()


class Priced(Policy):
    """Takes the cheapest embedding, unless its price times the request's lifetime is too high.

    A request that never leaves is refused only while those that do leave meet congestion.

    Args:
        placer: An online policy to embed with, which leaves only the admission rule ours.
        admission: If false, it accepts whatever it can place.
    """

    revision = 2
    settings = PricedSettings()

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
        self._rule = AdmissionRule(self.settings.admission)
        self._fits_when_empty: dict[object, bool] = {}
        if self.placer is not None:
            self.placer.reset()

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Place the request, and then decide whether it is worth its place."""
        settings, empty = self.settings, state.empty
        prices = (
            _prices(state.node_residuals, empty.node_residuals, settings.node_steepness),
            _prices(state.link_free, empty.link_free, settings.link_steepness),
        )
        if self.placer is None:
            embedding = cheapest_embedding(state, request, *prices, settings.branches)
        else:
            embedding = self.placer.embed(state, request)
        if not self.admission or request.trigger != "arrival":
            return embedding
        if request.lifetime is None:
            return embedding if self._rule.admits_for_ever() else None
        if embedding is None:
            if self._could_ever_fit(state, request, prices):
                self._rule.note_blocked()
            return None
        price = float(sum(map(np.vdot, state.usage(request, embedding), prices)))
        return embedding if self._rule.admits(price * request.lifetime) else None

    def _could_ever_fit(
        self, state: State, request: Request, prices: tuple[AmountArray, AmountArray]
    ) -> bool:
        """Tell congestion from a request that no refusal could make room for."""
        key = (request.vnfs, request.configurations, request.max_delay)
        if key not in self._fits_when_empty:
            found = cheapest_embedding(state.empty, request, *prices, self.settings.branches)
            self._fits_when_empty[key] = found is not None
        return self._fits_when_empty[key]


def _prices(free: AmountArray, capacity: AmountArray, steepness: float) -> AmountArray:
    """Price in units of the mean capacity, which makes the resources comparable."""
    least = 1e-6
    load = 1 - free / np.maximum(capacity, least)
    return np.asarray(np.exp(steepness * load) * (len(capacity) / (least + capacity.sum(axis=0))))
