"""The layout of the flat observation. Each part is declared beside the kernel that writes it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any

import numpy as np
from gymnasium import spaces

from slice_gym.env.observation.commitments import LinkCommitments, NodeCommitments
from slice_gym.env.observation.compact import LIMIT, Entries, Overview
from slice_gym.env.observation.live import LIVE_PARTS, Candidates
from slice_gym.env.observation.lookahead import LOOKAHEAD_PARTS
from slice_gym.env.observation.part import Part
from slice_gym.env.observation.shapes import Chains, Positions, VirtualLinks
from slice_gym.env.observation.traffic import EntryFines, traffic_parts
from slice_gym.env.observation.writer import Configurations, Links, NodeLinks, Nodes, Request
from slice_gym.errors import InputError
from slice_gym.model.optional_fields import OptionalFields, later_field
from slice_gym.model.scenario import Scenario

# The parts whose values do not lie between 0 and 1.
LIMITS = dict.fromkeys((Overview.name, Entries.name, EntryFines.name), (-LIMIT, LIMIT))


@dataclass(frozen=True)
class ObservationLayout(OptionalFields):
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
    has_commitments: bool = False
    entry_count: int = 0  # the places of a shortlist
    has_traffic: bool = later_field(False)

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

    @property
    def parts(self) -> tuple[type[Part], ...]:
        """The parts, in the order that they are stored. The compact layout has no nodes."""
        return (
            (Nodes, Links, Request, Configurations, Chains) * (self.node_count > 0)
            + (VirtualLinks, Positions, NodeLinks) * self.has_graphs
            + LOOKAHEAD_PARTS * self.has_lookahead
            + LIVE_PARTS * self.is_live
            + (Candidates,) * self.has_candidates
            + (NodeCommitments, LinkCommitments) * self.has_commitments
            + traffic_parts(self.has_traffic, self.node_count > 0)
            + (Overview, Entries) * (self.entry_count > 0)
            + (EntryFines,) * (self.has_traffic and self.entry_count > 0)
        )

    @cached_property
    def features(self) -> dict[str, tuple[str, ...]]:
        """The column names of each array that `split` returns."""
        return {part.name: part.columns_for(self.resources) for part in self.parts}

    @cached_property
    def shapes(self) -> dict[str, tuple[int, ...]]:
        """The shape of each part as it is stored."""
        shapes = {}
        for part in self.parts:
            rows, width = [getattr(self, size) for size in part.rows], len(self.features[part.name])
            shapes[part.name] = (width, *rows) if part.is_by_column else (*rows, width)
        return shapes

    @cached_property
    def _by_column(self) -> set[str]:
        return {part.name for part in self.parts if part.is_by_column}

    @property
    def spans(self) -> dict[str, slice]:
        """Where each part lies in the flat observation."""
        return spans_of(self.shapes)

    @property
    def starts(self) -> dict[str, int]:
        """Where each part starts."""
        return {name: span.start for name, span in self.spans.items()}

    def end_of(self, part: str) -> int:
        """Return where a part ends."""
        return int(self.spans[part].stop)

    @property
    def size(self) -> int:
        """The length of the flat observation."""
        return sum(math.prod(shape) for shape in self.shapes.values())

    def space(self) -> spaces.Space[Any]:
        """Return the observation space."""
        low, high = np.zeros(self.size, np.float32), np.ones(self.size, np.float32)
        if self.entry_count:
            start = self.spans[Overview.name].start
            low[start:], high[start:] = -LIMIT, LIMIT
        return spaces.Box(low, high)

    def dict_space(self, mask_size: int) -> spaces.Space[Any]:
        """Return the space of `as_dict`."""
        parts = self.split(np.zeros(self.size, np.float32))
        boxes: dict[str, spaces.Space[Any]] = {
            name: spaces.Box(*LIMITS.get(name, (0, 1)), part.shape, np.float32)
            for name, part in parts.items()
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
            parts[name] = part.swapaxes(-1, -2) if name in self._by_column else part
            start = stop
        return parts


def spans_of(shapes: dict[str, tuple[int, ...]]) -> dict[str, slice]:
    """Return where some parts lie, one after another in a single array."""
    ends = list(accumulate(map(math.prod, shapes.values()), initial=0))
    return dict(zip(shapes, map(slice, ends, ends[1:]), strict=True))
