"""A slice's traffic: the share of its contract that it uses, which is called its load."""

import hashlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.errors import ScenarioError

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
DECIMALS = 6  # of a load, so that records stay short


def counting_from(first: Ints | int, counts: Ints) -> Ints:
    """Count up from each `first` in turn, for as many numbers as its count, in one array."""
    numbers = np.repeat(first + counts - counts.cumsum(), counts)
    numbers += np.arange(len(numbers))
    return numbers


@dataclass(frozen=True)
class Wave:
    """A cosine around `mean`. Each request's load is that × (1 + `noise` × its own series).

    That series is standard normal, with `correlation` from one metering to the next.
    """

    mean: float = 1.0
    amplitude: float = 0.0
    period: float | None = None
    peak: float = 0.0
    noise: float = 0.0
    correlation: float = 0.0

    def __post_init__(self) -> None:
        low, high = self.mean - self.amplitude, self.mean + self.amplitude
        if not -1e-12 <= low <= high <= 1 + 1e-12:
            raise ScenarioError(
                f"has an expected load from {low:g} to {high:g}. Keep mean ± amplitude within 0 "
                "to 1: it is a share of the contract."
            )
        if self.amplitude and not self.period:
            raise ScenarioError("has an amplitude, but no period. Add one, such as 24 h.")
        if not (0 <= self.correlation <= 1 and 0 <= self.noise < np.inf):
            raise ScenarioError("needs a correlation from 0 to 1, and a noise of 0 or more.")

    @property
    def is_random(self) -> bool:
        """Whether the seed changes the loads."""
        return self.noise > 0

    def expected(self, times: Floats) -> Floats:
        """Return the expected load at some times."""
        phase = 2 * np.pi * (times - self.peak) / (self.period or 1)
        return np.asarray(np.clip(self.mean + self.amplitude * np.cos(phase), 0, 1))

    @property
    def stated(self) -> "Wave":
        """What a policy may see of it."""
        return self

    def begun_earlier(self, time: float) -> "Wave":
        """Return it for a clock that starts that much later."""
        return replace(self, peak=(self.peak - time) % self.period) if self.period else self

    def written(self) -> dict[str, Any]:
        """Return what a record states of it."""
        return {key: value for key, value in asdict(self).items() if value is not None}

    def draw(
        self,
        first: Ints,
        counts: Ints,
        interval: float,
        seen: Sequence[Floats],
        rng: np.random.Generator,
    ) -> Floats:
        """Return `counts` loads for each request, from its metering `first`, in one array.

        `seen` is empty, or has the loads that came just before those.
        """
        earliest, stop = first.min(), (first + counts).max()
        if stop - earliest < counts.sum():  # most meterings serve many requests; a cosine is slow
            loads = self.expected(np.arange(earliest, stop) * interval)
            loads = loads.take(counting_from(first - earliest, counts))
        else:
            loads = self.expected(np.asarray(counting_from(first, counts) * interval))
        if self.noise:
            before = rng.standard_normal(len(counts))
            for row in (row for row, loads in enumerate(seen) if len(loads)):
                if usual := float(self.expected(np.array((first[row] - 1) * interval))):
                    before[row] = (seen[row][-1] / usual - 1) / self.noise
            loads *= 1 + self.noise * self._series(before, counts, rng)
        return np.asarray(loads.clip(0, 1, out=loads).round(DECIMALS, out=loads))

    def _series(self, before: Floats, counts: Ints, rng: np.random.Generator) -> Floats:
        """Filter one long series, and then swap what each request inherits for its own `before`."""
        from scipy.signal import lfilter

        rho = self.correlation
        joined = lfilter([np.sqrt(1 - rho**2)], [1, -rho], rng.standard_normal(counts.sum()))
        starts = counts.cumsum() - counts
        inherited = np.where(starts > 0, joined[starts - 1], 0)
        change = (rho ** np.arange(1, counts.max() + 1)).take(counting_from(0, counts))
        change *= np.repeat(before - inherited, counts)
        return np.asarray(np.add(joined, change, out=change))


@dataclass(frozen=True, eq=False)
class Measured:
    """Measured loads, as [series, period, step]. The first step begins at the time `start`.

    A record holds only their mean, and `stated_noise` in place of their spread.
    """

    loads: Floats
    period: float
    start: float = 0.0
    stated_noise: float | None = None

    def __post_init__(self) -> None:
        is_load = (self.loads >= 0) & (self.loads <= 1)
        if self.loads.ndim != 3 or not (self.loads.size and is_load.all() and self.period > 0):
            raise ScenarioError("needs a period above 0, and some loads, each from 0 to 1.")

    def __repr__(self) -> str:
        digest = hashlib.sha256(self.loads.tobytes()).hexdigest()[:16]
        return f"Measured{self.loads.shape, digest, self.period, self.start, self.stated_noise}"

    @cached_property
    def _profile(self) -> Floats:
        return np.asarray(self.loads.mean(axis=(0, 1)))

    @cached_property
    def noise(self) -> float:
        """The standard deviation of a load around the expected one, over the mean load."""
        if self.stated_noise is not None:
            return self.stated_noise
        return float(np.sqrt(self.loads.var(axis=(0, 1)).mean()) / (self._profile.mean() or 1))

    @property
    def is_random(self) -> bool:
        """Whether the seed changes the loads."""
        return self.loads.size > len(self._profile)

    def _steps_at(self, times: Floats) -> Ints:
        steps = (times - self.start) / self.period * len(self._profile)
        return np.floor(steps + 1e-6).astype(np.int64)

    def expected(self, times: Floats) -> Floats:
        """Return the mean over all series and periods, at some times."""
        return self._profile[self._steps_at(times) % len(self._profile)]

    @cached_property
    def stated(self) -> "Measured":
        """What a policy may see of it. The series themselves would give later loads away."""
        return Measured(self._profile[None, None], self.period, self.start, self.noise)

    def begun_earlier(self, time: float) -> "Measured":
        """Return it for a clock that starts that much later."""
        return replace(self, start=(self.start - time) % self.period)

    def written(self) -> dict[str, Any]:
        """Return what a record states of it."""
        profile = self._profile.tolist()
        return {
            "period": self.period,
            "start": self.start,
            "noise": self.noise,
            "expected": profile,
        }

    def draw(
        self,
        first: Ints,
        counts: Ints,
        interval: float,
        seen: Sequence[Floats],
        rng: np.random.Generator,
    ) -> Floats:
        """As `Wave.draw`. A request draws a series and a period, among those that fit `seen`."""
        series, periods, steps = self.loads.shape

        def loads_of(picks: Ints, meterings: Any) -> Floats:
            step = self._steps_at(meterings * interval) + picks % periods * steps
            places = picks // periods * periods * steps + step % (periods * steps)
            return np.asarray(self.loads.take(places))

        picks = rng.integers(series * periods, size=len(counts))
        for row in (row for row, loads in enumerate(seen) if len(loads) and counts[row]):
            fitting = np.arange(series * periods)
            for metering, load in enumerate(seen[row], first[row] - len(seen[row])):
                fitting = fitting[loads_of(fitting, np.array(metering)) == load]
            picks[row] = rng.choice(fitting)
        return loads_of(np.repeat(picks, counts), counting_from(first, counts))


Traffic = Wave | Measured
FULL_LOAD = Wave()
