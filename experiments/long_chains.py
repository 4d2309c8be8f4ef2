"""Chains on which exact BnB* is hard. They are dicts, which every release can load."""

from typing import Any


def _demands(index: int) -> dict[str, int]:
    return {"cpu": 1 + index % 2, "storage": 1 + index % 3}


def _scenario(topology: str, chain: dict[str, Any], **arrivals: Any) -> dict[str, Any]:
    capacities = {"node": {"cpu": 8, "storage": 64}, "link": {"bandwidth": 25}}
    return {
        "network": {"topology": f"sndlib/{topology}", **capacities},
        "slices": {"chain": chain},
        "arrivals": {"count": 100, "rate": 1, **arrivals},
    }


def _fixed_order(length: int) -> dict[str, Any]:
    vnfs = {f"V{index + 1}": _demands(index) | {"position": index + 1} for index in range(length)}
    return _scenario("germany50", {"vnfs": vnfs, "ingress_bandwidth": 2}, mean_lifetime=30)


def _free_order() -> dict[str, Any]:
    ratios = enumerate((0.5, 0.75, 1, 1, 1.25, 1.1))
    vnfs = {f"V{index}": _demands(index) | {"traffic_ratio": ratio} for index, ratio in ratios}
    chain = {"vnfs": vnfs, "ingress_bandwidth": 5}
    return _scenario("cost266", chain, mean_lifetime=40, scale=[0.5, 1, 1.5])


LONG_CHAINS = {
    "10 VNFs": _fixed_order(10),
    "12 VNFs": _fixed_order(12),
    "720 orders": _free_order(),
}
