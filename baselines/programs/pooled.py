"""The coarsest relaxation: each resource is one pool, and a virtual link takes one hop or none."""

from itertools import compress, cycle

import numpy as np
from numpy.typing import NDArray

from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.programs.formulation import demands, has_room
from slice_gym.baselines.programs.program import Indices, Program
from slice_gym.core.graph import Graph
from slice_gym.core.simulator import compiled
from slice_gym.model.amounts import to_units
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.model.slices import Configuration

_MOST_ROUNDINGS = 4


def pooled_program(
    scenario: Scenario, epochs: Epochs, usable: float = 1.0
) -> tuple[Program, Indices]:
    """Maximise the worth accepted, within a share of each pool.

    Return that program, with the column of each group of like requests.
    """
    graph, program = compiled(scenario).graph, Program()
    firsts = [group[0] for group in epochs.groups]
    requests, example_of = epochs.requests.examples(firsts)
    amounts, all_capacities = (
        _amounts(requests, scenario),
        (*graph.node_capacity, graph.pool_capacity),
    )
    can_fit = np.array([_can_fit(graph, request) for request in requests])
    accepted = program.add_columns(
        can_fit[example_of] * list(map(len, epochs.groups)), epochs.worth[firsts]
    )
    for needs, capacities in zip(amounts, all_capacities, strict=True):
        distinct = np.unique(needs[needs > 0])
        # Counting in whole multiples of a demand leaves out the remainders that it cannot use.
        for unit in (1, *(distinct if len(distinct) <= _MOST_ROUNDINGS else ())):
            usage = (needs // unit).sum(axis=2, dtype=float).min(axis=1)
            capacity = max((capacities // unit).sum(dtype=float), 1e-3)
            share = (usage / capacity * max(len(capacities), 1))[example_of]
            limit_load(program, epochs, accepted, share, usable * len(capacities))
    return program, accepted


def limit_load(
    program: Program, epochs: Epochs, accepted: Indices, sizes: NDArray[np.float64], most: float
) -> None:
    """Keep the total size of the accepted requests that are present within `most`."""
    firsts, zeros = [group[0] for group in epochs.groups], np.zeros(epochs.count)
    # The load is carried from epoch to epoch, so a request appears in only two rows.
    load = program.add_columns(np.full(epochs.count, most))
    rows = program.constrain(epochs.count + 1, [*zeros, -np.inf], [*zeros, np.inf])
    program.add_terms(rows[:-1], load, -1)
    program.add_terms(rows[1:], load, 1)
    program.add_terms(rows[epochs.start[firsts]], accepted, sizes)
    program.add_terms(rows[epochs.stop[firsts]], accepted, -sizes)


def _can_fit(graph: Graph, request: Request) -> bool:
    """Rule out what no node or no link is large enough for, which keeps all shares moderate."""
    return any(
        has_room(demands(request, option), graph.node_capacity).any(axis=1).all()
        and max(_crossing(request, option), default=0) <= graph.pool_capacity.max(initial=0)
        for option in request.configurations
    )


def _crossing(request: Request, option: Configuration) -> list[int]:
    """Return the bandwidths of the links that must take a hop, in millionths."""
    return list(map(to_units, compress(option.bandwidth, request.must_cross(option))))


def _amounts(requests: list[Request], scenario: Scenario) -> list[Indices]:
    """Return, for each resource and then bandwidth, millionths by request, option and part."""
    shape = len(requests), max(len(request.configurations) for request in requests)
    most_links = max(len(option.links) for each in requests for option in each.configurations)
    of_nodes = np.zeros((len(scenario.network.resources), *shape, scenario.most_vnfs), np.int64)
    of_links = np.zeros((*shape, most_links), np.int64)
    for index, request in enumerate(requests):
        for column, option in zip(range(shape[1]), cycle(request.configurations)):
            crossing = _crossing(request, option)
            of_nodes[:, index, column, : len(request.vnfs)] = demands(request, option).T
            of_links[index, column, : len(crossing)] = crossing
    return [*of_nodes, of_links]
