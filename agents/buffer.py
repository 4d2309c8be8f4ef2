"""Discounting per request, not per step."""

from typing import Any

import numpy as np
import torch
from sb3_contrib.common.maskable.buffers import MaskableRolloutBuffer

from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.live import IS_EVICTION, IS_FAILURE
from slice_gym.env.observation.writer import LAST_VNF


class RequestRolloutBuffer(MaskableRolloutBuffer):
    """Applies gamma and GAE's lambda only on steps that decide an arrival, in the `vnf` mode.

    A rejection takes one step and an acceptance one more per VNF, so a discount per step makes
    rejecting look better than it is. Pass `rollout_buffer_kwargs={"layout": ...}`, the
    environment's `observation_layout`.
    """

    def __init__(self, *args: Any, layout: ObservationLayout, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._layout = layout

    def compute_returns_and_advantage(self, last_values: torch.Tensor, dones: Any) -> None:
        """Compute GAE with one discount for each decided arrival."""
        parts = self._layout.split(self.observations)
        decided = (parts["request"][..., LAST_VNF] > 0) | (self.actions[..., 0] == 0)
        if self._layout.is_live:  # or else evicting would put off what follows, and seem to cost
            decided &= ~parts["live_request"][..., [IS_FAILURE, IS_EVICTION]].any(axis=-1)
        goes_on = 1 - np.vstack([self.episode_starts[1:], dones])
        discount = np.where(decided, self.gamma, 1.0) * goes_on
        decay = discount * np.where(decided, self.gae_lambda, 1.0)
        next_values = np.vstack([self.values[1:], last_values.cpu().numpy().flatten()])
        errors = self.rewards + discount * next_values - self.values
        advantage = np.zeros(self.n_envs)
        for step in reversed(range(self.buffer_size)):
            advantage = self.advantages[step] = errors[step] + decay[step] * advantage
        self.returns = self.advantages + self.values
