"""From a topology to a network: the file's capacities, and the user's for the rest."""

import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from slice_gym.errors import ScenarioError, located
from slice_gym.formats.topologies.attributes import resource_keys, stated_number
from slice_gym.formats.topologies.draft import Attributes
from slice_gym.formats.topologies.merging import Topology
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.units import resource_quantity
from slice_gym.model.amounts import checked_amount
from slice_gym.model.network import Link, Network, Node


def stated_resources(topology: Topology) -> dict[str, list[float | None]]:
    """Return each node's stated capacity of each resource."""
    return {resource: _stated(topology, resource) for resource in topology.resources}


def equip(topology: Topology, options: NetworkOptions) -> Network:
    """Fill in or override capacities, and refuse to invent any."""
    filler = _Filler(options, list(topology.notes))
    stated = stated_resources(topology)
    if not stated:
        raise ScenarioError(
            "states no node capacity such as cpu. Give some, as in node: {cpu: 8, storage: 64}."
            + filler.hints("node")
        )
    columns = []
    for name, values in stated.items():
        filled = filler.fill("node", name, values, options.node.get(name))
        # What the user lists for a node outranks even an override.
        keys = resource_keys(topology.attributes, name)
        by_node = zip(values, filled, topology.listed, strict=True)
        columns.append(
            [value if listed & keys.keys() else other for value, other, listed in by_node]
        )
    tiers = (
        str(attributes["tier"]) if "tier" in attributes else None
        for attributes in topology.attributes
    )
    nodes = tuple(map(Node, topology.names, zip(*columns, strict=True), topology.positions, tiers))
    parts: Any = tuple(zip(*topology.links, strict=True)) or ((),) * 4
    sources, targets, bandwidths, delays = parts
    bandwidths = filler.fill("link", "bandwidth", bandwidths, options.link.bandwidth)
    if options.link.delay is None and None in delays:
        missing, delays = delays.count(None), [delay or 0.0 for delay in delays]
        filler.notes.append(f"{missing} links have no delay or length, so their delay is 0.")
    delays = filler.fill("link", "delay", delays, options.link.delay)
    links = tuple(map(Link, sources, targets, bandwidths, delays))
    duplex = (options.duplex or str(topology.duplex)).casefold()
    return Network(tuple(stated), nodes, links, duplex, tuple(filler.notes))


def _stated(topology: Topology, resource: str) -> list[float | None]:
    keys, quantity = resource_keys(topology.attributes, resource), resource_quantity(resource)

    def amount(name: str, node: Attributes) -> float | None:
        for key in (key for key in keys if key in node):
            with located(f"node {name}: "):
                return checked_amount(resource, stated_number(key, node[key], quantity, keys[key]))
        return None

    return list(map(amount, topology.names, topology.attributes))


class _Filler:
    def __init__(self, options: NetworkOptions, notes: list[str]) -> None:
        self.options = options
        self.notes = notes

    def hints(self, owner: str) -> str:
        other = "link" if owner == "node" else "node"
        return "".join(f" {n}" for n in self.notes if "ignored" in n and f"These {other}" not in n)

    def fill(
        self,
        owner: str,
        name: str,
        stated: Sequence[float | None],
        given: tuple[float, float] | None,
    ) -> list[float]:
        missing, total = stated.count(None), len(stated)
        if given is None and missing:
            raise ScenarioError(
                f"states no {name} for {missing} of its {total} {owner}s. Give a default, as in "
                f"{owner}: {{{name}: 25}}.{self.hints(owner)}"
            )
        if given is not None and missing < total:
            if self.options.override:
                stated = [None] * total
                self.notes.append(
                    f"Your {name} replaced the stated one on {total - missing} {owner}s."
                )
            else:
                self.notes.append(
                    f"{total - missing} {owner}s keep their stated {name}, and {missing} take your "
                    "default. Set override to replace the stated values."
                )
        defaults = self._draw(name, given or (0, 0), total)
        pairs = zip(stated, defaults, strict=True)
        return [checked_amount(f"a {owner}'s {name}", d if v is None else v) for v, d in pairs]

    def _draw(self, name: str, bounds: tuple[float, float], count: int) -> list[float]:
        # Each quantity has its own stream, so that adding one leaves the others as they were.
        rng = np.random.default_rng([self.options.seed, zlib.crc32(name.encode())])
        low, high = bounds
        if low == int(low) and high == int(high):
            return list(rng.integers(int(low), int(high), count, endpoint=True).tolist())
        return list(rng.uniform(low, high, count).tolist())
