"""Checks on problem data, however it was built. Kernels check no bounds, and rely on these."""

from collections.abc import Iterable
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.model.arrivals import Arrivals, Trace
from slice_gym.model.network import Network
from slice_gym.model.slices import Slice


def check_consistent(
    network: Network, slices: tuple[Slice, ...], arrivals: Arrivals | Trace
) -> None:
    """Refuse parts that do not fit together, as `dataclasses.replace` can make them."""
    if any(len(node.capacity) != len(network.resources) for node in network.nodes):
        raise ScenarioError("network.nodes do not match its resources. Give a capacity for each.")
    _check_range("a node's capacity", [node.capacity for node in network.nodes])
    _check_range("a link's bandwidth or delay", [(e.bandwidth, e.delay) for e in network.links])
    ends = (end for link in network.links for end in (link.source, link.target))
    _check_indices("network.links", ends, len(network.nodes))
    if not slices:
        raise ScenarioError("slices is empty. Add one.")
    for kind in slices:
        with located(f"slices.{kind.name}: "):
            _check_slice(kind, network)
    if arrivals.count < 1:
        raise ScenarioError("arrivals has no requests. Give at least one.")
    _check_range("arrivals.scale", arrivals.scale, limits.TIME)
    if isinstance(arrivals, Trace):
        _check_trace(arrivals, len(slices))
    elif not sum(kind.weight for kind in slices) > 0:
        raise ScenarioError("slices has none with a weight above 0. Add one.")


def _check_slice(kind: Slice, network: Network) -> None:
    if not kind.vnfs or not kind.configurations:
        raise ScenarioError("has no VNFs, or no configurations. Give it both.")
    _check_range("weight", kind.weight, limits.TIME)
    _check_range("max_delay", kind.max_delay or 0)
    for vnf in kind.vnfs:
        if len(vnf.demand) != len(network.resources):
            raise ScenarioError(f"{vnf.name} does not match the resources. Give a demand for each.")
        _check_range(f"a demand of {vnf.name}", vnf.demand)
        _check_indices(f"{vnf.name}.nodes", vnf.nodes or (), len(network.nodes))
    for option in kind.configurations:
        is_order = sorted(option.order) == list(range(len(kind.vnfs)))
        if not is_order or len(option.bandwidth) != len(kind.vnfs) - 1:
            raise ScenarioError(
                f"{option.name} does not match its VNFs. List each once, with a bandwidth for "
                "each link."
            )
    _check_range("a bandwidth", [gbps for o in kind.configurations for gbps in o.bandwidth])


def _check_trace(trace: Trace, slice_count: int) -> None:
    shapes = {column.shape for column in (trace.arrival, trace.lifetime, trace.kind, trace.scale)}
    if shapes != {(trace.count,)} or not (np.diff(trace.arrival) >= 0).all():
        raise ScenarioError("arrivals is not a trace. Give columns of one length, sorted by time.")
    _check_indices("arrivals.kind", np.unique(trace.kind).tolist(), slice_count)
    _check_range("arrivals.lifetime", trace.lifetime, np.inf)


def _check_range(what: str, values: ArrayLike, limit: float = limits.AMOUNT) -> None:
    array = np.asarray(values, float)
    wrong = array[~((array >= 0) & (array <= limit))]
    if wrong.size:
        raise ScenarioError(f"{what} is {wrong[0]:g}. Give a number from 0 to {limit:g}.")


def _check_indices(what: str, indices: Iterable[int], count: int) -> None:
    for index in indices:
        if not (isinstance(index, int | Integral) and 0 <= index < count):
            raise ScenarioError(f"{what} has the index {brief(index)}. Use 0 to {count - 1}.")
