"""The key `failures`, and laying it, overbooking and the rules over a scenario."""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.numbers import is_number
from slice_gym.formats.outages import checked_outages, stated_outage
from slice_gym.formats.rules import given_rules
from slice_gym.formats.scenarios.outage_tables import BARE_TIMES, read_outage_table
from slice_gym.formats.scenarios.schema import FailuresSection, LiveKeys, OutageSection
from slice_gym.formats.scenarios.slices import node_finder
from slice_gym.formats.schema import fold_keys, validated
from slice_gym.formats.timed_tables.times import Clock
from slice_gym.model.network import Network
from slice_gym.model.outages import NO_OUTAGES, Failures, Outage, Reliability
from slice_gym.model.scenario import Scenario

# Fewer than this in an episode, and most episodes would meet none.
_FEWEST_EXPECTED = 0.5


def with_live_keys(scenario: Scenario, keys: LiveKeys, folder: Path, clock: Clock) -> Scenario:
    """Lay the keys that are given over a scenario's own. `clock` is that of its arrivals."""
    notes = list(dict.fromkeys(scenario.notes))
    if keys.model_fields_set.isdisjoint(LiveKeys.model_fields) and tuple(notes) == scenario.notes:
        return scenario
    failures = scenario.failures
    if "failures" in keys.model_fields_set:
        section = keys.failures
        failures = _failures(section, scenario, folder, clock, notes) if section else None
        if section and section.model_fields_set:
            notes += _notes_on_missing(failures or Failures(), bool(section.table), scenario)
    rules = given_rules(keys)
    if "overbooking" in keys.model_fields_set:
        rules["overbooking"] = keys.overbooking and keys.overbooking.on(scenario.network)
    return replace(scenario, failures=failures, notes=tuple(dict.fromkeys(notes)), **rules)


def _notes_on_missing(failures: Failures, has_table: bool, scenario: Scenario) -> list[str]:
    span = scenario.usual_span
    runs = "failures: an episode runs from about {:g} to {:g}, and is likely to".format(*span)
    if has_table and not len(failures.table.between(*span)):
        return [f"{runs} meet no outage of the table. Check its times, or set a file's origin."]
    if sum(failures.expected(scenario.network, *span)) < _FEWEST_EXPECTED:
        return [f"{runs} meet no outage. Check that they fall among the arrivals."]
    return []


def _failures(
    section: FailuresSection, scenario: Scenario, folder: Path, clock: Clock, notes: list[str]
) -> Failures | None:
    is_kept = "table" not in section.model_fields_set
    table = scenario.failures.table if scenario.failures and is_kept else NO_OUTAGES
    if not isinstance(section.table, str | os.PathLike | None):
        section.refuse_without_file("failures", "columns", "time_format")
    if isinstance(section.table, str | os.PathLike):
        with located(f"failures.table: {section.table}: "):
            rows = read_outage_table(
                folder / section.table, section, scenario.network, clock, notes
            )
            table = checked_outages(rows, scenario.network)
    elif isinstance(section.table, list | tuple):
        table = checked_outages(_entries(section.table, scenario.network), scenario.network)
        times = (fold_keys(each).get(key) for each in section.table for key in ("start", "end"))
        if clock.has_other_unit is not False and any(is_number(str(time)) for time in times):
            notes.append(BARE_TIMES)
    elif section.table is not None:
        raise ScenarioError(f"failures.table is {brief(section.table)}. Give a file, or a list.")
    nodes, links = (
        Reliability(**dict(part)) if part else None for part in (section.nodes, section.links)
    )
    return Failures(nodes, links, table) if nodes or links or len(table) else None


def _entries(
    entries: list[object] | tuple[object], network: Network
) -> Iterator[tuple[str, Outage]]:
    find = node_finder(network)
    for index, entry in enumerate(entries):
        outage = validated(OutageSection, entry, field := f"failures.table[{index}]")
        ends = outage.link or (outage.source, outage.target)
        node, source, target = (name and find(field, name) for name in (outage.node, *ends))
        yield field, stated_outage(field, outage.start, outage.end, node, source, target)
