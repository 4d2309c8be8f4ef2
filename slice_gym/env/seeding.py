"""The seeds of an env's episodes, kept apart from those of its agent."""

from collections.abc import Container
from typing import Any

import numpy as np
from gymnasium import spaces

from slice_gym.model.streams import ACTION_SPACE, seed_behind, stream


def episode_seed(seed: int | None, rng: np.random.Generator) -> int:
    """Return the seed given to `reset`, or else draw one, so that every episode has its own."""
    # Drawn seeds are large, so that training never meets the small seeds used for evaluation.
    return int(rng.integers(1 << 32, 1 << 53)) if seed is None else seed


def part_from_requests(space: spaces.Space[Any], seeds: Container[int | None]) -> None:
    """Seed a space anew if its samples would repeat the draws of one of these seeds' requests."""
    seed = seed_behind(space.np_random)
    if seed is not None and seed in seeds:
        space.seed(int(stream(seed, ACTION_SPACE).integers(1 << 62)))
