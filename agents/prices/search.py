"""Deciding a request at fitted prices, or a whole episode, in compiled code."""

import numpy as np

from slice_gym.agents.prices.features import Pricing, admits, new_pricing, set_prices
from slice_gym.agents.prices.weights import split_weights
from slice_gym.baselines.search import depth_first
from slice_gym.baselines.search.beam import BeamSettings
from slice_gym.baselines.search.beam_levels import BeamSearch, new_beam_search, search_configuration
from slice_gym.baselines.search.partial_costs import new_costs
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, Struct
from slice_gym.core.diagnosis import ACCEPTED, DECLINED
from slice_gym.core.episode import EpisodeState, finish_request, follow_proposal, is_over
from slice_gym.core.history import is_full
from slice_gym.core.ledger import Ledger
from slice_gym.core.partial import restart, retract_all
from slice_gym.core.placement import Placement, new_placement, unpack_placement
from slice_gym.policies.lookup import needs_beam
from slice_gym.policies.workspace import Workspace

BRANCHES, BEAM_WIDTH = 60, 8


class Decider(Struct):
    """Prices, and the two searches under them. `chosen` is the last embedding that was found."""

    pricing: Pricing
    search: depth_first.Search
    beam: BeamSearch
    uses_beam: int
    chosen: Placement


def new_decider(workspace: Workspace) -> Decider:
    """Return a decider with no weights yet."""
    simulator, costs = workspace.simulator, new_costs(workspace.partial)
    beam = new_beam_search(costs, simulator, BEAM_WIDTH)
    beam.width, beam.pressure_weight = BEAM_WIDTH, BeamSettings().pressure_price
    return Decider(
        pricing=new_pricing(simulator.scenario),
        search=depth_first.new_search(costs, simulator),
        beam=beam,
        uses_beam=needs_beam(*simulator.scenario.slices),
        chosen=new_placement(workspace.partial.demand),
    )


def set_weights(decider: Decider, weights: Floats) -> None:
    """Hand over a vector in the order of `STARTING_WEIGHTS`."""
    for group, part in split_weights(weights).items():
        setattr(decider.pricing, f"{group}_weights", part)


@kernel
def decide(decider: Decider, ledger: Ledger, lifetime: float, first: int, stop: int) -> bool:
    """Search some of the waiting request's configurations, and say whether to accept `chosen`."""
    costs, pricing = decider.search.costs, decider.pricing
    demand = costs.partial.demand
    restart(costs.partial, ledger)
    costs.hop_price = set_prices(pricing, ledger, demand, costs.host_price, costs.pool_price)
    price = _by_beam(decider, first, stop) if decider.uses_beam else _by_depth(decider, first, stop)
    return price < np.inf and admits(pricing, demand, decider.chosen, price, lifetime)


@kernel
def _by_depth(decider: Decider, first: int, stop: int) -> float:
    """Each configuration gets its own share of the branches, and only has to beat the earlier."""
    search, least = decider.search, np.inf
    for configuration in range(first, stop):
        retract_all(search.costs.partial)
        depth_first.start(search, configuration, configuration + 1, depth_first.EVERY_SOLUTION)
        search.ceiling = min(search.ceiling, least)
        depth_first.resume(search, BRANCHES // (stop - first))
        if min(search.best_cost, search.dived_cost) < least:
            least = min(search.best_cost, search.dived_cost)
            is_dived = search.dived_cost < search.best_cost
            unpack_placement(search.dived if is_dived else search.best, decider.chosen)
    return least


@kernel
def _by_beam(decider: Decider, first: int, stop: int) -> float:
    level, least = decider.beam.levels[decider.beam.costs.partial.demand.length % 2], np.inf
    for configuration in range(first, stop):
        for entry in range(search_configuration(decider.beam, configuration)):
            if level.g[entry] < least:
                least = level.g[entry]
                unpack_placement(level.entries[entry], decider.chosen)
    return least


@kernel
def play_on(decider: Decider, episode: EpisodeState) -> None:
    """Decide until the episode is over or its history is full. `chosen` must be its proposal."""
    ledger, demand = episode.partial.ledger, episode.partial.demand
    while not (is_over(episode) or is_full(episode.history)):
        lifetime = episode.stream.shown_lifetime[episode.request]
        is_taken = decide(decider, ledger, lifetime, demand.start, demand.stop)
        finish_request(episode, ACCEPTED if is_taken and follow_proposal(episode) else DECLINED)
