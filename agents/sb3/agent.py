"""Any Stable-Baselines3 model as a `Policy`."""

import inspect
import zipfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import product
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np
import sb3_contrib
import stable_baselines3
import torch
from gymnasium import spaces
from stable_baselines3.common.save_util import load_from_zip_file

from slice_gym.agents.neural.graph_network import GraphNetwork
from slice_gym.agents.neural.network import SliceNetwork
from slice_gym.agents.neural.weights import Network, load_weights
from slice_gym.agents.ppo import NodePolicy
from slice_gym.agents.runs.training_data import TrainingData
from slice_gym.agents.sb3.training_envs import (
    checked_wrapping,
    env_placer,
    env_routing,
    env_scenarios,
    training_seeds,
)
from slice_gym.env.adapters.env_agent import EnvAgent, Wrap, stacked
from slice_gym.env.modes.base import Mask
from slice_gym.env.observation.graph_layout import AnyLayout
from slice_gym.env.offers import members_of
from slice_gym.env.single import FlexSliceEnv
from slice_gym.env.spaces import SpaceOptions, recorded_placers
from slice_gym.errors import InputError, PolicyError, located
from slice_gym.model.scenario import Scenario
from slice_gym.policies.foresight import crowding_caveats
from slice_gym.policies.lookup import PolicyLike
from slice_gym.runs import stored_settings

# By the module of the saved policy's class. A2C shares PPO's, and predicts alike.
_ALGORITHMS: dict[str, Any] = {
    "slice_gym.agents.ppo": sb3_contrib.MaskablePPO,
    "sb3_contrib.common.maskable.policies": sb3_contrib.MaskablePPO,
    "sb3_contrib.common.recurrent.policies": sb3_contrib.RecurrentPPO,
    "sb3_contrib.qrdqn.policies": sb3_contrib.QRDQN,
    "stable_baselines3.dqn.policies": stable_baselines3.DQN,
    "stable_baselines3.common.policies": stable_baselines3.PPO,
}
# Predicting needs no training buffers, which can take gigabytes.
_FOR_PREDICTION = {"n_envs": 1, "buffer_size": 1}
# The size of a batch moves logits by up to about 5e-7 of the largest. This is four times that.
_ROUNDING = 2e-6


class Agent(EnvAgent):
    """Plays a model's most likely actions, with masks if it takes them.

    Args:
        model: A Stable-Baselines3 model. It has recorded its action mode and its observation.
        name: How results label it.
        placer: As in `gym.make`. By default it is that of the model's env, or else the usual one.
        wrap: Takes a new env, and returns it inside the wrappers that the model was trained with.
        routing: As in `gym.make`. By default it is that of the model's env, or else the router.
    """

    _training_data = TrainingData()  # for one that an earlier release pickled

    def __init__(
        self,
        model: Any,
        name: str | None = None,
        placer: PolicyLike | None = None,
        wrap: Wrap | None = None,
        routing: str | None = None,
    ) -> None:
        routing = env_routing(model) if routing is None else routing
        super().__init__(env_placer(model) if placer is None else placer, wrap, routing)
        self.name = name or type(model).__name__
        # Only the policy network is kept: it pickles, where a model that holds an env may not.
        policy: Any = getattr(model, "policy", model)
        self.model: Any = policy.network if isinstance(policy, NodePolicy) else policy
        is_ours = isinstance(self.model, Network)
        with located(f"{self.name} "):
            self.wrap, self.normaliser = checked_wrapping(model, is_ours, wrap)
        self._takes_masks = (
            is_ours or "action_masks" in inspect.signature(policy.predict).parameters
        )
        self._training_seeds = training_seeds(model)
        self._training_data = TrainingData.of(env_scenarios(model))
        self._memory: Any = None

    @property
    def uses_seed(self) -> bool:
        """Only a placer or a wrapper can draw."""
        return self.placer.uses_seed or self.wrap is not None

    def training_seeds(self) -> set[int]:
        """Return the seeds that its envs started from, or that its run was validated on."""
        return self._training_seeds | self._training_data.seeds

    def _caveats(self, scenario: Scenario, seeds: Sequence[int]) -> list[str]:
        sees_crowding = isinstance(self.model, GraphNetwork) and self.model.lookahead
        foresight = crowding_caveats(scenario) * sees_crowding + super()._caveats(scenario, seeds)
        return self._training_data.caveats(scenario) + foresight

    def saved_at(self, path: Path) -> "Agent":
        """Learn from the run's folder, if it is in one, what it was trained on. Return itself."""
        self._training_data = TrainingData.beside(path)
        return self

    def reset(self) -> None:
        """Clear a recurrent model's memory."""
        super().reset()
        self._memory = None

    def _spaces_for(self, scenario: Scenario) -> SpaceOptions:
        model, resources = self.model, scenario.network.resources
        if isinstance(model, GraphNetwork):
            return SpaceOptions(
                "vnf", "graph", model.lookahead, model.evicts and scenario.evictions > 0
            )
        if isinstance(model, SliceNetwork):
            if model.resources != resources:
                raise PolicyError(
                    f"{self.name} was trained for the resources {', '.join(model.resources)}, but "
                    f"{scenario.name} has {', '.join(resources)}. Train an agent on it."
                )
            parts, can_evict = model.extra_parts, scenario.evictions > 0
            return SpaceOptions(
                "vnf", "flat", "node_lookahead" in parts, "candidates" in parts and can_evict
            )
        if (placers := recorded_placers(model.action_space)) and not self._has_own_placer:
            raise PolicyError(
                f"{self.name} was trained on a shortlist from {', '.join(placers)}, which is not "
                "saved with it. Load the model, and pass Agent(model, placer=[...])."
            )
        if placers and len(placers) != len(members_of(self.placer)):
            raise PolicyError(
                f"{self.name} was trained on a shortlist from {', '.join(placers)}. Give it a "
                f"list of {len(placers)} placers, in that order."
            )
        offered = []
        for options in _possible_options(model):
            placer = (
                self.placer if self._has_own_placer and options.action_mode == "shortlist" else None
            )
            env: Any = FlexSliceEnv(scenario, placer=placer, **options._asdict())
            with suppress(*(() if self.wrap is None else (Exception,))):  # it may suit one form
                offered.append(_shapes(env if self.wrap is None else self.wrap(env)))
                if offered[-1] == _shapes(model):
                    return options
        if not offered and self.wrap is not None:
            self.wrap(FlexSliceEnv(scenario))  # it suits none, so let it say why
        raise PolicyError(
            "{} takes observations of shape {} and acts in {}, but {} has {} and {}. Use the "
            "scenario that it was trained on, and give any wrappers as Agent(model, wrap=...). Or "
            "train with make_ppo, whose policies fit any topology.".format(
                self.name, *_shapes(model), scenario.name, *offered[0]
            )
        )

    def _choose(self, observations: list[Any], masks: list[Mask], env: Any) -> Any:
        return self._predict(stacked(observations), stacked(masks), env.observation_layout)

    def _predict(self, observations: Any, masks: Mask, layout: AnyLayout) -> Any:
        if isinstance(self.model, Network):
            return best_actions(self.model, observations, masks, layout)
        if self.normaliser is not None:
            observations = self.normaliser(observations)
        options = {"action_masks": masks} if self._takes_masks else {}
        actions, self._memory = self.model.predict(
            observations, self._memory, deterministic=True, **options
        )
        return actions


def _possible_options(model: Any) -> list[SpaceOptions]:
    """Return those that a model has recorded, or else all that one without a record could have."""
    if (recorded := SpaceOptions.recorded_in(model.action_space)) is not None:
        return [recorded]
    is_graph = "edge_index" in getattr(model.observation_space, "spaces", ())
    flags, forms = (False, True), ("flat", "dict", "graph")[:: -1 if is_graph else 1]
    ways = product(flags, flags, ("vnf", "slice", "admission"), forms)
    return [SpaceOptions(mode, form, lookahead, evict) for evict, lookahead, mode, form in ways]


def _shapes(owner: Any) -> tuple[Any, Any]:
    space = owner.observation_space
    is_dict = isinstance(space, spaces.Dict)
    shape = {name: part.shape for name, part in space.items()} if is_dict else space.shape
    return shape, owner.action_space


def best_actions(network: Network, observations: Any, masks: Mask, layout: AnyLayout) -> Any:
    """Return the most likely legal action of each row, whatever the other rows are."""
    with torch.inference_mode():
        device = next(network.parameters()).device
        inputs = _each_part(observations, lambda part: torch.from_numpy(part).to(device))
        logits = network(inputs, layout)[0].cpu().numpy()
    logits = np.where(masks, logits, -np.inf)
    actions = logits.argmax(axis=1)
    if len(actions) > 1:
        # Rounding depends on the batch, and it decides between like nodes: ask for those alone.
        scale = np.abs(logits).max(axis=1, keepdims=True, where=masks, initial=15)
        is_near = logits > logits.max(axis=1, keepdims=True) - _ROUNDING * scale
        for row in np.flatnonzero(is_near.sum(axis=1) > 1):
            alone = _each_part(observations, itemgetter([row]))
            actions[row] = best_actions(network, alone, masks[[row]], layout)[0]
    return actions


def _each_part(observations: Any, change: Callable[[Any], Any]) -> Any:
    if isinstance(observations, dict):
        return {name: change(part) for name, part in observations.items()}
    return change(observations)


def load_agent(path: Path, placer: PolicyLike | None = None, routing: str = "router") -> EnvAgent:
    """Load a run's folder, its safetensors, or any SB3 zip. A zip is a pickle: trust its source."""
    file = path / "agent.safetensors" if path.is_dir() else path
    if not file.exists():
        is_begun = "steps" in stored_settings(path)
        remedy = "Give the same train command again to finish it" if is_begun else "Check the path"
        raise FileNotFoundError(f"{file}: there is no saved agent here. {remedy}.")
    if file.suffix == ".safetensors":
        return Agent(load_weights(file), str(path), routing=routing).saved_at(path)
    if not zipfile.is_zipfile(file):
        raise PolicyError(
            f"{file}: is not a saved agent. Give a Stable-Baselines3 zip, or safetensors."
        )
    try:
        return Agent(_load_zip(file), str(path), placer, routing=routing).saved_at(path)
    except InputError:
        raise
    except Exception as error:  # unpickling a damaged file can raise anything
        raise PolicyError(
            f"{file}: cannot be loaded ({type(error).__name__}). Save the model again."
        ) from error


def _load_zip(file: Path) -> Any:
    saved = load_from_zip_file(file, device="cpu")[0] or {}
    for ancestor in saved.get("policy_class", object).__mro__:
        if ancestor.__module__ in _ALGORITHMS:
            algorithm = _ALGORITHMS[ancestor.__module__]
            model = algorithm.load(file, device="cpu", custom_objects=_FOR_PREDICTION)
            model.n_envs = saved.get("n_envs", 1)  # it tells the training seeds
            return model
    raise PolicyError(
        f"{file}: holds no model of a known algorithm. Load it yourself, and pass the model."
    )
