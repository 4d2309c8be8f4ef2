"""The built-in slices, written as in a scenario file."""

from itertools import pairwise
from typing import Any

# PlaceRAN's splits of a base station. Each has the CPU of the RU, the DU and the CU, and the Gbps
# from the RU to the DU, from there to the CU, and on to the core. None joins two units on one node.
_SPLITS = (
    ((2.352, 2.058, 0.49), (17.4, 5.4, 3)),
    ((3.185, 1.225, 0.49), (5.6, 5.4, 3)),
    ((4.41, 0, 0.49), (None, 5.4, 3)),
    ((4.9, 0, 0), (None, None, 3)),
)
_UNITS, _LINK_LIMITS = ("RU", "DU", "CU", "UPF"), (0.25, 10, 10)
_DAY = {"period": "24 h", "noise": 0.25, "correlation": 0.8}


def _radio_slice(share: float, upf_cpu: float, **keys: Any) -> dict[str, Any]:
    """Return a slice that takes a share of one base station, on a drawn cell."""

    def split(cpus: tuple[float, ...], flows: tuple[float | None, ...]) -> dict[str, Any]:
        links = {
            f"{a}>{b}": {"bandwidth": round(share * (gbps or 0), 6), "max_delay": ms if gbps else 0}
            for (a, b), gbps, ms in zip(pairwise(_UNITS), flows, _LINK_LIMITS, strict=True)
        }
        return {
            "links": links,
            "order": list(_UNITS),
            "vnfs": {
                unit: {"cpu": round(share * cpu, 6)}
                for unit, cpu in zip(_UNITS, cpus, strict=False)
            },
            "endpoints": [unit for unit, gbps in zip(_UNITS[1:], flows, strict=True) if not gbps],
        }

    splits = [split(*each) for each in _SPLITS]
    vnfs = {unit: dict(demand) for unit, demand in splits[0]["vnfs"].items()}
    vnfs["RU"]["nodes"] = {"tier": "cell", "random": True}
    vnfs["UPF"] = {"cpu": upf_cpu, "endpoint": True, "nodes": {"tier": ["aggregation", "core"]}}
    return {"vnfs": vnfs, "configurations": splits, **keys}


PRESETS: dict[str, dict[str, Any]] = {
    # The paper's slice. Its demands are fitted to the paper's results: see docs/model.md.
    "video": {
        "vnfs": {
            "IDPS": {"cpu": 2, "storage": 1, "position": 1},
            "VOC": {"cpu": 2, "storage": 2},
            "TM": {"cpu": 1, "storage": 2},
            "GW": {"cpu": 2, "storage": 8, "position": 4},
            "DU": {"cpu": 1, "storage": 2, "position": 5},
        },
        "bandwidth": {
            "IDPS>VOC": 12,
            "VOC>TM": 10,
            "TM>GW": 9,
            "IDPS>TM": 5,
            "TM>VOC": 10,
            "VOC>GW": 14,
            "GW>DU": 8,
        },
    },
    "security": {
        "vnfs": {
            "FW": {"cpu": 1, "storage": 1, "position": 1},
            "DPI": {"cpu": 3, "storage": 4, "traffic_ratio": 0.75},
            "WOC": {"cpu": 2, "storage": 8, "traffic_ratio": 0.5},
            "ENC": {"cpu": 2, "storage": 1, "traffic_ratio": 1.25},
            "GW": {"cpu": 1, "storage": 2, "position": 5},
        },
        "before": [["DPI", "ENC"]],
        "ingress_bandwidth": 12,
    },
    "iot": {
        "vnfs": {
            "GW": {"cpu": 1, "storage": 1, "position": 1},
            "BROKER": {"cpu": 1, "storage": 2, "position": 2},
            "STORE": {"cpu": 2, "storage": 16, "position": 3},
        },
        "bandwidth": {"GW>BROKER": 2, "BROKER>STORE": 1},
    },
    # Cloud-rendered XR. Frames are cropped to the field of view and encoded, in either order,
    # and must reach the user's DU in time.
    "xr": {
        "vnfs": {
            "RENDER": {"cpu": 3, "storage": 8, "position": 1},
            "CROP": {"cpu": 1, "storage": 1, "traffic_ratio": 0.75},
            "ENCODE": {"cpu": 2, "storage": 2, "traffic_ratio": 0.5},
            "DU": {"cpu": 0.5, "storage": 1, "position": 4, "nodes": "random"},
        },
        "ingress_bandwidth": 12,
        "max_delay": 10,
    },
    # After Salvat et al.'s three slices. docs/radio.md says which numbers are theirs.
    "embb": _radio_slice(
        1,
        0,
        max_delay=30,
        value=1,
        traffic=_DAY | {"mean": 0.45, "amplitude": 0.35, "peak": "21 h"},
    ),
    "urllc": _radio_slice(
        0.5,
        1,
        max_delay=5,
        value=2.2,
        traffic=_DAY | {"mean": 0.45, "amplitude": 0.35, "peak": "11 h"},
    ),
    "mmtc": _radio_slice(0.2, 4, max_delay=30, value=3, traffic={"mean": 0.5}),
}
