"""Policies that do not learn: the paper's heuristics, oracles, and bounds."""

from typing import TYPE_CHECKING, Any

from slice_gym.policies.lookup import POLICIES, load, make_policy

if TYPE_CHECKING:
    from slice_gym.baselines.forecast import Forecast
    from slice_gym.baselines.greedy.bfn import BFN
    from slice_gym.baselines.greedy.random_policy import RandomPolicy
    from slice_gym.baselines.greedy.rankers import GRC, NRM, PL, RW
    from slice_gym.baselines.ilp.offline import ILP
    from slice_gym.baselines.ilp.online import OnlineILP
    from slice_gym.baselines.overbook import Overbook
    from slice_gym.baselines.planner.policy import Planner
    from slice_gym.baselines.programs.upper_bound import upper_bound
    from slice_gym.baselines.reconfigure import Reconfigure
    from slice_gym.baselines.search.beam import Beam
    from slice_gym.baselines.search.bnb import BnBStar
    from slice_gym.baselines.search.cheapest import cheapest_embedding
    from slice_gym.baselines.search.priced import Priced
    from slice_gym.baselines.threshold import Threshold
    from slice_gym.policies.ten_paths import place_on_ten_paths

__all__ = [
    "BFN",
    "GRC",
    "ILP",
    "NRM",
    "PL",
    "RW",
    "Beam",
    "BnBStar",
    "Forecast",
    "OnlineILP",
    "Overbook",
    "Planner",
    "Priced",
    "RandomPolicy",
    "Reconfigure",
    "Threshold",
    "cheapest_embedding",
    "make_policy",
    "place_on_ten_paths",
    "upper_bound",
]

_MODULES = {entry.factory: entry.module for entry in POLICIES.values()} | {
    "cheapest_embedding": "baselines.search.cheapest",
    "place_on_ten_paths": "policies.ten_paths",
    "upper_bound": "baselines.programs.upper_bound",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that the heuristics start without loading a solver.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return load(_MODULES[name], name)
