"""Prices that rise with load, for `beam` and for the look-ahead."""

import numpy as np

from slice_gym.baselines.search.partial_costs import PlacementCosts, set_hop_costs
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, Ints


@kernel
def set_congestion_prices(
    costs: PlacementCosts,
    node_price: float,
    node_steepness: float,
    link_steepness: float,
    hop: float,
) -> None:
    """Price each resource by its load, per unit of its mean capacity."""
    ledger = costs.partial.ledger
    set_hop_costs(costs, hop)
    for resource in range(len(ledger.node_free)):
        free, capacity = ledger.node_free[resource], ledger.graph.node_capacity[resource]
        _price(costs.node_price[resource], free, capacity, node_price, node_steepness)
    _price(costs.pool_price, ledger.pool_free, ledger.graph.pool_capacity, 1.0, link_steepness)


@kernel
def _price(prices: Floats, free: Ints, capacity: Ints, if_empty: float, steepness: float) -> None:
    total = 1.0
    for amount in capacity:
        total += amount
    for index in range(len(free)):
        prices[index] = congestion_price(
            free[index], capacity[index], if_empty, steepness, len(capacity), total
        )


@kernel
def congestion_price(
    free: int, capacity: int, if_empty: float, steepness: float, count: int, total: float
) -> float:
    """Return a price that is e to the power of `steepness` times as high when nothing is free.

    It is per unit of the mean capacity, which is `total` over `count`.
    """
    return float(if_empty * np.exp(steepness * (1 - free / max(capacity, 1))) * count / total)
