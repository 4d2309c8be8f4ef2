"""The problems of each track and split. Those of `validation` and `test` are frozen files."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from slice_gym.benchmarking.generator import build_problem, draw_problem
from slice_gym.benchmarking.tracks import NETWORKS, TRACKS, VERSION, track_names
from slice_gym.errors import InputError, ScenarioError, check_choice, check_whole
from slice_gym.formats.documents import read_document
from slice_gym.limits import limited_list
from slice_gym.model.scenario import Scenario

FOLDER = Path(__file__).with_name(f"v{VERSION}")
FROZEN_PROBLEMS = 8
_TRAINING_PROBLEMS = 100


def problems(track: str = "all", split: str = "train", count: int | None = None) -> list[Scenario]:
    """Return the benchmark's problems. They are the same every time.

    Args:
        track: `static`, `known`, `hidden`, `edge`, `graphs` or `live`. With `all`, or a list of
            them, the tracks take turns.
        split: `train` to learn from, `validation` to choose on, or `test` to score once.
        count: How many. A longer list starts with the shorter. `train` has any number, and gives
            100 for each track by default. The others have 8 for each.
    """
    names = track_names(track)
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
        return [_training_problem(*place) for place in places]
    return [_frozen_problem(split, f"{name}-{number}") for name, number in places]


def problem_seed(track: str, split: str, number: int, attempt: int = 0) -> list[int]:
    """Return what fixes a draw. No two problems share one."""
    return [VERSION, list(NETWORKS).index(split), list(TRACKS).index(track), number, attempt]


def problem_name(split: str, track: str, number: int, topology: str) -> str:
    """Return a name such as `test-known-3-germany50`."""
    return f"{split}-{track}-{number}-{topology.rpartition('/')[2].lower()}"


def _training_problem(track: str, number: int) -> Scenario:
    seed, networks = problem_seed(track, "train", number), NETWORKS["train"]
    topology = networks[np.random.default_rng([*seed, 1]).integers(len(networks))]
    name = problem_name("train", track, number, topology)
    return build_problem(draw_problem(track, topology, seed), name)


@cache
def frozen_index(split: str) -> dict[str, dict[str, Any]]:
    """Return each problem's `name`, `fingerprint` and rival's `threshold`, by its file's stem."""
    return dict(json.loads((FOLDER / split / "index.json").read_bytes())["problems"])


@cache
def _frozen_problem(split: str, stem: str) -> Scenario:
    path, entry = FOLDER / split / f"{stem}.yaml", frozen_index(split)[stem]
    problem = build_problem(read_document(path, []), entry["name"])
    if problem.fingerprint != entry["fingerprint"]:
        raise ScenarioError(
            f"{path}: is not the problem that was frozen, so its scores would compare with no "
            "others. Either it was edited, or topohub or numpy changed. Install slice-gym again."
        )
    return problem


def is_test_problem(scenario: Scenario) -> bool:
    """Say whether a scenario is one of the test split, under any name."""
    return any(
        scenario.fingerprint == each["fingerprint"] for each in frozen_index("test").values()
    )


def frozen_problem_named(name: str) -> Scenario | None:
    """Return the validation or test problem of that name, if there is one."""
    for split in ("validation", "test"):
        for stem, entry in frozen_index(split).items():
            if entry["name"] == name:
                return _frozen_problem(split, stem)
    return None
