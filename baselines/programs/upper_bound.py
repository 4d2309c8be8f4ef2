"""Proven ceilings on what any policy can accept or, in a live scenario, earn."""

import math
import warnings
from typing import NamedTuple

from slice_gym.baselines.clock import Deadline, checked_time_limit
from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.programs.formulation import ACCEPTANCE_GAIN, TimedRequest
from slice_gym.baselines.programs.layered import Layered
from slice_gym.baselines.programs.pooled import limit_load, pooled_program
from slice_gym.baselines.programs.program import ABSENT
from slice_gym.baselines.programs.shadow_prices import least_costs
from slice_gym.baselines.programs.solvers import Solution, Solver
from slice_gym.core.ledger import new_ledger
from slice_gym.core.simulator import compiled
from slice_gym.errors import PolicyError
from slice_gym.formats.scenarios import ScenarioLike, load_scenario
from slice_gym.model.scenario import Scenario

_TIME_LIMIT = 10
_MOST_TERMS = 100_000
# The solver's time grows faster than the episode, and it overruns its limit on a long one. That is
# bounded in stretches, each starting from an empty network, which loosens the bound a little.
_MOST_REQUESTS_AT_ONCE, _STRETCH = 20_000, 2_500
# A limit on the search tree, unlike one on time, gives the same bound on every machine.
_MOST_NODES = 200
# Solvers' bounds are exact only to within their tolerances.
_TOLERANCE = 1e-4


class Bound(NamedTuple):
    """A proven ceiling on the total worth. A `status` says why it may be loose."""

    worth: int
    status: str | None = None


def upper_bound(
    scenario: ScenarioLike, seed: int = 0, time_limit: float | None = _TIME_LIMIT
) -> float:
    """Return a number of accepted requests that no policy can exceed on this episode.

    In a live scenario it is a total value, which no policy's profit can exceed. It warns if the
    solver stopped early. The bound then still holds, but may be loose.

    Args:
        scenario: As in `gym.make`.
        seed: Fixes the episode.
        time_limit: In seconds, or None for no limit.
    """
    bound, status = episode_bound(load_scenario(scenario), seed, checked_time_limit(time_limit))
    if status is not None:
        remedy = " Raise time_limit for a tighter one." if status == "time_limit" else ""
        warnings.warn(
            f"upper_bound stopped early ({status}), so its bound of {bound} holds "
            f"but may be loose.{remedy}",
            stacklevel=2,
        )
    return bound


def episode_bound(
    scenario: Scenario, seed: int, time_limit: float | None = _TIME_LIMIT
) -> tuple[float, str | None]:
    """Return the least of the pooled, the priced and the grouped bound, and any early stop."""
    refuse_overbooking("the upper bound", scenario)
    deadline, epochs = Deadline(time_limit), Epochs.of(scenario.requests(seed))
    bound = pooled = pooled_bound(scenario, epochs, deadline, with_prices=epochs.count > 1)
    # The grouped bound keeps each slice in one place, so a policy that moves them could beat it.
    if epochs.count == 1 or not scenario.can_displace:
        bound = grouped_bound(scenario, epochs, pooled.worth, deadline, _MOST_NODES)
    total = epochs.value_of(bound.worth) if scenario.is_live else bound.worth
    return total, pooled.status or bound.status


def refuse_overbooking(name: str, scenario: Scenario) -> None:
    """Refuse what a program over booked amounts cannot describe."""
    if scenario.overbooking is not None:
        raise PolicyError(
            f"{name} knows nothing of loads and fines, so it cannot take the overbooking of "
            f"{scenario.name}. Compare with overbook and forecast, or set overbooking to null."
        )


def pooled_bound(
    scenario: Scenario, epochs: Epochs, deadline: Deadline, with_prices: bool = False
) -> Bound:
    """Bound the episode as if each resource were one pool. This scales to any episode.

    `with_prices` adds one more pool: the whole network, valued at its shadow prices.
    """
    requests, offered = epochs.requests, int(epochs.worth.sum())
    if len(requests) > _MOST_REQUESTS_AT_ONCE and epochs.count > 1:
        starts = range(0, len(requests), _STRETCH)
        parts = [
            pooled_bound(
                scenario, Epochs.of(requests.stretch(at, at + _STRETCH), epochs.unit), deadline
            )
            for at in starts
        ]
        status = next((part.status for part in parts if part.status), None)
        return Bound(sum(part.worth for part in parts), status)
    if not deadline.remaining:
        return Bound(offered, "time_limit")
    program, accepted = pooled_program(scenario, epochs)
    solution = Solver().solve(program, deadline, relax=True)
    bound = _at_most(offered, solution, 1, epochs)
    if not with_prices or solution.values is None or bound.worth == 0:
        return bound
    counts = solution.values[accepted] * (accepted != ABSENT)
    costs = least_costs(scenario, epochs, counts, deadline)
    if costs is None:
        return bound
    limit_load(program, epochs, accepted, costs, 1)
    return _at_most(bound.worth, Solver().solve(program, deadline, relax=True), 1, epochs)


def grouped_bound(
    scenario: Scenario, epochs: Epochs, known: int, deadline: Deadline, nodes: int | None = None
) -> Bound:
    """Tighten a bound by routing interchangeable requests as counts, if that program is small."""
    graph, timed_requests, terms = compiled(scenario).graph, [], 0
    for group in epochs.groups:
        timed_requests.append(timed_request(epochs, group[0], len(group)))
        terms += Layered.size(timed_requests[-1], graph.node_count, len(graph.head))
        if terms > _MOST_TERMS:
            return Bound(known)
    try:
        relaxation = Layered(new_ledger(graph), timed_requests, 0, deadline)
    except TimeoutError:
        return Bound(known, "time_limit")
    relaxation.accept_at_most(known)
    return _at_most(
        known, Solver(nodes=nodes).solve(relaxation.program, deadline), ACCEPTANCE_GAIN, epochs
    )


def timed_request(epochs: Epochs, index: int, copies: int = 1) -> TimedRequest:
    """Return a request with its epochs."""
    start, stop, worth = (
        column.item(index) for column in (epochs.start, epochs.stop, epochs.worth)
    )
    return TimedRequest(epochs.requests[index], start, stop, copies, worth)


def _at_most(known: int, solution: Solution, gain: float, epochs: Epochs) -> Bound:
    if solution.status == "interrupted":
        raise KeyboardInterrupt
    status = None if solution.status in ("solved", "node_limit") else solution.status
    return Bound(
        math.floor(min(known, solution.bound / gain + _TOLERANCE * epochs.worth.max())), status
    )
