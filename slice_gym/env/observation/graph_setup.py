"""Setting up the graph observation's writer for one simulator and one layout."""

from functools import lru_cache
from typing import Any

import numpy as np

from slice_gym.core.crowding import new_crowding
from slice_gym.core.graph import total_capacity
from slice_gym.core.simulator import Simulator
from slice_gym.core.typical import arrival_rate
from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.completion import new_completion
from slice_gym.env.observation.graph_layout import GraphLayout
from slice_gym.env.observation.graph_writer import (
    Copies,
    GraphScratch,
    GraphScratches,
    write_graphs,
)
from slice_gym.env.observation.part import Writer
from slice_gym.env.observation.scales import ObservationScales

# The flat parts whose columns each graph part copies.
_SOURCES = {
    "nodes": ("nodes", "node_links", "node_lookahead", "live_nodes", "candidates"),
    "configurations": ("configurations", "configuration_lookahead", "live_configurations"),
    "request": ("request", "outlook", "live_request"),
}


class GraphWriter(Writer):
    """Writes the graph observation."""

    write_rows, batch_type = staticmethod(write_graphs), GraphScratches

    def __init__(
        self,
        simulator: Simulator,
        scales: ObservationScales,
        flat: ObservationLayout,
        layout: GraphLayout,
    ) -> None:
        self.scratch = _new_scratch(simulator, scales, flat, layout)


@lru_cache(maxsize=1024)
def _copies(flat: ObservationLayout, layout: GraphLayout) -> dict[str, Any]:
    """Find each column that has a namesake in the flat observation."""
    places, copies = flat.split(np.arange(flat.size)), {}
    for part, sources in _SOURCES.items():
        columns, found = layout.features[part], []
        for source in (source for source in sources if source in places):
            prefix, rows = "candidate_" * (source == "candidates"), np.atleast_2d(places[source])
            stride = rows[min(1, len(rows) - 1), 0] - rows[0, 0]
            for name, at in zip(flat.features[source], rows[0].tolist(), strict=True):
                if prefix + name in columns:
                    found.append((columns.index(prefix + name), at, stride))
        targets, first, strides = np.transpose(found)
        at, width = layout.spans[part].start, len(columns)
        copies[part] = Copies(columns=targets, sources=first, strides=strides, at=at, width=width)
    return copies


def _new_scratch(
    simulator: Simulator,
    scales: ObservationScales,
    flat: ObservationLayout,
    layout: GraphLayout,
) -> GraphScratch:
    scenario, capacity = simulator.scenario, total_capacity(simulator.graph)
    return GraphScratch(
        episode=simulator.episode,
        scales=scales,
        **_copies(flat, layout),
        capacity=capacity,
        shares=np.zeros(len(capacity)),
        crowding=[new_crowding(scenario)] if layout.has_lookahead else [],
        completion=[new_completion(simulator)] if layout.has_lookahead else [],
        has_lookahead=layout.has_lookahead,
        nothing_leaves=scenario.mean_lifetime is None,
        rate=arrival_rate(scenario),
        most_edges=layout.edge_count,
        most_vnfs=layout.chain_length,
        most_vnf_edges=layout.vnf_edge_count,
        most_resources=layout.resource_count,
        **{f"{name}_at": span.start for name, span in layout.spans.items()},
    )
