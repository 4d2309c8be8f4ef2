"""A slice's configurations: each order that a chain's rules allow, or the shapes it states."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, islice, pairwise
from operator import mul
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.demands import demand_vector, stated_amount
from slice_gym.formats.scenarios.schema import LinkSection, ShapeSection, SliceSection, VnfSection
from slice_gym.formats.schema import match_name
from slice_gym.model.amounts import Range, checked_amount
from slice_gym.model.network import Network
from slice_gym.model.orders import Pair, valid_orders
from slice_gym.model.slices import Configuration, Demands, graph_configuration

Order = tuple[int, ...]
_MOST_PATHS_TRIED = 20_000
Spans = Mapping[str, tuple[float, float]]


def chain_configurations(
    field: str, section: SliceSection, notes: list[str]
) -> tuple[Configuration, ...]:
    """List the orders. A stated pair that belongs to no order becomes a link in all of them."""
    names, orders = list(section.vnfs), _orders(field, section)
    if section.ingress_bandwidth is not None:
        return tuple(
            Configuration(f"k{number}", order, _from_ingress(field, section, order))
            for number, order in enumerate(orders, 1)
        )
    table, delays = _pair_table(field, section, orders)
    used = {pair for order in orders for pair in pairwise(order)}
    unused = [pair for pair in table if pair not in used]
    spare = _of_other_orders(table, len(names), {order[0] for order in orders}) if unused else set()
    extra = [pair for pair in unused if pair not in spare]

    def listed(pairs: list[Pair]) -> str:
        return ", ".join(f"{names[source]}>{names[target]}" for source, target in pairs)

    if extra:
        notes.append(
            f"{field}.bandwidth has pairs outside its chain, which are links too: {listed(extra)}."
        )
    if len(extra) < len(unused) and section.preset is None:
        notes.append(
            f"{field}.bandwidth has pairs that serve only orders that it rules out: "
            f"{listed([pair for pair in unused if pair in spare])}. To route them, use links."
        )
    return tuple(
        graph_configuration(
            f"k{number}",
            len(names),
            {pair: table[pair] for pair in (*pairwise(order), *extra)},
            dict(enumerate(order)),
            limits=delays,
        )
        for number, order in enumerate(orders, 1)
    )


def _orders(field: str, section: SliceSection) -> list[Order]:
    names = list(section.vnfs)

    def indexed(rule: str, pairs: list[tuple[str, str]]) -> list[Pair]:
        return [(_index(rule, a, names), _index(rule, b, names)) for a, b in pairs]

    positions = fixed_positions(field, section)
    adjacent = indexed(f"{field}.adjacent", section.adjacent)
    before = indexed(f"{field}.before", section.before)
    with located(f"{field} "):
        return valid_orders(names, positions, adjacent, before)


def _index(field: str, name: str, names: list[str]) -> int:
    return names.index(match_name(field, name, names, "one of its VNFs"))


def _from_ingress(field: str, section: SliceSection, order: Order) -> tuple[float, ...]:
    ratios = [vnf.traffic_ratio for vnf in section.vnfs.values()]
    factors = [1.0 if ratio is None else ratio for ratio in (ratios[vnf] for vnf in order[:-1])]
    span, what = section.ingress_bandwidth or (0, 0), f"{field}.ingress_bandwidth"
    lows, highs = (
        [checked_amount(f"{what} times the traffic ratios", gbps) for gbps in flow][1:]
        for flow in (accumulate(factors, mul, initial=end) for end in span)
    )
    ingress = stated_amount("ingress", span)
    if not isinstance(ingress, Range):
        return tuple(lows)
    return tuple(Range(*ends, ingress.key, ingress.steps) for ends in zip(lows, highs, strict=True))


def _pair_table(
    field: str, section: SliceSection, orders: list[Order]
) -> tuple[dict[Pair, float], dict[Pair, float]]:
    names = list(section.vnfs)
    if section.bandwidth is None and len(names) > 1:
        raise ScenarioError(
            f"{field} gives its links no bandwidth. Add bandwidth, ingress_bandwidth or links."
        )
    table, delays = stated_links(f"{field}.bandwidth", section.bandwidth or {}, names)
    for number, order in enumerate(orders, 1):
        for source, target in pairwise(order):
            if (source, target) not in table:
                raise ScenarioError(
                    f"{field}.bandwidth has no entry for {names[source]}>{names[target]}, which "
                    f"order k{number} needs. Add it, or rule that order out with `before`. For a "
                    "slice that is not a chain, write links in place of bandwidth."
                )
    return table, delays


def _of_other_orders(table: Collection[Pair], length: int, firsts: set[int]) -> set[Pair]:
    """Return the pairs that may be meant for some order, whether it is allowed or not.

    That is every pair of a full table. Otherwise the table must cover that whole order, which
    must start as an allowed one does.
    """

    def paths(path: Order) -> Iterator[Order]:
        yield path
        for source, target in table:
            if source == path[-1] and target not in path:
                yield from paths((*path, target))

    tried = list(islice((path for first in firsts for path in paths((first,))), _MOST_PATHS_TRIED))
    pairs = {(source, target) for source, target in table if source != target}
    if len(tried) == _MOST_PATHS_TRIED or len(pairs) == length * (length - 1) > 2:
        return pairs
    return {pair for path in tried if len(path) == length for pair in pairwise(path)}


def stated_demand(field: str, vnf: str, spans: Spans, network: Network) -> tuple[float, ...]:
    """Return a VNF's demand, which may hold ranges."""
    amounts = {name: stated_amount(f"{vnf} {name}", span) for name, span in spans.items()}
    return demand_vector(field, amounts, network, VnfSection.model_fields)


def by_pair(field: str, values: Mapping[Any, Any], names: list[str]) -> dict[tuple[str, ...], Any]:
    """Key a mapping by the two VNFs in each of its keys, such as A>B."""
    found: dict[tuple[str, ...], Any] = {}
    for key, value in values.items():
        ends = [end.strip() for end in re.split("-?>", str(key))]
        pair = tuple(names[_index(field, e, names)] for e in ends if len(ends) == 2)
        if not pair or pair in found:
            raise ScenarioError(f"{field} has the key {brief(key)}. Write each pair once, as A>B.")
        found[pair] = value
    return found


def stated_links(
    field: str, links: Mapping[str, LinkSection], names: list[str]
) -> tuple[dict[Pair, float], dict[Pair, float]]:
    """Return each bandwidth, and each delay limit, by its link's source and target VNF."""
    bandwidths, delays = {}, {}
    for (source, target), link in by_pair(field, links, names).items():
        pair, name = (names.index(source), names.index(target)), f"{source}>{target}"
        bandwidths[pair] = stated_amount(name, link.bandwidth)
        if link.max_delay is not None:
            delays[pair] = stated_amount(f"{name} max_delay", link.max_delay)
    return bandwidths, delays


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
        links, delays = stated_links(f"{where}.links", shape.links, names)
        order = fixed if shape.order is None else _stated_order(where, shape.order, names, fixed)
        demands = _own_demands(f"{where}.vnfs", shape, section, network)
        option = graph_configuration(f"k{number}", len(names), links, order, demands, delays)
        endpoints = {_index(f"{where}.endpoints", name, names) for name in shape.endpoints}
        configurations.append(replace(option, endpoints=tuple(sorted(endpoints))))
    return tuple(configurations)


def _stated_order(
    field: str, written: Sequence[str], names: list[str], fixed: Mapping[int, int]
) -> dict[int, int]:
    order = [_index(f"{field}.order", name, names) for name in written]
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
    demand_by_vnf = {
        match_name(field, name, section.vnfs, "one of its VNFs"): spans
        for name, spans in shape.vnfs.items()
    }
    demands = (
        stated_demand(
            f"{field}.{name}", name, (vnf.model_extra or {}) | demand_by_vnf.get(name, {}), network
        )
        for name, vnf in section.vnfs.items()
    )
    return tuple(demands) if demand_by_vnf else None
