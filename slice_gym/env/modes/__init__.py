"""The action modes, and the kernels that hand each action to its mode."""

from slice_gym.core.choice import UNDECIDED, UNEXPLAINED, clear_choice, evict_for
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags
from slice_gym.core.diagnosis import ACCEPTED, DECLINED, MASKED_ACTION, dead_end_cause
from slice_gym.core.placement import UNCHOSEN
from slice_gym.core.running import NOBODY
from slice_gym.env.modes.admission import AdmissionMode, act_on_admission
from slice_gym.env.modes.base import ActionMode, Actions, mask_configurations
from slice_gym.env.modes.shortlist import ShortlistMode, act_on_shortlist
from slice_gym.env.modes.slice import SliceMode, act_on_slice, mask_slice
from slice_gym.env.modes.vnf import VnfMode, act_on_vnf, mask_vnf

MODES: dict[str, type[ActionMode]] = {
    mode.name: mode for mode in (VnfMode, SliceMode, AdmissionMode, ShortlistMode)
}
VNF, SLICE, ADMISSION, SHORTLIST = range(len(MODES))


@kernel
def choose(actions: Actions) -> None:
    """Turn the action into `actions.choice`. On the way, it may place VNFs."""
    choice, first = actions.choice, actions.action[0]
    clear_choice(choice, UNDECIDED)
    if actions.plan.evicted_count and _follow_planned_evictions(actions):
        return
    if first == 0:
        choice.cause = _cause_of_refusal(actions)
    elif first >= actions.first_eviction and _candidate(actions) == NOBODY:
        choice.cause = MASKED_ACTION
    elif first >= actions.first_eviction:
        choice.evicted_count, choice.evicted[0] = 1, _candidate(actions)
    elif actions.mode == VNF:
        choice.cause = act_on_vnf(actions)
    elif actions.mode == SLICE:
        choice.cause = act_on_slice(actions)
    elif actions.mode == ADMISSION:
        choice.cause = act_on_admission(actions)
    else:
        choice.cause = act_on_shortlist(actions)
    choice.is_forced = first != 0 or _has_no_way_on(actions)


@kernel
def write_mask(actions: Actions, mask: Flags) -> None:
    """Flag the legal actions. A shortlist is filled later, and its writer flags the entries."""
    mask.fill(False)
    mask[0] = True
    for node in range(len(actions.candidates)):
        mask[actions.first_eviction + node] = actions.candidates[node] != NOBODY
    if actions.mode == VNF:
        mask_vnf(actions, mask)
    elif actions.mode == SLICE:
        mask_slice(actions, mask)
    elif actions.mode == ADMISSION:
        mask_configurations(actions.episode, mask)


@kernel
def _candidate(actions: Actions) -> int:
    """Return the slice that the action evicts, or NOBODY."""
    node = actions.action[0] - actions.first_eviction
    return int(actions.candidates[node]) if 0 <= node < len(actions.candidates) else NOBODY


@kernel
def _follow_planned_evictions(actions: Actions) -> bool:
    """Evict if the action follows the plan, or else drop the plan. Say if that is all it does."""
    plan, only_evicts = actions.plan, actions.plan_action >= actions.first_eviction
    is_followed = actions.action[0] == actions.plan_action or (
        only_evicts and _candidate(actions) == plan.evicted[0]
    )
    if is_followed:
        evict_for(actions.episode, plan)
    else:
        clear_choice(plan, plan.cause)
    plan.evicted_count = 0
    return bool(is_followed and only_evicts)


@kernel
def _has_no_way_on(actions: Actions) -> bool:
    episode = actions.episode
    if actions.mode == SHORTLIST:
        entries = 0
        for place in range(actions.offers.count):
            entries += actions.offers.choices[place].cause == ACCEPTED
        return not entries
    return episode.partial.placement.configuration != UNCHOSEN and not episode.legal_count


@kernel
def _cause_of_refusal(actions: Actions) -> int:
    episode = actions.episode
    if actions.plan.cause != UNEXPLAINED or episode.partial.placement.configuration == UNCHOSEN:
        return actions.plan.cause
    if episode.legal_count:
        return DECLINED
    return dead_end_cause(episode.partial, episode.routes, episode.is_legal)
