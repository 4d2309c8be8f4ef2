"""What a rendering shows, and the same as text."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slice_gym.model.network import Network
from slice_gym.model.overbooking import OVERLOAD_FACTOR
from slice_gym.quoting import printable

_BAR_WIDTH = 10
_MOST_LINES = 20


class PlacedVnf(NamedTuple):
    """A VNF on its node, with the routes of its links to those placed before it."""

    name: str
    node: int
    routes: tuple[tuple[int, ...], ...]
    moved_from: int | None = None


@dataclass(frozen=True)
class Scene:
    """Loads of each node's fullest resource, and each link's fuller direction. 1 is full.

    Under overbooking they are what was used at the last metering, and may pass 1.
    """

    title: str
    node_loads: NDArray[np.float64]
    link_loads: NDArray[np.float64]
    vnfs: tuple[PlacedVnf, ...] = ()
    nodes_down: Sequence[int] = ()
    links_down: Sequence[int] = ()


def overloaded(loads: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Say which loads pass their capacity."""
    return loads > OVERLOAD_FACTOR


def describe(network: Network, scene: Scene) -> str:
    """Return the scene as text, with the busiest nodes and links."""
    names = [printable(node.name) for node in network.nodes]
    lines = [printable(line) for line in scene.title.split("\n")]
    for number, vnf in enumerate(scene.vnfs, 1):
        routes = "; ".join(" > ".join(names[stop] for stop in route) for route in vnf.routes)
        via = f" via {routes}" if routes else ""
        moved = "" if vnf.moved_from is None else f" (moved from {names[vnf.moved_from]})"
        lines.append(f"  {number}. {printable(vnf.name)} on {names[vnf.node]}{moved}{via}")
    links = [f"{names[link.source]} - {names[link.target]}" for link in network.links]
    if down := [names[n] for n in scene.nodes_down] + [links[e] for e in scene.links_down]:
        lines.append(f"down: {', '.join(down[:_MOST_LINES])}{', ...' * (len(down) > _MOST_LINES)}")
    for what, labels, loads in (
        ("nodes", names, scene.node_loads),
        ("links", links, scene.link_loads),
    ):
        lines.append(f"busiest {what}:")
        for index in np.argsort(-loads, kind="stable")[:_MOST_LINES]:
            bar = ("#" * round(_BAR_WIDTH * min(loads[index], 1))).ljust(_BAR_WIDTH, ".")
            mark = " (overloaded)" * bool(overloaded(loads[index]))
            lines.append(f"  {bar} {loads[index]:4.0%} {labels[index]}{mark}")
    return "\n".join(lines) + "\n"
