"""Any Stable-Baselines3 model as a `Policy`."""

import inspect
import zipfile
from copy import deepcopy
from pathlib import Path
from typing import Any

import numpy as np
import sb3_contrib
import stable_baselines3
import torch
from stable_baselines3.common.save_util import load_from_zip_file

from slice_gym.agents.network import SliceNetwork
from slice_gym.agents.ppo import NodePolicy
from slice_gym.agents.weights import load_weights
from slice_gym.core.chain import UNCHOSEN, retract_all
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.stepping import ACTION_MODES, UNDECIDED, apply_action
from slice_gym.env.driver import Driver, Mask, Observation, action_space
from slice_gym.env.observation import ObservationLayout
from slice_gym.errors import PolicyError
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import PolicyLike, online_policy
from slice_gym.policies.policy import Policy
from slice_gym.policies.state import State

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


class Agent(Policy):
    """Plays a model's most likely actions, with masks if it takes them.

    The model's action space tells its action mode; `placer` serves the admission mode. A masked
    action rejects the request, as it does in the environment.
    """

    def __init__(self, model: Any, name: str | None = None, placer: PolicyLike = "bnb") -> None:
        self.name = name or type(model).__name__
        self._placer = online_policy(placer, "placer")
        # Only the policy network is kept: it pickles, where a model that holds an env may not.
        policy: Any = getattr(model, "policy", model)
        self._model: Any = policy.network if isinstance(policy, NodePolicy) else policy
        # A copy of VecNormalize has its statistics without its envs.
        self._normaliser = deepcopy(getattr(model, "get_vec_normalize_env", lambda: None)())
        is_ours = isinstance(policy, SliceNetwork | NodePolicy)
        self._takes_masks = (
            is_ours or "action_masks" in inspect.signature(policy.predict).parameters
        )
        self._memory: Any = None

    @property
    def uses_seed(self) -> bool:
        """Only a placer can draw."""
        return self._placer.uses_seed

    def reset(self) -> None:
        """Clear a recurrent model's memory."""
        self._memory = None
        self._placer.reset()

    def _action_mode(self, scenario: Scenario) -> str:
        layout, model = ObservationLayout.of(scenario), self._model
        if isinstance(model, SliceNetwork):
            if model.resources != layout.resources:
                raise PolicyError(
                    f"{self.name} was trained for the resources {', '.join(model.resources)}, but "
                    f"{scenario.name} has {', '.join(layout.resources)}. Train an agent on it."
                )
            return "vnf"
        for mode in ACTION_MODES:
            if (model.action_space, model.observation_space.shape) == (
                action_space(scenario, mode),
                (layout.size,),
            ):
                return mode
        raise PolicyError(
            f"{self.name} takes observations of shape {model.observation_space.shape} and acts in "
            f"{model.action_space}, but {scenario.name} has ({layout.size},) and "
            f"{action_space(scenario, 'vnf')}. Use the scenario that it was trained on, or train "
            "with NodePolicy, which fits any topology."
        )

    def _workspace(self, state: State) -> tuple[Driver, ObservationLayout]:
        scenario = state._simulator.scenario
        return Driver(state._simulator, self._action_mode(scenario)), ObservationLayout.of(scenario)

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Let the model act until the request is decided, and then undo its steps."""
        driver, layout = state._workspace(self._workspace)
        chain, allowed = state._simulator.sim.chain, state._configurations(request)
        try:
            cause = UNDECIDED
            while cause == UNDECIDED:
                observation, mask = driver.look()
                mask[1 : 1 + allowed.start] = mask[
                    1 + allowed.stop : 1 + layout.configuration_count
                ] = False
                driver.load_action(self._predict(observation, mask, layout))
                choice = driver.game.action[0]
                if choice == 0 or not mask[choice]:
                    return None
                if driver.action_mode == "admission":
                    index = choice - 1 - allowed.start
                    placed = self._placer.embed(state, request.only(index))
                    return placed and Embedding(index, placed.nodes, placed.routes)
                cause = apply_action(driver.game)
            return (
                state._simulator.embedding_of(chain.layout, request) if cause == ACCEPTED else None
            )
        finally:
            retract_all(chain)
            chain.layout.configuration = UNCHOSEN

    def _predict(self, observation: Observation, mask: Mask, layout: ObservationLayout) -> Any:
        if isinstance(self._model, SliceNetwork):
            return best_actions(self._model, observation[None], mask[None], layout)[0]
        if self._normaliser is not None:
            observation = self._normaliser.normalize_obs(observation)
        masks = {"action_masks": mask} if self._takes_masks else {}
        action, self._memory = self._model.predict(
            observation, self._memory, deterministic=True, **masks
        )
        return action


def best_actions(
    network: SliceNetwork, observations: Observation, masks: Mask, layout: ObservationLayout
) -> Any:
    """Return the most likely legal action of each row."""
    with torch.inference_mode():
        device = next(network.parameters()).device
        logits = network(torch.from_numpy(observations).to(device), layout)[0].cpu().numpy()
    return np.where(masks, logits, -np.inf).argmax(axis=1)


def load_agent(path: Path, placer: PolicyLike = "bnb") -> Agent:
    """Load a run's folder, its safetensors, or any SB3 zip. A zip is a pickle: trust its source."""
    file = path / "agent.safetensors" if path.is_dir() else path
    if not file.exists():
        raise FileNotFoundError(f"{file}: there is no saved agent here. Check the path.")
    if file.suffix == ".safetensors":
        return Agent(load_weights(file), str(path))
    if not zipfile.is_zipfile(file):
        raise PolicyError(
            f"{file}: is not a saved agent. Give a Stable-Baselines3 zip, or safetensors."
        )
    try:
        return Agent(_load_zip(file), str(path), placer)
    except PolicyError:
        raise
    except Exception as error:  # unpickling a damaged file can raise anything
        raise PolicyError(
            f"{file}: cannot be loaded ({type(error).__name__}). Save the model again."
        ) from error


def _load_zip(file: Path) -> Any:
    policy_class = (load_from_zip_file(file, device="cpu")[0] or {}).get("policy_class", object)
    for ancestor in policy_class.__mro__:
        if ancestor.__module__ in _ALGORITHMS:
            return _ALGORITHMS[ancestor.__module__].load(
                file, device="cpu", custom_objects=_FOR_PREDICTION
            )
    raise PolicyError(
        f"{file}: holds no model of a known algorithm. Load it yourself, and pass the model."
    )
