"""An episode in progress: arrivals, decisions and departures."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Ints, Struct
from slice_gym.core.demand import Demand, Stream, unpack, unpack_amounts
from slice_gym.core.diagnosis import ACCEPTED, DECLINED, dead_end_cause, diagnose
from slice_gym.core.history import History, keep, release
from slice_gym.core.ledger import arc_fits
from slice_gym.core.partial import (
    UNCHOSEN,
    PartialEmbedding,
    Placement,
    extend,
    extend_like,
    mark_free_hosts,
    mark_legal,
    next_bandwidth,
    retract_all,
)
from slice_gym.core.router import ANY_LENGTH, Tree
from slice_gym.model.amounts import UNITS_PER_AMOUNT


class EpisodeState(Struct):
    """`chain` holds the waiting request, number `request` of `count`."""

    stream: Stream
    count: int
    request: int
    partial: PartialEmbedding
    tree: Tree
    spare_tree: Tree
    spare_flags: Flags
    is_legal: Flags
    legal_count: int = 0
    proposal: Placement  # routes to use in place of the router's, if its depth is not 0
    stated_cause: int = 0  # unless ACCEPTED, what an agent met when it tried this request
    history: History
    by_departure: Ints
    departed: int
    leaving: Demand
    last_hops: int = 0
    last_revenue: float = 0.0
    last_cost: float = 0.0


@kernel
def begin_request(episode: EpisodeState) -> None:
    """Release the slices that are due, and unpack the waiting request."""
    episode.partial.placement.configuration = episode.proposal.configuration = UNCHOSEN
    episode.partial.placement.depth = episode.proposal.depth = episode.partial.delay = 0
    episode.stated_cause = ACCEPTED
    if episode.request == episode.count:
        return
    while episode.stream.gone_by[episode.by_departure[episode.departed]] <= episode.request:
        request = episode.by_departure[episode.departed]
        episode.departed += 1
        if episode.history.cause[request] == ACCEPTED:
            unpack_amounts(episode.leaving, episode.stream, request)
            release(episode.history, request, episode.leaving, episode.partial.ledger)
    unpack(episode.partial.demand, episode.stream, episode.request)


@kernel
def update_legal_nodes(episode: EpisodeState) -> None:
    """Work out where the next VNF may go."""
    node = _proposed_node(episode)
    fits = node >= 0 and _proposed_step_fits(episode)
    episode.legal_count = mark_legal(episode.partial, episode.tree, episode.is_legal, ANY_LENGTH)
    if node >= 0:
        episode.legal_count += int(fits) - int(episode.is_legal[node])
        episode.is_legal[node] = fits


@kernel
def place(episode: EpisodeState, node: int) -> None:
    """Put the next VNF on a node that `update_legal_nodes` found legal."""
    if node == _proposed_node(episode):
        extend_like(episode.partial, episode.proposal)
    else:
        extend(episode.partial, episode.tree, node)


@kernel
def follow_proposal(episode: EpisodeState) -> bool:
    """Place the whole proposal, or stop and return False where it does not fit."""
    episode.partial.placement.configuration = episode.proposal.configuration
    while episode.partial.placement.depth < episode.proposal.depth:
        if not _proposed_step_fits(episode):
            return False
        extend_like(episode.partial, episode.proposal)
    return True


@kernel
def _proposed_node(episode: EpisodeState) -> int:
    """Return the proposal's next node while the chain follows the proposal, or else -1."""
    placement, proposal = episode.partial.placement, episode.proposal
    if placement.configuration != proposal.configuration:
        return -1
    for position in range(placement.depth):
        if placement.nodes[position] != proposal.nodes[position]:
            return -1
    return int(proposal.nodes[placement.depth])


@kernel
def _proposed_step_fits(episode: EpisodeState) -> bool:
    partial, proposal, position = episode.partial, episode.proposal, episode.partial.placement.depth
    mark_free_hosts(partial, episode.is_legal)
    fits, delay = episode.is_legal[proposal.nodes[position]], partial.delay
    for slot in range(proposal.first_arc[position], proposal.first_arc[position + 1]):
        fits &= arc_fits(partial.ledger, proposal.arcs[slot], next_bandwidth(partial))
        delay += partial.ledger.graph.delay[proposal.arcs[slot]]
    return bool(fits and delay <= partial.demand.max_delay)


@kernel
def refusal_cause(episode: EpisodeState) -> int:
    """Explain a rejection that the policy asks for now."""
    partial = episode.partial
    if episode.stated_cause != ACCEPTED:
        return episode.stated_cause
    if partial.placement.configuration == UNCHOSEN:
        return diagnose(
            partial, episode.tree, episode.is_legal, partial.demand.start, partial.demand.stop
        )
    return (
        DECLINED if episode.legal_count else dead_end_cause(partial, episode.tree, episode.is_legal)
    )


@kernel
def finish_request(episode: EpisodeState, cause: int) -> None:
    """Keep the complete chain if `cause` is ACCEPTED, or else undo it; then move on."""
    history = episode.history
    history.cause[episode.request] = cause
    episode.last_hops, episode.last_revenue, episode.last_cost = 0, 0.0, 0.0
    if cause == ACCEPTED:
        episode.last_hops = episode.partial.placement.first_arc[episode.partial.placement.depth]
        episode.last_cost = _over_lifetime(episode, keep(history, episode.request, episode.partial))
        episode.last_revenue = _over_lifetime(episode, _least_bandwidth(episode))
        history.revenue += episode.last_revenue
        history.cost += episode.last_cost
    else:
        retract_all(episode.partial)
    for index in range(len(history.held)):
        history.held_total[index] += history.held[index]
    episode.request += 1
    begin_request(episode)


@kernel
def finish_with_proposal(episode: EpisodeState) -> bool:
    """Accept the proposal, or reject the request if there is none. False if it does not fit."""
    if episode.proposal.depth == 0:
        finish_request(episode, refusal_cause(episode))
    elif follow_proposal(episode):
        finish_request(episode, ACCEPTED)
    else:
        return False
    return True


@kernel
def _least_bandwidth(episode: EpisodeState) -> float:
    demand = episode.partial.demand
    least: float = episode.stream.catalogue.unlisted_bandwidth[episode.stream.kind[episode.request]]
    for configuration in range(demand.configuration_count):
        total = 0.0
        for position in range(demand.length):
            total += demand.bandwidth[configuration, position]
        least = min(least, total)
    return least


@kernel
def _over_lifetime(episode: EpisodeState, bandwidth: float) -> float:
    demand, lifetime = episode.partial.demand, episode.stream.lifetime[episode.request]
    total = bandwidth
    for vnf in range(demand.length):
        for resource in range(demand.amount.shape[1]):
            total += demand.amount[vnf, resource]
    return float((1.0 if lifetime == np.inf else lifetime) * total / UNITS_PER_AMOUNT)
