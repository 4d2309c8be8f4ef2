"""The search of BnB*, under prices of the caller's own."""

import numpy as np
from numpy.typing import ArrayLike

from slice_gym.baselines.search.beam import BeamRunner, BeamSettings
from slice_gym.baselines.search.partial_costs import set_hop_costs
from slice_gym.baselines.search.runner import SearchRunner
from slice_gym.errors import InputError, check_whole
from slice_gym.model.amounts import UNITS_PER_AMOUNT
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.policies.lookup import needs_beam
from slice_gym.policies.state import AmountArray, State

_BEAM_WIDTH = 32


def cheapest_embedding(
    state: State,
    request: Request,
    node_prices: ArrayLike,
    link_prices: ArrayLike,
    limit: int = 2_000,
) -> Embedding | None:
    """Return the embedding on the router's routes that costs least, or None if none was found.

    A graph of more than five VNFs gets a beam search, which may miss the cheapest.

    Args:
        state: What is free.
        request: The waiting request.
        node_prices: What a unit of each resource costs, shaped like `state.node_residuals`.
        link_prices: What a Gbps costs on each link, shaped like `state.link_free`.
        limit: The most branches to open. After that, the best embedding so far is returned.
    """
    check_whole("limit", limit, 1)
    runner = state.workspace.cached(SearchRunner)
    state.workspace.fresh_partial()
    set_hop_costs(runner.costs, 0.0)
    _set_prices(runner.costs.node_price.T, "node_prices", node_prices)
    _set_prices(runner.costs.pool_price, "link_prices", link_prices)
    if needs_beam(request):
        return next(
            state.workspace.cached(BeamRunner).run(request, _BEAM_WIDTH, BeamSettings()), None
        )
    return runner.run(request, limit=limit)


def _set_prices(target: AmountArray, name: str, prices: ArrayLike) -> None:
    try:
        np.divide(prices, UNITS_PER_AMOUNT, out=target)
    except (TypeError, ValueError):
        raise InputError(
            f"{name} does not fit. Give numbers in the shape {target.shape}."
        ) from None
    if not 0 <= target.min(initial=0) <= target.max(initial=0) < np.inf:
        raise InputError(f"{name} is negative or not finite somewhere. Give prices of 0 or more.")
