"""The constants that the kernels need to write a scenario's observations."""

from typing import TYPE_CHECKING

import numpy as np

from slice_gym.core.compiler.struct import Singles, Struct
from slice_gym.core.simulator import Simulator, per_scenario
from slice_gym.model.scenario import Scenario

if TYPE_CHECKING:
    from slice_gym.env.observation import ObservationLayout


class ObservationScales(Struct):
    """Each scale maps the largest capacity of its kind to 1. An `_at` is where a part starts."""

    blank: Singles  # an observation with only its constants filled in
    resource_scale: Singles
    pool_scale: float
    outgoing_scale: float
    mean_lifetime: float
    mean_value: float
    links_at: int
    request_at: int
    configurations_at: int
    chains_at: int
    virtual_links_at: int  # this and the next two are `always_size` if it has no graphs
    positions_at: int
    node_links_at: int
    always_size: int  # of the parts so far, which `write_observation` writes
    live_request_at: int  # this and the next are 0 if there is no such part
    candidates_at: int


@per_scenario
def _known_scales(scenario: Scenario) -> dict["ObservationLayout", ObservationScales]:
    return {}


def scales_of(simulator: Simulator, layout: "ObservationLayout") -> ObservationScales:
    """Return the scales, which all the envs of a scenario share."""
    known = _known_scales(simulator.scenario)
    if layout not in known:
        known[layout] = _new_scales(simulator, layout)
    return known[layout]


def _new_scales(simulator: Simulator, layout: "ObservationLayout") -> ObservationScales:
    blank, largest = np.zeros(layout.size, np.float32), simulator.graph.largest
    for part, values in zip(layout.parts, layout.split(blank).values(), strict=True):
        part.fill_constants(values, simulator)
    last = "node_links" if layout.has_graphs else "chains"
    always_size = layout.end_of(last) if layout.node_count else 0
    starts = (
        dict.fromkeys(("virtual_links", "positions", "node_links"), always_size) | layout.starts
    )
    return ObservationScales(
        blank=blank,
        resource_scale=(1 / largest[:-1]).astype(np.float32),
        pool_scale=1 / largest[-1],
        outgoing_scale=1 / simulator.empty_ledger.outgoing_free.max(initial=1),
        mean_lifetime=simulator.scenario.mean_lifetime or 1.0,
        mean_value=simulator.scenario.mean_value,
        always_size=always_size,
        **{f"{name}_at": start for name, start in starts.items()},
    )
