"""The opt-in look-ahead columns: the least that the rest of a request costs from each node.

They come from the search's backward pass under two fixed sets of congestion prices. They have a
kernel of their own, so that an env without them never compiles it.
"""

from typing import Any

import numpy as np

from slice_gym.baselines.search.cost_to_go import lesser, other_branches
from slice_gym.baselines.search.partial_costs import (
    PlacementCosts,
    bound_children,
    new_costs,
    prepare_bounds,
    price_hosts,
)
from slice_gym.baselines.search.price_rules import (
    CONSTANTS,
    HOP_PRICE,
    SPARE_THE_HUBS,
    PriceRule,
    RulePrices,
    new_rule_prices,
    update_prices,
    use_prices,
)
from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import Block, copy_into, pack_together, prefetch_row
from slice_gym.core.compiler.struct import (
    FlagTable,
    Floats,
    Ints,
    Singles,
    SingleTable,
    Struct,
    replaced,
)
from slice_gym.core.demand import must_differ, node_total
from slice_gym.core.partial import next_links
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.simulator import Simulator
from slice_gym.core.state import EpisodeState, is_over
from slice_gym.core.typical import centrality, typical_demands
from slice_gym.env.observation.part import Column, Part, Writer


class NodeLookahead(Part, rows=("node_count",), is_by_column=True):
    """How central each node is, and what the rest of the request costs from there."""

    betweenness: Column
    degree: Column
    even_extra: Column
    central_extra: Column
    least_delay: Column

    @classmethod
    def fill_constants(cls, values: SingleTable, simulator: Simulator) -> None:
        """Write how central each node is."""
        standing = centrality(simulator.scenario)
        ratios = np.exp([standing.betweenness, standing.degree]).T
        values[:, [cls.betweenness, cls.degree]] = ratios / (ratios + 1)


class ConfigurationLookahead(Part, rows=("configuration_count",)):
    """What each configuration costs at least. Each `central_` column follows its `even_` one."""

    even_price: Column
    central_price: Column
    even_extra: Column
    central_extra: Column
    least_delay: Column


class Outlook(Part):
    """What kind of problem this is, and how large the request is for it."""

    node_load_offered: Column
    link_load_offered: Column
    nothing_leaves: Column
    lifetimes_hidden: Column
    relative_size: Column

    @classmethod
    def fill_constants(cls, values: SingleTable, simulator: Simulator) -> None:
        """Describe the scenario."""
        scenario, load = simulator.scenario, typical_demands(simulator.scenario).offered_load
        offered = np.array([load[:-1].max(), load[-1]])
        values[[cls.node_load_offered, cls.link_load_offered]] = offered / (offered + 1)
        values[cls.nothing_leaves] = scenario.mean_lifetime is None
        values[cls.lifetimes_hidden] = scenario.hides_lifetimes


LOOKAHEAD_PARTS = (NodeLookahead, ConfigurationLookahead, Outlook)
# An extra cost of this share of a typical request's price shows as a half.
_TYPICAL_EXTRA = 0.1
_EVEN = PriceRule(1.0, 1.0, 1.5)


class LookAhead(Struct):
    """One env's scratch space. Its columns start at `at` in the observation."""

    episode: EpisodeState
    costs: PlacementCosts
    rules: list[RulePrices]
    bound: Floats
    usual_size: float
    blank: Singles
    at: int


class LookAheads(Struct):
    """Those of a batch."""

    envs: list[LookAhead]
    block: Block


def _new_lookahead(simulator: Simulator, blank: Singles, at: int) -> LookAhead:
    graph, typical = simulator.graph, typical_demands(simulator.scenario)
    costs = new_costs(simulator.episode.partial)
    costs.hop_price, costs.is_given_routes = HOP_PRICE, True
    return LookAhead(
        episode=simulator.episode,
        costs=costs,
        rules=[new_rule_prices(simulator.scenario, rule) for rule in (_EVEN, SPARE_THE_HUBS)],
        bound=np.zeros(graph.node_count),
        usual_size=typical.of_request[:-1].sum(),
        blank=blank,
        at=at,
    )


@kernel
def write_lookaheads(
    batch: LookAheads, flats: SingleTable, outs: SingleTable, masks: FlagTable, rows: Ints
) -> None:
    """Write the columns of the envs in `rows`."""
    for row in rows:
        prefetch_row(batch.block, row + 1)
        _write_lookahead(batch.envs[row], flats[row])


@kernel
def _write_lookahead(look: LookAhead, flat: Singles) -> None:
    """Describe each allowed configuration or, once one is chosen, each node for the next VNF."""
    episode, out = look.episode, flat[look.at :]
    copy_into(out, look.blank)
    if is_over(episode):
        return
    demand, placement = episode.partial.demand, episode.partial.placement
    chosen, of_configurations = (
        placement.configuration,
        out[NodeLookahead.width * len(look.bound) :],
    )
    first, stop = (demand.start, demand.stop) if chosen == UNCHOSEN else (chosen, chosen + 1)
    size = node_total(demand, first)
    outlook = of_configurations[ConfigurationLookahead.width * len(demand.order) :]
    outlook[Outlook.relative_size] = size / (size + look.usual_size)
    for rule in range(2):
        prices, cheapest = look.rules[rule], np.inf
        extra = ConfigurationLookahead.even_extra + rule
        update_prices(prices, episode.partial.ledger)
        use_prices(look.costs, prices)
        for configuration in range(first, stop):
            placement.configuration = configuration
            columns = of_configurations[ConfigurationLookahead.width * configuration :]
            least = _bound_nodes(look) / prices.usual
            columns[ConfigurationLookahead.even_price + rule] = _squashed(least, 2)
            columns[extra] = least
            cheapest = min(cheapest, columns[extra])
            delay = _write_nodes(look, rule, least, chosen != UNCHOSEN, out)
            columns[ConfigurationLookahead.least_delay] = delay
        for configuration in range(first, stop):
            at = ConfigurationLookahead.width * configuration + extra
            of_configurations[at] = _squashed(of_configurations[at] - cheapest, _TYPICAL_EXTRA)
    placement.configuration = chosen


@kernel
def _squashed(value: float, half: float) -> float:
    """Map 0 and up into [0, 1]. Infinity, or the difference of two, gives 1."""
    return max(value, 0.0) / (max(value, 0.0) + half) if value < np.inf else 1.0


@kernel
def _bound_nodes(look: LookAhead) -> float:
    """Fill `bound` for the next VNF, and return its least value on a legal node."""
    costs, least = look.costs, np.inf
    price_hosts(costs)
    _close_taken_nodes(costs)
    prepare_bounds(costs, look.episode.routes.detour)
    bound_children(costs, look.episode.routes, look.bound, 0.0, np.inf, False)
    for node in range(len(look.bound)):
        if costs.partial.placement.depth > 0 and not look.episode.is_legal[node]:
            look.bound[node] = np.inf
        least = lesser(look.bound[node], least)
    return least


@kernel
def _close_taken_nodes(costs: PlacementCosts) -> None:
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
def _write_nodes(look: LookAhead, rule: int, least: float, is_placing: bool, out: Singles) -> float:
    """Write the nodes' columns if a VNF is being placed. Return the least share of the delay."""
    costs, partial, count = look.costs, look.costs.partial, len(look.bound)
    budget, (start, stop), least_share = partial.demand.max_delay, next_links(partial), 1.0
    spent = (
        0.0 if budget == NO_BUDGET else partial.delay + other_branches(costs.delay_to_go, partial)
    )
    for node in range(count):
        share = 0.0 if look.bound[node] < np.inf else 1.0
        if budget != NO_BUDGET and look.bound[node] < np.inf:
            there = look.episode.routes.trees[0].delay[node] if stop > start else 0
            rest = costs.delay_to_go.below[partial.placement.depth, node]
            share = min((spent + there + rest) / max(budget, 1), 1.0)
        least_share = min(least_share, share)
        if is_placing:
            extra = look.bound[node] / look.rules[rule].usual - least
            out[(NodeLookahead.even_extra + rule) * count + node] = _squashed(extra, _TYPICAL_EXTRA)
            out[NodeLookahead.least_delay * count + node] = share
    return least_share


class LookaheadWriter(Writer):
    """Writes the look-ahead's parts into the flat observation."""

    write_rows = staticmethod(write_lookaheads)

    def __init__(self, simulator: Simulator, blank: Singles, at: int) -> None:
        """`blank` has the parts' constants, and `at` is where they start."""
        self.scratch = _new_lookahead(simulator, blank, at)

    @classmethod
    def together(cls, scratches: list[Any], may_move: bool, threads: int) -> Struct:
        """Pack them side by side. On one thread they share their costs, which so stay in cache."""
        block = pack_together(scratches, ("episode", "costs", *CONSTANTS)) if may_move else Block()
        if threads == 1 < len(scratches):
            costs = {look.episode.stream.catalogue: look.costs for look in scratches}
            shared = (
                replaced(costs[look.episode.stream.catalogue], partial=look.costs.partial)
                for look in scratches
            )
            scratches = [
                replaced(look, costs=each) for look, each in zip(scratches, shared, strict=True)
            ]
        return LookAheads(envs=scratches, block=block)
