"""SNDlib's native format."""

import re
from collections.abc import Container

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.numbers import parse_number
from slice_gym.formats.topologies.draft import Draft
from slice_gym.formats.units import checked_factor

UNREAD_MODULES = "The links' costs, and the capacity modules that could be added, were ignored."


def read_sndlib(text: str) -> Draft:
    """Read the NODES and LINKS sections."""
    draft, text = Draft(may_be_drawn=True), re.sub(r"#.*", "", text)
    for cells in _section(text, "NODES", "name ( longitude latitude )", (1, 3)):
        draft.add_node(cells[0], dict(zip(("longitude", "latitude"), cells[1:], strict=False)))
    links = _section(text, "LINKS", "id ( source target ) capacity", range(4, len(text)))
    unit = re.search(r"^[ \t]*unit[ \t]*=[ \t]*(\S+)", text, re.M)
    bandwidths = installed_bandwidths([c[3] for c in links], unit[1] if unit else None, draft)
    for cells, bandwidth in zip(links, bandwidths, strict=True):
        draft.add_link(cells[1], cells[2], {"bandwidth": bandwidth})
    if any(cell.strip("0.") for cells in links for cell in cells[4:]):
        draft.notes.append(UNREAD_MODULES)
    return draft


def installed_bandwidths(
    capacities: list[str], unit: str | None, draft: Draft
) -> list[float | None]:
    """Convert pre-installed capacities to Gbps. Zero means that none is stated."""
    if not capacities:
        raise ScenarioError("has no links, so it is a demand matrix. Give its network's file.")
    numbers = [parse_number("a link's installed capacity", text, ".") for text in capacities]
    if not any(numbers):
        return [None] * len(numbers)
    name = (unit or "").strip().upper() or "MBITPERSEC"
    factor = checked_factor("its capacity", "bandwidth", name)
    assumption = "" if unit else ", which was assumed as the file names no unit"
    draft.notes.append(f"Installed capacities were converted to Gbps from {name}{assumption}.")
    return [number * factor or None for number in numbers]


def _section(text: str, name: str, usage: str, widths: Container[int]) -> list[list[str]]:
    opening = re.search(rf"^[ \t]*{name}[ \t]*\(", text, re.M)
    closing = re.compile(r"^[ \t]*\)", re.M).search(text, opening.end()) if opening else None
    if not opening or not closing:
        raise ScenarioError(f"has no complete `{name} ( ... )` section. Check that it is whole.")
    lines = text[opening.end() : closing.start()].replace("(", " ").replace(")", " ").split("\n")
    rows = [cells for line in lines if (cells := line.split())]
    for cells in (cells for cells in rows if len(cells) not in widths):
        raise ScenarioError(f"has {brief(' '.join(cells))} under {name}. Write `{usage}`.")
    return rows
