"""Any policy, acting through `env.step`."""

from typing import Any

import gymnasium as gym
import numpy as np

from slice_gym.core.choice import UNEXPLAINED, clear_choice
from slice_gym.env.adapters.env_agent import EnvAgent
from slice_gym.env.single import unwrap
from slice_gym.errors import PolicyError
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Requests
from slice_gym.policies.policy import Policy, ask_evictions, make_actor


class EnvActor:
    """Turns a policy's decisions into actions, and proposes its routes and evictions to the env."""

    def __init__(self, policy: Policy, env: gym.Env[Any, Any]) -> None:
        self.policy = policy
        self._env = unwrap(env)
        self._episode: Requests | None = None
        self._decision = -1
        self._evictions: list[int] = []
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
        stepper, simulator = self._env.stepper, self._env.stepper.simulator
        stepper.check_running()
        if self._episode is not simulator.requests:
            self._episode, self._decision = simulator.requests, -1
            self.policy.reset()
        # Someone else may have evicted another slice than the one that the plan needs.
        evicted = simulator.evicted
        is_stale = stepper.placed is None and evicted != self._evictions[: len(evicted)]
        if is_stale or self._decision != simulator.episode.decisions:
            self._decide()
        action = self._next_action()
        vector = observation["request"] if isinstance(observation, dict) else observation
        is_batched = getattr(vector, "ndim", 1) == 2
        return (np.array([action]) if is_batched else action), None

    def _decide(self) -> None:
        stepper, simulator = self._env.stepper, self._env.stepper.simulator
        if stepper.placed is not None:
            raise PolicyError(
                f"{self.policy.name} cannot take over a half-placed request. "
                "Finish or reject it first."
            )
        request = simulator.request
        more, state = ask_evictions(self.policy, stepper.state, request)
        self._evictions = [*simulator.evicted, *more]
        if isinstance(self.policy, EnvAgent) and self.policy.plays_episodes:
            self._embedding, _, cause = self.policy.attempt(state, request)
        else:
            self._embedding, cause = self.policy.embed(state, request), UNEXPLAINED
        self._decision = simulator.episode.decisions
        clear_choice(stepper.actions.plan, cause)
        if self._embedding is not None:
            self._env.propose_routes(self._embedding)

    def _next_action(self) -> Any:
        """Evictions take a step each where the env has actions for them, or else none."""
        stepper, simulator = self._env.stepper, self._env.stepper.simulator
        action = stepper.action_for(simulator.request, self._embedding)
        left = self._evictions[len(simulator.evicted) :] if stepper.placed is None else []
        mode, actions = stepper.mode, stepper.actions
        if left and mode.evicts:
            left, running = left[:1], simulator.moment.running_slice(left[0])
            assert running is not None
            action = mode.eviction_action(actions, left[0], stepper.mask)
            if action is None:
                first = mode.first_eviction + running.embedding.nodes[0]
                action = mode.starting_with(first, stepper.mask)
        elif left and self._embedding is not None:
            mode.unmask_nodes(stepper.mask, self._embedding.nodes)
        actions.plan.evicted[: len(left)] = left
        actions.plan_action, actions.plan.evicted_count = int(np.ravel(action)[0]), len(left)
        return action


make_actor.register(gym.Env, lambda env, policy: EnvActor(policy, env))
