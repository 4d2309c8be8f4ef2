"""From a draft to a simple graph, with whatever capacities the source states."""

import math
from collections import Counter, defaultdict
from typing import NamedTuple

from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.topologies.attributes import (
    USUAL_RESOURCES,
    LinkReader,
    apply_attributes,
    node_label,
    resource_keys,
    unread_notes,
)
from slice_gym.formats.topologies.coordinates import (
    Point,
    great_circle_km,
    is_drawing,
    is_off_the_globe,
    node_position,
)
from slice_gym.formats.topologies.draft import Attributes, Draft
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.model.network import check_resource_names

Records = dict[tuple[int, int], dict[bool, list[dict[str, float]]]]
MS_PER_KM = 0.005


class StatedLink(NamedTuple):
    """A link, with None for what the source does not say."""

    source: int
    target: int
    bandwidth: float | None
    delay: float | None


class Topology(NamedTuple):
    """A simple graph that may still lack capacities. `listed` has each node's keys from `nodes`."""

    names: list[str]
    positions: list[tuple[float, float] | None]
    attributes: list[Attributes]
    listed: list[set[str]]
    links: list[StatedLink]
    resources: tuple[str, ...]
    duplex: str
    notes: list[str]


def merge(draft: Draft, options: NetworkOptions) -> Topology:
    """Name the nodes, drop self loops, and make one link of each pair's records."""
    import networkx as nx

    if not draft.nodes:
        raise ScenarioError("has no nodes. Check that it is a topology file, and whole.")
    notes, reader = list(draft.notes), apply_attributes(draft, options)
    names, resources = _unique_names(draft, notes), _resources(draft, list(options.node))
    records = _records_by_pair(draft, reader, names, notes)
    notes += unread_notes(draft, resources, reader)
    places = [node_position(attributes) for attributes in draft.nodes.values()]
    positions = [position for position, _ in places]
    on_earth = _geographic_points(draft, places, records, notes)
    links, from_coordinates = [], 0
    for (source, target), directions in records.items():
        delay = _delay([record for direction in directions.values() for record in direction])
        if delay is None and source in on_earth and target in on_earth:
            delay = great_circle_km(on_earth[source], on_earth[target]) * MS_PER_KM
            from_coordinates += 1
        links.append(StatedLink(source, target, _bandwidth(list(directions.values())), delay))
    if from_coordinates:
        notes.append(f"The delay of {from_coordinates} links was estimated from coordinates.")
    if 0 < (unplaced := positions.count(None)) < len(positions):
        notes.append(f"{unplaced} nodes have no coordinates, and are drawn near their neighbours.")
    graph = nx.Graph([*records, *((node, node) for node in range(len(names)))])
    if (parts := nx.number_connected_components(graph)) > 1:
        notes.append(f"The network has {parts} components. All are kept; a slice must fit in one.")
    attributes = list(draft.nodes.values())
    listed = [draft.listed_nodes.get(node, set()) for node in draft.nodes]
    return Topology(names, positions, attributes, listed, links, resources, draft.duplex, notes)


def _resources(draft: Draft, defaulted: list[str]) -> tuple[str, ...]:
    """Return the resources in play, the usual ones first."""
    nodes, named = draft.nodes.values(), (*defaulted, *draft.given_resources)
    usual = [r for r in USUAL_RESOURCES if r in named or any(r in node for node in nodes)]
    resources = tuple(dict.fromkeys((*draft.resources, *usual, *named)))
    resources = resources or tuple(r for r in USUAL_RESOURCES if resource_keys(nodes, r))
    check_resource_names(resources)
    return resources


def _geographic_points(
    draft: Draft, places: list[tuple[Point | None, bool]], records: Records, notes: list[str]
) -> dict[int, Point]:
    """Return the nodes' places on Earth. Drop any lengths that took a drawing for such places."""
    points = {index: point for index, (point, _) in enumerate(places) if point}
    claimed = {index: point for index, point in points.items() if places[index][1]}
    lengths = [
        (record, great_circle_km(points[a], points[b]))
        for (a, b), directions in records.items()
        if a in points and b in points
        for direction in directions.values()
        for record in direction
        if "length" in record
    ]
    is_derived = len(lengths) > 2 and all(
        math.isclose(record["length"], km, rel_tol=0.002, abs_tol=0.01) for record, km in lengths
    )
    is_suspect = is_derived or (draft.may_be_drawn and bool(claimed))
    if not (
        is_drawing([*points.values()]) if is_suspect else is_off_the_globe([*claimed.values()])
    ):
        return claimed
    for record, _ in lengths if is_derived else ():
        del record["length"]
    lost = ", nor the lengths that were worked out from them" if is_derived else ""
    notes.append(f"Its coordinates are a drawing's, not the Earth's, so they give no delays{lost}.")
    return {}


def _unique_names(draft: Draft, notes: list[str]) -> list[str]:
    labels = [node_label(attributes, node) for node, attributes in draft.nodes.items()]
    uses = Counter(labels)
    if repeats := len(labels) - len(uses):
        notes.append(f"{repeats} labels are repeats, so such nodes are named like 'label #index'.")
    return [label if uses[label] == 1 else f"{label} #{i}" for i, label in enumerate(labels)]


def _records_by_pair(
    draft: Draft, reader: LinkReader, names: list[str], notes: list[str]
) -> Records:
    """Group link records by their ends, and then by direction if the source is directed."""
    index_of = {node: index for index, node in enumerate(draft.nodes)}
    records: Records = defaultdict(lambda: defaultdict(list))
    loops = 0
    for *ends, attributes in draft.links:
        for end in ends:
            if end not in index_of:
                raise ScenarioError(
                    f"links the node {brief(end)}, which it never declares. Add it."
                )
        source, target = index_of[ends[0]], index_of[ends[1]]
        if source == target:
            loops += 1
            continue
        with located(f"link {names[source]} - {names[target]}: "):
            quantities = reader.read(attributes)
        is_reverse = draft.is_directed and source > target
        records[min(source, target), max(source, target)][is_reverse].append(quantities)
    directions = sum(map(len, records.values()))
    if loops:
        notes.append(f"{loops} self loops were dropped.")
    if parallel := len(draft.links) - loops - directions:
        notes.append(
            f"{parallel} parallel links were merged, adding the bandwidths that they state."
            + " If they are a link's two directions, set directed." * (not draft.is_directed)
        )
    if draft.is_directed:
        notes.append(
            f"It is directed: {directions - len(records)} pairs of directions became one link "
            "each, with the "
            f"smaller bandwidth, and {2 * len(records) - directions} one-way links became two-way."
        )
    return records


def _bandwidth(directions: list[list[dict[str, float]]]) -> float | None:
    stated = ([r["bandwidth"] for r in records if "bandwidth" in r] for records in directions)
    return min((sum(bandwidths) for bandwidths in stated if bandwidths), default=None)


def _delay(records: list[dict[str, float]]) -> float | None:
    """Return the longest delay, since traffic may take any of the merged links."""
    delays = [record["delay"] for record in records if "delay" in record]
    delays = delays or [record["length"] * MS_PER_KM for record in records if "length" in record]
    return max(delays, default=None)
