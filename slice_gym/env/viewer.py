"""The three render modes. Only the pictures load matplotlib."""

from typing import Any

import numpy as np

from slice_gym.core.simulator import Simulator
from slice_gym.env.scene import describe, scene_of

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

            return pyplot.figure(figsize=_INCHES, dpi=_DPI, layout="constrained")
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure

        return FigureCanvasAgg(Figure(_INCHES, _DPI, layout="constrained")).figure

    def close(self) -> None:
        """Close the window."""
        if self._mode == "human" and self._figure is not None:
            from matplotlib import pyplot

            pyplot.close(self._figure)
