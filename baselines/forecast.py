"""A policy that forecasts the load on each node and link, and avoids the fines that it expects.

It uses public names only, so it can serve as a model for a policy of your own.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from slice_gym.baselines.search.cheapest import cheapest_embedding
from slice_gym.model.amounts import checked_number
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import AmountArray, State

_TINY = 1e-12


@dataclass(frozen=True)
class ForecastSettings:
    """The constants of `forecast`.

    Attributes:
        periods: How many periods of the traffic it looks ahead.
        times_in_a_period: How many times it looks at in each. Where no traffic has a period, this
            many meterings make one.
        base_price: What booking the whole of a mean node or link costs, in times the request's pay.
            It keeps embeddings small where no fine is expected.
        steepness: That price is e to this power as high where the peak fills the capacity.
        branches: The most that the search opens for one request.
    """

    periods: int = 2
    times_in_a_period: int = 8
    base_price: float = 0.05
    steepness: float = 1.0
    branches: int = 500


class _Demand(NamedTuple):
    """Each is [account, time]. An account is a node's resource, or a row of `link_endpoints`."""

    mean: AmountArray
    variance: AmountArray
    at_stake: AmountArray  # the fines, for each unit of time, if none of it were served


class Forecast(Policy):
    """Takes the embedding with the least expected fines, unless they take too much of the pay.

    Args:
        share: It refuses an arrival whose fines, its own and those that it causes, would pass this
            share of its pay.
    """

    uses_seed = False
    settings = ForecastSettings()

    def __init__(self, share: float = 0.6) -> None:
        self.share, self.name = checked_number("share", share), "forecast"
        self.reset()

    def reset(self) -> None:
        """Forget what the running slices have booked."""
        self._booked: dict[tuple[int, Embedding], AmountArray] = {}

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Price each account by the fines that the request would add there, and search."""
        settings, capacity = self.settings, _true_capacities(state)
        running = state.running if state.overbooking else ()
        requests = [each.request for each in running]
        ahead = self._times_ahead(state, [request, *requests])
        self._booked = {
            (other.index, embedding): self._booked_by(state, other, embedding)
            for other, embedding in running
        }
        booked = np.reshape(list(self._booked.values()), (len(running), len(capacity)))
        now = _demand_of(requests, booked, state.time, ahead)
        pay = request.pay_rate * _presence([request], ahead).sum() + _TINY

        def added_fines(amounts: AmountArray) -> AmountArray:
            """By account, as a share of the pay."""
            after = _Demand(*np.add(now, _demand_of([request], amounts[None], state.time, ahead)))
            added = (_fines(after, capacity) - _fines(now, capacity)).clip(min=0)
            return np.asarray(added / pay * (state.overbooking is not None))

        usual, shape = _usual_amounts(state, request), state.node_residuals.shape
        peak = (now.mean.max(axis=1) / (capacity + _TINY)).clip(max=3)
        prices = settings.base_price * np.exp(settings.steepness * peak) / _means(capacity, shape)
        prices += added_fines(usual) / (usual + _TINY)
        of_nodes, of_links = np.split(prices, [np.prod(shape)])
        found = cheapest_embedding(
            state, request, of_nodes.reshape(shape), of_links, settings.branches
        )
        if found is None or request.trigger != "arrival":
            return found
        return found if added_fines(_amounts(state, request, found)).sum() <= self.share else None

    def _booked_by(self, state: State, request: Request, embedding: Embedding) -> AmountArray:
        known = self._booked.get((request.index, embedding))
        return _amounts(state, request, embedding) if known is None else known

    def _times_ahead(self, state: State, requests: list[Request]) -> AmountArray:
        count, interval = self.settings.times_in_a_period, 1.0
        if state.overbooking is not None:
            interval = state.overbooking.interval
        period = max(each.load_period or 0 for each in requests) or count * interval
        return np.arange(self.settings.periods * count) * period / count


def _amounts(state: State, request: Request, embedding: Embedding) -> AmountArray:
    return np.append(*state.usage(request, embedding))


def _true_capacities(state: State) -> AmountArray:
    empty = state.empty.overbooked(1)
    return np.append(empty.node_residuals, empty.link_free)


def _means(capacity: AmountArray, shape: tuple[int, ...]) -> AmountArray:
    """Return, for each account, the mean capacity of its kind."""
    of_nodes, of_links = np.split(capacity, [np.prod(shape)])
    of_resources = np.tile(of_nodes.reshape(shape).mean(axis=0), shape[0])
    return (
        np.append(of_resources, np.full_like(of_links, of_links.sum() / max(len(of_links), 1)))
        + 1e-6
    )


def _usual_amounts(state: State, request: Request) -> AmountArray:
    """Return, for each account, what the request's mean VNF or mean link would take of it."""
    of_vnf = np.mean([vnf.demand for vnf in request.vnfs], axis=0)
    of_link = np.mean([gbps for option in request.configurations for gbps in option.bandwidth] or 0)
    return np.append(
        np.tile(of_vnf, len(state.network.nodes)), np.full_like(state.link_free, of_link)
    )


def _presence(requests: list[Request], ahead: AmountArray) -> AmountArray:
    left = np.array([np.inf if each.lifetime is None else each.lifetime for each in requests])
    return np.asarray(left[:, None] > ahead, float)


def _demand_of(
    requests: list[Request], booked: AmountArray, time: float, ahead: AmountArray
) -> _Demand:
    """Add up some slices, whose amounts are [slice, account]."""
    by_slice = {each.slice: each for each in requests}
    expected = {name: each.expected_load(time + ahead) for name, each in by_slice.items()}
    loads = np.reshape([expected[each.slice] for each in requests], (-1, len(ahead)))
    loads = loads * _presence(requests, ahead)
    noise = np.array([each.load_noise for each in requests])[:, None]
    stakes = np.array([each.sla_penalty * each.pay_rate for each in requests])[:, None]
    return _Demand(
        booked.T @ loads, booked.T**2 @ (noise * loads) ** 2, (booked.T > 0) @ (stakes * loads)
    )


def _fines(demand: _Demand, capacity: AmountArray) -> AmountArray:
    """Return each account's expected fines over all the times. Its demand is taken as normal."""
    deviation = np.sqrt(demand.variance) + _TINY
    z = ((demand.mean - capacity[:, None]) / deviation).clip(min=-8)
    excess = deviation * (z * ndtr(z) + np.exp(-z * z / 2) / np.sqrt(2 * np.pi))
    return np.asarray((demand.at_stake * excess / (demand.mean + _TINY)).sum(axis=1))
