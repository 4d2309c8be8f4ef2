"""A picture of the network, coloured by load, with a slice on it."""

from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from matplotlib import colormaps, patheffects
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import Colormap, ListedColormap, Normalize
from matplotlib.figure import Figure

from slice_gym.model.network import Network
from slice_gym.pictures.labels import LabelPlacer, Points, text_size
from slice_gym.pictures.scene import Scene, overloaded
from slice_gym.pictures.style import chart, shortened
from slice_gym.quoting import printable


class ColourScale(NamedTuple):
    """What the colours of nodes and links mean. Without a label, it is not shown."""

    colours: Colormap
    label: str


# Both darken steadily, so they read in greyscale, and their light ends still show on white.
_LOAD = ColourScale(ListedColormap(colormaps["YlOrRd"](np.linspace(0.18, 1, 64))), "load (%)")
_AMOUNTS = ListedColormap(colormaps["GnBu"](np.linspace(0.3, 1, 64))).with_extremes(bad="#bbbbbb")
_SLICE_COLOUR, _MOVE_COLOUR, _OVERLOAD_COLOUR = "#08519c", "#007f5f", "#d633ff"
_MAP, _COLOUR_BAR = (0.005, 0.005, 0.9, 0.9), (0.915, 0.2, 0.014, 0.55)
_MARGIN = np.array([28.0, 20.0])
_MOST_NAMED_NODES, _MOST_LINKS_AVOIDED = 40, 600
_NODE_FONT: dict[str, Any] = {"fontsize": 6.5, "weight": "normal", "color": "#222222"}
_VNF_FONT: dict[str, Any] = {"fontsize": 8, "weight": "bold", "color": _SLICE_COLOUR}
_NODE_STEPS, _VNF_STEPS = 8, 60
_LONGEST_GAP = 13  # beyond it, a line leads from a label to its node
_LABEL: dict[str, Any] = {
    "ha": "center",
    "va": "center",
    "zorder": 7,
    "parse_math": False,
    "path_effects": [patheffects.withStroke(linewidth=2, foreground="white")],
}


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


def draw_scene(
    figure: Figure, network: Network, points: Points, scene: Scene, scale: ColourScale = _LOAD
) -> None:
    """Draw on an empty figure. The map's own coordinates are points, like the sizes of text."""
    axes, crowding = figure.add_axes(_MAP), min(1.0, 40 / len(points))
    corner = 72 * figure.get_size_inches() * _MAP[2:]
    spans = np.ptp(points, axis=0)
    shares = np.where(spans > 0, (points - points.min(axis=0)) / np.where(spans > 0, spans, 1), 0.5)
    places = _MARGIN + shares * (corner - 2 * _MARGIN)
    ends = np.array([(link.source, link.target) for link in network.links], int).reshape(-1, 2)
    colours = ScalarMappable(Normalize(0, 100), scale.colours)
    link_colours, node_colours = (
        colours.to_rgba(100 * loads) for loads in (scene.link_loads, scene.node_loads)
    )
    link_colours[list(scene.links_down)], node_colours[list(scene.nodes_down)] = 0, 1
    axes.add_collection(
        LineCollection(list(places[ends]), colors=link_colours, linewidths=0.6 + 1.6 * crowding)
    )
    outline: dict[str, Any] = {"edgecolors": "#333333", "linewidths": 0.5, "zorder": 3}
    axes.scatter(places[:, 0], places[:, 1], s=12 + 70 * crowding, c=node_colours, **outline)
    _draw_slice(axes, places, scene)
    _draw_disruptions(axes, places, places[ends], scene)
    _draw_labels(axes, network, places, scene, places[ends], corner)
    axes.set(xlim=(0, corner[0]), ylim=(0, corner[1]))
    axes.set_title(scene.title, fontsize=9, parse_math=False)
    axes.set_axis_off()
    if scale.label:
        bar = figure.colorbar(colours, figure.add_axes(_COLOUR_BAR))
        bar.set_label(scale.label, fontsize=8, parse_math=False)
        bar.ax.tick_params(labelsize=7)


def _draw_slice(axes: Axes, places: Points, scene: Scene) -> None:
    # Curved, so that the link's own colour and a route the other way stay visible.
    arrow = {"arrowstyle": "-|>", "connectionstyle": "arc3,rad=0.18", "shrinkA": 6, "shrinkB": 6}
    line = {"color": _SLICE_COLOUR, "linewidth": 1.6}
    hops = {hop for vnf in scene.vnfs for route in vnf.routes for hop in pairwise(route)}
    for tail, head in sorted(hops):
        axes.annotate("", places[head], places[tail], arrowprops=arrow | line, zorder=6)
    hosts = places[[vnf.node for vnf in scene.vnfs]]
    ring: dict[str, Any] = {"facecolors": "none", "edgecolors": _SLICE_COLOUR, "linewidths": 1.6}
    axes.scatter(hosts[:, 0], hosts[:, 1], s=150, zorder=4, **ring)


def _draw_disruptions(axes: Axes, places: Points, links: Points, scene: Scene) -> None:
    """Mark what is down, overloaded or moved, with a legend for whichever there is."""
    if scene.nodes_down:
        x, y = places[list(scene.nodes_down)].T
        axes.scatter(
            x,
            y,
            s=70,
            c="black",
            marker="x",
            zorder=5,
            label="node down",
        )
    if scene.links_down:
        dotted: dict[str, Any] = {"colors": "black", "linestyles": ":", "linewidths": 1.2}
        down = list(links[list(scene.links_down)])
        axes.add_collection(LineCollection(down, label="link down", **dotted))
    nodes_over, links_over = (
        places[overloaded(scene.node_loads)],
        links[overloaded(scene.link_loads)],
    )
    is_overloaded = len(nodes_over) + len(links_over) > 0
    if is_overloaded:
        glow: dict[str, Any] = {"color": _OVERLOAD_COLOUR, "alpha": 0.5, "zorder": 1}
        axes.scatter(nodes_over[:, 0], nodes_over[:, 1], s=330, linewidths=0, **glow)
        axes.add_collection(
            LineCollection(list(links_over), linewidths=8, label="overloaded", **glow)
        )
    moves = [(vnf.moved_from, vnf.node) for vnf in scene.vnfs if vnf.moved_from is not None]
    line: dict[str, Any] = {"color": _MOVE_COLOUR, "linewidth": 1.8, "linestyle": "--"}
    for before, node in moves:
        arrow = {
            "arrowstyle": "-|>",
            "connectionstyle": "arc3,rad=-0.3",
            "shrinkA": 5,
            "shrinkB": 7,
        }
        axes.annotate("", places[node], places[before], arrowprops=arrow | line, zorder=6)
    if moves:
        axes.plot([], [], label="VNF moved", **line)
    if scene.nodes_down or scene.links_down or moves or is_overloaded:
        axes.figure.legend(
            loc="upper right", fontsize=7, frameon=False, handlelength=1.5, borderaxespad=0
        )


def _draw_labels(
    axes: Axes, network: Network, places: Points, scene: Scene, links: Points, corner: Points
) -> None:
    """Nodes are named first, so that their names stay still from frame to frame."""
    is_named = len(places) <= _MOST_NAMED_NODES and not any(node.tier for node in network.nodes)
    placer = LabelPlacer(places, 6.5 if is_named else 3, links[:_MOST_LINKS_AVOIDED], corner)
    labels = [
        (index, shortened(node.name, 20), _NODE_FONT, _NODE_STEPS)
        for index, node in enumerate(network.nodes if is_named else ())
    ]
    hosted: dict[int, list[str]] = {}
    for number, vnf in enumerate(scene.vnfs, 1):
        hosted.setdefault(vnf.node, []).append(f"{number} {shortened(vnf.name, 20)}")
    labels += [(node, "\n".join(names), _VNF_FONT, _VNF_STEPS) for node, names in hosted.items()]
    for node, text, font, steps in labels:
        size = text_size(text, font["fontsize"], font["weight"])
        centre = placer.place(node, size, steps)
        if centre is None:
            continue
        axes.text(centre[0], centre[1], text, **_LABEL, **font)
        nearest = np.clip(places[node], centre - np.array(size) / 2, centre + np.array(size) / 2)
        if np.hypot(*(nearest - places[node])) > _LONGEST_GAP:
            line = np.array([places[node], nearest])
            axes.plot(*line.T, color=font["color"], linewidth=0.5, zorder=2)


def draw_capacities(network: Network, title: str, path: Path) -> None:
    """Save a picture of a network, shaded by its first resource and by bandwidth.

    Amounts that are the same everywhere are grey, and stated under the title.
    """
    resource = printable(network.resources[0]) if network.resources else "capacity"
    of_nodes = np.array([node.capacity[0] if node.capacity else 0.0 for node in network.nodes])
    of_links = np.array([link.bandwidth for link in network.links])
    shares, remarks, varying = [], [], []
    for name, unit, amounts in ((resource, "", of_nodes), ("bandwidth", " Gbps", of_links)):
        most = amounts.max(initial=0)
        if (amounts == most).all():
            shares.append(np.full(len(amounts), np.nan))
            remarks.append(f"{name}: {most:g}{unit} everywhere" if most else f"{name}: not stated")
        else:
            shares.append(amounts / most)
            remarks.append(f"{name}: up to {most:g}{unit}")
            varying.append(name)
    label = f"{' and '.join(varying)} (% of the largest)" if varying else ""
    scene = Scene(f"{printable(title)}\n{'; '.join(remarks)}", shares[0], shares[1])
    with chart(8, 5, path) as figure:
        figure.set_layout_engine("none")
        draw_scene(figure, network, node_points(network), scene, ColourScale(_AMOUNTS, label))
