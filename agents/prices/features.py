"""From the weights and the residuals to prices, and from a priced embedding to its admission.

A price is per mean capacity, and is e to the power of the weights times the features. Each kernel
lists its features in the order of their weights in weights.py.
"""

import numpy as np

from slice_gym.core.catalogue import NO_BUDGET
from slice_gym.core.compiler.jit import inlined, kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, Ints, Struct
from slice_gym.core.crowding import Crowding, measure_crowding, new_crowding
from slice_gym.core.demand import Demand
from slice_gym.core.graph import arc_of_pool, mean_capacity
from slice_gym.core.ledger import Ledger, has_room
from slice_gym.core.placement import Placement, routed_bandwidth
from slice_gym.core.simulator import compiled
from slice_gym.core.state import EpisodeState
from slice_gym.core.typical import TypicalDemands, centrality, typical_demands
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import needs_beam

# No price passes e to this power, or its inverse, so that sums keep their precision.
_LARGEST_EXPONENT = 12.0
_LONGEST_LIFETIME, _TINY, _PLENTY, _USUAL_HOPS = 20.0, 1e-12, 1e9, 1.3
# Where these start among the live weights.
VALUE, MOVE, CANDIDATE, EVICTION, PRE_EMPTION = 0, 1, 2, 5, 6
# And among the weights of the balance.
STATIC_LOAD, STATIC_LEFTOVER, SURPLUS, LINK_SURPLUS = 6, 7, 9, 10


class PriceFormula(Struct):
    """The learnt weights, and the features that they turn into a search's `PlacementCosts`.

    Some features never change in a scenario. The others are what `set_prices` last found.
    """

    node_weights: Floats
    leftover_weights: Floats
    link_weights: Floats
    admission_weights: Floats
    live_weights: Floats
    balance_weights: Floats
    outlook_weights: Floats
    static_weights: Floats
    is_general: int = 0  # whether it has those three
    has_graphs: int
    hides_lifetimes: int
    crowding: Crowding
    mean_value: float
    typical: TypicalDemands
    mean_capacity: Floats  # by resource and then bandwidth, like the next three
    scarcity: Floats
    mean_load: Floats
    mean_price: Floats  # the geometric mean
    scarcest: int  # of the nodes' resources
    mean_lifetime: float  # 0 if nothing leaves
    capacity: FloatTable
    degree: Floats
    betweenness: Floats
    outgoing_capacity: Floats
    pool_capacity: Floats
    pool_betweenness: Floats
    pool_arc: Ints
    node_exponent: FloatTable  # [resource, node]
    node_load: Floats  # of the scarcest resource
    slots: FloatTable  # [column, node]: the median VNFs that each resource, and the links, can take


def new_price_formula(scenario: Scenario) -> PriceFormula:
    """Return a scenario's price formula, with no weights yet."""
    graph, typical = compiled(scenario).graph, typical_demands(scenario)
    offered = typical.offered_load
    return PriceFormula(
        node_weights=np.zeros(0),
        leftover_weights=np.zeros(0),
        link_weights=np.zeros(0),
        admission_weights=np.zeros(0),
        live_weights=np.zeros(0),
        balance_weights=np.zeros(0),
        outlook_weights=np.zeros(0),
        static_weights=np.zeros(0),
        has_graphs=needs_beam(*scenario.slices),
        hides_lifetimes=scenario.hides_lifetimes,
        crowding=new_crowding(scenario),
        mean_value=scenario.mean_value,
        typical=typical,
        mean_capacity=mean_capacity(graph),
        scarcity=np.log(offered / offered[:-1].max()).clip(-3, 3),
        mean_load=np.zeros(len(offered)),
        mean_price=np.zeros(len(offered)),
        scarcest=int(offered[:-1].argmax()),
        mean_lifetime=scenario.mean_lifetime or 0.0,
        **centrality(scenario)._asdict(),
        outgoing_capacity=np.bincount(
            graph.tail, graph.pool_capacity[graph.pool], graph.node_count
        ).clip(min=1),
        pool_arc=arc_of_pool(graph),
        node_exponent=np.zeros(graph.node_capacity.shape),
        node_load=np.zeros(graph.node_count),
        slots=np.zeros((len(offered), graph.node_count)),
    )


@inlined
def _weighted(weights: Floats, features: tuple[float, ...]) -> float:
    total = 0.0
    for index in range(len(features)):
        total += weights[index] * features[index]
    return total


@kernel
def _price(exponent: float) -> float:
    return float(np.exp(min(max(exponent, -_LARGEST_EXPONENT), _LARGEST_EXPONENT)))


@kernel
def _tightness(free: int, median: float) -> float:
    """Return 1 where nothing is free, and a half where one median demand is."""
    return median / (max(free, 0) + median)


@kernel
def set_prices(
    formula: PriceFormula,
    ledger: Ledger,
    demand: Demand,
    host_price: FloatTable,
    pool_price: Floats,
) -> float:
    """Price each VNF on each node and a millionth on each pool, and return a hop's own price."""
    if formula.is_general:
        _count_slots(formula, ledger)
    for resource in range(len(ledger.node_free)):
        _rate_nodes(formula, ledger, resource)
        if formula.is_general:
            _balance(formula, ledger, demand, resource)
    for row in range(demand.row_count):
        for node in range(ledger.graph.node_count):
            host_price[row, node] = _host_price(formula, ledger, demand, row, node)
    _price_pools(formula, ledger, max(demand.max_delay, 1), pool_price)
    per_hop = formula.typical.median[-1] / formula.mean_capacity[-1]
    return float(per_hop * _price(formula.link_weights[-1]))


@kernel
def _rate_nodes(formula: PriceFormula, ledger: Ledger, resource: int) -> None:
    free, capacity = ledger.node_free[resource], ledger.graph.node_capacity[resource]
    exponents, taken = 0.0, 0.0
    for node in range(len(free)):
        load = 1 - free[node] / max(capacity[node], 1)
        link_load = 1 - ledger.outgoing_free[node] / formula.outgoing_capacity[node]
        features = (
            1.0,
            formula.scarcity[resource],
            load - 0.5,
            (2 * load - 1) ** 2,
            _tightness(free[node], formula.typical.median[resource]),
            formula.capacity[resource, node],
            formula.degree[node],
            formula.betweenness[node],
            link_load - 0.5,
            2 * (load - 0.5) * formula.capacity[resource, node],
        )
        formula.node_exponent[resource, node] = _weighted(formula.node_weights, features)
        exponents += formula.node_exponent[resource, node]
        taken += capacity[node] - free[node]
        if resource == formula.scarcest:
            formula.node_load[node] = load
    formula.mean_price[resource] = _price(exponents / len(free))
    formula.mean_load[resource] = taken / len(free) / formula.mean_capacity[resource]


@kernel
def _count_slots(formula: PriceFormula, ledger: Ledger) -> None:
    """Half a demand of each residual is counted as lost, since demands seldom fill it exactly."""
    graph, typical, slots = ledger.graph, formula.typical, formula.slots
    vnfs = typical.of_request[formula.scarcest] / typical.median[formula.scarcest]
    per_vnf = _USUAL_HOPS * (1 + graph.is_shared) * typical.of_request[-1] / vnfs
    for node in range(graph.node_count):
        for resource in range(len(ledger.node_free)):
            free = ledger.node_free[resource, node] / (typical.of_request[resource] / vnfs)
            is_needed = typical.of_request[resource] > 1
            slots[resource, node] = max(free - 0.5, 0.0) if is_needed else _PLENTY
        free = 0.0
        for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
            free += max(ledger.pool_free[graph.pool[arc]] - typical.median[-1] / 2, 0.0)
        slots[len(slots) - 1, node] = free / per_vnf if typical.of_request[-1] > 1 else _PLENTY


@kernel
def _fewest_slots(formula: PriceFormula, node: int, left_out: int) -> float:
    fewest = _PLENTY
    for column in range(len(formula.slots)):
        fewest = fewest if column == left_out else min(fewest, formula.slots[column, node])
    return fewest


@kernel
def _surplus(formula: PriceFormula, column: int, node: int) -> float:
    """Return up to 1 if something else will run out on a node first, and down to -1 if not."""
    slots, other = formula.slots[column, node], _fewest_slots(formula, node, column)
    return float((slots - other) / (slots + other + 2))


@kernel
def _balance(formula: PriceFormula, ledger: Ledger, demand: Demand, resource: int) -> None:
    """Shift a resource's prices against those of the links, as the kind of problem asks."""
    is_static, free, whole = formula.mean_lifetime == 0, 0.0, 0.0
    for node in range(len(ledger.outgoing_free)):
        free, whole = free + ledger.outgoing_free[node], whole + formula.outgoing_capacity[node]
    features = (
        4 * (formula.mean_load[resource] - 0.6),
        4 * (0.65 - free / whole),
        formula.scarcity[-1] + 1,
        1.0 * formula.has_graphs,
        1.0 * (demand.max_delay != NO_BUDGET),
        1.0 * is_static,
    )
    shift = _weighted(formula.balance_weights, features) / 2
    slope, total = formula.balance_weights[STATIC_LOAD] * is_static, 0.0
    for node in range(len(ledger.outgoing_free)):
        load = 1 - ledger.node_free[resource, node] / max(
            ledger.graph.node_capacity[resource, node], 1
        )
        formula.node_exponent[resource, node] += shift + slope * (
            load - formula.mean_load[resource]
        )
        surplus = formula.balance_weights[SURPLUS] * 2 * _surplus(formula, resource, node)
        formula.node_exponent[resource, node] += surplus
        total += surplus
    formula.mean_price[resource] *= _price(shift + total / len(ledger.outgoing_free))


@kernel
def _host_price(
    formula: PriceFormula, ledger: Ledger, demand: Demand, row: int, node: int
) -> float:
    typical, price = formula.typical, 0.0
    for resource in range(len(ledger.node_free) if has_room(ledger, demand, row, node) else 0):
        amount, median = demand.amount[row, resource], typical.median[resource]
        left, size = (
            ledger.node_free[resource, node] - amount,
            (amount - median) / (amount + median),
        )
        is_useless, medians = left < typical.smallest[resource], left / median
        features = (
            1.0 * is_useless,
            medians * is_useless,
            medians - np.floor(medians),
            size * formula.capacity[resource, node],
            size * (formula.node_load[node] - 0.5),
        )
        exponent = _weighted(formula.leftover_weights, features)
        exponent += formula.node_exponent[resource, node]
        if formula.is_general and formula.mean_lifetime == 0:
            exponent += _weighted(formula.balance_weights[STATIC_LEFTOVER:], features[:2])
        price += amount / formula.mean_capacity[resource] * _price(exponent)
    return price


@kernel
def _price_pools(
    formula: PriceFormula, ledger: Ledger, delay_budget: int, pool_price: Floats
) -> None:
    graph, exponents, taken = ledger.graph, 0.0, 0.0
    capacity, is_directed = formula.capacity[formula.scarcest], 1.0 - graph.is_shared
    for pool in range(len(pool_price)):
        free, arc = ledger.pool_free[pool], formula.pool_arc[pool]
        tail, head, whole = graph.tail[arc], graph.head[arc], max(graph.pool_capacity[pool], 1)
        load = 1 - free / whole
        features = (
            load - 0.5,
            (2 * load - 1) ** 2,
            _tightness(free, formula.typical.median[-1]),
            formula.pool_capacity[pool],
            formula.pool_betweenness[pool],
            (free - ledger.pool_free[graph.opposite_pool[arc]]) / whole,
            4 * min(graph.delay[arc] / delay_budget, 1.0),
            (formula.degree[tail] + formula.degree[head]) / 2,
            (capacity[tail] + capacity[head]) / 2,
            (formula.node_load[tail] + formula.node_load[head] - 1) / 2,
            is_directed * (capacity[head] - capacity[tail]),
            is_directed * (formula.node_load[head] - formula.node_load[tail]),
        )
        exponent = _weighted(formula.link_weights, features)
        if formula.is_general:
            links = len(formula.slots) - 1
            surplus = _surplus(formula, links, tail) + _surplus(formula, links, head)
            exponent += formula.balance_weights[LINK_SURPLUS] * surplus
        pool_price[pool] = _price(exponent) / formula.mean_capacity[-1]
        exponents, taken = exponents + exponent, taken + graph.pool_capacity[pool] - free
    formula.mean_price[-1] = _price(exponents / max(len(pool_price), 1))
    formula.mean_load[-1] = taken / max(len(pool_price), 1) / formula.mean_capacity[-1]


@kernel
def usual_price(formula: PriceFormula) -> float:
    """Return what a typical request would pay at the mean prices."""
    price = 0.0
    for column in range(len(formula.mean_price)):
        share = formula.typical.of_request[column] / formula.mean_capacity[column]
        price += share * formula.mean_price[column]
    return price


@kernel
def reluctance(
    formula: PriceFormula,
    episode: EpisodeState,
    ledger: Ledger,
    demand: Demand,
    placement: Placement,
    price: float,
    lifetime: float,
) -> float:
    """Return a number that is above 0 if the arrival is not worth an embedding at `price`."""
    value = episode.stream.shown_value[episode.request]
    usual = _usual_reluctance(formula, demand, placement, price, lifetime, value)
    if not formula.is_general:
        return usual
    crowding, left = formula.crowding, episode.count - episode.arrived - 1
    measure_crowding(crowding, ledger, demand, lifetime, value, left)
    of_nodes, of_links = np.log(crowding.of_nodes + 0.2), np.log(2 * crowding.of_links + 0.2)
    one_hop = crowding.request_shares[-1] * crowding.capacity[-1]
    detour = np.log((routed_bandwidth(demand, placement) + 1) / (one_hop + 1) + 0.2)
    route_load, host_load = _loads_met(formula, ledger, placement)
    usable, free = 0.0, 0.0
    for node in range(ledger.graph.node_count):
        usable += _fewest_slots(formula, node, -1)
        free += max(ledger.node_free[formula.scarcest, node], 0)
    usable = min(usable * formula.typical.median[formula.scarcest], free)
    if formula.mean_lifetime == 0:
        stranded = np.log((free + 1) / (usable + 0.1 * free + 1))
        dearness = np.log(price / usual_price(formula) + 0.01)
        return _weighted(
            formula.static_weights,
            (1.0, of_nodes, of_links, dearness, detour, 2 * route_load - 1, stranded),
        )
    features = (
        of_nodes,
        of_links,
        2 * np.log(min(left / max(lifetime * crowding.rate, _TINY), 1.0) + 0.01),
        detour,
        2 * route_load - 1,
        4 * (host_load - 0.6),
        np.log(usable / formula.typical.of_request[formula.scarcest] + 0.5) - 1.5,
        4 * ((free - usable) / crowding.capacity[formula.scarcest] - 0.15),
        1.0 * formula.hides_lifetimes,
        1.0 * (demand.max_delay != NO_BUDGET),
    )
    return usual + _weighted(formula.outlook_weights, features)


@kernel
def _loads_met(formula: PriceFormula, ledger: Ledger, placement: Placement) -> tuple[float, float]:
    """Return the highest load of an embedding's links, and the mean load of its nodes."""
    graph, highest, total = ledger.graph, 0.0, 0.0
    for arc in placement.arcs[: placement.first_arc[placement.links]]:
        pool = graph.pool[arc]
        highest = max(highest, 1 - ledger.pool_free[pool] / max(graph.pool_capacity[pool], 1))
    for position in range(placement.depth):
        total += formula.node_load[placement.nodes[position]]
    return highest, total / placement.depth


@kernel
def _usual_reluctance(
    formula: PriceFormula,
    demand: Demand,
    placement: Placement,
    price: float,
    lifetime: float,
    value: float,
) -> float:
    typical, configuration = formula.typical, placement.configuration
    of_nodes, of_links = 0.0, routed_bandwidth(demand, placement)
    for position in range(placement.depth):
        of_nodes += demand.amount[demand.order[configuration, position], formula.scarcest]
    is_static = formula.mean_lifetime == 0
    features = (
        1.0,
        np.log(price / usual_price(formula) + 0.01),
        np.log(_stay(formula, lifetime) + 0.01),
        np.log(of_nodes / typical.of_request[formula.scarcest] + 0.1),
        np.log(of_links / typical.of_request[-1] + 0.1),
        4 * (formula.mean_load[formula.scarcest] - 0.75),
        4 * (formula.mean_load[-1] - 0.5),
        0.0 if is_static else np.log(max(typical.offered_load[formula.scarcest], 0.01)),
        1.0 * is_static,
    )
    worth = np.log(max(value / formula.mean_value, _TINY))
    return float(
        _weighted(formula.admission_weights, features) - formula.live_weights[VALUE] * worth
    )


@kernel
def move_price(formula: PriceFormula) -> float:
    """Return what a displaced slice pays for each VNF that it puts on another node."""
    return usual_price(formula) * _price(formula.live_weights[MOVE])


@kernel
def eviction_rank(formula: PriceFormula, value: float, size: float, lifetime: float) -> float:
    """Return how early a running slice is to be tried for eviction."""
    features = (np.log(value + _TINY), np.log(size + 1), np.log(_stay(formula, lifetime) + 0.01))
    return _weighted(formula.live_weights[CANDIDATE:], features)


@kernel
def pre_emption_gain(
    formula: PriceFormula, values: float, sizes: float, lifetime: float, other_lifetime: float
) -> float:
    """Return a number that is above 0 if a request is worth dropping another slice.

    `values` is its value over what the drop loses, and `sizes` the other's size over its own.
    """
    stays = (_stay(formula, other_lifetime) + 0.01) / (_stay(formula, lifetime) + 0.01)
    features = (1.0, np.log(sizes * stays))
    return float(np.log(values + _TINY) + _weighted(formula.live_weights[PRE_EMPTION:], features))


@kernel
def _stay(formula: PriceFormula, lifetime: float) -> float:
    """Return a lifetime in mean lifetimes."""
    return (
        min(lifetime / formula.mean_lifetime, _LONGEST_LIFETIME) if formula.mean_lifetime else 1.0
    )
