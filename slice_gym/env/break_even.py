"""Which requests are just worth admitting, judged from how much the network can serve."""

from itertools import count
from typing import NamedTuple

import numpy as np

from slice_gym.baselines.search.reference import bounded_reference
from slice_gym.core.choice import Choice
from slice_gym.core.commitments import footprint_of_request, yardstick_of
from slice_gym.core.compiler.struct import Floats
from slice_gym.core.simulator import Simulator, per_scenario
from slice_gym.core.typical import SAMPLE_SEED
from slice_gym.model.scenario import Scenario
from slice_gym.policies.state import State

_LEAST_REQUESTS, _MOST_REQUESTS, _MOST_EPISODES = 1_000, 5_000, 8
# Admitting by worth leaves the network a little emptier than admitting all that fits.
_SHARE_OF_SERVED = 0.92


class Sample(NamedTuple):
    """The requests of some episodes, and which were served when all that fitted was admitted."""

    footprint: Floats  # size × stay, as the yardstick measures them
    is_served: Floats
    value: Floats
    revenue: Floats  # by the lifetime that is shown
    is_endless: Floats


@per_scenario
def served_sample(scenario: Scenario) -> Sample:
    """Let the reference policy play, on seeds that nothing is scored on."""
    yardstick, policy, rows = yardstick_of(scenario), bounded_reference(scenario), []
    booked = np.zeros(len(yardstick.capacity))
    for seed in count(SAMPLE_SEED):
        simulator = Simulator(scenario, seed, scenario.requests(seed).stretch(0, _MOST_REQUESTS))
        state = State(simulator)
        while not simulator.is_over:
            request = simulator.request
            embedding = policy.embed(state, request)
            if request.trigger == "arrival":
                footprint = footprint_of_request(simulator.episode, yardstick, booked)
                facts = request.value, request.revenue, request.lifetime is None
                rows.append((footprint, embedding is not None, *facts))
            simulator.apply(Choice(embedding), request)
        is_enough = len(rows) >= _LEAST_REQUESTS or seed - SAMPLE_SEED + 1 == _MOST_EPISODES
        if is_enough or not scenario.is_random:
            break
    return Sample(*np.array(rows, float).T)


def break_even(sample: Sample, worth: Floats) -> tuple[float, float]:
    """Admit the requests that are worth most for their footprint, while there is room.

    Return the worth for each unit of footprint of the first that is left out, or 0 if none is.
    Return too what is then earned for each arrival.
    """
    density = worth / sample.footprint.clip(min=1e-12)
    ranking = np.argsort(-density, kind="stable")
    offered, served = sample.footprint.sum(), sample.footprint @ sample.is_served
    # Where few were refused, the room is nearly all that is offered.
    room = max(served * _SHARE_OF_SERVED, offered - 2 * (offered - served))
    fits = sample.footprint[ranking].cumsum() <= room * (1 + 1e-9)
    earned = worth[ranking[fits]].sum() / len(worth)
    return float(density[ranking[~fits]].max(initial=0)), float(earned)
