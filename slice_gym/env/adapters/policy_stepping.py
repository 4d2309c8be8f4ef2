"""Any policy, acting through `env.step`."""

from typing import Any

import gymnasium as gym
import numpy as np

from slice_gym.env.adapters.env_agent import EnvAgent
from slice_gym.env.single import unwrap
from slice_gym.errors import PolicyError
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request, Requests
from slice_gym.policies.policy import Policy, make_actor


class EnvActor:
    """Turns a policy's embeddings into actions, and proposes their routes to the environment."""

    def __init__(self, policy: Policy, env: gym.Env[Any, Any]) -> None:
        self.policy = policy
        self._env = unwrap(env)
        self._episode: Requests | None = None
        self._request: Request | None = None
        self._embedding: Embedding | None = None

    def predict(
        self,
        observation: Any = None,
        state: Any = None,
        episode_start: Any = None,
        deterministic: bool = True,
        action_masks: Any = None,
    ) -> tuple[Any, None]:
        """Return the next action, as Stable-Baselines3 models do. It reads the env itself."""
        env, simulator = self._env, self._env.stepper.simulator
        env.stepper.check_running()
        if self._episode is not simulator.requests:
            self._episode, self._request = simulator.requests, None
            self.policy.reset()
        if self._request is not simulator.request:
            if env.stepper.placed is not None:
                raise PolicyError(
                    f"{self.policy.name} cannot take over a half-placed request. "
                    "Finish or reject it first."
                )
            self._request = simulator.request
            if isinstance(self.policy, EnvAgent) and self.policy.plays_episodes:
                attempt = self.policy.attempt(env.stepper.state, self._request)
                self._embedding, simulator.episode.stated_cause = attempt
            else:
                self._embedding = self.policy.embed(env.stepper.state, self._request)
            if self._embedding is not None:
                env.propose_routes(self._embedding)
        assert self._request is not None
        action = env.stepper.action_for(self._request, self._embedding)
        vector = observation["request"] if isinstance(observation, dict) else observation
        is_batched = getattr(vector, "ndim", 1) == 2
        return (np.array([action]) if is_batched else action), None


make_actor.register(gym.Env, lambda env, policy: EnvActor(policy, env))
