"""The compact observation: the same few columns in every scenario, and a row for each entry.

Most columns are 0 for what is typical of the scenario, and about ±1 for what is not.
"""

import numpy as np

from slice_gym.baselines.search.price_rules import (
    SPREAD_THE_LOAD,
    RulePrices,
    new_rule_prices,
    update_prices,
)
from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.choice import PackedChoice, copy_choice
from slice_gym.core.commitments import (
    USUAL_HOPS,
    Yardstick,
    chance_to_stay,
    expected_stay,
    footprint_of_request,
    size_of,
    yardstick_of,
)
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import (
    FlagTable,
    Floats,
    FloatTable,
    Ints,
    Singles,
    SingleTable,
    Struct,
)
from slice_gym.core.crowding import Crowding, free_share, measure_crowding, new_crowding
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.placement import Placement
from slice_gym.core.running import RUNNING, add_up_placement
from slice_gym.core.simulator import Simulator, per_scenario
from slice_gym.core.state import ARRIVAL, EpisodeState, is_over, moved_vnfs, time_left
from slice_gym.core.typical import centrality, typical_demands
from slice_gym.env.break_even import break_even, served_sample
from slice_gym.env.observation.part import Column, Part, Writer
from slice_gym.env.offers import Offers
from slice_gym.model.scenario import Scenario

LIMIT = 3.0  # of any column, either way


class Overview(Part):
    """The waiting request, the network's load and commitments, and the kind of problem."""

    node_size: Column
    link_size: Column
    stay: Column
    value: Column
    footprint: Column
    displaced: Column
    delay_budget: Column
    node_crowding: Column
    link_crowding: Column
    node_load: Column
    link_load: Column
    room: Column
    nodes_held_soon: Column
    nodes_held_later: Column
    nodes_held_long: Column
    links_held_soon: Column
    links_held_later: Column
    links_held_long: Column
    requests_left: Column
    node_load_offered: Column
    link_load_offered: Column
    nothing_leaves: Column
    lifetimes_hidden: Column

    @classmethod
    def fill_constants(cls, values: SingleTable, simulator: Simulator) -> None:
        """Describe the scenario."""
        scenario, load = simulator.scenario, typical_demands(simulator.scenario).offered_load
        offered = np.log([load[:-1].max(), USUAL_HOPS * load[-1]]).clip(-LIMIT, LIMIT)
        values[[cls.node_load_offered, cls.link_load_offered]] = offered
        values[cls.nothing_leaves] = scenario.mean_lifetime is None
        values[cls.lifetimes_hidden] = scenario.hides_lifetimes


class Entries(Part, rows=("entry_count",)):
    """Each place of the shortlist. An empty one has -1 for `present`, and 0 for the rest."""

    present: Column
    charge: Column
    price: Column
    extra_price: Column
    extra_bandwidth: Column
    host_load: Column
    centrality: Column
    tightest_link: Column
    moved: Column
    evicted_value: Column
    evicted_can_move: Column


class Compact(Struct):
    """One env's constants and scratch space. An `_at` is where a part starts."""

    episode: EpisodeState
    offers: Offers
    plan: PackedChoice
    yardstick: Yardstick
    crowding: Crowding
    prices: RulePrices  # one rule prices all entries, so that they can be compared
    betweenness: Floats
    scarcest: int  # of the nodes' resources
    mean_value: float
    break_even: float  # the value for each unit of size × stay that is just worth admitting
    vnf_demand: Floats  # a typical VNF's, by resource
    vnfs: float  # of a typical request
    blank: Singles  # `Overview`, with its constants
    booked: Floats  # scratch, for each resource and then bandwidth
    held: FloatTable  # the same for each horizon
    overview_at: int
    entries_at: int
    entry_nodes_at: int  # this and the next three are 0, but for the graph observation
    entry_edges_at: int
    most_nodes: int
    most_edges: int


class Compacts(Struct):
    """Those of a batch."""

    envs: list[Compact]


@kernel
def write_compact(
    batch: Compacts, flats: SingleTable, outs: SingleTable, masks: FlagTable, rows: Ints
) -> None:
    """Write both parts for the envs in `rows`, and mask the empty places."""
    for row in rows:
        scratch, out = batch.envs[row], outs[row]
        offers, count = scratch.offers, scratch.offers.count
        if scratch.plan.placement.depth:
            copy_choice(scratch.plan, offers.choices[0])
            offers.choices[0].cause, offers.choices[0].evicted_count = ACCEPTED, 0
        overview = out[scratch.overview_at : scratch.overview_at + Overview.width]
        entries = out[scratch.entries_at : scratch.entries_at + count * Entries.width]
        copy_into(overview, scratch.blank)
        _write_network(scratch, overview)
        if not is_over(scratch.episode):
            _write_request(scratch, overview)
        _write_entries(scratch, entries)
        for place in range(count):
            masks[row, 1 + place] = offers.choices[place].cause == ACCEPTED
            if masks[row, 1 + place] and scratch.most_nodes:
                _mark_elements(scratch, place, out)
        for index in range(scratch.overview_at, scratch.entries_at + len(entries)):
            out[index] = min(max(out[index], -LIMIT), LIMIT)


@kernel
def _log_ratio(ratio: float) -> float:
    return float(np.log(min(ratio, 1e9) + 0.02))


@kernel
def _write_network(scratch: Compact, out: Singles) -> None:
    episode, yardstick, held = scratch.episode, scratch.yardstick, scratch.held
    running, capacity, links = episode.running, yardstick.capacity, len(yardstick.capacity) - 1
    held.fill(0.0)
    for request in running.listed[: running.listed_count]:
        for horizon in range(len(held) if running.status[request] == RUNNING else 0):
            chance = chance_to_stay(episode, yardstick, request, yardstick.horizons[horizon])
            held[horizon, 0] += chance * running.booked[request, scratch.scarcest]
            held[horizon, 1] += chance * running.booked[request, links]
    for horizon in range(len(held)):
        out[Overview.nodes_held_soon + horizon] = (
            4 * held[horizon, 0] / capacity[scratch.scarcest] - 1
        )
        out[Overview.links_held_soon + horizon] = 4 * held[horizon, 1] / capacity[links] - 1
    ledger = episode.partial.ledger
    out[Overview.node_load] = 1.5 - 5 * free_share(ledger, capacity, scratch.scarcest)
    out[Overview.link_load] = 2.5 - 5 * free_share(ledger, capacity, links)
    vnfs_that_fit = 0.0
    for node in range(ledger.graph.node_count):
        fewest = 1e9
        for resource in range(links):
            if scratch.vnf_demand[resource] > 1:  # or else nothing asks for it
                fewest = min(
                    fewest, ledger.node_free[resource, node] / scratch.vnf_demand[resource]
                )
        vnfs_that_fit += max(fewest - 0.5, 0.0)  # demands seldom fill a node exactly
    out[Overview.room] = 1.5 * np.log(vnfs_that_fit / scratch.vnfs + 0.5) - 2
    stays_left = (episode.count - episode.arrived) / yardstick.usual_stay
    out[Overview.requests_left] = -2 * np.exp(-stays_left / 2)


@kernel
def _write_request(scratch: Compact, out: Singles) -> None:
    episode, yardstick, booked = scratch.episode, scratch.yardstick, scratch.booked
    demand, crowding, links = episode.partial.demand, scratch.crowding, len(booked) - 1
    footprint = footprint_of_request(episode, yardstick, booked)
    out[Overview.node_size] = _log_ratio(
        booked[scratch.scarcest] / yardstick.usual[scratch.scarcest]
    )
    out[Overview.link_size] = _log_ratio(booked[links] / yardstick.usual[links])
    out[Overview.stay] = _log_ratio(expected_stay(episode, yardstick, episode.request))
    out[Overview.value] = _log_ratio(episode.value / scratch.mean_value)
    out[Overview.footprint] = footprint * scratch.mean_value / max(episode.value, 1e-9) - 1
    out[Overview.displaced] = LIMIT * (episode.trigger != ARRIVAL)
    out[Overview.delay_budget] = demand.max_delay != NO_BUDGET or demand.has_link_limits != 0
    left = episode.count - episode.arrived - (episode.trigger == ARRIVAL)
    lifetime = time_left(episode, episode.request)
    measure_crowding(crowding, episode.partial.ledger, demand, lifetime, episode.value, left)
    out[Overview.node_crowding] = 3 * crowding.of_nodes - 2
    out[Overview.link_crowding] = 3 * USUAL_HOPS * crowding.of_links - 2


@kernel
def _write_entries(scratch: Compact, out: Singles) -> None:
    episode, offers, cheapest, leanest = scratch.episode, scratch.offers, np.inf, np.inf
    out.fill(0)
    update_prices(scratch.prices, episode.partial.ledger)
    for place in range(offers.count):
        offer, row = offers.choices[place], out[place * Entries.width :]
        row[Entries.present] = 1 if offer.cause == ACCEPTED else -1
        if offer.cause != ACCEPTED:
            continue
        _describe(scratch, offer.placement, row)
        cheapest = min(cheapest, row[Entries.extra_price])
        leanest = min(leanest, row[Entries.extra_bandwidth])
        for other in offer.evicted[: offer.evicted_count]:
            lost = (1 + episode.drop_penalty) * episode.stream.shown_value[other]
            row[Entries.evicted_value] += lost / max(episode.value, 1e-9)
            row[Entries.evicted_can_move] = LIMIT * offers.can_move[place]
    for place in range(offers.count):
        if offers.choices[place].cause == ACCEPTED:
            row = out[place * Entries.width :]
            row[Entries.extra_price] = 10 * (row[Entries.extra_price] - cheapest)
            row[Entries.extra_bandwidth] = 3 * (row[Entries.extra_bandwidth] - leanest)


@kernel
def _describe(scratch: Compact, placement: Placement, out: Singles) -> None:
    """Write an entry's columns. Both `extra_` ones are still whole, and not over the least."""
    episode, prices, scarcest = scratch.episode, scratch.prices, scratch.scarcest
    demand, ledger, graph = (
        episode.partial.demand,
        episode.partial.ledger,
        episode.partial.ledger.graph,
    )
    price = load = standing = tightest = 0.0
    for position in range(placement.depth):
        node, row = placement.nodes[position], demand.order[placement.configuration, position]
        load += 1 - ledger.node_free[scarcest, node] / max(graph.node_capacity[scarcest, node], 1)
        standing += scratch.betweenness[node]
        for resource in range(len(ledger.node_free)):
            price += demand.amount[row, resource] * prices.of_nodes[resource, node]
    for link in range(placement.links):
        bandwidth = demand.bandwidth[placement.configuration, link]
        for arc in placement.arcs[placement.first_arc[link] : placement.first_arc[link + 1]]:
            price += bandwidth * prices.of_pools[graph.pool[arc]]
            tightest = max(tightest, bandwidth / max(ledger.pool_free[graph.pool[arc]], 1))
    add_up_placement(demand, placement, scratch.booked)
    stay = expected_stay(episode, scratch.yardstick, episode.request)
    charge = scratch.break_even * size_of(scratch.yardstick, scratch.booked) * stay
    out[Entries.charge] = 2 * (charge / max(episode.value, 1e-9) - 1)
    out[Entries.extra_price] = price / prices.usual
    out[Entries.price] = 2 * _log_ratio(price / prices.usual) - 2
    out[Entries.extra_bandwidth] = scratch.booked[-1] / scratch.yardstick.usual[-1]
    out[Entries.host_load] = 3 * load / placement.depth - 1.5
    out[Entries.centrality] = standing / placement.depth
    out[Entries.tightest_link] = 2 * min(tightest, 1.0) - 1
    if episode.trigger != ARRIVAL:
        moved = moved_vnfs(
            episode.stream, episode.request, demand, placement, episode.previous_node
        )
        out[Entries.moved] = 2 * moved / placement.depth


@kernel
def _mark_elements(scratch: Compact, place: int, out: Singles) -> None:
    """Flag an entry's nodes, and the edges that its traffic flows along."""
    placement = scratch.offers.choices[place].placement
    for node in placement.nodes[: placement.depth]:
        out[scratch.entry_nodes_at + place * scratch.most_nodes + node] = 1
    for arc in placement.arcs[: placement.first_arc[placement.links]]:
        out[scratch.entry_edges_at + place * scratch.most_edges + np.int64(arc)] = 1


@per_scenario
def _break_even_of(scenario: Scenario) -> float:
    sample = served_sample(scenario)
    return break_even(sample, sample.value)[0]


class CompactWriter(Writer):
    """Writes both parts, wherever the layout has them."""

    write_rows, batch_type = staticmethod(write_compact), Compacts

    def __init__(
        self, simulator: Simulator, spans: dict[str, slice], offers: Offers, plan: PackedChoice
    ) -> None:
        scenario, blank = simulator.scenario, np.zeros(Overview.width, np.float32)
        typical, yardstick = typical_demands(scenario), yardstick_of(scenario)
        nodes, edges = (spans.get(name, slice(0, 0)) for name in ("entry_nodes", "entry_edges"))
        Overview.fill_constants(blank, simulator)
        scarcest, charge = int(typical.offered_load[:-1].argmax()), _break_even_of(scenario)
        vnfs = typical.of_request[scarcest] / typical.median[scarcest]
        self.scratch = Compact(
            episode=simulator.episode,
            offers=offers,
            plan=plan,
            yardstick=yardstick,
            crowding=new_crowding(scenario),
            prices=new_rule_prices(scenario, SPREAD_THE_LOAD),
            betweenness=centrality(scenario).betweenness,
            scarcest=scarcest,
            mean_value=scenario.mean_value,
            break_even=charge,
            vnf_demand=(typical.of_request / vnfs * (typical.of_request > 1))[:-1],
            vnfs=vnfs,
            blank=blank,
            booked=np.zeros(len(yardstick.capacity)),
            held=np.zeros((len(yardstick.horizons), 2)),
            overview_at=spans[Overview.name].start,
            entries_at=spans[Entries.name].start,
            entry_nodes_at=nodes.start,
            entry_edges_at=edges.start,
            most_nodes=(nodes.stop - nodes.start) // offers.count,
            most_edges=(edges.stop - edges.start) // offers.count,
        )
