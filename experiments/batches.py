"""The batches whose speed is measured. Each run is one reset, and then its steps."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

_USUAL = "dynamic-cost266"


class Batch(NamedTuple):
    """The arguments of `vector_replay`."""

    scenario: Any = _USUAL
    envs: int = 64
    threads: int = 1
    steps: int = 1_000
    options: Mapping[str, Any] = MappingProxyType({})


BATCHES = {
    "256 envs": Batch(envs=256),
    "256 envs, two threads": Batch(envs=256, threads=2),
    "1,024 envs, two threads": Batch(envs=1_024, threads=2),
    "64 envs, own reward": Batch(options={"reward": lambda o: o.revenue - o.cost}),
    "64 envs, four scenarios": Batch(
        [{"base": _USUAL, "arrivals": {"rate": rate}} for rate in (0.5, 1, 1.5, 2)]
    ),
    "64 envs, admission": Batch(steps=300, options={"action_mode": "admission"}),
    "256 envs, look-ahead": Batch(envs=256, options={"lookahead": True}),
    # Drawing its requests takes as long as a thousand steps, so it plays most of an episode.
    "64 envs, vne-wx100": Batch("vne-wx100", steps=4_000),
}
