"""A map on which no two nodes overlap, however close their cities are."""

from typing import Any

import numpy as np
from scipy.spatial import KDTree
from scipy.stats import rankdata

from slice_gym.model.network import Network
from slice_gym.pictures.labels import LabelPlacer, Points, text_size
from slice_gym.pictures.network_map import node_points
from slice_gym.pictures.style import shortened

_CORNER, _MARGIN = np.array([640.0, 440.0]), np.array([34.0, 24.0])
_RADIUS, _GAP, _FONT = 8.0, 40.0, 10.5
_MOST_NAMED_NODES, _LONGEST_NAME, _ROUNDS = 70, 16, 120


def spread_map(network: Network) -> dict[str, Any]:
    """Return its `size`, the `nodes` with their `radius`, and the `labels` that have room."""
    places = _spread(node_points(network))
    nearest = KDTree(places).query(places, 2)[0][:, 1].min()
    radius, labels = min(_RADIUS, 0.42 * nearest), {}
    if len(places) <= _MOST_NAMED_NODES:
        ends = np.array([(link.source, link.target) for link in network.links], int).reshape(-1, 2)
        placer = LabelPlacer(places, radius + 2, places[ends], _CORNER)
        for index, node in enumerate(network.nodes):
            name = shortened(node.name, _LONGEST_NAME)
            # Letters that the measuring font lacks are taken to be wide.
            size = text_size("".join(c if c.isascii() else "W" for c in name), _FONT, "normal")
            if (centre := placer.place(index, size, 2)) is not None:
                labels[index] = [name, *centre.round(1).tolist()]
    nodes = places.round(2).tolist()
    return {"size": _CORNER.tolist(), "nodes": nodes, "radius": float(radius), "labels": labels}


def _spread(points: Points) -> Points:
    """Move crowded nodes towards their ranks, which keeps left from right, and then push."""
    room = _CORNER - 2 * _MARGIN
    gap = min(_GAP, 0.7 * np.sqrt(room.prod() / len(points)))
    shares, ranks = _shares(points), _shares(rankdata(points, axis=0))
    crowded = np.mean(KDTree(shares * room).query(shares * room, 2)[0][:, 1] < gap / 2)
    places = room * (shares + min(0.85, 2 * crowded) * (ranks - shares))
    places += np.random.default_rng(0).normal(0, 1e-3, places.shape)  # for nodes on one spot
    for _ in range(_ROUNDS):
        one, other = KDTree(places).query_pairs(gap, output_type="ndarray").T
        apart = places[one] - places[other]
        distance = np.hypot(*apart.T)[:, None].clip(min=1e-9)
        push = 0.3 * (gap - distance) * apart / distance
        np.add.at(places, one, push)
        np.add.at(places, other, -push)
        places = np.abs(room - np.abs(room - np.abs(places)))  # a wall turns a node back
    return np.column_stack([_MARGIN[0] + places[:, 0], _CORNER[1] - _MARGIN[1] - places[:, 1]])


def _shares(points: Points) -> Points:
    spans = np.ptp(points, axis=0)
    return np.where(spans > 0, (points - points.min(axis=0)) / np.where(spans > 0, spans, 1), 0.5)
