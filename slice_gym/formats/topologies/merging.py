"""From a draft to a simple graph, with whatever capacities the source states."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.topologies.attributes import (
    great_circle_km,
    link_quantities,
    node_label,
    node_position,
)
from slice_gym.formats.topologies.draft import Attributes, Draft

MS_PER_KM = 0.005


@dataclass(frozen=True)
class StatedLink:
    """A link, with None for what the source does not say."""

    source: int
    target: int
    bandwidth: float | None
    delay: float | None


@dataclass(frozen=True)
class Topology:
    """A simple graph that may still lack capacities."""

    names: list[str]
    positions: list[tuple[float, float] | None]
    attributes: list[Attributes]
    links: list[StatedLink]
    resources: tuple[str, ...]
    duplex: str
    notes: list[str]


def merge(draft: Draft) -> Topology:
    """Name the nodes, drop self loops, and make one link of each pair's records."""
    if not draft.nodes:
        raise ScenarioError("has no nodes. Check that it is a topology file, and whole.")
    notes = list(draft.notes)
    names = _unique_names(draft, notes)
    places = [node_position(attributes) for attributes in draft.nodes.values()]
    records = _records_by_pair(draft, names, notes)
    links, from_coordinates = [], 0
    for (source, target), directions in records.items():
        delay = _delay([record for direction in directions.values() for record in direction])
        (here, is_here_real), (there, is_there_real) = places[source], places[target]
        if delay is None and here and there and is_here_real and is_there_real:
            delay = great_circle_km(here, there) * MS_PER_KM
            from_coordinates += 1
        links.append(StatedLink(source, target, _bandwidth(list(directions.values())), delay))
    if from_coordinates:
        notes.append(
            f"The delay of {from_coordinates} links was estimated from their ends' coordinates."
        )
    positions = [position for position, _ in places]
    if 0 < positions.count(None) < len(positions):
        notes.append(
            f"{positions.count(None)} nodes have no coordinates, and are drawn near their "
            "neighbours."
        )
    if (components := _count_components(len(names), links)) > 1:
        notes.append(
            f"The network has {components} components. All are kept; a slice must fit in one."
        )
    attributes = list(draft.nodes.values())
    return Topology(names, positions, attributes, links, draft.resources, draft.duplex, notes)


def _unique_names(draft: Draft, notes: list[str]) -> list[str]:
    labels = [node_label(attributes, node) for node, attributes in draft.nodes.items()]
    uses = Counter(labels)
    if len(uses) < len(labels):
        notes.append(
            f"{len(labels) - len(uses)} labels are repeats, so such nodes are named like 'label "
            "#index'."
        )
    return [
        label if uses[label] == 1 else f"{label} #{index}" for index, label in enumerate(labels)
    ]


Records = dict[tuple[int, int], dict[bool, list[dict[str, float]]]]


def _records_by_pair(draft: Draft, names: list[str], notes: list[str]) -> Records:
    """Group link records by their ends, and then by direction if the source is directed."""
    index_of = {node: index for index, node in enumerate(draft.nodes)}
    records: Records = defaultdict(lambda: defaultdict(list))
    loops, unread = 0, set[str]()
    for *ends, attributes in draft.links:
        for end in ends:
            if end not in index_of:
                raise ScenarioError(
                    f"has a link to the node {brief(end)}, which it never declares. Add that node."
                )
        source, target = index_of[ends[0]], index_of[ends[1]]
        if source == target:
            loops += 1
            continue
        with located(f"link {names[source]} - {names[target]}: "):
            quantities = link_quantities(attributes)
        if "bandwidth" not in quantities:
            unread.update(
                key for key in attributes if re.search(r"bandw|\bbw\b|capac|speed|bps", key)
            )
        records[min(source, target), max(source, target)][
            draft.is_directed and source > target
        ].append(quantities)
    directions = sum(map(len, records.values()))
    if unread:
        notes.append(
            f"These link attributes were ignored: {', '.join(sorted(unread))}. Rename one to "
            "bandwidth to use it."
        )
    if loops:
        notes.append(f"{loops} self loops were dropped.")
    if parallel := len(draft.links) - loops - directions:
        notes.append(
            f"{parallel} parallel links were merged, adding the bandwidths that they state."
        )
    if draft.is_directed:
        notes.append(
            f"It is directed: {directions - len(records)} pairs of directions became one link "
            "each, with the "
            f"smaller bandwidth, and {2 * len(records) - directions} one-way links became two-way."
        )
    return records


def _bandwidth(directions: list[list[dict[str, float]]]) -> float | None:
    stated = (
        [record["bandwidth"] for record in records if "bandwidth" in record]
        for records in directions
    )
    return min((sum(bandwidths) for bandwidths in stated if bandwidths), default=None)


def _delay(records: list[dict[str, float]]) -> float | None:
    """Return the longest delay, since traffic may take any of the merged links."""
    delays = [record["delay"] for record in records if "delay" in record]
    delays = delays or [record["length"] * MS_PER_KM for record in records if "length" in record]
    return max(delays, default=None)


def _count_components(node_count: int, links: list[StatedLink]) -> int:
    import networkx as nx

    graph: nx.Graph[int] = nx.empty_graph(node_count)
    graph.add_edges_from((link.source, link.target) for link in links)
    return nx.number_connected_components(graph)
