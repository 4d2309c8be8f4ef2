"""The user's `attributes`, and the notes on what no name led to."""

import re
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
from slice_gym.formats.units import checked_factor, column_key, resource_quantity, split_name

NODE_DESCRIPTIONS = ("id", "label", "name", "tier", *COORDINATE_KEYS)
_LINK_DESCRIPTIONS = ("id", "key", "source", "target")
_MOST_NAMED = 12


def apply_attributes(draft: Draft, options: NetworkOptions) -> LinkReader:
    """Rename the nodes' attributes, and return the reader for the links'."""
    mapped, closed = {}, set()
    for ours, theirs in options.attributes.items():
        if meaning := link_meaning(column_key(ours)):
            closed.add(meaning.quantity)
            if theirs is not None:
                key = _existing(draft, ours, theirs, "link", (link[2] for link in draft.links))
                own = link_meaning(key) or Meaning("", split_name(meaning.quantity, key)[1])
                mapped[key] = Meaning(
                    meaning.quantity, meaning.factor or own.factor or _bracketed(theirs, meaning)
                )
        elif column_key(ours) not in ("source", "target"):  # the table's reader has used those
            _refuse_misspelt(ours)
            _rename_for_nodes(draft, ours, theirs)
    given = [name for name, span in options.link if span is not None and options.override]
    return LinkReader(mapped, closed, given + ["length"] * ("delay" in given))


def _refuse_misspelt(ours: str) -> None:
    for close in get_close_matches(ours, ("bandwidth", "delay", "length"), 1, 0.8):
        raise ScenarioError(f"attributes has the key {brief(ours)}. Did you mean {close!r}?")


def _bracketed(name: str, meaning: Meaning) -> float | None:
    """Return the factor of what stands in brackets after a name, which must then be a unit."""
    match = re.search(r"[(\[]([^()\[\]]+)[)\]]$", name.strip())
    field = f"{brief(name)}, whose unit can also be given as in {{{meaning.quantity} (unit): …}},"
    return checked_factor(field, meaning.quantity, match[1]) if match else None


def _existing(draft: Draft, ours: str, theirs: str, owner: str, among: Iterable[Attributes]) -> str:
    keys = dict.fromkeys(key for attributes in among for key in attributes)
    if column_key(theirs) not in keys:
        raise ScenarioError(
            f"attributes.{ours} names {brief(theirs)}, which no {owner} has. "
            f"{suggest(theirs, (draft.spellings.get(key, key) for key in keys))}"
        )
    return column_key(theirs)


def _rename_for_nodes(draft: Draft, ours: str, theirs: str | None) -> None:
    nodes, quantity = list(draft.nodes.values()), resource_quantity(ours)
    source = theirs and _existing(draft, ours, theirs, "node", nodes)
    target = "label" if ours == "name" else column_key(ours)
    name = split_name(quantity, target)[0]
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
    of_nodes: dict[str, None] = {}
    for node in nodes:
        of_nodes |= {
            k: None for k in node if k not in read and k not in of_nodes and is_numeric(node[k])
        }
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
