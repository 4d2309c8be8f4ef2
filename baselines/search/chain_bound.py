"""A tighter bound for chains, which BnB* turns to when a search proves hard.

The plain backward pass lets a chain use one cheap node again and again. This one forbids going
straight back, by keeping the two best ways on from each node. Other revisits pay a Lagrangian
penalty for each node, and the bound is credited with the most that distinct nodes could pay.
Any penalties of 0 or more give a true bound, so tuning them changes the time and never the result.
"""

import numpy as np

from slice_gym.baselines.search.partial_costs import Costs
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Flags, Floats, FloatTable, Ints, IntTable, Struct


class ChainBound(Struct):
    """Tables are by [position, node]. A *way on* places all the later positions."""

    is_on: int = 0  # they are tuned to the configuration that is being searched
    penalty: Floats  # by node, like the next four
    best_penalty: Floats
    direction: Floats
    is_taken: Flags
    is_cut_off: Flags  # a chain that starts there cannot reach enough hosts
    ranking: Ints  # the nodes, by falling penalty
    best: FloatTable  # the cheapest way on, with its penalties
    best_next: IntTable  # the node that it takes next
    second: FloatTable  # the cheapest that takes another node next
    second_next: IntTable
    distance: FloatTable  # [table × nodes + node, node before]: the cheapest route
    table_key: Ints  # the bandwidth and direction that each table is for
    table_count: int = 0
    table_of: Ints  # by position


def new_chain_bound(length: int, node_count: int, tables: int) -> ChainBound:
    """Make room for chains of up to `length` VNFs, and that many tables of distances."""
    shape = length, node_count
    return ChainBound(
        penalty=np.zeros(node_count),
        best_penalty=np.zeros(node_count),
        direction=np.zeros(node_count),
        is_taken=np.zeros(node_count, np.bool_),
        is_cut_off=np.zeros(node_count, np.bool_),
        ranking=np.arange(node_count),
        best=np.zeros(shape),
        best_next=np.zeros(shape, np.int64),
        second=np.zeros(shape),
        second_next=np.zeros(shape, np.int64),
        distance=np.zeros((tables * node_count, node_count)),
        table_key=np.zeros(tables, np.int64),
        table_of=np.zeros(length, np.int64),
    )


@kernel
def pays_penalty(costs: Costs, position: int) -> bool:
    """Say whether the VNF at a position needs a node of its own."""
    demand = costs.partial.demand
    return not demand.may_share[demand.order[costs.partial.placement.configuration, position]]


@kernel
def tighten_children(own: ChainBound, costs: Costs, bound: Floats, ceiling: float) -> None:
    """Raise the bounds that `bound_children` gave, where the penalties know better."""
    placement, depth = costs.partial.placement, costs.partial.placement.depth
    later = costs.partial.demand.length - depth - 1
    if later == 0:
        return
    for position in range(depth):
        own.is_taken[placement.nodes[position]] |= pays_penalty(costs, position)
    # The later VNFs can pay at most the largest penalties that are left. If the next VNF takes
    # one of those nodes, the runner-up's penalty stands in for that one's.
    credit, runner_up = 0.0, 0.0
    for node in own.ranking:
        if not own.is_taken[node]:
            if later == 0:
                runner_up = own.penalty[node]
                break
            credit, later = credit + own.penalty[node], later - 1
    takes_node, next_takes_node = pays_penalty(costs, depth), pays_penalty(costs, depth + 1)
    for node in range(len(bound)):
        if depth == 0 and own.is_cut_off[node]:
            bound[node] = np.inf
        if bound[node] < ceiling:
            way_on = own.best[depth, node]
            if next_takes_node and own.is_taken[own.best_next[depth, node]]:
                way_on = own.second[depth, node]
            way_on += max(own.penalty[node] - runner_up, 0.0) * takes_node - credit
            bound[node] += max(way_on - costs.to_go.below[depth, node], 0.0)
    for position in range(depth):
        own.is_taken[placement.nodes[position]] = False
