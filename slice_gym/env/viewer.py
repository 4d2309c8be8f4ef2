"""The three render modes. Only the pictures load matplotlib."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.simulator import Simulator
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.pictures.scene import PlacedVnf, Scene, describe

_INCHES = (8, 5)
_DPI = 100


class Viewer:
    """Renders one environment, and owns its window."""

    def __init__(self, mode: str, frames_per_second: int) -> None:
        self._mode, self._pause = mode, 1 / frames_per_second
        self._figure: Any = None
        self._points: Any = None

    def render(self, simulator: Simulator) -> Any:
        """Return text or an RGB array, or update the window."""
        network, scene = simulator.scenario.network, scene_of(simulator)
        if self._mode == "ansi":
            return describe(network, scene)
        from slice_gym.pictures.network_map import draw_scene, node_points

        if self._figure is None:
            self._figure, self._points = self._new_figure(), node_points(network)
        self._figure.clear()
        draw_scene(self._figure, network, self._points, scene)
        canvas = self._figure.canvas
        canvas.draw()
        if self._mode == "rgb_array":
            return np.array(canvas.buffer_rgba())[..., :3].copy()
        if canvas.required_interactive_framework:  # there is none without a screen
            self._figure.show()
            canvas.start_event_loop(self._pause)
        return None

    def _new_figure(self) -> Any:
        if self._mode == "human":
            from matplotlib import pyplot

            return pyplot.figure(figsize=_INCHES, dpi=_DPI)
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure

        return FigureCanvasAgg(Figure(_INCHES, _DPI)).figure

    def close(self) -> None:
        """Close the window."""
        if self._mode == "human" and self._figure is not None:
            from matplotlib import pyplot

            pyplot.close(self._figure)


def scene_of(simulator: Simulator) -> Scene:
    """Show the slice being placed, or else the last decision."""
    episode, graph, ledger = simulator.episode, simulator.graph, simulator.episode.partial.ledger
    node_loads = (graph.node_capacity - ledger.node_free) / np.maximum(graph.node_capacity, 1)
    pool_loads = (graph.pool_capacity - ledger.pool_free) / np.maximum(graph.pool_capacity, 1)
    arc_loads = dict(
        zip(
            zip(graph.tail.tolist(), graph.head.tolist(), strict=True),
            pool_loads[graph.pool],
            strict=True,
        )
    )
    links = simulator.scenario.network.links
    link_loads = [
        max(arc_loads[link.source, link.target], arc_loads[link.target, link.source])
        for link in links
    ]
    embedding: Embedding | None = None
    if episode.partial.placement.depth > 0:
        request, outcome = simulator.request, "being placed"
        embedding = simulator.embedding_of(episode.partial.placement, request)
    elif episode.history.decisions:
        decision, reason = simulator.last_decision()
        request, embedding = simulator.requests[decision.request], decision.embedding
        outcome = f"rejected ({reason})" if reason else "accepted"
    else:
        request, outcome = simulator.request, "waiting"
    vnfs: tuple[PlacedVnf, ...] = ()
    if embedding is not None:
        vnfs = tuple(_placed_vnfs(request, embedding))
        outcome += f" in order {request.configurations[embedding.configuration].name}"
    accepted = episode.history.causes[ACCEPTED]
    title = (
        f"{simulator.scenario.name}: {accepted} of {episode.timeline.arrived} accepted\n"
        f"request {request.index + 1} of {episode.count} ({request.slice}): {outcome}"
    )
    return Scene(title, node_loads.max(axis=0), np.array(link_loads), vnfs)


def _placed_vnfs(request: Request, embedding: Embedding) -> Iterator[PlacedVnf]:
    option = request.configurations[embedding.configuration]
    links = list(zip(option.links, embedding.routes, strict=True))
    for position, node in enumerate(embedding.nodes):
        routes = tuple(route for link, route in links if max(link[:2]) == position)
        yield PlacedVnf(request.vnfs[option.order[position]].name, node, routes)
