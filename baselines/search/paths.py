"""Cheapest paths under any prices, for lower bounds and for planners."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats
from slice_gym.core.graph import Graph
from slice_gym.core.router import Tree


@kernel
def spread_costs(graph: Graph, tree: Tree, arc_cost: Floats, cost: Floats) -> None:
    """Lower each node's `cost` to the cheapest way of reaching it from any other.

    `tree` gets the paths: `via` for the last arc, and `hops`, 0 where the node's own cost stood
    and 1 elsewhere.
    This is Bellman-Ford with a queue, which beats a heap on graphs as sparse as these.
    """
    queue, is_queued = tree.order, tree.is_queued
    front, back = 0, 0
    for node in range(len(cost)):
        tree.hops[node] = 0
        if cost[node] < np.inf:
            is_queued[node], queue[back] = True, node
            back += 1
    while front != back:
        tail = queue[front]
        front = front + 1 if front + 1 < len(queue) else 0
        is_queued[tail] = False
        for arc in range(graph.first_arc[tail], graph.first_arc[tail + 1]):
            head, offer = graph.head[arc], cost[tail] + arc_cost[arc]
            if offer < cost[head]:
                cost[head], tree.via[head], tree.hops[head] = offer, arc, 1
                if not is_queued[head]:
                    is_queued[head], queue[back] = True, head
                    back = back + 1 if back + 1 < len(queue) else 0


@kernel
def count_hops(graph: Graph, tree: Tree, node: int) -> None:
    """Make `tree.hops[node]` the length of the path that `spread_costs` found to `node`.

    It cannot be counted on the way: a parent may move to a path that is cheaper by less than its
    child's rounding, and the child is then not visited again.
    """
    hops, on_path = 0, node
    while tree.hops[on_path] > 0:
        hops, on_path = hops + 1, int(np.int64(graph.tail[tree.via[on_path]]))
    tree.hops[node] = hops
