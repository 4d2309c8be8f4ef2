"""Drawing a problem: a network's capacities, a few slices, and more load than fits.

A problem is written as in a scenario file. Its seed fixes it, so a change needs a new suite.
"""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from slice_gym.formats.scenarios.building import build_scenario
from slice_gym.formats.schema import validated
from slice_gym.formats.topologies.capacities import equip
from slice_gym.formats.topologies.merging import Topology
from slice_gym.formats.topologies.options import NetworkOptions
from slice_gym.formats.topologies.sources import read_topology
from slice_gym.model.network import Network
from slice_gym.model.scenario import Scenario

Document = dict[str, Any]
Item = TypeVar("Item")
_REQUESTS = 500
_LOAD = (1.3, 1.8)  # over the load that fits
# The shares of the nodes and of the links that a greedy policy fills, and the hops of its routes.
_USABLE_NODES, _USABLE_LINKS, _USUAL_HOPS = 1.0, 0.7, 1.3
# More would leave an episode too short to fill a large network.
_MOST_CPUS = 640
_RESOURCES = ("cpu", "storage", "memory")
_SCALES: tuple[list[float], ...] = ([1], [0.75, 1, 1.25], [0.5, 1, 1.5], [0.5, 0.75, 1, 1.25, 1.5])
_DELAYS = [0.8, 1.2]
# Version 2. One request arrives in each unit of time, so a long lifetime makes a long episode.
_LIFETIMES_IN_AN_EPISODE, _LONGEST_LIFETIME = 10, 160
_OVERBOOKED_LOAD, _LIMIT_IN_HOPS = 1.6, (1.5, 4)
_MOST_CUTS = 0.04  # of the nodes and links
_HEAVY_TAILS = (
    *({"distribution": "lognormal", "sigma": sigma} for sigma in (1, 1.25)),
    *({"distribution": "pareto", "shape": shape} for shape in (2, 2.5)),
)
_RADIO_SLICES = {"embb": (1, 1), "urllc": (0.5, 3.5), "mmtc": (0.2, 4.2)}  # share, and price
_RADIO_SCALES: tuple[list[float], ...] = ([1], [0.75, 1, 1.25], [1, 1.5], [1, 1.5, 2])
_STATIONS_FOR_A_CELL = (4.5, 6.5)  # `ran-metro` offers 5


def draw_problem(track: str, topology: str, seed: Sequence[int], stream: int = 0) -> Document:
    """Return the scenario file of one problem. One of version 2 has a `stream` of its own."""
    rng = np.random.default_rng(seed)
    if not stream:
        document = _draw_loaded_network(track, topology, rng, _DELAYS)
        return _made_live(_in_classes(document, "value", rng), rng) if track == "live" else document
    lifetime = np.inf
    while lifetime > _LONGEST_LIFETIME:
        if track == "ran":
            document = _draw_metro(topology, rng)
        else:
            has_delays = all(link.delay is not None for link in _topology(topology).links)
            document = _draw_loaded_network(track, topology, rng, None if has_delays else _DELAYS)
        lifetime = document["arrivals"].get("mean_lifetime", 0)
    if lifetime:
        count = 50 * math.ceil(_LIFETIMES_IN_AN_EPISODE * lifetime / 50)
        document["arrivals"]["count"] = max(_REQUESTS, count)
    for add in _ADDITIONS.get(track, ()):
        document = add(document, rng)
    return document | {"stream": stream}


def _draw_loaded_network(
    track: str, topology: str, rng: np.random.Generator, delays: list[float] | None
) -> Document:
    section = _draw_network(track, topology, rng, delays)
    draws = _SliceDraws(_network(section), topology, rng)
    scale = _pick(rng, _SCALES[:2] if track == "graphs" else _SCALES)
    links_over_nodes = rng.uniform(1.1, 1.6) if track == "edge" else rng.uniform(0.4, 1.2)
    slices = draws.slices(track)
    offered = draws.set_bandwidths(links_over_nodes, max(scale), track == "edge")
    offered *= rng.uniform(*_LOAD) * (_OVERBOOKED_LOAD if track == "overbooking" else 1)
    arrivals: Document = {"count": _REQUESTS, "rate": 1, "mean_lifetime": round(offered, 1)}
    if track == "static":
        arrivals = {"count": round(offered)}
    arrivals |= {"scale": scale} | ({"lifetimes": "hidden"} if track == "hidden" else {})
    return {"network": section, "slices": slices, "arrivals": arrivals}


def _draw_metro(topology: str, rng: np.random.Generator) -> Document:
    """Mix the three presets, at prices near those of `ran-metro`."""
    weights, scale = rng.integers(1, [7, 4, 4]).tolist(), _pick(rng, _RADIO_SCALES)
    slices = {
        name: {"preset": name, "weight": weight, "price": price * rng.uniform(0.7, 1.4)}
        for (name, (_, price)), weight in zip(_RADIO_SLICES.items(), weights, strict=True)
    }
    share = np.average([share for share, _ in _RADIO_SLICES.values()], weights=weights)
    stations = int(topology.rpartition("-")[2]) * rng.uniform(*_STATIONS_FOR_A_CELL)
    lifetime = round(float(stations / share / np.mean(scale)), 1)
    return {
        "network": {"topology": topology, "node": {}, "duplex": _pick(rng, ("full", "shared"))},
        "slices": slices,
        "arrivals": {"count": _REQUESTS, "rate": 1, "mean_lifetime": lifetime, "scale": scale},
    }


@cache
def seldom_splits(topology: str) -> bool:
    """Say whether few single failures would cut a network in two."""
    import networkx as nx

    graph = nx.Graph([(link.source, link.target) for link in _topology(topology).links])
    cuts = [*nx.articulation_points(graph), *nx.bridges(graph)]
    return len(cuts) <= _MOST_CUTS * (len(graph) + len(graph.edges))


def build_problem(document: Mapping[str, Any], name: str) -> Scenario:
    """Build what `load_scenario` would, but read each topology only once."""
    network = {"topology": _network(document["network"])}
    return build_scenario({**document, "network": network}, name, Path(), [])


def _pick(rng: np.random.Generator, items: Sequence[Item]) -> Item:
    return items[int(rng.integers(len(items)))]


@cache
def _topology(name: str, resources: tuple[str, ...] = _RESOURCES[:1]) -> Topology:
    options = {"topology": name, "node": dict.fromkeys(resources, 1)}
    return read_topology(validated(NetworkOptions, options), Path())


def _network(section: Mapping[str, Any]) -> Network:
    topology = _topology(section["topology"], tuple(section["node"]))
    return equip(topology, validated(NetworkOptions, section))


@cache
def _distances(name: str) -> np.ndarray:
    """Return the hops between every two nodes."""
    import networkx as nx

    graph = nx.Graph([(link.source, link.target) for link in _topology(name).links])
    return np.asarray(nx.floyd_warshall_numpy(graph, sorted(graph)))


def _draw_network(
    track: str, topology: str, rng: np.random.Generator, delays: list[float] | None
) -> Document:
    def spread(mean: float) -> float | list[float]:
        share = _pick(rng, (0, 0.25) if track == "edge" else (0, 0.25, 0.5))
        return [round(mean * (1 - share)), round(mean * (1 + share))] if share else mean

    most = max(_MOST_CPUS // len(_topology(topology).names), 8)
    means = {"cpu": _pick(rng, [c for c in (8, 12, 16) if c <= most]), "storage": 64, "memory": 32}
    is_fat_tree, resources = topology.startswith("fat-tree"), _RESOURCES[: _pick(rng, (1, 2, 2, 3))]
    node = {name: spread(means[name]) for name in resources}
    link = {"bandwidth": spread(_pick(rng, (20, 40)))} | ({"delay": delays} if delays else {})
    if is_fat_tree:  # it keeps the capacities of its tiers
        node, link = {name: node[name] for name in resources[2:]}, {"delay": _DELAYS}
    return {
        "topology": topology,
        "node": node,
        "link": link,
        "duplex": _pick(rng, ("full", "shared")),
        "override": not is_fat_tree,
        "seed": int(rng.integers(1_000_000)),
    }


class _SliceDraws:
    """Draws a network's slices. Their bandwidths are relative, until `set_bandwidths`."""

    def __init__(self, network: Network, topology: str, rng: np.random.Generator) -> None:
        self._network, self._topology, self._rng = network, topology, rng
        self._capacity = np.array([node.capacity for node in network.nodes])
        median = np.median(self._capacity, axis=0)
        self._per_cpu = median / median[0] * [1, *rng.uniform(0.5, 1.05, len(median) - 1)]
        # For each slice: its weight, its mean demands, and its mean bandwidth over all hops.
        self._means: list[tuple[float, np.ndarray, float]] = []
        # Where each bandwidth stands in the file, and the most that a link gets of it.
        self._bandwidths: list[tuple[Document, str, float]] = []

    def slices(self, track: str) -> Document:
        """Return two to four, under their names."""
        makers = [self._edge_chain if track == "edge" else self._chain] * self._rng.integers(2, 5)
        if track == "graphs":
            makers = [self._mesh, self._tree, _pick(self._rng, (self._mesh, self._tree))]
        slices = {}
        for number, make in enumerate(makers, 1):
            weight = int(self._rng.integers(1, 4))
            written, demands, bandwidth = make()
            self._means.append((weight, demands, bandwidth))
            slices[f"slice-{number}"], written["weight"] = written, weight
        return slices

    def _demands(self, cpus: float) -> np.ndarray:
        spread = [1, *self._rng.uniform(0.3, 1.7, len(self._per_cpu) - 1)]
        return np.asarray((cpus * self._per_cpu * spread).round(1).clip(min=0.1))

    def _named(self, demands: np.ndarray) -> Document:
        return dict(zip(self._network.resources, demands.tolist(), strict=True))

    def _ranges(self, demands: np.ndarray) -> Document:
        return self._named(np.outer(demands, [0.31, 1.69]).round(3))

    def _chain(self, length: int | None = None, first: int = 1) -> tuple[Document, Any, float]:
        """Two neighbours are free to swap, and each changes the traffic."""
        rng = self._rng
        length, cpus = length or int(rng.integers(3, 6)), _pick(rng, ((0.5, 1, 2), (1, 2, 3)))
        demands = np.array([self._demands(_pick(rng, cpus)) for _ in range(length)])
        free, ratios = int(rng.integers(length - 1)), np.ones(length)
        ratios[free : free + 2] = rng.choice([0.5, 0.75, 1.25, 1.5], 2, replace=False)
        vnfs = {
            f"V{index + 1}": self._named(demands[index])
            | ({"position": first + index} if ratio == 1 else {"traffic_ratio": ratio})
            for index, ratio in enumerate(ratios.tolist())
        }
        written: Document = {"vnfs": vnfs, "ingress_bandwidth": rng.uniform(0.7, 1.3)}
        self._bandwidths.append((written, "ingress_bandwidth", ratios.clip(min=1).prod()))
        total = written["ingress_bandwidth"] * ratios.cumprod()[:-1].sum()
        return written, demands.sum(axis=0), total * _USUAL_HOPS

    def _edge_chain(self) -> tuple[Document, Any, float]:
        """Traffic enters anywhere, and must reach one of the more central nodes in time."""
        length, distances = int(self._rng.integers(2, 4)), _distances(self._topology)
        written, demands, _ = self._chain(length, first=2)
        central = distances.max(axis=1).argsort(kind="stable")[: len(distances) // 2]
        exits = sorted(self._rng.choice(central, min(len(central), 8), replace=False).tolist())
        among = [self._network.nodes[node].name for node in exits]
        written["vnfs"] = {
            "IN": {"endpoint": True, "position": 1, "nodes": "random"},
            **written["vnfs"],
            "OUT": {
                "endpoint": True,
                "position": length + 2,
                "nodes": {"among": among, "random": True},
            },
        }
        hops = max(distances[exits].max(), length + 1) + self._rng.uniform(0, 1.5)
        written["max_delay"] = round(float(hops * _DELAYS[1]), 1)
        usual = max(distances[exits].mean(), length - 1) + 0.5
        return written, demands, written["ingress_bandwidth"] * usual

    def _tree(self) -> tuple[Document, Any, float]:
        rng, size = self._rng, int(self._rng.integers(4, 7))
        demands = np.array([self._demands(_pick(rng, (0.5, 1, 2))) for _ in range(size)])
        parents = [0, 0, *rng.integers(1, np.arange(3, size))]
        links = {f"V{p + 1}>V{c}": rng.uniform(0.5, 1.5) for c, p in enumerate(parents, 2)}
        total = sum(links.values())
        for key, mean in links.items():
            links[key] = [0.5 * mean, 1.5 * mean]  # type: ignore[assignment]
            self._bandwidths.append((links, key, 1))
        vnfs = {f"V{index + 1}": self._ranges(demand) for index, demand in enumerate(demands)}
        return {"vnfs": vnfs, "links": links}, demands.sum(axis=0), total * _USUAL_HOPS

    def _mesh(self) -> tuple[Document, Any, float]:
        rng, demands = self._rng, self._demands(_pick(self._rng, (1, 1.5)))
        sizes, chance = np.arange(2, rng.integers(7, 9)), _pick(rng, (0.4, 0.5, 0.6))
        mesh = {
            "size": sizes[[0, -1]].tolist(),
            "link_probability": chance,
            "node": self._ranges(demands),
            "bandwidth": [0.1, 1.1],
        }
        self._bandwidths.append((mesh, "bandwidth", 1.5))  # a VNF's links share its node's few
        links = np.maximum(chance * sizes * (sizes - 1) / 2 + 0.5, sizes - 1).mean()
        return {"random_graph": mesh}, demands * sizes.mean(), 0.6 * links * (_USUAL_HOPS + 0.3)

    def set_bandwidths(
        self, links_over_nodes: float, largest_scale: float, is_pinned: bool
    ) -> float:
        """Make the links that much scarcer than the nodes. Return how many slices then fit."""
        network, (weights, demands, bandwidths) = self._network, zip(*self._means, strict=True)
        links = np.array([link.bandwidth for link in network.links])
        mean_demands = np.average(demands, axis=0, weights=weights)
        on_nodes = _USABLE_NODES * (self._capacity.sum(axis=0) / mean_demands).min()
        room = _USABLE_LINKS * links.sum() * (1 if network.duplex == "shared" else 2)
        on_links = room / np.average(bandwidths, weights=weights)
        widest = max(np.max(owner[key]) * growth for owner, key, growth in self._bandwidths)
        # The widest link must fit, and a pinned one on any link of the network.
        narrowest = links.min() if is_pinned else np.median(links)
        factor = min(
            links_over_nodes * on_links / on_nodes, 0.99 * narrowest / widest / largest_scale
        )
        for owner, key, _ in self._bandwidths:
            owner[key] = (factor * np.array(owner[key])).round(2).tolist()
        return float(min(on_nodes, on_links / factor))


def _in_classes(document: Document, key: str, rng: np.random.Generator) -> Document:
    """Offer each slice at two or three values, or prices."""
    classes = _pick(rng, ({1: 5, 2: 3, 5: 2}, {1: 3, 3: 1}, {1: 6, 4: 3, 8: 1}))
    slices = {
        f"{name}-{key}-{value}": kind | {"weight": kind["weight"] * share, key: value}
        for name, kind in document["slices"].items()
        for value, share in classes.items()
    }
    return document | {"slices": slices}


def _in_price_classes(document: Document, rng: np.random.Generator) -> Document:
    return _in_classes(document, "price", rng)


def _worth_about_one(document: Document, _: np.random.Generator) -> Document:
    """Scale the prices, so that rewards and the penalty for a move mean the same everywhere."""
    usual = build_problem(document, "").mean_value
    slices = {
        name: kind | {"price": float(f"{kind['price'] / usual:.3g}")}
        for name, kind in document["slices"].items()
    }
    return document | {"slices": slices}


def _with_hidden_tails(document: Document, rng: np.random.Generator) -> Document:
    tail = _pick(rng, _HEAVY_TAILS)
    return document | {"arrivals": document["arrivals"] | {"lifetimes": "hidden", "lifetime": tail}}


def _with_link_limits(document: Document, rng: np.random.Generator) -> Document:
    """Give the links of about half of the graphs a limit of a few usual hops' delay."""
    usual = np.quantile([link.delay for link in _network(document["network"]).links], 0.75)
    for kind in document["slices"].values():
        limit = [float(f"{hops * usual:.3g}") for hops in _LIMIT_IN_HOPS]
        if rng.random() < 0.5:
            continue
        if "random_graph" in kind:
            kind["random_graph"]["max_delay"] = limit
        else:
            links = kind["links"].items()
            kind["links"] = {key: {"bandwidth": gbps, "max_delay": limit} for key, gbps in links}
    return document


def _made_live(document: Document, rng: np.random.Generator) -> Document:
    """Let nodes and links fail, and a request evict one slice."""
    network, outages = _network(document["network"]), rng.uniform(10, 30)  # in an episode
    elements = len(network.nodes) + len(network.links)
    reliability = {
        "mean_time_to_failure": round(elements * document["arrivals"]["count"] / outages),
        "mean_time_to_repair": _pick(rng, (10, 20, 30)),
    }
    return document | {
        "failures": {"nodes": reliability, "links": reliability},
        "evictions": 1,
        "penalties": {"drop": _pick(rng, (0.5, 1, 2)), "move": _pick(rng, (0.02, 0.05))},
    }


def _made_overbooked(document: Document, rng: np.random.Generator) -> Document:
    """Give each slice a daily wave. A slice stays one or two days, and is metered hourly."""
    hour = round(document["arrivals"]["mean_lifetime"] / _pick(rng, (24, 48)), 2)
    penalty, ratio = _pick(rng, (3, 5, 8)), _pick(rng, (2.5, 3))
    for kind in document["slices"].values():
        mean = _pick(rng, (0.35, 0.45, 0.55))
        kind["price"], kind["sla_penalty"] = _pick(rng, (1, 1.5, 2)), penalty
        kind["traffic"] = {
            "mean": mean,
            "amplitude": round(min(mean, 1 - mean) * rng.uniform(0.4, 0.9), 2),
            "period": round(24 * hour, 2),
            "peak": round(int(rng.integers(24)) * hour, 2),
            "noise": _pick(rng, (0.15, 0.25, 0.35)),
            "correlation": 0.8,
        }
    ratios = dict.fromkeys((*_network(document["network"]).resources, "bandwidth"), ratio)
    return document | {"overbooking": ratios | {"interval": hour}}


_ADDITIONS = {
    "paid": (_with_hidden_tails, _in_price_classes, _worth_about_one),
    "graphs": (_with_link_limits, _in_price_classes, _worth_about_one),
    "ran": (_worth_about_one,),
    "live": (_in_price_classes, _worth_about_one, _made_live),
    "overbooking": (_made_overbooked, _worth_about_one),
}
