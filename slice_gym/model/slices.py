"""Slices: their VNFs, and the shapes and orders in which they may run."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from slice_gym.model.amounts import Range, extremes, scaled, to_units
from slice_gym.model.lifetimes import LifetimeShape
from slice_gym.model.optional_fields import OptionalFields, later_field
from slice_gym.model.shapes import UNLINKED, placement_orders
from slice_gym.model.traffic import Traffic

Ends = tuple[tuple[int, int], ...]
Demands = tuple[tuple[float, ...], ...]


@dataclass(frozen=True, repr=False)
class Vnf(OptionalFields):
    """A virtual network function: one step of a slice, which runs on one node.

    Attributes:
        name: Such as "FW".
        demand: What it takes of each of the network's `resources`, in that order.
        nodes: The indices of the nodes where it may go, or None for any.
        drawn: Whether each request binds it to one of those nodes at random.
        endpoint: Whether it may share a node with any other VNF.
        processing_delay: In ms. It counts towards the request's delay budget.
    """

    name: str
    demand: tuple[float, ...]
    nodes: tuple[int, ...] | None = None
    drawn: bool = False
    endpoint: bool = field(default=False, repr=False)
    processing_delay: float = field(default=0.0, repr=False)

    def bound_to(self, node: int) -> "Vnf":
        """Return this VNF as a request has it, once its node is drawn."""
        return Vnf(self.name, self.demand, (node,), False, self.endpoint, self.processing_delay)


@dataclass(frozen=True, repr=False)
class Configuration(OptionalFields):
    """One way to arrange a slice's VNFs: an order of a chain, or a shape of a graph.

    Attributes:
        name: "k1", "k2" and so on.
        order: The indices of the request's `vnfs`, in the order of placing. A *position* is a place
            in this list.
        bandwidth: The Gbps of each virtual link.
        ends: Each virtual link's source and target position, or None if each VNF links to the next.
        demands: Demands that replace the VNFs' own, by VNF index, or None.
        max_delays: The most ms that each virtual link's route may take, with None for no limit. It
            is None itself if no link has one.
        endpoints: The indices of further VNFs that may share a node with any other.
    """

    name: str
    order: tuple[int, ...]
    bandwidth: tuple[float, ...]
    ends: Ends | None = field(default=None, repr=False)
    demands: Demands | None = field(default=None, repr=False)
    max_delays: tuple[float | None, ...] | None = later_field(None)
    endpoints: tuple[int, ...] = later_field(())

    @property
    def limits(self) -> tuple[float | None, ...]:
        """`max_delays`, with an entry for each link even if none has a limit."""
        return self.max_delays or (None,) * len(self.bandwidth)

    @cached_property
    def links(self) -> tuple[tuple[int, int, float], ...]:
        """Each virtual link's source position, target position and bandwidth."""
        ends = chain_ends(len(self.order)) if self.ends is None else self.ends
        return tuple((*pair, gbps) for pair, gbps in zip(ends, self.bandwidth, strict=True))

    @cached_property
    def routing_order(self) -> tuple[int, ...]:
        """The links' indices in the order of routing: by their later end, and then as listed."""
        return tuple(sorted(range(len(self.links)), key=lambda link: max(self.links[link][:2])))

    @cached_property
    def path(self) -> tuple[int, ...] | None:
        """The positions that traffic passes, first to last, or None if this is not a chain."""
        following = {source: target for source, target, _ in self.links}
        path = list(set(range(len(self.order))) - set(following.values()))
        if len(path) != 1 or not len(self.links) == len(following) == len(self.order) - 1:
            return None
        while path[-1] in following:
            path.append(following[path[-1]])
        return tuple(path) if len(path) == len(self.order) else None

    @property
    def is_large_graph(self) -> bool:
        """Whether it is no chain, and has too many VNFs for a search of all its placements."""
        return len(self.order) > 5 and self.path is None

    def demands_of(self, vnfs: Sequence[Vnf]) -> Demands:
        """Return what each of the slice's VNFs asks for in this configuration, by VNF index.

        Args:
            vnfs: The request's `vnfs`.
        """
        return self.demands or tuple([vnf.demand for vnf in vnfs])


def chain_ends(length: int) -> Ends:
    """Return the ends of the links that join each position to the next."""
    return tuple((position, position + 1) for position in range(length - 1))


def graph_configuration(
    name: str,
    length: int,
    links: Mapping[tuple[int, int], float],
    fixed: Mapping[int, int],
    demands: Demands | None = None,
    limits: Mapping[tuple[int, int], float] | None = None,
) -> Configuration:
    """Make a configuration from bandwidths, and any delay limits, by pair of VNFs.

    `fixed` has some positions' VNFs.
    """
    order = [fixed[position] for position in range(length)] if len(fixed) == length else []
    if not order:
        matrix = np.full((1, length, length), UNLINKED)
        for (source, target), gbps in links.items():
            both_ways = max(matrix[0, source, target], 0) + to_units(gbps)
            matrix[0, source, target] = matrix[0, target, source] = both_ways
        order = placement_orders(matrix, fixed)[0].tolist()
    ends = tuple((order.index(source), order.index(target)) for source, target in links)
    bandwidth, delays = tuple(links.values()), stated_limits(map((limits or {}).get, links))
    return Configuration(name, tuple(order), bandwidth, stated_ends(ends, length), demands, delays)


def stated_limits(limits: Iterable[float | None]) -> tuple[float | None, ...] | None:
    """Return links' delay limits as a configuration holds them: None if there is not one."""
    each = tuple(limits)
    return each if any(limit is not None for limit in each) else None


def stated_ends(ends: Ends, length: int) -> Ends | None:
    """Return links' ends as a configuration holds them: None for those of a plain chain."""
    return None if ends == chain_ends(length) else ends


@dataclass(frozen=True)
class RandomGraph:
    """Each request keeps `smallest` or more of a slice's VNFs, and each link by chance."""

    smallest: int
    link_probability: float


@dataclass(frozen=True, repr=False)
class Slice(OptionalFields):
    """A kind of request. `weight` is its share of the arrivals, relative to the others.

    With `colocate`, its VNFs may share nodes. With a `random_graph`, its one configuration links
    every pair of VNFs, and a request has some of those. An episode record leaves out the
    configurations that its run did not allow. Revenue still depends on the smallest of them:
    that is `unlisted_bandwidth`, with `unlisted_demand` if its VNFs' total is its own.
    `mean_lifetime` and `lifetime` replace the scenario's. `value` is what serving one request is
    worth. With a `price`, it is worth that many times its revenue instead.
    """

    name: str
    vnfs: tuple[Vnf, ...]
    configurations: tuple[Configuration, ...]
    max_delay: float | None = None
    weight: float = 1.0
    unlisted_bandwidth: float | None = None
    unlisted_demand: float | None = field(default=None, repr=False)
    colocate: bool = field(default=False, repr=False)
    random_graph: RandomGraph | None = field(default=None, repr=False)
    mean_lifetime: float | None = field(default=None, repr=False)
    value: float = field(default=1.0, repr=False)
    price: float | None = later_field(None)
    lifetime: LifetimeShape | None = later_field(None)
    traffic: Traffic | None = later_field(None)
    sla_penalty: float = later_field(1.0)
    follows_traffic: bool = later_field(False)  # its demands were worked out from its bandwidths

    @cached_property
    def smallest(self) -> tuple[float | None, float]:
        """The total demand and bandwidth of the smallest configuration, allowed or not.

        The demand is None where it is that of the VNFs themselves.
        """
        sizes = [sizes_of(option) for option in self.configurations]
        if self.unlisted_bandwidth is not None:
            sizes.append((self.unlisted_demand, self.unlisted_bandwidth))
        usual = total(vnf.demand for vnf in self.vnfs)
        return min(sizes, key=lambda s: (s[1] + (usual if s[0] is None else s[0]), s[1]))

    @property
    def smallest_size(self) -> float:
        """Both of those, added up."""
        demand, bandwidth = self.smallest
        return bandwidth + (total(vnf.demand for vnf in self.vnfs) if demand is None else demand)

    @property
    def least_bandwidth(self) -> float:
        """The total link bandwidth of the smallest configuration."""
        return self.smallest[1]

    def amounts(self) -> Iterator[float]:
        """Yield every amount that it may ask of a node or a link."""
        yield from (amount for vnf in self.vnfs for amount in vnf.demand)
        for option in self.configurations:
            yield from (amount for demand in option.demands or () for amount in demand)
            yield from option.bandwidth

    @cached_property
    def ranges(self) -> dict[str, Range]:
        """One range for each fraction that a request draws, by key. Links' bandwidths come last."""
        limits = (limit for option in self.configurations for limit in option.max_delays or ())
        return {each.key: each for each in (*limits, *self.amounts()) if isinstance(each, Range)}

    def with_amounts(self, change: Callable[[float], float]) -> "Slice":
        """Return this slice with every amount changed."""

        def changed(amounts: Sequence[float]) -> tuple[float, ...]:
            return tuple(map(change, amounts))

        vnfs = tuple(replace(vnf, demand=changed(vnf.demand)) for vnf in self.vnfs)
        configurations = tuple(
            replace(
                option,
                bandwidth=changed(option.bandwidth),
                demands=option.demands and tuple(map(changed, option.demands)),
            )
            for option in self.configurations
        )
        return replace(self, vnfs=vnfs, configurations=configurations)

    def with_limits(self, change: Callable[[Range], float]) -> "Slice":
        """Return this slice with every delay limit that is a range changed."""

        def changed(option: Configuration) -> Configuration:
            limits = (change(each) if isinstance(each, Range) else each for each in option.limits)
            return replace(option, max_delays=tuple(limits)) if option.max_delays else option

        if not any(option.max_delays for option in self.configurations):
            return self
        return replace(self, configurations=tuple(map(changed, self.configurations)))

    def times(self, factor: float) -> "Slice":
        """Return this slice, which has no ranges, with every demand scaled."""
        return self if factor == 1 else self.with_amounts(lambda amount: scaled(amount, factor))

    def largest_demand(self) -> float:
        """Return the largest amount that it asks of any node or link."""
        return max((extremes(amount)[1] for amount in self.amounts()), default=0.0)

    def allowed(self, order: str) -> range:
        """Return the indices of the configurations that `order` leaves open."""
        if order == "flexible":
            return range(len(self.configurations))
        wanted = int(order[1:]) - 1
        index = wanted if wanted < len(self.configurations) else 0
        return range(index, index + 1)


def total(demands: Any) -> float:
    """Add up demands over their VNFs and resources."""
    return float(sum(map(sum, demands)))


def sizes_of(option: Configuration) -> tuple[float | None, float]:
    """Return a configuration's total demand, if it has its own, and its total bandwidth."""
    demand = None if option.demands is None else round(total(option.demands), 6)
    return demand, round(sum(option.bandwidth), 6)


def route_budget(max_delay: float | None, vnfs: Sequence[Vnf]) -> int | None:
    """Return what processing leaves of a delay budget, in millionths. It may be negative."""
    if max_delay is None:
        return None
    return to_units(max_delay) - sum(to_units(vnf.processing_delay) for vnf in vnfs)
