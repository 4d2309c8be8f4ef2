"""The loads and the fines that an overbooked network can expect, from what its tenants state.

Time is cut into *slots*, and it looks at the present one and the next few. Within a slot, it only
adds the slices that have come and takes off those that have gone. All that it adds is rounded to
whole `_GRAIN`s, so the sums are exact, and do not depend on the order.
"""

import numpy as np

from slice_gym.core.bookings import USUAL_WORDS, booking_at, booking_count, bookings_after
from slice_gym.core.commitments import Yardstick, chance_if_hidden, yardstick_of
from slice_gym.core.compiler.jit import hot, kernel
from slice_gym.core.compiler.memory import prefetch_items
from slice_gym.core.compiler.struct import Flags, Floats, FloatTable, Indices, Ints, Struct
from slice_gym.core.meter import FINES
from slice_gym.core.running import RUNNING
from slice_gym.core.simulator import Simulator, per_scenario
from slice_gym.core.state import EpisodeState, is_over, time_left
from slice_gym.model.loads import distinct_traffic
from slice_gym.model.scenario import Scenario

SLOTS_IN_A_PERIOD = 8
_PROFILE_STEPS = 96
_METERINGS_IN_A_PERIOD = 24  # where no traffic has a period
# A demand is taken to be uniform, and to reach this many standard deviations from its mean.
_REACH = 2.0
_GRAIN, _TINY, _MOST_PAY = 2.0**-32, 1e-12, 1e3


class Statements(Struct):
    """What a scenario's tenants state, by distinct traffic."""

    period: float  # the longest
    usual_pay: float  # of a slice, for one unit of time
    of_slice: Ints
    periods: Floats
    noise: Floats
    profile: FloatTable  # [traffic, step]: the expected load over a period


class Forecast(Struct):
    """Its tables are [account, slot]. Demands are shares of the true capacity, and pay is over the
    usual. Unless it `has_fines`, only `mean` is kept."""

    episode: EpisodeState
    yardstick: Yardstick
    statements: Statements
    has_fines: int
    stamp: int = 0  # the episode's when it was worked out, like the next
    restarts: int = 0
    start: float = 0.0  # of the first slot
    expected: FloatTable  # [traffic, slot]
    mean: FloatTable
    variance: FloatTable
    exposure: FloatTable  # the fines of the slices there, if none of their load were served
    running_pay: float = 0.0  # of the running slices, summed over the slots
    counted: Indices  # the slices in the tables, and where their placements were
    counted_at: Indices
    count: int = 0
    is_counted: Flags  # by request
    load: Floats  # by slot, of one slice; in the end, of the waiting request. Like the next four
    noise: float = 0.0
    penalty: float = 0.0
    presence: float = 0.0  # how many slots it is expected to stay
    pay: float = 0.0


@per_scenario
def _statements_of(scenario: Scenario) -> Statements:
    traffics, of_slice = distinct_traffic(scenario.slices)
    interval = scenario.overbooking.interval if scenario.overbooking else 1.0
    period = max(each.period or 0 for each in traffics) or _METERINGS_IN_A_PERIOD * interval
    periods = np.array([each.period or period for each in traffics])
    times = periods[:, None] * (np.arange(_PROFILE_STEPS) + 0.5) / _PROFILE_STEPS
    return Statements(
        period=period,
        usual_pay=scenario.mean_value / (scenario.mean_lifetime or 1),
        of_slice=of_slice,
        periods=periods,
        noise=np.array([each.noise for each in traffics]),
        profile=np.array([each.expected(at) for each, at in zip(traffics, times, strict=True)]),
    )


def new_forecast(simulator: Simulator, has_fines: bool) -> Forecast:
    """Make room for one period or, to work out fines, for two."""
    statements, slots = _statements_of(simulator.scenario), SLOTS_IN_A_PERIOD * (1 + has_fines)
    episode = simulator.episode
    accounts, count = len(episode.meter.capacity), episode.count * episode.is_metered
    return Forecast(
        episode=episode,
        yardstick=yardstick_of(simulator.scenario),
        statements=statements,
        has_fines=has_fines,
        expected=np.zeros((len(statements.periods), slots)),
        mean=np.zeros((accounts, slots)),
        variance=np.zeros((accounts * has_fines, slots)),
        exposure=np.zeros((accounts * has_fines, slots)),
        counted=np.zeros(count, np.uint32),
        counted_at=np.zeros(count, np.uint32),
        is_counted=np.zeros(count, np.bool_),
        load=np.zeros(slots),
    )


@kernel
def update_forecast(forecast: Forecast) -> None:
    """Bring it up to date, once for each request."""
    episode, running = forecast.episode, forecast.episode.running
    if forecast.stamp == episode.stamp:
        return
    forecast.stamp, length = episode.stamp, _slot_length(forecast)
    start, kept = np.floor(episode.time / length) * length, 0
    if start != forecast.start or episode.restarts != forecast.restarts:
        _start_again(forecast, start)
    for place in range(forecast.count):
        request, at = forecast.counted[place], forecast.counted_at[place]
        if running.status[request] == RUNNING and running.placed_at[request] == at:
            forecast.counted[kept], forecast.counted_at[kept], kept = request, at, kept + 1
        else:
            _count(forecast, request, at, -1.0)
    first_new = kept
    for request in running.listed[: running.listed_count]:
        if (running.status[request] == RUNNING) & ~forecast.is_counted[request]:
            at = running.placed_at[request]
            forecast.counted[kept], forecast.counted_at[kept], kept = request, at, kept + 1
            prefetch_items(running.placements, at, USUAL_WORDS)
    for place in range(first_new, kept):
        _count(forecast, forecast.counted[place], forecast.counted_at[place], 1.0)
    forecast.count = kept
    if not is_over(episode):
        _describe(forecast, episode.request)


@kernel
def _slot_length(forecast: Forecast) -> float:
    return forecast.statements.period / SLOTS_IN_A_PERIOD


@kernel
def _start_again(forecast: Forecast, start: float) -> None:
    """Forget every slice, and look up the expected loads in the middle of each slot."""
    for request in forecast.counted[: forecast.count]:
        forecast.is_counted[request] = False
    forecast.start, forecast.restarts = start, forecast.episode.restarts
    forecast.count, forecast.running_pay, statements = 0, 0.0, forecast.statements
    forecast.mean.fill(0.0)
    forecast.variance.fill(0.0)
    forecast.exposure.fill(0.0)
    for traffic in range(len(forecast.expected)):
        for slot in range(len(forecast.load)):
            turns = (start + (slot + 0.5) * _slot_length(forecast)) / statements.periods[traffic]
            step = min(int((turns - np.floor(turns)) * _PROFILE_STEPS), _PROFILE_STEPS - 1)
            forecast.expected[traffic, slot] = statements.profile[traffic, step]


@kernel
def _describe(forecast: Forecast, request: int) -> None:
    """Fill in the fields for one slice. They are the same all through a slot."""
    episode, stream, length = forecast.episode, forecast.episode.stream, _slot_length(forecast)
    traffic, lifetime = (
        forecast.statements.of_slice[stream.kind[request]],
        stream.shown_lifetime[request],
    )
    slots_left = (stream.arrival[request] + lifetime - forecast.start) / length
    forecast.presence = 0.0
    for slot in range(len(forecast.load)):
        chance = min(max(slots_left - slot, 0.0), 1.0)
        if episode.hides_lifetimes and lifetime > 0:
            ahead = slot * length
            chance = chance_if_hidden(episode, forecast.yardstick, request, forecast.start, ahead)
        forecast.load[slot] = chance * forecast.expected[traffic, slot]
        forecast.presence += chance
    forecast.noise = forecast.statements.noise[traffic]
    forecast.penalty = episode.meter.sla_penalty[stream.kind[request]]
    usual_value = forecast.statements.usual_pay * lifetime + _TINY
    forecast.pay = min(stream.shown_value[request] / usual_value, _MOST_PAY)


@hot
def _in_grains(amount: float) -> float:
    return float(np.rint(amount / _GRAIN) * _GRAIN)


@kernel
def _count(forecast: Forecast, request: int, placed_at: int, sign: float) -> None:
    """Add a slice to the tables, or with -1 take it off."""
    episode, load = forecast.episode, forecast.load
    _describe(forecast, int(np.int64(request)))
    forecast.is_counted[request] = sign > 0
    forecast.running_pay += sign * _in_grains(forecast.pay * forecast.presence)
    bookings = bookings_after(episode.running.placements[placed_at:])
    noise, at_stake = forecast.noise, sign * forecast.penalty * forecast.pay
    mean, capacity, slots = forecast.mean, episode.meter.capacity, len(load) * forecast.has_fines
    for index in range(booking_count(bookings)):
        account, amount = booking_at(bookings, index)
        share = amount / capacity[account]
        for slot in range(len(load)):
            mean[account, slot] += _in_grains(sign * share * load[slot])
        for slot in range(slots):
            deviation = noise * share * load[slot]
            forecast.variance[account, slot] += _in_grains(sign * deviation * deviation)
            forecast.exposure[account, slot] += _in_grains(at_stake * load[slot])


@hot
def _unserved(mean: float, variance: float) -> float:
    """Return about what share of a demand a capacity of 1 leaves unserved."""
    if mean <= 1 and (1 - mean) ** 2 >= _REACH**2 * variance:  # most accounts have room
        return 0.0
    reach = _REACH * np.sqrt(variance) + _TINY
    excess = mean - 1 if mean - 1 > reach else (mean - 1 + reach) ** 2 / (4 * reach)
    return float(excess / (mean + _TINY))


@kernel
def added_fine(forecast: Forecast, account: int, amount: float) -> float:
    """Return the fines, its own and others', that the waiting request adds by booking an amount.

    They are a share of its pay over the same time.
    """
    share = amount / max(forecast.episode.meter.capacity[account], 1.0)
    mean, variance = forecast.mean[account], forecast.variance[account]
    exposure, at_stake, total = forecast.exposure[account], forecast.penalty * forecast.pay, 0.0
    for slot in range(len(mean)):
        load = forecast.load[slot]
        if load == 0:
            continue
        after = _unserved(
            mean[slot] + share * load, variance[slot] + (forecast.noise * share * load) ** 2
        )
        if after > 0:
            total += (exposure[slot] + at_stake * load) * after
            total -= exposure[slot] * _unserved(mean[slot], variance[slot])
    return max(total, 0.0) / (forecast.pay * forecast.presence + _TINY)


@kernel
def running_fines(forecast: Forecast) -> float:
    """Return the fines that the running slices can expect, as a share of their pay."""
    total = 0.0
    for account in range(len(forecast.exposure)):
        for slot in range(len(forecast.load)):
            unserved = _unserved(forecast.mean[account, slot], forecast.variance[account, slot])
            total += forecast.exposure[account, slot] * unserved
    return max(total, 0.0) / (max(forecast.running_pay, 0.0) + _TINY)


@kernel
def fines_to_come(forecast: Forecast) -> float:
    """Return the fines that are due, and those that the running slices can expect in their stay."""
    episode, running, pay = forecast.episode, forecast.episode.running, 0.0
    if is_over(episode):
        return 0.0
    update_forecast(forecast)
    for request in running.listed[: running.listed_count]:
        lifetime = episode.stream.shown_lifetime[request]
        if running.status[request] == RUNNING and lifetime > 0:
            pay += episode.stream.shown_value[request] * time_left(episode, request) / lifetime
    return float(episode.meter.due[FINES] + running_fines(forecast) * pay)
