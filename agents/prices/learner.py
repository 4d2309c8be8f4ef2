"""Fitting prices by CMA-ES, the covariance matrix adaptation evolution strategy."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import product
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
from cmaes import CMA

from slice_gym.agents.prices.scoring import Scorer
from slice_gym.agents.prices.weights import (
    FILE_NAME,
    GENERAL_START,
    LIVE_WEIGHTS,
    STARTING_WEIGHTS,
    as_vector,
    save_prices,
)
from slice_gym.agents.runs.training_run import HEADER, Evaluation, Learner
from slice_gym.agents.runs.validation import Group, Score, Validation
from slice_gym.core.compiler.struct import Floats
from slice_gym.env.seeding import episode_seed
from slice_gym.files import write_json
from slice_gym.model.scenario import Scenario


@dataclass(frozen=True)
class FittingSettings:
    """The constants of the fit.

    Attributes:
        population: The weights tried in a generation, all on the same episodes.
        first_spread: How far from the starting weights the first are drawn.
        requests_per_trial: A random scenario with shorter episodes plays several for each trial.
        averaged_share: With random requests, the result is the mean of this last share of the
            generations, since any single one is partly luck.
        patience: With fixed requests, the search starts anew from the best weights, at up to
            four times that spread, after this many generations without a better result.
        thrift: Cost breaks ties, by this share of one request for each unit of cost to revenue.
        default_work: Sets the default steps. A request's work is about its VNFs times the size
            of the network.
        most_generations: Caps the default steps, with random requests and with fixed ones.
    """

    population: int = 24
    first_spread: float = 0.5
    requests_per_trial: int = 500
    averaged_share: float = 1 / 3
    patience: int = 40
    thrift: float = 0.5
    default_work: float = 1.2e10
    most_generations: tuple[int, int] = (100, 600)


SETTINGS = FittingSettings()
# For tracks, which have more weights and more noise.
_TRACK_GENERATIONS, _TRACK_SPREAD = 120, 0.2
_PROBE = 2.0
_DIGITS = 4


def default_steps(groups: Sequence[Group]) -> int:
    """Return the number of requests that two cores decide in a few minutes."""
    scenarios = [group.scenarios[0] for group in groups]
    if _are_tracks(groups):
        trial = len(groups) * SETTINGS.requests_per_trial
        return _TRACK_GENERATIONS * SETTINGS.population * trial
    requests = [SETTINGS.population * _episodes(each) * each.arrivals.count for each in scenarios]
    generations = SETTINGS.default_work / np.dot(requests, list(map(_work, scenarios)))
    most = SETTINGS.most_generations[not any(each.is_random for each in scenarios)]
    return sum(requests) * int(np.clip(generations, 10, most))


def _are_tracks(groups: Sequence[Group]) -> bool:
    return any(len(group.scenarios) > 1 for group in groups)


def _episodes(scenario: Scenario) -> int:
    return -(-SETTINGS.requests_per_trial // scenario.arrivals.count) if scenario.is_random else 1


def _work(scenario: Scenario) -> int:
    return scenario.most_vnfs * (len(scenario.network.nodes) + len(scenario.network.links) + 400)


class PriceLearner(Learner):
    """One set of weights for all the groups. A step is one request decided.

    Each generation draws one problem of each track.
    """

    checkpoint_name = "checkpoint.json"

    def __init__(
        self, groups: Sequence[Group], reward: str, steps: int, seed: int, threads: int
    ) -> None:
        super().__init__(groups, reward, steps)
        scenarios = [each for group in groups for each in group.scenarios]
        self._seed, self._is_random = seed, any(each.is_random for each in scenarios)
        is_live = any(each.is_live for each in scenarios)
        usual = STARTING_WEIGHTS | (LIVE_WEIGHTS if is_live else {})
        self._start = as_vector(GENERAL_START if _are_tracks(groups) else usual)
        self._spread = _TRACK_SPREAD if _are_tracks(groups) else SETTINGS.first_spread
        self._scorer = lru_cache(len(groups))(partial(Scorer, threads=threads))
        self._is_free = self._find_effective_weights()
        self._fitnesses: list[list[float]] = []
        self._means, self._best, self._best_fitness = [self._start], self._start, -np.inf
        self._restart()

    def _find_effective_weights(self) -> Any:
        """Flag the weights that change any decision. The others would only drift."""
        shifts = _PROBE * np.vstack([np.zeros(len(self._start)), np.eye(len(self._start))])
        fitness = self._fitness(self._start + shifts, np.random.default_rng(self._seed))
        is_free = fitness[1:] != fitness[0]
        return is_free if is_free.sum() > 1 else np.ones_like(is_free)

    def _restart(self) -> None:
        rng = np.random.default_rng([self._seed, len(self._fitnesses)])
        self._stalled, self._record = 0, -np.inf
        self._search = CMA(
            self._best[self._is_free],
            self._spread * (rng.choice([1, 2, 4]) if self._fitnesses else 1),
            seed=int(rng.integers(1 << 31)),
            population_size=SETTINGS.population,
        )

    def _trials(self, rng: np.random.Generator) -> Iterator[tuple[Validation, Scenario, list[int]]]:
        """Draw the episodes that all of a generation's weights play."""
        for validation in self.validations:
            scenario = validation.scenarios[int(rng.integers(len(validation.scenarios)))]
            yield (
                validation,
                scenario,
                [episode_seed(None, rng) for _ in range(_episodes(scenario))],
            )

    def _fitness(self, candidates: Sequence[Floats] | Floats, rng: np.random.Generator) -> Floats:
        total = np.zeros(len(candidates))
        for validation, scenario, seeds in self._trials(rng):
            scores = self._scorer(scenario).score(list(product(candidates, seeds)))
            values = [self._value(score, validation, scenario) for score in scores]
            total += np.reshape(values, (len(candidates), -1)).mean(axis=1)
        return total / len(self.validations)

    def _value(self, score: Score, validation: Validation, scenario: Scenario) -> float:
        waste = score.cost / score.revenue if score.revenue > 0 else 0.0
        penalty = SETTINGS.thrift * min(waste, 4) / scenario.arrivals.count
        return validation.gain([score], self.reward) - penalty

    def _generation_rng(self) -> np.random.Generator:
        return np.random.default_rng([self._seed, len(self._fitnesses), 1])

    def update(self) -> dict[str, float]:
        """Try one generation."""
        candidates = self._ask()
        fitness = self._fitness(candidates, self._generation_rng()).round(8).tolist()
        self._tell(candidates, fitness)
        return {"fitness": fmean(fitness)}

    def _ask(self) -> list[Floats]:
        return [self._whole(self._search.ask()) for _ in range(SETTINGS.population)]

    def _whole(self, free_weights: Floats) -> Floats:
        weights = self._start.copy()
        weights[self._is_free] = free_weights
        return weights.round(_DIGITS)

    def _tell(self, candidates: list[Floats], fitness: list[float]) -> None:
        self._search.tell(
            [(w[self._is_free], -f) for w, f in zip(candidates, fitness, strict=True)]
        )
        trials = self._trials(self._generation_rng())
        requests = sum(len(seeds) * scenario.arrivals.count for _, scenario, seeds in trials)
        self.done += SETTINGS.population * requests
        self._fitnesses.append(fitness)
        self._means.append(self._whole(self._search.mean))
        if self._is_random:
            recent = self._means[-1 - int(SETTINGS.averaged_share * len(self._fitnesses)) :]
            self._best = np.mean(recent, axis=0).round(_DIGITS)
        else:
            if max(fitness) > self._best_fitness:
                self._best, self._best_fitness = candidates[np.argmax(fitness)], max(fitness)
            self._stalled = 0 if max(fitness) > self._record else self._stalled + 1
            self._record = max(self._record, *fitness)
        if self._stalled >= SETTINGS.patience or self._search.should_stop():
            self._restart()

    def validation_scores(self) -> list[list[Score]]:
        """Play the validation episodes with the best weights so far."""
        return [
            [
                self._scorer(each).score([(self._best, seed)])[0]
                for each, seed in validation.episodes
            ]
            for validation in self.validations
        ]

    def save_agent(self, folder: Path) -> None:
        """Write the weights."""
        names = [validation.name for validation in self.validations]
        fitted_on = {"scenarios": names, "reward": self.reward, "steps": self.done}
        save_prices(self._best, fitted_on, folder / FILE_NAME)

    def save_checkpoint(self, path: Path, history: list[Evaluation]) -> None:
        """Write each generation's results. With the seed, they fix the whole search."""
        state = {"seconds": self.seconds, "fitnesses": self._fitnesses, "best": self._best.tolist()}
        write_json(path, HEADER | state | {"history": history}, indent=None)

    def restore(self, path: Path) -> list[Evaluation]:
        """Replay the search without playing its episodes."""
        checkpoint = json.loads(path.read_bytes())
        for fitness in checkpoint["fitnesses"]:
            self._tell(self._ask(), fitness)
        if self._best.tolist() != checkpoint["best"]:  # another machine or library drew otherwise
            self._best = np.array(checkpoint["best"], float).reshape(self._start.shape)
            self._means = [self._best]
            self._restart()
        self.seconds = float(checkpoint["seconds"])
        return list(checkpoint["history"])
