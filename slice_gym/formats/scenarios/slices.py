"""Building a slice from its section of a scenario file."""

import os
from collections.abc import Callable, Mapping
from itertools import combinations, repeat
from pathlib import Path
from typing import Any

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, located
from slice_gym.formats.demands import stated_amount
from slice_gym.formats.overbooking import read_wave
from slice_gym.formats.scenarios.configurations import (
    by_pair,
    chain_configurations,
    graph_configurations,
    stated_demand,
)
from slice_gym.formats.scenarios.growing_demands import with_growing_demands
from slice_gym.formats.scenarios.presets import PRESETS
from slice_gym.formats.scenarios.schema import (
    LINK_KEYS,
    NodeLimit,
    RandomGraphSection,
    SliceSection,
    TrafficTableSection,
    VnfSection,
)
from slice_gym.formats.scenarios.traffic_tables import read_traffic_table
from slice_gym.formats.schema import fold_keys, match_name, validated
from slice_gym.model.amounts import Range
from slice_gym.model.network import Network
from slice_gym.model.slices import Configuration, RandomGraph, Slice, Vnf, stated_limits
from slice_gym.model.traffic import Traffic

_SHARED_KEYS = (
    "max_delay",
    "weight",
    "colocate",
    "mean_lifetime",
    "lifetime",
    "value",
    "price",
    "sla_penalty",
    "traffic",
)


def build_slice(name: str, written: Any, network: Network, folder: Path, notes: list[str]) -> Slice:
    """Check a slice against the network, and list its configurations."""
    field = f"slices.{name}"
    section = validated(SliceSection, with_preset(field, written), field)
    given = [key for key in LINK_KEYS if getattr(section, key) is not None]
    if len(given) > 1:
        raise ScenarioError(f"{field} has both {given[0]} and {given[1]}. Keep one.")
    if section.price is not None and "value" in section.model_fields_set:
        raise ScenarioError(f"{field} has both value and price. Keep one.")
    if section.order is not None and section.links is None:
        raise ScenarioError(f"{field}.order only acts beside links. Move it, or use `position`.")
    shared: dict[str, Any] = {key: getattr(section, key) for key in _SHARED_KEYS}
    if section.traffic is not None:
        shared["traffic"] = _traffic(f"{field}.traffic", section.traffic, folder, notes)
    if section.random_graph is not None:
        if others := sorted(section.model_fields_set - {"random_graph", *_SHARED_KEYS}):
            raise ScenarioError(
                f"{field}.{others[0]} has no effect beside random_graph. Remove it."
            )
        if section.max_delay is not None and section.random_graph.size[1] > 2:
            raise ScenarioError(
                f"{field}.max_delay needs a chain. To limit each link, put it under random_graph."
            )
        return Slice(name, **_random_graph(field, section.random_graph, network), **shared)
    with located(f"{field}.vnfs "):
        limits.check_count("VNFs", len(section.vnfs), limits.VNFS)
    if not section.vnfs:
        raise ScenarioError(f"{field}.vnfs is missing or empty. Add a VNF.")
    vnfs = tuple(
        _build_vnf(f"{field}.vnfs.{key}", key, vnf, network) for key, vnf in section.vnfs.items()
    )
    drawn = [vnf for vnf in vnfs if vnf.drawn and not (vnf.endpoint or section.colocate)]
    for one, other in combinations(drawn, 2):
        if not (one.nodes and other.nodes) or set(one.nodes) & set(other.nodes):
            notes.append(
                f"{field}: {one.name} and {other.name} may draw the same node, and that request "
                "cannot fit. To let them share it, give one `endpoint: true`."
            )
            break
    is_chain = section.links is None and section.configurations is None
    takes_ratios = is_chain and (section.ingress_bandwidth or len(vnfs) == 1)
    if not takes_ratios and any(v.traffic_ratio is not None for v in section.vnfs.values()):
        raise ScenarioError(
            f"{field} has a traffic_ratio, but no bandwidth for it. Use ingress_bandwidth."
        )
    if is_chain:
        configurations = chain_configurations(field, section, notes)
    else:
        configurations = graph_configurations(field, section, network)
    kind = Slice(name, vnfs, configurations, **shared)
    return with_growing_demands(field, kind, section, network, notes)


def _traffic(field: str, written: Any, folder: Path, notes: list[str]) -> Traffic:
    if not (isinstance(written, Mapping) and "table" in fold_keys(written)):
        return read_wave(field, written)
    section = validated(TrafficTableSection, written, field)
    if not isinstance(section.table, str | os.PathLike):
        raise ScenarioError(f"{field}.table is {brief(section.table)}. Give a file's path.")
    with located(f"{field}.table: {section.table}: "):
        return read_traffic_table(folder / section.table, section, notes)


def _random_graph(field: str, section: RandomGraphSection, network: Network) -> dict[str, Any]:
    """Return the parts of the complete graph that each request takes some of."""
    field += ".random_graph"
    if not all(size >= 1 and size.is_integer() for size in section.size):
        raise ScenarioError(f"{field}.size is {list(section.size)}. Give whole numbers from 1.")
    if section.link_probability > 1:
        raise ScenarioError(f"{field}.link_probability is over 1. Give a number from 0 to 1.")
    smallest, largest = map(int, section.size)
    with located(f"{field}.size "):
        limits.check_count("VNFs", largest, limits.VNFS)
    names, ends = [f"V{i + 1}" for i in range(largest)], tuple(combinations(range(largest), 2))
    vnfs = (Vnf(key, stated_demand(f"{field}.node", key, section.node, network)) for key in names)
    steps = getattr(stated_amount("", section.bandwidth), "steps", 0)
    bandwidth = tuple(Range(*section.bandwidth, f"{names[a]}>{names[b]}", steps) for a, b in ends)
    span, pairs = section.max_delay, (f"{names[a]}>{names[b]} max_delay" for a, b in ends)
    delays = stated_limits(span and stated_amount(pair, span) for pair in pairs)
    return {
        "vnfs": tuple(vnfs),
        "configurations": (
            Configuration("k1", tuple(range(largest)), bandwidth, ends, None, delays),
        ),
        "random_graph": RandomGraph(smallest, section.link_probability),
    }


def with_preset(field: str, written: Any) -> Any:
    """Lay the written keys over the preset's, VNF by VNF and pair by pair."""
    with located(f"{field} "):
        written = fold_keys(written)
    if not isinstance(written, dict) or written.get("preset") is None:
        return written
    preset = PRESETS[match_name(f"{field}.preset", str(written["preset"]), PRESETS, "a preset")]
    merged = preset | written
    if written.get("price") is not None and "value" not in written:
        merged.pop("value", None)
    if any(key in written for key in LINK_KEYS):
        merged = {k: v for k, v in merged.items() if k in written or k not in LINK_KEYS}
    if "before" not in written and {"links", "configurations"} & set(written):
        merged.pop("before", None)
    if isinstance(written.get("bandwidth"), Mapping):
        merged["bandwidth"] = preset.get("bandwidth", {}) | {
            ">".join(pair): gbps
            for pair, gbps in by_pair(
                f"{field}.bandwidth", written["bandwidth"], list(preset["vnfs"])
            ).items()
        }
    vnfs = {name: dict(vnf) for name, vnf in preset["vnfs"].items()}
    if "ingress_bandwidth" not in merged:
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
    limit, amounts = section.nodes, section.model_extra or {}
    return Vnf(
        name,
        stated_demand(field, name, amounts, network),
        None if limit is None else _allowed_nodes(f"{field}.nodes", limit, network),
        limit is not None and limit.random,
        section.endpoint,
        section.processing_delay,
    )


def node_finder(network: Network) -> Callable[[str, str], int]:
    """Return a function from a field, and the name or index that it holds, to a node."""
    index_of = {node.name: index for index, node in enumerate(network.nodes)}
    # Numbers are indices only where no node is named by a number, so none can be taken both ways.
    indices = () if any(map(str.isdigit, index_of)) else index_of.values()
    known = index_of | {str(index): index for index in indices}
    return lambda field, name: known[
        name if name in known else match_name(field, name, index_of, "a node")
    ]


def _allowed_nodes(field: str, limit: NodeLimit, network: Network) -> tuple[int, ...] | None:
    if limit.among is None and limit.tier is None:
        return None
    allowed = set(map(node_finder(network), repeat(field), limit.among or ()))
    tiers = list(dict.fromkeys(node.tier for node in network.nodes if node.tier))
    for name in limit.tier or ():
        tier = match_name(f"{field}.tier", name, tiers, "a tier of the network")
        allowed.update(index for index, node in enumerate(network.nodes) if node.tier == tier)
    if not allowed:
        raise ScenarioError(f"{field} allows no node. List some, or remove it.")
    return tuple(sorted(allowed))
