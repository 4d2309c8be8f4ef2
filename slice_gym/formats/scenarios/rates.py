"""`arrivals.rate`: a number, a wave, or a table over time."""

import os
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, located
from slice_gym.formats.scenarios.rate_tables import read_rate_table
from slice_gym.formats.scenarios.schema import (
    ArrivalsSection,
    RatePairs,
    RateTableSection,
    SteadyRate,
    WaveSection,
)
from slice_gym.formats.schema import fold_keys, validated
from slice_gym.formats.timed_tables.times import Clock
from slice_gym.model.rates import RateProfile

_FIELD = "arrivals.rate"


def read_rate(
    arrivals: ArrivalsSection, count: int, folder: Path, notes: list[str]
) -> tuple[float | None, RateProfile | None, Clock]:
    """Return the mean rate, its profile if it changes, and the clock of that."""
    if (written := arrivals.rate) is None:
        return None, None, Clock()
    if not isinstance(written, Mapping | list | tuple):
        return validated(SteadyRate, {"rate": written}, "arrivals").rate, None, Clock()
    if not isinstance(written, Mapping):
        raise ScenarioError(f"{_FIELD} is a list. Write {{table: [[time, rate], ...]}}.")
    if not isinstance(fold_keys(written).get("table"), str | os.PathLike):
        arrivals.refuse_without_file("arrivals", "time_format", "day_first")
    is_table = "table" in fold_keys(written)
    profile, clock = _table(arrivals, folder, notes) if is_table else (_wave(written), Clock())
    mean = profile.mean_rate(count)
    if not mean * limits.TIME > count:
        raise ScenarioError(f"{_FIELD} is too low for {count:,} requests to arrive. Raise it.")
    return mean, profile, clock


def _wave(written: Any) -> RateProfile:
    wave = validated(WaveSection, written, _FIELD)
    if wave.amplitude > wave.mean:
        raise ScenarioError(
            f"{_FIELD}.amplitude is {wave.amplitude:g}, which takes the rate below 0. Give at most "
            f"the mean, {wave.mean:g}."
        )
    peak = wave.period / 4 if wave.peak is None else wave.peak
    return RateProfile.wave(wave.mean, wave.amplitude, wave.period, peak)


def _table(arrivals: ArrivalsSection, folder: Path, notes: list[str]) -> tuple[RateProfile, Clock]:
    section = validated(RateTableSection, arrivals.rate, _FIELD)
    if isinstance(section.table, str | os.PathLike):
        keys = section.model_copy(update=arrivals.given | section.given)
        with located(f"{_FIELD}.table: {section.table}: "):
            pairs, clock = read_rate_table(folder / section.table, keys, notes)
    else:
        section.refuse_without_file(_FIELD)
        pairs, clock = validated(RatePairs, {"table": section.table}, _FIELD).table, Clock()
    times, rates = zip(*pairs, strict=True)
    if times[0] != 0 or any(a >= b for a, b in pairwise([*times, section.period or float("inf")])):
        raise ScenarioError(
            f"{_FIELD}.table has times out of order, or past its period. Start at 0, and rise."
        )
    if section.period is None and not rates[-1]:
        raise ScenarioError(
            f"{_FIELD}.table ends on a rate of 0, which holds for ever. Raise it, or give a period."
        )
    return RateProfile(times, rates, section.period), clock
