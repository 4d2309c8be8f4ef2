"""The order in which a graph's VNFs are placed, and random connected graphs."""

import math
from collections.abc import Mapping
from functools import cache

import numpy as np
from numpy.typing import NDArray

UNLINKED = -1.0


def placement_orders(
    bandwidth: NDArray[np.float64], fixed: Mapping[int, int] | None = None
) -> NDArray[np.int64]:
    """Order the VNFs of each graph, given as [graph, vnf, vnf] with UNLINKED for no link.

    The first has the most bandwidth, and each later one the most to those before it. Ties go to
    the first listed, and a VNF with a link to those before it comes ahead of one without.
    `fixed` gives the VNF for some positions.
    """
    graphs, length = np.arange(len(bandwidth)), bandwidth.shape[1]
    order = np.zeros((len(graphs), length), np.int64)
    closed, to_placed = np.zeros(order.shape), np.full(order.shape, UNLINKED)
    closed[:, list((fixed or {}).values())] = -np.inf
    score = np.where(bandwidth.max(axis=2) < 0, UNLINKED, bandwidth.clip(min=0).sum(axis=2))
    for position in range(length):
        vnf = order[:, position] = (fixed or {}).get(position, (score + closed).argmax(axis=1))
        closed[graphs, vnf] = -np.inf
        links = bandwidth[graphs, vnf]
        score = to_placed = np.where(links < 0, to_placed, to_placed.clip(min=0) + links)
    return order


def connected_graphs(
    sizes: NDArray[np.int64], length: int, probability: float, rng: np.random.Generator
) -> NDArray[np.bool_]:
    """Return [graph, pair]: which pairs i < j < `length` are linked, in graphs of those sizes.

    Each pair is linked by chance, and a graph is drawn again until it is connected.
    """
    lower, higher = np.triu_indices(length, 1)
    bits = np.zeros((len(lower), length))
    bits[range(len(lower)), lower], bits[range(len(lower)), higher] = 2.0**higher, 2.0**lower
    is_linked, pending = np.zeros((len(sizes), len(lower)), np.bool_), np.arange(len(sizes))
    vnfs = np.arange(length)[:, None]
    while pending.size:
        drawn = rng.random((len(pending), len(lower)), np.float32) < probability
        is_linked[pending] = drawn = drawn & (higher < sizes[pending, None])
        neighbours = (bits.T @ drawn.T).astype(np.int64)  # [vnf, graph], as sets of bits
        reached, before = 1 | neighbours[0], np.ones(len(pending), np.int64)
        while (reached != before).any():
            before = reached
            reached = before | np.bitwise_or.reduce(neighbours * (before >> vnfs & 1))
        pending = pending[reached != (1 << sizes[pending]) - 1]
    return is_linked


@cache
def chance_of_connection(size: int, probability: float) -> float:
    """Return how often a graph whose pairs are linked by chance is connected."""
    return 1 - sum(
        math.comb(size - 1, part - 1)
        * chance_of_connection(part, probability)
        * (1 - probability) ** (part * (size - part))
        for part in range(1, size)
    )
