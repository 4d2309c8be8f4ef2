"""What the names of a file's attributes mean, and their values in our units."""

import math
from collections.abc import Collection, Iterable, Iterator
from difflib import get_close_matches
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.numbers import is_number, parse_number, to_number
from slice_gym.formats.tables import Cell, some_of
from slice_gym.formats.topologies.coordinates import COORDINATE_KEYS
from slice_gym.formats.topologies.draft import Attributes, Draft
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.topologies.unit_attributes import LINK_QUANTITIES, unit_keys
from slice_gym.formats.units import (
    UNITS,
    bare_name,
    checked_factor,
    column_key,
    heading_factor,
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
NODE_DESCRIPTIONS = ("id", "label", "name", "tier", *COORDINATE_KEYS)
_LINK_DESCRIPTIONS = ("id", "key", "source", "target")
_WITH_UNITS = ("cpu", "gpu", "storage", "memory", "ram", "disk")  # others may be in any unit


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
    is_cell = isinstance(value, Cell)
    number = parse_number(field, text, value.mark) if is_cell else to_number(field, text)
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
        units = unit_keys(attributes)
        meanings = ((key, self._meaning(key, attributes, units)) for key in attributes)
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

    def _meaning(self, key: str, attributes: Attributes, units: dict[str, str]) -> Meaning | None:
        if (meaning := self._meanings.get(key)) is None:
            return None
        try:
            factor = _from_unit_attribute(key, meaning.quantity, attributes, units)
        except ScenarioError:
            is_spare = key == "linkspeed" and "linkspeedraw" in attributes
            if meaning.quantity not in self._replaced and not is_spare:
                raise
            factor = None
        factor = factor or meaning.factor
        if meaning.rank == 2 and factor is None and not split_value(attributes[key]):
            return None
        return meaning._replace(factor=factor)


def _from_unit_attribute(
    key: str, quantity: str, attributes: Attributes, units: dict[str, str]
) -> float | None:
    """`capacity unit` also serves a `bw`, unless the link has a `capacity` of its own."""
    names = (*_LINK_NAMES[quantity], *(f"link {name}" for name in _LINK_NAMES[quantity]))
    for owner in (key, *(name for name in names if name not in attributes)) if units else ():
        if name := units.get(owner):
            return checked_factor(name, quantity, str(attributes[name]))
    if (name := units.get("")) is None:
        return None
    unit = str(attributes[name])
    if not any(unit_factor(each, unit) for each in LINK_QUANTITIES):
        raise ScenarioError(f"{name} is {brief(unit)}. Give one such as Mbps, ms or km.")
    return unit_factor(quantity, unit)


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


def apply_attributes(draft: Draft, options: NetworkOptions) -> LinkReader:
    """Rename the nodes' attributes, and return the reader for the links'."""
    of_links = _headings(draft, (attributes for *_, attributes in draft.links))
    mapped, closed = {}, set()
    for ours, theirs in options.attributes.items():
        if meaning := link_meaning(column_key(ours)):
            closed.add(quantity := meaning.quantity)
            if theirs is not None:
                key = _existing(of_links, ours, theirs, "link")
                factor = meaning.factor or (link_meaning(key) or meaning).factor
                mapped[key] = Meaning(quantity, factor or heading_factor(theirs, quantity, ours))
        elif column_key(ours) not in ("source", "target"):  # the table's reader has used those
            for close in get_close_matches(ours, LINK_QUANTITIES, 1, 0.8):
                raise ScenarioError(f"attributes has {brief(ours)}. Did you mean {close!r}?")
            _rename_for_nodes(draft, ours, theirs)
    given = [name for name, span in options.link if span is not None and options.override]
    given += ["length"] * ("delay" in given)
    meanings = {k: m for k in of_links if (m := link_meaning(k)) and m.quantity not in closed}
    # A default must not silently stand in for a column whose unit is unknown.
    settled = {*closed, *given, *(meaning.quantity for meaning in meanings.values())}
    for key, heading in of_links.items():
        meaning = link_meaning(bare_name(heading))
        if meaning and not meaning.rank and (quantity := meaning.quantity) not in settled:
            meanings[key] = Meaning(quantity, heading_factor(heading, quantity, quantity))
    for heading in _headings(draft, draft.nodes.values()).values():
        name = bare_name(heading)
        is_default = name in options.node and not (options.override or name in options.attributes)
        if is_default and not resource_keys(draft.nodes.values(), name):
            heading_factor(heading, resource_quantity(name), name)
    return LinkReader(meanings | mapped, given)


def _headings(draft: Draft, among: Iterable[Attributes]) -> dict[str, str]:
    return {key: draft.spellings.get(key, key) for attributes in among for key in attributes}


def _existing(headings: dict[str, str], ours: str, theirs: str, owner: str) -> str:
    if column_key(theirs) not in headings:
        raise ScenarioError(
            f"attributes.{ours} names {brief(theirs)}, which no {owner} has. "
            f"{suggest(theirs, headings.values())}"
        )
    return column_key(theirs)


def _rename_for_nodes(draft: Draft, ours: str, theirs: str | None) -> None:
    nodes, quantity = list(draft.nodes.values()), resource_quantity(ours)
    source = theirs and _existing(_headings(draft, nodes), ours, theirs, "node")
    target = "label" if ours == "name" else column_key(ours)
    name = split_name(quantity, target)[0]
    if theirs and target in _WITH_UNITS:
        heading_factor(theirs, quantity, ours)
    if source and target == name and name not in NODE_DESCRIPTIONS:
        target += source.removeprefix(split_name(quantity, source)[0])  # it keeps its unit
    moves = {rival: f"unread {rival}" for rival in resource_keys(nodes, name) if rival != source}
    draft.spellings |= {new: draft.spellings[old] for old, new in moves.items()}
    moves |= {source: target} if source else {}
    for node in nodes:
        node.update({new: node.pop(old) for old, new in moves.items() if old in node})
    if source and name not in NODE_DESCRIPTIONS:
        draft.given_resources += (ours if column_key(ours) == name else name,)


def unread_notes(draft: Draft, resources: Collection[str], links: LinkReader) -> Iterator[str]:
    """Name every numeric attribute that was not read."""
    nodes = list(draft.nodes.values())
    read = {*NODE_DESCRIPTIONS, *(key for each in resources for key in resource_keys(nodes, each))}
    of_nodes = {
        k: None
        for attributes in nodes
        for k in attributes
        if k not in read and is_numeric(attributes[k])
    }
    of_links = [key for key in links.unread if key not in _LINK_DESCRIPTIONS]
    for owner, keys in (("node", of_nodes), ("link", of_links)):
        if names := [draft.spellings[key] for key in keys if not key.startswith("graphics ")]:
            yield (
                f"These {owner} attributes were ignored: {some_of(names)}. To read one, name it "
                f"under attributes, as in {{QUANTITY: {names[0][:60]}}}."
            )
