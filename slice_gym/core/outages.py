"""An episode's failures and repairs, and what they do to a ledger."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, Indices, Ints, Struct
from slice_gym.core.graph import Graph
from slice_gym.core.ledger import DOWN, Ledger
from slice_gym.core.placement import DEPTH, HEADER, HOPS, LINKS
from slice_gym.model.outages import Outages

_REPAIR, _FAILURE = -1, 1


class OutageEvents(Struct):
    """Failures and repairs in order of time, of which `passed` have taken effect."""

    time: Floats  # it ends with infinity
    element: Ints  # as in `Outages`
    step: Ints  # 1 for a failure, and -1 for a repair
    passed: int = 0
    of_node: Ints  # the outages in force, since they may overlap
    of_arc: Ints  # the same, with those of its two nodes


def new_outage_events(graph: Graph, can_fail: bool) -> OutageEvents:
    """Return a list with no events."""
    return OutageEvents(
        time=np.array([np.inf]),
        element=np.zeros(0, np.int64),
        step=np.zeros(0, np.int64),
        of_node=np.zeros(graph.node_count * can_fail, np.int64),
        of_arc=np.zeros(len(graph.head) * can_fail, np.int64),
    )


def fill_outage_events(events: OutageEvents, outages: Outages, now: float | None = None) -> None:
    """Start another episode's events or, given the time, change those that are still to come."""
    times = np.concatenate([outages.end, outages.start])
    order = np.argsort(times, kind="stable")
    events.time = np.append(times[order], np.inf)
    events.element = np.tile(outages.element, 2)[order]
    events.step = np.where(order < len(outages), _REPAIR, _FAILURE)
    if now is None:
        events.passed = events.of_node[:] = events.of_arc[:] = 0
    else:
        events.passed = int(events.time.searchsorted(now, "right"))


@kernel
def count_instant(events: OutageEvents, graph: Graph) -> bool:
    """Count all the events of the next instant, and say whether any is a failure."""
    time, has_failure = events.time[events.passed], False
    while events.time[events.passed] == time:
        element, step = events.element[events.passed], events.step[events.passed]
        if element < graph.node_count:
            events.of_node[element] += step
        start, stop = _arcs_of(graph, element)
        for arc in range(start, stop):
            events.of_arc[arc] += step
            events.of_arc[graph.opposite[arc]] += step
        has_failure |= step == _FAILURE
        events.passed += 1
    return has_failure


@kernel
def _arcs_of(graph: Graph, element: int) -> tuple[int, int]:
    """Return the start and the stop of some arcs. They and their opposites are an element's."""
    if element < graph.node_count:
        return int(np.int64(graph.first_arc[element])), int(np.int64(graph.first_arc[element + 1]))
    arc = int(np.int64(graph.link_arc[element - graph.node_count]))
    return arc, arc + 1


@kernel
def is_hit(events: OutageEvents, packed: Indices) -> bool:
    """Say whether a packed placement uses anything that is down."""
    outages, depth = 0, np.int64(packed[DEPTH])
    for position in range(depth):
        outages += events.of_node[packed[HEADER + position]]
    for slot in range(packed[HOPS]):
        outages += events.of_arc[packed[HEADER + depth + np.int64(packed[LINKS]) + np.int64(slot)]]
    return outages > 0


@kernel
def show_outages(events: OutageEvents, first: int, ledger: Ledger) -> None:
    """Bring a ledger up to date with the events from `first` on, once nothing uses what is down."""
    graph = ledger.graph
    for element in events.element[first : events.passed]:
        for resource in range(len(ledger.node_free) if element < graph.node_count else 0):
            if events.of_node[element]:
                ledger.node_free[resource, element] = DOWN
            elif ledger.node_free[resource, element] == DOWN:
                ledger.node_free[resource, element] = graph.node_capacity[resource, element]
        start, stop = _arcs_of(graph, element)
        for arc in range(start, stop):
            _show_arc(ledger, arc, events.of_arc[arc] > 0)
            _show_arc(ledger, int(np.int64(graph.opposite[arc])), events.of_arc[arc] > 0)


@kernel
def _show_arc(ledger: Ledger, arc: int, is_down: bool) -> None:
    graph, pool = ledger.graph, ledger.graph.pool[arc]
    if is_down != (ledger.pool_free[pool] == DOWN):
        capacity = graph.pool_capacity[pool]
        ledger.pool_free[pool] = DOWN if is_down else capacity
        ledger.outgoing_free[graph.tail[arc]] += -capacity if is_down else capacity
        if graph.is_shared:
            ledger.outgoing_free[graph.head[arc]] += -capacity if is_down else capacity
