"""The Virne benchmark's instances, rebuilt from their seeds (arXiv:2507.19234)."""

import random
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np

from slice_gym import Network, Scenario, load_network
from slice_gym.model.arrivals import Trace
from slice_gym.model.network import Link
from slice_gym.model.slices import Slice, Vnf, graph_configuration

RATES = {"wx100": 0.16, "geant": 0.016, "brain": 0.004}
_REQUESTS, _MEAN_LIFETIME = 1_000, 500
# Bandwidths are dealt out in the order of the links. The Zoo's GraphML lists those of two nodes in
# another order than the benchmark's copy does, which is this one.
_GEANT_ORDER = [(12, 22), (12, 20), (12, 13), (12, 14), (12, 15), (13, 14), (13, 22)]


def instance(name: str, seed: int, geant: Path | None = None) -> Scenario:
    """Return one instance. GEANT needs the Topology Zoo's Geant2012 file."""
    topology = {"wx100": "dense-waxman-100", "geant": geant, "brain": "sndlib/brain"}[name]
    numbers, coins = np.random.RandomState(seed), random.Random(seed)
    sizes = numbers.randint(2, 11, _REQUESTS).tolist()
    lifetimes = numbers.exponential(_MEAN_LIFETIME, _REQUESTS)
    # The gaps are whole numbers, so these arrivals are not a Poisson process.
    arrivals = numbers.poisson(1 / RATES[name], _REQUESTS).cumsum().astype(float)
    slices = tuple(_request(size, numbers, coins) for size in sizes)
    trace = Trace(arrivals, lifetimes, np.arange(_REQUESTS), np.ones(_REQUESTS))
    return Scenario(f"{name}-{seed}", _network(name, topology, seed), slices, trace)


def _network(name: str, topology: object, seed: int) -> Network:
    bare = load_network(topology, {"cpu": 0}, {"bandwidth": 0}, override=True, seed=seed)
    numbers, pairs = np.random.RandomState(seed), list(bare.to_networkx().edges)
    if name == "geant":
        if (len(bare.nodes), len(pairs)) != (40, 61) or not set(_GEANT_ORDER) <= set(pairs):
            raise SystemExit(f"{topology} is not the Zoo's Geant2012, with 40 nodes and 61 links.")
        listed = iter(_GEANT_ORDER)
        pairs = [next(listed) if pair in _GEANT_ORDER else pair for pair in pairs]
    cpus = numbers.randint(50, 101, len(bare.nodes)).astype(float).tolist()
    bandwidths = numbers.randint(50, 101, len(pairs)).astype(float).tolist()
    nodes = (replace(node, capacity=(cpu,)) for node, cpu in zip(bare.nodes, cpus, strict=True))
    links = (Link(a, b, gbps) for (a, b), gbps in zip(pairs, bandwidths, strict=True))
    return Network(("cpu",), tuple(nodes), tuple(links), "shared")


def _request(size: int, numbers: np.random.RandomState, coins: random.Random) -> Slice:
    graph: nx.Graph[int] = nx.empty_graph(size)
    while not nx.is_connected(graph):
        graph.clear_edges()
        graph.add_edges_from(pair for pair in combinations(range(size), 2) if coins.random() < 0.5)
    cpus = numbers.randint(0, 21, size).astype(float).tolist()
    bandwidths = numbers.randint(0, 51, len(graph.edges)).astype(float).tolist()
    links = dict(zip(graph.edges, bandwidths, strict=True))
    vnfs = tuple(Vnf(f"V{index + 1}", (cpu,)) for index, cpu in enumerate(cpus))
    return Slice("mesh", vnfs, (graph_configuration("k1", size, links, {}),))
