"""The `admission` mode: the action chooses a configuration, and a placer finds the nodes."""

from slice_gym.core.choice import accept_packed
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.diagnosis import ACCEPTED, MASKED_ACTION, diagnose
from slice_gym.core.placement import DEPTH, copy_placement
from slice_gym.env.modes.base import ActionMode, Actions, is_configuration
from slice_gym.env.observation.graph_layout import AnyLayout
from slice_gym.policies.policy import Policy, ask
from slice_gym.policies.state import State


class AdmissionMode(ActionMode):
    """1 to K admit the request in that configuration."""

    name = "admission"
    takes_placer = True

    def _sizes(self, layout: AnyLayout) -> list[int]:
        return [self.first_node]

    def ask_placer(self, placer: Policy, state: State, actions: Actions) -> bool:
        """It is not asked if the plan has an embedding in that configuration."""
        simulator, demand = state.workspace.simulator, actions.episode.partial.demand
        configuration = actions.action.item(0) - 1
        is_planned = actions.plan.placement.configuration == configuration
        if not demand.start <= configuration < demand.stop or (
            is_planned
            and (not actions.plan.evicted_count or actions.plan_action == 1 + configuration)
        ):
            return False
        packed = placer._place_in_core(state.workspace, configuration)  # noqa: SLF001
        if packed is not None:
            if packed.item(DEPTH):
                accept_packed(actions.choice, packed)
            return bool(packed.item(DEPTH))
        request = simulator.request.only(configuration - demand.start)
        choice = ask(placer, state, request, may_evict=not self.evicts)  # or else the agent does
        if choice.embedding is None:
            return False
        simulator.rules.usage(request, choice.embedding)
        simulator.pack_choice(choice, request, actions.choice)
        return True


@kernel
def act_on_admission(actions: Actions) -> int:
    """Admit as the plan says. Without one the placer has found nothing, so find out why."""
    episode, configuration = actions.episode, actions.action[0] - 1
    if not is_configuration(episode, actions.action[0]):
        return MASKED_ACTION
    if actions.plan.placement.configuration == configuration:
        copy_placement(actions.plan.placement, actions.choice.placement)
        return ACCEPTED
    routes, flags = episode.routes, episode.is_legal
    return diagnose(episode.partial, routes, flags, configuration, configuration + 1)
