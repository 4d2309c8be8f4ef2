"""The neural agents that come with slice-gym."""

from pathlib import Path

from slice_gym.agents.neural.weights import load_weights
from slice_gym.agents.runs.training_data import TrainingData
from slice_gym.agents.runs.validation import VALIDATION_SEEDS
from slice_gym.agents.sb3.agent import Agent
from slice_gym.formats.scenarios import load_scenario

# Of its training scenarios, those with only one episode.
_STATIC_SCENARIOS = ("fat-tree-2", "abilene", "fat-tree-6", "cost266")


class ShippedAgent(Agent):
    """The policy `ppo`, which experiments/shipped_agent.py trains.

    Args:
        routing: With "ten-paths", the Virne benchmark's rule routes each slice again.
    """

    revision = 2

    def __init__(self, routing: str = "router") -> None:
        super().__init__(
            load_weights(Path(__file__).with_name("ppo.safetensors")), "ppo", routing=routing
        )
        marks = TrainingData.of(map(load_scenario, _STATIC_SCENARIOS)).marks
        self._training_data = TrainingData(marks, frozenset(VALIDATION_SEEDS))


class ShippedGNN(Agent):
    """The policy `gnn`: a graph neural network, trained on the benchmark's `train` split.

    Args:
        routing: With "ten-paths", the Virne benchmark's rule routes each slice again.
    """

    def __init__(self, routing: str = "router") -> None:
        super().__init__(
            load_weights(Path(__file__).with_name("gnn.safetensors")), "gnn", routing=routing
        )
        self._training_data = TrainingData(seeds=frozenset(VALIDATION_SEEDS))
