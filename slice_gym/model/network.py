"""The physical network."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, suggest

if TYPE_CHECKING:
    import networkx as nx

DUPLEX_MODES = ("full", "shared")
RESERVED_NAMES = ("name", "nodes", "position", "traffic_ratio", "endpoint", "processing_delay")


@dataclass(frozen=True)
class Node:
    """A physical node, which can host VNFs.

    Attributes:
        name: Its label in the topology.
        capacity: How much it has of each of the network's `resources`, in that order.
        position: Where pictures draw it, or None.
        tier: Its layer, such as "core" or "edge", or None.
    """

    name: str
    capacity: tuple[float, ...]
    position: tuple[float, float] | None = None
    tier: str | None = None


@dataclass(frozen=True)
class Link:
    """A physical link between two nodes.

    Attributes:
        source: One node's index.
        target: The other node's index.
        bandwidth: In Gbps.
        delay: In ms.
    """

    source: int
    target: int
    bandwidth: float
    delay: float = 0.0


@dataclass(frozen=True)
class Network:
    """The physical network, with its capacities. Make one with `load_network`.

    Attributes:
        resources: The names of what nodes offer, such as "cpu" and "storage".
        nodes: Each `Node`. Everything else refers to a node by its index here.
        links: Each `Link`.
        duplex: "full" if each direction of a link has its whole bandwidth, or "shared" if the two
            directions draw on the same.
        notes: What loading it merged or assumed.
    """

    resources: tuple[str, ...]
    nodes: tuple[Node, ...] = field(repr=False)
    links: tuple[Link, ...] = field(repr=False)
    duplex: str = "full"
    notes: tuple[str, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        check_resource_names(self.resources)
        limits.check_count("nodes", len(self.nodes), limits.NODES)
        limits.check_count("links", len(self.links), limits.LINKS)
        if not self.nodes:
            raise ScenarioError("has no nodes. Add at least one.")
        if self.duplex not in DUPLEX_MODES:
            raise ScenarioError(
                f"duplex is {brief(self.duplex)}. {suggest(self.duplex, DUPLEX_MODES)}"
            )
        joined = set()
        for index, link in enumerate(self.links):
            ends = frozenset((link.source, link.target))
            if len(ends) < 2 or ends in joined or not 0 <= min(ends) < max(ends) < len(self.nodes):
                raise ScenarioError(
                    f"links[{index}] joins {link.source} and {link.target}. Join two different "
                    f"nodes from 0 to {len(self.nodes) - 1}, and list each pair once."
                )
            joined.add(ends)

    def to_networkx(self) -> "nx.Graph[int]":
        """Return an undirected graph over node indices, with one edge per link."""
        import networkx as nx

        graph: nx.Graph[int] = nx.Graph(duplex=self.duplex, resources=list(self.resources))
        for index, node in enumerate(self.nodes):
            details: dict[str, Any] = {"name": node.name, "pos": node.position, "tier": node.tier}
            graph.add_node(index)
            graph.nodes[index].update({k: v for k, v in details.items() if v is not None})
            graph.nodes[index].update(zip(self.resources, node.capacity, strict=True))
        for link in self.links:
            graph.add_edge(link.source, link.target, bandwidth=link.bandwidth, delay=link.delay)
        return graph


def check_resource_names(resources: tuple[str, ...]) -> None:
    """Refuse resource names that files could not tell from other keys."""
    limits.check_count("resources", len(resources), limits.RESOURCES)
    for name in resources:
        if name in RESERVED_NAMES or resources.count(name) > 1:
            raise ScenarioError(
                f"{name!r} cannot name a resource: it is repeated, or one of the reserved words "
                f"{', '.join(RESERVED_NAMES)}. Rename it."
            )
