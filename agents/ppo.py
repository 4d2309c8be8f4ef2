"""MaskablePPO around the per-node network, or the graph network."""

from collections.abc import Sequence
from typing import Any

import torch
from sb3_contrib import MaskablePPO
from sb3_contrib.common.maskable.policies import MaskableActorCriticPolicy
from stable_baselines3.common.torch_layers import BaseFeaturesExtractor
from stable_baselines3.common.type_aliases import Schedule
from stable_baselines3.common.vec_env import VecEnv
from torch import Tensor, nn

from slice_gym.agents.buffer import GraphRolloutBuffer, RequestRolloutBuffer
from slice_gym.agents.neural.graph_network import GraphNetwork
from slice_gym.agents.neural.inputs import EXTRA_PARTS
from slice_gym.agents.neural.network import ILLEGAL, SliceNetwork
from slice_gym.agents.neural.weights import Network
from slice_gym.env.observation.graph_layout import AnyLayout, GraphLayout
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

    def __init__(self, layout: AnyLayout, network: Network) -> None:
        super().__init__()
        self.layout, self.network = layout, network

    def forward(self, observations: Tensor) -> tuple[Tensor, Tensor]:
        outputs: tuple[Tensor, Tensor] = self.network(observations, self.layout)
        return outputs

    def forward_actor(self, observations: Tensor) -> Tensor:
        return self.forward(observations)[0]

    def forward_critic(self, observations: Tensor) -> Tensor:
        return self.forward(observations)[1]


class NodePolicy(MaskableActorCriticPolicy):
    """Scores every node with the same weights, so that a trained agent runs on any topology.

    Args:
        *args: Those of Stable-Baselines3's class, which passes them itself.
        layout: The env's `observation_layout`.
        extra_parts: The optional parts of the observation to read.
        **kwargs: The other keyword arguments of that class.
    """

    mlp_extractor: Any
    action_net: Any
    value_net: Any

    def __init__(
        self, *args: Any, layout: Any, extra_parts: Sequence[str] = (), **kwargs: Any
    ) -> None:
        self.layout, self.extra_parts = layout, tuple(extra_parts)
        super().__init__(*args, **kwargs)

    def _new_network(self) -> Network:
        return SliceNetwork(self.layout.resources, self.extra_parts)

    def _build(self, lr_schedule: Schedule) -> None:
        self.mlp_extractor = _Extractor(self.layout, self._new_network())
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
        added = {"layout": self.layout, "extra_parts": self.extra_parts}
        return super()._get_constructor_parameters() | added

    @property
    def network(self) -> Network:
        """The part that does not depend on the topology."""
        network: Network = self.mlp_extractor.network
        return network


class _Unchanged(BaseFeaturesExtractor):
    def __init__(self, observation_space: Any) -> None:
        super().__init__(observation_space, features_dim=1)

    def forward(self, observations: Any) -> Any:
        return observations


class GraphPolicy(NodePolicy):
    """A graph neural network for `observation="graph"`. Once trained, it runs on any problem.

    Args:
        *args: Those of Stable-Baselines3's class, which passes them itself.
        layout: The env's `observation_layout`.
        passes_messages: If false, each node hears only itself. That shows what messages add.
        **kwargs: The other keyword arguments of that class.
    """

    def __init__(
        self, *args: Any, layout: GraphLayout, passes_messages: bool = True, **kwargs: Any
    ) -> None:
        self._options = layout.has_lookahead, layout.has_candidates, passes_messages
        kwargs["features_extractor_class"] = _Unchanged
        super().__init__(*args, layout=layout, **kwargs)

    def _new_network(self) -> Network:
        return GraphNetwork(*self._options)

    def _get_constructor_parameters(self) -> dict[str, Any]:
        return super()._get_constructor_parameters() | {"passes_messages": self._options[-1]}


def make_ppo(
    env: VecEnv, *, extra_parts: Sequence[str] | None = None, **hyperparameters: Any
) -> MaskablePPO:
    """Return MaskablePPO with `NodePolicy`, per-request discounting, and our settings.

    With the graph observation, the policy is `GraphPolicy`.

    Args:
        env: From `make_sb3_env`, in the `vnf` mode.
        extra_parts: The optional parts of a flat observation to read. Default: all that it has.
        **hyperparameters: Those of MaskablePPO, in place of ours.
    """
    if env.get_attr("action_mode", 0) != ["vnf"]:
        raise PolicyError("NodePolicy scores one node a step. Use action_mode='vnf'.")
    layout = env.get_attr("observation_layout", 0)[0]
    is_graph = isinstance(layout, GraphLayout)
    if env.observation_space.shape is None and not is_graph:
        raise PolicyError(
            "NodePolicy splits the observation by itself. Use observation='flat', or 'graph'."
        )
    if extra_parts is None:
        extra_parts = [part for part in EXTRA_PARTS if part in layout.features]
    return MaskablePPO(
        GraphPolicy if is_graph else NodePolicy,
        env,
        policy_kwargs={"layout": layout, "extra_parts": tuple(extra_parts)}
        | hyperparameters.pop("policy_kwargs", {}),
        rollout_buffer_class=GraphRolloutBuffer if is_graph else RequestRolloutBuffer,
        rollout_buffer_kwargs={"layout": layout},
        **HYPERPARAMETERS | hyperparameters,
    )
