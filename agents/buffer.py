"""Discounting per request, not per step."""

from typing import Any

import numpy as np
import torch
from sb3_contrib.common.maskable.buffers import MaskableDictRolloutBuffer, MaskableRolloutBuffer

from slice_gym.env.modes import MODES
from slice_gym.env.observation.graph_layout import AnyLayout
from slice_gym.env.spaces import SpaceOptions


class _PerRequest:
    def __init__(self, *args: Any, layout: AnyLayout, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        options = SpaceOptions.recorded_in(getattr(self, "action_space", None)) or SpaceOptions()
        self._layout, self._mode = layout, MODES[options.action_mode](layout)

    def _is_set(self: Any, feature: str) -> Any:
        """Read one of the request's flags, wherever the layout has it."""
        parts, features = self._layout.split(self.observations), self._layout.features
        for part in ("request", "live_request"):
            if feature in features.get(part, ()):
                return parts[part][..., features[part].index(feature)] > 0
        return np.False_

    def compute_returns_and_advantage(self: Any, last_values: torch.Tensor, dones: Any) -> None:
        """Compute GAE with one discount for each decided arrival."""
        decided = self._mode.ends_request(self.actions[..., 0], self._is_set("last_vnf"))
        # Or else evicting would put off what follows, and seem to cost.
        decided &= ~(self._is_set("failure") | self._is_set("eviction"))
        goes_on = 1 - np.vstack([self.episode_starts[1:], dones])
        discount = np.where(decided, self.gamma, 1.0) * goes_on
        decay = discount * np.where(decided, self.gae_lambda, 1.0)
        next_values = np.vstack([self.values[1:], last_values.cpu().numpy().flatten()])
        errors = self.rewards + discount * next_values - self.values
        advantage = np.zeros(self.n_envs)
        for step in reversed(range(self.buffer_size)):
            advantage = self.advantages[step] = errors[step] + decay[step] * advantage
        self.returns = self.advantages + self.values


class RequestRolloutBuffer(_PerRequest, MaskableRolloutBuffer):
    """Applies gamma and GAE's lambda only on steps that decide an arrival.

    In the `vnf` mode a rejection takes one step, and an acceptance one more for each VNF. So a
    discount for each step would make rejecting look better than it is.

    Args:
        *args: Those of Stable-Baselines3's class, which passes them itself.
        layout: The env's `observation_layout`. Pass it in `rollout_buffer_kwargs`.
        **kwargs: The other keyword arguments of that class.
    """


class GraphRolloutBuffer(_PerRequest, MaskableDictRolloutBuffer):
    """The same for the graph observation."""
