"""What the methods that train a neural network share: their threads, their log and their files."""

from abc import abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import torch
from sb3_contrib import MaskablePPO
from torch.utils.tensorboard import SummaryWriter

from slice_gym.agents.neural.weights import save_weights
from slice_gym.agents.runs.training_run import HEADER, Evaluation, Learner, Log
from slice_gym.files import replacing

_COUNTERS = ("done", "seconds", "env_seconds")


@contextmanager
def torch_threads(count: int) -> Iterator[None]:
    """Let torch use that many threads for a while."""
    before = torch.get_num_threads()
    torch.set_num_threads(count)
    try:
        yield
    finally:
        torch.set_num_threads(before)


class TorchLearner(Learner):
    """Its `models` share one network."""

    checkpoint_name = "checkpoint.pt"
    models: list[MaskablePPO]
    network: Any
    _optimizer: torch.optim.Optimizer

    @abstractmethod
    def _reseed(self) -> None:
        """Give the envs fresh requests, which a resumed run has not met either."""

    @contextmanager
    def logging_to(self, folder: Path) -> Iterator[Log]:
        """Log to TensorBoard."""
        with SummaryWriter(str(folder / "tensorboard"), purge_step=self.done + 1) as board:
            yield lambda name, value: board.add_scalar(name, value, self.done)

    def save_agent(self, folder: Path) -> None:
        """Write it as safetensors, and as a Stable-Baselines3 zip."""
        self._save_weights(folder / "agent.safetensors")
        with replacing(folder / "agent.zip") as buffer:
            self.models[0].save(buffer)

    def _save_weights(self, path: Path) -> None:
        save_weights(self.network, path)

    def save_checkpoint(self, path: Path, history: list[Evaluation]) -> None:
        """Write the network, the optimiser and the counters."""
        learner = {
            "network": self.network.state_dict(),
            "optimizer": self._optimizer.state_dict(),
            "counters": {name: getattr(self, name) for name in _COUNTERS},
        }
        with replacing(path) as buffer:
            torch.save(HEADER | {"learner": learner, "history": history}, buffer)

    def restore(self, path: Path) -> list[Evaluation]:
        """Carry on with new episodes."""
        checkpoint = torch.load(path, weights_only=True)
        self.network.load_state_dict(checkpoint["learner"]["network"])
        self._optimizer.load_state_dict(checkpoint["learner"]["optimizer"])
        vars(self).update({name: checkpoint["learner"]["counters"][name] for name in _COUNTERS})
        self._reseed()
        return list(checkpoint["history"])
