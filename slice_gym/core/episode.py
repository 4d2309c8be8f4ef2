"""An episode in progress: time passes, and each request that waits is decided."""

import numpy as np

from slice_gym.core.catalogue import Stream, vnf_of
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Ints, Struct
from slice_gym.core.demand import (
    Demand,
    link_count,
    node_total,
    unpack,
    unpack_configuration,
    unpack_rows,
)
from slice_gym.core.diagnosis import ACCEPTED, DECLINED, dead_end_cause, diagnose
from slice_gym.core.future import ARRIVAL, EVICTION, FAILURE, Timeline, restart_timeline
from slice_gym.core.history import History, clear_history, count_held, log_decision
from slice_gym.core.ledger import RELEASE, Ledger, book, copy_ledger
from slice_gym.core.outages import count_instant, is_hit, show_outages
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
from slice_gym.core.placement import (
    CONFIGURATION,
    DEPTH,
    HEADER,
    UNCHOSEN,
    Placement,
    pack,
    unpack_placement,
)
from slice_gym.core.router import ANY_LENGTH
from slice_gym.core.running import (
    DISPLACED,
    GONE,
    RUNNING,
    Running,
    clear_running,
    list_admitted,
    pop,
    push,
)
from slice_gym.model.amounts import UNITS_PER_AMOUNT
from slice_gym.model.requests import DEPARTURE_FACTOR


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
    is_live: int  # if not, every value is 1 and nothing is ever displaced
    hides_lifetimes: int
    most_evictions: int
    evictions_left: int = 0  # for the waiting request
    drop_penalty: float
    move_penalty: float
    value: float = 0.0  # the waiting request's
    previous_node: Ints  # by its VNF, if it was displaced
    previous_configuration: int = 0
    last_admitted: int = 0  # the `last_` fields are what the latest decision added to the totals
    last_hops: int = 0
    last_revenue: float = 0.0
    last_cost: float = 0.0
    last_profit: float = 0.0
    last_is_endless: int = 0
    last_previous_at: int = 0  # if its slice was displaced: where in the log it was before,
    last_time: float = 0.0  # and when it was offered again


@kernel
def begin_episode(episode: EpisodeState, empty: Ledger) -> None:
    """Start on the stream's first request, with an empty network and no history."""
    running = episode.running
    copy_ledger(empty, episode.partial.ledger)
    clear_history(episode.history)
    clear_running(running)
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
    may_evict = episode.trigger != EVICTION and not is_over(episode)
    episode.evictions_left = episode.most_evictions if may_evict else 0
    present_request(episode)


@kernel
def _advance(episode: EpisodeState) -> tuple[int, int]:
    """Let time pass until a request needs a decision. Return that request, and why."""
    timeline, running = episode.timeline, episode.running
    if episode.is_live and running.evicted.count:
        return pop(running.evicted), EVICTION
    if timeline.arrived == episode.count:
        return timeline.arrived, ARRIVAL
    arrival = episode.stream.arrival[timeline.arrived]
    while episode.is_live:
        if running.hit.count:
            return pop(running.hit), FAILURE
        if timeline.outages.time[timeline.outages.passed] > arrival:
            break
        _pass_outage_instant(episode)
    while timeline.gone_by[timeline.by_departure[timeline.departed]] <= timeline.arrived:
        _release(episode, int(np.int64(timeline.by_departure[timeline.departed])), GONE)
        timeline.departed += 1
    timeline.time = arrival
    return timeline.arrived, ARRIVAL


@kernel
def _pass_outage_instant(episode: EpisodeState) -> None:
    """Let the next failures and repairs happen, and queue the slices that they hit."""
    events, running, stream = episode.timeline.outages, episode.running, episode.stream
    first, time = events.passed, events.time[events.passed]
    if count_instant(events, episode.partial.ledger.graph):
        episode.timeline.time = time
        for index in range(running.listed_count):
            request = int(np.int64(running.listed[index]))
            if running.status[request] != RUNNING:
                continue
            if (stream.arrival[request] + stream.lifetime[request]) * DEPARTURE_FACTOR <= time:
                _release(episode, request, GONE)
            elif is_hit(events, episode.history.log[running.placed_at[request] :]):
                _release(episode, request, DISPLACED)
                push(running.hit, request)
    show_outages(events, first, episode.partial.ledger)


@kernel
def present_request(episode: EpisodeState) -> None:
    """Unpack the waiting request, with nothing placed yet."""
    partial, episode.value = episode.partial, 1.0
    if not is_over(episode):
        unpack(partial.demand, episode.stream, episode.request)
        if episode.is_live:
            episode.value = episode.stream.value[episode.request]
        if episode.trigger != ARRIVAL:
            episode.previous_configuration = recall_nodes(
                episode, episode.request, episode.previous_node
            )
    partial.placement.configuration = UNCHOSEN
    partial.placement.depth = partial.placement.links = partial.delay = 0
    episode.stamp += 1


@kernel
def recall_nodes(episode: EpisodeState, request: int, nodes: Ints) -> int:
    """Write where each VNF of a slice was last placed, and return that configuration."""
    catalogue, packed = (
        episode.stream.catalogue,
        episode.history.log[episode.running.placed_at[request] :],
    )
    configuration = int(np.int64(packed[CONFIGURATION]))
    entry = catalogue.first_configuration[episode.stream.kind[request]] + configuration
    for position in range(np.int64(packed[DEPTH])):
        row = catalogue.order[catalogue.first_position[entry] + position]
        nodes[vnf_of(episode.stream, request, row)] = packed[HEADER + position]
    return configuration


@kernel
def time_left(episode: EpisodeState, request: int) -> float:
    """Return what an online policy is told of the time that a request has yet to stay."""
    stream = episode.stream
    if episode.hides_lifetimes or request >= episode.timeline.arrived:
        return float(stream.shown_lifetime[request])
    return float(
        max(stream.arrival[request] + stream.lifetime[request] - episode.timeline.time, 0.0)
    )


@kernel
def _release(episode: EpisodeState, request: int, status: int) -> None:
    """Give back what a slice holds, if it runs. This uses `partial` as scratch space."""
    partial, running = episode.partial, episode.running
    if running.status[request] == RUNNING:
        running.status[request], running.count = status, running.count - (status == GONE)
        book_running(episode, request, partial, RELEASE)
        count_held(episode.history, partial, -1.0)


@kernel
def book_running(episode: EpisodeState, request: int, partial: PartialEmbedding, sign: int) -> None:
    """Unpack a slice's last placement into `partial`, and RESERVE or RELEASE it there."""
    unpack_placement(episode.history.log[episode.running.placed_at[request] :], partial.placement)
    unpack_rows(partial.demand, episode.stream, request)
    unpack_configuration(partial.demand, episode.stream, request, partial.placement.configuration)
    book(partial.ledger, partial.demand, partial.placement, sign)


@kernel
def evict(episode: EpisodeState, request: int) -> None:
    """Release a running slice for the waiting request, which has no configuration yet."""
    _release(episode, request, DISPLACED)
    push(episode.running.evicted, request)
    episode.evictions_left -= 1
    present_request(episode)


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
    queue = episode.running.evicted
    evicted = queue.requests[: 0 if episode.trigger == EVICTION else queue.count]
    log_decision(episode.history, episode.request, episode.trigger, cause, evicted)
    episode.last_admitted = episode.last_hops = 0
    episode.last_revenue = episode.last_cost = episode.last_profit = 0.0
    size = 0.0
    if episode.trigger != ARRIVAL:
        episode.last_previous_at = episode.running.placed_at[episode.request]
        episode.last_time = episode.timeline.time
    if cause == ACCEPTED:
        size = _keep(episode)
    else:
        retract_all(episode.partial)
    if episode.trigger == ARRIVAL:
        _count_arrival(episode, cause, size)
    elif cause == ACCEPTED:
        _count_moves(episode)
    else:
        _count_drop(episode)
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
    """Let the complete embedding run. Return its size: its VNFs, and bandwidth over all hops."""
    history, running, partial = episode.history, episode.running, episode.partial
    running.status[episode.request], running.placed_at[episode.request] = RUNNING, history.used
    history.used += pack(partial.placement, history.log[history.used :])
    size = count_held(history, partial, 1.0)
    size += node_total(partial.demand, partial.placement.configuration)
    if episode.most_evictions:
        running.booked_size[episode.request] = size
    return size


@kernel
def _count_arrival(episode: EpisodeState, cause: int, size: float) -> None:
    history, stream, placement = episode.history, episode.stream, episode.partial.placement
    episode.timeline.arrived += 1
    history.causes[cause] += 1
    history.offered_value += episode.value
    for index in range(len(history.held)):
        history.held_total[index] += history.held[index]
    if cause != ACCEPTED:
        return
    list_admitted(episode.running, episode.request)
    first = stream.catalogue.first_configuration[stream.kind[episode.request]]
    history.configurations[first + placement.configuration] += 1
    episode.last_admitted, episode.last_hops = 1, placement.first_arc[placement.links]
    episode.last_is_endless = stream.lifetime[episode.request] == np.inf
    episode.last_cost = _over_lifetime(episode, size)
    episode.last_revenue = _over_lifetime(episode, _least_size(episode))
    history.hops += episode.last_hops
    history.revenue += episode.last_revenue
    history.cost += episode.last_cost
    episode.last_profit = episode.value
    history.admitted_value += episode.value


@kernel
def _count_moves(episode: EpisodeState) -> None:
    partial, previous = episode.partial, episode.previous_node
    moved = moved_vnfs(episode.stream, episode.request, partial.demand, partial.placement, previous)
    episode.history.moved_vnfs += moved
    episode.last_profit -= episode.move_penalty * moved


@kernel
def moved_vnfs(
    stream: Stream, request: int, demand: Demand, placement: Placement, previous_node: Ints
) -> int:
    """Count the VNFs of a placement that are not where `recall_nodes` found them."""
    moved = 0
    for position in range(placement.depth):
        vnf = vnf_of(stream, request, demand.order[placement.configuration, position])
        moved += placement.nodes[position] != previous_node[vnf]
    return moved


@kernel
def _count_drop(episode: EpisodeState) -> None:
    history, running = episode.history, episode.running
    running.status[episode.request], running.count = GONE, running.count - 1
    episode.last_revenue = -_over_lifetime(episode, _least_size(episode))
    episode.last_profit = -(1 + episode.drop_penalty) * episode.value
    history.revenue += episode.last_revenue
    history.dropped += 1
    history.dropped_value += episode.value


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
