"""The constants that the kernels need to write a scenario's observations."""

import numpy as np

from slice_gym.core.compiler.struct import Singles, Struct
from slice_gym.core.simulator import Simulator
from slice_gym.env.observation import NODE_FEATURES, ObservationLayout


class ObservationScales(Struct):
    """Each scale maps the largest capacity of its kind to 1. An `_at` is where a part starts."""

    blank: Singles  # an observation with only the capacities filled in
    resource_scale: Singles
    pool_scale: float
    outgoing_scale: float
    mean_lifetime: float
    links_at: int
    request_at: int
    configurations_at: int
    chains_at: int
    virtual_links_at: int  # this and the next two are the observation's end if it has no graphs
    positions_at: int
    node_links_at: int


def new_scales(simulator: Simulator) -> ObservationScales:
    """Scale everything by the largest capacity of its kind."""
    graph, layout = simulator.graph, ObservationLayout.of(simulator.scenario)
    outgoing = simulator.empty_ledger.outgoing_free
    largest, largest_pool = graph.largest[:-1], graph.largest[-1]
    largest_outgoing = outgoing.max(initial=1)
    blank = np.zeros(layout.size, np.float32)
    parts = layout.split(blank)
    parts["nodes"][:, NODE_FEATURES.index("bandwidth_capacity")] = outgoing / largest_outgoing
    parts["nodes"][:, parts["nodes"].shape[1] - len(largest) :] = graph.node_capacity.T / largest
    parts["links"][:, 1] = graph.pool_capacity / largest_pool
    starts = layout.starts
    return ObservationScales(
        blank=blank,
        resource_scale=(1 / largest).astype(np.float32),
        pool_scale=1 / largest_pool,
        outgoing_scale=1 / largest_outgoing,
        mean_lifetime=simulator.scenario.mean_lifetime or 1.0,
        links_at=starts["links"],
        request_at=starts["request"],
        configurations_at=starts["configurations"],
        chains_at=starts["chains"],
        virtual_links_at=starts.get("virtual_links", layout.size),
        positions_at=starts.get("positions", layout.size),
        node_links_at=starts.get("node_links", layout.size),
    )
