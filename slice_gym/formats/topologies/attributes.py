"""What the names of a file's attributes mean, and their values in our units."""

import math
from collections.abc import Collection, Iterable
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import is_number, parse_number, to_number
from slice_gym.formats.tables import Cell
from slice_gym.formats.topologies.draft import Attributes
from slice_gym.formats.units import (
    UNITS,
    checked_factor,
    column_key,
    resource_quantity,
    split_name,
    split_value,
    unit_factor,
)
from slice_gym.model.amounts import checked_number

USUAL_RESOURCES = ("cpu", "storage")
_LINK_NAMES = {
    "bandwidth": ("bandwidth", "bw", "capacity", "cap"),
    "delay": ("delay", "latency"),
    "length": ("length", "dist", "distance", "len", "km"),
}
# These mean bandwidth only with a unit, and only where none of the names above is there.
_SPEEDS = ("speed", "linkspeed", "rate", "datarate", "data rate", "bitrate", "bit rate")


class Meaning(NamedTuple):
    """`factor` is None if the name has no unit. Of several names, the lowest `rank` is read."""

    quantity: str
    factor: float | None
    rank: int = 0


@lru_cache(maxsize=1024)
def link_meaning(key: str) -> Meaning | None:
    """Return the quantity that a name such as `bw mbps` holds."""
    if key == "linkspeedraw":
        return Meaning("bandwidth", 1e-9, 1)
    for quantity, names in _LINK_NAMES.items():
        name, factor = split_name(quantity, key.removeprefix("link "))
        if name in names:
            return Meaning(quantity, factor)
        if quantity == "bandwidth" and name in _SPEEDS:
            return Meaning(quantity, factor, 2)
    return None


def is_numeric(value: Any) -> bool:
    """Say whether a value is a number, or one with a unit that we know."""
    if not isinstance(value, str):
        return isinstance(value, Real) and not isinstance(value, bool)
    parts = split_value(value)
    if parts is None:
        return is_number(value.strip())
    return any(unit_factor(quantity, parts[1]) for quantity in UNITS)


def stated_number(name: str, value: Any, quantity: str, factor: float | None) -> float:
    """Return a value in our unit. One of its own outranks `factor`, which is that of its name."""
    field = f"line {value.line}: {name}" if isinstance(value, Cell) else name
    text = value
    if parts := split_value(value):
        text, factor = parts[0], checked_factor(field, quantity, parts[1])
    number = (
        parse_number(field, text, value.mark) if isinstance(value, Cell) else to_number(field, text)
    )
    return checked_number(field, number, limits.AMOUNT / (factor or 1)) * (factor or 1)


class LinkReader:
    """Reads each link's bandwidth, delay and length, and keeps the names that it left `unread`.

    Quantities in `replaced` will be overridden, so values that disagree do no harm.
    """

    def __init__(self, meanings: dict[str, Meaning], replaced: Collection[str]) -> None:
        self._meanings, self._replaced = meanings, replaced
        self.unread: dict[str, None] = {}

    def read(self, attributes: Attributes) -> dict[str, float]:
        """Return the quantities that a link states."""
        found: dict[str, tuple[float, str, int]] = {}
        meanings = ((key, self._meaning(key, attributes)) for key in attributes)
        for key, meaning in sorted(meanings, key=lambda pair: pair[1].rank if pair[1] else 9):
            if meaning is None or meaning.rank > found.get(meaning.quantity, (0, "", 9))[2]:
                # The Zoo repeats LinkSpeedRaw as LinkSpeed.
                is_repeat = key == "linkspeed" and "linkspeedraw" in attributes
                if key not in self.unread and not is_repeat and is_numeric(attributes[key]):
                    self.unread[key] = None
                continue
            quantity, factor, rank = meaning
            number = stated_number(key, attributes[key], quantity, factor)
            first, other, _ = found.setdefault(quantity, (number, key, rank))
            if not math.isclose(first, number) and quantity not in self._replaced:
                raise ScenarioError(
                    f"{other} and {key} state two different values for its {quantity}. Choose "
                    f"one, as in attributes: {{{quantity}: {key}}}."
                )
        return {quantity: number for quantity, (number, _, _) in found.items()}

    def _meaning(self, key: str, attributes: Attributes) -> Meaning | None:
        if (meaning := self._meanings.get(key)) is None:
            return None
        factor = _from_unit_column(key, meaning, attributes) or meaning.factor
        if meaning.rank == 2 and factor is None and not split_value(attributes[key]):
            return None
        return meaning._replace(factor=factor)


def _from_unit_column(key: str, meaning: Meaning, attributes: Attributes) -> float | None:
    for name in (f"{key} unit", f"{key} units", f"{meaning.quantity} unit"):
        if name in attributes:
            return checked_factor(name, meaning.quantity, str(attributes[name]))
    for name in (name for name in ("unit", "units") if name in attributes):
        unit = str(attributes[name])
        if not any(unit_factor(quantity, unit) for quantity in _LINK_NAMES):
            raise ScenarioError(f"{name} is {brief(unit)}. Give one such as Mbps, ms or km.")
        return unit_factor(meaning.quantity, unit)
    return None


def resource_keys(nodes: Iterable[Attributes], resource: str) -> dict[str, float | None]:
    """Return the keys under which nodes state a resource, each with the factor of its unit."""
    name, quantity = column_key(resource), resource_quantity(resource)
    keys = {key: split_name(quantity, key) for node in nodes for key in node}
    if name in keys:
        return {name: None}
    return {key: factor for key, (word, factor) in keys.items() if word == name}


def node_label(attributes: Attributes, node: object) -> str:
    """Return a node's name: its label, or else its id."""
    label = attributes.get("label", attributes.get("name", node))
    if isinstance(label, dict | list):
        raise ScenarioError(f"node {brief(node)} has {brief(label)} for a name. Give it one name.")
    return str(label).strip()
