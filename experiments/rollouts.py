"""Recorded actions, so that benchmarks time the environment and not the policy."""

from collections.abc import Callable
from typing import Any

import gymnasium as gym
import numpy as np

import slice_gym


def single_replay(scenario: Any, **options: Any) -> tuple[Callable[[], None], int]:
    """Return a function that replays a heuristic's episode with step plus mask, and its steps."""
    actions = slice_gym.collect_demonstrations("bfn", scenario).actions.tolist()
    env = gym.make("FlexSlice-v0", scenario=scenario, **options)
    action_masks = env.get_wrapper_attr("action_masks")

    def replay() -> None:
        env.reset(seed=0)
        for action in actions:
            action_masks()
            env.step(action)

    return replay, len(actions)


def vector_replay(
    scenario: Any, count: int, threads: int, steps: int, **options: Any
) -> Callable[[], None]:
    """Return a function that replays random legal actions, rejecting only at a dead end."""
    envs: Any = gym.make_vec(
        "FlexSlice-v0", num_envs=count, scenario=scenario, threads=threads, **options
    )
    rng, actions = np.random.default_rng(0), []
    envs.reset(seed=0)
    for _ in range(steps):
        masks = envs.action_masks()
        scores = (1 + rng.random(masks.shape)) * masks
        scores[:, 0] = 0.5
        actions.append(scores.argmax(axis=1))
        envs.step(actions[-1])

    def replay() -> None:
        envs.reset(seed=0)
        for batch in actions:
            envs.action_masks()
            envs.step(batch)

    return replay
