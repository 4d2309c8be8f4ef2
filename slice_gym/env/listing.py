"""Filling the default shortlist: a short search for each price rule, and one with an eviction."""

import numpy as np

from slice_gym.baselines.search.beam import BeamSettings
from slice_gym.baselines.search.beam_levels import BeamSearch, new_beam_search, search_configuration
from slice_gym.baselines.search.partial_costs import new_costs
from slice_gym.baselines.search.price_rules import (
    HOP_PRICE,
    SPARE_THE_HUBS,
    SPREAD_THE_LOAD,
    PriceRule,
    RulePrices,
    new_rule_prices,
    update_prices,
    use_prices,
)
from slice_gym.core.catalogue import vnf_of
from slice_gym.core.choice import PackedChoice, clear_choice, copy_choice
from slice_gym.core.commitments import Yardstick, expected_stay, size_of, yardstick_of
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import FlagTable, Floats, Ints, SingleTable, Struct
from slice_gym.core.demand import link_count, new_demand, unpack
from slice_gym.core.diagnosis import ACCEPTED, MASKED_ACTION
from slice_gym.core.forecast import Forecast, added_fine, update_forecast
from slice_gym.core.ledger import RELEASE, RESERVE, book, new_ledger
from slice_gym.core.partial import PartialEmbedding, new_partial, restart
from slice_gym.core.placement import unpack_placement
from slice_gym.core.running import NOBODY, RUNNING
from slice_gym.core.simulator import Simulator
from slice_gym.core.state import EpisodeState, is_over, recall_nodes, unpack_running
from slice_gym.core.typical import pinned_load
from slice_gym.env.observation.part import Writer
from slice_gym.env.offers import Offers
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import needs_beam

# The rule of each place. The place after these is for an entry with an eviction.
RULES = {
    "spread the load": SPREAD_THE_LOAD,
    "spare the hubs": SPARE_THE_HUBS,
    "spare the links": PriceRule(0.15, 2.0, 2.0, node_capacity=-0.7),
    "spare the nodes": PriceRule(1.5, 2.0, 2.0, node_capacity=-0.7),
}
PLACES = len(RULES) + 1
_CHAIN_WIDTH, _GRAPH_WIDTH, _WIDEST = 3, 8, 16
_EVICTIONS_TRIED = 8
# What moving one VNF of a displaced slice costs, in typical requests' prices.
_MOVE_PRICE = 0.3
# What fines of a request's whole pay cost, likewise.
_FINE_PRICE = 30.0


class Listing(Struct):
    """One env's searches. Both book in one ledger: the first the waiting request, and the second
    a slice that it would evict."""

    episode: EpisodeState
    offers: Offers
    rules: list[RulePrices]
    searches: list[BeamSearch]
    usual_width: int
    yardstick: Yardstick
    forecast: Forecast
    fine_price: Floats  # by account, for each millionth that the waiting request books
    previous_node: Ints  # by VNF
    trial: PackedChoice
    spare: PackedChoice


class Listings(Struct):
    """Those of a batch."""

    envs: list[Listing]


@kernel
def list_entries(
    batch: Listings, flats: SingleTable, outs: SingleTable, masks: FlagTable, rows: Ints
) -> None:
    """Bring the shortlists of the envs in `rows` up to date."""
    for row in rows:
        listing = batch.envs[row]
        episode, offers = listing.episode, listing.offers
        if offers.listed_at == episode.stamp:
            continue
        offers.listed_at, first = episode.stamp, offers.choices[0]
        for place in range(offers.count):
            clear_choice(offers.choices[place], MASKED_ACTION)
        if is_over(episode):
            continue
        if episode.is_metered:
            _price_fines(listing)
        search = listing.searches[0]
        restart(search.costs.partial, episode.partial.ledger)
        if _search_widely(listing, search, episode.request, first):
            # The best configuration seldom depends on the rule, and each costs a search.
            chosen = first.placement.configuration
            for place in range(1, offers.count - 1):
                _use_rule(listing, search, listing.rules[place], episode.request)
                _search(search, chosen, chosen + 1, offers.choices[place])
        elif episode.evictions_left:
            _list_eviction(listing, offers.count - 1)


@kernel
def _price_fines(listing: Listing) -> None:
    """Price each account by the fines that the request's mean VNF or link would add there."""
    demand, graph = listing.episode.partial.demand, listing.episode.partial.ledger.graph
    resources, links = len(graph.node_capacity), link_count(demand, demand.start)
    update_forecast(listing.forecast)
    for column in range(resources + 1):
        total, start = 0.0, column * graph.node_count
        count = demand.length if column < resources else links
        for index in range(count):
            total += (
                demand.amount[demand.order[demand.start, index], column]
                if column < resources
                else demand.bandwidth[demand.start, index]
            )
        amount = max(total / max(count, 1), 1.0)
        stop = start + graph.node_count if column < resources else len(listing.fine_price)
        for account in range(start, stop):
            fine = added_fine(listing.forecast, account, amount)
            listing.fine_price[account] = min(fine, 1e6) / amount


@kernel
def _search_widely(listing: Listing, search: BeamSearch, request: int, found: PackedChoice) -> bool:
    """Search all configurations under the first rule, and again more widely if that fails."""
    demand = search.costs.partial.demand
    _use_rule(listing, search, listing.rules[0], request)
    search.width, search.was_full = listing.usual_width, False
    _search(search, demand.start, demand.stop, found)
    if found.cause != ACCEPTED and search.was_full:
        search.width = len(search.levels[0].g)
        _search(search, demand.start, demand.stop, found)
    return found.cause == ACCEPTED


@kernel
def _search(search: BeamSearch, first: int, stop: int, found: PackedChoice) -> None:
    """Put the cheapest embedding that it finds in some configurations into `found`, if any."""
    level, least = search.levels[search.costs.partial.demand.length % 2], np.inf
    clear_choice(found, MASKED_ACTION)
    for configuration in range(first, stop):
        for entry in range(search_configuration(search, configuration)):
            if level.g[entry] < least:
                least, found.cause = level.g[entry], ACCEPTED
                unpack_placement(level.entries[entry], found.placement)


@kernel
def _use_rule(listing: Listing, search: BeamSearch, prices: RulePrices, request: int) -> None:
    """Set the prices. A VNF of a displaced slice also pays for leaving the node that it had."""
    episode, partial, on_top = listing.episode, search.costs.partial, search.costs.host_price
    update_prices(prices, partial.ledger)
    use_prices(search.costs, prices)
    if episode.is_metered:
        of_nodes, weight = search.costs.node_price, _FINE_PRICE * prices.usual
        for resource in range(len(of_nodes)):
            fines = listing.fine_price[resource * of_nodes.shape[1] :]
            for node in range(of_nodes.shape[1]):
                of_nodes[resource, node] += weight * fines[node]
        for pool in range(len(search.costs.pool_price)):
            search.costs.pool_price[pool] += weight * listing.fine_price[of_nodes.size + pool]
    on_top.fill(0.0)
    if request < episode.arrived:
        recall_nodes(episode, request, listing.previous_node)
        for row in range(partial.demand.row_count):
            previous = listing.previous_node[vnf_of(episode.stream, request, row)]
            for node in range(on_top.shape[1]):
                on_top[row, node] += _MOVE_PRICE * prices.usual * (node != previous)


@kernel
def _list_eviction(listing: Listing, place: int) -> None:
    """Try the slices that are worth least for their size. Prefer one that can run elsewhere."""
    episode, offers, trial = listing.episode, listing.offers, listing.trial
    waiting, evicted = listing.searches[0].costs.partial, listing.searches[1].costs.partial
    offer, other, offers.can_move[place] = offers.choices[place], NOBODY, False
    for _ in range(_EVICTIONS_TRIED):
        other = _next_to_evict(listing, other)
        if other == NOBODY or offers.can_move[place]:
            return
        restart(waiting, episode.partial.ledger)
        unpack_running(episode, other, evicted)
        book(evicted.ledger, evicted.demand, evicted.placement, RELEASE)
        if not _search_widely(listing, listing.searches[0], episode.request, trial):
            continue
        book(waiting.ledger, waiting.demand, trial.placement, RESERVE)
        unpack(evicted.demand, episode.stream, other)
        evicted.placement.depth = evicted.placement.links = evicted.delay = 0
        offers.can_move[place] = _search_widely(listing, listing.searches[1], other, listing.spare)
        if offers.can_move[place] or offer.cause != ACCEPTED:
            copy_choice(trial, offer)
            offer.evicted_count, offer.evicted[0] = 1, other


@kernel
def _next_to_evict(listing: Listing, after: int) -> int:
    """Return the running slice that comes next by worth, and then by index; or NOBODY."""
    running, best = listing.episode.running, NOBODY
    floor, least = _worth(listing, after) if after != NOBODY else -np.inf, np.inf
    for place in range(running.listed_count):
        request = int(np.int64(running.listed[place]))
        if running.status[request] == RUNNING:
            worth = _worth(listing, request)
            if worth < least and (worth > floor or (worth == floor and request > after)):
                best, least = request, worth
    return best


@kernel
def _worth(listing: Listing, request: int) -> float:
    episode = listing.episode
    size = size_of(listing.yardstick, episode.running.booked[request])
    stay = expected_stay(episode, listing.yardstick, request)
    return float(episode.stream.shown_value[request] / (size * (1 + stay) + 1e-9))


class ListingWriter(Writer):
    """Fills the shortlist, which the writers after it describe."""

    write_rows, batch_type = staticmethod(list_entries), Listings

    def __init__(self, simulator: Simulator, offers: Offers, forecast: Forecast) -> None:
        scenario, episode, ledger = (
            simulator.scenario,
            simulator.episode,
            new_ledger(simulator.graph),
        )
        has_graphs = needs_beam(*scenario.slices)
        demands = [episode.partial.demand]
        if scenario.evictions:
            demands.append(new_demand(episode.stream.catalogue, scenario.network))
        self.scratch = Listing(
            episode=episode,
            offers=offers,
            rules=[_new_prices(scenario, rule) for rule in RULES.values()],
            searches=[_new_search(simulator, new_partial(ledger, each)) for each in demands],
            usual_width=_GRAPH_WIDTH if has_graphs else _CHAIN_WIDTH,
            yardstick=yardstick_of(scenario),
            forecast=forecast,
            fine_price=np.zeros(len(forecast.mean)),
            previous_node=np.zeros(scenario.most_vnfs, np.int64),
            trial=simulator.new_choice(),
            spare=simulator.new_choice(),
        )


def _new_prices(scenario: Scenario, rule: PriceRule) -> RulePrices:
    """Count what is pinned to a node as load, so that VNFs with a choice leave room for it."""
    prices = new_rule_prices(scenario, rule)
    prices.node_factor = prices.node_factor * np.exp(rule.node_steepness * pinned_load(scenario))
    return prices


def _new_search(simulator: Simulator, partial: PartialEmbedding) -> BeamSearch:
    search = new_beam_search(new_costs(partial), simulator, _WIDEST)
    search.costs.hop_price = HOP_PRICE
    search.pressure_weight = BeamSettings().pressure_price
    return search
