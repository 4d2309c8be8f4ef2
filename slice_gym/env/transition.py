"""The compiled step of one env, or of a batch: choose, apply, pay and observe."""

from slice_gym.core.choice import UNDECIDED, UNEXPLAINED, book_choice, clear_choice, copy_choice
from slice_gym.core.commitments import total_commitment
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
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.episode import apply, needs_room
from slice_gym.core.future import Future
from slice_gym.core.history import History
from slice_gym.core.placement import UNCHOSEN, copy_placement
from slice_gym.core.running import NOBODY, find_candidates
from slice_gym.core.state import ARRIVAL, is_over
from slice_gym.env.modes import choose, write_mask
from slice_gym.env.modes.base import Actions
from slice_gym.env.modes.vnf import update_legal_nodes
from slice_gym.env.observation.live import write_candidates, write_live
from slice_gym.env.observation.scales import ObservationScales
from slice_gym.env.observation.shapes import RequestShapes
from slice_gym.env.observation.writer import write_observation
from slice_gym.env.shaping import Foresight, Shaping, note_fines_to_come
from slice_gym.model.decision import CAUSES

# A step ends with a cause, or UNDECIDED, or with a displaced slice that runs again.
PLACED_AGAIN = len(CAUSES)


class EnvState(Struct):
    """An episode as an agent meets it. The reward's weights are those of a `LinearReward`."""

    actions: Actions
    future: Future
    history: History
    scales: ObservationScales
    shapes: RequestShapes
    per_acceptance: float
    per_hop: float
    per_revenue: float
    per_cost: float
    per_profit: float
    endless_lifetime: float
    is_shaped: int
    shaping: list[Shaping]  # one, if it is shaped
    foresight: list[Foresight]  # one, if the shaping has a `per_fine`
    reward: float = 0.0
    bonus: float = 0.0  # the part of the reward that the shaping has added
    needs_python: int = 0  # the episode is over, or needs room


class BatchState(Struct):
    """Several envs, and one row per env of what their last step gave."""

    envs: list[EnvState]
    block: Block  # has a row for each env's busy fields
    rewards: Floats
    fines: Floats
    causes: Ints
    is_over: Flags
    needs_python: Flags


@kernel
def step(env: EnvState, is_chosen: bool, observation: Singles, mask: Flags) -> int:
    """Take the action or, if `is_chosen`, the choice that Python made of it. Then observe."""
    actions, episode, cause, env.reward = env.actions, env.actions.episode, UNDECIDED, 0.0
    is_arrival, committed = episode.trigger == ARRIVAL, 0.0
    if not (is_over(episode) or needs_room(episode, env.history)):  # only Ctrl-C twice leaves these
        if not is_chosen:
            choose(actions)
        if env.is_shaped and env.shaping[0].per_fine:
            note_fines_to_come(env.foresight[0])
        if env.is_shaped and actions.choice.cause != UNDECIDED:
            committed = total_commitment(episode, env.shaping[0].yardstick)
        cause = apply(episode, env.future, env.history, actions.choice)
    if cause != UNDECIDED:
        clear_choice(actions.plan, UNEXPLAINED)
        env.reward = _reward(env)
        if env.is_shaped:
            shaping = env.shaping[0]
            committed = total_commitment(episode, shaping.yardstick) - committed
            env.bonus = -shaping.charge * committed - shaping.per_arrival * is_arrival
            if is_arrival and episode.arrived == episode.count:
                env.bonus -= shaping.at_the_end
            if shaping.per_fine:
                env.bonus -= shaping.per_fine * note_fines_to_come(env.foresight[0])
            env.reward += env.bonus
    env.needs_python = is_over(episode) or needs_room(episode, env.history)
    observe(env, observation, mask)
    return PLACED_AGAIN if cause == ACCEPTED and not is_arrival else cause


@kernel
def _reward(env: EnvState) -> float:
    last = env.history.last
    return (
        env.per_acceptance * last.admitted
        + env.per_hop * last.hops
        + env.per_revenue * last.revenue
        + env.per_cost * last.cost * (env.endless_lifetime if last.is_endless else 1.0)
        + env.per_profit * (last.profit - last.fines)
    )


@kernel
def observe(env: EnvState, observation: Singles, mask: Flags) -> None:
    """Write the flat observation and the mask."""
    episode, candidates = env.actions.episode, env.actions.candidates
    if env.scales.always_size:  # the compact observation has none of these parts
        write_observation(episode, env.scales, env.shapes, observation)
    if env.scales.live_request_at:
        write_live(episode, env.scales, observation)
    if len(candidates):
        candidates.fill(NOBODY)
        if episode.evictions_left and episode.partial.placement.configuration == UNCHOSEN:
            find_candidates(episode.running, episode.stream.shown_value, candidates)
        write_candidates(episode, env.scales, candidates, observation)
    write_mask(env.actions, mask)


@kernel
def step_batch(
    batch: BatchState,
    actions: IntTable,
    is_chosen: Flags,
    observations: SingleTable,
    masks: FlagTable,
    rows: Ints,
) -> None:
    """Step the envs in `rows`."""
    for row in rows:
        prefetch_row(batch.block, row + 1)
        env = batch.envs[row]
        episode, action = env.actions.episode, env.actions.action
        for index in range(len(action)):
            action[index] = actions[row, index]
        batch.causes[row] = step(env, is_chosen[row], observations[row], masks[row])
        batch.rewards[row] = env.reward
        batch.fines[row] = 0.0 if batch.causes[row] == UNDECIDED else env.history.last.fines
        batch.is_over[row] = is_over(episode)
        batch.needs_python[row] = env.needs_python


@kernel
def rehearse(actions: Actions, is_chosen: bool) -> int:
    """Do a step's evicting and placing on a copy of an episode, and return its cause."""
    if not is_chosen:
        choose(actions)
    return book_choice(actions.episode, actions.choice)


@kernel
def copy_turn(source: Actions, target: Actions) -> None:
    """Give a copy of an episode the VNFs that are placed so far, and the action that is due."""
    partial = source.episode.partial
    copy_into(target.action, source.action)
    copy_into(target.candidates, source.candidates)
    copy_choice(source.choice, target.choice)
    copy_plans(source, target)
    copy_placement(partial.placement, target.episode.partial.placement)
    target.episode.partial.delay = partial.delay
    if partial.placement.configuration != UNCHOSEN:
        update_legal_nodes(target)


@kernel
def copy_plans(source: Actions, target: Actions) -> None:
    """Give a copy of an episode the plan and the shortlist."""
    copy_choice(source.plan, target.plan)
    target.plan_action, target.offers.listed_at = source.plan_action, target.episode.stamp
    copy_into(target.offers.can_move, source.offers.can_move)
    for place in range(source.offers.count):
        copy_choice(source.offers.choices[place], target.offers.choices[place])
