"""The built-in slices, written as in a scenario file."""

from typing import Any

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
}
