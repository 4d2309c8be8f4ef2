"""Where nodes are, and whether that is on the Earth or in a drawing."""

import math
from collections.abc import Sequence
from typing import Any

from slice_gym.formats.topologies.draft import Attributes

Point = tuple[float, float]
_GEOGRAPHIC = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
_DRAWN = (("x", "y"), ("graphics x", "graphics y"))
COORDINATE_KEYS = (*(key for pair in (*_GEOGRAPHIC, *_DRAWN) for key in pair), "pos", "position")
_EARTH_RADIUS_KM = 6371
# So many real places never all lie on whole degrees.
_FEWEST_ON_A_GRID = 10


def node_position(attributes: Attributes) -> tuple[Point | None, bool]:
    """Return where a node is drawn, and whether the file calls that longitude and latitude."""
    candidates: list[tuple[Any, bool]] = [
        ([attributes.get(x), attributes.get(y)], True) for x, y in _GEOGRAPHIC
    ]
    candidates.append((attributes.get("pos", attributes.get("position", [])), False))
    candidates += [([attributes.get(x), attributes.get(y)], False) for x, y in _DRAWN]
    for pair, is_geographic in candidates:
        try:
            parts = pair.split(",") if isinstance(pair, str) else pair
            x, y = (float(p.replace(",", ".") if isinstance(p, str) else p) for p in parts)
        except (TypeError, ValueError, OverflowError):
            continue
        if math.isfinite(x) and math.isfinite(y):
            return (x, y), is_geographic
    return None, False


def is_off_the_globe(points: Sequence[Point]) -> bool:
    """Say whether any point cannot be a longitude and a latitude."""
    return any(abs(x) > 180 or abs(y) > 90 for x, y in points)


def is_drawing(points: Sequence[Point]) -> bool:
    """Say whether points are off the globe, or on a grid of pixels."""
    is_whole = all(value.is_integer() for point in points for value in point)
    return is_off_the_globe(points) or (is_whole and len(points) >= _FEWEST_ON_A_GRID)


def great_circle_km(here: Point, there: Point) -> float:
    """Return the distance between two (longitude, latitude) points."""
    lon1, lat1, lon2, lat2 = map(math.radians, (*here, *there))
    haversine = (
        math.sin((lat2 - lat1) / 2) ** 2
        + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    )
    return 2 * _EARTH_RADIUS_KM * math.asin(math.sqrt(min(max(haversine, 0), 1)))
