"""The batches whose speed is measured: a scenario, the envs, the threads and the options."""

from typing import Any

_USUAL = "dynamic-cost266"
_LOADS = [{"base": _USUAL, "arrivals": {"rate": rate}} for rate in (0.5, 1, 1.5, 2)]
STEPS = 2_000
BATCHES: dict[str, tuple[Any, int, int, dict[str, Any]]] = {
    "256 envs": (_USUAL, 256, 1, {}),
    "256 envs, two threads": (_USUAL, 256, 2, {}),
    "1,024 envs, two threads": (_USUAL, 1_024, 2, {}),
    "64 envs, own reward": (_USUAL, 64, 1, {"reward": lambda o: o.revenue - o.cost}),
    "64 envs, four scenarios": (_LOADS, 64, 1, {}),
    "64 envs, admission": (_USUAL, 64, 1, {"action_mode": "admission"}),
    "256 envs, look-ahead": (_USUAL, 256, 1, {"lookahead": True}),
    "64 envs, vne-wx100": ("vne-wx100", 64, 1, {}),
}
