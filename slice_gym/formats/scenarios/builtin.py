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


def _vne(topology: str, rate: float) -> dict[str, Any]:
    """Return the Virne benchmark's distributions, with true Poisson arrivals."""
    network = {"node": {"cpu": [50, 100]}, "link": {"bandwidth": [50, 100]}, "duplex": "shared"}
    mesh = {
        "size": [2, 10],
        "link_probability": 0.5,
        "node": {"cpu": [0, 20]},
        "bandwidth": [0, 50],
    }
    return {
        "network": {"topology": topology, **network},
        "slices": {"mesh": {"random_graph": mesh}},
        "arrivals": {"count": 1000, "rate": rate, "mean_lifetime": 500},
    }


def _shapes(name: str, count: int) -> dict[str, Any]:
    """Return the chain and the diamond of the follow-up by the paper's authors."""
    chain = {"links": {"VPN>MN": 10, "MN>FW": 10, "FW>LB": 10}}
    diamond = {
        "links": {"VPN>MN": 10, "VPN>FW": 10, "MN>LB": 15, "FW>LB": 15},
        "vnfs": {"MN": {"cpu": 5}, "FW": {"cpu": 5}},
    }
    vnfs = {"VPN": {"cpu": 10}, "MN": {"cpu": 10}, "FW": {"cpu": 10}, "LB": {"cpu": 20}}
    return {
        "network": {"topology": f"sndlib/{name}", "node": {"cpu": 20}, "link": {"bandwidth": 20}},
        "slices": {"vpn": {"vnfs": vnfs, "configurations": [chain, diamond]}},
        "arrivals": {"count": count},
    }


def _tenants(file: dict[str, Any]) -> dict[str, Any]:
    """Offer each slice in three classes, whose value says nothing of their size."""
    slices = {
        f"{name}-{label}": kind | {"weight": round(kind["weight"] * share, 6), "value": value}
        for label, share, value in (("gold", 0.2, 5), ("silver", 0.3, 2), ("bronze", 0.5, 1))
        for name, kind in file["slices"].items()
    }
    return file | {"slices": slices, "evictions": 1} | _PENALTIES


def _overbooked(file: dict[str, Any]) -> dict[str, Any]:
    """Give each slice a daily wave with its own peak. A typical request is worth about 1."""
    wave = {"mean": 0.45, "amplitude": 0.35, "period": "24 h", "noise": 0.25, "correlation": 0.8}
    slices = {
        name: kind | {"price": "0.01/d", "sla_penalty": 5, "traffic": wave | {"peak": peak}}
        for (name, kind), peak in zip(file["slices"].items(), ("21 h", "11 h", "3 h"), strict=True)
    }
    return file | {
        "slices": slices,
        "arrivals": file["arrivals"] | {"rate": "2.5/h", "mean_lifetime": "48 h"},
        "overbooking": {"cpu": 3, "bandwidth": 3, "interval": "1 h"},
    }


def _radio() -> dict[str, Any]:
    """The prices make a day of each slice worth about its preset's value."""
    prices = {"embb": "0.127/d", "urllc": "0.444/d", "mmtc": "0.538/d"}
    mix = _mix(embb=0.5, urllc=0.25, mmtc=0.25)
    return {
        "network": {"topology": "metro-24"},
        "slices": {name: kind | {"price": prices[name]} for name, kind in mix.items()},
        "arrivals": {"count": 1800, "rate": "180/d", "mean_lifetime": "24 h"},
    }


_PENALTIES = {"penalties": {"drop": 1, "move": 0.05}}
_RELIABILITY = {"mean_time_to_failure": 2000, "mean_time_to_repair": 20}
_FAILURES = {"failures": {"nodes": _RELIABILITY, "links": _RELIABILITY}} | _PENALTIES

SCENARIOS = {
    "abilene": _paper(_sndlib("abilene"), 15),
    "cost266": _paper(_sndlib("cost266"), 75),
    "fat-tree-2": _paper({"topology": "fat-tree-2"}, 15),
    "fat-tree-6": _paper({"topology": "fat-tree-6"}, 75),
    "dynamic-abilene": _dynamic(_sndlib("abilene"), 18),
    "dynamic-cost266": _dynamic(_sndlib("cost266"), 60),
    "dynamic-fat-tree-6": _dynamic({"topology": "fat-tree-6"}, 110),
    "edge-latency": _dynamic(_sndlib("cost266"), 45, video=0.5, xr=0.5),
    "shapes-abilene": _shapes("abilene", 10),
    "shapes-cost266": _shapes("cost266", 20),
    "vne-wx100": _vne("dense-waxman-100", 0.16),
    "vne-brain": _vne("sndlib/brain", 0.004),
    "failures-cost266": _dynamic(_sndlib("cost266"), 60) | _FAILURES,
    "tenants-fat-tree-6": _tenants(_dynamic({"topology": "fat-tree-6"}, 110)),
    "live-cost266": _tenants(_dynamic(_sndlib("cost266"), 60)) | _FAILURES,
    "overbooking-cost266": _overbooked(_dynamic(_sndlib("cost266"), 60)),
    "ran-metro": _radio(),
}
