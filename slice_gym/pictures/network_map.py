"""A picture of the network, coloured by load, with a slice on it."""

from itertools import pairwise
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from matplotlib import colormaps, patheffects
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from numpy.typing import NDArray

from slice_gym.model.network import Network
from slice_gym.pictures.scene import Scene
from slice_gym.pictures.style import chart

Points = NDArray[np.float64]

# It darkens steadily, so it reads in greyscale, and its light end still shows on white.
_LOAD_COLOURS = ListedColormap(colormaps["YlOrRd"](np.linspace(0.18, 1, 64)))
_SLICE_COLOUR = "#08519c"
_MOST_NAMED_NODES = 40
_HALO = [patheffects.withStroke(linewidth=2, foreground="white")]


def node_points(network: Network) -> Points:
    """Return where each node is drawn: at its coordinates, or else among its neighbours."""
    graph = network.to_networkx()
    known = {
        index: np.array(node.position) for index, node in enumerate(network.nodes) if node.position
    }
    if not known:
        layout = nx.spring_layout(graph, seed=0, iterations=200 if len(graph) < 500 else 10)
        return np.array([layout[node] for node in graph])
    given = np.array(list(known.values()))
    rng, spread = np.random.default_rng(0), max(np.ptp(given, axis=0).max(), 1e-9) / 50
    for layer in nx.bfs_layers(graph, list(known)):
        for node in set(layer) - set(known):
            near = [known[other] for other in graph[node] if other in known]
            known[node] = np.mean(near, axis=0) + rng.normal(0, spread, 2)
    return np.array(
        [known.get(node, given.min(axis=0) + rng.normal(0, spread, 2)) for node in graph]
    )


def draw_scene(figure: Figure, network: Network, points: Points, scene: Scene) -> None:
    """Draw on an empty figure."""
    axes, crowding = figure.add_subplot(), min(1.0, 40 / len(points))
    ends = np.array([(link.source, link.target) for link in network.links], int).reshape(-1, 2)
    colours = ScalarMappable(Normalize(0, 100), _LOAD_COLOURS)
    link_colours = colours.to_rgba(100 * scene.link_loads)
    axes.add_collection(
        LineCollection(list(points[ends]), colors=link_colours, linewidths=0.6 + 1.6 * crowding)
    )
    axes.scatter(
        points[:, 0],
        points[:, 1],
        s=12 + 70 * crowding,
        c=colours.to_rgba(100 * scene.node_loads),
        edgecolors="#333333",
        linewidths=0.5,
        zorder=3,
    )
    if len(points) <= _MOST_NAMED_NODES and not any(node.tier for node in network.nodes):
        for node, point in zip(network.nodes, points, strict=True):
            _label(axes, node.name[:20], point, -9, fontsize=6, color="#333333")
    _draw_slice(axes, points, scene)
    axes.set_title(scene.title, fontsize=9, parse_math=False)
    axes.set_axis_off()
    axes.margins(0.07)
    bar = figure.colorbar(colours, ax=axes, shrink=0.6, aspect=30, pad=0.01)
    bar.set_label(scene.legend, fontsize=8)
    bar.ax.tick_params(labelsize=7)


def _draw_slice(axes: Axes, points: Points, scene: Scene) -> None:
    arrow = {
        "arrowstyle": "-|>",
        "color": _SLICE_COLOUR,
        "linewidth": 1.6,
        "shrinkA": 6,
        "shrinkB": 6,
    }
    for tail, head in {
        hop for vnf in scene.vnfs for route in vnf.routes for hop in pairwise(route)
    }:
        # Curved, so that the link's own colour and a route the other way stay visible.
        curve = {"connectionstyle": "arc3,rad=0.18"}
        axes.annotate("", points[head], points[tail], arrowprops=arrow | curve, zorder=6)
    labels: dict[int, list[str]] = {}
    for number, vnf in enumerate(scene.vnfs, 1):
        labels.setdefault(vnf.node, []).append(f"{number} {vnf.name}")
    ring: dict[str, Any] = {"facecolors": "none", "edgecolors": _SLICE_COLOUR, "linewidths": 1.6}
    font = {"fontsize": 8, "color": _SLICE_COLOUR, "weight": "bold", "zorder": 7}
    for node, names in labels.items():
        axes.scatter(points[node, 0], points[node, 1], s=170, zorder=4, **ring)
        _label(axes, ", ".join(names), points[node], 12, **font)


def _label(axes: Axes, text: str, point: Points, rise: float, **font: Any) -> None:
    placing: dict[str, Any] = {
        "textcoords": "offset points",
        "ha": "center",
        "va": "center",
        "zorder": 5,
    }
    axes.annotate(
        text, tuple(point), (0, rise), path_effects=_HALO, parse_math=False, **placing | font
    )


def draw_capacities(network: Network, title: str, path: Path) -> None:
    """Save a picture of a network, coloured by its first resource and by bandwidth."""
    of_nodes = np.array([node.capacity[0] if node.capacity else 0.0 for node in network.nodes])
    of_links = np.array([link.bandwidth for link in network.links])
    shares = [amounts / (amounts.max(initial=0) or 1) for amounts in (of_nodes, of_links)]
    legend = (
        f"{' and '.join([*network.resources[:1], 'bandwidth'])} (% of the largest; 0 if not stated)"
    )
    with chart(8, 5, path) as figure:
        draw_scene(
            figure, network, node_points(network), Scene(title, shares[0], shares[1], legend=legend)
        )
