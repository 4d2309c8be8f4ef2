"""Check whether greedy placement can finish the request after each choice.

The look-ahead's costs are bounds, which let a slice use a node twice. So they miss a few free
nodes that full links have cut off from the rest, where a slice starts well and then has no way on.
"""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Struct
from slice_gym.core.demand import link_count
from slice_gym.core.diagnosis import first_fit_finishes
from slice_gym.core.ledger import mark_hosts
from slice_gym.core.partial import Routes, extend, retract
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.simulator import Simulator
from slice_gym.core.state import EpisodeState


class Completion(Struct):
    """Scratch space, so that the episode's own routes and flags stay as they are."""

    routes: Routes
    flags: Flags
    first_hosts: Flags


def new_completion(simulator: Simulator) -> Completion:
    """Make room for a simulator's requests."""
    flags = np.zeros(simulator.graph.node_count, np.bool_)
    return Completion(routes=simulator.new_routes(), flags=flags, first_hosts=flags.copy())


@kernel
def finishes_from(episode: EpisodeState, scratch: Completion, node: int) -> bool:
    """Put the next VNF on a legal node, try the rest, and take it all back.

    Trying a slice that has a cycle would take too long, so that counts as finished.
    """
    partial, depth = episode.partial, episode.partial.placement.depth
    demand = partial.demand
    has_cycle = link_count(demand, partial.placement.configuration) >= demand.length
    if has_cycle or depth + 1 == demand.length:
        return True
    finishes = extend(partial, episode.routes, node) and first_fit_finishes(
        partial, scratch.routes, scratch.flags
    )
    while partial.placement.depth > depth:
        retract(partial)
    return finishes


@kernel
def finishes_in(episode: EpisodeState, scratch: Completion, configuration: int) -> bool:
    """Say the same of a configuration, from any first node. None may be chosen yet."""
    partial, hosts, finishes = episode.partial, scratch.first_hosts, False
    partial.placement.configuration = configuration
    mark_hosts(partial.ledger, partial.demand, partial.demand.order[configuration, 0], hosts)
    for node in range(len(hosts)):
        finishes = finishes or (bool(hosts[node]) and finishes_from(episode, scratch, node))
    partial.placement.configuration = UNCHOSEN
    return finishes
