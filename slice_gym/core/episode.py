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
    Chain,
    Layout,
    extend,
    extend_like,
    mark_free_hosts,
    mark_legal,
    next_bandwidth,
    retract_all,
)
from slice_gym.core.router import ANY_LENGTH, Tree
from slice_gym.model.amounts import UNITS_PER_AMOUNT


class Simulation(Struct):
    """`chain` holds the waiting request, number `request` of `count`."""

    stream: Stream
    count: int
    request: int
    chain: Chain
    tree: Tree
    spare_tree: Tree
    spare_flags: Flags
    is_legal: Flags
    legal_count: int = 0
    proposal: Layout  # routes to use in place of the router's, if its depth is not 0
    stated_cause: int = 0  # unless ACCEPTED, what an agent met when it tried this request
    history: History
    by_departure: Ints
    departed: int
    leaving: Demand
    last_hops: int = 0
    last_revenue: float = 0.0
    last_cost: float = 0.0


@kernel
def welcome(sim: Simulation) -> None:
    """Release the slices that are due, and unpack the waiting request."""
    sim.chain.layout.configuration = sim.proposal.configuration = UNCHOSEN
    sim.chain.layout.depth = sim.proposal.depth = sim.chain.delay = 0
    sim.stated_cause = ACCEPTED
    if sim.request == sim.count:
        return
    while sim.stream.gone_by[sim.by_departure[sim.departed]] <= sim.request:
        request = sim.by_departure[sim.departed]
        sim.departed += 1
        if sim.history.cause[request] == ACCEPTED:
            unpack_amounts(sim.leaving, sim.stream, request)
            release(sim.history, request, sim.leaving, sim.chain.ledger)
    unpack(sim.chain.demand, sim.stream, sim.request)


@kernel
def survey(sim: Simulation) -> None:
    """Work out where the next VNF may go."""
    node = _proposed_node(sim)
    fits = node >= 0 and _proposed_step_fits(sim)
    sim.legal_count = mark_legal(sim.chain, sim.tree, sim.is_legal, ANY_LENGTH)
    if node >= 0:
        sim.legal_count += int(fits) - int(sim.is_legal[node])
        sim.is_legal[node] = fits


@kernel
def place(sim: Simulation, node: int) -> None:
    """Put the next VNF on a node that `survey` found legal."""
    if node == _proposed_node(sim):
        extend_like(sim.chain, sim.proposal)
    else:
        extend(sim.chain, sim.tree, node)


@kernel
def follow_proposal(sim: Simulation) -> bool:
    """Place the whole proposal, or stop and return False where it does not fit."""
    sim.chain.layout.configuration = sim.proposal.configuration
    while sim.chain.layout.depth < sim.proposal.depth:
        if not _proposed_step_fits(sim):
            return False
        extend_like(sim.chain, sim.proposal)
    return True


@kernel
def _proposed_node(sim: Simulation) -> int:
    """Return the proposal's next node while the chain follows the proposal, or else -1."""
    layout, proposal = sim.chain.layout, sim.proposal
    if layout.configuration != proposal.configuration:
        return -1
    for position in range(layout.depth):
        if layout.nodes[position] != proposal.nodes[position]:
            return -1
    return int(proposal.nodes[layout.depth])


@kernel
def _proposed_step_fits(sim: Simulation) -> bool:
    chain, proposal, position = sim.chain, sim.proposal, sim.chain.layout.depth
    mark_free_hosts(chain, sim.is_legal)
    fits, delay = sim.is_legal[proposal.nodes[position]], chain.delay
    for slot in range(proposal.first_arc[position], proposal.first_arc[position + 1]):
        fits &= arc_fits(chain.ledger, proposal.arcs[slot], next_bandwidth(chain))
        delay += chain.ledger.graph.delay[proposal.arcs[slot]]
    return bool(fits and delay <= chain.demand.max_delay)


@kernel
def refusal_cause(sim: Simulation) -> int:
    """Explain a rejection that the policy asks for now."""
    chain = sim.chain
    if sim.stated_cause != ACCEPTED:
        return sim.stated_cause
    if chain.layout.configuration == UNCHOSEN:
        return diagnose(chain, sim.tree, sim.is_legal, chain.demand.start, chain.demand.stop)
    return DECLINED if sim.legal_count else dead_end_cause(chain, sim.tree, sim.is_legal)


@kernel
def settle(sim: Simulation, cause: int) -> None:
    """Keep the complete chain if `cause` is ACCEPTED, or else undo it; then move on."""
    history = sim.history
    history.cause[sim.request] = cause
    sim.last_hops, sim.last_revenue, sim.last_cost = 0, 0.0, 0.0
    if cause == ACCEPTED:
        sim.last_hops = sim.chain.layout.first_arc[sim.chain.layout.depth]
        sim.last_cost = _over_lifetime(sim, keep(history, sim.request, sim.chain))
        sim.last_revenue = _over_lifetime(sim, _least_bandwidth(sim))
        history.revenue += sim.last_revenue
        history.cost += sim.last_cost
    else:
        retract_all(sim.chain)
    for index in range(len(history.held)):
        history.held_total[index] += history.held[index]
    sim.request += 1
    welcome(sim)


@kernel
def settle_proposal(sim: Simulation) -> bool:
    """Accept the proposal, or reject the request if there is none. False if it does not fit."""
    if sim.proposal.depth == 0:
        settle(sim, refusal_cause(sim))
    elif follow_proposal(sim):
        settle(sim, ACCEPTED)
    else:
        return False
    return True


@kernel
def _least_bandwidth(sim: Simulation) -> float:
    demand = sim.chain.demand
    least: float = sim.stream.catalogue.unlisted_bandwidth[sim.stream.kind[sim.request]]
    for configuration in range(demand.configuration_count):
        total = 0.0
        for position in range(demand.length):
            total += demand.bandwidth[configuration, position]
        least = min(least, total)
    return least


@kernel
def _over_lifetime(sim: Simulation, bandwidth: float) -> float:
    demand, lifetime = sim.chain.demand, sim.stream.lifetime[sim.request]
    total = bandwidth
    for vnf in range(demand.length):
        for resource in range(demand.amount.shape[1]):
            total += demand.amount[vnf, resource]
    return float((1.0 if lifetime == np.inf else lifetime) * total / UNITS_PER_AMOUNT)
