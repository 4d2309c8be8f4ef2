"""`State.fork`: from inside a policy to an env."""

from typing import Any

from slice_gym.core.choice import UNDECIDED, Choice
from slice_gym.core.placement import UNCHOSEN
from slice_gym.env.single import FlexSliceEnv
from slice_gym.errors import InputError
from slice_gym.policies.state import make_fork
from slice_gym.policies.workspace import Workspace


@make_fork.register
def _fork_of(workspace: Workspace, seed: int, options: dict[str, Any]) -> FlexSliceEnv:
    simulator = workspace.simulator
    if fixed := {"scenario", "order"} & set(options):
        raise InputError(f"a fork goes on with its episode's {min(fixed)}. Leave that option out.")
    if simulator.is_over or simulator.episode.partial.placement.configuration != UNCHOSEN:
        raise InputError(
            "this state's episode is over, or its request is half placed. Fork it before a "
            "configuration is chosen, or use env.unwrapped.fork."
        )
    examples, key = workspace.cached(_new_examples), repr(sorted(options.items()))
    if key not in examples:  # making an env takes longer than forking one
        examples[key] = FlexSliceEnv(simulator.scenario, **options)
    fork = simulator.fork(seed)
    if workspace.taken_out:
        fork.apply(Choice(None, workspace.taken_out, UNDECIDED), fork.request)
    env = examples[key].going_on_with(fork)
    if env.stepper.mode.has_entries:
        env.observe()  # which fills the shortlist
    return env


def _new_examples(workspace: Workspace) -> dict[str, FlexSliceEnv]:
    return {}
