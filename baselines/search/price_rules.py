"""Plain rules that price nodes and links, for the look-ahead and for the shortlist."""

from dataclasses import dataclass

import numpy as np

from slice_gym.baselines.search.congestion import congestion_price
from slice_gym.baselines.search.partial_costs import PlacementCosts
from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Floats, FloatTable, Ints, IntTable, Struct, replaced
from slice_gym.core.graph import arc_of_pool, mean_capacity
from slice_gym.core.ledger import DOWN, Ledger
from slice_gym.core.simulator import compiled, per_scenario
from slice_gym.core.typical import centrality, typical_demands
from slice_gym.model.scenario import Scenario

HOP_PRICE = 1e-3
# What a whole delay budget costs, in typical requests' prices.
_DELAY_PRICE = 1.0
_NEVER_PRICED = DOWN - 1


@dataclass(frozen=True)
class PriceRule:
    """Prices are per unit of the mean capacity. An empty link of average standing costs 1.

    Attributes:
        node_price: What a resource costs on an empty node.
        node_steepness: A full node costs e to this power times as much. Below 0, it packs nodes.
        link_steepness: The same for links.
        node_betweenness: The price is times this power of a node's betweenness over the mean.
        node_capacity: The same for its capacity.
        link_betweenness: The same for a link's betweenness.
        link_ends_capacity: The same for the capacity of a link's two nodes.
    """

    node_price: float
    node_steepness: float
    link_steepness: float
    node_betweenness: float = 0.0
    node_capacity: float = 0.0
    link_betweenness: float = 0.0
    link_ends_capacity: float = 0.0


SPREAD_THE_LOAD = PriceRule(0.5, 2.0, 2.0, node_capacity=-0.7)
# It spares the nodes and links that many routes pass, which matters on tiered networks.
SPARE_THE_HUBS = PriceRule(0.4, 2.0, 0.3, 1.2, -0.5, 0.5, 0.5)


class RulePrices(Struct):
    """A `PriceRule` on one network. `usual` is a typical request's price when it is empty."""

    node_price: float
    node_steepness: float
    link_steepness: float
    usual: float
    node_factor: FloatTable  # [resource, node]
    pool_factor: Floats
    capacity: Floats  # of each resource and then bandwidth, plus 1
    pool_delay: Floats  # per millionth of a median link's bandwidth
    priced_nodes: IntTable  # the residuals that were last priced, like the next
    priced_pools: Ints
    of_nodes: FloatTable  # their prices, like the next
    of_pools: Floats


# All the envs of a scenario share the constants, which so stay in cache. Never change one in place.
CONSTANTS = ("node_factor", "pool_factor", "capacity", "pool_delay")
_CHANGING = ("priced_nodes", "priced_pools", "of_nodes", "of_pools")


def new_rule_prices(scenario: Scenario, rule: PriceRule) -> RulePrices:
    """Return a rule's prices, which `update_prices` has yet to work out."""
    known = _unpriced(scenario)
    if rule not in known:
        known[rule] = _new_unpriced(scenario, rule)
    return replaced(known[rule], **{name: getattr(known[rule], name).copy() for name in _CHANGING})


@per_scenario
def _unpriced(scenario: Scenario) -> dict[PriceRule, RulePrices]:
    return {}


def _new_unpriced(scenario: Scenario, rule: PriceRule) -> RulePrices:
    graph, standing = compiled(scenario).graph, centrality(scenario)
    typical, arcs = typical_demands(scenario), arc_of_pool(graph)
    capacity = standing.capacity[typical.offered_load[:-1].argmax()]
    ends = (capacity[graph.tail[arcs]] + capacity[graph.head[arcs]]) / 2
    shares = typical.of_request / mean_capacity(graph)
    of_nodes = rule.node_betweenness * standing.betweenness + rule.node_capacity * standing.capacity
    of_pools = rule.link_betweenness * standing.pool_betweenness + rule.link_ends_capacity * ends
    columns = (*graph.node_capacity, graph.pool_capacity)
    return RulePrices(
        node_price=rule.node_price,
        node_steepness=rule.node_steepness,
        link_steepness=rule.link_steepness,
        usual=rule.node_price * shares[:-1].sum() + shares[-1],
        node_factor=np.exp(of_nodes),
        pool_factor=np.exp(of_pools),
        capacity=np.array([np.append(1.0, column).cumsum()[-1] for column in columns]),
        pool_delay=graph.delay[arcs] / typical.median[-1],
        priced_nodes=np.full(graph.node_capacity.shape, _NEVER_PRICED),
        priced_pools=np.full(graph.pool_capacity.shape, _NEVER_PRICED),
        of_nodes=np.zeros(graph.node_capacity.shape),
        of_pools=np.zeros(graph.pool_capacity.shape),
    )


@kernel
def update_prices(prices: RulePrices, ledger: Ledger) -> None:
    """Price what has changed since the last call, which is seldom much."""
    graph = ledger.graph
    for resource in range(len(ledger.node_free)):
        free, total = ledger.node_free[resource], prices.capacity[resource]
        for node in range(len(free)):
            if free[node] != prices.priced_nodes[resource, node]:
                capacity, steepness = graph.node_capacity[resource, node], prices.node_steepness
                price = congestion_price(
                    free[node], capacity, prices.node_price, steepness, len(free), total
                )
                prices.of_nodes[resource, node] = price * prices.node_factor[resource, node]
                prices.priced_nodes[resource, node] = free[node]
    free, total = ledger.pool_free, prices.capacity[-1]
    for pool in range(len(free)):
        if free[pool] != prices.priced_pools[pool]:
            capacity, steepness = graph.pool_capacity[pool], prices.link_steepness
            price = congestion_price(free[pool], capacity, 1.0, steepness, len(free), total)
            prices.of_pools[pool] = price * prices.pool_factor[pool]
            prices.priced_pools[pool] = free[pool]


@kernel
def use_prices(costs: PlacementCosts, prices: RulePrices) -> None:
    """Hand the prices to a search. Where its request has a delay budget, delay has a price too."""
    budget = costs.partial.demand.max_delay
    copy_into(costs.node_price, prices.of_nodes)
    per_delay = 0.0 if budget == NO_BUDGET else _DELAY_PRICE * prices.usual / max(budget, 1)
    for pool in range(len(costs.pool_price)):
        costs.pool_price[pool] = prices.of_pools[pool] + per_delay * prices.pool_delay[pool]
