"""Actions and masks, for one environment or a batch."""

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into, prefetch
from slice_gym.core.compiler.struct import (
    Flags,
    FlagTable,
    Floats,
    Ints,
    IntTable,
    Singles,
    SingleTable,
    Struct,
    struct_at,
)
from slice_gym.core.diagnosis import ACCEPTED, MASKED_ACTION, diagnose
from slice_gym.core.episode import (
    Simulation,
    follow_proposal,
    place,
    refusal_cause,
    settle,
    survey,
)
from slice_gym.core.ledger import mark_hosts
from slice_gym.core.partial import UNCHOSEN
from slice_gym.env.observation.writer import Observer, observe

ACTION_MODES = ("vnf", "slice", "admission")
VNF, SLICE, ADMISSION = range(len(ACTION_MODES))
UNDECIDED = -1


class Game(Struct):
    """A simulation as an agent meets it. The reward is linear in a decision's outcome."""

    sim: Simulation
    observer: Observer
    mode: int
    action: Ints  # the action to apply: one entry, or more in slice mode
    reward_per_acceptance: float
    reward_per_hop: float
    reward_per_revenue: float
    reward_per_cost: float
    reward: float


class Batch(Struct):
    """Several games, and one row per game of what their last step gave."""

    example: Game
    addresses: Ints
    busy_lines: IntTable  # by game, the addresses to prefetch
    rewards: Floats
    causes: Ints
    is_over: Flags
    needs_care: Flags  # it is over, or its history is full


@kernel
def apply_action(game: Game) -> int:
    """Advance the waiting request's chain. Return UNDECIDED, ACCEPTED, or a cause to reject."""
    sim, choice = game.sim, game.action[0]
    chain, demand = sim.chain, sim.chain.demand
    if choice == 0:
        return refusal_cause(sim)
    if chain.layout.configuration != UNCHOSEN:
        return _place_on(sim, choice - 1 - len(demand.order))
    if not demand.start <= choice - 1 < demand.stop:
        return MASKED_ACTION
    if game.mode == ADMISSION:
        return _admit(sim, choice - 1)
    chain.layout.configuration = choice - 1
    survey(sim)
    cause = UNDECIDED
    while game.mode == SLICE and cause == UNDECIDED:
        cause = _place_on(sim, game.action[1 + chain.layout.depth])
    return cause


@kernel
def _place_on(sim: Simulation, node: int) -> int:
    if node < 0 or not sim.is_legal[node]:
        return MASKED_ACTION
    place(sim, node)
    if sim.chain.layout.depth == sim.chain.demand.length:
        return ACCEPTED
    survey(sim)
    return UNDECIDED


@kernel
def _admit(sim: Simulation, configuration: int) -> int:
    if sim.proposal.configuration != configuration:
        return diagnose(sim.chain, sim.tree, sim.is_legal, configuration, configuration + 1)
    return ACCEPTED if follow_proposal(sim) else MASKED_ACTION


@kernel
def write_mask(game: Game, mask: Flags) -> None:
    """Flag the legal actions."""
    sim, demand = game.sim, game.sim.chain.demand
    nodes = mask[1 + len(demand.order) :]
    mask.fill(False)
    mask[0] = True
    if sim.chain.layout.configuration != UNCHOSEN:
        copy_into(nodes, sim.is_legal)
        return
    if sim.request < sim.count:
        for configuration in range(demand.start, demand.stop):
            mask[1 + configuration] = True
    if game.mode == SLICE:
        for position in range(demand.order.shape[1]):
            _mask_position(sim, position, nodes[position * len(sim.is_legal) :])


@kernel
def _mask_position(sim: Simulation, position: int, mask: Flags) -> None:
    """Flag the nodes with room for a VNF that may stand at `position`; all, if there are none."""
    demand, is_host = sim.chain.demand, sim.is_legal
    is_empty = True
    if sim.request < sim.count and position < demand.length:
        for configuration in range(demand.start, demand.stop):
            mark_hosts(sim.chain.ledger, demand, demand.order[configuration, position], is_host)
            for node in range(len(is_host)):
                mask[node] |= is_host[node]
                is_empty &= not is_host[node]
    if is_empty:
        mask[: len(is_host)].fill(True)


@kernel
def look(game: Game, observation: Singles, mask: Flags) -> None:
    """Write the observation and the mask."""
    observe(game.sim, game.observer, observation)
    write_mask(game, mask)


@kernel
def step(game: Game, observation: Singles, mask: Flags) -> int:
    """Apply `game.action`, settle the request if that decides it, and look."""
    sim = game.sim
    cause = apply_action(game)
    game.reward = 0.0
    if cause != UNDECIDED:
        settle(sim, cause)
    if cause == ACCEPTED:
        game.reward = (
            game.reward_per_acceptance
            + game.reward_per_hop * sim.last_hops
            + game.reward_per_revenue * sim.last_revenue
            + game.reward_per_cost * sim.last_cost
        )
    look(game, observation, mask)
    return cause


@kernel
def step_batch(
    batch: Batch, actions: IntTable, observations: SingleTable, masks: FlagTable, rows: Ints
) -> None:
    """Step the games in `rows`."""
    for row in rows:
        for address in batch.busy_lines[min(row + 1, len(batch.addresses) - 1)]:
            prefetch(address)
        game: Game = struct_at(batch.example, batch.addresses[row])
        sim = game.sim
        for index in range(len(game.action)):
            game.action[index] = actions[row, index]
        batch.causes[row] = step(game, observations[row], masks[row])
        batch.rewards[row] = game.reward
        batch.is_over[row] = sim.request == sim.count
        is_full = sim.history.arc_count + len(sim.proposal.arcs) > len(sim.history.arcs)
        batch.needs_care[row] = batch.is_over[row] or is_full
