"""The opt-in look-ahead columns: the least that the rest of a request costs from each node.

They come from the search's backward pass under two fixed sets of congestion prices. They have a
kernel of their own, so that an env without them never compiles it.
"""

from dataclasses import dataclass

import numpy as np

from slice_gym.baselines.search.congestion import set_congestion_prices
from slice_gym.baselines.search.cost_to_go import other_branches
from slice_gym.baselines.search.partial_costs import (
    Costs,
    bound_children,
    new_costs,
    prepare_bounds,
    price_hosts,
)
from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Floats, FloatTable, Ints, Singles, SingleTable, Struct
from slice_gym.core.demand import must_differ, node_total
from slice_gym.core.episode import EpisodeState, is_over
from slice_gym.core.graph import arc_of_pool, mean_capacity
from slice_gym.core.partial import Routes, next_links
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.simulator import Simulator
from slice_gym.core.typical import centrality, typical_demands
from slice_gym.env.observation import ObservationLayout

EVEN_PRICE, CENTRAL_PRICE, EVEN_EXTRA, CENTRAL_EXTRA, LEAST_DELAY, COLUMNS = range(6)
NODE_LOAD_OFFERED, LINK_LOAD_OFFERED, NOTHING_LEAVES, LIFETIMES_HIDDEN, RELATIVE_SIZE = range(5)
# An extra cost of this share of a typical request's price shows as a half.
_TYPICAL_EXTRA = 0.1
# What a whole delay budget costs, in typical requests' prices.
_DELAY_PRICE = 1.0
_HOP_PRICE = 1e-3


@dataclass(frozen=True)
class PriceScheme:
    """As `beam`'s prices, times a power of each node's or link's betweenness and capacity."""

    node_price: float
    node_steepness: float
    link_steepness: float
    node_betweenness: float = 0.0
    node_capacity: float = 0.0
    link_betweenness: float = 0.0
    link_ends_capacity: float = 0.0


_EVEN = PriceScheme(1.0, 1.0, 1.5)
# It spares the nodes and links that many routes pass, which matters on tiered networks.
_CENTRAL = PriceScheme(0.4, 2.0, 0.3, 1.2, -0.5, 0.5, 0.5)


class Prices(Struct):
    """A `PriceScheme` on one network. `usual` is a typical request's price when it is empty."""

    node_price: float
    node_steepness: float
    link_steepness: float
    node_factor: FloatTable  # [resource, node]
    pool_factor: Floats
    usual: float


class LookAhead(Struct):
    """One env's scratch space. Its columns start at `at` in the observation."""

    episode: EpisodeState
    costs: Costs
    routes: Routes
    schemes: list[Prices]
    bound: Floats
    pool_delay: Floats  # per millionth of a median link's bandwidth
    usual_size: float
    blank: Singles
    at: int


class LookAheads(Struct):
    """Those of a batch."""

    envs: list[LookAhead]


def new_lookahead(simulator: Simulator, layout: ObservationLayout) -> LookAhead:
    """Return the look-ahead for a simulator's episodes."""
    scenario, graph = simulator.scenario, simulator.graph
    typical = typical_demands(scenario)
    blank, standing = np.zeros(layout.size, np.float32), centrality(scenario)
    parts, at = layout.split(blank), layout.starts["node_lookahead"]
    ratios = np.exp([standing.betweenness, standing.degree]).T
    offered = np.array([typical.offered_load[:-1].max(), typical.offered_load[-1]])
    parts["node_lookahead"][:, :2] = ratios / (ratios + 1)
    parts["outlook"][:NOTHING_LEAVES] = offered / (offered + 1)
    parts["outlook"][NOTHING_LEAVES] = scenario.mean_lifetime is None
    parts["outlook"][LIFETIMES_HIDDEN] = scenario.hides_lifetimes
    return LookAhead(
        episode=simulator.episode,
        costs=new_costs(simulator.episode.partial),
        routes=simulator.new_routes(),
        schemes=[_new_prices(simulator, scheme) for scheme in (_EVEN, _CENTRAL)],
        bound=np.zeros(graph.node_count),
        pool_delay=graph.delay[arc_of_pool(graph)] / typical.median[-1],
        usual_size=typical.of_request[:-1].sum(),
        blank=blank[at : layout.end_of("outlook")].copy(),
        at=at,
    )


def _new_prices(simulator: Simulator, scheme: PriceScheme) -> Prices:
    graph, standing = simulator.graph, centrality(simulator.scenario)
    typical, arcs = typical_demands(simulator.scenario), arc_of_pool(graph)
    capacity = standing.capacity[typical.offered_load[:-1].argmax()]
    ends = (capacity[graph.tail[arcs]] + capacity[graph.head[arcs]]) / 2
    shares = typical.of_request / mean_capacity(graph)
    return Prices(
        node_price=scheme.node_price,
        node_steepness=scheme.node_steepness,
        link_steepness=scheme.link_steepness,
        node_factor=np.exp(
            scheme.node_betweenness * standing.betweenness
            + scheme.node_capacity * standing.capacity
        ),
        pool_factor=np.exp(
            scheme.link_betweenness * standing.pool_betweenness + scheme.link_ends_capacity * ends
        ),
        usual=scheme.node_price * shares[:-1].sum() + shares[-1],
    )


@kernel
def write_lookaheads(batch: LookAheads, observations: SingleTable, rows: Ints) -> None:
    """Write the columns of the envs in `rows`."""
    for row in rows:
        write_lookahead(batch.envs[row], observations[row])


@kernel
def write_lookahead(look: LookAhead, observation: Singles) -> None:
    """Describe each allowed configuration or, once one is chosen, each node for the next VNF."""
    episode, out = look.episode, observation[look.at :]
    copy_into(out, look.blank)
    if is_over(episode):
        return
    demand, placement = episode.partial.demand, episode.partial.placement
    chosen, of_configurations = placement.configuration, out[COLUMNS * len(look.bound) :]
    first, stop = (demand.start, demand.stop) if chosen == UNCHOSEN else (chosen, chosen + 1)
    size = node_total(demand, first)
    of_configurations[COLUMNS * len(demand.order) + RELATIVE_SIZE] = size / (size + look.usual_size)
    for scheme in range(2):
        prices, cheapest = look.schemes[scheme], np.inf
        _set_prices(look, prices)
        for configuration in range(first, stop):
            placement.configuration, columns = (
                configuration,
                of_configurations[COLUMNS * configuration :],
            )
            least = _bound_nodes(look) / prices.usual
            columns[EVEN_PRICE + scheme], columns[EVEN_EXTRA + scheme] = _squashed(least, 2), least
            cheapest = min(cheapest, columns[EVEN_EXTRA + scheme])
            columns[LEAST_DELAY] = _write_nodes(look, scheme, least, chosen != UNCHOSEN, out)
        for configuration in range(first, stop):
            at = COLUMNS * configuration + EVEN_EXTRA + scheme
            of_configurations[at] = _squashed(of_configurations[at] - cheapest, _TYPICAL_EXTRA)
    placement.configuration = chosen


@kernel
def _squashed(value: float, half: float) -> float:
    """Map 0 and up into [0, 1]. Infinity, or the difference of two, gives 1."""
    return max(value, 0.0) / (max(value, 0.0) + half) if value < np.inf else 1.0


@kernel
def _set_prices(look: LookAhead, prices: Prices) -> None:
    costs, budget = look.costs, look.costs.partial.demand.max_delay
    set_congestion_prices(
        costs, prices.node_price, prices.node_steepness, prices.link_steepness, _HOP_PRICE
    )
    for resource in range(len(costs.node_price)):
        for node in range(len(look.bound)):
            costs.node_price[resource, node] *= prices.node_factor[resource, node]
    per_delay = 0.0 if budget == NO_BUDGET else _DELAY_PRICE * prices.usual / max(budget, 1)
    for pool in range(len(costs.pool_price)):
        costs.pool_price[pool] *= prices.pool_factor[pool]
        costs.pool_price[pool] += per_delay * look.pool_delay[pool]


@kernel
def _bound_nodes(look: LookAhead) -> float:
    """Fill `bound` for the next VNF, and return its least value on a legal node."""
    costs, least = look.costs, np.inf
    price_hosts(costs)
    _close_taken_nodes(costs)
    prepare_bounds(costs, look.routes.detour)
    bound_children(costs, look.routes, look.bound, 0.0, np.inf, False)
    for node in range(len(look.bound)):
        if costs.partial.placement.depth > 0 and not look.episode.is_legal[node]:
            look.bound[node] = np.inf
        least = min(least, look.bound[node])
    return least


@kernel
def _close_taken_nodes(costs: Costs) -> None:
    """Keep later VNFs off the nodes where another is placed, or has to be."""
    demand, placement = costs.partial.demand, costs.partial.placement
    order = demand.order[placement.configuration]
    for owner in range(demand.length):
        taken = placement.nodes[owner] if owner < placement.depth else -1
        for node in range(len(costs.is_host) if demand.allowed_count[order[owner]] == 1 else 0):
            taken = node if demand.allowed[order[owner], node] else taken
        for position in range(placement.depth, demand.length if taken >= 0 else 0):
            if position != owner and must_differ(demand, placement.configuration, owner, position):
                costs.to_go.host_cost[order[position], taken] = np.inf


@kernel
def _write_nodes(
    look: LookAhead, scheme: int, least: float, is_placing: bool, out: Singles
) -> float:
    """Write the nodes' columns if a VNF is being placed. Return the least share of the delay."""
    costs, partial, count = look.costs, look.costs.partial, len(look.bound)
    budget, (start, stop), least_share = partial.demand.max_delay, next_links(partial), 1.0
    spent = (
        0.0 if budget == NO_BUDGET else partial.delay + other_branches(costs.delay_to_go, partial)
    )
    for node in range(count):
        share = 0.0 if look.bound[node] < np.inf else 1.0
        if budget != NO_BUDGET and look.bound[node] < np.inf:
            there = look.routes.trees[0].delay[node] if stop > start else 0
            rest = costs.delay_to_go.below[partial.placement.depth, node]
            share = min((spent + there + rest) / max(budget, 1), 1.0)
        least_share = min(least_share, share)
        if is_placing:
            extra = look.bound[node] / look.schemes[scheme].usual - least
            out[(EVEN_EXTRA + scheme) * count + node] = _squashed(extra, _TYPICAL_EXTRA)
            out[LEAST_DELAY * count + node] = share
    return least_share
