"""The built-in scenarios, written as in a scenario file. A change needs a new environment id."""

from typing import Any


def _sndlib(name: str) -> dict[str, Any]:
    capacities = {"node": {"cpu": 8, "storage": 64}, "link": {"bandwidth": 25}}
    return {"topology": f"sndlib/{name}", **capacities}


def _mix(**weights: float) -> dict[str, Any]:
    return {name: {"preset": name, "weight": weight} for name, weight in weights.items()}


def _paper(network: dict[str, Any], count: int) -> dict[str, Any]:
    return {"network": network, "slices": _mix(video=1), "arrivals": {"count": count}}


def _dynamic(network: dict[str, Any], mean_lifetime: float, **weights: float) -> dict[str, Any]:
    scale = [0.5, 0.75, 1, 1.25, 1.5]
    return {
        "network": network,
        "slices": _mix(**weights or {"video": 0.5, "security": 0.3, "iot": 0.2}),
        "arrivals": {"count": 1000, "rate": 1, "mean_lifetime": mean_lifetime, "scale": scale},
    }


SCENARIOS = {
    "abilene": _paper(_sndlib("abilene"), 15),
    "cost266": _paper(_sndlib("cost266"), 75),
    "fat-tree-2": _paper({"topology": "fat-tree-2"}, 15),
    "fat-tree-6": _paper({"topology": "fat-tree-6"}, 75),
    "dynamic-abilene": _dynamic(_sndlib("abilene"), 18),
    "dynamic-cost266": _dynamic(_sndlib("cost266"), 60),
    "dynamic-fat-tree-6": _dynamic({"topology": "fat-tree-6"}, 110),
    "edge-latency": _dynamic(_sndlib("cost266"), 45, video=0.5, xr=0.5),
}
