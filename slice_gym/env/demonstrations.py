"""A policy's decisions as arrays, for imitation."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.partial import retract_all
from slice_gym.core.placement import UNCHOSEN
from slice_gym.env.single import FlexSliceEnv
from slice_gym.env.stepper import Stepper
from slice_gym.env.transition import UNDECIDED, apply_action
from slice_gym.errors import InputError
from slice_gym.formats.scenarios import ScenarioLike
from slice_gym.model.embedding import Embedding
from slice_gym.policies.lookup import PolicyLike, resolve_policy
from slice_gym.policies.policy import Policy


class Demonstrations(NamedTuple):
    """One row per step, the episodes one after another."""

    observations: NDArray[np.float32]
    masks: NDArray[np.bool_]
    actions: NDArray[np.int64]
    episode_starts: NDArray[np.bool_]


def collect_demonstrations(
    policy: PolicyLike,
    scenario: ScenarioLike,
    seeds: Iterable[int] = (0,),
    action_mode: str = "vnf",
    lookahead: bool = False,
) -> Demonstrations:
    """Record a policy as an agent could play it: through `env.step`, on the router's routes.

    An oracle's embedding that the router cannot route is recorded as a rejection.
    """
    teacher = resolve_policy(policy)
    env = FlexSliceEnv(scenario, action_mode=action_mode, lookahead=lookahead)
    steps = [step for seed in seeds for step in _play(teacher, env, seed)]
    if not steps:
        raise InputError("seeds is empty. Give at least one.")
    return Demonstrations(*map(np.array, zip(*steps, strict=True)))


def _play(teacher: Policy, env: FlexSliceEnv, seed: int) -> Iterable[tuple[Any, ...]]:
    observation, _ = env.reset(seed=seed)
    teacher.reset()
    is_start = True
    while env.stepper.is_running:
        request = env.stepper.simulator.request
        embedding = _on_router_routes(teacher, env.stepper)
        info = {"decided": False}
        while not info["decided"]:
            action = env.stepper.action_for(request, embedding)
            yield observation, env.action_masks(), action, is_start
            observation, _, _, _, info = env.step(action)
            is_start = False
        if env.action_mode != "admission" and env.stepper.simulator.decision(request) != embedding:
            raise RuntimeError(f"request {request.index} did not replay as decided: this is a bug")


def _on_router_routes(teacher: Policy, stepper: Stepper) -> Embedding | None:
    request = stepper.simulator.request
    embedding = teacher.embed(stepper.state, request)
    return embedding and stepper.state.place(request, embedding.configuration, embedding.nodes)


def advice(teacher: Policy, stepper: Stepper) -> list[tuple[Any, ...]]:
    """Return the steps that a teacher would take for the waiting request, and leave it waiting."""
    episode, request = stepper.simulator.episode, stepper.simulator.request
    embedding, steps, cause = _on_router_routes(teacher, stepper), [], UNDECIDED
    mask = stepper.mask.copy()
    while cause == UNDECIDED:
        observation, action = stepper.observe(), stepper.action_for(request, embedding)
        steps.append((observation, stepper.mask.copy(), action, False))
        stepper.load_action(action)
        cause = apply_action(stepper.env_state)
    retract_all(episode.partial)
    episode.partial.placement.configuration, stepper.mask[:] = UNCHOSEN, mask
    return steps
