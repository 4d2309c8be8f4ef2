"""`arrivals.rate`: a number, a wave, or a table over time."""

import os
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from slice_gym import limits
from slice_gym.errors import ScenarioError, located
from slice_gym.formats.scenarios.schema import (
    ArrivalsSection,
    RatePairs,
    RateTableSection,
    SteadyRate,
    WaveSection,
)
from slice_gym.formats.schema import fold_keys, validated
from slice_gym.formats.timed_tables.columns import GAP, ColumnKind, read_columns
from slice_gym.formats.timed_tables.dates import read_times
from slice_gym.formats.workbooks import read_tables
from slice_gym.model.rates import RateProfile

_FIELD = "arrivals.rate"
_COLUMNS = {
    "time": ColumnKind("time", ("time", "t|from|start|timestamp|date"), is_moment=True),
    "rate": ColumnKind("rate", ("rate", "arrival rate|requests|lambda")),
    "gap": ColumnKind("time", (f"((mean|avg|average) )?({GAP})( mean| avg)?",), is_usual=False),
}


def read_rate(
    arrivals: ArrivalsSection, count: int, folder: Path, notes: list[str]
) -> tuple[float | None, RateProfile | None]:
    """Return the mean rate, and its profile if it changes."""
    if (written := arrivals.rate) is None:
        return None, None
    if not isinstance(written, Mapping | list | tuple):
        return validated(SteadyRate, {"rate": written}, "arrivals").rate, None
    if not isinstance(written, Mapping):
        raise ScenarioError(f"{_FIELD} is a list. Write {{table: [[time, rate], ...]}}.")
    profile = _table(arrivals, folder, notes) if "table" in fold_keys(written) else _wave(written)
    mean = profile.mean_rate(count)
    if not mean * limits.TIME > count:
        raise ScenarioError(f"{_FIELD} is too low for {count:,} requests to arrive. Raise it.")
    return mean, profile


def _wave(written: Any) -> RateProfile:
    wave = validated(WaveSection, written, _FIELD)
    if wave.amplitude > wave.mean:
        raise ScenarioError(
            f"{_FIELD}.amplitude is {wave.amplitude:g}, which takes the rate below 0. Give at most "
            f"the mean, {wave.mean:g}."
        )
    peak = wave.period / 4 if wave.peak is None else wave.peak
    return RateProfile.wave(wave.mean, wave.amplitude, wave.period, peak)


def _table(arrivals: ArrivalsSection, folder: Path, notes: list[str]) -> RateProfile:
    section = validated(RateTableSection, arrivals.rate, _FIELD)
    if isinstance(section.table, str | os.PathLike):
        with located(f"{_FIELD}.table: {section.table}: "):
            pairs = _read_file(folder / section.table, arrivals, notes)
    else:
        pairs = validated(RatePairs, {"table": section.table}, _FIELD).table
    times, rates = zip(*pairs, strict=True)
    if times[0] != 0 or any(a >= b for a, b in pairwise([*times, section.period or float("inf")])):
        raise ScenarioError(
            f"{_FIELD}.table has times out of order, or past its period. Start at 0, and rise."
        )
    if section.period is None and not rates[-1]:
        raise ScenarioError(
            f"{_FIELD}.table ends on a rate of 0, which holds for ever. Raise it, or give a period."
        )
    return RateProfile(times, rates, section.period)


def _read_file(
    path: Path, arrivals: ArrivalsSection, notes: list[str]
) -> list[tuple[float, float]]:
    columns = read_columns(read_tables(path, notes, "rates")["rates"], _COLUMNS, None, notes)
    when, column = columns["time"], columns.get("rate") or columns.get("gap")
    if column is None:
        raise ScenarioError("has no column of rates, or of mean gaps. Head it rate, or mean gap.")
    (times,), _ = read_times([when], arrivals.time_format, arrivals.day_first)
    with np.errstate(divide="ignore"):
        rates = column.amounts() if column.name == "rate" else 1 / column.amounts()
    when.refuse_where(~np.isfinite(times), "Give a number.")
    column.refuse_where(~np.isfinite(rates), "Give a positive number.")
    if when.has_unit and not column.has_unit:
        notes.append(f"The table's {column.name}s have no unit, and were read in seconds.")
    return list(zip(times.tolist(), rates.tolist(), strict=True))
