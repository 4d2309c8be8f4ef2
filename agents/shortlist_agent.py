"""A trained shortlist network as a policy, and its file. Playing it needs only numpy."""

import json
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from safetensors import SafetensorError, safe_open
from safetensors.numpy import save

from slice_gym.agents.runs.training_data import TrainingData
from slice_gym.agents.runs.validation import VALIDATION_SEEDS
from slice_gym.agents.weights_format import FORMAT, VERSION, damaged
from slice_gym.env.adapters.env_agent import EnvAgent, stacked
from slice_gym.env.listing import PLACES
from slice_gym.env.modes.base import Mask
from slice_gym.env.spaces import SpaceOptions
from slice_gym.errors import located
from slice_gym.files import replacing
from slice_gym.formats.schema import check_version
from slice_gym.model.scenario import Scenario

# Each layer's weights and biases. All but the last are followed by tanh.
Layers = Sequence[tuple[np.ndarray, np.ndarray]]


class ShortlistAgent(EnvAgent):
    """Takes the most likely legal action of a network that reads the compact observation."""

    uses_seed = False
    _training_data = TrainingData()

    def __init__(self, layers: Layers, name: str, routing: str = "router") -> None:
        super().__init__(None, None, routing)
        self.layers, self.name = list(layers), name

    def training_seeds(self) -> set[int]:
        """Return the seeds that its run was validated on."""
        return set(self._training_data.seeds)

    def _caveats(self, scenario: Scenario, seeds: Sequence[int]) -> list[str]:
        return self._training_data.caveats(scenario) + super()._caveats(scenario, seeds)

    def saved_at(self, path: Path) -> "ShortlistAgent":
        """Learn from the run's folder, if it is in one, what it was trained on. Return itself."""
        self._training_data = TrainingData.beside(path)
        return self

    def _spaces_for(self, scenario: Scenario) -> SpaceOptions:
        plain = SpaceOptions("shortlist", "compact", traffic=False)
        return plain._replace(traffic=self.layers[0][0].shape[1] > plain.layout([], PLACES).size)

    def _choose(self, observations: list[Any], masks: list[Mask], env: Any) -> Any:
        return best_entries(self.layers, stacked(observations), stacked(masks))


class ShippedShortlist(ShortlistAgent):
    """The policy `ppo-shortlist`: stock PPO, trained on version 2 of the benchmark's `train` split.

    Args:
        routing: With "ten-paths", the Virne benchmark's rule routes each slice again.
    """

    def __init__(self, routing: str = "router") -> None:
        layers = load_layers(Path(__file__).with_name("ppo-shortlist.safetensors"))
        assert layers is not None
        super().__init__(layers, "ppo-shortlist", routing)
        self._training_data = TrainingData(seeds=frozenset(VALIDATION_SEEDS))


def saved_shortlist(path: Path) -> Callable[..., ShortlistAgent] | None:
    """Return what makes the agent of a run's folder or a file, unless it holds another kind."""
    file = path / "agent.safetensors" if path.is_dir() else path
    layers = load_layers(file) if file.suffix == ".safetensors" and file.exists() else None
    if layers is None:
        return None
    return lambda path, routing="router": ShortlistAgent(layers, str(path), routing).saved_at(path)


def best_entries(layers: Layers, observations: np.ndarray, masks: Mask) -> np.ndarray:
    """Return each row's action. In 64 bits, the size of the batch does not change it."""
    values = observations.astype(np.float64)
    for weights, biases in layers[:-1]:
        values = np.tanh(values @ weights.T + biases)
    logits = values @ layers[-1][0].T + layers[-1][1]
    return np.asarray(np.where(masks, logits, -np.inf).argmax(axis=1))


def save_layers(layers: Layers, path: Path) -> None:
    """Write them atomically."""
    metadata = {"format": FORMAT, "version": "5", "shortlist": json.dumps(len(layers))}
    tensors = {
        f"{index}.{name}": part
        for index, layer in enumerate(layers)
        for name, part in zip(("weights", "biases"), layer, strict=True)
    }
    with replacing(path) as buffer:
        buffer.write(save(tensors, metadata))


def load_layers(path: Path) -> Layers | None:
    """Read what `save_layers` wrote, or return None if the file holds another kind of agent."""
    try:
        with safe_open(path, "numpy") as file:
            metadata = file.metadata() or {}
            if metadata.get("format") != FORMAT or "shortlist" not in metadata:
                return None
            with located(f"{path}: "):
                check_version(metadata, VERSION)
            indices = range(json.loads(metadata["shortlist"]))
            return [
                (file.get_tensor(f"{i}.weights"), file.get_tensor(f"{i}.biases")) for i in indices
            ]
    except (SafetensorError, TypeError, json.JSONDecodeError):
        raise damaged(path) from None
