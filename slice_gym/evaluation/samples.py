"""The episodes behind one row of a table, and the right interval for a mean over them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from slice_gym.evaluation.statistics import Estimate, crossed_estimate, estimate, estimate_over_runs
from slice_gym.evaluation.tasks import Row, run_of


class Place(NamedTuple):
    """Which training run played which requests."""

    run: int
    scenario: str
    seed: int


Values = Mapping[Place, float]


class Sample:
    """One policy's episodes in one order, of a scenario or of a pool of them.

    A pool may be made of several `groups`, such as tracks. Each must be centred on its own mean in
    any values that it is given. In a pool that `shares_no_draws`, each scenario has its own stream.
    """

    def __init__(
        self,
        rows: Iterable[Row],
        random_scenarios: Collection[str],
        groups: int = 1,
        shares_no_draws: bool = False,
    ) -> None:
        self.rows = {Place(run_of(row), row["scenario"], row["seed"]): row for row in rows}
        scenarios = {place.scenario for place in self.rows}
        self._is_pool, self._groups = len(scenarios) > 1, groups
        self._shares_no_draws = shares_no_draws
        self._has_random_requests = any(name in random_scenarios for name in scenarios)

    @cached_property
    def is_random(self) -> bool:
        """Whether the seed changes the requests, or the outcome of any run."""
        outcomes = {(place[:2], *outcome_of(row)) for place, row in self.rows.items()}
        return self._has_random_requests or len(outcomes) > len({place[:2] for place in self.rows})

    def values(self, value_of: Callable[[Row], float | None]) -> dict[Place, float]:
        """Return the value of each episode that has one."""
        return {at: value for at, row in self.rows.items() if (value := value_of(row)) is not None}

    def by_name(self, values_of: Callable[[Row], Mapping[Any, Any]]) -> dict[Any, dict[Place, Any]]:
        """Gather values by name. A row may lack one, such as a slice that had no request."""
        gathered: dict[Any, dict[Place, Any]] = defaultdict(dict)
        for place, row in self.rows.items():
            for name, value in values_of(row).items():
                gathered[name][place] = value
        return gathered

    def mean(self, values: Values) -> Estimate:
        """Return the mean of some of its episodes' values."""
        return self._estimate({(1, *at): value for at, value in values.items()}, self.is_random)

    def difference(self, values: Values, other: "Sample", theirs: Values) -> Estimate | None:
        """Return its values less another's on the same requests, or None if they share none.

        Two policies' runs have nothing in common, so each of one meets each of the other.
        """
        their_runs = sorted({place.run for place in theirs})
        differences = {
            (run, *at): value - theirs[their_place]
            for at, value in values.items()
            for run in their_runs
            if (their_place := Place(run, at.scenario, at.seed)) in theirs
        }
        is_random = self.is_random or other.is_random
        return self._estimate(differences, is_random) if differences else None

    def _estimate(self, values: Mapping[tuple[Any, ...], float], is_random: bool) -> Estimate:
        """`values` are by the other policy's run, and then by place."""
        if self._shares_no_draws and len({key[2] for key in values}) > 1:
            # The luck of the seeds is already in the spread of the scenarios.
            by_scenario = defaultdict(list)
            for key, value in values.items():
                by_scenario[*key[:-1], 0].append(value)
            return estimate_over_runs(_grid({k: fmean(v) for k, v in by_scenario.items()}))
        if len({key[:2] for key in values}) == 1:
            if self._is_pool:
                by_episode = {key[2:]: value for key, value in values.items()}
                return crossed_estimate(by_episode, is_random, self._groups)
            return estimate(list(values.values()), is_random)
        if not is_random:  # every seed repeats one episode
            values = {(*key[:-1], 0): value for key, value in values.items()}
        grid = _grid(values)
        result = estimate_over_runs(grid, self._groups)
        # One seed says nothing of the luck of the seeds.
        return Estimate(result.mean, None) if is_random and grid.shape[-1] == 1 else result


def _grid(values: Mapping[tuple[Any, ...], float]) -> NDArray[np.float64]:
    """Return an array with an axis for each part of the keys, and NaN where there is no value."""
    indices = [np.unique(part, return_inverse=True)[1] for part in zip(*values, strict=True)]
    grid = np.full([index.max() + 1 for index in indices], np.nan)
    grid[tuple(indices)] = list(values.values())
    return grid


def samples_of(
    rows: Iterable[Row], scenarios: Collection[Mapping[str, Any]], random: Collection[str]
) -> dict[tuple[str, str, str], Sample]:
    """Group rows by scenario or pool, order and policy. `scenarios` are a report's settings."""
    labels = {each["name"]: label_of(each) for each in scenarios}
    grouped = defaultdict(list)
    for row in rows:
        grouped[labels.get(row["scenario"], ""), row["order"], row["policy"]].append(row)
    streams = {each["name"]: each.get("stream", 0) for each in scenarios if each["name"] in random}

    def sample(rows: list[Row]) -> Sample:
        own_streams = [streams.get(name, 0) for name in {row["scenario"] for row in rows}]
        return Sample(rows, random, shares_no_draws=len({*own_streams}) == len(own_streams))

    return {key: sample(group_rows) for key, group_rows in grouped.items()}


def label_of(scenario: Mapping[str, Any]) -> str:
    """Return what summaries call one of the scenarios in a report's settings."""
    return str(scenario.get("pool", scenario["name"]))


def outcome_of(row: Row) -> tuple[float, ...]:
    """Return enough of an episode's results to tell it from another."""
    profit: Any = row.get("profit", row["accepted"])
    return row["accepted"], profit, row["hops"], row["cost"], *row.get("metrics", {}).values()
