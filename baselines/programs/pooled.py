"""The coarsest relaxation: each resource is one pool, and each virtual link takes one hop."""

import numpy as np

from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.programs.formulation import demands, has_room
from slice_gym.baselines.programs.program import Indices, Program
from slice_gym.core.graph import Graph
from slice_gym.core.simulator import compiled
from slice_gym.model.amounts import to_units
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario

_MOST_ROUNDINGS = 4


def pooled_program(scenario: Scenario, epochs: Epochs) -> Program:
    """Maximise the number accepted, with one variable for each group of like requests."""
    graph, program = compiled(scenario)[0], Program()
    firsts = [group[0] for group in epochs.groups]
    requests, example_of = epochs.requests.examples(firsts)
    amounts, all_capacities = (
        _amounts(requests, scenario),
        (*graph.node_capacity, graph.pool_capacity),
    )
    can_fit = np.array([_can_fit(graph, request) for request in requests])
    accepted = program.add_columns(can_fit[example_of] * list(map(len, epochs.groups)), 1)
    for needs, capacities in zip(amounts, all_capacities, strict=True):
        distinct = np.unique(needs[needs > 0])
        # Counting in whole multiples of a demand leaves out the remainders that it cannot use.
        for unit in (1, *(distinct if len(distinct) <= _MOST_ROUNDINGS else ())):
            usage = (needs // unit).sum(axis=2, dtype=float).min(axis=1)
            capacity = max((capacities // unit).sum(dtype=float), 1e-3)
            # The load is carried from epoch to epoch, so a request appears in only two rows.
            load = program.add_columns(np.full(epochs.count, len(capacities)))
            rows = program.constrain(
                epochs.count + 1,
                [*np.zeros(epochs.count), -np.inf],
                [*np.zeros(epochs.count), np.inf],
            )
            program.add_terms(rows[:-1], load, -1)
            program.add_terms(rows[1:], load, 1)
            share = (usage / capacity * max(len(capacities), 1))[example_of]
            program.add_terms(rows[epochs.start[firsts]], accepted, share)
            program.add_terms(rows[epochs.stop[firsts]], accepted, -share)
    return program


def _can_fit(graph: Graph, request: Request) -> bool:
    """Rule out what no node or no link is large enough for, which keeps all shares moderate."""
    widest = min(max(option.bandwidth, default=0) for option in request.configurations)
    has_hosts = all(hosts.any() for hosts in has_room(request, graph.node_capacity))
    return has_hosts and bool(to_units(widest) <= graph.pool_capacity.max(initial=0))


def _amounts(requests: list[Request], scenario: Scenario) -> list[Indices]:
    """Return, for each resource and then bandwidth, [request, alternative, part] in millionths."""
    length, resources = scenario.most_vnfs, len(scenario.network.resources)
    of_nodes = np.zeros((resources, len(requests), 1, length), np.int64)
    of_links = np.zeros((len(requests), scenario.most_configurations, length), np.int64)
    for index, request in enumerate(requests):
        of_nodes[:, index, 0, : len(request.vnfs)] = demands(request).T
        options = [
            [to_units(gbps) for gbps in option.bandwidth] for option in request.configurations
        ]
        of_links[index, :, : len(request.vnfs) - 1] = options + options[:1] * (
            of_links.shape[1] - len(options)
        )
    return [*of_nodes, of_links]
