"""What was understood of a scenario or a topology."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from slice_gym.core.simulator import Simulator
from slice_gym.formats.topologies.capacities import stated_resources
from slice_gym.formats.topologies.merging import Topology
from slice_gym.model.arrivals import Arrivals, Trace
from slice_gym.model.network import Network
from slice_gym.model.scenario import Scenario
from slice_gym.model.slices import Slice
from slice_gym.policies.lookup import make_policy
from slice_gym.policies.state import State

Facts = dict[str, Any]
_MOST_SLICES_SHOWN = 50
_SECONDS_TO_PROVE_A_MISFIT = 5


def topology_facts(topology: Topology) -> Facts:
    """Describe a topology as its file states it, with capacities missing or not."""
    amounts = stated_resources(topology) | {
        "bandwidth": [link.bandwidth for link in topology.links],
        "delay": [link.delay for link in topology.links],
    }
    capacities = {name: _span(values) for name, values in amounts.items()}
    return {
        "nodes": len(topology.names),
        "links": len(topology.links),
        "capacities": capacities,
        "notes": topology.notes,
    }


def network_facts(network: Network) -> Facts:
    """Describe a network."""
    capacities = {
        **{
            name: _span([node.capacity[i] for node in network.nodes])
            for i, name in enumerate(network.resources)
        },
        "bandwidth": _span([link.bandwidth for link in network.links]),
        "delay": _span([link.delay for link in network.links]),
    }
    counts = {"nodes": len(network.nodes), "links": len(network.links), "duplex": network.duplex}
    return counts | {"capacities": capacities, "notes": list(network.notes)}


def scenario_facts(scenario: Scenario) -> Facts:
    """Describe a scenario: its network, its slices, and the load that they offer."""
    shares, load_by_resource = _offered_load(scenario)
    slices = [
        _slice_facts(scenario, index, share)
        for index, share in enumerate(shares[:_MOST_SLICES_SHOWN])
    ]
    return network_facts(scenario.network) | {
        "name": scenario.name,
        "notes": list(scenario.notes),
        "requests": scenario.arrivals.count,
        "mean_lifetime": scenario.arrivals.mean_lifetime,
        "offered_load": load_by_resource,
        "slice_count": len(scenario.slices),
        "slices": slices,
    }


def _span(values: Sequence[float | None]) -> Facts:
    stated = [value for value in values if value is not None]
    ends = {"min": min(stated, default=None), "max": max(stated, default=None)}
    return ends | {"total": round(sum(stated), 6), "missing": len(values) - len(stated)}


def _offered_load(scenario: Scenario) -> tuple[list[float], dict[str, float | None]]:
    """Return each slice's share of the requests, and the mean demand present over the capacity."""
    arrivals, network = scenario.arrivals, scenario.network
    if isinstance(arrivals, Trace):
        # A slice that never leaves, or a trace with no duration, counts in full.
        duration = arrivals.arrival[-1] - arrivals.arrival[0]
        presence = np.minimum(arrivals.lifetime / duration, 1) if duration else 1
        weights = np.bincount(arrivals.kind, minlength=len(scenario.slices)).astype(float)
        present = np.bincount(arrivals.kind, presence * arrivals.scale, len(scenario.slices))
    else:
        weights = np.array([kind.weight for kind in scenario.slices])
        at_once = (
            arrivals.rate * arrivals.mean_lifetime
            if arrivals.rate and arrivals.mean_lifetime
            else arrivals.count
        )
        present = min(at_once, arrivals.count) * np.mean(arrivals.scale) * weights / weights.sum()
    demands = [
        [*np.sum([vnf.demand for vnf in kind.vnfs], axis=0), kind.least_bandwidth]
        for kind in scenario.slices
    ]
    bandwidth = sum(link.bandwidth for link in network.links) * (
        2 if network.duplex == "full" else 1
    )
    capacities = [*np.sum([node.capacity for node in network.nodes], axis=0), bandwidth]
    loads = zip(
        (*network.resources, "bandwidth"), present @ np.array(demands), capacities, strict=True
    )
    return (weights / weights.sum()).tolist(), {
        name: float(load / most) if most else None for name, load, most in loads
    }


def _slice_facts(scenario: Scenario, index: int, share: float) -> Facts:
    kind, arrivals = scenario.slices[index], scenario.arrivals
    scales = sorted(
        set(
            arrivals.scale[arrivals.kind == index].tolist()
            if isinstance(arrivals, Trace)
            else arrivals.scale
        )
    ) or [1.0]
    # A slice that fits still fits when it is smaller, so bisection finds where that ends.
    fitting = bisect_left(scales, True, key=lambda scale: _never_fits(scenario, kind, scale))
    return {
        "name": kind.name,
        "share": share,
        "max_delay": kind.max_delay,
        "vnfs": {
            vnf.name: dict(zip(scenario.network.resources, vnf.demand, strict=True))
            | (
                {"nodes": {"count": len(vnf.nodes or scenario.network.nodes), "random": vnf.drawn}}
                if vnf.nodes or vnf.drawn
                else {}
            )
            for vnf in kind.vnfs
        },
        "configurations": [
            {
                "name": option.name,
                "order": [kind.vnfs[i].name for i in option.order],
                "bandwidth": list(option.bandwidth),
            }
            for option in kind.configurations
        ],
        "never_fits": fitting == 0,
        "too_large_from_scale": scales[fitting] if fitting < len(scales) else None,
    }


def _never_fits(scenario: Scenario, kind: Slice, scale: float) -> bool:
    """Say whether it is proven that a slice fits nowhere in the empty network."""
    anywhere = replace(kind, weight=1.0, vnfs=tuple(replace(vnf, drawn=False) for vnf in kind.vnfs))
    alone = replace(
        scenario, slices=(anywhere,), arrivals=Arrivals(1, scale=(scale,)), order="flexible"
    )
    simulator = Simulator(alone)
    if make_policy("bfn").embed(State(simulator), simulator.request):
        return False
    oracle = make_policy("ilp-online", time_limit=_SECONDS_TO_PROVE_A_MISFIT)
    return oracle.embed(State(simulator), simulator.request) is None and oracle.status is None
