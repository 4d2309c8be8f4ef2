"""What a file's attribute names mean, and their units."""

import math
import re
from functools import lru_cache
from typing import Any

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import to_number
from slice_gym.formats.tables import column_key
from slice_gym.formats.topologies.draft import Attributes
from slice_gym.model.amounts import checked_number

_NAMES = {
    "bandwidth": ("bandwidth", "bw", "capacity", "cap", "linkspeedraw"),
    "delay": ("delay", "latency"),
    "length": ("length", "dist", "distance", "len", "km"),
}
_PER_SECOND = {"": 1e-9, "k": 1e-6, "m": 1e-3, "g": 1.0, "t": 1e3}
# Factors to Gbps, ms and km.
_UNITS = {
    "bandwidth": {
        prefix + suffix: factor * (8 if suffix == "byte s" else 1)
        for prefix, factor in _PER_SECOND.items()
        for suffix in ("bps", "bit s", "b s", "bits", "bit", "byte s")
    },
    "delay": {"ms": 1.0, "us": 1e-3, "μs": 1e-3, "s": 1e3, "sec": 1e3},
    "length": {"km": 1.0, "m": 1e-3, "mi": 1.609344, "miles": 1.609344},
}
_COORDINATES = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
_EARTH_RADIUS_KM = 6371


@lru_cache(maxsize=1024)
def link_meaning(key: str) -> tuple[str, float] | None:
    """Return the quantity that a name such as `bw mbps` holds, and the factor to our unit."""
    word, _, unit = key.removeprefix("link ").partition(" ")
    unit = unit.removeprefix("in ")
    for quantity, names in _NAMES.items():
        if word in names and (not unit or unit in _UNITS[quantity]):
            return quantity, 1e-9 if word == "linkspeedraw" else _UNITS[quantity].get(unit, 1.0)
    return None


def split_unit(quantity: str, value: Any) -> tuple[Any, float | None]:
    """Take a unit off a value such as `10 Mbps`, and return its factor too."""
    match = (
        re.fullmatch(r"(.{0,40}[\d.]) ?([^\W\d]{1,5}(?:/s)?)", value.strip())
        if isinstance(value, str)
        else None
    )
    unit = column_key(match[2]) if match else None
    if match and unit in _UNITS[quantity]:
        return match[1], _UNITS[quantity][unit]
    return value, None


def link_quantities(attributes: Attributes) -> dict[str, float]:
    """Return the bandwidth, delay and length that a link states."""
    found: dict[str, float] = {}
    for key, value in attributes.items():
        if meaning := link_meaning(key):
            quantity, factor = meaning
            value, own_factor = split_unit(quantity, value)
            factor = own_factor or factor
            number = checked_number(key, to_number(key, value), 1e9 / factor) * factor
            if not math.isclose(found.setdefault(quantity, number), number):
                raise ScenarioError(f"states two different values for its {quantity}. Keep one.")
    return found


def node_position(attributes: Attributes) -> tuple[tuple[float, float] | None, bool]:
    """Return where a node is drawn, and whether that is certainly longitude and latitude."""
    graphics = attributes.get("graphics")
    graphics = graphics if isinstance(graphics, dict) else {}
    candidates: list[tuple[Any, bool]] = [
        ([attributes.get(x), attributes.get(y)], True) for x, y in _COORDINATES
    ]
    candidates.append((attributes.get("pos", attributes.get("position", [])), False))
    candidates += [([source.get("x"), source.get("y")], False) for source in (attributes, graphics)]
    for pair, is_geographic in candidates:
        try:
            x, y = map(float, pair if not isinstance(pair, str) else pair.split(","))
        except (TypeError, ValueError, OverflowError):
            continue
        if math.isfinite(x) and math.isfinite(y):
            return (x, y), is_geographic and abs(x) <= 180 and abs(y) <= 90
    return None, False


def node_label(attributes: Attributes, node: object) -> str:
    """Return a node's name: its label, or else its id."""
    label = attributes.get("label", attributes.get("name", node))
    if isinstance(label, dict | list):
        raise ScenarioError(f"node {brief(node)} has {brief(label)} for a name. Give it one name.")
    return str(label).strip()


def great_circle_km(here: tuple[float, float], there: tuple[float, float]) -> float:
    """Return the distance between two (longitude, latitude) points."""
    lon1, lat1, lon2, lat2 = map(math.radians, (*here, *there))
    haversine = (
        math.sin((lat2 - lat1) / 2) ** 2
        + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    )
    return 2 * _EARTH_RADIUS_KM * math.asin(math.sqrt(min(haversine, 1)))
