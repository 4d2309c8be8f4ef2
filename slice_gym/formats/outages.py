"""Checking outages against a network, wherever they were written."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from slice_gym import limits
from slice_gym.errors import ScenarioError, located
from slice_gym.model.network import Network
from slice_gym.model.outages import Outage, Outages


def stated_outage(
    field: str, start: float, end: float | None, node: Any, source: Any, target: Any
) -> Outage:
    """Return the outage of a node, or of the link between `source` and `target`."""
    if (source is None) != (target is None):
        raise ScenarioError(f"{field} has only one end of a link. Give its source and its target.")
    return Outage(start, end, node, None if source is None else (source, target))


def checked_outages(stated: Iterable[tuple[str, Outage]], network: Network) -> Outages:
    """Return outages as columns. Each comes with the field that a message should name."""
    count = len(network.nodes)
    links = {frozenset((e.source, e.target)): count + i for i, e in enumerate(network.links)}
    starts, ends, elements = [], [], []
    for field, (start, end, node, link) in stated:
        if (node is None) == (link is None):
            raise ScenarioError(
                f"{field} needs either a `node`, or a link's `source` and `target`."
            )
        if end is not None and end < start:
            raise ScenarioError(f"{field} ends before it starts. Check its start and its end.")
        for index in link or (node,):
            if index not in range(count):
                raise ScenarioError(f"{field} has the node {index}. Use 0 to {count - 1}.")
        if link is not None and frozenset(link) not in links:
            one, other = (network.nodes[index].name for index in link)
            raise ScenarioError(f"{field}: no link joins {one} and {other}. Name two neighbours.")
        # A file's times may lie before its origin.
        starts.append(max(start, 0.0))
        ends.append(np.inf if end is None else max(end, 0.0))
        elements.append(node if link is None else links[frozenset(link)])
    with located("the table "):
        limits.check_count("outages", len(starts), limits.OUTAGES)
    return Outages.of(starts, ends, np.array(elements))
