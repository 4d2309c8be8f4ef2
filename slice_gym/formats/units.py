"""Units, in the names of columns and in values such as `500 Mbps`."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.numbers import Typed, is_number, to_number


def _spelt(factors: Mapping[str, float]) -> dict[str, float]:
    return {name: factor for names, factor in factors.items() for name in names.split(",")}


_TO_GIGA = _spelt({"": 1e-9, "k,kilo": 1e-6, "m,mega": 1e-3, "g,giga": 1.0, "t,tera": 1e3})
_BINARY = {f"{prefix}i": 1024**power / 1e9 for power, prefix in enumerate("kmgt", 1)}
_BITS = _spelt({"bit,bits": 1, "byte,bytes": 8})
_SECONDS = _spelt(
    {
        "ns,nanos,nanoseconds": 1e-9,
        "us,μs,usec,usecs,micros,microseconds": 1e-6,
        "ms,msec,msecs,millis,milliseconds": 1e-3,
        "s,sec,secs,second,seconds": 1.0,
        "min,mins,minute,minutes": 60.0,
        "h,hr,hrs,hour,hours": 3_600.0,
        "d,day,days": 86_400.0,
        "week,weeks": 604_800.0,
    }
)
# Factors to Gbps, ms, km, seconds, requests a second, cores and GB. column_key spells B as byte.
UNITS: dict[str, dict[str, float]] = {
    "bandwidth": {
        prefix + name + per: factor * bits
        for prefix, factor in (_TO_GIGA | _BINARY).items()
        for name, bits in _BITS.items()
        for per in ("ps", " s", " sec", "persec", " per s", " per sec", " per second")
    }
    | {p + bit: factor for p, factor in _TO_GIGA.items() for bit in ("bps", "b s", "bit", "bits")},
    "delay": {name: round(1e3 * s, 9) for name, s in _SECONDS.items() if s <= 1},
    "length": _spelt({"km": 1.0, "m,meters,metres": 1e-3, "mi,miles": 1.609344}),
    "time": _SECONDS,
    "rate": {name: 1 / seconds for name, seconds in _SECONDS.items()} | {"hz": 1.0},
    "processors": _spelt({"core,cores,cpu,cpus,vcpu,vcpus": 1.0, "m,milli,millicores": 1e-3}),
    "size": _BINARY
    | {p + b: factor for p, factor in (_TO_GIGA | _BINARY).items() for b in ("b", "byte", "bytes")},
    "factor": {"percent": 0.01, "pct": 0.01},
}
_EXAMPLES = {"bandwidth": "Mbps or Gbps", "delay": "ms or us", "length": "km or m"}
_EXAMPLES |= {"time": "s or min", "rate": "/s or /min", "processors": "cores or millicores"}
_EXAMPLES |= {"size": "GB or MiB", "factor": "%"}
_OTHER_UNIT = r"milli\w*|micro|nano|[kmg]?(hz|pps)|[kmgt]bs?|mips|months?|years?|feet"
_BRACKETED = re.compile(r"(.*?) ?[(\[]([^()\[\]]{1,20})[)\]]")
_BYTES = re.compile(r"([kKMGT]i?|(?<![^\W_])[mg]?)B(?=ps|[/_ ](per[_ ])?s(ec(ond)?)?(?![a-z]))")
_WITH_UNIT = re.compile(r"(.{0,40}[\d.]) ?((?:/ ?|per )?[^\W\d]{1,12}(?:/s)?|%)")
# As network engineers write them: 10G, and ns-2's 100Mb.
_SHORT_BANDWIDTH = re.compile(r"([kKMGT])b?")


@lru_cache(maxsize=1024)
def column_key(name: str) -> str:
    """Reduce a column's name, or a unit, to lower-case words."""
    # Only letter case tells MB/s from Mb/s, so MB/S is neither. It also splits bandwidthMbps.
    name = _BYTES.sub(r" \1byte", re.sub(r"B[/_]S\b", "BS", name))
    name = re.sub(r"(?<=[a-z])([KMGT]b(ps|it)|Km$|Ms$)", r" \1", name)
    return " ".join(re.findall(r"[^\W_]+", name.replace("%", " percent ").casefold()))


def resource_quantity(resource: str) -> str:
    """Return which units a node's resource takes."""
    return "processors" if re.search("[cg]pu|core", resource.casefold()) else "size"


@lru_cache(maxsize=1024)
def split_name(quantity: str, key: str) -> tuple[str, float | None]:
    """Take a unit off the end of a key such as `bw in mbps`, and return its factor too."""
    words = key.split()
    for cut in range(max(len(words) - 3, 1), len(words)):
        if (factor := UNITS[quantity].get(" ".join(words[cut:]))) is not None:
            return re.sub(" (in|per)$", "", " ".join(words[:cut])), factor
    return key, None


def bare_name(heading: str) -> str:
    """Return a heading's key without brackets at its end, or a unit that is in no table."""
    match = _BRACKETED.fullmatch(heading)
    return re.sub(f"( in)? ({_OTHER_UNIT})$", "", column_key(match[1] if match else heading))


def heading_factor(heading: str, quantity: str, ours: str) -> float | None:
    """Return the factor of a heading's unit, if it has one. Refuse one that cannot be read."""
    factor, match = split_name(quantity, column_key(heading))[1], _BRACKETED.fullmatch(heading)
    if factor or (match and (factor := unit_factor(quantity, match[2]))):
        return factor
    words = column_key(re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", heading)).split()
    units = [match[2]] if match and match[2].upper() != "UTC" else []
    units += [word for word in words[1:][-1:] if word in ("k", "m", "g")]
    units += [word for word in words if seems_unit(word) and UNITS[quantity].get(word) != 1]
    if units:
        raise ScenarioError(
            f"{brief(heading)} seems to have the unit {brief(units[0])}, which cannot be read "
            f"there. State the true unit, such as {_EXAMPLES[quantity]}, in the heading or as in "
            f"{{{ours} (UNIT): {heading[:60]!r}}}."
        )
    return None


def seems_unit(word: str) -> bool:
    """Say whether a word is the name of a unit, even of one that cannot be read."""
    is_listed = any(word in table for name, table in UNITS.items() if name != "processors")
    return bool(re.fullmatch(_OTHER_UNIT, word)) or (is_listed and len(word) > 1 and word != "min")


@lru_cache(maxsize=1024)
def unit_owner(key: str) -> str | None:
    """Return whose unit a key such as `delay unit` holds: "" if it does not say, None if none."""
    match = re.fullmatch(r"(.*?) ?(?:units?|uom)|units?(?: of)? (.*)", key)
    return match and (match[1] or match[2] or "")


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
    if not (match and is_number(match[1])):
        return None
    return Typed(match[1]) if isinstance(value, Typed) else match[1], match[2]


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
