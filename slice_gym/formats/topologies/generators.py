"""Synthetic topologies."""

import math
import random
from itertools import pairwise

import numpy as np

from slice_gym import limits
from slice_gym.errors import ScenarioError
from slice_gym.formats.topologies.draft import Draft

# vCPUs and GB by tier, from the top down.
_TIERS = {"core": (32, 120), "aggregation": (12, 32), "edge": (6, 4), "host": (2, 2)}
_HOST_GBPS, _FABRIC_GBPS = 10, 20

_METRO_CPUS = {"cell": 16, "aggregation": 32, "core": 512}
_CELLS_IN_A_RING = 4
# Access rings take these in turn, as fibre of different ages would. So no one split suits them all.
_ACCESS_GBPS = (25, 50, 100)
_METRO_GBPS, _CORE_GBPS = 100, 400
# In ms. Fronthaul reaches two hops, and only the first core is near enough for URLLC.
_ACCESS_DELAY, _AGGREGATION_DELAY, _CORE_DELAYS = 0.1, 1, (2, 6)

_WAXMAN_SIDE_KM = 1_000
_WAXMAN_ALPHA = 0.15
_WAXMAN_LINKS_PER_NODE = 2
_DENSE_CHANCE, _DENSE_REACH, _DENSE_TRIES = 0.5, 0.2, 200


def fat_tree(k: int) -> Draft:
    """Return the k-ary fat-tree with the paper's capacities, numbered tier by tier."""
    if k < 2 or k % 2:
        raise ScenarioError("needs an even K. Use fat-tree-2, fat-tree-4 and so on.")
    # The paper's 2-ary tree is not the standard one: its pods are those of the 4-ary tree.
    width, uplinks = (2, 1) if k == 2 else (k // 2, k // 2)
    counts = (width * uplinks, k * width, k * width, k * width * width)
    limits.check_count("nodes", sum(counts), limits.NODES)
    draft = Draft()
    for level, (tier, (cpu, storage)) in enumerate(_TIERS.items()):
        for index in range(counts[level]):
            place = {"x": 3 * (index + 0.5) / counts[level], "y": -level / 2}
            draft.add_node(
                f"{tier}-{index}", {"cpu": cpu, "storage": storage, "tier": tier} | place
            )
    for index in range(k * width):
        first_of_pod, rank = index - index % width, index % width
        for core in range(rank * uplinks, (rank + 1) * uplinks):
            draft.add_link(f"core-{core}", f"aggregation-{index}", {"bandwidth": _FABRIC_GBPS})
        for offset in range(width):
            edge, host = f"edge-{first_of_pod + offset}", f"host-{index * width + offset}"
            draft.add_link(f"aggregation-{index}", edge, {"bandwidth": _FABRIC_GBPS})
            draft.add_link(f"edge-{index}", host, {"bandwidth": _HOST_GBPS})
    return draft


def metro(cells: int) -> Draft:
    """Return that many cell sites on access rings, then a ring of aggregation sites, and a core."""
    if cells < 1:
        raise ScenarioError("needs at least one cell. Use metro-8, metro-24 and so on.")
    rings = -(-cells // _CELLS_IN_A_RING)
    limits.check_count("nodes", cells + rings + len(_CORE_DELAYS), limits.NODES)
    draft = Draft()

    def add(tier: str, index: int, turns: float, radius: float) -> str:
        place = {"x": radius * math.cos(math.tau * turns), "y": radius * math.sin(math.tau * turns)}
        draft.add_node(f"{tier}-{index}", {"cpu": _METRO_CPUS[tier], "tier": tier} | place)
        return f"{tier}-{index}"

    sites = [add("cell", n, (n + 0.5) / (rings * _CELLS_IN_A_RING), 1) for n in range(cells)]
    hubs = [add("aggregation", ring, (ring + 0.5) / rings, 0.6) for ring in range(rings)]
    cores = [add("core", n, n / len(_CORE_DELAYS) + 0.1, 0.2) for n in range(len(_CORE_DELAYS))]
    for ring, hub in enumerate(hubs):
        access = {"bandwidth": _ACCESS_GBPS[ring % len(_ACCESS_GBPS)], "delay": _ACCESS_DELAY}
        for ends in _ring([hub, *sites[ring * _CELLS_IN_A_RING :][:_CELLS_IN_A_RING]]):
            draft.add_link(*ends, access)
        core = ring * len(cores) // rings
        draft.add_link(hub, cores[core], {"bandwidth": _METRO_GBPS, "delay": _CORE_DELAYS[core]})
    for ends in _ring(hubs):
        draft.add_link(*ends, {"bandwidth": _METRO_GBPS, "delay": _AGGREGATION_DELAY})
    draft.add_link(cores[0], cores[1], {"bandwidth": _CORE_GBPS, "delay": max(_CORE_DELAYS)})
    return draft


def _ring(nodes: list[str]) -> list[tuple[str, str]]:
    """Return the links of a ring. Two nodes have only one."""
    return list(pairwise(nodes + nodes[:1] * (len(nodes) > 2)))


def waxman(count: int, seed: int) -> Draft:
    """Return a connected Waxman graph: each new node joins two earlier ones, near ones likelier."""
    limits.check_count("nodes", count, limits.NODES)
    rng = np.random.default_rng(seed)
    points = rng.random((count, 2)) * _WAXMAN_SIDE_KM
    draft = Draft()
    for node, (x, y) in enumerate(points.tolist()):
        draft.add_node(node, {"x": x, "y": y})
        if node:
            lengths = np.hypot(*(points[:node] - (x, y)).T)
            odds = np.exp(-lengths / (_WAXMAN_ALPHA * _WAXMAN_SIDE_KM * np.sqrt(2)))
            degree = min(node, _WAXMAN_LINKS_PER_NODE)
            for other in rng.choice(node, degree, replace=False, p=odds / odds.sum()).tolist():
                draft.add_link(other, node, {"length": lengths.item(other)})
    return draft


def dense_waxman(count: int, seed: int) -> Draft:
    """Return the Virne benchmark's Waxman graph for a seed: each pair is linked by chance."""
    import networkx as nx

    limits.check_count("likely links", count * count // 16, limits.LINKS)
    rng, draft = random.Random(seed), Draft()
    for _ in range(_DENSE_TRIES if count > 1 else 0):
        graph = nx.waxman_graph(count, _DENSE_CHANCE, _DENSE_REACH, seed=rng)
        if nx.is_connected(graph):
            points = nx.get_node_attributes(graph, "pos")
            for node, (x, y) in points.items():
                draft.add_node(node, {"x": x * _WAXMAN_SIDE_KM, "y": y * _WAXMAN_SIDE_KM})
            for a, b in graph.edges:
                draft.add_link(a, b, {"length": math.dist(points[a], points[b]) * _WAXMAN_SIDE_KM})
            return draft
    raise ScenarioError("is too small to come out connected. Use more nodes, or waxman-N.")
