"""Variations on the built-in dynamic scenarios."""

from slice_gym import Scenario, load_scenario
from slice_gym.formats.scenarios.builtin import SCENARIOS


def vary(
    name: str,
    load: float,
    base: str = "dynamic-cost266",
    rate: float = 1,
    count: int = 1000,
    mix: dict[str, float] | None = None,
    **network: object,
) -> Scenario:
    """Return `base` with `load` slices offered at once, and any other changes."""
    file = SCENARIOS[base]
    slices = {
        preset: {"preset": preset, "weight": weight} for preset, weight in (mix or {}).items()
    }
    return load_scenario(
        {
            "name": name,
            "network": file["network"] | network,
            "slices": slices or file["slices"],
            "arrivals": file["arrivals"]
            | {"count": count, "rate": rate, "mean_lifetime": load / rate},
        }
    )
