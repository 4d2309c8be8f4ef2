"""Proven ceilings on the number of requests that any policy can accept."""

import math

from slice_gym.baselines.clock import Deadline, checked_time_limit
from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.programs.formulation import ACCEPTANCE_GAIN, Stay
from slice_gym.baselines.programs.layered import Layered
from slice_gym.baselines.programs.pooled import pooled_program
from slice_gym.baselines.programs.solvers import Solution, Solver
from slice_gym.core.ledger import new_ledger
from slice_gym.core.simulator import compiled
from slice_gym.model.scenario import Scenario
from slice_gym.scenarios import ScenarioLike, load_scenario

_MOST_TERMS = 100_000
# A limit on the search tree, unlike one on time, gives the same bound on every machine.
_MOST_NODES = 200
# Solvers' bounds are exact only to within their tolerances.
_TOLERANCE = 1e-4


def upper_bound(scenario: ScenarioLike, seed: int = 0, time_limit: float | None = 10) -> int:
    """Return a number of accepted requests that no policy can exceed on this episode."""
    deadline = Deadline(checked_time_limit(time_limit))
    scenario = load_scenario(scenario)
    epochs = Epochs.of(scenario.requests(seed))
    bound = pooled_bound(scenario, epochs, deadline)
    return grouped_bound(scenario, epochs, bound, deadline, _MOST_NODES)


def pooled_bound(scenario: Scenario, epochs: Epochs, deadline: Deadline | None = None) -> int:
    """Bound the episode as if each resource were one pool. This scales to any episode."""
    solution = Solver().solve(
        pooled_program(scenario, epochs), deadline or Deadline(None), relax=True
    )
    return _at_most(len(epochs.requests), solution, 1)


def grouped_bound(
    scenario: Scenario, epochs: Epochs, known: int, deadline: Deadline, nodes: int | None = None
) -> int:
    """Tighten a bound by routing interchangeable requests as counts, if that program is small."""
    graph = compiled(scenario)[0]
    stays = [stay_of(epochs, group[0], len(group)) for group in epochs.groups[: _MOST_TERMS // 10]]
    if sum(Layered.size(stay, graph.node_count, len(graph.head)) for stay in stays) > _MOST_TERMS:
        return known
    relaxation = Layered(new_ledger(graph), stays, hop_cost=0)
    relaxation.accept_at_most(known)
    return _at_most(known, Solver(nodes=nodes).solve(relaxation.program, deadline), ACCEPTANCE_GAIN)


def stay_of(epochs: Epochs, index: int, copies: int = 1) -> Stay:
    """Return a request with its epochs."""
    return Stay(epochs.requests[index], int(epochs.start[index]), int(epochs.stop[index]), copies)


def _at_most(known: int, solution: Solution, gain: float) -> int:
    if solution.status == "interrupted":
        raise KeyboardInterrupt
    return math.floor(min(known, solution.bound / gain + _TOLERANCE))
