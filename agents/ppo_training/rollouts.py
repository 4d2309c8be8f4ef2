"""A network's most likely actions on several seeds at once, for validation and for corrections."""

from collections.abc import Callable, Sequence

import numpy as np

from slice_gym.agents.neural.network import SliceNetwork
from slice_gym.agents.runs.validation import Score
from slice_gym.agents.sb3.agent import best_actions
from slice_gym.env.adapters.demonstrations import Demonstrations, advice
from slice_gym.env.batch import EnvBatch
from slice_gym.env.single import FlexSliceEnv
from slice_gym.env.stepper import Stepper
from slice_gym.policies.copying import own_copy
from slice_gym.policies.policy import Policy


def play_seeds(
    network: SliceNetwork,
    env: FlexSliceEnv,
    seeds: Sequence[int],
    before_step: Callable[[int, Stepper], None] | None = None,
) -> list[Score]:
    """Play an episode for each seed. `before_step` gets the row and stepper of each that is on."""
    batch = EnvBatch(env, len(seeds), threads=1)
    observations = batch.new_observations()
    for row, seed in enumerate(seeds):
        batch.reset(row, seed, observations)
    actions = np.zeros(len(seeds), np.int64)
    while (rows := np.flatnonzero(~batch.results.is_over)).size:
        if before_step is not None:
            for row in rows.tolist():
                before_step(row, batch.steppers[row])
        layout = env.observation_layout
        actions[rows] = best_actions(network, observations[rows], batch.masks[rows], layout)
        observations, _ = batch.step(actions, rows)
    return [Score.of(stepper.simulator) for stepper in batch.steppers]


def collect_corrections(
    teacher: Policy, network: SliceNetwork, env: FlexSliceEnv, seeds: Sequence[int]
) -> Demonstrations:
    """Let the network play, and record how the teacher would decide each request that it meets."""
    teachers, steps = [own_copy(teacher) for _ in seeds], []
    for copy in teachers:
        copy.reset()

    def ask(row: int, stepper: Stepper) -> None:
        if stepper.placed is None:
            steps.extend(advice(teachers[row], stepper))

    play_seeds(network, env, seeds, ask)
    return Demonstrations(*map(np.array, zip(*steps, strict=True)))
