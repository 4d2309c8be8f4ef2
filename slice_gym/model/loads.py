"""Every request's load at each metering of its stay."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from slice_gym import limits
from slice_gym.errors import ScenarioError
from slice_gym.model.overbooking import Overbooking
from slice_gym.model.slices import Slice
from slice_gym.model.streams import LOADS, stream
from slice_gym.model.traffic import FULL_LOAD, Floats, Ints, Traffic, counting_from


@dataclass(frozen=True, eq=False)
class Loads:
    """Request i has `values[starts[i] : starts[i + 1]]`, from the metering `first[i]` on."""

    first: Ints
    starts: Ints
    values: Floats

    def of(self, index: int, before: int | None = None) -> Floats:
        """Return a copy of one request's loads, or of those before some metering."""
        loads = self.values[self.starts[index] : self.starts[index + 1]]
        return loads[: None if before is None else max(before - self.first[index], 0)].copy()

    def stretch(self, start: int, stop: int) -> "Loads":
        """Return those of some consecutive requests."""
        starts = self.starts[start : stop + 1]
        values = self.values[starts[0] : starts[-1]].copy()
        return Loads(self.first[start:stop].copy(), starts - starts[0], values)


def stays(overbooking: Overbooking, arrival: Floats, lifetime: Floats) -> tuple[Ints, Ints]:
    """Return each request's first metering, and its number of meterings."""
    check_meterings(lifetime.sum() / overbooking.interval, limits.METERINGS)
    first = overbooking.meterings_before(arrival)
    return first, overbooking.meterings_before(arrival + lifetime) - first


def check_meterings(count: float, limit: int) -> None:
    """Refuse more loads than an episode can hold."""
    if count > limit:
        raise ScenarioError(
            f"overbooking gives about {count:,.0f} meterings of slices in an episode, over the "
            f"limit of {limit:,}. Raise overbooking.interval, or use fewer or shorter requests."
        )


def distinct_traffic(slices: Sequence[Slice]) -> tuple[list[Traffic], Ints]:
    """Return each traffic that some slice has, and which of those each slice has."""
    number: dict[Traffic, int] = {}
    of_slice = [number.setdefault(kind.traffic or FULL_LOAD, len(number)) for kind in slices]
    return list(number), np.array(of_slice)


def draw_loads(
    overbooking: Overbooking,
    slices: Sequence[Slice],
    columns: tuple[Floats, Floats, Ints],
    seed: int,
    known: Sequence[Floats] = (),
) -> Loads:
    """Draw the loads for each arrival, lifetime and kind. The first requests' begin as `known`."""
    first, counts = stays(overbooking, *columns[:2])
    starts, kept = np.append(0, counts.cumsum()), np.zeros(len(counts), np.int64)
    values, seen = (
        np.empty(starts[-1]),
        [loads[:n] for loads, n in zip(known, counts, strict=False)],
    )
    for index, loads in enumerate(seen):
        kept[index], values[starts[index] : starts[index] + len(loads)] = len(loads), loads
    traffics, of_slice = distinct_traffic(slices)
    rngs = stream(seed, LOADS).spawn(len(traffics))
    for number, (traffic, rng) in enumerate(zip(traffics, rngs, strict=True)):
        rows = np.flatnonzero((of_slice[columns[2]] == number) & (counts > kept))
        if len(rows):
            left = (counts - kept)[rows]
            past = [seen[row] for row in rows[rows < len(seen)]]
            drawn = traffic.draw((first + kept)[rows], left, overbooking.interval, past, rng)
            values[counting_from((starts[:-1] + kept)[rows], left)] = drawn
    return Loads(first, starts, values)
