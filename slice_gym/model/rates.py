"""An arrival rate that changes over time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

_WAVE_STEPS = 360


@dataclass(frozen=True)
class RateProfile:
    """Each rate holds from its time to the next. The last holds until `period`, or for ever."""

    times: tuple[float, ...]
    rates: tuple[float, ...]
    period: float | None = None

    @classmethod
    def wave(cls, mean: float, amplitude: float, period: float, peak: float) -> "RateProfile":
        """Return a cosine, in steps of one degree."""
        times = np.arange(_WAVE_STEPS) * period / _WAVE_STEPS
        angles = 2 * np.pi * ((times - peak) / period + 0.5 / _WAVE_STEPS)
        # Rounded, so that machines whose cosines differ in the last bit agree.
        rates = mean + amplitude * np.cos(angles).round(9)
        return cls(tuple(times.tolist()), tuple(rates.tolist()), period)

    @cached_property
    def _expected(self) -> NDArray[np.float64]:
        """The mean number of arrivals up to each time, and then up to any period."""
        lengths = np.diff([*self.times, *filter(None, [self.period])])
        return np.append(0, np.cumsum(lengths * self.rates[: len(lengths)]))

    def mean_rate(self, count: int) -> float:
        """Return the mean over a period, or else over the time that `count` arrivals take."""
        if self.period is not None:
            return float(self._expected[-1] / self.period)
        return count / float(self.times_of(np.array([count]))[0])

    def expected_by(self, time: ArrayLike) -> NDArray[np.float64]:
        """Return the mean number of arrivals up to a time. `times_of` is its inverse."""
        periods, within = np.divmod(time, self.period or np.inf)
        step = np.searchsorted(self.times, within, side="right") - 1
        before = periods * self._expected[-1] + self._expected[step]
        return np.asarray(before + (within - np.take(self.times, step)) * np.take(self.rates, step))

    def times_of(self, expected: NDArray[np.float64]) -> NDArray[np.float64]:
        """Return when so many arrivals are due. It turns a Poisson process of rate 1 into ours."""
        periods = np.zeros(len(expected))
        if self.period is not None:
            periods, expected = np.divmod(expected, self._expected[-1])
        step = np.searchsorted(self._expected, expected, side="right") - 1
        within = (expected - self._expected[step]) / np.array(self.rates)[step]
        times = periods * (self.period or 0) + np.array(self.times)[step] + within
        return np.maximum.accumulate(times)  # rounding must not reorder them
