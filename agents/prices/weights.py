"""The weights of fitted prices, by name, and their file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from slice_gym import limits
from slice_gym.core.compiler.struct import Floats
from slice_gym.errors import PolicyError, brief, located, suggest
from slice_gym.files import write_json
from slice_gym.formats.documents import parse_json
from slice_gym.formats.schema import check_version
from slice_gym.formats.text import read_text

HEADER = {"format": "slice-gym/prices", "version": 1}
_NEWEST_VERSION = 3
FILE_NAME = "prices.json"
_LARGEST = 1e6
# Plain congestion prices, and a mild admission rule. features.py has them in this order.
STARTING_WEIGHTS = {
    "node": {
        "constant": 0.0,
        "scarcity": 0.5,
        "load": 1.0,
        "load_squared": 0.0,
        "tightness": 0.0,
        "capacity": 0.0,
        "degree": 0.0,
        "betweenness": 0.0,
        "link_load": 0.0,
        "load_times_capacity": 0.0,
    },
    "leftover": {
        "fills_node": 0.0,
        "stranded": 0.0,
        "remainder": 0.0,
        "size_times_capacity": 0.0,
        "size_times_load": 0.0,
    },
    "link": {
        "load": 1.5,
        "load_squared": 0.0,
        "tightness": 0.0,
        "capacity": 0.0,
        "betweenness": 0.0,
        "opposite_load": 0.0,
        "delay": 0.0,
        "ends_degree": 0.0,
        "ends_capacity": 0.0,
        "ends_load": 0.0,
        "rise_in_capacity": 0.0,
        "rise_in_load": 0.0,
        "hop": -3.0,
    },
    "admission": {
        "constant": -2.5,
        "price": 1.0,
        "lifetime": 2.0,
        "node_demand": 1.0,
        "bandwidth": 0.0,
        "node_load": 1.5,
        "link_load": 0.0,
        "offered_load": 1.0,
        "nothing_leaves": -10.0,
    },
}
# Only a fit to a live scenario has this group. Other weights use these values there.
LIVE_WEIGHTS = {
    "live": {
        "value": 2.0,
        "move": -1.0,
        "candidate_value": -1.0,
        "candidate_size": 1.0,
        "candidate_time_left": 0.0,
        "eviction": 0.0,
        "pre_emption": 0.0,
        "pre_emption_footprint": 0.0,
    }
}
# Only a fit to the benchmark's tracks has these, which let one set of weights serve any problem.
# With them, `static` takes the place of `admission` where nothing leaves.
_GENERAL_WEIGHTS = {
    "balance": {
        "node_load": 1.8,
        "link_load": -1.4,
        "link_scarcity": -1.2,
        "graphs": -0.5,
        "delay_budget": -0.5,
        "static": -0.5,
        "static_load": 0.5,
        "static_fills_node": 0.0,
        "static_stranded": 0.5,
        "surplus": -0.7,
        "link_surplus": 0.0,
    },
    "outlook": {
        "node_crowding": 3.8,
        "link_crowding": 0.8,
        "episode_ends": 0.8,
        "detour": 1.0,
        "route_load": 0.0,
        "host_load": 0.0,
        "room": -0.3,
        "stranded": 0.8,
        "hidden": -1.5,
        "delay_budget": 2.0,
    },
    "static": {
        "constant": 0.6,
        "node_crowding": 4.5,
        "link_crowding": 0.8,
        "price": 1.0,
        "detour": 0.8,
        "route_load": 0.8,
        "stranded": 1.0,
    },
}
_ALL_WEIGHTS = STARTING_WEIGHTS | LIVE_WEIGHTS | _GENERAL_WEIGHTS
# Where such a fit starts. These and the above are rounded from a pilot fit to the train split.
_PILOT: dict[str, dict[str, float]] = {
    "node": {"scarcity": 0.2, "load": 1.5, "tightness": -0.5, "capacity": -1.0, "degree": 1.0},
    "leftover": {"fills_node": -0.5, "stranded": 0.5, "size_times_capacity": -1.0},
    "link": {"load": 1.2, "capacity": -0.5, "ends_load": 0.5, "rise_in_load": 0.5},
    "admission": {"constant": -1.2, "lifetime": 2.5, "link_load": 0.5, "offered_load": -1.0},
    "live": {"move": -2.0, "candidate_size": 0.5},
}
GENERAL_START = {group: weights | _PILOT.get(group, {}) for group, weights in _ALL_WEIGHTS.items()}
ADMISSION_GROUPS = ("admission", "outlook", "static")
_STARTS = np.cumsum([0, *map(len, _ALL_WEIGHTS.values())]).tolist()
_PARTS = dict(zip(_ALL_WEIGHTS, map(slice, _STARTS, _STARTS[1:]), strict=True))


def split_weights(weights: Floats) -> dict[str, Floats]:
    """Cut a vector into its groups."""
    return {group: weights[part] for group, part in _PARTS.items() if part.start < len(weights)}


def named(weights: Floats) -> dict[str, dict[str, float]]:
    """Return a vector's weights by group and name."""
    return {
        group: dict(zip(_ALL_WEIGHTS[group], part.tolist(), strict=True))
        for group, part in split_weights(weights).items()
    }


def as_vector(weights: Any) -> Floats:
    """Check weights that are given by group and name, and return them in order."""
    version = _version_of(weights) if isinstance(weights, Mapping) else 1
    groups = (STARTING_WEIGHTS, STARTING_WEIGHTS | LIVE_WEIGHTS, _ALL_WEIGHTS)[version - 1]
    _check_names("weights", weights, groups)
    vector = []
    for group, names in groups.items():
        _check_names(f"weights.{group}", weights[group], names)
        for name in names:
            value = weights[group][name]
            if type(value) not in (int, float) or not abs(value) <= _LARGEST:
                raise PolicyError(
                    f"weights.{group}.{name} is {brief(value)}. Give a number within ±{_LARGEST:g}."
                )
            vector.append(value)
    return np.array(vector, float)


def _version_of(weights: Mapping[str, Any]) -> int:
    """Return the oldest version of the file that has these groups."""
    return _NEWEST_VERSION if _GENERAL_WEIGHTS.keys() & weights else 1 + ("live" in weights)


def _check_names(field: str, given: Any, known: Mapping[str, Any]) -> None:
    if not isinstance(given, Mapping):
        raise PolicyError(f"{field} is {brief(given)}. Give a mapping of {', '.join(known)}.")
    for name in (name for name in given if name not in known):
        raise PolicyError(f"{field} has an unknown key {brief(name)}. {suggest(name, known)}")
    for name in (name for name in known if name not in given):
        raise PolicyError(f"{field} lacks {name}. Restore it. A weight of 0 plays no part.")


def save_prices(weights: Floats, fitted_on: Mapping[str, Any], path: Path) -> None:
    """Write the weights atomically, with a note of where they come from."""
    groups = named(weights)
    version = _version_of(groups)
    write_json(path, HEADER | {"version": version, "fitted_on": fitted_on, "weights": groups})


def load_prices(path: Path) -> Floats:
    """Read what `save_prices` wrote."""
    with located(f"{path}: "):
        document = parse_json(read_text(path, limits.SCENARIO_BYTES, []))
        if not isinstance(document, dict) or document.get("format") != HEADER["format"]:
            raise PolicyError(f"holds no fitted prices. Give a run's folder, or its {FILE_NAME}.")
        check_version(document, _NEWEST_VERSION)
        return as_vector(document.get("weights"))
