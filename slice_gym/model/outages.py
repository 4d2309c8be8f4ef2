"""When nodes and links are down: a table of outages, and failures that are drawn at random."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from slice_gym import limits
from slice_gym.model.network import Network
from slice_gym.model.streams import FORK, OUTAGES, stream

_MOST_DRAWS_AT_ONCE = 1 << 20


class Outage(NamedTuple):
    """A time during which one node or one link is down.

    Attributes:
        start: When it fails, on the clock of the arrivals.
        end: When it is repaired, or None if it never is.
        node: The node's index, or None for a link.
        link: The indices of the link's two nodes, or None for a node.
    """

    start: float
    end: float | None
    node: int | None
    link: tuple[int, int] | None


@dataclass(frozen=True, eq=False)
class Outages:
    """Outages as columns, sorted by start. Elements are numbered nodes first, and then links."""

    start: NDArray[np.float64]
    end: NDArray[np.float64]
    element: NDArray[np.int64]

    @classmethod
    def of(cls, start: ArrayLike, end: ArrayLike, element: ArrayLike) -> "Outages":
        """Sort some outages. Those that take no time are left out."""
        starts, ends = np.asarray(start, float), np.asarray(end, float)
        kept = np.flatnonzero(starts != ends)
        kept = kept[np.argsort(starts[kept], kind="stable")]
        return cls(starts[kept], ends[kept], np.asarray(element, np.int64)[kept])

    def __len__(self) -> int:
        return len(self.start)

    def between(self, first: float, last: float) -> "Outages":
        """Return those that are in force at some time from `first` to `last`."""
        kept = (self.end > first) & (self.start <= last)
        return Outages(self.start[kept], self.end[kept], self.element[kept])

    def known_at(self, time: float) -> "Outages":
        """Return those that have begun, without the ends that are yet to come."""
        begun = self.between(-np.inf, time)
        return Outages(begun.start, np.where(begun.end > time, np.inf, begun.end), begun.element)

    def listed(self, network: Network) -> tuple[Outage, ...]:
        """Return them one by one."""
        places: list[tuple[int | None, tuple[int, int] | None]] = []
        if len(self):
            places += [(node, None) for node in range(len(network.nodes))]
            places += [(None, (link.source, link.target)) for link in network.links]
        rows = zip(self.start.tolist(), self.end.tolist(), self.element.tolist(), strict=True)
        return tuple(Outage(at, None if end == np.inf else end, *places[i]) for at, end, i in rows)


NO_OUTAGES = Outages.of([], [], [])


@dataclass(frozen=True)
class Reliability:
    """Each element is up and then down in turn, for exponential times with these means."""

    mean_time_to_failure: float
    mean_time_to_repair: float

    def expected_outages(self, duration: float) -> float:
        """Return how often one element, which starts up, fails on average in that time."""
        cycle = self.mean_time_to_failure + self.mean_time_to_repair
        rate = 1 / self.mean_time_to_failure + 1 / self.mean_time_to_repair
        head_start = (self.mean_time_to_repair / cycle) ** 2 * -np.expm1(-rate * duration)
        return float(duration / cycle + head_start)

    def draw(
        self, elements: range, up_at: NDArray[np.float64], last: float, rng: np.random.Generator
    ) -> list[Outages]:
        """Draw each element's outages from when it is up until `last`. A later one adds to them."""
        first = min(up_at.min(), last)
        means = np.array([[self.mean_time_to_failure], [self.mean_time_to_repair]])
        cycles = min(self.expected_outages(last - first), _MOST_DRAWS_AT_ONCE / len(elements))
        parts, repaired = [], up_at[None]
        while repaired.min() <= last:
            steps = means * rng.standard_exponential((3 + int(cycles), 2, len(elements)))
            times = np.vstack([repaired, *steps]).cumsum(axis=0)
            start, end, repaired = times[1::2], times[2::2], times[-1:]
            is_due = start <= last
            element = elements.start + is_due.nonzero()[1]
            parts.append(
                Outages(start[is_due], np.where(end > limits.TIME, np.inf, end)[is_due], element)
            )
        return parts


@dataclass(frozen=True, eq=False)
class Failures:
    """How a network's nodes and links fail: at random, by a table, or both."""

    nodes: Reliability | None = None
    links: Reliability | None = None
    table: Outages = field(default=NO_OUTAGES, repr=False)

    @property
    def is_random(self) -> bool:
        """Whether the seed changes the outages."""
        return bool(self.nodes or self.links)

    def outages(self, network: Network, seed: int, first: float, last: float) -> Outages:
        """Return an episode's outages. Random ones start from a network that is up at `first`."""
        up_at = np.full(len(network.nodes) + len(network.links), first)
        return self._with_drawn(self.table.between(first, last), network, seed, up_at, last)

    def continued(
        self, known: Outages, network: Network, seed: int, now: float, last: float
    ) -> Outages:
        """Return the outages that have begun by `now`, with new repairs and new later outages."""
        known, nodes = known.known_at(now), len(network.nodes)
        repairs = [rule.mean_time_to_repair if rule else 0.0 for rule in (self.nodes, self.links)]
        waits = stream(seed, FORK).exponential(np.repeat(repairs, (nodes, len(network.links))))
        is_down = np.isin(np.arange(len(waits)), known.element[known.end == np.inf])
        up_at = now + waits * is_down  # exponential times forget how long they have lasted
        ends = np.where(known.end == np.inf, up_at[known.element], known.end)
        known = Outages(known.start, np.where(ends > limits.TIME, np.inf, ends), known.element)
        return self._with_drawn(known, network, seed, up_at, last)

    def _with_drawn(
        self, known: Outages, network: Network, seed: int, up_at: NDArray[np.float64], last: float
    ) -> Outages:
        parts = [known]
        for (rule, elements), rng in zip(
            self._rules(network), stream(seed, OUTAGES).spawn(2), strict=True
        ):
            if rule and elements:
                parts += rule.draw(elements, up_at[elements.start : elements.stop], last, rng)
        return Outages.of(
            *map(np.concatenate, zip(*(vars(p).values() for p in parts), strict=True))
        )

    def expected(self, network: Network, first: float, last: float) -> tuple[float, float]:
        """Return the mean number of outages of nodes, and of links, between two times."""
        listed = self.table.between(first, last).element
        of_nodes, of_links = (
            int(((elements.start <= listed) & (listed < elements.stop)).sum())
            + (len(elements) * rule.expected_outages(last - first) if rule else 0.0)
            for rule, elements in self._rules(network)
        )
        return of_nodes, of_links

    def _rules(self, network: Network) -> list[tuple[Reliability | None, range]]:
        nodes, links = len(network.nodes), len(network.links)
        return [(self.nodes, range(nodes)), (self.links, range(nodes, nodes + links))]
