"""A tighter bound for chains, which BnB* turns to when a search proves hard.

The plain backward pass lets a chain use one cheap node again and again. This one forbids going
straight back, by keeping the two best ways on from each node. Other revisits pay a Lagrangian
penalty for each node, and the bound is credited with the most that distinct nodes could pay.
Any penalties of 0 or more give a true bound, so tuning them changes the time and never the result.
Its tables of distances limit it to a few million VNFs × nodes², which `SearchSettings` sets.
"""

import numpy as np

from slice_gym.baselines.search.partial_costs import PlacementCosts
from slice_gym.baselines.search.paths import spread_costs
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Flags, Floats, FloatTable, Ints, IntTable, Struct
from slice_gym.core.demand import must_differ
from slice_gym.core.router import Tree

_NONE = -1
_ROUNDS = 40
# The first step, what is left of it after a round with no gain, and the share of its last direction
# that each step keeps. Without a solution to aim at, steps aim at this multiple of the best bound.
_STEP, _DECAY, _MOMENTUM, _TARGET_FACTOR = 2.0, 0.9, 0.7, 1.3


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
def pays_penalty(costs: PlacementCosts, position: int) -> bool:
    """Say whether the VNF at a position needs a node of its own."""
    demand = costs.partial.demand
    return not demand.may_share[demand.order[costs.partial.placement.configuration, position]]


@kernel
def tighten_children(
    chain: ChainBound, costs: PlacementCosts, bound: Floats, ceiling: float
) -> None:
    """Raise the bounds that `bound_children` gave, where the penalties know better."""
    placement, depth = costs.partial.placement, costs.partial.placement.depth
    later = costs.partial.demand.length - depth - 1
    if later == 0:
        return
    for position in range(depth):
        chain.is_taken[placement.nodes[position]] |= pays_penalty(costs, position)
    # The later VNFs can pay at most the largest penalties that are left. If the next VNF takes
    # one of those nodes, the runner-up's penalty stands in for that one's.
    credit, runner_up = 0.0, 0.0
    for node in chain.ranking:
        if not chain.is_taken[node]:
            if later == 0:
                runner_up = chain.penalty[node]
                break
            credit, later = credit + chain.penalty[node], later - 1
    takes_node, next_takes_node = pays_penalty(costs, depth), pays_penalty(costs, depth + 1)
    for node in range(len(bound)):
        if depth == 0 and chain.is_cut_off[node]:
            bound[node] = np.inf
        if bound[node] < ceiling:
            way_on = chain.best[depth, node]
            if next_takes_node and chain.is_taken[chain.best_next[depth, node]]:
                way_on = chain.second[depth, node]
            way_on += max(chain.penalty[node] - runner_up, 0.0) * takes_node - credit
            bound[node] += max(way_on - costs.to_go.below[depth, node], 0.0)
    for position in range(depth):
        chain.is_taken[placement.nodes[position]] = False


@kernel
def measure_chain(chain: ChainBound, costs: PlacementCosts, spare: Tree) -> None:
    """Find the distances between a chain's hosts, after `prepare_bounds`."""
    demand, configuration = costs.partial.demand, costs.partial.placement.configuration
    node_count = len(chain.penalty)
    if chain.table_count + demand.length > len(chain.table_key):
        chain.table_count = 0
    for link in range(demand.length - 1):
        key = 2 * demand.bandwidth[configuration, link] + demand.is_inward[configuration, link]
        table = 0
        while table < chain.table_count and chain.table_key[table] != key:
            table += 1
        for node in range(node_count if table == chain.table_count else 0):
            row = chain.distance[table * node_count + node]
            row.fill(np.inf)
            row[node] = 0.0
            spread_costs(costs.partial.ledger.graph, spare, costs.to_go.arc_cost[link + 1], row)
        chain.table_of[link + 1], chain.table_key[table] = table, key
        chain.table_count = max(chain.table_count, table + 1)
    _mark_cut_off(chain, costs)


@kernel
def _mark_cut_off(chain: ChainBound, costs: PlacementCosts) -> None:
    """Count the hosts within reach. Penalties miss a shortage if the network has split in parts."""
    demand, configuration = costs.partial.demand, costs.partial.placement.configuration
    node_count, bandwidth, narrowest, needed = (
        len(chain.penalty),
        demand.bandwidth[configuration],
        0,
        0,
    )
    chain.is_cut_off.fill(False)
    for link in range(demand.length - 1):
        if demand.is_inward[configuration, link] != demand.is_inward[configuration, 0]:
            return  # then no one link's routes reach all that the others' do
        narrowest = link if bandwidth[link] < bandwidth[narrowest] else narrowest
    within_reach = chain.direction  # it is free until the tuning starts
    within_reach.fill(0.0)
    for node in range(node_count):
        is_host = False
        for position in range(demand.length):
            is_host |= (
                pays_penalty(costs, position) and _host_cost(chain, costs, position, node) < np.inf
            )
        distance = chain.distance[chain.table_of[narrowest + 1] * node_count + node]
        for first in range(node_count if is_host else 0):
            within_reach[first] += distance[first] < np.inf
    for position in range(demand.length):
        needed += pays_penalty(costs, position)
    for first in range(node_count):
        chain.is_cut_off[first] = within_reach[first] < needed


@kernel
def tune_penalties(chain: ChainBound, costs: PlacementCosts, ceiling: float) -> bool:
    """Raise the bound, from the penalties as they are. False if nothing is under `ceiling`."""
    # A bound above the dearest embedding proves that there is none, as when hosts are too few.
    ceiling, highest, step = min(ceiling, 1.01 * _dearest(chain, costs) + 1), -np.inf, _STEP
    chain.direction.fill(0.0)
    for turn in range(_ROUNDS + 1):
        if turn == _ROUNDS:
            copy_into(chain.penalty, chain.best_penalty)
        _sweep(chain, costs)
        first, bound = _cheapest_start(chain, costs)
        if bound >= ceiling:
            return False
        if bound > highest:
            highest = bound
            copy_into(chain.best_penalty, chain.penalty)
        else:
            step *= _DECAY
        norm = _turn_direction(chain, costs, first)
        if turn == _ROUNDS or norm == 0:
            break
        length = step * (min(ceiling, _TARGET_FACTOR * highest) - bound) / norm
        for node in range(len(chain.penalty)):
            chain.penalty[node] = max(chain.penalty[node] + length * chain.direction[node], 0.0)
    _rank(chain)
    return True


@kernel
def _host_cost(chain: ChainBound, costs: PlacementCosts, position: int, node: int) -> float:
    row = costs.partial.demand.order[costs.partial.placement.configuration, position]
    return float(
        costs.to_go.host_cost[row, node] + chain.penalty[node] * pays_penalty(costs, position)
    )


@kernel
def _dearest(chain: ChainBound, costs: PlacementCosts) -> float:
    """Add up the dearest host of each position, and the dearest route to it."""
    demand, node_count, total = costs.partial.demand, len(chain.penalty), 0.0
    for position in range(demand.length):
        row, dearest = demand.order[costs.partial.placement.configuration, position], 0.0
        for node in range(node_count):
            there = costs.to_go.host_cost[row, node]
            if there < np.inf:
                dearest = max(dearest, there)
                distances = chain.distance[chain.table_of[position] * node_count + node]
                for distance in distances[: node_count if position else 0]:
                    dearest = max(dearest, there + distance if distance < np.inf else 0.0)
        total += dearest
    return total


@kernel
def _may_not_return(costs: PlacementCosts, position: int) -> bool:
    """Say whether the positions on either side of this one need different nodes."""
    demand, configuration = costs.partial.demand, costs.partial.placement.configuration
    is_inner = 0 < position < demand.length - 1
    return is_inner and must_differ(demand, configuration, position + 1, position - 1)


@kernel
def _sweep(chain: ChainBound, costs: PlacementCosts) -> None:
    """Find the two best ways on from each position and node, last position first."""
    demand, configuration = costs.partial.demand, costs.partial.placement.configuration
    node_count = len(chain.penalty)
    chain.best[demand.length - 1].fill(0.0)
    for position in range(demand.length - 1, 0, -1):
        best, second = chain.best[position - 1], chain.second[position - 1]
        best_next, second_next = chain.best_next[position - 1], chain.second_next[position - 1]
        best.fill(np.inf)
        second.fill(np.inf)
        is_apart = must_differ(demand, configuration, position, position - 1)
        may_not_return = _may_not_return(costs, position)
        for node in range(node_count):
            there = _host_cost(chain, costs, position, node)
            usual, other = there + chain.best[position, node], there + chain.second[position, node]
            distance = chain.distance[chain.table_of[position] * node_count + node]
            back = chain.best_next[position, node] if may_not_return else _NONE
            banned = node if is_apart else _NONE
            for before in range(node_count if usual < np.inf else 0):
                offer = distance[before] + (other if before == back else usual)
                if offer < second[before] and before != banned:
                    second[before], second_next[before] = offer, node
                    if offer < best[before]:
                        second[before], second_next[before] = best[before], best_next[before]
                        best[before], best_next[before] = offer, node


@kernel
def _cheapest_start(chain: ChainBound, costs: PlacementCosts) -> tuple[int, float]:
    """Return where the cheapest relaxed chain starts, and the bound."""
    first, least, credit = 0, np.inf, 0.0
    for node in range(len(chain.penalty)):
        cost = _host_cost(chain, costs, 0, node) + chain.best[0, node]
        if cost < least and not chain.is_cut_off[node]:
            first, least = node, cost
        credit += chain.penalty[node]
    return first, least - credit


@kernel
def _turn_direction(chain: ChainBound, costs: PlacementCosts, first: int) -> float:
    """Turn towards each node's visits less one, and return the direction's squared length."""
    direction, node, before, norm = chain.direction, first, _NONE, 0.0
    for index in range(len(direction)):
        direction[index] = _MOMENTUM * direction[index] - 1
    for position in range(costs.partial.demand.length):
        direction[node] += pays_penalty(costs, position)
        following = chain.best_next[position, node]
        if following == before and _may_not_return(costs, position):
            following = chain.second_next[position, node]
        before, node = node, following
    for index in range(len(direction)):
        if chain.penalty[index] == 0:
            direction[index] = max(direction[index], 0.0)
        norm += direction[index] ** 2
    return norm


@kernel
def _rank(chain: ChainBound) -> None:
    """Sort by insertion, as the order changes little from one configuration to the next."""
    for start in range(1, len(chain.ranking)):
        node, rank = chain.ranking[start], start
        while rank > 0 and chain.penalty[chain.ranking[rank - 1]] < chain.penalty[node]:
            chain.ranking[rank] = chain.ranking[rank - 1]
            rank -= 1
        chain.ranking[rank] = node
