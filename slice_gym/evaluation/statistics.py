"""Means with 95% intervals."""

import math
from collections.abc import Sequence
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
