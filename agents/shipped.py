"""The agent that comes with slice-gym. experiments/shipped_agent.py trains it."""

from pathlib import Path

from slice_gym.agents.adapter import Agent
from slice_gym.agents.weights import load_weights


class ShippedAgent(Agent):
    """The policy `ppo`. `routing` is as in `gym.make`."""

    revision = 2

    def __init__(self, routing: str = "router") -> None:
        super().__init__(
            load_weights(Path(__file__).with_name("ppo.safetensors")), "ppo", routing=routing
        )
