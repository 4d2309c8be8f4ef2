"""Checks on problem data, however it was built. Kernels check no bounds, and rely on these."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.model.amounts import extremes
from slice_gym.model.arrivals import Arrivals, Trace
from slice_gym.model.loads import check_meterings, stays
from slice_gym.model.network import Network
from slice_gym.model.outages import Failures
from slice_gym.model.overbooking import Overbooking
from slice_gym.model.shapes import chance_of_connection
from slice_gym.model.slices import Configuration, RandomGraph, Slice, Vnf, chain_ends

# Below this, drawing graphs until they are connected takes too long.
_LEAST_CHANCE_OF_CONNECTION = 0.002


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
        _check_trace(arrivals, slices)
        if arrivals.nodes.size:
            _check_stated_nodes(arrivals, slices, len(network.nodes))
    elif not sum(kind.weight for kind in slices) > 0:
        raise ScenarioError("slices has none with a weight above 0. Add one.")


def check_evictions(evictions: int) -> None:
    """Refuse a number of evictions that is out of range."""
    if not isinstance(evictions, Integral) or not 0 <= evictions <= limits.EVICTIONS:
        raise ScenarioError(
            f"evictions is {brief(evictions)}. Give a whole number from 0 to {limits.EVICTIONS}."
        )


def check_numbers(numbers: Mapping[str, float | None]) -> None:
    """Refuse a rule's number that is negative or too large. None is a number that is not set."""
    for key, number in numbers.items():
        if number is not None:
            _check_range(key, number)


def check_failures(failures: Failures, network: Network, span: tuple[float, float]) -> None:
    """Refuse failures that do not fit a network, or an episode that lasts over `span`."""
    table, elements = failures.table, len(network.nodes) + len(network.links)
    _check_indices("failures.table", np.unique(table.element).tolist(), elements)
    if not ((table.start < table.end).all() and (np.diff(table.start) >= 0).all()):
        raise ScenarioError("failures.table has times out of order. Make it with load_scenario.")
    for rule in filter(None, (failures.nodes, failures.links)):
        if not all(0 < mean <= limits.TIME for mean in vars(rule).values()):
            raise ScenarioError(f"failures has {rule}. Give mean times above 0.")
        if span[0] == span[1]:
            raise ScenarioError(
                "failures are drawn over time, but all requests arrive at once. Set arrivals.rate."
            )
    if (expected := sum(failures.expected(network, *span))) > limits.OUTAGES:
        raise ScenarioError(
            f"failures gives about {expected:,.0f} outages in an episode, over the limit of "
            f"{limits.OUTAGES:,}. Raise mean_time_to_failure, or use fewer requests."
        )


def check_can_meter(
    overbooking: Overbooking, slices: tuple[Slice, ...], arrivals: Arrivals | Trace
) -> None:
    """Refuse stays that never end or are too long to meter, and stated loads that do not fit."""
    if isinstance(arrivals, Trace):
        kinds, lifetimes, end = arrivals.kind, arrivals.lifetime, arrivals.arrival[-1]
        total = lifetimes.sum()
    else:
        weights = np.array([kind.weight for kind in slices])
        kinds, end = np.flatnonzero(weights), arrivals.count / (arrivals.rate or 1)
        lifetimes = arrivals.mean_lifetimes(slices)[kinds]
        total = arrivals.count * np.average(lifetimes, weights=weights[kinds])
    for kind in kinds[lifetimes == np.inf][:1]:
        raise ScenarioError(
            f"overbooking meters each slice until it leaves, and a request of {slices[kind].name} "
            "never does. Give it a lifetime, as with arrivals.rate and arrivals.mean_lifetime."
        )
    check_meterings(total / overbooking.interval, limits.EXPECTED_METERINGS)
    if end / overbooking.interval > limits.LAST_METERING:
        raise ScenarioError(
            f"overbooking.interval is {overbooking.interval:g}, too short for a clock that runs to "
            f"{end:g}. Raise it, or start the arrivals nearer to 0."
        )
    if isinstance(arrivals, Trace) and arrivals.loads:
        counts = stays(overbooking, arrivals.arrival, arrivals.lifetime)[1]
        for index, (loads, count) in enumerate(zip(arrivals.loads, counts, strict=True)):
            if loads is not None:
                _check_range(f"one of requests[{index}].loads", loads, 1)
            if loads is not None and len(loads) != count:
                raise ScenarioError(
                    f"requests[{index}].loads has {len(loads)} entries, but its stay has {count} "
                    "meterings. Give one for each, and keep the interval that they were made for."
                )


def _check_slice(kind: Slice, network: Network) -> None:
    if not kind.vnfs or not kind.configurations:
        raise ScenarioError("has no VNFs, or no configurations. Give it both.")
    _check_range("weight or mean_lifetime", [kind.weight, kind.mean_lifetime or 0], limits.TIME)
    _check_range("value, price or sla_penalty", [kind.value, kind.price or 0, kind.sla_penalty])
    _check_range("a delay", [kind.max_delay or 0, *(vnf.processing_delay for vnf in kind.vnfs)])
    for vnf in kind.vnfs:
        _check_indices(f"{vnf.name}.nodes", vnf.nodes or (), len(network.nodes))
    for option in kind.configurations:
        with located(f"{option.name} "):
            check_configuration(option, kind.vnfs, kind.max_delay)
    for demands in {None, *(option.demands for option in kind.configurations)}:
        lengths = list(map(len, [vnf.demand for vnf in kind.vnfs] if demands is None else demands))
        if lengths != [len(network.resources)] * len(kind.vnfs):
            raise ScenarioError("a VNF does not match the resources. Give a demand for each.")
    _check_range("a demand or a bandwidth", [extremes(amount) for amount in kind.amounts()])
    if kind.random_graph is not None:
        _check_random_graph(kind, kind.random_graph)


def check_configuration(option: Configuration, vnfs: Sequence[Vnf], budget: float | None) -> None:
    """Refuse what is not one connected graph over the VNFs, or a budget on more than a chain."""
    ends = chain_ends(len(vnfs)) if option.ends is None else option.ends
    if sorted(option.order) != list(range(len(vnfs))) or len(option.bandwidth) != len(ends):
        raise ScenarioError(
            "does not match its VNFs. List each once, with a bandwidth for each link."
        )
    _check_indices("endpoints", option.endpoints, len(vnfs))
    if len(option.limits) != len(ends):
        raise ScenarioError("does not match its links. Give each a max_delay, or None.")
    _check_range("a link's max_delay", [extremes(each or 0) for each in option.limits])
    if option.ends is None:
        return
    limits.check_count("links", len(ends), limits.VIRTUAL_LINKS)
    _check_indices("links", (end for pair in ends for end in pair), len(vnfs))
    names, part_of = [vnfs[vnf].name for vnf in option.order], list(range(len(vnfs)))
    for source, target in ends:
        if source == target:
            raise ScenarioError(f"links {names[source]} to itself. Remove that link.")
        joined, into = part_of[source], part_of[target]
        part_of = [into if part == joined else part for part in part_of]
    if apart := [name for name, part in zip(names, part_of, strict=True) if part != part_of[0]]:
        raise ScenarioError(
            f"is disconnected: no links lead between {names[0]} and {apart[0]}. Add one, with a "
            "bandwidth of 0 if need be."
        )
    if budget is not None and option.path is None:
        raise ScenarioError(
            "is not a chain, and only a chain can have a max_delay over all its routes. Remove it, "
            "or give links their own, as in A>B: {bandwidth: 5, max_delay: 2}."
        )


def _check_random_graph(kind: Slice, rule: RandomGraph) -> None:
    length, option = len(kind.vnfs), kind.configurations[0]
    keys = [getattr(gbps, "key", None) for gbps in option.bandwidth]
    is_complete = [link[:2] for link in option.links] == list(combinations(range(length), 2))
    if not (
        len(kind.configurations) == 1
        and is_complete
        and (option.order, option.demands) == (tuple(range(length)), None)
        and keys == list(kind.ranges)[len(kind.ranges) - len(keys) :]
        and 1 <= rule.smallest <= length
        and 0 <= rule.link_probability <= 1
    ):
        raise ScenarioError("random_graph does not match the slice. Make it with load_scenario.")
    for size in range(rule.smallest, length + 1):
        if chance_of_connection(size, rule.link_probability) < _LEAST_CHANCE_OF_CONNECTION:
            raise ScenarioError(
                f"random_graph.link_probability is {rule.link_probability:g}, which connects under "
                f"{_LEAST_CHANCE_OF_CONNECTION:.1%} of graphs of {size} VNFs. Raise it."
            )


def _check_trace(trace: Trace, slices: tuple[Slice, ...]) -> None:
    shapes = {column.shape for column in (trace.arrival, trace.lifetime, trace.kind, trace.scale)}
    if shapes != {(trace.count,)} or not (np.diff(trace.arrival) >= 0).all():
        raise ScenarioError("arrivals is not a trace. Give columns of one length, sorted by time.")
    _check_indices("arrivals.kind", np.unique(trace.kind).tolist(), len(slices))
    _check_range("arrivals.lifetime", trace.lifetime, np.inf)
    if trace.range_fractions.size and trace.range_fractions.shape != (
        trace.count,
        max(len(s.ranges) for s in slices),
    ):
        raise ScenarioError(
            "arrivals.shares do not match the slices. Make them with load_scenario."
        )
    if trace.value.shape not in ((0,), (trace.count,)):
        raise ScenarioError("arrivals.value does not match the trace. Give one for each request.")
    _check_range("arrivals.value", np.nan_to_num(trace.value))
    for kind in np.unique(trace.kind[~np.isnan(trace.value)]) if trace.value.size else ():
        if slices[kind].price is not None:
            raise ScenarioError(
                f"arrivals states values for {slices[kind].name}, which has a price. Keep one."
            )
    _check_range("arrivals.shares", np.nan_to_num(trace.range_fractions), 1)


def _check_stated_nodes(trace: Trace, slices: tuple[Slice, ...], node_count: int) -> None:
    drawn = [[vnf for vnf in kind.vnfs if vnf.drawn] for kind in slices]
    if trace.nodes.shape != (trace.count, max(map(len, drawn))) or trace.nodes.dtype.kind != "i":
        raise ScenarioError("arrivals.nodes do not match the slices. Make them with load_scenario.")
    for column, nodes in enumerate(trace.nodes.T):
        for kind, node in set(zip(trace.kind.tolist(), nodes.tolist(), strict=True)):
            vnfs = drawn[kind]
            allowed = (vnfs[column].nodes or range(node_count)) if column < len(vnfs) else ()
            if node != -1 and node not in allowed:
                raise ScenarioError(
                    f"arrivals.nodes has the index {node}, where that VNF of {slices[kind].name} "
                    "may not go. Give one of its nodes, or -1 to draw one."
                )


def _check_range(what: str, values: ArrayLike, limit: float = limits.AMOUNT) -> None:
    array = np.asarray(values, float)
    wrong = array[~((array >= 0) & (array <= limit))]
    if wrong.size:
        raise ScenarioError(f"{what} is {wrong[0]:g}. Give a number from 0 to {limit:g}.")


def _check_indices(what: str, indices: Iterable[int], count: int) -> None:
    for index in indices:
        if not (isinstance(index, int | Integral) and 0 <= index < count):
            raise ScenarioError(f"{what} has the index {brief(index)}. Use 0 to {count - 1}.")
