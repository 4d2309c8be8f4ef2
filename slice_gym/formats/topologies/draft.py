"""What a reader found, before anything is merged or filled in."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.tables import too_many
from slice_gym.formats.units import column_key

Attributes = dict[str, Any]


@dataclass
class Draft:
    """Nodes by id, and links between ids. Attribute names are reduced to lower-case words.

    `spellings` has each as the file writes it. `resources` are those that the source declares, and
    `given_resources` those that the user brought in by `attributes` or `nodes`.
    """

    nodes: dict[Hashable, Attributes] = field(default_factory=dict)
    links: list[tuple[Hashable, Hashable, Attributes]] = field(default_factory=list)
    attributes: dict[str, list[Any]] = field(default_factory=dict)  # of the whole graph
    is_directed: bool = False
    resources: tuple[str, ...] = ()
    given_resources: tuple[str, ...] = ()
    listed_nodes: dict[Hashable, set[str]] = field(default_factory=dict)  # keys from `nodes`
    duplex: str = "full"
    may_be_drawn: bool = False  # the format calls any coordinates longitude and latitude
    spellings: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def add_node(self, node: object, attributes: Mapping[Any, Any]) -> None:
        """Declare a node."""
        key = _identifier(node)
        if key in self.nodes:
            raise ScenarioError(f"declares the node id {brief(node)} twice. Give each its own.")
        self.nodes[key] = self.reduced(attributes)
        if len(self.nodes) > limits.NODES:
            raise too_many(limits.NODES, "nodes")

    def add_link(self, source: object, target: object, attributes: Mapping[Any, Any]) -> None:
        """Record a link. Its ends may be declared later."""
        self.links.append((_identifier(source), _identifier(target), self.reduced(attributes)))
        if len(self.links) > limits.LINKS:
            raise too_many(limits.LINKS, "links")

    def reduced(self, attributes: Mapping[Any, Any], within: str = "") -> Attributes:
        """Key values by lower-case words, without the empty ones. `a: {b: 1}` also gives `a b`."""
        found: Attributes = {}
        for name, value in attributes.items():
            if value is not None and not (isinstance(value, str) and not value.strip()):
                key = column_key(f"{within}{name}")
                found[key] = value
                self.spellings.setdefault(key, f"{within}{name}")
                if isinstance(value, dict) and not within:
                    found |= self.reduced(value, f"{name}.")
        return found


def _identifier(node: object) -> Hashable:
    if isinstance(node, list) and all(isinstance(part, str | int) for part in node):
        return tuple(node)
    if node is None or not isinstance(node, Hashable):
        raise ScenarioError("has a node or a link's end without an id. Give it a number or a name.")
    return node
