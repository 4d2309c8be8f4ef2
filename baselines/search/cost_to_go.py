"""The backward pass: a lower bound on what the rest of an embedding costs, under any prices.

It keeps each position's widest link to an earlier one, which makes a forest, and solves that
exactly, leaves first. It lets VNFs that are not linked meet on one node, and routes share room.
"""

import numpy as np

from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.compiler.jit import hot, kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Floats, FloatTable, Ints, Struct
from slice_gym.core.demand import Demand, must_differ
from slice_gym.core.graph import Graph
from slice_gym.core.partial import PartialEmbedding
from slice_gym.core.router import Tree

NO_PARENT = -1


class CostToGo(Struct):
    """One configuration's bounds. The caller fills in the first two tables."""

    host_cost: FloatTable  # [row, node]; infinite where the VNF cannot go
    arc_cost: FloatTable  # [position, arc]: of its tree link, if that is traced back along the arc
    parent: Ints  # by position: the other end of its tree link
    below: FloatTable  # [position, node]: of its descendants, if it is on that node
    through: FloatTable  # [position, node]: of it and its descendants, if its parent is there
    least: Floats  # by position: the same, wherever it is, and without its tree link
    arriving: Floats


def new_cost_to_go(partial: PartialEmbedding) -> CostToGo:
    """Make room for the bounds of any request that `partial` can hold."""
    length, graph = partial.demand.order.shape[1], partial.ledger.graph
    return CostToGo(
        host_cost=np.zeros(partial.demand.allowed.shape),
        arc_cost=np.zeros((length, len(graph.head))),
        parent=np.zeros(length, np.int64),
        below=np.zeros((length, graph.node_count)),
        through=np.zeros((length, graph.node_count)),
        least=np.zeros(length),
        arriving=np.zeros(graph.node_count),
    )


@kernel
def tree_link(demand: Demand, configuration: int, position: int) -> int:
    """Return a position's widest link to an earlier one, or NO_PARENT if it has none."""
    first_link, bandwidth = demand.first_link[configuration], demand.bandwidth[configuration]
    widest = NO_PARENT
    for link in range(first_link[position], first_link[position + 1]):
        if widest == NO_PARENT or bandwidth[link] > bandwidth[widest]:
            widest = link
    return widest


@kernel
def sweep_back(costs: CostToGo, delays: CostToGo, partial: PartialEmbedding, spare: Tree) -> None:
    """Bound the cost, and under a delay budget also the delay of what has a finite cost."""
    demand, graph = partial.demand, partial.ledger.graph
    _sweep(costs, partial, spare)
    if demand.max_delay != NO_BUDGET:
        for position in range(demand.length):
            row = demand.order[partial.placement.configuration, position]
            for node in range(graph.node_count):
                delays.host_cost[row, node] = 0 if costs.host_cost[row, node] < np.inf else np.inf
            for arc in range(len(graph.head)):
                is_open = costs.arc_cost[position, arc] < np.inf
                delays.arc_cost[position, arc] = graph.delay[arc] if is_open else np.inf
        _sweep(delays, partial, spare)


@kernel
def _sweep(costs: CostToGo, partial: PartialEmbedding, spare: Tree) -> None:
    demand, graph = partial.demand, partial.ledger.graph
    configuration, arriving = partial.placement.configuration, costs.arriving
    costs.below.fill(0.0)
    for position in range(demand.length - 1, partial.placement.depth - 1, -1):
        host_cost, least = costs.host_cost[demand.order[configuration, position]], np.inf
        for node in range(len(arriving)):
            arriving[node] = host_cost[node] + costs.below[position, node]
            least = lesser(arriving[node], least)
        link = tree_link(demand, configuration, position)
        parent = NO_PARENT if link == NO_PARENT else demand.partner[configuration, link]
        costs.least[position], costs.parent[position] = least, parent
        if parent == NO_PARENT or position == partial.placement.depth:
            continue
        through = costs.through[position]
        _least_from_neighbours(graph, spare, costs.arc_cost[position], arriving, through)
        if not must_differ(demand, configuration, position, parent):
            copy_into(through, arriving)
        for node in range(len(through)):
            costs.below[parent, node] += through[node]


@kernel
def _least_from_neighbours(
    graph: Graph, spare: Tree, arc_cost: Floats, cost: Floats, entering: Floats
) -> None:
    """Lower each `cost` by Bellman-Ford, and set `entering` to the least by at least one hop.

    One pass over all arcs settles most nodes, so only those that it lowers are queued.
    """
    queue, is_queued, front, back = spare.order, spare.is_queued, 0, 0
    entering.fill(np.inf)
    for arc in range(len(arc_cost)):
        head, offer = graph.head[arc], cost[graph.tail[arc]] + arc_cost[arc]
        entering[head] = lesser(offer, entering[head])
    for node in range(len(cost)):
        is_lowered = entering[node] < cost[node]
        cost[node], is_queued[node] = lesser(entering[node], cost[node]), is_lowered
        queue[back], back = node, back + is_lowered
    while front != back:
        tail = queue[front]
        front, is_queued[tail] = front + 1 if front + 1 < len(queue) else 0, False
        for arc in range(graph.first_arc[tail], graph.first_arc[tail + 1]):
            head, offer = graph.head[arc], cost[tail] + arc_cost[arc]
            entering[head] = lesser(offer, entering[head])
            if offer < cost[head]:
                cost[head] = offer
                if not is_queued[head]:
                    is_queued[head], queue[back] = True, head
                    back = back + 1 if back + 1 < len(queue) else 0


@hot
def lesser(first: float, second: float) -> float:
    """Return `min`, in the one instruction that numba's care for NaN rules out."""
    return first if first < second else second


@kernel
def other_branches(costs: CostToGo, partial: PartialEmbedding) -> float:
    """Bound the positions after the next one that do not descend from it. A chain has none."""
    placement, total = partial.placement, 0.0
    for position in range(placement.depth + 1, partial.demand.length):
        parent = costs.parent[position]
        if parent == NO_PARENT:
            total += costs.least[position]
        elif parent < placement.depth:
            total += costs.through[position, placement.nodes[parent]]
    return total
