"""Prices that rise with congestion."""

import numpy as np

from slice_gym.baselines.search.depth_first import Search, set_hop_costs
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, Ints

# A full node costs e^1 times an empty one, and a full link e^1.5 times. Steeper prices spread
# slices so thinly that they waste hops and fragment the nodes.
_NODE_STEEPNESS, _LINK_STEEPNESS = 1.0, 1.5


@kernel
def set_congestion_prices(search: Search) -> None:
    """Price every node resource and every bandwidth pool, with no h."""
    ledger, prices = search.partial.ledger, search.prices
    set_hop_costs(search, 0.0)
    for resource in range(len(ledger.node_free)):
        capacity = ledger.graph.node_capacity[resource]
        _price(prices.node[resource], ledger.node_free[resource], capacity, _NODE_STEEPNESS)
    _price(prices.pool, ledger.pool_free, ledger.graph.pool_capacity, _LINK_STEEPNESS)


@kernel
def _price(prices: Floats, free: Ints, capacity: Ints, steepness: float) -> None:
    """Price in units of the mean capacity, which makes the resources comparable."""
    total = 1.0
    for amount in capacity:
        total += amount
    for index in range(len(free)):
        load = 1 - free[index] / max(capacity[index], 1)
        prices[index] = np.exp(steepness * load) * len(capacity) / total
