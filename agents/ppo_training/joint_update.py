"""One PPO update from the rollouts of several scenarios."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from sb3_contrib import MaskablePPO


def train_together(models: Sequence[MaskablePPO]) -> None:
    """Have the first model train on all the models' rollouts. They must share its network.

    Minibatches alternate between the scenarios. With a whole update on each in turn, the network
    would mostly remember the last.
    """
    trainer: Any = models[0]
    own_buffer = trainer.rollout_buffer
    trainer.rollout_buffer = _MixedBuffer(models)
    try:
        trainer.train()
    finally:
        trainer.rollout_buffer, trainer.policy.mlp_extractor.layout = (
            own_buffer,
            trainer.policy.layout,
        )


class _MixedBuffer:
    """As much of a rollout buffer as `MaskablePPO.train` reads."""

    def __init__(self, models: Sequence[Any]) -> None:
        self._extractor = models[0].policy.mlp_extractor
        self._buffers = [model.rollout_buffer for model in models]
        self._layouts = [model.policy.layout for model in models]
        self.values = np.concatenate([buffer.values for buffer in self._buffers])
        self.returns = np.concatenate([buffer.returns for buffer in self._buffers])

    def get(self, batch_size: int) -> Iterator[Any]:
        for batches in zip(*(buffer.get(batch_size) for buffer in self._buffers), strict=True):
            for layout, batch in zip(self._layouts, batches, strict=True):
                self._extractor.layout = layout
                yield batch
