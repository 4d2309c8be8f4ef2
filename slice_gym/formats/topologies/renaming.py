"""The user's `attributes`, and the notes on what no name led to."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches

from slice_gym.errors import ScenarioError, brief, suggest
from slice_gym.formats.topologies.attributes import (
    LinkReader,
    Meaning,
    is_numeric,
    link_meaning,
    resource_keys,
)
from slice_gym.formats.topologies.coordinates import COORDINATE_KEYS
from slice_gym.formats.topologies.draft import Attributes, Draft
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.units import (
    bare_name,
    column_key,
    heading_factor,
    resource_quantity,
    split_name,
)

NODE_DESCRIPTIONS = ("id", "label", "name", "tier", *COORDINATE_KEYS)
_LINK_DESCRIPTIONS = ("id", "key", "source", "target")
_MOST_NAMED = 12
_WITH_UNITS = ("cpu", "gpu", "storage", "memory", "ram", "disk")  # others may be in any unit


def apply_attributes(draft: Draft, options: NetworkOptions) -> LinkReader:
    """Rename the nodes' attributes, and return the reader for the links'."""
    of_links = _headings(draft, (own for *_, own in draft.links))
    mapped, closed = {}, set()
    for ours, theirs in options.attributes.items():
        if meaning := link_meaning(column_key(ours)):
            closed.add(quantity := meaning.quantity)
            if theirs is not None:
                key = _existing(of_links, ours, theirs, "link")
                factor = meaning.factor or (link_meaning(key) or meaning).factor
                mapped[key] = Meaning(quantity, factor or heading_factor(theirs, quantity, ours))
        elif column_key(ours) not in ("source", "target"):  # the table's reader has used those
            for close in get_close_matches(ours, ("bandwidth", "delay", "length"), 1, 0.8):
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
    return {key: draft.spellings.get(key, key) for own in among for key in own}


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
    for rival in resource_keys(nodes, name).keys() - {source}:
        draft.spellings[f"unread {rival}"] = draft.spellings[rival]
        _move(nodes, rival, f"unread {rival}")
    if source:
        _move(nodes, source, target)
        if name not in NODE_DESCRIPTIONS:
            draft.given_resources += (ours if column_key(ours) == name else name,)


def _move(nodes: list[Attributes], source: str, target: str) -> None:
    for node in nodes:
        if source in node:
            node[target] = node.pop(source)


def unread_notes(draft: Draft, resources: Collection[str], links: LinkReader) -> list[str]:
    """Name every numeric attribute that was not read."""
    nodes = list(draft.nodes.values())
    read = {*NODE_DESCRIPTIONS, *(key for each in resources for key in resource_keys(nodes, each))}
    of_nodes = {k: None for own in nodes for k in own if k not in read and is_numeric(own[k])}
    of_links = [key for key in links.unread if key not in _LINK_DESCRIPTIONS]
    notes = []
    for owner, keys, example in (
        ("node", of_nodes, "a resource"),
        ("link", of_links, "bandwidth, delay or length"),
    ):
        if names := [draft.spellings[key] for key in keys if not key.startswith("graphics ")]:
            more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
            notes.append(
                f"These {owner} attributes were ignored: "
                f"{', '.join(map(brief, names[:_MOST_NAMED]))}{more}. To read one as {example}, "
                f"set attributes, as in {{QUANTITY: {names[0][:60]}}}."
            )
    return notes
