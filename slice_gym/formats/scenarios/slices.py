"""Building a slice from its section of a scenario file."""

import re
from collections.abc import Mapping
from itertools import accumulate, pairwise
from operator import mul
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.demands import demand_vector
from slice_gym.formats.scenarios.presets import PRESETS
from slice_gym.formats.scenarios.schema import NodeLimit, SliceSection, VnfSection
from slice_gym.formats.schema import fold_keys, match_name, validated
from slice_gym.model.amounts import checked_amount
from slice_gym.model.network import Network
from slice_gym.model.orders import valid_orders
from slice_gym.model.slices import Configuration, Slice, Vnf


def build_slice(name: str, written: Any, network: Network) -> Slice:
    """Check a slice against the network, and list its configurations."""
    field = f"slices.{name}"
    section = validated(SliceSection, _with_preset(field, written), field)
    with located(f"{field}.vnfs "):
        limits.check_count("VNFs", len(section.vnfs), limits.VNFS)
    if not section.vnfs:
        raise ScenarioError(f"{field}.vnfs is empty. Add a VNF.")
    vnfs = tuple(
        _build_vnf(f"{field}.vnfs.{key}", key, vnf, network) for key, vnf in section.vnfs.items()
    )
    orders = _orders(field, section)
    bandwidths = _bandwidths(field, section, orders)
    configurations = tuple(
        Configuration(f"k{number}", order, bandwidth)
        for number, (order, bandwidth) in enumerate(zip(orders, bandwidths, strict=True), 1)
    )
    return Slice(name, vnfs, configurations, section.max_delay, section.weight)


def _with_preset(field: str, written: Any) -> Any:
    """Lay the written keys over the preset's, VNF by VNF and pair by pair."""
    with located(f"{field} "):
        written = fold_keys(written)
    if not isinstance(written, dict) or written.get("preset") is None:
        return written
    preset = PRESETS[match_name(f"{field}.preset", str(written["preset"]), PRESETS, "a preset")]
    merged = preset | written
    for given, other in (("bandwidth", "ingress_bandwidth"), ("ingress_bandwidth", "bandwidth")):
        if given in written and other not in written:
            merged.pop(other, None)
    if isinstance(written.get("bandwidth"), Mapping):
        merged["bandwidth"] = preset.get("bandwidth", {}) | {
            ">".join(pair): gbps
            for pair, gbps in _by_pair(field, written["bandwidth"], list(preset["vnfs"])).items()
        }
    vnfs = {name: dict(vnf) for name, vnf in preset["vnfs"].items()}
    if "bandwidth" in merged:
        vnfs = {name: vnf | {"traffic_ratio": None} for name, vnf in vnfs.items()}
    changes = written.get("vnfs", {})
    if isinstance(changes, Mapping):
        for key, change in changes.items():
            name = match_name(f"{field}.vnfs", str(key), vnfs, "a VNF of the preset")
            with located(f"{field}.vnfs.{name} "):
                vnfs[name] = (
                    vnfs[name] | fold_keys(change) if isinstance(change, Mapping) else change
                )
        merged["vnfs"] = vnfs
    return merged


def _build_vnf(field: str, name: str, section: VnfSection, network: Network) -> Vnf:
    demand = demand_vector(field, section.model_extra or {}, network, VnfSection.model_fields)
    if section.nodes is None:
        return Vnf(name, demand)
    return Vnf(
        name, demand, _allowed_nodes(f"{field}.nodes", section.nodes, network), section.nodes.random
    )


def _allowed_nodes(field: str, limit: NodeLimit, network: Network) -> tuple[int, ...] | None:
    if limit.among is None and limit.tier is None:
        return None
    index_of = {node.name: index for index, node in enumerate(network.nodes)}
    # Numbers are indices only where no node is named by a number, so none can be taken both ways.
    indices = (
        {}
        if any(map(str.isdigit, index_of))
        else {str(index): index for index in index_of.values()}
    )
    known = index_of | indices
    allowed = {
        known[name if name in known else match_name(field, name, index_of, "a node")]
        for name in limit.among or ()
    }
    tiers = list(dict.fromkeys(node.tier for node in network.nodes if node.tier))
    for name in limit.tier or ():
        tier = match_name(f"{field}.tier", name, tiers, "a tier of the network")
        allowed.update(index for index, node in enumerate(network.nodes) if node.tier == tier)
    if not allowed:
        raise ScenarioError(f"{field} allows no node. List some, or remove it.")
    return tuple(sorted(allowed))


def _orders(field: str, section: SliceSection) -> list[tuple[int, ...]]:
    names = list(section.vnfs)
    positions = {}
    for index, (name, vnf) in enumerate(section.vnfs.items()):
        if vnf.position is not None:
            if not 1 <= vnf.position <= len(names):
                raise ScenarioError(
                    f"{field}.vnfs.{name}.position is {vnf.position}. Give 1 to {len(names)}."
                )
            positions[index] = vnf.position - 1

    def indexed(rule: str, pairs: list[tuple[str, str]]) -> list[tuple[int, int]]:
        def index(name: str) -> int:
            return names.index(match_name(f"{field}.{rule}", name, names, "one of its VNFs"))

        return [(index(first), index(second)) for first, second in pairs]

    adjacent, before = indexed("adjacent", section.adjacent), indexed("before", section.before)
    with located(f"{field} "):
        return valid_orders(names, positions, adjacent, before)


def _by_pair(
    field: str, bandwidths: Mapping[Any, Any], names: list[str]
) -> dict[tuple[str, ...], Any]:
    by_pair: dict[tuple[str, ...], Any] = {}
    for key, gbps in bandwidths.items():
        ends = [end.strip() for end in re.split("-?>", str(key))]
        pair = tuple(
            match_name(f"{field}.bandwidth", end, names, "one of its VNFs") for end in ends
        )
        if len(pair) != 2 or pair in by_pair:
            raise ScenarioError(
                f"{field}.bandwidth has the key {brief(key)}. Write each pair once, as A>B."
            )
        by_pair[pair] = gbps
    return by_pair


def _bandwidths(
    field: str, section: SliceSection, orders: list[tuple[int, ...]]
) -> list[tuple[float, ...]]:
    names, ratios = list(section.vnfs), [vnf.traffic_ratio for vnf in section.vnfs.values()]
    if section.ingress_bandwidth is not None and section.bandwidth is not None:
        raise ScenarioError(f"{field} has both bandwidth and ingress_bandwidth. Keep one.")
    if section.ingress_bandwidth is not None:
        factors = [1.0 if ratio is None else ratio for ratio in ratios]
        flows = (
            accumulate((factors[v] for v in order[:-1]), mul, initial=section.ingress_bandwidth)
            for order in orders
        )
        what = f"{field}.ingress_bandwidth times the traffic ratios"
        return [tuple(checked_amount(what, gbps) for gbps in flow)[1:] for flow in flows]
    if section.bandwidth is None and len(names) > 1:
        raise ScenarioError(
            f"{field} gives its links no bandwidth. Add bandwidth or ingress_bandwidth."
        )
    if any(ratio is not None for ratio in ratios) and len(names) > 1:
        raise ScenarioError(
            f"{field} has a traffic_ratio, which only acts on ingress_bandwidth. Remove it."
        )
    by_pair = _by_pair(field, section.bandwidth or {}, names)
    chains = [list(pairwise(names[vnf] for vnf in order)) for order in orders]
    for number, chain in enumerate(chains, 1):
        for pair in chain:
            if pair not in by_pair:
                raise ScenarioError(
                    f"{field}.bandwidth has no entry for {'>'.join(pair)}, which order k{number} "
                    "needs. Add it, or rule that order out with `before`."
                )
    return [tuple(by_pair[pair] for pair in chain) for chain in chains]
