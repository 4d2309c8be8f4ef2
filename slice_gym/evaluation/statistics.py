"""Means with 95% intervals."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from statistics import fmean, stdev

import numpy as np
from numpy.typing import NDArray

# Satterthwaite's degrees of freedom have the power 2, and cover as little as 92% with three runs.
# The power 1 covers up to 99%. This one stays between 93% and 98% in simulations.
_SHARE_POWER = 1.4


@dataclass(frozen=True)
class Estimate:
    """A mean with its 95% confidence interval.

    Attributes:
        mean: The mean.
        margin: Half the width of the interval, or None if there is no interval.
    """

    mean: float
    margin: float | None

    def format(self, digits: int = 1, sign: str = "") -> str:
        """Return text such as `70.2 ± 0.8`.

        Args:
            digits: The decimal places.
            sign: "+" shows the sign of a positive mean too.
        """
        text = f"{self.mean:{sign}z,.{digits}f}"
        return text if self.margin is None else f"{text} ± {self.margin:,.{digits}f}"

    def times(self, factor: float) -> "Estimate":
        """Return the estimate in other units.

        Args:
            factor: What to multiply by.
        """
        return Estimate(self.mean * factor, None if self.margin is None else self.margin * factor)


def estimate(values: Sequence[float], is_random: bool = True, groups: int = 1) -> Estimate:
    """Return the mean with Student's t interval. One value, or nothing random, has no interval.

    The values may be in several `groups`, each centred on its own mean. Each of those means costs
    a degree of freedom.
    """
    count, freedom = len(values), len(values) - groups
    if freedom < 1 or not is_random:
        return Estimate(fmean(values), None)
    spread = stdev(values) * math.sqrt((count - 1) / freedom)
    return Estimate(fmean(values), _critical(freedom) * spread / math.sqrt(count))


def crossed_estimate(
    values: Mapping[tuple[str, int], float], is_random: bool, groups: int = 1
) -> Estimate:
    """Return the mean over scenarios of values by scenario and seed.

    Scenarios share their seeds, so episodes are not independent samples. The margins across
    scenarios and across seeds are added in squares, which errs on the wide side. `groups` are of
    scenarios, as in `estimate`.
    """
    by_scenario, by_seed = defaultdict(list), defaultdict(list)
    for (scenario, seed), value in values.items():
        by_scenario[scenario].append(value)
        by_seed[seed].append(value)
    scenarios = estimate(list(map(fmean, by_scenario.values())), groups=groups)
    seeds = estimate(list(map(fmean, by_seed.values())))
    if seeds.margin is None:
        return Estimate(scenarios.mean, None if is_random else scenarios.margin)
    return Estimate(scenarios.mean, math.hypot(scenarios.margin or 0, seeds.margin))


def estimate_over_runs(grid: NDArray[np.float64], groups: int = 1) -> Estimate:
    """Return the mean of a grid with an axis for each random factor: runs, scenarios and seeds.

    The variance of the mean is split among the factors, as in a crossed random-effects analysis
    of variance. Each factor takes what those with fewer levels have not already counted. Student's
    t then has more of a factor's degrees of freedom, the larger its share. NaN is a missing value.
    `groups` are as in `estimate`, along the last axis but one, which is the scenarios'.
    """
    mean = float(_means_along(grid, ()))
    freedoms = [size - (groups if a == grid.ndim - 2 else 1) for a, size in enumerate(grid.shape)]
    factors = sorted((a for a, n in enumerate(freedoms) if n > 0), key=grid.shape.__getitem__)
    parts = []
    for index, factor in enumerate(factors):
        overlaps = (c for count in range(index + 1) for c in combinations(factors[:index], count))
        terms = [(-1) ** len(c) * _mean_square(grid, (factor, *c)) for c in overlaps]
        terms[0] *= (grid.shape[factor] - 1) / freedoms[factor]  # centring leaves interactions be
        parts.append((max(sum(terms), 0.0), freedoms[factor]))
    total = sum(variance for variance, _ in parts)
    if not total:
        return Estimate(mean, 0.0)
    if parts[0][1] == 1:  # two levels tell too little of their share: add the margins in squares
        return Estimate(mean, math.sqrt(sum(_critical(n) ** 2 * part for part, n in parts)))
    freedom = 1 / sum((part / total) ** _SHARE_POWER / n for part, n in parts)
    return Estimate(mean, _critical(freedom) * math.sqrt(total))


def margin_over_problems(groups: Sequence[NDArray[np.float64]]) -> float | None:
    """Return the margin of a mean over equal, fixed groups of problems that share no draws.

    Each group is [the other policy's run, run, problem], averaged over seeds. Seeds are nested in
    problems, so their luck is already in the spread of the problems.
    """
    grid = np.concatenate([group - group.mean() for group in groups], axis=-1)
    if grid.shape[-1] == len(groups):
        return None
    return estimate_over_runs(grid[..., None], len(groups)).margin


def _mean_square(grid: NDArray[np.float64], axes: Sequence[int]) -> float:
    """Return the mean square of a factor, or of an interaction, over the size of the grid."""
    effects = _means_along(grid, axes)
    for axis in axes:
        effects = effects - _mean_over(effects, axis)
    return float(np.nanmean(effects**2)) / math.prod(grid.shape[axis] - 1 for axis in axes)


def _means_along(grid: NDArray[np.float64], kept: Sequence[int]) -> NDArray[np.float64]:
    """Average the other axes, the last first: a run that lacks some seeds still counts as one."""
    for axis in reversed(range(grid.ndim)):
        grid = grid if axis in kept else _mean_over(grid, axis)
    return grid if kept else grid.squeeze()


def _mean_over(grid: NDArray[np.float64], axis: int) -> NDArray[np.float64]:
    with np.errstate(invalid="ignore"):  # a line with no value gives NaN
        means: NDArray[np.float64] = np.nansum(grid, axis, keepdims=True) / np.sum(
            ~np.isnan(grid), axis, keepdims=True
        )
    return means


def _critical(freedom: float) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(freedom, 0.975))
