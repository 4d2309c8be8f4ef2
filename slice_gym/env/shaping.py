"""What `shaping=True` charges. The compiled step adds the shaping to any reward."""

import numpy as np

from slice_gym.core.commitments import Yardstick, yardstick_of
from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.struct import Floats, Struct
from slice_gym.core.forecast import Forecast, fines_to_come
from slice_gym.core.simulator import per_scenario
from slice_gym.env.break_even import Sample, break_even, served_sample
from slice_gym.env.rewards import LinearReward
from slice_gym.errors import InputError, brief
from slice_gym.model.scenario import Scenario

_MOST_CHARGE = 1e6
_CHARGE_BESIDE_FINES, _EARNED_AFTER_FINES = 0.3, 0.8


class Shaping(Struct):
    """The potential is minus `charge` × the `total_commitment`, and minus `per_fine` × the
    `fines_to_come`."""

    yardstick: Yardstick
    charge: float
    per_fine: float
    per_arrival: float  # about what a good policy earns, which is taken off
    at_the_end: float  # the part of that which waits, where all charges come back at once


class Foresight(Struct):
    """One env's `fines_to_come`, and the episode's counts when those were noted."""

    forecast: Forecast
    fines: float = 0.0
    restarts: int = 0
    decisions: int = 0


@kernel
def note_fines_to_come(foresight: Foresight) -> float:
    """Note them once between two decisions, and return how much they have risen since the last."""
    episode, before = foresight.forecast.episode, foresight.fines
    if episode.restarts != foresight.restarts or episode.decisions != foresight.decisions:
        foresight.restarts, foresight.decisions = episode.restarts, episode.decisions
        foresight.fines = fines_to_come(foresight.forecast)
    return foresight.fines - before


def checked_shaping(shaping: object) -> bool | float:
    """Return the option as a flag or a charge, or refuse it."""
    if isinstance(shaping, bool | np.bool_):
        return bool(shaping)
    if isinstance(shaping, int | float | np.number) and 0 <= shaping <= _MOST_CHARGE:
        return float(shaping)
    raise InputError(
        f"shaping is {brief(shaping)}. Give True, False, or the charge as a number of 0 or more."
    )


@per_scenario
def _known(scenario: Scenario) -> dict[tuple[LinearReward, str], Shaping]:
    return {}


def shaping_of(scenario: Scenario, reward: LinearReward, charge: bool | float) -> Shaping:
    """Return the constants, which all the envs of a scenario share."""
    known, key = _known(scenario), (reward, repr(charge))  # True is not a charge of 1
    if key not in known:
        known[key] = _new_shaping(scenario, reward, charge)
    return known[key]


def _new_shaping(scenario: Scenario, reward: LinearReward, charge: bool | float) -> Shaping:
    """Unless the user sets the charge, it makes the last request that fits just break even."""
    sample = served_sample(scenario)
    worth = _worth(reward, sample)
    even_charge, earned, footprint = break_even(sample, worth)
    per_fine = (reward.per_profit or reward == LinearReward()) * (scenario.overbooking is not None)
    if per_fine:  # fines then bound what is booked, and the network is seldom full
        even_charge, earned = even_charge * _CHARGE_BESIDE_FINES, earned * _EARNED_AFTER_FINES
    charge = even_charge if charge is True else charge * abs(worth.mean())
    yardstick = yardstick_of(scenario)
    held_back = charge * footprint * yardstick.nothing_leaves
    return Shaping(
        yardstick=yardstick,
        charge=charge,
        per_fine=per_fine,
        per_arrival=earned - held_back,
        at_the_end=held_back * scenario.arrivals.count,
    )


def _worth(reward: LinearReward, sample: Sample) -> Floats:
    """Return about what admitting each request earns. For a user's function, take its value."""
    if reward == LinearReward():
        return sample.value
    cost = sample.revenue * np.where(sample.is_endless, reward.endless_lifetime, 1)
    return np.asarray(
        reward.per_acceptance
        + reward.per_profit * sample.value
        + reward.per_revenue * sample.revenue
        + reward.per_cost * cost
    )
