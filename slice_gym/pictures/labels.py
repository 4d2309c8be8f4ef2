"""Finding a place for each label on a map, where it covers no other label and no node."""

from functools import lru_cache

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from numpy.typing import NDArray

Points = NDArray[np.float64]

# Below, above, right, left, and then the corners and the places between.
_ANGLES = np.radians([270, 90, 0, 180, 315, 225, 45, 135, *range(22, 360, 45)])
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_STEP, _SPACE = 5.0, 1.2


class LabelPlacer:
    """Places labels one by one, as near their nodes as it can. All lengths are in points."""

    def __init__(self, nodes: Points, radius: float, links: Points, corner: Points) -> None:
        self._nodes, self._radius, self._corner = nodes, radius, corner
        self._centres, self._halves = nodes.copy(), np.full(nodes.shape, radius)
        along = np.linspace(0, 1, 24)[:, None, None]
        self._on_links = (links[:, 0] * along + links[:, 1] * (1 - along)).reshape(-1, 2)

    def place(self, node: int, size: tuple[float, float], steps: int) -> Points | None:
        """Return the centre of a label of that size, or None if all within `steps` is taken."""
        half = np.array(size) / 2 + _SPACE
        # From the label's centre to its edge, in each direction.
        to_edge = _DIRECTIONS / np.abs(_DIRECTIONS).max(axis=1, keepdims=True) * half
        for step in range(steps):
            distance = np.abs(_DIRECTIONS).sum(axis=1, keepdims=True) * self._radius + _STEP * step
            centres = self._nodes[node] + _DIRECTIONS * (distance + 0.1) + to_edge
            apart = np.abs(centres[:, None] - self._centres) >= half + self._halves
            is_inside = ((centres >= half) & (centres + half <= self._corner)).all(axis=1)
            free = centres[apart.any(axis=2).all(axis=1) & is_inside]
            if len(free):
                crossed = (np.abs(free[:, None] - self._on_links) < half).all(axis=2).sum(axis=1)
                centre: Points = free[crossed.argmin()]
                self._centres = np.vstack([self._centres, centre])
                self._halves = np.vstack([self._halves, half])
                return centre
        return None


@lru_cache(maxsize=1024)
def text_size(text: str, points: float, weight: str) -> tuple[float, float]:
    """Return the width and height of a text. Hinting on a screen can widen it a little."""
    font, lines = FontProperties(size=points, weight=weight), text.split("\n")
    widths = (text_to_path.get_text_width_height_descent(line, font, False)[0] for line in lines)
    return 1.06 * max(widths), 1.2 * points * len(lines)
