"""Scenarios by name, from files, from dicts and from episode records."""

import os
from collections.abc import Mapping
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from slice_gym.errors import ScenarioError, brief, located, suggest
from slice_gym.formats.documents import read_document
from slice_gym.formats.record_reader import episode_from_record, scenario_from_record
from slice_gym.formats.scenarios.building import build_scenario, with_rows_and_lifetimes
from slice_gym.formats.scenarios.builtin import SCENARIOS
from slice_gym.formats.scenarios.failures import with_live_keys
from slice_gym.formats.scenarios.overriding import anchored, nested, overridden
from slice_gym.formats.scenarios.schema import FixedArrivals, LiveKeys
from slice_gym.formats.scenarios.virne import read_virne
from slice_gym.formats.schema import fold_keys, validated
from slice_gym.formats.timed_tables.times import Clock
from slice_gym.formats.topologies import report
from slice_gym.formats.topologies.sources import is_topology_name
from slice_gym.model.arrivals import Trace
from slice_gym.model.episode import Episode
from slice_gym.model.scenario import RULES, Scenario

ScenarioLike: TypeAlias = Scenario | Episode | str | os.PathLike[str] | Mapping[str, Any]
_MOST_BASES = 8


def load_scenario(source: ScenarioLike, order: str | None = None) -> Scenario:
    """Load a scenario.

    Args:
        source: A built-in name, a YAML or JSON file, a dict in that file's format, an episode
            record, or the folder of a Virne data set.
        order: "flexible", or "k1", "k2" and so on to allow only that configuration. By default a
            `Scenario` keeps its own, and anything else is flexible.
    """
    if isinstance(source, Episode):
        source = source.to_dict()
    if isinstance(source, Scenario):
        scenario = source
    elif isinstance(source, str) and source in SCENARIOS:
        scenario = _builtin(source)
    else:
        scenario = _from_user(source)
    return scenario if order is None or order == scenario.order else replace(scenario, order=order)


def load_variant(document: Mapping[str, Any], origin: Scenario) -> Scenario:
    """Load a document whose base is `origin`, and report only the notes that are new."""
    return load_scenario(_from_user(document, origin.notes), origin.order)


def load_episode(source: str | os.PathLike[str] | Mapping[str, Any]) -> Episode:
    """Load an episode record. `Episode.verify` checks it.

    Args:
        source: A file that `Episode.save` wrote, or what `Episode.to_dict` returned.
    """
    if isinstance(source, Mapping):
        return episode_from_record(source, "record")
    with located(f"{source}: "):
        return episode_from_record(_read(Path(source), []), Path(source).stem)


@cache
def _builtin(name: str) -> Scenario:
    return build_scenario(SCENARIOS[name], name, Path(), [])


def with_settings(source: str, settings: Mapping[str, Any], name: str = "") -> ScenarioLike:
    """Return a scenario with values such as `arrivals.rate` changed, under a name that says so."""
    if not settings:
        return source
    changes = ", ".join(f"{key.rpartition('.')[2]}={value}" for key, value in settings.items())
    changes = changes.replace(", None]", ", null]")
    return {"base": source, "name": f"{Path(name or source).stem} ({changes})"} | nested(settings)


def scenario_document(source: str, settings: Mapping[str, Any]) -> Mapping[str, Any]:
    """Return a sound scenario's document, with no base and with paths that hold anywhere.

    A record or a data set has no such form, and stays the base.
    """
    document = {"base": source} | nested(settings)
    found = _resolve(document, Path(), [], 0)
    return document | {"base": Path(source).absolute()} if isinstance(found, Scenario) else found


def _from_user(source: object, known: tuple[str, ...] = ()) -> Scenario:
    notes: list[str] = []
    if isinstance(source, Mapping):
        label, name, folder = "scenario", "custom", Path()
    elif isinstance(source, str | os.PathLike):
        label, name, folder = os.fspath(source), Path(source).stem, Path(source).parent
    else:
        several = (
            " Several need observation='graph', make_vec in its default vectorization_mode, or "
            "compare."
        )
        raise ScenarioError(
            f"scenario is {brief(source)}. Give a name, a path, a dict or a record."
            + several * isinstance(source, list | tuple)
        )
    found = _resolve(source, Path(), notes, 0)
    with located("" if isinstance(source, Mapping) else f"{label}: "):
        scenario = (
            found if isinstance(found, Scenario) else build_scenario(found, name, folder, notes)
        )
    base = fold_keys(source).get("base") if isinstance(source, Mapping) else None
    # A built-in scenario's own notes are not the user's concern.
    known += _builtin(base).notes if isinstance(base, str) and base in SCENARIOS else ()
    report(label, [note for note in scenario.notes if note not in known])
    return scenario


def _resolve(
    source: Any, folder: Path, notes: list[str], depth: int
) -> Scenario | Mapping[str, Any]:
    """Return a source's document with any base applied, or its scenario if it has no document."""
    if isinstance(source, Mapping):
        return _with_base(source, "custom", folder, notes, depth)
    if isinstance(source, Scenario):
        return source
    if not isinstance(source, str | os.PathLike):
        raise ScenarioError(f"base is {brief(source)}. Give a built-in name, or a file.")
    if isinstance(source, str) and source in SCENARIOS:
        return SCENARIOS[source]
    label, path = os.fspath(source), folder / source
    if not os.path.exists(path) and is_topology_name(label):
        raise ScenarioError(
            f"{brief(label)} names a topology, and a scenario also needs capacities, slices and "
            "arrivals. To take those of a built-in scenario, write: dynamic-abilene --set "
            f"network.topology={label}. In Python, that is {{'base': 'dynamic-abilene', "
            f"'network': {{'topology': {label!r}}}}}."
        )
    if not os.path.exists(path) and not path.suffix and path.name == label:
        raise ScenarioError(
            f"scenario {brief(label)} is neither built in nor a file. {suggest(label, SCENARIOS)}"
        )
    with located(f"{label}: "):
        if os.path.isdir(path):
            return read_virne(path)
        return _with_base(_read(path, notes), path.stem, path.parent, notes, depth)


def _with_base(
    document: Mapping[str, Any], name: str, folder: Path, notes: list[str], depth: int
) -> Scenario | Mapping[str, Any]:
    if "format" in document:
        return scenario_from_record(document, name)
    if not depth and "base" not in fold_keys(document):
        return document
    changes = anchored(document, folder)
    if "base" not in changes:
        return changes
    if depth == _MOST_BASES:
        raise ScenarioError("has a base that leads back to itself, or too far. Mend that.")
    base = _resolve(changes.pop("base"), folder, notes, depth + 1)
    if not isinstance(base, Scenario):
        return overridden({key: value for key, value in base.items() if key != "name"}, changes)
    arrivals = fold_keys(changes.get("arrivals", {}))
    live = {key: changes.pop(key) for key in LiveKeys.model_fields if key in changes}
    if base.failures is not None and isinstance(live.get("failures"), Mapping):
        reliabilities = {"nodes": base.failures.nodes, "links": base.failures.links}
        written = {key: asdict(each) for key, each in reliabilities.items() if each}
        live["failures"] = overridden(written, live["failures"])
    if base.overbooking is not None and isinstance(live.get("overbooking"), Mapping):
        live["overbooking"] = overridden(base.overbooking.written(), live["overbooking"])
    for key, rule in RULES.items():
        if rule.is_section and isinstance(live.get(key), Mapping):
            live[key] = overridden(rule.written(getattr(base, key)), live[key])
    if set(changes) - {"name", "version", "arrivals"} or set(arrivals) - {"lifetimes", "rows"}:
        *others, last = LiveKeys.model_fields
        raise ScenarioError(
            "has a base whose requests are fixed, such as a record. Change only its name, "
            f"arrivals.rows, arrivals.lifetimes, {', '.join(others)} or {last}."
        )
    arrivals = {"lifetimes": "hidden" if base.hides_lifetimes else "known"} | arrivals
    named = replace(base, name=str(changes.get("name", name)))
    changed = with_rows_and_lifetimes(named, validated(FixedArrivals, arrivals, "arrivals"))
    clock = Clock(has_other_unit=None if isinstance(base.arrivals, Trace) else False)
    return with_live_keys(changed, validated(LiveKeys, live), folder, clock)


def _read(path: Path, notes: list[str]) -> Mapping[str, Any]:
    document = read_document(path, notes)
    if not isinstance(document, dict):
        raise ScenarioError(
            "is not a scenario or an episode record. If it is a topology, name it under "
            "network.topology in a scenario file."
        )
    return document
