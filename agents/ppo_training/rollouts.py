"""A network's most likely actions in several episodes at once, to validate or to correct them."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from slice_gym.agents.neural.network import SliceNetwork
from slice_gym.agents.neural.weights import Network
from slice_gym.agents.runs.validation import Score
from slice_gym.agents.sb3.agent import best_actions
from slice_gym.env.adapters.demonstrations import Demonstrations, advice
from slice_gym.env.batch import EnvBatch
from slice_gym.env.single import FlexSliceEnv
from slice_gym.env.stepper import Stepper
from slice_gym.model.scenario import Scenario
from slice_gym.policies.copying import own_copy
from slice_gym.policies.policy import Policy


def play_episodes(
    network: Network,
    env: FlexSliceEnv,
    episodes: Sequence[tuple[Scenario, int]],
    before_step: Callable[[int, Stepper], None] | None = None,
) -> list[Score]:
    """Play a network's most likely actions, as `play_actions` does."""
    act = partial(best_actions, network, layout=env.observation_layout)
    return play_actions(act, env, episodes, before_step)


def play_actions(
    act: Callable[[Any, Any], Any],
    env: FlexSliceEnv,
    episodes: Sequence[tuple[Scenario, int]],
    before_step: Callable[[int, Stepper], None] | None = None,
) -> list[Score]:
    """Play each scenario with its seed. `before_step` gets the row and stepper of each in play."""
    batch = EnvBatch(env, len(episodes), threads=1)
    observations = batch.new_observations()
    for row, (scenario, seed) in enumerate(episodes):
        batch.envs[row].change_scenario(scenario)
        batch.reset(row, seed, observations)
    actions = np.zeros(len(episodes), np.int64)
    while (rows := np.flatnonzero(~batch.results.is_over)).size:
        if before_step is not None:
            for row in rows.tolist():
                before_step(row, batch.steppers[row])
        actions[rows] = act(observations[rows], batch.masks[rows])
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

    play_episodes(network, env, [(env.scenario, seed) for seed in seeds], ask)
    return Demonstrations(*map(np.array, zip(*steps, strict=True)))
