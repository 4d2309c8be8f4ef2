"""The configurations of a slice that states its links."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.demands import demand_vector, stated_amount
from slice_gym.formats.scenarios.schema import ShapeSection, SliceSection, VnfSection
from slice_gym.formats.schema import match_name
from slice_gym.model.network import Network
from slice_gym.model.slices import Configuration, Demands, graph_configuration

Spans = Mapping[str, tuple[float, float]]


def stated_demand(field: str, vnf: str, spans: Spans, network: Network) -> tuple[float, ...]:
    """Return a VNF's demand, which may hold ranges."""
    amounts = {name: stated_amount(f"{vnf} {name}", span) for name, span in spans.items()}
    return demand_vector(field, amounts, network, VnfSection.model_fields)


def by_pair(field: str, values: Mapping[Any, Any], names: list[str]) -> dict[tuple[str, ...], Any]:
    """Key a mapping by the two VNFs in each of its keys, such as A>B."""
    found: dict[tuple[str, ...], Any] = {}
    for key, value in values.items():
        ends = [end.strip() for end in re.split("-?>", str(key))]
        pair = tuple(match_name(field, e, names, "one of its VNFs") for e in ends if len(ends) == 2)
        if not pair or pair in found:
            raise ScenarioError(f"{field} has the key {brief(key)}. Write each pair once, as A>B.")
        found[pair] = value
    return found


def stated_links(field: str, spans: Spans, names: list[str]) -> dict[tuple[int, int], float]:
    """Return each bandwidth, by its link's source and target VNF."""
    return {
        (names.index(source), names.index(target)): stated_amount(f"{source}>{target}", span)
        for (source, target), span in by_pair(field, spans, names).items()
    }


def fixed_positions(field: str, section: SliceSection) -> dict[int, int]:
    """Return the position, from 0, of each VNF that states one."""
    positions, count = {}, len(section.vnfs)
    for index, (name, vnf) in enumerate(section.vnfs.items()):
        if vnf.position is not None:
            if not 1 <= vnf.position <= count:
                raise ScenarioError(
                    f"{field}.vnfs.{name}.position is {vnf.position}. Give 1 to {count}."
                )
            positions[index] = vnf.position - 1
    return positions


def graph_configurations(
    field: str, section: SliceSection, network: Network
) -> tuple[Configuration, ...]:
    """Return a configuration for `links`, or one for each entry of `configurations`."""
    if section.before or section.adjacent:
        raise ScenarioError(
            f"{field} states links, so before and adjacent do not apply. Use order."
        )
    if any(vnf.traffic_ratio is not None for vnf in section.vnfs.values()):
        raise ScenarioError(
            f"{field} has a traffic_ratio, which only acts on ingress_bandwidth. Remove it."
        )
    positions = fixed_positions(field, section)
    fixed = {position: vnf for vnf, position in positions.items()}
    if len(fixed) < len(positions):
        raise ScenarioError(f"{field} gives two VNFs the same position. Change one.")
    shapes = {field: ShapeSection(links=section.links or {}, order=section.order)}
    if section.configurations is not None:
        with located(f"{field} "):
            limits.check_count("configurations", len(section.configurations), limits.CONFIGURATIONS)
        shapes = {f"{field}.configurations[{i}]": s for i, s in enumerate(section.configurations)}
    names, configurations = list(section.vnfs), []
    for number, (where, shape) in enumerate(shapes.items(), 1):
        links = stated_links(f"{where}.links", shape.links, names)
        order = fixed if shape.order is None else _stated_order(where, shape.order, names, fixed)
        demands = _own_demands(f"{where}.vnfs", shape, section, network)
        configurations.append(graph_configuration(f"k{number}", len(names), links, order, demands))
    return tuple(configurations)


def _stated_order(
    field: str, written: Sequence[str], names: list[str], fixed: Mapping[int, int]
) -> dict[int, int]:
    order = [
        names.index(match_name(f"{field}.order", n, names, "one of its VNFs")) for n in written
    ]
    if sorted(order) != list(range(len(names))) or any(order[p] != v for p, v in fixed.items()):
        raise ScenarioError(
            f"{field}.order does not match its VNFs. List each once, and at its position if it "
            "has one."
        )
    return dict(enumerate(order))


def _own_demands(
    field: str, shape: ShapeSection, section: SliceSection, network: Network
) -> Demands | None:
    """Lay a configuration's demands over the VNFs' own, resource by resource."""
    own = {
        match_name(field, name, section.vnfs, "one of its VNFs"): spans
        for name, spans in shape.vnfs.items()
    }
    demands = (
        stated_demand(f"{field}.{name}", name, (vnf.model_extra or {}) | own.get(name, {}), network)
        for name, vnf in section.vnfs.items()
    )
    return tuple(demands) if own else None
