"""Stable-Baselines3 agents: the per-node policy, its training, and adapters. Needs torch."""

from slice_gym.agents.adapter import Agent
from slice_gym.agents.buffer import RequestRolloutBuffer
from slice_gym.agents.imitation import imitate
from slice_gym.agents.ppo import NodePolicy, make_ppo
from slice_gym.agents.training import train
from slice_gym.agents.vec_env import make_sb3_env

__all__ = [
    "Agent",
    "NodePolicy",
    "RequestRolloutBuffer",
    "imitate",
    "make_ppo",
    "make_sb3_env",
    "train",
]
