"""Requests: one at a time for policies, and as columns for the compiled core."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from numbers import Integral
from operator import ne
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from slice_gym import limits
from slice_gym.errors import EmbeddingError, brief, suggest
from slice_gym.model.draws import with_fractions
from slice_gym.model.embedding import Embedding
from slice_gym.model.loads import Loads
from slice_gym.model.optional_fields import LATER, OptionalFields, later_field
from slice_gym.model.outages import NO_OUTAGES, Outages
from slice_gym.model.pricing import pay_rates, priced_values
from slice_gym.model.slices import Configuration, Slice, Vnf, total
from slice_gym.model.traffic import FULL_LOAD, Traffic

# Departures are brought forward by a few rounding errors, so that 0.1 + 0.2 is due at 0.3.
DEPARTURE_FACTOR = 1 - 1e-15
# The arrays of `Requests`, which have an entry for each request.
COLUMNS = (
    "arrival",
    "lifetime",
    "kind",
    "scale",
    "drawn",
    "range_fractions",
    "shown_lifetime",
    "value",
)
# What a request takes from its slice, where that is not the default.
_FROM_SLICE = ("price", "sla_penalty")
# Episodes share these, and so all that a configuration works out about itself.
_scaled = lru_cache(maxsize=512)(Slice.times)


@dataclass(frozen=True)
class Request(OptionalFields):
    """One slice that asks for a place: as it arrives, or after it was displaced.

    Attributes:
        index: Its place in the order of arrival.
        slice: The name of its kind of slice, which is a key under `slices` in the scenario.
        arrival: When it first arrived.
        lifetime: How long it will stay from now, or None if it never leaves. Where lifetimes are
            hidden, a policy gets its slice's mean.
        max_delay: Its delay budget in ms, or None.
        vnfs: Its VNFs, with their demands.
        configurations: Those that the scenario's `order` allows: all of its slice's, or one.
        first_configuration: The index of the first of those, among all of its slice's.
        least_bandwidth: The total bandwidth of the slice's smallest configuration.
        least_demand: The total demand of that configuration, or None if it is the VNFs' own.
        colocate: Whether its VNFs may share nodes.
        value: What serving it for its whole lifetime is worth. With a `price` and hidden
            lifetimes, a policy gets the value of the lifetime that it is shown.
        trigger: Why it asks: "arrival", "failure" or "eviction".
        previous: Its last embedding, or None for an arrival.
        previous_nodes: The node of each of `vnfs` in that embedding. It is empty for an arrival.
        price: What it pays for each unit of its `revenue`, or None if its value is fixed.
        sla_penalty: What load that is not served costs, in times its pay.
        traffic: Read it through `expected_load`, `load_noise` and `load_period`.
        whole_lifetime: The lifetime that it arrived with, once `lifetime` is less. Otherwise None.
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
    value: float = 1.0
    trigger: str = "arrival"
    previous: Embedding | None = None
    previous_nodes: tuple[int, ...] = ()
    price: float | None = later_field(None)
    sla_penalty: float = later_field(1.0)
    traffic: Traffic | None = later_field(None)
    whole_lifetime: float | None = field(default=None, repr=False, compare=False, metadata=LATER)

    @property
    def pay_rate(self) -> float:
        """Its value for each unit of its whole lifetime, or 0 if that is 0 or endless."""
        whole = self.whole_lifetime or self.lifetime
        return self.value / whole if whole else 0.0

    def expected_load(self, times: ArrayLike) -> NDArray[np.float64]:
        """Return the share of its contract that its tenant expects it to use.

        Args:
            times: One or more, on the clock of `state.time`.
        """
        return (self.traffic or FULL_LOAD).expected(np.asarray(times, float))

    @property
    def load_noise(self) -> float:
        """The standard deviation of its load, as a share of the expected load."""
        return (self.traffic or FULL_LOAD).noise

    @property
    def load_period(self) -> float | None:
        """The time after which its expected load repeats, or None if that has no period."""
        return (self.traffic or FULL_LOAD).period

    @property
    def revenue(self) -> float:
        """What accepting it earns, whichever configuration it runs in."""
        demand = self.least_demand
        if demand is None:
            demand = total([vnf.demand for vnf in self.vnfs])
        return self._over_lifetime(demand + self.least_bandwidth)

    def cost(self, embedding: Embedding) -> float:
        """Return what an embedding of it consumes.

        Args:
            embedding: One that is valid for this request.
        """
        return self.cost_at(embedding.configuration, [len(each) - 1 for each in embedding.routes])

    def cost_at(self, configuration: int, hops: Sequence[int]) -> float:
        """Return what it would consume on routes of some lengths.

        Args:
            configuration: An index into `configurations`.
            hops: The length of each link's route.
        """
        option = self.configurations[configuration]
        bandwidth = sum([gbps * count for gbps, count in zip(option.bandwidth, hops, strict=True)])
        return self._over_lifetime(total(option.demands_of(self.vnfs)) + bandwidth)

    def _over_lifetime(self, size: float) -> float:
        return (1 if self.lifetime is None else self.lifetime) * size

    def may_share(self, vnf: int, option: Configuration | None = None) -> bool:
        """Say whether a VNF may be on one node with any other.

        Args:
            vnf: An index into `vnfs`.
            option: One of `configurations`, which may allow more. Default: what holds in all.
        """
        is_endpoint_there = option is not None and vnf in option.endpoints
        return self.colocate or self.vnfs[vnf].endpoint or is_endpoint_there

    def must_cross(self, option: Configuration) -> list[bool]:
        """Say for each link of a configuration whether its ends must be on different nodes."""
        shares = [self.may_share(vnf, option) for vnf in option.order]
        return [not (shares[source] or shares[target]) for source, target, _ in option.links]

    def only(self, configuration: int) -> "Request":
        """Return this request with a single one of its configurations.

        Args:
            configuration: An index into `configurations`.
        """
        return replace(
            self,
            configurations=(self.configurations[configuration],),
            first_configuration=self.first_configuration + configuration,
        )

    def pinned(self, nodes: Mapping[Any, int]) -> "Request":
        """Return this request with some of its VNFs bound to nodes.

        Args:
            nodes: A node's index for each of those VNFs, by its name or its index in `vnfs`.
        """
        vnfs, names = list(self.vnfs), [vnf.name for vnf in self.vnfs]
        for key, node in nodes.items():
            if key not in names and key not in range(len(vnfs)):
                raise EmbeddingError(
                    f"request {self.index} has no VNF {brief(key)}. {suggest(key, names)}"
                )
            index = names.index(key) if key in names else int(key)
            allowed = range(limits.NODES) if vnfs[index].nodes is None else vnfs[index].nodes
            if not isinstance(node, Integral) or int(node) not in (allowed or ()):
                raise EmbeddingError(
                    f"{names[index]} of request {self.index} cannot be pinned to {brief(node)}. "
                    "Give the index of a node where it may go."
                )
            vnfs[index] = vnfs[index].bound_to(int(node))
        return replace(self, vnfs=tuple(vnfs))

    def nodes_by_vnf(self, embedding: Embedding) -> tuple[int, ...]:
        """Return an embedding's nodes in the order of `vnfs`.

        Args:
            embedding: One that is valid for this request.
        """
        order = self.configurations[embedding.configuration].order
        return tuple(node for _, node in sorted(zip(order, embedding.nodes, strict=True)))

    def moved_vnfs(self, embedding: Embedding) -> int:
        """Return how many VNFs an embedding puts on another node than before.

        Args:
            embedding: One that is valid for this request.
        """
        return sum(map(ne, self.previous_nodes, self.nodes_by_vnf(embedding)))

    def displaced(self, trigger: str, previous: Embedding, time: float | None) -> "Request":
        """Return this arrival as it comes back at `time`. With None, it keeps its `lifetime`."""
        lifetime = self.lifetime
        if lifetime is not None and time is not None:
            lifetime = max(self.arrival + lifetime - time, 0.0)
        made = object.__new__(Request)  # `replace` would be most of what `state.running` costs
        nodes = self.nodes_by_vnf(previous)
        vars(made).update(
            vars(self), lifetime=lifetime, trigger=trigger, previous=previous, previous_nodes=nodes
        )
        if lifetime != self.lifetime:
            vars(made)["whole_lifetime"] = self.whole_lifetime or self.lifetime
        return made

    def is_part_of(self, whole: "Request") -> bool:
        """Say whether it asks the same as `whole`, but for fewer configurations or nodes."""
        start = self.first_configuration - whole.first_configuration
        stretch = whole.configurations[start : start + len(self.configurations)]
        return (
            start >= 0
            and len(stretch) > 0
            and (tuple(self.configurations), len(self.vnfs), self.max_delay, self.colocate)
            == (stretch, len(whole.vnfs), whole.max_delay, whole.colocate)
            and all(map(_is_same_or_pinned, self.vnfs, whole.vnfs))
        )


def _is_same_or_pinned(vnf: Vnf, whole: Vnf) -> bool:
    if vnf == whole or len(vnf.nodes or ()) != 1:
        return vnf == whole
    (node,) = vnf.nodes or ()
    return vnf == whole.bound_to(node) and (whole.nodes is None or node in whole.nodes)


@dataclass(frozen=True, eq=False)
class Requests(OptionalFields):
    """An episode's requests in order of arrival. It reads as a list of `Request`.

    Its arrays have an entry for each request.

    Attributes:
        slices: The scenario's kinds of slice.
        order: Which configurations are allowed: "flexible", "k1" and so on.
        arrival: When it arrives.
        lifetime: How long it stays. It is infinite if it never leaves.
        kind: Its index into `slices`.
        scale: The factor on all its demands.
        drawn: The node of each of its VNFs that is bound at random.
        shares: Another name for `range_fractions`.
        shown_lifetime: The lifetime that online policies are told.
        value: What serving it is worth.
        outages: The failures that the episode meets.
        loads: Under overbooking, `loads.of(index)` is a request's load at each of its meterings.
    """

    slices: tuple[Slice, ...]
    order: str
    arrival: NDArray[np.float64]
    lifetime: NDArray[np.float64]
    kind: NDArray[np.int64]
    scale: NDArray[np.float64]
    drawn: NDArray[np.int64]
    shares: NDArray[np.float64]  # pickles and fingerprints hold this name
    shown_lifetime: NDArray[np.float64]
    value: NDArray[np.float64]
    outages: Outages = NO_OUTAGES
    loads: Loads | None = later_field(None)

    @property
    def range_fractions(self) -> NDArray[np.float64]:
        """Where in its range each drawn demand lies, from 0 to 1."""
        return self.shares

    def __len__(self) -> int:
        return len(self.arrival)

    def __iter__(self) -> Iterator[Request]:
        return (self[index] for index in range(len(self)))

    @overload
    def __getitem__(self, index: int) -> Request: ...

    @overload
    def __getitem__(self, index: slice) -> list[Request]: ...

    def __getitem__(self, index: int | slice) -> Request | list[Request]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        return self._request(range(len(self.arrival))[index], self.lifetime, self.value)

    def shown(self, index: int) -> Request:
        """Return a request as an online policy sees it."""
        return self._request(index, self.shown_lifetime, self.shown_value)

    @cached_property
    def shown_value(self) -> NDArray[np.float64]:
        """The value that online policies are told. A true one could give a lifetime away."""
        is_shown = self.shown_lifetime is self.lifetime
        return self.value if is_shown else self.valued_at(self.shown_lifetime)

    def valued_at(self, lifetime: NDArray[np.float64]) -> NDArray[np.float64]:
        """Return the values that some other lifetimes would give. It is internal."""
        if all(kind.price is None for kind in self.slices):
            return self.value
        rates = pay_rates(self.slices, self.kind, self.scale, self.range_fractions)
        return priced_values(rates, lifetime, self.value)

    def _request(
        self, index: int, lifetimes: NDArray[np.float64], values: NDArray[np.float64]
    ) -> Request:
        lifetime, made = lifetimes.item(index), object.__new__(Request)
        attributes = made.__dict__  # a frozen dataclass is slow to make, field by field
        attributes.update(self._shared_fields(index))
        attributes["index"], attributes["arrival"] = index, self.arrival.item(index)
        attributes["lifetime"] = None if lifetime == np.inf else lifetime
        attributes["value"] = values.item(index)
        if self.drawn.size:
            draws = iter(self.drawn[index].tolist())
            attributes["vnfs"] = tuple(
                v.bound_to(next(draws)) if v.drawn else v for v in attributes["vnfs"]
            )
        return made

    def stretch(self, start: int, stop: int) -> "Requests":
        """Return a copy of some consecutive requests, which shows nothing of the others."""
        cut = {name: getattr(self, name)[start:stop].copy() for name in COLUMNS}
        outages = self.outages
        if stop < len(self):
            outages = outages.known_at(cut["arrival"].max(initial=-np.inf))
        loads = self.loads and self.loads.stretch(start, stop)
        return replace(self.with_columns(cut, outages), loads=loads)

    def with_columns(self, columns: Mapping[str, Any], outages: Outages) -> "Requests":
        """Return other requests of the same slices, with all of `COLUMNS`. It is internal."""
        arrays = [columns[name] for name in COLUMNS] + [outages]
        return Requests(self.slices, self.order, *arrays)

    def examples(self, indices: Sequence[int]) -> tuple[list[Request], NDArray[np.int64]]:
        """Return a request for each distinct demand among `indices`, and which each is like."""
        demands = np.column_stack(
            [self.kind[indices], self.scale[indices], self.range_fractions[indices]]
        )
        _, firsts, example_of = np.unique(demands, return_index=True, return_inverse=True, axis=0)
        return [self[indices[first]] for first in firsts], example_of.ravel()

    def _shared_fields(self, index: int) -> dict[str, Any]:
        """Return what a request shares with all of its slice and scale, unless it draws demands."""
        key = kind, scale = self.kind.item(index), self.scale.item(index)
        if (fields := self._templates.get(key)) is not None:
            return fields
        template = self.slices[kind]
        if template.ranges:
            return self._fields(
                with_fractions(template, self.range_fractions[index].tolist(), scale)
            )
        template = template if scale == 1 else _scaled(template, scale)
        return self._templates.setdefault(key, self._fields(template))

    def _fields(self, template: Slice) -> dict[str, Any]:
        allowed = template.allowed(self.order)
        return (
            {  # in the order of the class's fields, which stored fingerprints follow
                "index": None,
                "slice": template.name,
                "arrival": None,
                "lifetime": None,
                "max_delay": template.max_delay,
                "vnfs": template.vnfs,
                "configurations": template.configurations[allowed.start : allowed.stop],
                "first_configuration": allowed.start,
                "least_bandwidth": template.smallest[1],
                "least_demand": template.smallest[0],
                "colocate": template.colocate,
            }
            | {
                name: value
                for name in _FROM_SLICE
                if (value := getattr(template, name)) != vars(Request)[name]
            }
            | ({"traffic": template.traffic.stated} if template.traffic else {})
        )

    @cached_property
    def _templates(self) -> dict[tuple[int, float], dict[str, Any]]:
        return {}

    @cached_property
    def gone_by(self) -> NDArray[np.int64]:
        """For each request, the index of the first later arrival at or after its departure."""
        departure = (self.arrival + self.lifetime) * DEPARTURE_FACTOR
        due = np.searchsorted(self.arrival, departure, side="left")
        return np.maximum(due, np.arange(1, len(self) + 1))
