"""An episode in progress: arrivals, decisions and departures."""

import numpy as np

from slice_gym.core.catalogue import Stream
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Struct
from slice_gym.core.demand import link_count, node_total, unpack, unpack_configuration, unpack_rows
from slice_gym.core.diagnosis import ACCEPTED, DECLINED, dead_end_cause, diagnose
from slice_gym.core.history import History, clear_history, count_held, log_decision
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
from slice_gym.core.running import Running, list_admitted
from slice_gym.core.timeline import ARRIVAL, Timeline, restart_timeline
from slice_gym.model.amounts import UNITS_PER_AMOUNT


class EpisodeState(Struct):
    """`partial` holds the waiting request. `request` is its index, or `count` once all is over."""

    stream: Stream
    count: int
    request: int = 0
    trigger: int = 0
    stamp: int = 0  # changes with the waiting request, even from one episode to the next
    partial: PartialEmbedding
    routes: Routes
    is_legal: Flags
    legal_count: int = 0
    spare_flags: Flags
    proposal: Placement  # routes to use in place of the router's, if its depth is not 0
    stated_cause: int = 0  # unless ACCEPTED, what an agent met when it tried this request
    timeline: Timeline
    running: Running
    history: History
    last_admitted: int = 0  # the `last_` fields are what the latest decision added to the totals
    last_hops: int = 0
    last_revenue: float = 0.0
    last_cost: float = 0.0
    last_is_endless: int = 0


@kernel
def begin_episode(episode: EpisodeState, empty: Ledger) -> None:
    """Start on the stream's first request, with an empty network and no history."""
    running = episode.running
    copy_ledger(empty, episode.partial.ledger)
    clear_history(episode.history)
    running.is_running.fill(False)
    running.count = running.listed_count = 0
    restart_timeline(episode.timeline, episode.stream, running.placed_at)  # it is free till then
    _begin_decision(episode)


@kernel
def is_over(episode: EpisodeState) -> bool:
    """Say whether the last arrival is decided, and nothing waits."""
    return episode.request == episode.count


@kernel
def _begin_decision(episode: EpisodeState) -> None:
    episode.request, episode.trigger = _advance(episode)
    episode.proposal.configuration, episode.proposal.depth = UNCHOSEN, 0
    episode.stated_cause = ACCEPTED
    present_request(episode)


@kernel
def _advance(episode: EpisodeState) -> tuple[int, int]:
    """Let time pass until a request needs a decision. Return that request, and why."""
    timeline = episode.timeline
    if timeline.arrived < episode.count:
        while timeline.gone_by[timeline.by_departure[timeline.departed]] <= timeline.arrived:
            _release(episode, timeline.by_departure[timeline.departed])
            timeline.departed += 1
        timeline.time = episode.stream.arrival[timeline.arrived]
    return timeline.arrived, ARRIVAL


@kernel
def present_request(episode: EpisodeState) -> None:
    """Unpack the waiting request, with nothing placed yet."""
    partial = episode.partial
    if not is_over(episode):
        unpack(partial.demand, episode.stream, episode.request)
    partial.placement.configuration = UNCHOSEN
    partial.placement.depth = partial.placement.links = partial.delay = 0
    episode.stamp += 1


@kernel
def _release(episode: EpisodeState, request: int) -> None:
    """Give back what a slice holds, if it runs. This uses `partial` as scratch space."""
    partial, running = episode.partial, episode.running
    if running.is_running[request]:
        running.is_running[request], running.count = False, running.count - 1
        unpack_placement(episode.history.log[running.placed_at[request] :], partial.placement)
        unpack_rows(partial.demand, episode.stream, request)
        unpack_configuration(
            partial.demand, episode.stream, request, partial.placement.configuration
        )
        book(partial.ledger, partial.demand, partial.placement, RELEASE)
        count_held(episode.history, partial, -1.0)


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
    log_decision(episode.history, episode.request, episode.trigger, cause)
    episode.last_admitted = episode.last_hops = 0
    episode.last_revenue = episode.last_cost = 0.0
    bandwidth = 0.0
    if cause == ACCEPTED:
        bandwidth = _keep(episode)
    else:
        retract_all(episode.partial)
    _count_arrival(episode, cause, bandwidth)
    _begin_decision(episode)


@kernel
def finish_with_proposal(episode: EpisodeState) -> bool:
    """Accept the proposal, or reject the request if there is none. False if it does not fit."""
    if episode.proposal.depth > 0 and not follow_proposal(episode):
        return False
    finish_request(episode, ACCEPTED if episode.proposal.depth > 0 else refusal_cause(episode))
    return True


@kernel
def _keep(episode: EpisodeState) -> float:
    """Let the complete embedding run. Return its bandwidth, summed over all hops."""
    history, running = episode.history, episode.running
    running.is_running[episode.request], running.count = True, running.count + 1
    running.placed_at[episode.request] = history.used
    history.used += pack(episode.partial.placement, history.log[history.used :])
    return count_held(history, episode.partial, 1.0)


@kernel
def _count_arrival(episode: EpisodeState, cause: int, bandwidth: float) -> None:
    history, stream, placement = episode.history, episode.stream, episode.partial.placement
    episode.timeline.arrived += 1
    history.causes[cause] += 1
    for index in range(len(history.held)):
        history.held_total[index] += history.held[index]
    if cause != ACCEPTED:
        return
    list_admitted(episode.running, episode.request)
    first = stream.catalogue.first_configuration[stream.kind[episode.request]]
    history.configurations[first + placement.configuration] += 1
    size = bandwidth + node_total(episode.partial.demand, placement.configuration)
    episode.last_admitted, episode.last_hops = 1, placement.first_arc[placement.links]
    episode.last_is_endless = stream.lifetime[episode.request] == np.inf
    episode.last_cost = _over_lifetime(episode, size)
    episode.last_revenue = _over_lifetime(episode, _least_size(episode))
    history.hops += episode.last_hops
    history.revenue += episode.last_revenue
    history.cost += episode.last_cost


@kernel
def _over_lifetime(episode: EpisodeState, size: float) -> float:
    lifetime = episode.stream.lifetime[episode.request]
    return float((1.0 if lifetime == np.inf else lifetime) * size / UNITS_PER_AMOUNT)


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
