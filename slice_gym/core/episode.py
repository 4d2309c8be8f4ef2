"""An episode in progress: arrivals, decisions and departures."""

import numpy as np

from slice_gym.core.catalogue import Stream
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Indices, Struct
from slice_gym.core.demand import link_count, node_total, unpack, unpack_configuration, unpack_rows
from slice_gym.core.diagnosis import ACCEPTED, DECLINED, dead_end_cause, diagnose
from slice_gym.core.history import History, clear_history, count_held
from slice_gym.core.ledger import RELEASE, Ledger, book, copy_ledger
from slice_gym.core.partial import (
    PartialEmbedding,
    Routes,
    extend,
    extend_like,
    mark_free_hosts,
    mark_legal,
    retract,
    retract_all,
)
from slice_gym.core.placement import UNCHOSEN, Placement, pack, unpack_placement
from slice_gym.core.router import ANY_LENGTH
from slice_gym.core.timeline import order_departures
from slice_gym.model.amounts import UNITS_PER_AMOUNT


class EpisodeState(Struct):
    """`partial` holds the waiting request, number `request` of `count`."""

    stream: Stream
    count: int
    request: int = 0
    arrivals: int = 0  # counted over all episodes, so that it tells any two requests apart
    partial: PartialEmbedding
    routes: Routes
    is_legal: Flags
    legal_count: int = 0
    spare_flags: Flags
    proposal: Placement  # routes to use in place of the router's, if its depth is not 0
    stated_cause: int = 0  # unless ACCEPTED, what an agent met when it tried this request
    history: History
    gone_by: Indices  # as in `Requests`
    by_departure: Indices
    departed: int = 0
    last_hops: int = 0
    last_revenue: float = 0.0
    last_cost: float = 0.0


@kernel
def begin_episode(episode: EpisodeState, empty: Ledger) -> None:
    """Start on the stream's first request, with an empty network and no history."""
    copy_ledger(empty, episode.partial.ledger)
    clear_history(episode.history)
    episode.request = episode.departed = 0
    # The history's `start` is free until the first decision.
    order_departures(episode.stream, episode.gone_by, episode.by_departure, episode.history.start)
    begin_request(episode)


@kernel
def begin_request(episode: EpisodeState) -> None:
    """Release the slices that are due, and unpack the waiting request."""
    partial, stream = episode.partial, episode.stream
    if episode.request < episode.count:
        while episode.gone_by[episode.by_departure[episode.departed]] <= episode.request:
            _release(episode, episode.by_departure[episode.departed])
            episode.departed += 1
        unpack(partial.demand, stream, episode.request)
    partial.placement.configuration = episode.proposal.configuration = UNCHOSEN
    partial.placement.depth = partial.placement.links = episode.proposal.depth = partial.delay = 0
    episode.stated_cause = ACCEPTED
    episode.arrivals += 1


@kernel
def _release(episode: EpisodeState, request: int) -> None:
    """Give back what a request holds. `partial` is free between requests, so it serves here."""
    partial, history = episode.partial, episode.history
    if history.cause[request] == ACCEPTED:
        unpack_placement(history.log[history.start[request] :], partial.placement)
        unpack_rows(partial.demand, episode.stream, request)
        unpack_configuration(
            partial.demand, episode.stream, request, partial.placement.configuration
        )
        book(partial.ledger, partial.demand, partial.placement, RELEASE)
        count_held(history, partial, -1.0)


@kernel
def update_legal_nodes(episode: EpisodeState) -> None:
    """Work out where the next VNF may go."""
    node = _proposed_node(episode)
    fits = node >= 0 and _extend_as_proposed(episode)
    if fits:
        retract(episode.partial)
    episode.legal_count = mark_legal(episode.partial, episode.routes, episode.is_legal, ANY_LENGTH)
    if node >= 0:
        episode.legal_count += int(fits) - int(episode.is_legal[node])
        episode.is_legal[node] = fits


@kernel
def place(episode: EpisodeState, node: int) -> None:
    """Put the next VNF on a node that `update_legal_nodes` found legal."""
    if node == _proposed_node(episode):
        extend_like(episode.partial, episode.proposal)
    else:
        extend(episode.partial, episode.routes, node)


@kernel
def follow_proposal(episode: EpisodeState) -> bool:
    """Place the whole proposal, or stop and return False where it does not fit."""
    episode.partial.placement.configuration = episode.proposal.configuration
    while episode.partial.placement.depth < episode.proposal.depth:
        if not _extend_as_proposed(episode):
            return False
    return True


@kernel
def _proposed_node(episode: EpisodeState) -> int:
    """Return the proposal's next node while the placement follows the proposal, or else -1."""
    placement, proposal = episode.partial.placement, episode.proposal
    if placement.configuration != proposal.configuration:
        return -1
    for position in range(placement.depth):
        if placement.nodes[position] != proposal.nodes[position]:
            return -1
    return int(proposal.nodes[placement.depth])


@kernel
def _extend_as_proposed(episode: EpisodeState) -> bool:
    partial, proposal = episode.partial, episode.proposal
    mark_free_hosts(partial, episode.spare_flags)
    is_host = episode.spare_flags[proposal.nodes[partial.placement.depth]]
    return bool(is_host) and extend_like(partial, proposal)


@kernel
def refusal_cause(episode: EpisodeState) -> int:
    """Explain a rejection that the policy asks for now."""
    partial, routes, flags = episode.partial, episode.routes, episode.is_legal
    if episode.stated_cause != ACCEPTED:
        return episode.stated_cause
    if partial.placement.configuration == UNCHOSEN:
        return diagnose(partial, routes, flags, partial.demand.start, partial.demand.stop)
    return DECLINED if episode.legal_count else dead_end_cause(partial, routes, flags)


@kernel
def finish_request(episode: EpisodeState, cause: int) -> None:
    """Keep the complete embedding if `cause` is ACCEPTED, or else undo it; then move on."""
    history = episode.history
    history.cause[episode.request] = cause
    episode.last_hops, episode.last_revenue, episode.last_cost = 0, 0.0, 0.0
    if cause == ACCEPTED:
        _keep(episode)
    else:
        retract_all(episode.partial)
    for index in range(len(history.held)):
        history.held_total[index] += history.held[index]
    episode.request += 1
    begin_request(episode)


@kernel
def finish_with_proposal(episode: EpisodeState) -> bool:
    """Accept the proposal, or reject the request if there is none. False if it does not fit."""
    if episode.proposal.depth > 0 and not follow_proposal(episode):
        return False
    finish_request(episode, ACCEPTED if episode.proposal.depth > 0 else refusal_cause(episode))
    return True


@kernel
def _keep(episode: EpisodeState) -> None:
    partial, history, placement = episode.partial, episode.history, episode.partial.placement
    history.start[episode.request] = history.used
    history.used += pack(placement, history.log[history.used :])
    size = count_held(history, partial, 1.0) + node_total(partial.demand, placement.configuration)
    lifetime = episode.stream.lifetime[episode.request]
    lifetime = 1.0 if lifetime == np.inf else lifetime
    episode.last_hops = placement.first_arc[placement.links]
    episode.last_cost = lifetime * size / UNITS_PER_AMOUNT
    episode.last_revenue = lifetime * _least_size(episode) / UNITS_PER_AMOUNT
    history.accepted += 1
    history.hops += episode.last_hops
    history.revenue += episode.last_revenue
    history.cost += episode.last_cost


@kernel
def _least_size(episode: EpisodeState) -> float:
    """Return the least total of VNF demands and bandwidth of any configuration."""
    demand = episode.partial.demand
    least: float = episode.stream.catalogue.unlisted_size[episode.stream.kind[episode.request]]
    for configuration in range(demand.configuration_count):
        size = node_total(demand, configuration)
        for link in range(link_count(demand, configuration)):
            size += demand.bandwidth[configuration, link]
        least = min(least, size)
    return least
