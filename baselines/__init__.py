"""Policies that do not learn: the paper's heuristics, oracles, and bounds."""

from typing import TYPE_CHECKING, Any

from slice_gym.policies.lookup import load, make_policy

if TYPE_CHECKING:
    from slice_gym.baselines.bfn import BFN
    from slice_gym.baselines.bnb import BnBStar
    from slice_gym.baselines.bounds import upper_bound
    from slice_gym.baselines.ilp import ILP
    from slice_gym.baselines.ilp_online import OnlineILP
    from slice_gym.baselines.planner import Planner
    from slice_gym.baselines.priced import Priced
    from slice_gym.baselines.random_policy import RandomPolicy

__all__ = [
    "BFN",
    "ILP",
    "BnBStar",
    "OnlineILP",
    "Planner",
    "Priced",
    "RandomPolicy",
    "make_policy",
    "upper_bound",
]

_MODULES = {
    "BFN": "bfn",
    "BnBStar": "bnb",
    "ILP": "ilp",
    "OnlineILP": "ilp_online",
    "Planner": "planner",
    "Priced": "priced",
    "RandomPolicy": "random_policy",
    "upper_bound": "bounds",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that the heuristics start without loading a solver.
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return load(f"baselines.{_MODULES[name]}", name)
