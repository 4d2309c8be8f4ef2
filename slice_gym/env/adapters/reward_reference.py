"""Measuring an agent's reward against a reference policy's on the same requests."""

from collections import OrderedDict
from typing import Any

import gymnasium as gym

from slice_gym.env.modes.base import Mask
from slice_gym.env.playback.replay import replay
from slice_gym.env.rewards import Outcome
from slice_gym.env.single import unwrap
from slice_gym.env.stepper import Observation
from slice_gym.errors import InputError, check_choice
from slice_gym.policies.copying import own_copy
from slice_gym.policies.lookup import PolicyLike, online_policy, reference_policy, resolve_policy
from slice_gym.policies.running import run_episodes
from slice_gym.policies.snapshot import Snapshot

_MOST_CACHED_EPISODES = 4096


class RewardReference(
    gym.Wrapper[Observation, Any, Observation, Any], gym.utils.RecordConstructorArgs
):
    """Adds a baseline's return to `info`, as `reference_return`.

    It also adds `regret`, which is that return less the agent's. Both use the env's own reward.

    Args:
        env: A FlexSlice environment.
        policy: The baseline. Default: BnB*, or `beam` on large graphs.
        per: With "episode", the baseline plays the same requests by itself, and the keys come on
            the last step. With "request", an online baseline decides each request from the agent's
            state, and evicts nothing. Each decision then has the totals so far, and
            `reference_reward`.
        relative: Whether to subtract the baseline's reward from the agent's. The return is then
            minus the regret.
    """

    def __init__(
        self,
        env: gym.Env[Any, Any],
        policy: PolicyLike | None = None,
        per: str = "episode",
        relative: bool = False,
    ) -> None:
        gym.utils.RecordConstructorArgs.__init__(
            self, policy=policy, per=per, relative=relative, _disable_deepcopy=True
        )
        gym.Wrapper.__init__(self, env)
        check_choice("per", per, ("episode", "request"))
        self._inner, self._per, self._relative = unwrap(env), per, relative
        if per == "request" and self._inner.has_fines:
            raise InputError(
                "an overbooked scenario's fines come long after a decision, so the reference for "
                "one request would pay none. Use per='episode'."
            )
        policy = reference_policy(*self._inner.scenarios) if policy is None else policy
        resolved = (
            resolve_policy(policy)
            if per == "episode"
            else online_policy(policy, "reference per request")
        )
        # A copy, as the same object may also be the one that plays.
        self._policy = own_copy(resolved) if resolved is policy else resolved
        self._returns: OrderedDict[tuple[str, int], float] = OrderedDict()
        self._own_return = self._reference_return = 0.0
        self._pending: float | None = None

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Start an episode."""
        self._own_return = self._reference_return = 0.0
        self._pending = None
        self._policy.reset()
        observation, info = self.env.reset(seed=seed, options=options)
        return observation, self._with_fixed_keys(info)

    def step(self, action: Any) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Step, and compare with the reference where a request or the episode ends."""
        if self._per == "request" and self._pending is None:
            self._pending = self._request_reward()
        observation, reward, terminated, truncated, info = self.env.step(action)
        self._own_return += float(reward)
        reference = None
        if self._per == "request" and info["decided"]:
            reference, self._pending = self._pending, None
            info["reference_reward"] = reference
        elif self._per == "episode" and terminated:
            reference = self._episode_return()
        if reference is not None:
            self._reference_return += reference
            info["reference_return"] = self._reference_return
            info["regret"] = self._reference_return - self._own_return
        baseline = reference if self._relative and reference is not None else 0.0
        return (
            observation,
            float(reward) - baseline,
            terminated,
            truncated,
            self._with_fixed_keys(info),
        )

    def _with_fixed_keys(self, info: dict[str, Any]) -> dict[str, Any]:
        if not self._inner.has_fixed_info:
            return info
        keys = ["reference_return", "regret"] + ["reference_reward"] * (self._per == "request")
        return info | {key: info.get(key, 0.0) for key in keys}

    def action_masks(self) -> Mask:
        """Return which actions are legal now."""
        return self._inner.action_masks()

    def _request_reward(self) -> float:
        inner = self._inner
        inner.stepper.check_running()
        request = inner.stepper.simulator.request
        embedding = self._policy.embed(inner.stepper.state, request)
        if embedding is not None:
            inner.stepper.simulator.rules.usage(request, embedding)
        request = inner.stepper.simulator.true_request
        reason, snapshot = "" if embedding else "declined", Snapshot(inner.stepper.simulator)
        return float(inner.reward_function(Outcome(request, embedding, reason, snapshot)))

    def _episode_return(self) -> float:
        scenario, seed = self._inner.scenario, self._inner.stepper.simulator.seed
        # Where every seed gives the same requests, one run of the reference serves them all.
        seed = seed if scenario.is_random or self._policy.uses_seed else 0
        if (key := (scenario.fingerprint, seed)) not in self._returns:
            episode = run_episodes(self._policy, scenario, [seed])[0]
            self._returns[key] = float(sum(map(self._inner.reward_function, replay(episode))))
            if len(self._returns) > _MOST_CACHED_EPISODES:
                self._returns.popitem(last=False)
        return self._returns[key]
