"""The layout of the flat observation."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any

import numpy as np
from gymnasium import spaces

from slice_gym.errors import InputError
from slice_gym.model.scenario import Scenario

# The kernel in writer.py writes these features in this order.
NODE_FEATURES = (
    "bandwidth_free",
    "bandwidth_capacity",
    "legal",
    "in_chain",
    "exit_tightness",
    "onward_hosts",
    "route_hops",
    "route_tightness",
    "route_load",
    "route_delay",
    "anchor_nearness",
)
LINK_FEATURES = ("free", "capacity")
REQUEST_FEATURES = (
    "placing",
    "last_vnf",
    "chain_progress",
    "chain_length",
    "episode_progress",
    "lifetime",
    "delay_left",
    "bandwidth_in",
    "bandwidth_out",
)
CONFIGURATION_FEATURES = ("allowed", "chosen")
GRAPH_FEATURES = {
    "virtual_links": ("present", "bandwidth"),
    "positions": ("may_share", "node"),
    "node_links": ("route_bandwidth", "unrouted_bandwidth"),
}
LOOKAHEAD_FEATURES = {
    "node_lookahead": ("betweenness", "degree", "even_extra", "central_extra", "least_delay"),
    "configuration_lookahead": (
        *("even_price", "central_price", "even_extra", "central_extra", "least_delay"),
    ),
    "outlook": (
        *("node_load_offered", "link_load_offered", "nothing_leaves", "lifetimes_hidden"),
        "relative_size",
    ),
}
LIVE_FEATURES = {
    "live_request": ("failure", "eviction", "value", "may_evict"),
    "live_configurations": ("previous",),
    "live_nodes": ("up", "next_vnf_was_here", "slice_was_here"),
    "live_links": ("up",),
}
CANDIDATE_FEATURES = {"candidates": ("present", "value", "size", "time_left")}
_BY_FEATURE = ("nodes", "links", "node_links", "node_lookahead", "live_nodes", "candidates")


@dataclass(frozen=True)
class ObservationLayout:
    """The sizes of an observation's parts, and the names of their columns."""

    resources: tuple[str, ...]
    node_count: int
    pool_count: int
    configuration_count: int
    chain_length: int
    has_graphs: bool = False
    has_lookahead: bool = False
    is_live: bool = False
    has_candidates: bool = False

    @classmethod
    def of(
        cls, scenario: Scenario, lookahead: bool = False, evict: bool = False
    ) -> "ObservationLayout":
        """Return the layout for a scenario. It does not depend on the order."""
        network = scenario.network
        pools = len(network.links) * (1 if network.duplex == "shared" else 2)
        sizes = len(network.nodes), pools, scenario.most_configurations, scenario.most_vnfs
        return cls(
            network.resources, *sizes, scenario.has_graphs, lookahead, scenario.is_live, evict
        )

    @cached_property
    def features(self) -> dict[str, tuple[str, ...]]:
        """The column names of each array that `split` returns."""
        always = {
            "nodes": (*NODE_FEATURES, *self._each("free"), *self._each("capacity")),
            "links": LINK_FEATURES,
            "request": (*REQUEST_FEATURES, *self._each("next"), *self._each("total")),
            "configurations": CONFIGURATION_FEATURES,
            "chains": ("present", "bandwidth", *self._each("demand")),
        }
        return (
            always
            | (GRAPH_FEATURES if self.has_graphs else {})
            | (LOOKAHEAD_FEATURES if self.has_lookahead else {})
            | (LIVE_FEATURES if self.is_live else {})
            | (CANDIDATE_FEATURES if self.has_candidates else {})
        )

    def _each(self, suffix: str) -> list[str]:
        return [f"{resource}_{suffix}" for resource in self.resources]

    @cached_property
    def shapes(self) -> dict[str, tuple[int, ...]]:
        """Each part as stored. Nodes and links are stored feature by feature, which is faster."""
        by_position = self.configuration_count, self.chain_length
        rows = {
            "nodes": (self.node_count,),
            "links": (self.pool_count,),
            "request": (),
            "configurations": (self.configuration_count,),
            "chains": by_position,
            "virtual_links": (*by_position, self.chain_length),
            "positions": by_position,
            "node_links": (self.node_count,),
            "node_lookahead": (self.node_count,),
            "configuration_lookahead": (self.configuration_count,),
            "outlook": (),
            "live_request": (),
            "live_configurations": (self.configuration_count,),
            "live_nodes": (self.node_count,),
            "live_links": (self.pool_count,),
            "candidates": (self.node_count,),
        }
        return {
            part: (len(names), *rows[part]) if part in _BY_FEATURE else (*rows[part], len(names))
            for part, names in self.features.items()
        }

    @property
    def starts(self) -> dict[str, int]:
        """Where each part starts in the flat observation."""
        sizes = map(math.prod, self.shapes.values())
        return dict(zip(self.shapes, accumulate(sizes, initial=0), strict=False))

    def end_of(self, part: str) -> int:
        """Return where a part ends in the flat observation."""
        return self.starts[part] + math.prod(self.shapes[part])

    @property
    def size(self) -> int:
        """The length of the flat observation."""
        return sum(math.prod(shape) for shape in self.shapes.values())

    def space(self) -> spaces.Space[Any]:
        """Return the observation space."""
        return spaces.Box(0.0, 1.0, (self.size,), np.float32)

    def dict_space(self, mask_size: int) -> spaces.Space[Any]:
        """Return the space of `as_dict`."""
        parts = self.split(np.zeros(self.size, np.float32))
        boxes: dict[str, spaces.Space[Any]] = {
            name: spaces.Box(0.0, 1.0, part.shape, np.float32) for name, part in parts.items()
        }
        return spaces.Dict(boxes | {"action_mask": spaces.MultiBinary(mask_size)})

    def as_dict(self, observation: Any, mask: Any) -> dict[str, Any]:
        """Return a flat numpy observation as named arrays, with its mask."""
        parts = {name: part.copy() for name, part in self.split(observation).items()}
        return parts | {"action_mask": mask.astype(np.int8)}

    def split(self, observation: Any) -> dict[str, Any]:
        """Return named views of a numpy or torch observation, batched or not."""
        if isinstance(observation, Mapping):
            return {name: observation[name] for name in self.shapes}
        if observation.shape[-1] != self.size:
            raise InputError(
                f"the observation has {observation.shape[-1]} values, but this scenario's have "
                f"{self.size}. Pass one from this environment."
            )
        parts, start = {}, 0
        for name, shape in self.shapes.items():
            stop = start + math.prod(shape)
            part = observation[..., start:stop].reshape(*observation.shape[:-1], *shape)
            parts[name] = part.swapaxes(-1, -2) if name in _BY_FEATURE else part
            start = stop
        return parts
