"""The compiled step of one env, or of a batch: apply an action, pay, and write the outputs."""

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import Block, copy_into, prefetch_row
from slice_gym.core.compiler.struct import (
    Flags,
    FlagTable,
    Floats,
    Ints,
    IntTable,
    Singles,
    SingleTable,
    Struct,
)
from slice_gym.core.diagnosis import ACCEPTED, CAUSES, MASKED_ACTION, diagnose
from slice_gym.core.episode import (
    EpisodeState,
    evict,
    finish_request,
    follow_proposal,
    is_over,
    place,
    refusal_cause,
    update_legal_nodes,
)
from slice_gym.core.future import ARRIVAL
from slice_gym.core.history import is_full
from slice_gym.core.ledger import mark_hosts
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.running import NOBODY, find_candidates
from slice_gym.env.observation.live import write_candidates, write_live
from slice_gym.env.observation.scales import ObservationScales
from slice_gym.env.observation.shapes import RequestShapes
from slice_gym.env.observation.writer import write_observation

ACTION_MODES = ("vnf", "slice", "admission")
VNF, SLICE, ADMISSION = range(len(ACTION_MODES))
# Beside the causes, a step may end undecided, or with a displaced slice that runs again.
UNDECIDED, BY_ACTION, PLACED_AGAIN = -1, -2, len(CAUSES)


class EnvState(Struct):
    """A simulation as an agent meets it. The reward is linear in a decision's outcome."""

    episode: EpisodeState
    scales: ObservationScales
    shapes: RequestShapes
    mode: int
    action: Ints  # the action to apply: one entry, or more in slice mode
    first_node: int  # 1 + K. This and the next may be padded past the scenario's own
    node_actions: int
    first_eviction: int  # the action that evicts node 0's candidate, or past all the actions
    candidates: Ints  # by node, as of the last observation; empty unless the agent may evict
    verdict: int  # BY_ACTION, or what Python has settled for the next step: UNDECIDED, or a cause
    reward_per_acceptance: float
    reward_per_hop: float
    reward_per_revenue: float
    reward_per_cost: float
    reward_per_profit: float
    endless_lifetime: float
    reward: float


class BatchState(Struct):
    """Several envs, and one row per env of what their last step gave."""

    envs: list[EnvState]
    block: Block  # has a row for each env's busy fields
    rewards: Floats
    causes: Ints
    is_over: Flags
    needs_python: Flags  # it is over, or its history is full


@kernel
def apply_action(env_state: EnvState) -> int:
    """Advance the waiting request. Return UNDECIDED, ACCEPTED, or a cause to reject."""
    episode, choice = env_state.episode, env_state.action[0]
    partial, demand = episode.partial, episode.partial.demand
    if choice == 0:
        return refusal_cause(episode)
    if choice >= env_state.first_eviction:
        node = choice - env_state.first_eviction
        if node >= len(env_state.candidates) or env_state.candidates[node] == NOBODY:
            return MASKED_ACTION
        evict(episode, env_state.candidates[node])
        return UNDECIDED
    if partial.placement.configuration != UNCHOSEN:
        return _place_on(episode, choice - env_state.first_node)
    if not demand.start <= choice - 1 < demand.stop:
        return MASKED_ACTION
    if env_state.mode == ADMISSION:
        return _admit(episode, choice - 1)
    partial.placement.configuration = choice - 1
    update_legal_nodes(episode)
    cause = UNDECIDED
    while env_state.mode == SLICE and cause == UNDECIDED:
        cause = _place_on(episode, env_state.action[1 + partial.placement.depth])
    return cause


@kernel
def _place_on(episode: EpisodeState, node: int) -> int:
    if not 0 <= node < len(episode.is_legal) or not episode.is_legal[node]:
        return MASKED_ACTION
    place(episode, node)
    if episode.partial.placement.depth == episode.partial.demand.length:
        return ACCEPTED
    update_legal_nodes(episode)
    return UNDECIDED


@kernel
def _admit(episode: EpisodeState, configuration: int) -> int:
    if episode.proposal.configuration != configuration:
        return diagnose(
            episode.partial, episode.routes, episode.is_legal, configuration, configuration + 1
        )
    return ACCEPTED if follow_proposal(episode) else MASKED_ACTION


@kernel
def write_mask(env_state: EnvState, mask: Flags) -> None:
    """Flag the legal actions."""
    episode, demand = env_state.episode, env_state.episode.partial.demand
    nodes = mask[env_state.first_node :]
    mask.fill(False)
    mask[0] = True
    for node in range(len(env_state.candidates)):
        mask[env_state.first_eviction + node] = env_state.candidates[node] != NOBODY
    if episode.partial.placement.configuration != UNCHOSEN:
        copy_into(nodes, episode.is_legal)
        return
    if not is_over(episode):
        for configuration in range(demand.start, demand.stop):
            mask[1 + configuration] = True
    if env_state.mode == SLICE:
        nodes = nodes[env_state.node_actions if len(env_state.candidates) else 0 :]
        for position in range(len(env_state.action) - 1):
            _mask_position(episode, position, nodes[position * env_state.node_actions :])


@kernel
def _mask_position(episode: EpisodeState, position: int, mask: Flags) -> None:
    """Flag the nodes with room for a VNF that may stand at `position`; all, if there are none."""
    demand, is_host = episode.partial.demand, episode.is_legal
    is_empty = True
    if not is_over(episode) and position < demand.length:
        for configuration in range(demand.start, demand.stop):
            mark_hosts(
                episode.partial.ledger, demand, demand.order[configuration, position], is_host
            )
            for node in range(len(is_host)):
                mask[node] |= is_host[node]
                is_empty &= not is_host[node]
    if is_empty:
        mask[: len(is_host)].fill(True)


@kernel
def step(env_state: EnvState, observation: Singles, mask: Flags) -> int:
    """Apply `env_state.action`, finish the request if that decides it, and write the outputs."""
    episode = env_state.episode
    # Observing has no kernel of its own, which would compile the whole writer a second time.
    cause = apply_action(env_state) if env_state.verdict == BY_ACTION else env_state.verdict
    env_state.verdict, env_state.reward = BY_ACTION, 0.0
    if cause != UNDECIDED:
        is_restored = cause == ACCEPTED and episode.trigger != ARRIVAL
        finish_request(episode, cause)
        cause = PLACED_AGAIN if is_restored else cause
        times = env_state.endless_lifetime if episode.last_is_endless else 1.0
        env_state.reward = (
            env_state.reward_per_acceptance * episode.last_admitted
            + env_state.reward_per_hop * episode.last_hops
            + env_state.reward_per_revenue * episode.last_revenue
            + env_state.reward_per_cost * episode.last_cost * times
            + env_state.reward_per_profit * episode.last_profit
        )
    write_observation(episode, env_state.scales, env_state.shapes, observation)
    if episode.is_live:
        write_live(episode, env_state.scales, observation)
    if len(env_state.candidates):
        env_state.candidates.fill(NOBODY)
        if episode.evictions_left and episode.partial.placement.configuration == UNCHOSEN:
            log, value = episode.history.log, episode.stream.value
            find_candidates(episode.running, log, value, env_state.candidates)
        write_candidates(episode, env_state.scales, env_state.candidates, observation)
    write_mask(env_state, mask)
    return cause


@kernel
def step_batch(
    batch: BatchState, actions: IntTable, observations: SingleTable, masks: FlagTable, rows: Ints
) -> None:
    """Step the envs in `rows`."""
    for row in rows:
        prefetch_row(batch.block, row + 1)
        env_state = batch.envs[row]
        episode = env_state.episode
        for index in range(len(env_state.action)):
            env_state.action[index] = actions[row, index]
        batch.causes[row] = step(env_state, observations[row], masks[row])
        batch.rewards[row] = env_state.reward
        batch.is_over[row] = is_over(episode)
        batch.needs_python[row] = batch.is_over[row] or is_full(episode.history)
