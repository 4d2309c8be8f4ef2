"""Agents that learn: PPO on Stable-Baselines3, which needs torch, and fitted prices."""

from typing import TYPE_CHECKING, Any

from slice_gym.policies.lookup import load

if TYPE_CHECKING:
    from slice_gym.agents.buffer import RequestRolloutBuffer
    from slice_gym.agents.neural.graphs import to_pyg
    from slice_gym.agents.ppo import GraphPolicy, NodePolicy, make_ppo
    from slice_gym.agents.ppo_training.imitation import imitate
    from slice_gym.agents.prices.policy import FittedPrices
    from slice_gym.agents.sb3.agent import Agent
    from slice_gym.agents.sb3.vec_env import make_sb3_env
    from slice_gym.agents.training import train

__all__ = [
    "Agent",
    "FittedPrices",
    "GraphPolicy",
    "NodePolicy",
    "RequestRolloutBuffer",
    "imitate",
    "make_ppo",
    "make_sb3_env",
    "to_pyg",
    "train",
]

_MODULES = {
    "Agent": "sb3.agent",
    "FittedPrices": "prices.policy",
    "GraphPolicy": "ppo",
    "NodePolicy": "ppo",
    "RequestRolloutBuffer": "buffer",
    "imitate": "ppo_training.imitation",
    "make_ppo": "ppo",
    "make_sb3_env": "sb3.vec_env",
    "to_pyg": "neural.graphs",
    "train": "training",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that fitted prices work without torch.
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return load(f"agents.{_MODULES[name]}", name)
