"""Building a scenario from a scenario file's contents."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.scenarios.failures import with_live_keys
from slice_gym.formats.scenarios.rates import read_rate
from slice_gym.formats.scenarios.schema import (
    TRACE_KEYS,
    VERSION,
    ArrivalsSection,
    FixedArrivals,
    ScenarioFile,
)
from slice_gym.formats.scenarios.slices import build_slice
from slice_gym.formats.scenarios.traces import read_trace
from slice_gym.formats.schema import check_version, fold_keys, match_name, validated
from slice_gym.formats.timed_tables.times import Clock
from slice_gym.formats.topologies import build_network
from slice_gym.model.arrivals import FEWEST_FOR_A_MEAN, Arrivals, Trace
from slice_gym.model.network import Network
from slice_gym.model.scenario import Scenario
from slice_gym.model.slices import Slice
from slice_gym.model.traffic import Measured, Traffic, Wave

_LEAST_MEAN_VALUE = 1e-3
_DAY = 86_400


def build_scenario(
    document: Mapping[str, Any], name: str, folder: Path, notes: list[str]
) -> Scenario:
    """Check a document and build it. The files that it names are relative to `folder`."""
    check_version(document, VERSION)
    file = validated(ScenarioFile, document)
    with located("network: "):
        network = build_network(file.network, folder)
    with located("slices "):
        limits.check_count("slices", len(file.slices), limits.SLICES)
    notes = [*notes, *network.notes]
    slices = tuple(
        build_slice(key, each, network, folder, notes) for key, each in file.slices.items()
    )
    notes += _notes_on_traffic(file, slices)
    if not any(kind.weight for kind in slices):
        raise ScenarioError("slices has none with a weight above 0. Add one.")
    arrivals: Arrivals | Trace
    if file.arrivals.trace is None:
        arrivals, clock = _process(file.arrivals, slices, folder, notes)
    else:
        arrivals, slices, clock = _trace(file.arrivals, slices, network, folder, notes)
    slices = _with_traffic_from(clock, file, slices, notes)
    scenario = Scenario(file.name or name, network, slices, arrivals, notes=tuple(notes))
    scenario = with_live_keys(with_rows_and_lifetimes(scenario, file.arrivals), file, folder, clock)
    return (
        replace(scenario, notes=(*scenario.notes, *late))
        if (late := _late_notes(scenario))
        else scenario
    )


def _with_traffic_from(
    clock: Clock, file: ScenarioFile, slices: tuple[Slice, ...], notes: list[str]
) -> tuple[Slice, ...]:
    """Keep the traffic's time of day where the arrivals' time 0 is not midnight."""
    written = ((name, fold_keys(each).get("traffic")) for name, each in file.slices.items())
    aligned = {
        name for name, each in written if isinstance(each, Mapping) and "origin" in fold_keys(each)
    }
    notes += [
        f"slices.{kind.name}.traffic is matched to the arrivals by the time of day that each file "
        "shows, and so may miss their weekday or their time zone. To match them by date, set its "
        "origin to the arrivals' first time, written as its own times are."
        for kind in slices
        if isinstance(kind.traffic, Measured)
        and kind.name not in aligned
        and clock.tells_more_than_the_hour(kind.traffic.period)
    ]
    return tuple(
        replace(kind, traffic=kind.traffic.begun_earlier(clock.start))
        if clock.start and kind.traffic and kind.name not in aligned
        else kind
        for kind in slices
    )


def _late_notes(scenario: Scenario) -> list[str]:
    """Note what is probably a slip in a price or in a unit of time."""
    notes, overbooking = [], scenario.overbooking
    if scenario.has_prices and scenario.mean_value < _LEAST_MEAN_VALUE:
        notes.append(
            f"A request is worth only {scenario.mean_value:.2g} on average, and values are rounded "
            "to six decimals. Raise the prices."
        )
    if overbooking and (lifetime := scenario.mean_lifetime or 0) < overbooking.interval:
        notes.append(
            f"The meter runs every {overbooking.interval:g}, and the mean lifetime is "
            f"{lifetime:g}, so many slices are never metered. Check that both have their units."
        )
    return notes


def _notes_on_traffic(file: ScenarioFile, slices: tuple[Slice, ...]) -> list[str]:
    if file.overbooking is None:
        is_stated = any(fold_keys(each).get("traffic") for each in file.slices.values())
        return ["traffic has no effect without overbooking. Add that key."] * is_stated
    return [
        f"slices.{kind.name}.traffic {slip}"
        for kind in slices
        if kind.traffic and (slip := _likely_slip(kind.traffic, file.overbooking.interval))
    ]


def _likely_slip(traffic: Traffic, interval: float) -> str | None:
    period = traffic.period or np.inf
    if period < 2 * interval:
        return (
            f"has a period of {period:g}, and the meter runs every {interval:g}, so it misses the "
            "pattern. Check that both have their units."
        )
    if isinstance(traffic, Wave):
        is_an_hour = _DAY <= period < np.inf and 0 < traffic.peak <= 24
        return (
            f"peaks at {traffic.peak:g} s. For hours, write {traffic.peak:g} h."
            if is_an_hour
            else None
        )
    if (step := period / traffic.loads.shape[-1]) > interval / 1.5:
        return None
    return (
        f"has a load every {step:g} s, but the meter reads only one every {interval:g} s. It may "
        f"always hit a regular spike, or always miss it. Set overbooking.interval to {step:g} s."
    )


def with_rows_and_lifetimes(scenario: Scenario, section: FixedArrivals) -> Scenario:
    """Apply `arrivals.rows` and `arrivals.lifetimes`."""
    arrivals, notes = scenario.arrivals, scenario.notes
    choice = match_name("arrivals.lifetimes", section.lifetimes, ("known", "hidden"), "a choice")
    if isinstance(arrivals, Trace) and section.rows:
        start, stop = section.rows
        arrivals = arrivals.stretch(start, arrivals.count if stop is None else stop)
    elif section.rows:
        raise ScenarioError("arrivals.rows only acts on a trace. Remove it.")
    is_hidden = choice == "hidden"
    leaving = np.isfinite(arrivals.lifetime).sum() if isinstance(arrivals, Trace) else 0
    if is_hidden and 0 < leaving < FEWEST_FOR_A_MEAN:
        notes += ("So few requests leave that their mean gives hidden lifetimes away.",)
    return replace(scenario, arrivals=arrivals, notes=notes, hides_lifetimes=is_hidden)


def _process(
    section: ArrivalsSection, slices: tuple[Slice, ...], folder: Path, notes: list[str]
) -> tuple[Arrivals, Clock]:
    if not isinstance(section.rate, Mapping):
        section.refuse_without_file("arrivals")
    if not section.count:
        raise ScenarioError("arrivals.count is missing or 0. Give a number, or a trace.")
    with located("arrivals.count "):
        limits.check_count("requests", section.count, limits.REQUESTS)
    has_lifetimes = section.mean_lifetime or any(kind.mean_lifetime for kind in slices)
    if has_lifetimes and section.rate is None:
        raise ScenarioError("arrivals.rate is missing, and mean_lifetime needs it. Add it.")
    endless = [kind for kind in slices if not (kind.mean_lifetime or section.mean_lifetime)]
    shaped = [f"slices.{kind.name}" for kind in endless if kind.lifetime]
    for owner in shaped + ["arrivals"] * bool(section.lifetime and not has_lifetimes):
        raise ScenarioError(f"{owner}.lifetime gives only a shape. Add a mean_lifetime beside it.")
    rate, profile, clock = read_rate(section, section.count, folder, notes)
    process = section.count, rate, section.mean_lifetime, section.scale, profile, section.lifetime
    return Arrivals(*process), clock


def _trace(
    section: ArrivalsSection,
    slices: tuple[Slice, ...],
    network: Network,
    folder: Path,
    notes: list[str],
) -> tuple[Trace, tuple[Slice, ...], Clock]:
    if others := sorted(section.model_fields_set - {*TRACE_KEYS, "lifetimes"}):
        raise ScenarioError(f"arrivals.{others[0]} has no effect beside a trace. Remove one.")
    if not isinstance(section.trace, str | os.PathLike):
        raise ScenarioError(f"arrivals.trace is {brief(section.trace)}. Give a file's path.")
    with located(f"arrivals.trace: {section.trace}: "):
        return read_trace(folder / section.trace, section, slices, network, notes)
