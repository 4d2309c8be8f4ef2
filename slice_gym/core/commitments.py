"""What the running slices will still hold, as far as an online policy can tell."""

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, Ints, Struct
from slice_gym.core.crowding import add_up
from slice_gym.core.graph import total_capacity
from slice_gym.core.running import GONE
from slice_gym.core.simulator import compiled, per_scenario
from slice_gym.core.state import EpisodeState, time_left
from slice_gym.core.survival import EXPONENTIAL, survival, time_beyond
from slice_gym.core.typical import arrival_rate, typical_demands
from slice_gym.model.arrivals import lifetime_shapes
from slice_gym.model.lifetimes import DISTRIBUTIONS
from slice_gym.model.scenario import Scenario

# Commitments are told this many mean lifetimes ahead.
HORIZONS = (0.25, 1.0, 3.0)
# A link's route is usually longer than one hop.
USUAL_HOPS = 1.5
# A resource's weight in a size is how heavily it is asked for, to this power.
_SCARCITY_POWER = 3
_TINY = 1e-300


class Yardstick(Struct):
    """Measures slices against a typical request, which has a size of 1 and a stay of 1.

    A stay counts only the arrivals that it meets, so it ends with the episode. Where nothing
    leaves, room is worth the same whenever it is taken, so every stay is 1 until then.
    """

    nothing_leaves: int
    rate: float
    usual_stay: float  # in arrivals
    horizons: Floats
    distribution: Ints  # of each slice's lifetimes, with its parameter
    parameter: Floats
    capacity: Floats  # of the whole network: each resource, and then bandwidth. Like the next two
    usual: Floats  # what a typical request books
    weight: Floats  # the size of one millionth. It is more for what is more heavily asked for


@per_scenario
def yardstick_of(scenario: Scenario) -> Yardstick:
    """Return a scenario's yardstick, which nothing may change."""
    capacity, rate = total_capacity(compiled(scenario).graph), arrival_rate(scenario)
    usual = typical_demands(scenario).of_request * [*[1] * (len(capacity) - 1), USUAL_HOPS]
    weight = (usual / capacity) ** _SCARCITY_POWER / capacity
    shapes = lifetime_shapes(scenario.arrivals, scenario.slices)
    return Yardstick(
        nothing_leaves=scenario.mean_lifetime is None,
        distribution=np.array([list(DISTRIBUTIONS).index(each.distribution) for each in shapes]),
        parameter=np.array([each.parameter for each in shapes]),
        rate=rate,
        usual_stay=min(rate * (scenario.mean_lifetime or np.inf), scenario.arrivals.count / 2),
        horizons=np.multiply(HORIZONS, scenario.mean_lifetime or 1.0),
        capacity=capacity,
        usual=usual,
        weight=weight / (weight @ usual),
    )


@kernel
def footprint_of_request(episode: EpisodeState, yardstick: Yardstick, booked: Floats) -> float:
    """Return the waiting request's size × stay. `booked` gets what it is likely to book."""
    add_up(episode.partial.demand, yardstick.capacity, booked)
    for column in range(len(booked)):
        booked[column] *= yardstick.capacity[column]
    booked[-1] *= USUAL_HOPS
    return size_of(yardstick, booked) * expected_stay(episode, yardstick, episode.request)


@kernel
def size_of(yardstick: Yardstick, booked: Floats) -> float:
    """Return the size of some amounts."""
    size = 0.0
    for column in range(len(booked)):
        size += yardstick.weight[column] * booked[column]
    return size


@kernel
def chance_to_stay(episode: EpisodeState, yardstick: Yardstick, request: int, time: float) -> float:
    """Return the chance that a slice is still there after that much more time."""
    if not episode.hides_lifetimes:
        return 1.0 if time_left(episode, request) > time else 0.0
    return chance_if_hidden(episode, yardstick, request, episode.time, time)


@kernel
def chance_if_hidden(
    episode: EpisodeState, yardstick: Yardstick, request: int, since: float, time: float
) -> float:
    """Return the chance that a slice which was there at `since` stays that much more time."""
    mean: float = episode.stream.shown_lifetime[request]
    distribution, parameter, age = _shape_and_age(episode, yardstick, request, since)
    if distribution == EXPONENTIAL:
        return float(np.exp(-time / mean))
    alive = max(survival(distribution, parameter, age), _TINY)
    return survival(distribution, parameter, age + time / mean) / alive


@kernel
def _shape_and_age(
    episode: EpisodeState, yardstick: Yardstick, request: int, time: float
) -> tuple[int, float, float]:
    """Return the shape of a hidden lifetime, and the slice's age then, in mean lifetimes."""
    stream, kind = episode.stream, episode.stream.kind[request]
    age = max(time - stream.arrival[request], 0.0) / stream.shown_lifetime[request]
    return int(yardstick.distribution[kind]), float(yardstick.parameter[kind]), float(age)


@kernel
def expected_stay(episode: EpisodeState, yardstick: Yardstick, request: int) -> float:
    """Return a slice's stay from now on, or its mean if lifetimes are hidden."""
    stay, arrivals = time_left(episode, request) * yardstick.rate, episode.count - episode.arrived
    if yardstick.nothing_leaves:
        return 1.0 if arrivals else 0.0
    if episode.hides_lifetimes and 0 < stay < np.inf:
        distribution, parameter, age = _shape_and_age(episode, yardstick, request, episode.time)
        if distribution == EXPONENTIAL:
            stay *= -np.expm1(-arrivals / stay)
        else:
            beyond_end = time_beyond(distribution, parameter, age + arrivals / stay)
            stay *= time_beyond(distribution, parameter, age) - beyond_end
            stay /= max(survival(distribution, parameter, age), _TINY)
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
