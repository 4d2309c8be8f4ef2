"""What was understood of a scenario or a topology."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.simulator import Simulator
from slice_gym.formats.topologies.capacities import stated_resources
from slice_gym.formats.topologies.merging import Topology
from slice_gym.model.amounts import extremes
from slice_gym.model.arrivals import Arrivals, Trace, lifetime_shapes
from slice_gym.model.draws import draw_fractions, with_fractions
from slice_gym.model.lifetimes import DISTRIBUTIONS, EXPONENTIAL
from slice_gym.model.network import Network
from slice_gym.model.scenario import Scenario
from slice_gym.model.slices import Configuration, Slice, Vnf
from slice_gym.model.traffic import FULL_LOAD, Measured, Traffic
from slice_gym.policies.lookup import make_policy
from slice_gym.policies.state import State

Facts = dict[str, Any]
_MOST_SLICES_SHOWN = 50
_GRAPHS_SAMPLED = 2_000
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
    alike: dict[str, list[int]] = {}  # a record has a slice for each distinct request
    for index, kind in enumerate(scenario.slices):
        alike.setdefault(kind.name, []).append(index)
    slices = [
        _slice_facts(scenario, group[0], sum(shares[i] for i in group)) | {"variants": len(group)}
        for group in list(alike.values())[:_MOST_SLICES_SHOWN]
    ]
    return (
        network_facts(scenario.network)
        | {
            "name": scenario.name,
            "notes": list(scenario.notes),
            "requests": scenario.arrivals.count,
            "mean_lifetime": scenario.mean_lifetime,
            "lifetimes": "hidden" if scenario.hides_lifetimes else "known",
            "offered_load": load_by_resource,
            "slice_count": len(alike),
            "slices": slices,
        }
        | (_live_facts(scenario) if scenario.is_live else scenario.written_rules())
    )


def _live_facts(scenario: Scenario) -> Facts:
    failures, expected = scenario.failures, (0.0, 0.0)
    if failures is not None:
        expected = failures.expected(scenario.network, *scenario.usual_span)
    return {
        "expected_outages": dict(zip(("nodes", "links"), expected, strict=True)),
        **scenario.written_rules(),
        "mean_value": scenario.mean_value,
    } | ({"overbooking": scenario.overbooking.written()} if scenario.overbooking else {})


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
        at_once = np.minimum(
            (arrivals.rate or 1) * arrivals.mean_lifetimes(scenario.slices), arrivals.count
        )
        present = at_once * np.mean(arrivals.scale) * weights / weights.sum()
    demands = list(map(_mean_demand, scenario.slices))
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


def _mean_demand(kind: Slice) -> NDArray[np.float64]:
    """Return the total of each resource, and of bandwidth, in the smallest configuration."""
    examples = [kind]
    if kind.random_graph is not None:
        fractions = draw_fractions([kind], np.zeros(_GRAPHS_SAMPLED, np.int64), len(kind.ranges), 0)
        examples = [with_fractions(kind, row, 1) for row in fractions.tolist()]
    totals = [
        min(
            (
                np.append(np.sum(o.demands_of(each.vnfs), axis=0), sum(o.bandwidth))
                for o in each.configurations
            ),
            key=np.sum,
        )
        for each in examples
    ]
    return np.asarray(np.mean(totals, axis=0))


def _slice_facts(scenario: Scenario, index: int, share: float) -> Facts:
    kind, arrivals = scenario.slices[index], scenario.arrivals
    scales = sorted(
        set(
            arrivals.scale[arrivals.kind == index].tolist()
            if isinstance(arrivals, Trace)
            else arrivals.scale
        )
    ) or [1.0]
    resources, rule = scenario.network.resources, kind.random_graph
    facts: Facts = {
        "name": kind.name,
        "share": share,
        "max_delay": kind.max_delay,
        "colocate": kind.colocate,
        "mean_lifetime": kind.mean_lifetime,
    }
    if (shape := lifetime_shapes(arrivals, [kind])[0]) != EXPONENTIAL:
        parameter = DISTRIBUTIONS[shape.distribution]
        facts["lifetime"] = {"distribution": shape.distribution}
        facts["lifetime"] |= {parameter: shape.parameter} if parameter else {}
    if scenario.overbooking is not None:
        facts["sla_penalty"], facts["traffic"] = kind.sla_penalty, _traffic_facts(kind.traffic)
    if kind.price is not None:
        facts["price"] = kind.price
    elif scenario.has_values:
        is_own = isinstance(arrivals, Trace) and arrivals.value.size
        facts["value"] = None if is_own else kind.value
    if rule is not None:
        bandwidth = kind.configurations[0].bandwidth
        graph = {
            "size": [rule.smallest, len(kind.vnfs)],
            "link_probability": rule.link_probability,
            "node": _by_resource(kind.vnfs[0].demand, resources),
            "bandwidth": _stated(bandwidth[0] if bandwidth else 0),
        }
        if delays := kind.configurations[0].max_delays:
            graph["max_delay"] = _stated(delays[0] or 0)
        facts |= {"random_graph": graph, "vnfs": {}, "configurations": []}
        # Whatever its links, it needs at least this much.
        size = rule.smallest
        bare = Configuration("k1", tuple(range(size)), (0.0,) * (size - 1))
        kind = replace(kind, vnfs=kind.vnfs[:size], configurations=(bare,), random_graph=None)
    else:
        facts["vnfs"] = {vnf.name: _vnf_facts(vnf, scenario.network) for vnf in kind.vnfs}
        facts["configurations"] = [
            _configuration_facts(o, kind, resources) for o in kind.configurations
        ]
    # A slice that fits still fits when it is smaller, so bisection finds where that ends.
    least = kind.with_amounts(lambda amount: extremes(amount)[0])
    least = least.with_limits(lambda limit: limit.high)
    fitting = bisect_left(scales, True, key=lambda scale: _never_fits(scenario, least, scale))
    return facts | {
        "never_fits": fitting == 0,
        "too_large_from_scale": scales[fitting] if fitting < len(scales) else None,
    }


def _traffic_facts(traffic: Traffic | None) -> Facts:
    if not isinstance(traffic, Measured):
        return {key: value for key, value in (traffic or FULL_LOAD).written().items() if value}
    sizes = dict(zip(("series", "periods", "steps"), traffic.loads.shape, strict=True))
    return sizes | {"period": traffic.period, "mean": traffic.loads.mean(), "noise": traffic.noise}


def _stated(amount: float) -> float | list[float]:
    low, high = extremes(amount)
    return low if low == high else [low, high]


def _by_resource(demand: Sequence[float], resources: Sequence[str]) -> Facts:
    return dict(zip(resources, map(_stated, demand), strict=True))


def _vnf_facts(vnf: Vnf, network: Network) -> Facts:
    facts = _by_resource(vnf.demand, network.resources)
    if vnf.nodes or vnf.drawn:
        facts["nodes"] = {"count": len(vnf.nodes or network.nodes), "random": vnf.drawn}
        if vnf.nodes and len(vnf.nodes) == 1:
            facts["nodes"]["name"] = network.nodes[vnf.nodes[0]].name
    optional = {"endpoint": vnf.endpoint, "processing_delay": vnf.processing_delay}
    return facts | {key: value for key, value in optional.items() if value}


def _configuration_facts(option: Configuration, kind: Slice, resources: Sequence[str]) -> Facts:
    names = [kind.vnfs[vnf].name for vnf in option.order]
    facts: Facts = {"name": option.name, "order": names}
    if option.endpoints:
        facts["endpoints"] = [kind.vnfs[vnf].name for vnf in option.endpoints]
    if option.max_delays is not None:
        facts["max_delays"] = [None if each is None else _stated(each) for each in option.limits]
    if option.ends is None and option.max_delays is None:
        facts["bandwidth"] = list(map(_stated, option.bandwidth))
    else:
        facts["links"] = [[names[a], names[b], _stated(gbps)] for a, b, gbps in option.links]
    demand_by_vnf = {
        vnf.name: _by_resource(demand, resources)
        for vnf, demand in zip(kind.vnfs, option.demands_of(kind.vnfs), strict=True)
        if repr(demand) != repr(vnf.demand)
    }
    return facts | ({"vnfs": demand_by_vnf} if demand_by_vnf else {})


def _never_fits(scenario: Scenario, kind: Slice, scale: float) -> bool:
    """Say whether it is proven that a slice fits nowhere in the empty network."""
    anywhere = replace(kind, weight=1.0, vnfs=tuple(replace(vnf, drawn=False) for vnf in kind.vnfs))
    alone = replace(
        scenario,
        slices=(anywhere,),
        arrivals=Arrivals(1, scale=(scale,)),
        order="flexible",
        failures=None,
        network=scenario.bookable,
        overbooking=None,
    )
    simulator = Simulator(alone)
    if any(
        make_policy(name).embed(State(simulator), simulator.request) for name in ("bfn", "beam")
    ):
        return False
    oracle = make_policy("ilp-online", time_limit=_SECONDS_TO_PROVE_A_MISFIT)
    return oracle.embed(State(simulator), simulator.request) is None and oracle.status is None
