"""The loads and the fines that an overbooked network can expect, from what its tenants state.

It looks at a few *slots*, which are evenly spaced times from now on.
"""

import numpy as np

from slice_gym.core.bookings import booking_at, booking_count, bookings_after
from slice_gym.core.commitments import Yardstick, chance_to_stay, yardstick_of
from slice_gym.core.compiler.jit import hot, kernel
from slice_gym.core.compiler.struct import Floats, FloatTable, Ints, Singles, SingleTable, Struct
from slice_gym.core.running import RUNNING, placement_of
from slice_gym.core.simulator import Simulator, per_scenario
from slice_gym.core.state import EpisodeState, is_over, time_left
from slice_gym.model.loads import distinct_traffic
from slice_gym.model.scenario import Scenario

SLOTS_IN_A_PERIOD = 8
_PROFILE_STEPS = 96
_METERINGS_IN_A_PERIOD = 24  # where no traffic has a period
# A demand is taken to be uniform, and to reach this many standard deviations from its mean.
_REACH = np.float32(2)
_TINY, _ZERO, _ONE = np.float32(1e-12), np.float32(0), np.float32(1)


class Statements(Struct):
    """What a scenario's tenants state, by distinct traffic."""

    period: float  # the longest
    of_slice: Ints
    periods: Floats
    noise: Floats
    profile: FloatTable  # [traffic, step]: the expected load over a period


class Forecast(Struct):
    """Its tables are [account, slot]. Demands are shares of the true capacity, and pay is for one
    unit of time. Only `mean` is kept unless it `has_fines`."""

    episode: EpisodeState
    yardstick: Yardstick
    statements: Statements
    has_fines: int
    stamp: int = 0  # the episode's, when it was worked out
    expected: SingleTable  # [traffic, slot]
    mean: SingleTable
    variance: SingleTable
    exposure: SingleTable  # the fines of the slices there, if none of their load were served
    running_pay: float = 0.0  # of the running slices, summed over the slots
    load: Singles  # by slot, of one slice; in the end, of the waiting request. Like the next three
    noise: float = 0.0
    penalty: float = 0.0
    presence: float = 0.0  # its chance to be there, summed over the slots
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
        of_slice=of_slice,
        periods=periods,
        noise=np.array([each.noise for each in traffics]),
        profile=np.array([each.expected(at) for each, at in zip(traffics, times, strict=True)]),
    )


def new_forecast(simulator: Simulator, has_fines: bool) -> Forecast:
    """Make room for one period or, to work out fines, for two."""
    statements, slots = _statements_of(simulator.scenario), SLOTS_IN_A_PERIOD * (1 + has_fines)
    shape = len(simulator.episode.meter.capacity), slots
    return Forecast(
        episode=simulator.episode,
        yardstick=yardstick_of(simulator.scenario),
        statements=statements,
        has_fines=has_fines,
        expected=np.zeros((len(statements.periods), slots), np.float32),
        mean=np.zeros(shape, np.float32),
        variance=np.zeros((shape[0] * has_fines, slots), np.float32),
        exposure=np.zeros((shape[0] * has_fines, slots), np.float32),
        load=np.zeros(slots, np.float32),
    )


@kernel
def update_forecast(forecast: Forecast) -> None:
    """Work it out, once for each request."""
    episode, running = forecast.episode, forecast.episode.running
    if forecast.stamp == episode.stamp:
        return
    forecast.stamp, forecast.running_pay = episode.stamp, 0.0
    _look_ahead(forecast)
    forecast.mean.fill(_ZERO)
    forecast.variance.fill(_ZERO)
    forecast.exposure.fill(_ZERO)
    for request in running.listed[: running.listed_count]:
        if running.status[request] == RUNNING:
            _describe(forecast, int(np.int64(request)))
            _add_bookings(forecast, int(np.int64(request)))
            forecast.running_pay += forecast.pay * forecast.presence
    if not is_over(episode):
        _describe(forecast, episode.request)


@kernel
def _time_of(forecast: Forecast, slot: int) -> float:
    return slot * forecast.statements.period / SLOTS_IN_A_PERIOD


@kernel
def _look_ahead(forecast: Forecast) -> None:
    statements = forecast.statements
    for traffic in range(len(forecast.expected)):
        for slot in range(len(forecast.load)):
            turns = (forecast.episode.time + _time_of(forecast, slot)) / statements.periods[traffic]
            step = min(int((turns - np.floor(turns)) * _PROFILE_STEPS), _PROFILE_STEPS - 1)
            forecast.expected[traffic, slot] = statements.profile[traffic, step]


@kernel
def _describe(forecast: Forecast, request: int) -> None:
    """Fill in the fields for one slice."""
    episode, stream = forecast.episode, forecast.episode.stream
    traffic, left = forecast.statements.of_slice[stream.kind[request]], time_left(episode, request)
    forecast.presence = 0.0
    for slot in range(len(forecast.load)):
        time = _time_of(forecast, slot)
        chance = 1.0 * (left > time)
        if episode.hides_lifetimes:
            chance = chance_to_stay(episode, forecast.yardstick, request, time)
        forecast.load[slot] = chance * forecast.expected[traffic, slot]
        forecast.presence += chance
    forecast.noise = forecast.statements.noise[traffic]
    forecast.penalty = episode.meter.sla_penalty[stream.kind[request]]
    forecast.pay = stream.shown_value[request] / max(stream.shown_lifetime[request], 1e-300)


@kernel
def _add_bookings(forecast: Forecast, request: int) -> None:
    episode, load = forecast.episode, forecast.load
    bookings = bookings_after(placement_of(episode.running, request))
    noise, at_stake = np.float32(forecast.noise), np.float32(forecast.penalty * forecast.pay)
    for index in range(booking_count(bookings)):
        account, amount = booking_at(bookings, index)
        share = np.float32(amount / episode.meter.capacity[account])
        for slot in range(len(load)):
            forecast.mean[account, slot] += share * load[slot]
        for slot in range(len(load) if forecast.has_fines else 0):
            deviation = noise * share * load[slot]
            forecast.variance[account, slot] += deviation * deviation
            forecast.exposure[account, slot] += at_stake * load[slot]


@hot
def _unserved(mean: np.float32, variance: np.float32) -> np.float32:
    """Return about what share of a demand a capacity of 1 leaves unserved."""
    reach = _REACH * np.sqrt(variance) + _TINY
    above = min(max(mean - _ONE + reach, _ZERO), reach + reach)
    excess = above * above / (np.float32(4) * reach) + max(mean - _ONE - reach, _ZERO)
    return np.float32(excess / (mean + _TINY))


@kernel
def added_fine(forecast: Forecast, account: int, amount: float) -> float:
    """Return the fines, its own and others', that the waiting request adds by booking an amount.

    They are a share of its pay over the same time.
    """
    share = np.float32(amount / max(forecast.episode.meter.capacity[account], 1.0))
    noise, at_stake = np.float32(forecast.noise), np.float32(forecast.penalty * forecast.pay)
    mean, variance = forecast.mean[account], forecast.variance[account]
    exposure, total = forecast.exposure[account], _ZERO
    for slot in range(len(mean)):
        load = forecast.load[slot]
        more_mean, more_variance = (
            mean[slot] + share * load,
            variance[slot] + (noise * share * load) ** 2,
        )
        gap = _ONE - more_mean
        if gap < 0 or gap * gap < _REACH * _REACH * more_variance:  # most accounts have room
            after = (exposure[slot] + at_stake * load) * _unserved(more_mean, more_variance)
            total += after - exposure[slot] * _unserved(mean[slot], variance[slot])
    return max(float(total), 0.0) / max(forecast.pay * forecast.presence, 1e-300)


@kernel
def running_fines(forecast: Forecast) -> float:
    """Return the fines that the running slices can expect, as a share of their pay."""
    total = 0.0
    for account in range(len(forecast.exposure)):
        for slot in range(len(forecast.load)):
            mean, variance = forecast.mean[account, slot], forecast.variance[account, slot]
            gap = _ONE - mean
            if gap < 0 or gap * gap < _REACH * _REACH * variance:
                total += forecast.exposure[account, slot] * _unserved(mean, variance)
    return total / max(forecast.running_pay, 1e-300)
