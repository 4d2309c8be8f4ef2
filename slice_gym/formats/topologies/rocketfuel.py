"""Rocketfuel's weights.intra and latencies.intra: a row for each direction of a link."""

import re
from pathlib import Path

from slice_gym import limits
from slice_gym.formats.tables import parse_table
from slice_gym.formats.topologies.draft import Draft
from slice_gym.formats.topologies.link_tables import read_link_table
from slice_gym.formats.topologies.options import NetworkOptions

# A router is named like `San+Jose,+CA4062`, so commas here separate nothing.
_ROW = re.compile(r"^([^\s,]+,[^\s,]*\d[ \t]+){2}[\d.]+[ \t]*$", re.M)


def is_rocketfuel(head: str, name: Path) -> bool:
    """Tell it by its routers' names, or by its extension."""
    return name.suffix == ".intra" or bool(_ROW.search(head))


def read_rocketfuel(text: str, name: Path, options: NetworkOptions) -> Draft:
    """Both files have one layout, so only the name says whether a value is a latency in ms."""
    value = "latency" if "latenc" in name.name else "weight" if "weight" in name.name else "value"
    table = parse_table(text, limits.LINKS, "links", delimiter=" ")
    draft = read_link_table(table, options, ["source", "target", value])
    draft.is_directed = True
    return draft
