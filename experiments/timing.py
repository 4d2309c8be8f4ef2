"""Timing against CartPole, which makes figures comparable between machines."""

from collections.abc import Callable
from statistics import median
from time import perf_counter

import gymnasium as gym
import numpy as np


def seconds(work: Callable[[], object]) -> float:
    """Time one call."""
    started = perf_counter()
    work()
    return perf_counter() - started


def cartpole_step_seconds(steps: int = 20_000) -> float:
    """Time a step of `gym.make("CartPole-v1")` under random actions, resets included."""
    env = gym.make("CartPole-v1")
    env.reset(seed=0)
    actions = np.random.default_rng(0).integers(2, size=steps).tolist()

    def play() -> None:
        for action in actions:
            _, _, terminated, truncated, _ = env.step(action)
            if terminated or truncated:
                env.reset()

    return seconds(play) / steps


def in_cartpole_steps(work: Callable[[], object], repeats: int = 7) -> tuple[float, float]:
    """Return the median cost of warm `work` in seconds, and in CartPole steps timed beside it."""
    work()
    pairs = [(seconds(work), cartpole_step_seconds()) for _ in range(repeats)]
    return median(own for own, _ in pairs), median(own / unit for own, unit in pairs)
