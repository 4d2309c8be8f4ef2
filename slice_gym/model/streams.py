"""The random streams of one seed, which must never share numbers.

The requests are drawn from `default_rng(seed)`. So is whatever Gymnasium seeds, and an agent that
drew from there would see the very numbers behind the requests.
"""

import numpy as np

# Each stream is a child of the first decision's. `decision_stream` never hands these out.
RANGE_FRACTIONS, AGENT, ACTION_SPACE, OUTAGES, PROBLEM, FORK, LOADS = range(7)
_RESERVED = 64
# For measuring a scenario. It is far from the seeds of evaluation, validation and `threshold`.
SAMPLE_SEED = 3_000_000


def stream(seed: int, purpose: int) -> np.random.Generator:
    """Return the seed's generator for one purpose."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(0, purpose)))


def seed_in_stream(seed: int, scenario_stream: int) -> int:
    """Return the seed of a scenario's draws. No two streams share one, below a seed of 2¹²⁸."""
    # Words past the fourth act as a spawn key, so the last one parts it from `decision_stream`.
    return int(seed) + (scenario_stream and (int(scenario_stream) + (0xFFFF_FFFF << 32)) << 128)


def decision_stream(seed: int, decision: int) -> np.random.Generator:
    """Return the seed's generator for a policy's draws in one decision."""
    spawned = 0 if decision else _RESERVED
    sequence = np.random.SeedSequence(seed, spawn_key=(decision,), n_children_spawned=spawned)
    return np.random.default_rng(sequence)


def seed_behind(rng: np.random.Generator) -> int | None:
    """Return the seed whose requests a generator would repeat, if there is one."""
    sequence = rng.bit_generator.seed_seq
    if not isinstance(sequence, np.random.SeedSequence) or sequence.spawn_key:
        return None
    return int(sequence.entropy) if isinstance(sequence.entropy, int | np.integer) else None
