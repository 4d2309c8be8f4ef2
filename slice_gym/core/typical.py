"""What is typical of a scenario's requests, and how its nodes and links stand in its network."""

from typing import NamedTuple

import numpy as np

from slice_gym.core.compiler.struct import Floats, FloatTable, Struct
from slice_gym.core.graph import total_capacity
from slice_gym.core.simulator import compiled, per_scenario
from slice_gym.model.amounts import UNITS_PER_AMOUNT
from slice_gym.model.arrivals import Trace
from slice_gym.model.scenario import Scenario
from slice_gym.model.streams import SAMPLE_SEED

_SAMPLED_REQUESTS = 300
_MOST_PATH_SOURCES = 200


class TypicalDemands(Struct):
    """In millionths, for each resource and then for bandwidth. Zero demands are left out."""

    smallest: Floats  # of a VNF or a virtual link, like the next two
    median: Floats
    largest: Floats
    of_request: Floats  # a request's mean total, with one hop for each link
    offered_load: Floats  # as a share of all capacity, if every request were accepted


class Centrality(NamedTuple):
    """Logarithms of ratios to the mean, so all are 0 where the network is even."""

    capacity: FloatTable  # [resource, node]
    degree: Floats
    betweenness: Floats
    pool_capacity: Floats
    pool_betweenness: Floats


@per_scenario
def typical_demands(scenario: Scenario) -> TypicalDemands:
    """Measure a sample of requests."""
    requests = scenario.requests(SAMPLE_SEED)
    picks = np.unique(np.linspace(0, len(requests) - 1, _SAMPLED_REQUESTS).astype(int)).tolist()
    columns: list[list[float]] = [[] for _ in range(len(scenario.network.resources) + 1)]
    totals = np.zeros(len(columns))
    for request in map(requests.__getitem__, picks):
        for option in request.configurations:
            amounts = [*zip(*option.demands_of(request.vnfs), strict=True), option.bandwidth]
            totals += np.array(list(map(sum, amounts))) / len(request.configurations) / len(picks)
            for column, new_amounts in zip(columns, amounts, strict=True):
                column += filter(None, new_amounts)
    quantiles = [np.quantile(each or [1.0], (0, 0.5, 1), method="lower") for each in columns]
    smallest, median, largest = np.rint(np.transpose(quantiles) * UNITS_PER_AMOUNT)
    totals = (totals * UNITS_PER_AMOUNT).clip(min=1)
    return TypicalDemands(
        smallest=smallest,
        median=median,
        largest=largest,
        of_request=totals,
        offered_load=_offered_at_once(scenario) * totals / total_capacity(compiled(scenario).graph),
    )


@per_scenario
def pinned_load(scenario: Scenario) -> FloatTable:
    """Return [resource, node]: the load offered by VNFs that have no choice of node, up to 1."""
    requests, capacity = scenario.requests(SAMPLE_SEED), compiled(scenario).graph.node_capacity
    shares = np.bincount(requests.kind, requests.scale, len(scenario.slices)) / len(requests)
    offered = np.zeros(capacity.shape)
    for kind, share in zip(scenario.slices, shares, strict=True):
        for index, vnf in enumerate(kind.vnfs):
            if vnf.drawn or len(vnf.nodes or ()) == 1:
                nodes = list(vnf.nodes or range(capacity.shape[1]))
                demands = [option.demands_of(kind.vnfs)[index] for option in kind.configurations]
                offered[:, nodes] += share * np.mean(demands, axis=0)[:, None] / len(nodes)
    offered *= _offered_at_once(scenario) * UNITS_PER_AMOUNT
    return np.asarray((offered / capacity.clip(min=1)).clip(max=1))


def arrival_rate(scenario: Scenario) -> float:
    """Return the mean number of arrivals in a unit of time. It is huge if they come all at once."""
    arrivals = scenario.arrivals
    if isinstance(arrivals, Trace):
        return min(arrivals.count / max(float(np.ptp(arrivals.arrival)), 1e-300), 1e300)
    return arrivals.rate or 1e300


def _offered_at_once(scenario: Scenario) -> float:
    """Return the arrival rate times the mean lifetime, or the count if that is less."""
    return min(arrival_rate(scenario) * (scenario.mean_lifetime or np.inf), scenario.arrivals.count)


@per_scenario
def centrality(scenario: Scenario) -> Centrality:
    """Measure the network. Betweenness is sampled on a large one."""
    import networkx as nx

    graph = compiled(scenario).graph
    arcs = list(zip(graph.tail.tolist(), graph.head.tolist(), strict=True))
    network = nx.empty_graph(graph.node_count)
    network.add_edges_from(arcs)
    sources = _MOST_PATH_SOURCES if graph.node_count > _MOST_PATH_SOURCES else None
    of_nodes = nx.betweenness_centrality(network, sources, seed=0)
    of_links = nx.edge_betweenness_centrality(network, sources, seed=0)
    of_pools = np.zeros(len(graph.pool_capacity))
    of_pools[graph.pool] = [of_links[arc if arc in of_links else arc[::-1]] for arc in arcs]
    return Centrality(
        capacity=np.array(list(map(_log_ratio, graph.node_capacity))),
        degree=_log_ratio(np.diff(graph.first_arc)),
        betweenness=_log_ratio(np.array(list(of_nodes.values()))),
        pool_capacity=_log_ratio(graph.pool_capacity),
        pool_betweenness=_log_ratio(of_pools),
    )


def _log_ratio(values: np.ndarray) -> Floats:
    """Softened, so that a zero stays finite. Rounded, so that like nodes stay exactly alike."""
    mean = values.mean(dtype=float) if values.any() else 1.0
    return np.asarray(np.log(0.2 + 0.8 * values / mean).round(9))
