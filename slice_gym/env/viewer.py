"""The three render modes. Only the pictures load matplotlib."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.ledger import DOWN
from slice_gym.core.meter import NO_END
from slice_gym.core.placement import read_embedding
from slice_gym.core.simulator import Simulator
from slice_gym.core.state import FAILURE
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
    node_loads = _loads(ledger.node_free, graph.node_capacity)
    pool_loads = _loads(ledger.pool_free, graph.pool_capacity)
    if episode.is_metered:
        usage = episode.meter.usage / episode.meter.capacity.clip(min=1)
        node_loads, pool_loads = (
            usage[: node_loads.size].reshape(node_loads.shape),
            usage[node_loads.size :],
        )
    link_loads = np.maximum(
        pool_loads[graph.pool[graph.link_arc]], pool_loads[graph.opposite_pool[graph.link_arc]]
    )
    request, embedding, outcome = _shown_request(simulator)
    metrics = simulator.profit_metrics()
    accepted, arrived = simulator.history.causes[ACCEPTED], episode.arrived
    totals = f"{accepted} of {arrived} accepted"
    if simulator.scenario.is_live:
        totals = f"at time {episode.time:.6g}, {totals}"
        totals += f", {metrics['dropped']} dropped, profit {metrics['profit']:.6g}"
        totals += f" after fines of {metrics['fines']:.4g}" if "fines" in metrics else ""
    if episode.is_metered and episode.meter.next == NO_END:
        outcome += ". Then all slices left"
    title = (
        f"{simulator.scenario.name}: {totals}\n"
        f"request {request.index + 1} of {episode.count} ({request.slice}): {outcome}"
    )
    vnfs = () if embedding is None else tuple(_placed_vnfs(request, embedding))
    nodes_down = np.flatnonzero((ledger.node_free == DOWN).any(axis=0))
    links_down = np.flatnonzero(ledger.pool_free[graph.pool[graph.link_arc]] == DOWN)
    return Scene(
        title, node_loads.max(axis=0), link_loads, vnfs, nodes_down.tolist(), links_down.tolist()
    )


def _loads(free: NDArray[np.int64], capacity: NDArray[np.int64]) -> NDArray[np.float64]:
    return np.where(free == DOWN, 0, capacity - free) / np.maximum(capacity, 1)


def _shown_request(simulator: Simulator) -> tuple[Request, Embedding | None, str]:
    """Return the request to show, where it is, and what became of it."""
    episode, evicted, afterwards = simulator.episode, simulator.evicted, ""
    if episode.partial.placement.depth > 0 or evicted:
        request, outcome = simulator.request, "being placed"
        embedding = simulator.embedding_of(episode.partial.placement, request)
    elif episode.decisions:
        decision, reason = simulator.last_decision()
        request, embedding = simulator.requests[decision.request], decision.embedding
        outcome = f"rejected ({reason})" if reason else "accepted"
        if decision.trigger != "arrival":
            packed = episode.running.placements[simulator.history.last.previous_at :]
            previous = read_embedding(simulator.graph, packed, request)
            assert previous is not None
            request = request.displaced(decision.trigger, previous, None)
            outcome = f"dropped ({reason})" if reason else "placed again"
        evicted = list(decision.evicted)
        if episode.trigger == FAILURE and decision.trigger == "arrival":
            afterwards = "; then came a failure"
    else:
        request, embedding, outcome = simulator.request, None, "waiting"
    if embedding is not None:
        outcome += f" in order {request.configurations[embedding.configuration].name}"
    cause = {"arrival": "", "failure": "hit by a failure, ", "eviction": "evicted, "}
    outcome += "".join(f", evicting request {index + 1}" for index in evicted)
    return request, embedding, cause[request.trigger] + outcome + afterwards


def _placed_vnfs(request: Request, embedding: Embedding) -> Iterator[PlacedVnf]:
    option = request.configurations[embedding.configuration]
    links = list(zip(option.links, embedding.routes, strict=True))
    for position, (vnf, node) in enumerate(zip(option.order, embedding.nodes, strict=False)):
        routes = tuple(route for link, route in links if max(link[:2]) == position)
        before = request.previous_nodes[vnf] if request.previous_nodes else node
        yield PlacedVnf(request.vnfs[vnf].name, node, routes, None if before == node else before)
