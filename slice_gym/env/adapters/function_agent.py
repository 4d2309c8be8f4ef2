"""A plain function as a policy."""

import inspect
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from slice_gym.env.adapters.env_agent import EnvAgent, Wrap, stacked
from slice_gym.env.modes import MODES
from slice_gym.env.modes.base import Mask, check_placer
from slice_gym.env.spaces import SpaceOptions
from slice_gym.errors import PolicyError, brief, check_flag
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import PolicyLike, make_agent


class FunctionAgent(EnvAgent):
    """Plays `act(observation, mask, env)`, and scores what it would in your own loop.

    Args:
        act: Returns an action. `mask` is `env.action_masks()`, and `env` has
            `split_observation`, `link_endpoints` and `observation_layout`.
        action_mode: As in `gym.make`.
        wrap: Takes a new env, and returns it inside your wrappers.
        batched: Whether `act` takes a row for each of several episodes, and returns an action
            for each. An episode keeps its row until all have ended.
        observation: As in `gym.make`.
        placer: As in `gym.make`, for the `admission` and `shortlist` modes.
        lookahead: As in `gym.make`.
        routing: As in `gym.make`.
        evict: As in `gym.make`.
        commitments: As in `gym.make`.
        traffic: As in `gym.make`.
    """

    may_evict = commitments = False
    traffic: bool | None = None
    observation: str | None = "flat"  # stored fingerprints leave this value out

    def __init__(
        self,
        act: Callable[[Any, Mask, Any], Any],
        action_mode: str = "vnf",
        wrap: Wrap | None = None,
        batched: bool = False,
        *,
        observation: str | None = None,
        placer: PolicyLike | None = None,
        lookahead: bool = False,
        routing: str = "router",
        evict: bool = False,
        commitments: bool = False,
        traffic: bool | None = None,
    ) -> None:
        super().__init__(placer, wrap, routing)
        self.name = str(getattr(act, "__name__", type(act).__name__)).strip("<>")
        _check_arguments(self.name, act)
        options = SpaceOptions(action_mode, observation, lookahead, evict, commitments).checked()
        check_flag("batched", batched)
        if evict:  # stored fingerprints list all that a subclass holds itself
            self.may_evict = True
        if commitments:
            self.commitments = True
        if traffic is not None:
            check_flag("traffic", traffic)
            self.traffic = traffic
        check_placer(placer, MODES[action_mode])
        self.act, self.action_mode, self.batched = act, action_mode, batched
        self.observation, self.lookahead = options.observation, lookahead

    @property
    def batch_size(self) -> int:
        """Only a batched function is shown several episodes."""
        return super().batch_size if self.batched else 1

    def _spaces_for(self, scenario: Scenario) -> SpaceOptions:
        return SpaceOptions(
            self.action_mode, self.observation, self.lookahead, self.may_evict, self.commitments
        )._replace(traffic=self.traffic)

    def _choose(self, observations: list[Any], masks: list[Mask], env: Any) -> Any:
        if not self.batched:
            return [self.act(observations[0], masks[0], env)]
        actions = self.act(stacked(observations), stacked(masks), env)
        with suppress(TypeError):
            if len(actions) == len(masks):
                return actions
        raise PolicyError(
            f"{self.name} is batched, but returned {brief(actions)} for {len(masks)} "
            "observations. Return one action for each."
        )


make_agent.register(Callable, FunctionAgent)  # type: ignore[call-overload]


def _check_arguments(name: str, act: Any) -> None:
    try:
        # A torch module takes anything, and passes it on to `forward`.
        inspect.signature(getattr(act, "forward", act)).bind("observation", "mask", "env")
    except TypeError:
        raise PolicyError(
            f"{name} cannot be called as act(observation, mask, env). Give a function of those "
            "three, which returns an action."
        ) from None
    except ValueError:  # a compiled function may not tell its arguments
        pass
