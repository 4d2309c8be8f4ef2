"""Scenarios by name, from files, from dicts and from episode records."""

import os
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from slice_gym.errors import ScenarioError, brief, located, suggest
from slice_gym.formats.documents import read_document
from slice_gym.formats.records import episode_from_record, scenario_from_record
from slice_gym.formats.scenarios.building import build_scenario
from slice_gym.formats.scenarios.builtin import SCENARIOS
from slice_gym.formats.scenarios.virne import read_virne
from slice_gym.formats.topologies import report
from slice_gym.model.episode import Episode
from slice_gym.model.scenario import Scenario

ScenarioLike: TypeAlias = Scenario | Episode | str | os.PathLike[str] | Mapping[str, Any]


def load_scenario(source: ScenarioLike, order: str | None = None) -> Scenario:
    """Load a built-in name, a file, a dict in its format, an episode record or a Virne data set.

    `order` is "flexible", or "k1", "k2", ... to allow only that configuration. Without it a
    `Scenario` keeps its own order, and anything else is flexible.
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


def load_episode(source: str | os.PathLike[str] | Mapping[str, Any]) -> Episode:
    """Load an episode record from a file or a dict. `Episode.verify` checks it."""
    if isinstance(source, Mapping):
        return episode_from_record(source, "record")
    with located(f"{source}: "):
        return episode_from_record(_read(Path(source), []), Path(source).stem)


@cache
def _builtin(name: str) -> Scenario:
    return build_scenario(SCENARIOS[name], name, Path(), [])


def _from_user(source: object) -> Scenario:
    notes: list[str] = []
    if isinstance(source, Mapping):
        label = "scenario"
        scenario = _from_document(source, "custom", Path(), notes)
    elif isinstance(source, str | os.PathLike):
        label, path = os.fspath(source), Path(source)
        if not os.path.exists(path) and not path.suffix and path.name == label:
            raise ScenarioError(
                f"scenario {brief(label)} is neither built in nor a file. "
                f"{suggest(label, SCENARIOS)}"
            )
        with located(f"{label}: "):
            if os.path.isdir(path):
                scenario = read_virne(path)
            else:
                scenario = _from_document(_read(path, notes), path.stem, path.parent, notes)
    else:
        raise ScenarioError(
            f"scenario is {brief(source)}. Give a name, a path, a dict or a record."
        )
    report(label, scenario.notes)
    return scenario


def _read(path: Path, notes: list[str]) -> Mapping[str, Any]:
    document = read_document(path, notes)
    if not isinstance(document, dict):
        raise ScenarioError(
            "is not a scenario or an episode record. If it is a topology, name it under "
            "network.topology in a scenario file."
        )
    return document


def _from_document(
    document: Mapping[str, Any], name: str, folder: Path, notes: list[str]
) -> Scenario:
    if "format" in document:
        return scenario_from_record(document, name)
    return build_scenario(document, name, folder, notes)
