"""What the running slices will still hold, as far as an online policy can tell."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, Struct
from slice_gym.core.crowding import new_crowding
from slice_gym.core.graph import total_capacity
from slice_gym.core.running import GONE
from slice_gym.core.simulator import compiled, per_scenario
from slice_gym.core.state import EpisodeState, time_left
from slice_gym.core.typical import arrival_rate, typical_demands
from slice_gym.model.scenario import Scenario

# Commitments are told this many mean lifetimes ahead.
HORIZONS = (0.25, 1.0, 3.0)
# A link's route is usually longer than one hop.
USUAL_HOPS = 1.5
# A good policy fills about these shares of the nodes and of the links. The rest is out of reach.
_USABLE_OF_NODES, _USABLE_OF_LINKS = 0.8, 0.7
# A resource's weight in a size is how heavily it is asked for, to this power.
_SCARCITY_POWER = 3


class Yardstick(Struct):
    """Measures slices against a typical request, which has a size of 1 and a stay of 1.

    A stay counts only the arrivals that it meets, so it ends with the episode.
    """

    rate: float
    usual_stay: float  # in arrivals
    horizons: Floats
    capacity: Floats  # of the whole network: each resource, and then bandwidth. Like the next two
    usual: Floats  # what a typical request books
    weight: Floats  # the size of one millionth. It is more for what is more heavily asked for
    break_even: float = 0.0  # as the function of that name finds it, for the requests' values


@per_scenario
def yardstick_of(scenario: Scenario) -> Yardstick:
    """Return a scenario's yardstick, which nothing may change."""
    capacity, rate = total_capacity(compiled(scenario).graph), arrival_rate(scenario)
    usual = typical_demands(scenario).of_request * [*[1] * (len(capacity) - 1), USUAL_HOPS]
    weight = (usual / _usable(capacity)) ** _SCARCITY_POWER / _usable(capacity)
    yardstick = Yardstick(
        rate=rate,
        usual_stay=min(rate * (scenario.mean_lifetime or np.inf), scenario.arrivals.count / 2),
        horizons=np.multiply(HORIZONS, scenario.mean_lifetime or 1.0),
        capacity=capacity,
        usual=usual,
        weight=weight / (weight @ usual),
    )
    yardstick.break_even = break_even(scenario, yardstick, new_crowding(scenario).value)[0]
    return yardstick


def _usable(capacity: Floats) -> Floats:
    return capacity * [*[_USABLE_OF_NODES] * (len(capacity) - 1), _USABLE_OF_LINKS]


def break_even(scenario: Scenario, yardstick: Yardstick, worth: Floats) -> tuple[float, float]:
    """Treat each resource as one pool, and admit the scenario's sample, the best requests first.

    Return the worth for each size × stay of the first that does not fit, or 0 if all do. Return
    too what is then earned for each arrival. `worth` is that of each request of the sample.
    """
    sample, count = new_crowding(scenario), scenario.arrivals.count
    booked = sample.shares * sample.capacity
    booked[:, -1] *= USUAL_HOPS
    stay = sample.stay.clip(max=count / 2)
    footprint = (booked @ yardstick.weight * stay / yardstick.usual_stay).clip(min=1e-12)
    ranking = np.argsort(-worth / footprint, kind="stable")
    held_at_once = np.where(sample.lifetime == np.inf, count, stay)[:, None] * booked / len(worth)
    fits = (held_at_once[ranking].cumsum(axis=0) <= _usable(sample.capacity)).all(axis=1)
    refused = (worth / footprint)[ranking[~fits]]
    return float(refused.max(initial=0)), float(worth[ranking[fits]].sum() / len(worth))


@kernel
def size_of(yardstick: Yardstick, booked: Floats) -> float:
    """Return the size of some amounts."""
    size = 0.0
    for column in range(len(booked)):
        size += yardstick.weight[column] * booked[column]
    return size


@kernel
def chance_to_stay(episode: EpisodeState, request: int, time: float) -> float:
    """Return the chance that a slice is still there after that much more time."""
    left = time_left(episode, request)
    if episode.hides_lifetimes:  # `left` is then the mean of an exponential lifetime
        return float(np.exp(-time / left))
    return 1.0 if left > time else 0.0


@kernel
def expected_stay(episode: EpisodeState, yardstick: Yardstick, request: int) -> float:
    """Return a slice's stay from now on, or its mean if lifetimes are hidden."""
    stay, arrivals = time_left(episode, request) * yardstick.rate, episode.count - episode.arrived
    if episode.hides_lifetimes and 0 < stay < np.inf:
        stay *= -np.expm1(-arrivals / stay)
    return float(min(stay, arrivals) / yardstick.usual_stay)


@kernel
def total_commitment(episode: EpisodeState, yardstick: Yardstick) -> float:
    """Add up size × stay over the slices that run, and those that wait to be placed again."""
    running, total = episode.running, 0.0
    for request in running.listed[: running.listed_count]:
        if running.status[request] != GONE:
            size = size_of(yardstick, running.booked[request])
            total += size * expected_stay(episode, yardstick, request)
    return total
