"""The constants that the compiled core needs to write observations."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.simulator import Simulator
from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.writer import BANDWIDTH_CAPACITY, ObservationScales
from slice_gym.model.amounts import UNITS_PER_AMOUNT
from slice_gym.model.scenario import Scenario


def new_scales(simulator: Simulator) -> ObservationScales:
    """Scale everything by the largest capacity of its kind."""
    graph, layout = simulator.graph, ObservationLayout.of(simulator.scenario)
    outgoing = simulator.empty_ledger.outgoing_free
    largest = graph.node_capacity.max(axis=1, initial=1)
    largest_pool, largest_outgoing = graph.pool_capacity.max(initial=1), outgoing.max(initial=1)
    blank = np.zeros(layout.size, np.float32)
    parts = layout.split(blank)
    parts["nodes"][:, BANDWIDTH_CAPACITY] = outgoing / largest_outgoing
    parts["nodes"][:, parts["nodes"].shape[1] - len(largest) :] = graph.node_capacity.T / largest
    parts["links"][:, 1] = graph.pool_capacity / largest_pool
    return ObservationScales(
        blank=blank,
        chains=_unscaled_chains(simulator.scenario, layout, np.append(largest_pool, largest)),
        resource_scale=(1 / largest).astype(np.float32),
        pool_scale=1 / largest_pool,
        outgoing_scale=1 / largest_outgoing,
        mean_lifetime=simulator.scenario.arrivals.mean_lifetime or 1.0,
    )


def _unscaled_chains(
    scenario: Scenario, layout: ObservationLayout, largest: Any
) -> NDArray[np.float32]:
    """Return each slice's `chains`. `present` is infinite, so that it ends as 1 at any scale."""
    chains = np.zeros((len(scenario.slices), *layout.shapes["chains"]), np.float32)
    for rows, kind in zip(chains, scenario.slices, strict=True):
        for row, option in zip(rows, kind.configurations, strict=False):
            steps = zip((0, *option.bandwidth), option.order, strict=True)
            amounts = np.array([(gbps, *kind.vnfs[vnf].demand) for gbps, vnf in steps])
            row[: len(amounts), 0] = np.inf
            row[: len(amounts), 1:] = amounts * UNITS_PER_AMOUNT / largest
    return chains.reshape(len(chains), -1)
