"""Means with 95% intervals."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean, stdev


@dataclass(frozen=True)
class Estimate:
    """A mean, and the half-width of its 95% interval, or None where there is no interval."""

    mean: float
    margin: float | None

    def format(self, digits: int = 1, sign: str = "") -> str:
        """Return text such as `70.2 ± 0.8`."""
        text = f"{self.mean:{sign}z,.{digits}f}"
        return text if self.margin is None else f"{text} ± {self.margin:,.{digits}f}"

    def times(self, factor: float) -> "Estimate":
        """Return the estimate in other units."""
        return Estimate(self.mean * factor, None if self.margin is None else self.margin * factor)


def estimate(values: Sequence[float], is_random: bool = True) -> Estimate:
    """Return the mean with Student's t interval. One value, or nothing random, has no interval."""
    if len(values) < 2 or not is_random:
        return Estimate(fmean(values), None)
    from scipy.special import stdtrit

    critical = float(stdtrit(len(values) - 1, 0.975))
    return Estimate(fmean(values), critical * stdev(values) / math.sqrt(len(values)))


def crossed_estimate(values: Mapping[tuple[str, int], float], is_random: bool) -> Estimate:
    """Return the mean over scenarios of values by scenario and seed.

    Scenarios share their seeds, so episodes are not independent samples. The margins across
    scenarios and across seeds are added in squares, which errs on the wide side.
    """
    by_scenario, by_seed = defaultdict(list), defaultdict(list)
    for (scenario, seed), value in values.items():
        by_scenario[scenario].append(value)
        by_seed[seed].append(value)
    scenarios, seeds = (estimate(list(map(fmean, by.values()))) for by in (by_scenario, by_seed))
    if seeds.margin is None:
        return Estimate(scenarios.mean, None if is_random else scenarios.margin)
    return Estimate(scenarios.mean, math.hypot(scenarios.margin or 0, seeds.margin))
