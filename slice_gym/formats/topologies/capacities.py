"""From a topology to a network: the file's capacities, and the user's for the rest."""

import zlib
from collections.abc import Sequence

import numpy as np

from slice_gym.errors import ScenarioError
from slice_gym.formats.numbers import to_number
from slice_gym.formats.tables import column_key
from slice_gym.formats.topologies.merging import Topology
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.model.amounts import checked_amount
from slice_gym.model.network import Link, Network, Node, check_resource_names

USUAL_RESOURCES = ("cpu", "storage")


def stated_resources(
    topology: Topology, named: Sequence[str] = ()
) -> dict[str, list[float | None]]:
    """Return each node's stated capacity of the resources in play, the usual ones first."""
    usual = [
        r for r in USUAL_RESOURCES if r in named or any(r in node for node in topology.attributes)
    ]
    resources = tuple(dict.fromkeys((*topology.resources, *usual, *named)))
    check_resource_names(resources)
    return {resource: _stated(topology, resource) for resource in resources}


def equip(topology: Topology, options: NetworkOptions) -> Network:
    """Fill in or override capacities, and refuse to invent any."""
    filler = _Filler(options, list(topology.notes))
    stated = stated_resources(topology, list(options.node))
    if not stated:
        raise ScenarioError(
            "states no node capacity such as cpu. Give some, as in node: {cpu: 8, storage: 64}."
        )
    columns = [
        filler.fill("node", name, values, options.node.get(name)) for name, values in stated.items()
    ]
    nodes = tuple(
        Node(
            name,
            tuple(capacity),
            position,
            str(attributes["tier"]) if "tier" in attributes else None,
        )
        for name, position, attributes, *capacity in zip(
            topology.names, topology.positions, topology.attributes, *columns, strict=True
        )
    )
    bandwidths = filler.fill(
        "link", "bandwidth", [link.bandwidth for link in topology.links], options.link.bandwidth
    )
    delays = [link.delay for link in topology.links]
    if options.link.delay is None and None in delays:
        filler.notes.append(
            f"{delays.count(None)} links have no delay or length, so their delay is 0."
        )
        delays = [delay or 0.0 for delay in delays]
    links = tuple(
        Link(link.source, link.target, bandwidth, delay)
        for link, bandwidth, delay in zip(
            topology.links,
            bandwidths,
            filler.fill("link", "delay", delays, options.link.delay),
            strict=True,
        )
    )
    duplex = (options.duplex or str(topology.duplex)).casefold()
    return Network(tuple(stated), nodes, links, duplex, tuple(filler.notes))


def _stated(topology: Topology, resource: str) -> list[float | None]:
    key = column_key(resource)
    fields = (f"node {name}: {resource}" for name in topology.names)
    return [
        checked_amount(field, to_number(field, node[key])) if key in node else None
        for field, node in zip(fields, topology.attributes, strict=True)
    ]


class _Filler:
    def __init__(self, options: NetworkOptions, notes: list[str]) -> None:
        self.options = options
        self.notes = notes

    def fill(
        self,
        owner: str,
        name: str,
        stated: Sequence[float | None],
        given: tuple[float, float] | None,
    ) -> list[float]:
        missing, total = stated.count(None), len(stated)
        if given is None and missing:
            hints = [note for note in self.notes if "ignored" in note]
            raise ScenarioError(
                " ".join(
                    [
                        f"states no {name} for {missing} of its {total} {owner}s.",
                        f"Give a default, as in {owner}: {{{name}: 25}}.",
                        *hints,
                    ]
                )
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
        chosen = (
            default if value is None else value
            for value, default in zip(stated, defaults, strict=True)
        )
        return [checked_amount(f"a {owner}'s {name}", value) for value in chosen]

    def _draw(self, name: str, bounds: tuple[float, float], count: int) -> list[float]:
        # Each quantity has its own stream, so that adding one leaves the others as they were.
        rng = np.random.default_rng([self.options.seed, zlib.crc32(name.encode())])
        low, high = bounds
        if low == int(low) and high == int(high):
            return list(rng.integers(int(low), int(high), count, endpoint=True).tolist())
        return list(rng.uniform(low, high, count).tolist())
