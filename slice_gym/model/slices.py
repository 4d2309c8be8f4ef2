"""Slices: chains of VNFs, and the orders in which they may run."""

from dataclasses import dataclass, replace
from functools import cached_property

from slice_gym.model.amounts import scaled


@dataclass(frozen=True)
class Vnf:
    """A network function. `demand` follows the order of the network's resources.

    `nodes` limits where it may go. If `drawn`, each request gets one of them at random.
    """

    name: str
    demand: tuple[float, ...]
    nodes: tuple[int, ...] | None = None
    drawn: bool = False


@dataclass(frozen=True)
class Configuration:
    """One order of a slice's VNFs, as indices, with the bandwidth between neighbours."""

    name: str
    order: tuple[int, ...]
    bandwidth: tuple[float, ...]


@dataclass(frozen=True)
class Slice:
    """A kind of request. `weight` is its share of the arrivals, relative to the others.

    `unlisted_bandwidth` is the least total bandwidth of the orders that an episode record left
    out because its run did not allow them. Revenue still depends on it.
    """

    name: str
    vnfs: tuple[Vnf, ...]
    configurations: tuple[Configuration, ...]
    max_delay: float | None = None
    weight: float = 1.0
    unlisted_bandwidth: float | None = None

    @cached_property
    def least_bandwidth(self) -> float:
        """The least total link bandwidth of any order, allowed in this run or not."""
        least = min(round(sum(option.bandwidth), 6) for option in self.configurations)
        return least if self.unlisted_bandwidth is None else min(least, self.unlisted_bandwidth)

    def times(self, factor: float) -> "Slice":
        """Return this slice with every demand scaled."""
        if factor == 1:
            return self
        vnfs = tuple(
            replace(vnf, demand=tuple(scaled(amount, factor) for amount in vnf.demand))
            for vnf in self.vnfs
        )
        configurations = tuple(
            replace(option, bandwidth=tuple(scaled(amount, factor) for amount in option.bandwidth))
            for option in self.configurations
        )
        return replace(self, vnfs=vnfs, configurations=configurations)

    def largest_demand(self) -> float:
        """Return the largest amount that it asks of any node or link."""
        of_nodes = [amount for vnf in self.vnfs for amount in vnf.demand]
        of_links = [amount for option in self.configurations for amount in option.bandwidth]
        return max(of_nodes + of_links, default=0.0)

    def allowed(self, order: str) -> range:
        """Return the indices of the configurations that `order` leaves open."""
        if order == "flexible":
            return range(len(self.configurations))
        wanted = int(order[1:]) - 1
        index = wanted if wanted < len(self.configurations) else 0
        return range(index, index + 1)
