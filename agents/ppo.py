"""MaskablePPO around the per-node network."""

from collections.abc import Sequence
from typing import Any

import torch
from sb3_contrib import MaskablePPO
from sb3_contrib.common.maskable.policies import MaskableActorCriticPolicy
from stable_baselines3.common.type_aliases import Schedule
from stable_baselines3.common.vec_env import VecEnv
from torch import Tensor, nn

from slice_gym.agents.buffer import RequestRolloutBuffer
from slice_gym.agents.neural.inputs import EXTRA_PARTS
from slice_gym.agents.neural.network import ILLEGAL, SliceNetwork
from slice_gym.env.observation import ObservationLayout
from slice_gym.errors import PolicyError

HYPERPARAMETERS: dict[str, Any] = {
    "n_steps": 64,
    "batch_size": 1024,
    "n_epochs": 2,
    "learning_rate": 1.5e-3,
    "gamma": 0.9,
    "gae_lambda": 0.7,
    "ent_coef": 0.003,
    "device": "cpu",
}


class _Extractor(nn.Module):
    """The network in the place of SB3's MLP. Its outputs need no further layers."""

    def __init__(self, layout: ObservationLayout, extra_parts: tuple[str, ...]) -> None:
        super().__init__()
        self.layout, self.network = layout, SliceNetwork(layout.resources, extra_parts)

    def forward(self, observations: Tensor) -> tuple[Tensor, Tensor]:
        outputs: tuple[Tensor, Tensor] = self.network(observations, self.layout)
        return outputs

    def forward_actor(self, observations: Tensor) -> Tensor:
        return self.forward(observations)[0]

    def forward_critic(self, observations: Tensor) -> Tensor:
        return self.forward(observations)[1]


class NodePolicy(MaskableActorCriticPolicy):
    """Scores every node with the same weights, so that a trained agent runs on any topology."""

    mlp_extractor: Any
    action_net: Any
    value_net: Any

    def __init__(
        self, *args: Any, layout: ObservationLayout, extra_parts: Sequence[str] = (), **kwargs: Any
    ) -> None:
        self.layout, self.extra_parts = layout, tuple(extra_parts)
        super().__init__(*args, **kwargs)

    def _build(self, lr_schedule: Schedule) -> None:
        self.mlp_extractor = _Extractor(self.layout, self.extra_parts)
        self.action_net, self.value_net = nn.Identity(), nn.Identity()
        self.optimizer = torch.optim.Adam(
            self.parameters(), lr_schedule(1), fused=True, **self.optimizer_kwargs
        )

    # SB3's distribution normalises and validates twice, which took a fifth of training's time.

    def forward(
        self, obs: Tensor, deterministic: bool = False, action_masks: Any = None
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Return actions, values and log-probabilities."""
        logits, values = self._masked(obs, action_masks)
        noisy = logits if deterministic else logits - (-torch.rand_like(logits).log()).log()
        actions = noisy.argmax(dim=1)
        return actions, values, logits.log_softmax(dim=1).gather(1, actions[:, None])[:, 0]

    def evaluate_actions(
        self, obs: Tensor, actions: Tensor, action_masks: Any = None
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Return values, the actions' log-probabilities, and entropies."""
        logits, values = self._masked(obs, action_masks)
        log_odds = logits.log_softmax(dim=1)
        entropy = -(logits.softmax(dim=1) * log_odds).sum(dim=1)
        return values, log_odds.gather(1, actions[:, None])[:, 0], entropy

    def _masked(self, observations: Tensor, masks: Any) -> tuple[Tensor, Tensor]:
        logits, values = self.mlp_extractor(observations)
        if masks is not None:
            logits = logits.where(
                torch.as_tensor(masks, dtype=torch.bool, device=logits.device), ILLEGAL
            )
        return logits, values

    def _get_constructor_parameters(self) -> dict[str, Any]:
        own = {"layout": self.layout, "extra_parts": self.extra_parts}
        return super()._get_constructor_parameters() | own

    @property
    def network(self) -> SliceNetwork:
        """The part that does not depend on the topology."""
        network: SliceNetwork = self.mlp_extractor.network
        return network


def make_ppo(
    env: VecEnv, *, extra_parts: Sequence[str] | None = None, **hyperparameters: Any
) -> MaskablePPO:
    """Return MaskablePPO with `NodePolicy`, per-request discounting, and our settings.

    By default the policy reads each optional part of the observation that the env has.
    """
    if env.get_attr("action_mode", 0) != ["vnf"]:
        raise PolicyError("NodePolicy scores one node a step. Use action_mode='vnf'.")
    if env.observation_space.shape is None:
        raise PolicyError("NodePolicy splits the observation by itself. Use observation='flat'.")
    layout = env.get_attr("observation_layout", 0)[0]
    if extra_parts is None:
        extra_parts = [part for part in EXTRA_PARTS if part in layout.features]
    return MaskablePPO(
        NodePolicy,
        env,
        policy_kwargs={"layout": layout, "extra_parts": tuple(extra_parts)},
        rollout_buffer_class=RequestRolloutBuffer,
        rollout_buffer_kwargs={"layout": layout},
        **HYPERPARAMETERS | hyperparameters,
    )
