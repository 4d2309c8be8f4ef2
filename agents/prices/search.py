"""Deciding a request at fitted prices, or a whole episode, in compiled code."""

import numpy as np

from slice_gym.agents.prices.features import (
    EVICTION,
    PriceFormula,
    eviction_rank,
    move_price,
    new_price_formula,
    pre_emption_gain,
    reluctance,
    set_prices,
)
from slice_gym.agents.prices.weights import ADMISSION_GROUPS, LIVE_WEIGHTS, split_weights
from slice_gym.baselines.search import depth_first
from slice_gym.baselines.search.beam import BeamSettings
from slice_gym.baselines.search.beam_levels import BeamSearch, new_beam_search, search_configuration
from slice_gym.baselines.search.partial_costs import new_costs
from slice_gym.core.catalogue import vnf_of
from slice_gym.core.choice import UNDECIDED, PackedChoice, clear_choice
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, Ints, Struct
from slice_gym.core.demand import node_total, unpack
from slice_gym.core.diagnosis import ACCEPTED, DECLINED
from slice_gym.core.episode import apply, needs_room
from slice_gym.core.future import Future
from slice_gym.core.history import History
from slice_gym.core.ledger import RELEASE, RESERVE, Ledger, book, copy_ledger, new_ledger
from slice_gym.core.partial import PartialEmbedding, new_partial, restart, retract_all
from slice_gym.core.placement import routed_bandwidth, unpack_placement
from slice_gym.core.running import NOBODY, booked_size, find_candidates
from slice_gym.core.state import (
    EpisodeState,
    is_over,
    moved_vnfs,
    recall_nodes,
    time_left,
    unpack_running,
)
from slice_gym.policies.workspace import Workspace

# The branches and the beam's width: for weights that suit a few scenarios, and for general ones.
_EFFORTS = ((60, 8), (300, 16))
EVICTIONS_TRIED = 8
_USUAL_LIVE = {"live": np.array(list(LIVE_WEIGHTS["live"].values()))}


class Decider(Struct):
    """Prices, and the two searches under them. `choice` has the last placement that was found."""

    formula: PriceFormula
    search: depth_first.Search
    beam: BeamSearch
    choice: PackedChoice
    may_refuse: int = 0
    branches: int = 0
    previous_node: Ints  # by VNF
    candidates: Ints  # by node, like the next
    rank: Floats
    freed: PartialEmbedding  # the residuals once a candidate is taken out


def new_decider(workspace: Workspace) -> Decider:
    """Return a decider with no weights yet."""
    simulator, costs = workspace.simulator, new_costs(workspace.partial)
    beam = new_beam_search(costs, simulator, _EFFORTS[-1][1])
    beam.pressure_weight = BeamSettings().pressure_price
    return Decider(
        formula=new_price_formula(simulator.scenario),
        search=depth_first.new_search(costs, simulator),
        beam=beam,
        choice=simulator.new_choice(),
        previous_node=np.zeros(simulator.scenario.most_vnfs, np.int64),
        candidates=np.zeros(simulator.graph.node_count, np.int64),
        rank=np.zeros(simulator.graph.node_count),
        freed=new_partial(new_ledger(simulator.graph), workspace.partial.demand),
    )


def set_weights(decider: Decider, weights: Floats) -> None:
    """Hand over a vector in the order of `STARTING_WEIGHTS`."""
    groups = _USUAL_LIVE | split_weights(weights)
    for group, part in groups.items():
        setattr(decider.formula, f"{group}_weights", part)
    decider.formula.is_general = int("static" in groups)
    decider.branches, decider.beam.width = _EFFORTS[decider.formula.is_general]
    decider.may_refuse = int(any(groups[name].any() for name in ADMISSION_GROUPS if name in groups))


@kernel
def decide(
    decider: Decider,
    episode: EpisodeState,
    ledger: Ledger,
    request: int,
    lifetime: float,
    first: int,
    stop: int,
    may_evict: bool,
) -> int:
    """Search some configurations of the loaded request. Set `choice`, and return its cause."""
    choice, other = decider.choice, NOBODY
    price = _search(decider, episode, ledger, request, first, stop)
    if price < np.inf and _reluctance(decider, episode, ledger, request, price, lifetime) <= 0:
        choice.cause, choice.evicted_count = ACCEPTED, 0
        return ACCEPTED
    if may_evict and price == np.inf:
        other = _choose_eviction(decider, episode, ledger, request, lifetime, first, stop)
    clear_choice(choice, DECLINED)
    if other != NOBODY:
        choice.cause, choice.evicted_count, choice.evicted[0] = UNDECIDED, 1, other
    return choice.cause


@kernel
def _search(
    decider: Decider, episode: EpisodeState, ledger: Ledger, request: int, first: int, stop: int
) -> float:
    """Put the cheapest embedding that is found in `choice`, and return its price."""
    costs, formula = decider.search.costs, decider.formula
    demand = costs.partial.demand
    restart(costs.partial, ledger)
    costs.hop_price = set_prices(formula, ledger, demand, costs.host_price, costs.pool_price)
    if request < episode.arrived:
        recall_nodes(episode, request, decider.previous_node)
        price = move_price(formula)
        for row in range(demand.row_count):
            previous = decider.previous_node[vnf_of(episode.stream, request, row)]
            for node in range(ledger.graph.node_count):
                costs.host_price[row, node] += price * (node != previous)
    return _by_beam(decider, first, stop) if formula.has_graphs else _by_depth(decider, first, stop)


@kernel
def _reluctance(
    decider: Decider, episode: EpisodeState, ledger: Ledger, request: int, price: float, stay: float
) -> float:
    """Apply the admission rule to what was found. A displaced slice is always wanted."""
    if request < episode.arrived or not decider.may_refuse:
        return -np.inf
    demand = decider.search.costs.partial.demand
    return reluctance(
        decider.formula, episode, ledger, demand, decider.choice.placement, price, stay
    )


@kernel
def _choose_eviction(
    decider: Decider,
    episode: EpisodeState,
    ledger: Ledger,
    request: int,
    lifetime: float,
    first: int,
    stop: int,
) -> int:
    """Try the nodes' candidates for one that can move, or else one that is worth dropping.

    These are the slices that an env's agent can evict, so such an agent can imitate this one.
    """
    formula, freed, stream, value = (
        decider.formula,
        decider.freed,
        episode.stream,
        episode.stream.shown_value,
    )
    _rank_candidates(decider, episode)
    best, most_gain = NOBODY, 0.0
    for _ in range(EVICTIONS_TRIED):
        other = _take_best_candidate(decider)
        if other == NOBODY:
            break
        copy_ledger(ledger, freed.ledger)
        unpack_running(episode, other, freed)
        book(freed.ledger, freed.demand, freed.placement, RELEASE)
        unpack(freed.demand, stream, request)
        price = _search(decider, episode, freed.ledger, request, first, stop)
        if price == np.inf:
            continue
        unwillingness = _reluctance(decider, episode, freed.ledger, request, price, lifetime)
        if not unwillingness + formula.live_weights[EVICTION] <= 0:
            break
        size = node_total(freed.demand, decider.choice.placement.configuration)
        size += routed_bandwidth(freed.demand, decider.choice.placement)
        sizes = (1 + booked_size(episode.running, other)) / (1 + size)
        book(freed.ledger, freed.demand, decider.choice.placement, RESERVE)
        unpack(freed.demand, stream, other)
        if (
            _search(decider, episode, freed.ledger, other, freed.demand.start, freed.demand.stop)
            < np.inf
        ):
            moved = moved_vnfs(
                stream, other, freed.demand, decider.choice.placement, decider.previous_node
            )
            if value[request] > episode.move_penalty * moved:
                return other
            continue
        values = value[request] / max((1 + episode.drop_penalty) * value[other], 1e-12)
        gain = pre_emption_gain(formula, values, sizes, lifetime, time_left(episode, other))
        if gain > most_gain:
            best, most_gain = other, gain
    return best


@kernel
def _rank_candidates(decider: Decider, episode: EpisodeState) -> None:
    running, value = episode.running, episode.stream.shown_value
    find_candidates(running, value, decider.candidates)
    for node in range(len(decider.rank)):
        other = decider.candidates[node]
        if other != NOBODY:
            size, lifetime = booked_size(running, other), time_left(episode, other)
            decider.rank[node] = eviction_rank(decider.formula, value[other], size, lifetime)


@kernel
def _take_best_candidate(decider: Decider) -> int:
    candidates, best, highest = decider.candidates, NOBODY, -np.inf
    for node in range(len(candidates)):
        if candidates[node] != NOBODY and decider.rank[node] > highest:
            best, highest = candidates[node], decider.rank[node]
    for node in range(len(candidates)):
        if candidates[node] == best:
            candidates[node] = NOBODY
    return best


@kernel
def _by_depth(decider: Decider, first: int, stop: int) -> float:
    """Each configuration gets its own share of the branches, and only has to beat the earlier."""
    search, least = decider.search, np.inf
    for configuration in range(first, stop):
        retract_all(search.costs.partial)
        depth_first.start(search, configuration, configuration + 1, depth_first.EVERY_SOLUTION)
        search.ceiling = min(search.ceiling, least)
        depth_first.resume(search, decider.branches // (stop - first))
        if min(search.best_cost, search.dived_cost) < least:
            least = min(search.best_cost, search.dived_cost)
            is_dived = search.dived_cost < search.best_cost
            unpack_placement(search.dived if is_dived else search.best, decider.choice.placement)
    return least


@kernel
def _by_beam(decider: Decider, first: int, stop: int) -> float:
    level, least = decider.beam.levels[decider.beam.costs.partial.demand.length % 2], np.inf
    for configuration in range(first, stop):
        for entry in range(search_configuration(decider.beam, configuration)):
            if level.g[entry] < least:
                least = level.g[entry]
                unpack_placement(level.entries[entry], decider.choice.placement)
    return least


@kernel
def play_on(decider: Decider, episode: EpisodeState, future: Future, history: History) -> None:
    """Decide until the episode is over, or needs room."""
    ledger, demand = episode.partial.ledger, decider.search.costs.partial.demand
    while not (is_over(episode) or needs_room(episode, history)):
        request, may_evict = episode.request, episode.evictions_left > 0
        unpack(demand, episode.stream, request)
        lifetime, first, stop = time_left(episode, request), demand.start, demand.stop
        decide(decider, episode, ledger, request, lifetime, first, stop, may_evict)
        apply(episode, future, history, decider.choice)
