"""The layout of `observation="graph"`."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np
from gymnasium import spaces

from slice_gym.env.observation import LIMITS, ObservationLayout, spans_of
from slice_gym.env.observation.commitments import LinkCommitments, NodeCommitments
from slice_gym.env.observation.compact import Entries, Overview
from slice_gym.env.observation.graph_writer import (
    Edges,
    GraphNodes,
    GraphRequest,
    NodeResources,
    VnfEdges,
    Vnfs,
)
from slice_gym.env.observation.live import Candidates, LiveConfigurations, LiveNodes, LiveRequest
from slice_gym.env.observation.lookahead import ConfigurationLookahead, NodeLookahead, Outlook
from slice_gym.env.observation.part import Part
from slice_gym.env.observation.traffic import EntryFines, traffic_parts
from slice_gym.env.observation.writer import Configurations, NodeLinks, Nodes, Request
from slice_gym.model.optional_fields import OptionalFields, later_field
from slice_gym.model.scenario import Scenario

FEATURES = {
    "nodes": (
        *(GraphNodes.columns + LiveNodes.columns + Nodes.columns + NodeLinks.columns),
        *(f"candidate_{name}" for name in Candidates.columns),
    ),
    "edges": Edges.columns,
    "configurations": Configurations.columns + LiveConfigurations.columns,
    "vnfs": Vnfs.columns,
    "vnf_edges": VnfEdges.columns,
    "request": GraphRequest.columns + LiveRequest.columns + Request.columns,
    "node_resources": NodeResources.columns,
}
_LOOKAHEAD = {
    "nodes": (*NodeLookahead.columns, "can_finish"),
    "configurations": (*ConfigurationLookahead.columns, "can_finish"),
    "request": (
        *(name for name in Outlook.columns if name not in GraphRequest.columns),
        *("node_crowding", "link_crowding"),
    ),
}
INDEX_PARTS = ("edge_index", "vnf_edge_index", "vnf_nodes")


def graph_features(lookahead: bool) -> dict[str, tuple[str, ...]]:
    """Return the names of the columns, which are the same for every problem."""
    return {part: names + _LOOKAHEAD.get(part, ()) * lookahead for part, names in FEATURES.items()}


@dataclass(frozen=True)
class GraphLayout(OptionalFields):
    """The sizes that a graph observation is padded to, and the names of its columns.

    Inside the env, the parts lie one after another in a single array of floats.
    """

    node_count: int
    edge_count: int
    configuration_count: int
    chain_length: int
    vnf_edge_count: int
    resource_count: int
    has_lookahead: bool = False
    has_candidates: bool = False
    has_commitments: bool = False
    entry_count: int = 0  # the places of a shortlist
    has_traffic: bool = later_field(False)

    @classmethod
    def of(
        cls, scenarios: Sequence[Scenario], lookahead: bool = False, evict: bool = False
    ) -> "GraphLayout":
        """Return the smallest layout that holds every scenario. No axis is empty."""
        most = np.max(list(map(_sizes, scenarios)), axis=0, initial=1).tolist()
        return cls(*most, has_lookahead=lookahead, has_candidates=evict)  # type: ignore[misc]

    def holds(self, scenario: Scenario) -> bool:
        """Say whether a scenario is small enough."""
        return all(
            size <= most for size, most in zip(_sizes(scenario), astuple(self), strict=False)
        )

    @cached_property
    def features(self) -> dict[str, tuple[str, ...]]:
        """The names of the columns of each part that has some."""
        added: list[type[Part]] = [
            *(NodeCommitments, LinkCommitments) * self.has_commitments,
            *traffic_parts(self.has_traffic, True),
            *(Overview, Entries) * (self.entry_count > 0),
            *(EntryFines,) * (self.has_traffic and self.entry_count > 0),
        ]
        return graph_features(self.has_lookahead) | {part.name: part.columns for part in added}

    @cached_property
    def shapes(self) -> dict[str, tuple[int, ...]]:
        """The shape of each part, but for `action_mask`. Parts of one type are neighbours."""
        nodes, edges, configurations, length, vnf_edges, resources = astuple(self)[:6]
        width = {part: len(names) for part, names in self.features.items()}
        added: dict[str, tuple[int, ...]] = {}
        if self.has_commitments:
            added[NodeCommitments.name] = nodes, NodeCommitments.width
            added[LinkCommitments.name] = edges, LinkCommitments.width
        for part, rows in zip(
            traffic_parts(self.has_traffic, True), ((), (nodes,), (edges,)), strict=False
        ):
            added[part.name] = (*rows, part.width)
        if places := self.entry_count:
            added |= {Overview.name: (Overview.width,), Entries.name: (places, Entries.width)}
            added |= {EntryFines.name: (places, EntryFines.width)} if self.has_traffic else {}
            added |= {"entry_nodes": (places, nodes), "entry_edges": (places, edges)}
        return {
            "nodes": (nodes, width["nodes"]),
            "edges": (edges, width["edges"]),
            "configurations": (configurations, width["configurations"]),
            "vnfs": (configurations, length, width["vnfs"]),
            "vnf_edges": (configurations, vnf_edges, width["vnf_edges"]),
            "request": (width["request"],),
            "node_resources": (nodes, resources, width["node_resources"]),
            "vnf_resources": (configurations, length, resources),
            **added,
            "edge_index": (2, edges),
            "vnf_edge_index": (configurations, 2, vnf_edges),
            "vnf_nodes": (configurations, length),
            "node_mask": (nodes,),
            "edge_mask": (edges,),
            "configuration_mask": (configurations,),
            "vnf_mask": (configurations, length),
            "vnf_edge_mask": (configurations, vnf_edges),
            "resource_mask": (resources,),
        }

    @cached_property
    def spans(self) -> dict[str, slice]:
        """Where each part lies in the single array."""
        return spans_of(self.shapes)

    @property
    def size(self) -> int:
        """The length of that array."""
        return int(self.spans["resource_mask"].stop)

    @cached_property
    def flat_size(self) -> int:
        """The most room that a flat observation takes. The graph's is made from one."""
        resources = tuple(map(str, range(self.resource_count)))
        sizes = self.node_count, self.edge_count, self.configuration_count, self.chain_length
        return ObservationLayout(resources, *sizes, True, True, True, True).size

    def dict_space(self, mask_size: int) -> spaces.Space[Any]:
        """Return the space of `as_dict`."""
        limits: dict[str, tuple[Any, Any]] = {
            **LIMITS,
            "edge_index": (0, max(self.node_count - 1, 1)),
            "vnf_edge_index": (0, max(self.chain_length - 1, 1)),
            "vnf_nodes": (-1, self.node_count - 1),
        }
        parts: dict[str, spaces.Space[Any]] = {
            name: spaces.Box(*limits.get(name, (0, 1)), shape, _dtype(name))
            for name, shape in self.shapes.items()
        }
        return spaces.Dict(parts | {"action_mask": spaces.MultiBinary(mask_size)})

    def as_dict(self, observation: Any, mask: Any) -> dict[str, Any]:
        """Return the single array, batched or not, as named parts with the mask."""
        parts, rows = {}, observation.shape[:-1]
        for dtype, whole, members in self._blocks:
            block = observation[..., whole].astype(dtype, copy=False)
            for name, span, shape in members:
                parts[name] = block[..., span].reshape(rows + shape)
        parts["action_mask"] = mask.astype(np.int8)
        return parts

    @cached_property
    def _blocks(self) -> list[tuple[Any, slice, list[tuple[str, slice, tuple[int, ...]]]]]:
        """For each type: where its parts lie, and each part's place within that, and its shape."""
        blocks = []
        for dtype, group in groupby(self.spans.items(), lambda item: _dtype(item[0])):
            spans = dict(group)
            start, stop = min(s.start for s in spans.values()), max(s.stop for s in spans.values())
            members = [
                (name, slice(span.start - start, span.stop - start), self.shapes[name])
                for name, span in spans.items()
            ]
            blocks.append((dtype, slice(start, stop), members))
        return blocks

    def split(self, observation: Any) -> dict[str, Any]:
        """Return the named parts of an observation, or views of the single array."""
        if isinstance(observation, Mapping):
            return {name: observation[name] for name in self.shapes}
        rows = tuple(observation.shape[:-1])
        return {
            name: observation[..., span].reshape(rows + self.shapes[name])
            for name, span in self.spans.items()
        }


AnyLayout = ObservationLayout | GraphLayout


def _dtype(part: str) -> Any:
    return np.int64 if part in INDEX_PARTS else np.int8 if part.endswith("_mask") else np.float32


def _sizes(scenario: Scenario) -> tuple[int, ...]:
    network = scenario.network
    links = max(len(option.links) for kind in scenario.slices for option in kind.configurations)
    return (
        *(len(network.nodes), 2 * len(network.links), scenario.most_configurations),
        *(scenario.most_vnfs, 2 * links, len(network.resources)),
    )
