"""The constants that the kernels need to write a scenario's observations."""

from dataclasses import replace

import numpy as np

from slice_gym.core.compiler.struct import Singles, Struct
from slice_gym.core.simulator import Simulator, per_scenario
from slice_gym.env.observation import NODE_FEATURES, ObservationLayout
from slice_gym.model.scenario import Scenario


class ObservationScales(Struct):
    """Each scale maps the largest capacity of its kind to 1. An `_at` is where a part starts."""

    blank: Singles  # an observation up to the look-ahead, with only the capacities filled in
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
    mean_value: float
    live_at: int  # this and the next are 0 if there is no such part
    candidates_at: int
    size: int  # of the whole observation


@per_scenario
def _known_scales(scenario: Scenario) -> dict[ObservationLayout, ObservationScales]:
    return {}


def scales_of(simulator: Simulator, layout: ObservationLayout) -> ObservationScales:
    """Return the scales, which all the envs of a scenario share."""
    known = _known_scales(simulator.scenario)
    if layout not in known:
        known[layout] = _new_scales(simulator, layout)
    return known[layout]


def _new_scales(simulator: Simulator, whole: ObservationLayout) -> ObservationScales:
    """Scale everything by the largest capacity of its kind."""
    graph = simulator.graph
    layout = replace(whole, has_lookahead=False, is_live=False, has_candidates=False)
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
        mean_value=simulator.scenario.mean_value,
        live_at=whole.starts.get("live_request", 0),
        candidates_at=whole.starts.get("candidates", 0),
        size=whole.size,
    )
