"""The output of the BRITE generator."""

import re

from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.topologies.draft import Draft


def read_brite(text: str) -> Draft:
    """Read the Nodes and Edges tables."""
    draft = Draft()
    for cells in _table(text, "Nodes", "id x y"):
        draft.add_node(cells[0], {"x": cells[1], "y": cells[2]})
    for cells in _table(text, "Edges", "id from to length delay bandwidth"):
        # BRITE writes -1 for a value that it did not assign.
        values = zip(("length", "delay", "bandwidth (Mbps)"), cells[3:], strict=False)
        draft.add_link(
            cells[1], cells[2], {k: v for k, v in values if not re.fullmatch(r"-1(\.0*)?", v)}
        )
        draft.is_directed |= cells[-1] == "D"
    draft.notes.append("BRITE's bandwidths are in Mbit/s, and were converted to Gbps.")
    return draft


def _table(text: str, name: str, columns: str) -> list[list[str]]:
    heading = re.search(rf"^{name}:[ \t]*\([ \t]*(\d{{1,9}})[ \t]*\).*", text, re.M)
    if not heading:
        raise ScenarioError(f"has no `{name}: ( count )` line. Check that the file is whole.")
    body = text[heading.end() :].partition("\nEdges:")[0]
    rows = [cells for line in body.split("\n") if (cells := line.split())]
    if len(rows) != int(heading[1]):
        raise ScenarioError(
            f"announces {heading[1]} {name.lower()} but lists {len(rows)}. Check that the file is "
            "whole."
        )
    for cells in rows:
        if len(cells) < len(columns.split()):
            raise ScenarioError(
                f"has the row {brief(' '.join(cells))} under {name}. Give `{columns}`."
            )
    return rows
