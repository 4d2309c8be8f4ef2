"""`State.fork`: from inside a policy to an env."""

from collections import deque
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
    example = _example(workspace, options)
    fork = simulator.fork(seed)
    if workspace.taken_out:
        fork.apply(Choice(None, workspace.taken_out, UNDECIDED), fork.request)
    env = example.going_on_with(fork, {})
    if env.stepper.mode.has_entries:
        env.observe()  # which fills the shortlist
    return env


def _example(workspace: Workspace, options: dict[str, Any]) -> FlexSliceEnv:
    """Return an env with those options. Making one takes longer than forking, so a few are kept."""
    examples = workspace.cached(_new_examples)
    for known, example in examples:
        if known.keys() == options.keys() and all(_is_same(known[k], options[k]) for k in known):
            return example
    examples.append((options, FlexSliceEnv(workspace.simulator.scenario, **options)))
    return examples[-1][1]


def _is_same(first: Any, second: Any) -> bool:
    is_plain = type(first) is type(second) and isinstance(first, str | float)
    return first is second or (is_plain and first == second)


def _new_examples(workspace: Workspace) -> deque[tuple[dict[str, Any], FlexSliceEnv]]:
    return deque(maxlen=4)
