"""Requests: one at a time for policies, and as columns for the compiled core."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from slice_gym.model.draws import with_shares
from slice_gym.model.embedding import Embedding
from slice_gym.model.slices import Configuration, Slice, Vnf, total

# Departures are brought forward by a few rounding errors, so that 0.1 + 0.2 is due at 0.3.
DEPARTURE_FACTOR = 1 - 1e-15


@dataclass(frozen=True)
class Request:
    """One slice asking for admission. `lifetime` is None if it never leaves.

    `configurations` holds only those allowed in this run. They are a stretch of the
    slice's full list, which starts at `first_configuration`. `least_bandwidth` and
    `least_demand` are the totals of the slice's smallest configuration. The latter is None where
    that is the VNFs' own.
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
    least_demand: float | None = None
    colocate: bool = False

    @property
    def revenue(self) -> float:
        """What accepting it earns, whichever configuration it runs in."""
        usual = total(vnf.demand for vnf in self.vnfs)
        demand = usual if self.least_demand is None else self.least_demand
        return self._over_lifetime(demand + self.least_bandwidth)

    def cost(self, embedding: Embedding) -> float:
        """Return what an embedding of it consumes."""
        option = self.configurations[embedding.configuration]
        routes = zip(option.bandwidth, embedding.routes, strict=True)
        bandwidth = sum(gbps * (len(route) - 1) for gbps, route in routes)
        return self._over_lifetime(total(option.demands_of(self.vnfs)) + bandwidth)

    def _over_lifetime(self, size: float) -> float:
        return (1 if self.lifetime is None else self.lifetime) * size

    def may_share(self, vnf: int) -> bool:
        """Say whether a VNF, by index, may be on one node with any other."""
        return self.colocate or self.vnfs[vnf].endpoint

    def must_cross(self, option: Configuration) -> list[bool]:
        """Say for each link of a configuration whether its ends must be on different nodes."""
        shares = [self.may_share(vnf) for vnf in option.order]
        return [not (shares[source] or shares[target]) for source, target, _ in option.links]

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
            and (tuple(self.configurations), tuple(self.vnfs), self.max_delay, self.colocate)
            == (stretch, whole.vnfs, whole.max_delay, whole.colocate)
        )


@dataclass(frozen=True, eq=False)
class Requests:
    """An episode's requests in order of arrival, indexable like a list.

    `kind` indexes `slices`, an infinite `lifetime` never ends, and `drawn[i, j]` is the node
    of request i's j-th drawn VNF. `shares` settle the slices' ranges. `shown_lifetime` is what
    online policies are told.
    """

    slices: tuple[Slice, ...]
    order: str
    arrival: NDArray[np.float64]
    lifetime: NDArray[np.float64]
    kind: NDArray[np.int64]
    scale: NDArray[np.float64]
    drawn: NDArray[np.int64]
    shares: NDArray[np.float64]
    shown_lifetime: NDArray[np.float64]

    def __len__(self) -> int:
        return len(self.arrival)

    def __iter__(self) -> Iterator[Request]:
        return (self[index] for index in range(len(self)))

    def __getitem__(self, index: int) -> Request:
        return self._request(range(len(self))[index], self.lifetime)

    def shown(self, index: int) -> Request:
        """Return a request as an online policy sees it."""
        return self._request(index, self.shown_lifetime)

    def _request(self, index: int, lifetimes: NDArray[np.float64]) -> Request:
        template = self._template(index)
        lifetime = lifetimes.item(index)
        allowed = template.allowed(self.order)
        vnfs = template.vnfs
        if self.drawn.size:
            draws = iter(self.drawn[index].tolist())
            vnfs = tuple(v.bound_to(next(draws)) if v.drawn else v for v in vnfs)
        return Request(
            index,
            template.name,
            self.arrival.item(index),
            None if lifetime == np.inf else lifetime,
            template.max_delay,
            vnfs,
            template.configurations[allowed.start : allowed.stop],
            allowed.start,
            template.smallest[1],
            template.smallest[0],
            template.colocate,
        )

    def stretch(self, start: int, stop: int) -> "Requests":
        """Return a copy of some consecutive requests, which shows nothing of the others."""
        columns = ("arrival", "lifetime", "kind", "scale", "drawn", "shares", "shown_lifetime")
        return replace(self, **{name: getattr(self, name)[start:stop].copy() for name in columns})

    def examples(self, indices: Sequence[int]) -> tuple[list[Request], NDArray[np.int64]]:
        """Return a request for each distinct demand among `indices`, and which each is like."""
        demands = np.column_stack([self.kind[indices], self.scale[indices], self.shares[indices]])
        _, firsts, example_of = np.unique(demands, return_index=True, return_inverse=True, axis=0)
        return [self[indices[first]] for first in firsts], example_of.ravel()

    def _template(self, index: int) -> Slice:
        kind, scale = self.kind.item(index), self.scale.item(index)
        if self.slices[kind].ranges:
            return with_shares(self.slices[kind], self.shares[index].tolist(), scale)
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
