"""Where requests come from: a random process, or a trace."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.errors import ScenarioError
from slice_gym.model.lifetimes import EXPONENTIAL, LifetimeShape
from slice_gym.model.optional_fields import OptionalFields, later_field
from slice_gym.model.rates import RateProfile
from slice_gym.model.slices import Slice

Columns = tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.int64], NDArray[np.float64]]
# The mean of fewer lifetimes than this says too much about each of them.
FEWEST_FOR_A_MEAN = 5
_FEW_EDGES = 16
_TRACE_COLUMNS = ("arrival", "lifetime", "kind", "scale", "shares", "nodes", "value")


@dataclass(frozen=True, repr=False)
class Arrivals(OptionalFields):
    """Poisson arrivals. Without a mean, a slice never leaves.

    With a `profile` the rate changes over time, and `rate` is its mean. Lifetimes are exponential,
    unless `lifetime` gives them another shape.
    """

    count: int
    rate: float | None = None
    mean_lifetime: float | None = None
    scale: tuple[float, ...] = (1.0,)
    profile: RateProfile | None = field(default=None, repr=False)
    lifetime: LifetimeShape | None = later_field(None)

    def is_random(self, slices: tuple[Slice, ...]) -> bool:
        """Say whether the seed changes any column."""
        kinds = sum(kind.weight > 0 for kind in slices)
        return self.rate is not None or len(set(self.scale)) > 1 or kinds > 1

    def columns(self, slices: tuple[Slice, ...], rng: np.random.Generator) -> Columns:
        """Draw each request's arrival, lifetime, slice and scale."""
        arrival, lifetime = np.zeros(self.count), np.full(self.count, np.inf)
        if self.rate is not None:
            arrival = np.cumsum(rng.exponential(1 / self.rate, self.count))
            if self.profile is not None:
                arrival = self.profile.times_of(arrival * self.rate)
        means = self.mean_lifetimes(slices)
        if np.isfinite(means).any():
            lifetime = rng.standard_exponential(self.count)
        cumulative = np.array([kind.weight for kind in slices]).cumsum()
        kind = _places_among(cumulative / cumulative[-1], rng.random(self.count))
        scale = np.array(self.scale, float).take(rng.integers(len(self.scale), size=self.count))
        for shape, rows in other_shapes(lifetime_shapes(self, slices), kind):
            lifetime[rows] = shape.age_at(lifetime[rows])
        return arrival, lifetime * means.take(kind), kind, scale

    def mean_lifetimes(self, slices: tuple[Slice, ...]) -> NDArray[np.float64]:
        """Return each slice's mean lifetime, which is infinite if it never leaves."""
        return np.array([kind.mean_lifetime or self.mean_lifetime or np.inf for kind in slices])


def _places_among(edges: NDArray[np.float64], draws: NDArray[np.float64]) -> NDArray[np.int64]:
    """Count the edges up to each draw. For a few edges, a binary search is twice as slow."""
    if len(edges) > _FEW_EDGES:
        return edges.searchsorted(draws, side="right")
    return np.asarray((edges[:, None] <= draws).sum(axis=0, dtype=np.uint8), np.int64)


@dataclass(frozen=True, eq=False)
class Trace(OptionalFields):
    """Requests fixed in advance, sorted by arrival.

    `range_fractions` is [request, range], and settles the slices' ranges. One that is NaN is drawn.
    `nodes[i, j]` is the node of request i's j-th drawn VNF. One that is -1 is drawn.
    `value` is empty, or has each request's own. One that is NaN is its slice's. `loads` is empty
    too, or has each request's at every metering of its stay. Those that are None are drawn.
    """

    arrival: NDArray[np.float64]
    lifetime: NDArray[np.float64]
    kind: NDArray[np.int64]
    scale: NDArray[np.float64]
    # This is `range_fractions`, under the name that pickles and fingerprints hold.
    shares: NDArray[np.float64] = field(default_factory=lambda: np.zeros((0, 0)), repr=False)
    nodes: NDArray[np.int64] = field(default_factory=lambda: np.zeros((0, 0), int), repr=False)
    value: NDArray[np.float64] = field(default_factory=lambda: np.zeros(0), repr=False)
    loads: tuple[NDArray[np.float64] | None, ...] = later_field(())

    def __post_init__(self) -> None:
        self.__setstate__(vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The columns are checked once, so they must not change afterwards.
        for name in _TRACE_COLUMNS:
            column = vars(self)[name] = np.array(state.get(name, ()))
            column.flags.writeable = False
        if loads := state.get("loads"):
            vars(self)["loads"] = loads

    @property
    def range_fractions(self) -> NDArray[np.float64]:
        """Where in its range each demand lies, from 0 to 1."""
        return self.shares

    @property
    def count(self) -> int:
        """The number of requests."""
        return len(self.arrival)

    @cached_property
    def mean_lifetime(self) -> float | None:
        """The mean over the requests that leave."""
        finite = self.lifetime[np.isfinite(self.lifetime)]
        return float(finite.mean()) if finite.size else None

    def stretch(self, start: int, stop: int) -> "Trace":
        """Return some consecutive requests, which keep their times."""
        if not 0 <= start < stop <= self.count:
            raise ScenarioError(
                f"arrivals.rows is [{start}, {stop}], but the trace has {self.count} requests. "
                f"Give [start, stop] with 0 <= start < stop <= {self.count}."
            )
        cut = {name: getattr(self, name)[start:stop] for name in (*_TRACE_COLUMNS, "loads")}
        return replace(self, **cut)

    def is_random(self, slices: tuple[Slice, ...]) -> bool:
        """A trace is the same for every seed."""
        return False

    def columns(self, slices: tuple[Slice, ...], rng: np.random.Generator) -> Columns:
        """Return the trace as it is."""
        return self.arrival, self.lifetime, self.kind, self.scale

    def mean_lifetimes(self, slices: tuple[Slice, ...]) -> NDArray[np.float64]:
        """Return each slice's stated mean lifetime, or else that of its requests that leave."""
        means = self._means(self.kind, len(slices))[0]
        return np.array(
            [
                kind.mean_lifetime or trace_mean
                for kind, trace_mean in zip(slices, means, strict=True)
            ]
        )

    def shown_lifetimes(self, slices: tuple[Slice, ...]) -> NDArray[np.float64]:
        """Return, for each slice, the mean that stands in for its requests' hidden lifetimes.

        Slices of one name share a mean, since a record has a slice for each distinct request.
        A name with too few requests gets the mean of the whole trace.
        """
        names, name_of = np.unique([kind.name for kind in slices], return_inverse=True)
        means, leaving = self._means(name_of[self.kind], len(names))
        requests = np.bincount(name_of[self.kind], minlength=len(names))
        is_small = np.where(leaving > 0, leaving, requests) < FEWEST_FOR_A_MEAN
        shown = np.where(is_small, self.mean_lifetime or means, means)
        stated: dict[int, set[float | None]] = {}
        for name, kind in zip(name_of.tolist(), slices, strict=True):
            stated.setdefault(name, set()).add(kind.mean_lifetime)
        for name, (mean, *others) in stated.items():
            # Older records state each request's own lifetime as its slice's mean.
            if mean and not others and not (requests[name] == 1 and mean == means[name]):
                shown[name] = mean
        return shown[name_of]

    def _means(
        self, group: NDArray[np.int64], count: int
    ) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
        """Return the mean lifetime and the number of each group's requests that leave."""
        leaves = np.isfinite(self.lifetime)
        totals = np.bincount(group[leaves], self.lifetime[leaves], count)
        counts = np.bincount(group[leaves], minlength=count)
        return np.where(counts > 0, totals / np.maximum(counts, 1), np.inf), counts


def lifetime_shapes(arrivals: Arrivals | Trace, slices: Sequence[Slice]) -> list[LifetimeShape]:
    """Return the shape of each slice's lifetimes."""
    usual = arrivals.lifetime if isinstance(arrivals, Arrivals) else None
    return [kind.lifetime or usual or EXPONENTIAL for kind in slices]


def other_shapes(
    shapes: Sequence[LifetimeShape], kind: NDArray[np.int64]
) -> Iterator[tuple[LifetimeShape, NDArray[np.bool_]]]:
    """Yield each of the slices' shapes that is not exponential, and which requests have it."""
    for shape in dict.fromkeys(each for each in shapes if each is not EXPONENTIAL):
        if shape != EXPONENTIAL:
            yield shape, np.array([each == shape for each in shapes])[kind]
