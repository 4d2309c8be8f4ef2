"""Policies that do not learn: the paper's heuristics, oracles, and bounds."""

from typing import TYPE_CHECKING, Any

from slice_gym.policies.lookup import load, make_policy

if TYPE_CHECKING:
    from slice_gym.baselines.greedy.bfn import BFN
    from slice_gym.baselines.greedy.random_policy import RandomPolicy
    from slice_gym.baselines.ilp.offline import ILP
    from slice_gym.baselines.ilp.online import OnlineILP
    from slice_gym.baselines.planner.policy import Planner
    from slice_gym.baselines.programs.bounds import upper_bound
    from slice_gym.baselines.search.bnb import BnBStar
    from slice_gym.baselines.search.cheapest import cheapest_embedding
    from slice_gym.baselines.search.priced import Priced

__all__ = [
    "BFN",
    "ILP",
    "BnBStar",
    "OnlineILP",
    "Planner",
    "Priced",
    "RandomPolicy",
    "cheapest_embedding",
    "make_policy",
    "upper_bound",
]

_MODULES = {
    "BFN": "greedy.bfn",
    "BnBStar": "search.bnb",
    "ILP": "ilp.offline",
    "OnlineILP": "ilp.online",
    "Planner": "planner.policy",
    "Priced": "search.priced",
    "RandomPolicy": "greedy.random_policy",
    "cheapest_embedding": "search.cheapest",
    "upper_bound": "programs.bounds",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that the heuristics start without loading a solver.
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return load(f"baselines.{_MODULES[name]}", name)
