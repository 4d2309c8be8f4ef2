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


def hidden(name: str) -> Scenario:
    """Return a built-in scenario with its lifetimes hidden."""
    changes = {"name": f"{name}, hidden", "arrivals": {"lifetimes": "hidden"}}
    return load_scenario({"base": name} | changes)


def light(name: str) -> Scenario:
    """Return a built-in scenario at a load where BnB* accepts nearly everything."""
    loads = {"dynamic-abilene": 5, "dynamic-cost266": 24, "dynamic-fat-tree-6": 45}
    changes = {"name": f"{name}, light", "arrivals": {"mean_lifetime": loads[name]}}
    return load_scenario({"base": name} | changes)


def with_endless(name: str, share: float = 0.05) -> Scenario:
    """Return a built-in scenario in which that share of the requests never leaves."""
    file = SCENARIOS[name]
    arrivals = dict(file["arrivals"])
    leaving = {"mean_lifetime": arrivals.pop("mean_lifetime")}
    slices = {key: kind | leaving for key, kind in file["slices"].items()}
    slices["endless"] = {"preset": "video", "weight": share / (1 - share)}
    return load_scenario(
        file | {"name": f"{name}, endless", "slices": slices, "arrivals": arrivals}
    )
