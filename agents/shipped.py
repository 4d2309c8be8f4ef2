"""The agent that comes with slice-gym."""

from pathlib import Path
from typing import Any

from slice_gym.agents.adapter import Agent
from slice_gym.agents.weights import load_weights
from slice_gym.env.actions import Mask
from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.writer import LIFETIME


class ShippedAgent(Agent):
    """Sees a request that never leaves as having no lifetime at all.

    It learnt to refuse long-lived slices to make room for shorter ones. Shown an endless lifetime
    in a static scenario, where no shorter one will come, it would refuse them all.
    """

    def __init__(self) -> None:
        super().__init__(load_weights(Path(__file__).with_name("ppo.safetensors")), "ppo")

    def _predict(self, observations: Any, masks: Mask, layout: ObservationLayout) -> Any:
        lifetimes = layout.split(observations)["request"][:, LIFETIME]
        lifetimes[lifetimes == 1] = 0
        return super()._predict(observations, masks, layout)
