"""The problems of each track and split. Those of `validation` and `test` are frozen files."""

import json
import os
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from slice_gym.benchmarking.generator import Document, build_problem, draw_problem, seldom_splits
from slice_gym.benchmarking.tracks import METRO_CELLS, NETWORKS, SUITES, suite_named
from slice_gym.errors import InputError, ScenarioError, check_choice, check_whole
from slice_gym.formats.documents import read_document
from slice_gym.formats.scenarios.virne import virne_networks
from slice_gym.limits import limited_list
from slice_gym.model.scenario import Scenario

FOLDER = Path(__file__).parent
FROZEN_SPLITS, FROZEN_PROBLEMS = ("validation", "test"), 8
_TRAINING_PROBLEMS = 100


def problems(
    track: str = "all", split: str = "train", count: int | None = None, suite: str = "v1"
) -> list[Scenario]:
    """Return the benchmark's problems. They are the same every time.

    Args:
        track: One of the suite's. With `all`, or a list of them, the tracks take turns.
        split: `train` to learn from, `validation` to choose on, or `test` to score once.
        count: How many. A longer list starts with the shorter. `train` has any number, and gives
            100 for each track by default. The others have 8 for each.
        suite: The benchmark's version. Use "v2": "v1" is kept for earlier results.
    """
    names = suite_named(suite).track_names(track)
    check_choice("split", split, NETWORKS)
    most = len(names) * (_TRAINING_PROBLEMS if split == "train" else FROZEN_PROBLEMS)
    count = most if count is None else count
    check_whole("count", count, 1)
    if count > most and split != "train":
        raise InputError(
            f"count is {count}, but the {split} split is fixed, and has {most} such problems. "
            "Leave it out, or use the train split."
        )
    indices = limited_list("a list of that count", range(count))
    places = [(names[index % len(names)], 1 + index // len(names)) for index in indices]
    if split == "train":
        return [_training_problem(Slot(suite, split, *place)) for place in places]
    return [_frozen_problem(suite, split, f"{name}-{number}") for name, number in places]


class Slot(NamedTuple):
    """The place of one problem. Its `number` counts from 1."""

    suite: str
    split: str
    track: str
    number: int

    def seed(self, attempt: int = 0) -> list[int]:
        """Return what fixes a draw. No two problems share one."""
        version, tracks, _ = SUITES[self.suite]
        places = list(NETWORKS).index(self.split), list(tracks).index(self.track)
        return [version, *places, self.number, attempt]

    def networks(self) -> tuple[str, ...]:
        """Return those that its track has in its split."""
        if self.track == "ran":
            return tuple(f"metro-{cells}" for cells in METRO_CELLS[self.split])
        networks = SUITES[self.suite].networks[self.split]
        is_choosy = self.track == "live" and self.suite != "v1"
        return tuple(filter(seldom_splits, networks)) if is_choosy else networks

    def name(self, topology: str) -> str:
        """Return one such as `v2-test-known-3-germany50`."""
        name = f"{self.split}-{self.track}-{self.number}-{topology.rpartition('/')[2].lower()}"
        return name if self.suite == "v1" else f"{self.suite}-{name}"

    def draw(self, topology: str, attempt: int = 0) -> Document:
        """Return a scenario file. After version 1, each place has a random stream of its own."""
        version, split, track, number, _ = seed = self.seed(attempt)
        stream = 0 if version == 1 else 100 * number + 10 * split + track
        return draw_problem(self.track, topology, seed, stream)


def _training_problem(slot: Slot) -> Scenario:
    networks = slot.networks()
    topology = networks[np.random.default_rng([*slot.seed(), 1]).integers(len(networks))]
    return build_problem(slot.draw(topology), slot.name(topology))


@cache
def frozen_index(suite: str, split: str) -> dict[str, dict[str, Any]]:
    """Return each problem's `name`, `fingerprint` and fitted settings, by its file's stem."""
    return dict(json.loads((FOLDER / suite / split / "index.json").read_bytes())["problems"])


@cache
def _frozen_problem(suite: str, split: str, stem: str) -> Scenario:
    path, entry = FOLDER / suite / split / f"{stem}.yaml", frozen_index(suite, split)[stem]
    problem = build_problem(read_document(path, []), entry["name"])
    if problem.fingerprint != entry["fingerprint"]:
        raise ScenarioError(
            f"{path}: is not the problem that was frozen, so its scores would compare with no "
            "others. Either it was edited, or topohub or numpy changed. Install slice-gym again."
        )
    return problem


def is_test_problem(scenario: Scenario) -> bool:
    """Say whether a scenario is one of a test split, under any name."""
    entries = (each for suite in SUITES for each in frozen_index(suite, "test").values())
    return any(scenario.fingerprint == each["fingerprint"] for each in entries)


def frozen_slot_named(name: str) -> Slot | None:
    """Return the place of the validation or test problem of that name, unless a user's has it."""
    for suite, split in product(SUITES, FROZEN_SPLITS):
        for stem, entry in frozen_index(suite, split).items():
            if entry["name"] == name and not (os.path.isfile(name) or virne_networks(Path(name))):
                track, number = stem.split("-")
                return Slot(suite, split, track, int(number))
    return None


def problem_file(name: str) -> str:
    """Return the scenario file of the frozen problem of that name. Any other name stays."""
    if (slot := frozen_slot_named(name)) is None:
        return name
    stem = f"{slot.track}-{slot.number}"
    _frozen_problem(slot.suite, slot.split, stem)  # refuses a file that has changed
    return str(FOLDER / slot.suite / slot.split / f"{stem}.yaml")
