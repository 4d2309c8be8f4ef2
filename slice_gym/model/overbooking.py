"""Booking more than there is, and when the meter looks at what is really used."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.model.amounts import scaled
from slice_gym.model.network import Network

# A time that is this near to a metering, as a share of itself, falls on it.
SAME_INSTANT = 1e-14
# Demand passes a capacity only if it does so by more than rounding explains.
OVERLOAD_FACTOR = 1 + 1e-12
FINE_METRICS = ("fines", "unserved_share", "violation_rate")


@dataclass(frozen=True)
class Overbooking:
    """How far a scenario's resources may be overbooked.

    Attributes:
        interval: The time from one metering to the next.
        ratios: Pairs of a resource's name, or "bandwidth", and how many times its capacity may be
            booked.
    """

    interval: float
    ratios: tuple[tuple[str, float], ...] = ()

    def ratios_of(self, network: Network) -> list[float]:
        """Return the ratio of each of a network's resources, and then that of bandwidth."""
        return [dict(self.ratios).get(name, 1.0) for name in (*network.resources, "bandwidth")]

    def bookable(self, network: Network) -> Network:
        """Return the network with the amounts that may be booked in place of its capacities."""
        *of_nodes, of_links = self.ratios_of(network)
        nodes = (
            replace(n, capacity=tuple(map(scaled, n.capacity, of_nodes))) for n in network.nodes
        )
        links = (replace(e, bandwidth=scaled(e.bandwidth, of_links)) for e in network.links)
        return replace(network, nodes=tuple(nodes), links=tuple(links))

    def meterings_before(self, times: Any) -> Any:
        """Return how many meterings come before each time. That is the number of the next."""
        return np.ceil(times / self.interval * (1 - SAME_INSTANT)).astype(np.int64)

    def written(self) -> dict[str, float]:
        """Return it as files hold it."""
        return dict(self.ratios) | {"interval": self.interval}

    def check(self, network: Network) -> None:
        """Refuse what does not fit a network."""
        if not 0 < self.interval <= limits.TIME:
            raise ScenarioError(f"overbooking.interval is {self.interval}. Give a time above 0.")
        largest = [
            *np.max([node.capacity for node in network.nodes], axis=0),
            max((link.bandwidth for link in network.links), default=0),
        ]
        largest_of = dict(zip((*network.resources, "bandwidth"), largest, strict=True))
        for name, ratio in self.ratios:
            if name not in largest_of:
                raise ScenarioError(
                    f"overbooking names {brief(name)}, which the network lacks. "
                    f"{suggest(name, [*largest_of, 'interval'])}"
                )
            if not (ratio >= 1 and ratio * largest_of[name] <= limits.AMOUNT):
                raise ScenarioError(
                    f"overbooking.{name} is {ratio:g}. Give a ratio of 1 or more, which takes no "
                    f"capacity past {limits.AMOUNT:g}. A ratio of 1 is no overbooking."
                )


def fine_metrics(
    fines: float, load: float, unserved: float, metered: float, violated: float
) -> dict[str, float]:
    """Return the metrics of the meter, from its totals. The two loads are weighted by pay."""
    values = fines, unserved / load if load else 0.0, violated / metered if metered else 0.0
    return dict(zip(FINE_METRICS, values, strict=True))
