"""Requests: one at a time for policies, and as columns for the compiled core."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from slice_gym.model.embedding import Embedding
from slice_gym.model.slices import Configuration, Slice, Vnf

# Departures are brought forward by a few rounding errors, so that 0.1 + 0.2 is due at 0.3.
DEPARTURE_FACTOR = 1 - 1e-15


@dataclass(frozen=True)
class Request:
    """One slice asking for admission. `lifetime` is None if it never leaves.

    `configurations` holds only the orders allowed in this run. They are a stretch of the
    slice's full list, which starts at `first_configuration`.
    """

    index: int
    slice: str
    arrival: float
    lifetime: float | None
    max_delay: float | None
    vnfs: tuple[Vnf, ...]
    configurations: tuple[Configuration, ...]
    first_configuration: int
    least_bandwidth: float

    @property
    def revenue(self) -> float:
        """What accepting it earns, whichever order it runs in."""
        return self._over_lifetime(self.least_bandwidth)

    def cost(self, embedding: Embedding) -> float:
        """Return what an embedding of it consumes."""
        bandwidths = self.configurations[embedding.configuration].bandwidth
        routes = zip(bandwidths, embedding.routes, strict=True)
        return self._over_lifetime(sum(gbps * (len(route) - 1) for gbps, route in routes))

    def _over_lifetime(self, bandwidth: float) -> float:
        lifetime = 1 if self.lifetime is None else self.lifetime
        return lifetime * (sum(sum(vnf.demand) for vnf in self.vnfs) + bandwidth)

    def only(self, configuration: int) -> "Request":
        """Return this request with a single one of its configurations."""
        return replace(
            self,
            configurations=(self.configurations[configuration],),
            first_configuration=self.first_configuration + configuration,
        )

    def is_part_of(self, whole: "Request") -> bool:
        """Say whether it asks the same of the network as `whole`, in some of its configurations."""
        start = self.first_configuration - whole.first_configuration
        stretch = whole.configurations[start : start + len(self.configurations)]
        return (
            start >= 0
            and len(stretch) > 0
            and (tuple(self.configurations), tuple(self.vnfs), self.max_delay)
            == (stretch, whole.vnfs, whole.max_delay)
        )


@dataclass(frozen=True, eq=False)
class Requests:
    """An episode's requests in order of arrival, indexable like a list.

    `kind` indexes `slices`, an infinite `lifetime` never ends, and `drawn[i, j]` is the node
    of request i's j-th drawn VNF.
    """

    slices: tuple[Slice, ...]
    order: str
    arrival: NDArray[np.float64]
    lifetime: NDArray[np.float64]
    kind: NDArray[np.int64]
    scale: NDArray[np.float64]
    drawn: NDArray[np.int64]

    def __len__(self) -> int:
        return len(self.arrival)

    def __iter__(self) -> Iterator[Request]:
        return (self[index] for index in range(len(self)))

    def __getitem__(self, index: int) -> Request:
        index = range(len(self))[index]
        template = self._template(self.kind.item(index), self.scale.item(index))
        lifetime = self.lifetime.item(index)
        allowed = template.allowed(self.order)
        vnfs = template.vnfs
        if self.drawn.size:
            draws = iter(self.drawn[index].tolist())
            vnfs = tuple(Vnf(v.name, v.demand, (next(draws),)) if v.drawn else v for v in vnfs)
        return Request(
            index,
            template.name,
            self.arrival.item(index),
            None if lifetime == np.inf else lifetime,
            template.max_delay,
            vnfs,
            template.configurations[allowed.start : allowed.stop],
            allowed.start,
            template.least_bandwidth,
        )

    def stretch(self, start: int, stop: int) -> "Requests":
        """Return a copy of some consecutive requests, which shows nothing of the others."""
        columns = ("arrival", "lifetime", "kind", "scale", "drawn")
        return replace(self, **{name: getattr(self, name)[start:stop].copy() for name in columns})

    def examples(self, indices: Sequence[int]) -> tuple[list[Request], NDArray[np.int64]]:
        """Return a request for each distinct demand among `indices`, and which each is like."""
        demands = np.column_stack([self.kind[indices], self.scale[indices]])
        _, firsts, example_of = np.unique(demands, return_index=True, return_inverse=True, axis=0)
        return [self[indices[first]] for first in firsts], example_of.ravel()

    def _template(self, kind: int, scale: float) -> Slice:
        if (kind, scale) not in self._templates:
            self._templates[kind, scale] = self.slices[kind].times(scale)
        return self._templates[kind, scale]

    @cached_property
    def _templates(self) -> dict[tuple[int, float], Slice]:
        return {}

    @cached_property
    def gone_by(self) -> NDArray[np.int64]:
        """For each request, the index of the first later arrival that no longer meets it."""
        departure = (self.arrival + self.lifetime) * DEPARTURE_FACTOR
        due = np.searchsorted(self.arrival, departure, side="left")
        return np.maximum(due, np.arange(1, len(self) + 1))
