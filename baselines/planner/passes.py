"""Planning an episode in which slices leave: choose whom to admit, then place them in time order.

A slice that is placed in time order fills the gap that the last departure left. Placed by size,
slices leave gaps that are short in time as well as small, and that nothing can use.
"""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from slice_gym.baselines.clock import Deadline
from slice_gym.baselines.epochs import Epochs
from slice_gym.baselines.planner import settings as constants
from slice_gym.baselines.planner.working_plan import WorkingPlan
from slice_gym.baselines.programs.pooled import pooled_program
from slice_gym.baselines.programs.solvers import Solver
from slice_gym.model.scenario import Scenario


def passes(
    scenario: Scenario,
    epochs: Epochs,
    sizes: NDArray[np.float64],
    goes_on: Callable[[int], bool],
    deadline: Deadline,
) -> Iterator[WorkingPlan]:
    """Yield the plan of each pass, for as long as `goes_on` allows the moves made in all.

    `sizes` has each request's share of the network. Each pass makes the accounts that the last one
    loaded most dearer, and chooses as many requests as the last one suggests will fit.
    """
    settings, network = constants.PASS_SETTINGS, scenario.network
    usable, prices, spent = settings.first_usable, np.ones(1), 0
    by_footprint = np.argsort(
        epochs.per_worth(sizes * (epochs.stop - epochs.start)), kind="stable"
    ).tolist()
    while goes_on(spent) and (chosen := _chosen(scenario, epochs, usable, deadline)):
        plan = WorkingPlan(scenario, epochs, settings=settings.negotiation)
        plan.set_prices(prices)
        for request in chosen:
            if not goes_on(spent + plan.moves) or plan.fit_at_prices(request):
                continue
            for evicted in (None, *_larger_rivals(plan, epochs, sizes, request)):
                if plan.make_room_for(request, evicted, settings.patience):
                    break
        loss, is_accepted = 1 - plan.worth / max(epochs.worth[chosen].sum(), 1), plan.is_accepted()
        for request in by_footprint:
            if not is_accepted[request] and deadline.remaining:
                plan.fit_at_prices(request)
        yield plan
        loads, spent = plan.utilisation(), spent + plan.moves
        of_nodes = loads[: len(network.resources) * len(network.nodes)]
        fullest = of_nodes.reshape(len(network.resources), -1).mean(axis=1).max()
        prices = prices * np.exp(settings.price_step * (loads - fullest))
        usable = min(usable - settings.usable_step * (loss - settings.tolerated_loss), 1.0)


def _chosen(scenario: Scenario, epochs: Epochs, usable: float, deadline: Deadline) -> list[int]:
    """Return, in time order, the requests that would be best if each resource were one pool."""
    program, columns = pooled_program(scenario, epochs, usable)
    solution = Solver().solve(program, deadline, relax=True)
    if solution.status == "interrupted":
        raise KeyboardInterrupt
    if solution.values is None:
        return []
    counts = np.append(solution.values, 0)[columns].round().astype(int).tolist()  # ABSENT is -1
    groups = zip(epochs.groups, counts, strict=True)
    return sorted(request for group, count in groups for request in group[:count])


def _larger_rivals(
    plan: WorkingPlan, epochs: Epochs, sizes: NDArray[np.float64], request: int
) -> list[int]:
    """Return the slices that would take more than a request from its arrival on, largest first."""
    present = slice(int(epochs.oldest[epochs.start[request]]), request + 1)
    remaining = epochs.per_worth(
        sizes[present] * (epochs.stop[present] - epochs.start[request]), present
    )
    is_no_dearer = epochs.worth[present] <= epochs.worth[request]
    rivals = np.flatnonzero(plan.is_accepted(present) & (remaining > remaining[-1]) & is_no_dearer)
    ranked = present.start + rivals[np.argsort(-remaining[rivals], kind="stable")]
    return list(ranked[: constants.PASS_SETTINGS.evictions].tolist())
