"""Drawing anew all that a policy cannot know yet, for a fork of an episode."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.errors import InputError, check_whole
from slice_gym.model.arrivals import Arrivals, Trace, lifetime_shapes, other_shapes
from slice_gym.model.loads import draw_loads
from slice_gym.model.outages import NO_OUTAGES
from slice_gym.model.requests import COLUMNS, Requests
from slice_gym.model.scenario import Scenario
from slice_gym.model.streams import FORK, seed_in_stream, stream

Times = NDArray[np.float64]


def check_can_redraw(scenario: Scenario) -> None:
    """Refuse a scenario whose future is a list, which a fork could only give away."""
    if isinstance(scenario.arrivals, Trace):
        raise InputError(
            f"{scenario.name} plays a trace or a record, so a fork has no distribution to draw "
            "later arrivals from. Use a scenario with arrivals.rate and arrivals.mean_lifetime."
        )
    if scenario.failures is not None and len(scenario.failures.table):
        raise InputError(
            f"{scenario.name} has a table of outages, so a fork has no distribution to draw later "
            "failures from. Use failures.nodes and failures.links."
        )


def fork_seed(scenario: Scenario, seed: int) -> int:
    """Return the seed of a fork's draws. Its own would repeat the true future of that episode."""
    check_whole("seed", seed, 0)
    return int(stream(seed_in_stream(seed, scenario.stream), FORK).integers(1 << 32, 1 << 53))


def redrawn(
    scenario: Scenario, true: Requests, known: int, now: float, seen_until: Times | None, seed: int
) -> Requests:
    """Keep the first `known` requests and the outages until `now`, and draw the rest from `seed`.

    With hidden lifetimes, `seen_until` has the time that each known request is known to outlive.
    """
    drawn, arrivals = scenario.requests_alone(seed), scenario.arrivals
    assert isinstance(arrivals, Arrivals)
    columns: dict[str, Any] = {
        name: np.concatenate([getattr(true, name)[:known], getattr(drawn, name)[known:]])
        for name in COLUMNS
    }
    columns["arrival"][known:] = _arrivals_after(arrivals, drawn.arrival, known, now)
    if seen_until is not None:
        open_ended = np.flatnonzero(seen_until < np.inf)
        ages = seen_until[open_ended] - true.arrival[open_ended]
        # An exponential lifetime forgets how long it has lasted.
        rests = stream(seed, FORK).spawn(1)[0].standard_exponential(known)[open_ended]
        means = true.shown_lifetime[open_ended]
        lifetimes = ages + rests * means
        for shape, rows in other_shapes(
            lifetime_shapes(arrivals, true.slices), true.kind[open_ended]
        ):
            hazards = shape.hazard_at(ages[rows] / means[rows]) + rests[rows]
            lifetimes[rows] = means[rows] * shape.age_at(hazards)
        columns["lifetime"][open_ended] = lifetimes
    outages = true.outages
    if scenario.failures is not None:
        last = max(columns["arrival"][-1], now)
        outages = scenario.failures.continued(outages, scenario.network, seed, now, last)
    requests = true.with_columns(columns, outages)
    return replace(requests, value=requests.valued_at(requests.lifetime))


def with_later_loads(
    scenario: Scenario, true: Requests, fork: Requests, known: int, metered: int, seed: int
) -> Requests:
    """Give a fork the loads before the metering `metered`, and draw the rest to follow on."""
    if scenario.overbooking is None or true.loads is None:
        return fork
    seen = [true.loads.of(index, metered) for index in range(known)]
    columns = fork.arrival, fork.lifetime, fork.kind
    return replace(fork, loads=draw_loads(scenario.overbooking, fork.slices, columns, seed, seen))


def without_secrets(scenario: Scenario, seed: int) -> Requests:
    """Return a seed's requests, less what every seed shares and no policy may know.

    A table's outages are left out, and a trace's hidden lifetimes are drawn from their means.
    """
    if scenario.failures is not None:
        scenario = replace(scenario, failures=replace(scenario.failures, table=NO_OUTAGES))
    if scenario.hides_lifetimes and isinstance(trace := scenario.arrivals, Trace):
        shown = scenario.requests_alone(seed).shown_lifetime
        lifetime = shown * stream(seed, FORK).standard_exponential(trace.count)
        return replace(scenario.requests(seed), lifetime=lifetime)
    return scenario.requests(seed)


def _arrivals_after(arrivals: Arrivals, drawn: Times, known: int, now: float) -> Times:
    """Move the later arrivals of another draw, so that their process starts again at `now`."""
    before, profile = drawn[known - 1] if known else 0.0, arrivals.profile
    if profile is None:
        return np.asarray(now + (drawn[known:] - before))
    shift = profile.expected_by(now) - profile.expected_by(before)
    return profile.times_of(profile.expected_by(drawn[known:]) + shift).clip(min=now)
