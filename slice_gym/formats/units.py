"""Units, in the names of columns and in values such as `500 Mbps`."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.numbers import is_number, to_number

_TO_GIGA = {"": 1e-9, "k": 1e-6, "m": 1e-3, "g": 1.0, "t": 1e3}
_SECONDS = {
    name: seconds
    for names, seconds in (
        ("ns nanoseconds", 1e-9),
        ("us μs usec microseconds", 1e-6),
        ("ms msec millis milliseconds", 1e-3),
        ("s sec secs second seconds", 1.0),
        ("min mins minute minutes", 60.0),
        ("h hr hrs hour hours", 3_600.0),
        ("d day days", 86_400.0),
    )
    for name in names.split()
}
# Factors to Gbps, ms, km, seconds, requests a second, cores and GB.
UNITS: dict[str, dict[str, float]] = {
    "bandwidth": {
        prefix + suffix: factor * (8 if suffix == "byte s" else 1)
        for prefix, factor in _TO_GIGA.items()
        for suffix in ("bps", "bit s", "b s", "bits", "bit", "byte s")
    },
    "delay": {name: round(1e3 * s, 9) for name, s in _SECONDS.items() if s <= 1},
    "length": {"km": 1.0, "m": 1e-3, "mi": 1.609344, "miles": 1.609344},
    "time": _SECONDS,
    "rate": {name: 1 / seconds for name, seconds in _SECONDS.items()} | {"hz": 1.0},
    "processors": dict.fromkeys(("core", "cores", "cpu", "cpus", "vcpu", "vcpus"), 1.0)
    | dict.fromkeys(("m", "millicores"), 1e-3),
    "size": {f"{prefix}b": factor for prefix, factor in _TO_GIGA.items()}
    | {f"{p}i{b}": 1024 ** (i + 1) / 1e9 for i, p in enumerate("kmgt") for b in ("", "b")}
    | {"bytes": 1e-9},
    "factor": {"percent": 0.01, "pct": 0.01},
}
_EXAMPLES = {
    "bandwidth": "Mbps or Gbps",
    "delay": "us or ms",
    "length": "m or km",
    "time": "s, min or h",
    "rate": "/s or /min",
    "processors": "cores",
    "size": "MB, GB or GiB",
    "factor": "%",
}
_WITH_UNIT = re.compile(r"(.{0,40}[\d.]) ?((?:/ ?|per )?[^\W\d]{1,12}(?:/s)?|%)")
# As network engineers write them: 10G, and ns-2's 100Mb.
_SHORT_BANDWIDTH = re.compile(r"([kKMGT])b?")


@lru_cache(maxsize=1024)
def column_key(name: str) -> str:
    """Reduce a column's name, or a unit, to lower-case words."""
    # Only letter case tells MB/s from Mb/s, or starts the unit in bandwidthMbps.
    name = re.sub(r"([kKMGT])B(/s|ps)", r" \1byte s", name)
    name = re.sub(r"(?<=[a-z])([KMGT]b(ps|it)|Km$|Ms$)", r" \1", name)
    return " ".join(re.findall(r"[^\W_]+", name.replace("%", " percent ").casefold()))


def resource_quantity(resource: str) -> str:
    """Return which units a node's resource takes."""
    return "processors" if re.search("[cg]pu|core", resource.casefold()) else "size"


@lru_cache(maxsize=1024)
def split_name(quantity: str, key: str) -> tuple[str, float | None]:
    """Take a unit off the end of a key such as `bw in mbps`, and return its factor too."""
    words = key.split()
    for cut in range(max(len(words) - 2, 1), len(words)):
        if (factor := UNITS[quantity].get(" ".join(words[cut:]))) is not None:
            return re.sub(" (in|per)$", "", " ".join(words[:cut])), factor
    return key, None


def unit_factor(quantity: str, unit: str) -> float | None:
    """Return the factor for a unit as it is written, or None if the quantity has no such unit."""
    if quantity == "bandwidth" and (short := _SHORT_BANDWIDTH.fullmatch(unit)):
        return _TO_GIGA[short[1].lower()]
    if quantity == "rate" and not re.match("/|per |(?i:hz)", unit):
        return None
    return UNITS[quantity].get(column_key(unit).removeprefix("per "))


def split_value(value: object) -> tuple[str, str] | None:
    """Return the number and the unit of text such as `10 Mbps`."""
    match = _WITH_UNIT.fullmatch(value.strip()) if isinstance(value, str) else None
    return (match[1], match[2]) if match and is_number(match[1]) else None


def checked_factor(field: str, quantity: str, unit: str) -> float:
    """Return `unit_factor`, or refuse the unit."""
    factor = unit_factor(quantity, unit)
    if factor is None:
        raise ScenarioError(
            f"{field} has the unit {brief(unit)}, which does not fit it. Use one such as "
            f"{_EXAMPLES[quantity]}, or none."
        )
    return factor


def in_our_unit(quantity: str) -> Callable[[Any], Any]:
    """Return a function that converts a value with a unit, or both ends of a range."""

    def converted(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return [each if isinstance(each, list | tuple) else converted(each) for each in value]
        if (parts := split_value(value)) is None:
            return value
        number: Any = to_number("", parts[0])
        return round(number * checked_factor("", quantity, parts[1]), 12)

    return converted


def resources_in_our_units(amounts: Any) -> Any:
    """Convert a mapping of amounts by resource."""
    if not isinstance(amounts, Mapping):
        return amounts
    converted = {}
    for name, value in amounts.items():
        with located(f"{name}"):
            converted[name] = in_our_unit(resource_quantity(str(name)))(value)
    return converted
