"""Playing whole episodes under many weights at once."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import chain

import numpy as np

from slice_gym.agents.prices.search import new_decider, play_on, set_weights
from slice_gym.agents.runs.validation import Score
from slice_gym.core.compiler.struct import Floats
from slice_gym.core.simulator import Simulator
from slice_gym.model.scenario import Scenario
from slice_gym.policies.state import State

Trial = tuple[Floats, int]


class Scorer:
    """Plays one scenario on some threads, as the kernels release Python's lock."""

    def __init__(self, scenario: Scenario, threads: int) -> None:
        self._players = [_Player(scenario) for _ in range(threads)]

    def score(self, trials: Sequence[Trial]) -> list[Score]:
        """Play an episode for each pair of weights and seed."""
        jobs = iter(list(enumerate(trials)))  # shared, so that a free thread takes the next
        local_player, *others = self._players
        with ThreadPoolExecutor(max(len(others), 1)) as pool:
            helpers = [pool.submit(player.play_all, jobs) for player in others]
            try:
                scores = dict(
                    chain(local_player.play_all(jobs), *(each.result() for each in helpers))
                )
            finally:
                list(jobs)  # after Ctrl-C, this leaves the helpers nothing more to do
        return [scores[index] for index in range(len(trials))]


class _Player:
    def __init__(self, scenario: Scenario) -> None:
        self._simulator = Simulator(scenario)
        self._decider = new_decider(State(self._simulator).workspace)

    def play_all(self, jobs: Iterable[tuple[int, Trial]]) -> list[tuple[int, Score]]:
        return [(index, self._play(*trial)) for index, trial in jobs]

    def _play(self, weights: Floats, seed: int) -> Score:
        simulator = self._simulator
        set_weights(self._decider, np.ascontiguousarray(weights))
        simulator.reset(seed)
        while not simulator.is_over:
            play_on(self._decider, simulator.episode, simulator.future, simulator.history)
            simulator.make_room()
        return Score.of(simulator)
