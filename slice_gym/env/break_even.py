"""Which requests are just worth admitting, judged from how much the network can serve."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from slice_gym.baselines.search.reference import bounded_reference
from slice_gym.core.choice import Choice
from slice_gym.core.commitments import footprint_of_request, yardstick_of
from slice_gym.core.compiler.struct import Floats
from slice_gym.core.simulator import Simulator, per_scenario
from slice_gym.model.redrawing import without_secrets
from slice_gym.model.requests import Requests
from slice_gym.model.scenario import Scenario
from slice_gym.model.streams import SAMPLE_SEED
from slice_gym.policies.state import State

_LEAST_REQUESTS, _MOST_REQUESTS, _MOST_EPISODES, _MOST_STRETCHES = 1_000, 5_000, 8, 4
# Admitting by worth leaves the network a little emptier than admitting all that fits.
_SHARE_OF_SERVED = 0.92


class Sample(NamedTuple):
    """The requests of some episodes, and which were served when all that fitted was admitted."""

    footprint: Floats  # size × stay, as the yardstick measures them
    could_fit: Floats  # in the empty network
    is_served: Floats
    value: Floats
    revenue: Floats  # by the lifetime that is shown
    is_endless: Floats


@per_scenario
def served_sample(scenario: Scenario) -> Sample:
    """Let the reference policy play. A request that would fit nowhere anyway counts as nothing."""
    yardstick, policy, rows = yardstick_of(scenario), bounded_reference(scenario), []
    booked = np.zeros(len(yardstick.capacity))
    for seed, requests in _episodes(scenario):
        simulator = Simulator(scenario, seed, requests)
        state = State(simulator)
        while not simulator.is_over:
            request = simulator.request
            embedding = policy.embed(state, request)
            if request.trigger == "arrival":
                footprint = footprint_of_request(simulator.episode, yardstick, booked)
                could_fit = embedding is not None or policy.embed(state.empty, request) is not None
                facts = request.value, request.revenue, request.lifetime is None
                rows.append((footprint, could_fit, embedding is not None, *facts))
            simulator.apply(Choice(embedding), request)
    return Sample(*np.array(rows, float).T)


def _episodes(scenario: Scenario) -> Iterator[tuple[int, Requests]]:
    """Yield short episodes on seeds that nothing is scored on, or some stretches of a long one."""
    count = scenario.arrivals.count
    episodes = min(-(-_LEAST_REQUESTS // count), _MOST_EPISODES) if scenario.is_random else 1
    stretches = min(-(-count // _MOST_REQUESTS), _MOST_STRETCHES)
    starts = np.linspace(0, max(count - _MOST_REQUESTS, 0), stretches).astype(int).tolist()
    for seed in range(SAMPLE_SEED, SAMPLE_SEED + episodes):
        requests = without_secrets(scenario, seed)
        yield from ((seed, requests.stretch(at, at + _MOST_REQUESTS)) for at in starts)


def break_even(sample: Sample, worth: Floats) -> tuple[float, float, float]:
    """Admit the requests that are worth most for their footprint, while there is room.

    Return the worth for each unit of footprint of the first that is left out, or 0 if none is.
    Return too what is then earned for each arrival, and the footprint that is taken.
    """
    footprint, worth = sample.footprint * sample.could_fit, worth * sample.could_fit
    density = worth / footprint.clip(min=1e-12)
    ranking = np.argsort(-density, kind="stable")
    offered, served = footprint.sum(), footprint @ sample.is_served
    # Where few were refused, the room is nearly all that is offered.
    room = max(served * _SHARE_OF_SERVED, offered - 2 * (offered - served))
    fits = footprint[ranking].cumsum() <= room * (1 + 1e-9)
    earned, taken = (float(each[ranking[fits]].sum() / len(worth)) for each in (worth, footprint))
    return float(density[ranking[~fits]].max(initial=0)), earned, taken
