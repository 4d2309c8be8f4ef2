"""A policy's decisions as arrays, for imitation."""

import warnings
from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.choice import UNDECIDED, UNEXPLAINED, clear_choice
from slice_gym.env.rewards import RewardFunction
from slice_gym.env.single import FlexSliceEnv
from slice_gym.env.stepper import Stepper
from slice_gym.env.transition import rehearse
from slice_gym.errors import InputError
from slice_gym.formats.scenarios import ScenarioLike
from slice_gym.model.embedding import Embedding
from slice_gym.policies.lookup import PolicyLike, resolve_policy
from slice_gym.policies.policy import Policy


class _Steps(NamedTuple):
    observations: NDArray[np.float32]
    masks: NDArray[np.bool_]
    actions: NDArray[np.int64]
    episode_starts: NDArray[np.bool_]


class Demonstrations(_Steps):
    """One row for each step, the episodes one after another. It unpacks into the first four.

    Attributes:
        observations: What the agent would see before the step.
        masks: The actions that were legal.
        actions: The action taken.
        episode_starts: Whether the step is an episode's first.
        episode_ends: Whether it is an episode's last.
        rewards: What the step earned. Only `collect_demonstrations` sets it.
    """

    rewards: NDArray[np.float64]

    @property
    def episode_ends(self) -> NDArray[np.bool_]:
        """Whether the step is an episode's last."""
        return np.append(self.episode_starts[1:], True)


def collect_demonstrations(
    policy: PolicyLike,
    scenario: ScenarioLike,
    seeds: Iterable[int] = (0,),
    action_mode: str = "vnf",
    lookahead: bool = False,
    *,
    reward: str | RewardFunction | None = None,
    routing: str = "router",
    evict: bool = False,
    commitments: bool = False,
    traffic: bool | None = None,
    shaping: bool | float = False,
    placer: PolicyLike | None = None,
) -> Demonstrations:
    """Record a policy as an agent could play it: through `env.step`, on the router's routes.

    An oracle's embedding that the router cannot route is recorded as a rejection, with a warning.
    On a shortlist, the teacher takes the entry that shares most nodes with its own embedding.

    Args:
        policy: The teacher.
        scenario: As in `gym.make`.
        seeds: An episode is played for each.
        action_mode: As in `gym.make`.
        lookahead: As in `gym.make`.
        reward: As in `gym.make`.
        routing: As in `gym.make`.
        evict: As in `gym.make`. The teacher's evictions are recorded if an action can make them.
        commitments: As in `gym.make`.
        traffic: As in `gym.make`.
        shaping: As in `gym.make`.
        placer: As in `gym.make`.
    """
    teacher = resolve_policy(policy)
    env = FlexSliceEnv(
        scenario,
        action_mode=action_mode,
        reward=reward,
        lookahead=lookahead,
        routing=routing,
        evict=evict,
        commitments=commitments,
        traffic=traffic,
        shaping=shaping,
        placer=placer,
    )
    counts: Counter[str] = Counter()
    steps = [step for seed in seeds for step in _play(teacher, env, seed, counts)]
    if not steps:
        raise InputError("seeds is empty. Give at least one.")
    if counts["recorded"] < counts["meant"] and not env.stepper.mode.has_entries:
        warnings.warn(
            f"{teacher.name} accepted {counts['meant']} requests, but its demonstrations accept "
            f"{counts['recorded']}, since an agent's actions cannot choose its routes"
            f"{' or nodes' * env.stepper.mode.takes_placer}. Use a teacher that decides as the env "
            "does, such as bnb or fitted prices in the vnf mode.",
            stacklevel=2,
        )
    if counts["lost evictions"]:
        warnings.warn(
            f"{counts['lost evictions']} evictions of {teacher.name} are not recorded. "
            "An agent needs evict=True, and can then evict only each node's candidate.",
            stacklevel=2,
        )
    *columns, rewards = map(np.array, zip(*steps, strict=True))
    demonstrations = Demonstrations(*columns)
    demonstrations.rewards = rewards
    return demonstrations


def _play(
    teacher: Policy, env: FlexSliceEnv, seed: int, counts: Counter[str]
) -> Iterable[tuple[Any, ...]]:
    observation, _ = env.reset(seed=seed)
    teacher.reset()
    is_start = True
    while env.stepper.is_running:
        request, eviction = env.stepper.simulator.request, _eviction(teacher, env.stepper, counts)
        meant = teacher.embed(env.state, request) if eviction is None else None
        embedding = _on_router_routes(meant, env.stepper)
        while True:
            action = env.stepper.action_for(request, embedding) if eviction is None else eviction
            mask = env.action_masks()
            following, reward, _, _, info = env.step(action)
            yield observation, mask, action, is_start, reward
            observation, is_start = following, False
            if info["decided"] or eviction is not None:
                break
        is_exact = info["decided"] and not env.stepper.mode.takes_placer and env.routing == "router"
        if is_exact and env.stepper.simulator.last_decision(request)[0].embedding != embedding:
            raise RuntimeError(f"request {request.index} did not replay: this is a bug")
        if info["decided"] and request.trigger == "arrival":
            counts.update(meant=meant is not None, recorded=info["accepted"])


def _eviction(teacher: Policy, stepper: Stepper, counts: Counter[str]) -> Any:
    """Return the action for the teacher's next eviction, if an agent could make it."""
    if not stepper.simulator.episode.evictions_left:
        return None
    index = teacher.evict(stepper.state, stepper.simulator.request)
    action = (
        None
        if index is None
        else stepper.mode.eviction_action(stepper.actions, index, stepper.mask)
    )
    counts["lost evictions"] += index is not None and action is None
    return action


def _on_router_routes(embedding: Embedding | None, stepper: Stepper) -> Embedding | None:
    request = stepper.simulator.request
    return embedding and stepper.state.place(request, embedding.configuration, embedding.nodes)


def advice(teacher: Policy, stepper: Stepper) -> list[tuple[Any, ...]]:
    """Return the steps that a teacher would take for the waiting request, and leave it waiting."""
    request = stepper.simulator.request
    if (eviction := _eviction(teacher, stepper, Counter())) is not None:
        return [(stepper.observe(), stepper.mask.copy(), eviction, False)]
    embedding = _on_router_routes(teacher.embed(stepper.state, request), stepper)
    space, steps, cause = stepper.state.workspace, [], UNDECIDED
    trial = space.cached(stepper.on_a_copy)
    space.copy_to(trial.simulator, request)
    trial.placers_state = stepper.state
    clear_choice(trial.actions.plan, UNEXPLAINED)
    while cause == UNDECIDED:
        observation, action = trial.observe(), trial.action_for(request, embedding)
        steps.append((observation, trial.mask.copy(), action, False))
        trial.load_action(action)
        cause = rehearse(trial.actions, False)
    return steps
