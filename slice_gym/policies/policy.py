"""The interface of every policy."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import singledispatch
from typing import Any, Protocol

from slice_gym.core.choice import Choice
from slice_gym.core.compiler.struct import Indices
from slice_gym.errors import PolicyError, located
from slice_gym.model.embedding import Embedding
from slice_gym.model.episode import Episode
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.policies.state import State
from slice_gym.policies.workspace import Workspace

# Large enough to spread a network's overhead, and small enough that a kill loses little.
_LARGEST_BATCH = 32


class Remark(str):
    """A caveat that has no remedy. It stands under the tables, but does not warn."""

    __slots__ = ()


class Actor(Protocol):
    """Plays a policy through `env.step`."""

    def predict(self, observation: Any = None, *args: Any, **kwargs: Any) -> tuple[Any, None]:
        """Return the next action, as Stable-Baselines3 models do."""


@singledispatch
def make_actor(env: Any, policy: "Policy") -> Actor:
    """Return a policy's actor. The env registers how, which keeps imports one-way."""
    raise PolicyError(f"{env} is not one FlexSlice environment. Make it with gym.make.")


class Policy(ABC):
    """The base class of every baseline. Your own subclass needs only `embed`.

    Attributes:
        offline: Whether it sees all the requests before it decides any.
        revision: Raise it when the same settings come to decide differently. A saved comparison
            then does not resume into older results.
        status: After an episode, how its search ended, or None.
        accepted_bound: After an episode, a proven upper bound on the requests accepted, or None.
        profit_bound: The same for a live scenario's profit.
    """

    offline = False
    revision = 1
    status: str | None = None
    accepted_bound: int | None = None
    profit_bound: float | None = None

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        # A subclass that decides in its own way may draw at random, whatever its parent does.
        if {"embed", "evict", "plan"} & set(vars(cls)) and "uses_seed" not in vars(cls):
            cls.uses_seed = Policy.uses_seed  # type: ignore[method-assign]

    @property
    def uses_seed(self) -> bool:
        """Whether it draws at random. If not, `compare` plays fixed requests only once."""
        return True

    @property
    def name(self) -> str:
        """How results label this policy."""
        return str(vars(self).get("_name", type(self).__name__))

    @name.setter
    def name(self, name: str) -> None:
        self._name = name

    @abstractmethod
    def embed(self, state: State, request: Request) -> Embedding | None:
        """Return where the request should run, or None to reject it.

        Args:
            state: What is free now, and the router.
            request: The waiting request.
        """

    def evict(self, state: State, request: Request) -> int | None:
        """Return the index of a running slice to evict for the request, or None.

        Where the scenario allows evictions, it is asked before `embed`, and again after each
        eviction while more are allowed. An evicted slice comes back right after this request.

        Args:
            state: What is free now, and the router.
            request: The waiting request.
        """
        return None

    def reset(self) -> None:  # noqa: B027
        """Forget the last episode. Called before each one."""

    def as_policy(self, env: Any) -> Actor:
        """Return an object whose `predict(obs)` plays this policy through `env.step`.

        Args:
            env: A FlexSlice environment, inside any wrappers.
        """
        return make_actor(env, self)

    def _place_in_core(self, workspace: Workspace, configuration: int) -> Indices | None:
        """Return what `embed` would find for the waiting request, packed; or None to be asked so.

        It spares an env the making of a `Request` and an `Embedding`. For built-in policies only.
        """
        return None

    def _caveats(self, scenario: Scenario, seeds: Sequence[int]) -> list[str]:
        """Say why its score on those episodes may mislead. For built-in policies only.

        `compare` puts the policy's label before each sentence, as in "was trained on ...".
        """
        return []


class EpisodePlayer(Policy):
    """A policy that would rather play whole episodes, up to `batch_size` of them at once."""

    @property
    def batch_size(self) -> int:
        """The most episodes to give `play_episodes`."""
        return _LARGEST_BATCH

    @property
    def plays_episodes(self) -> bool:
        """Whether `play_episodes` stands for this policy, which a subclass's `embed` may change."""
        return True

    @abstractmethod
    def play_episodes(self, scenario: Scenario, seeds: Sequence[int]) -> list[Episode]:
        """Return an episode for each seed. The caller validates them."""

    def training_seeds(self) -> set[int]:
        """Return the seeds of the episodes that it is known to have learnt from."""
        return set()


class SelfFitting(Policy):
    """A policy that fits itself to each scenario, which is no part of its time for deciding."""

    @abstractmethod
    def fit_to(self, scenario: Scenario) -> None:
        """Get ready for a scenario. Each episode calls it, so it must be cheap to repeat."""

    def training_seeds(self) -> set[int]:
        """Return the seeds of the episodes that it was fitted or selected on."""
        return set()


@dataclass(frozen=True)
class Plan:
    """An offline policy's decisions for a whole episode."""

    embeddings: tuple[Embedding | None, ...]
    status: str | None = None
    accepted_bound: int | None = None
    profit_bound: float | None = None

    @property
    def accepted(self) -> int:
        """The number of requests admitted."""
        return sum(embedding is not None for embedding in self.embeddings)

    @property
    def hops(self) -> int:
        """The hops of all routes."""
        return sum(embedding.hops for embedding in self.embeddings if embedding is not None)


class OfflinePolicy(Policy):
    """Sees all of an episode's requests before it decides any. A subclass needs only `plan`."""

    offline = True
    _plan: Plan | None = None

    @abstractmethod
    def plan(self, scenario: Scenario, seed: int) -> Plan:
        """Decide all of `scenario.requests(seed)`."""

    def reset(self) -> None:
        """Forget the last plan."""
        self._plan = self.status = self.accepted_bound = self.profit_bound = None

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Plan at the first request, and then read the plan out."""
        if self._plan is None:
            simulator = state.workspace.simulator
            if simulator.is_fork:
                raise PolicyError(f"{self.name} plans whole episodes, so it cannot play a fork.")
            self._plan = self.plan(simulator.scenario, simulator.seed)
            self.status, self.accepted_bound = self._plan.status, self._plan.accepted_bound
            self.profit_bound = self._plan.profit_bound
        return self._plan.embeddings[request.index]


def ask(policy: Policy, state: State, request: Request, may_evict: bool = True) -> Choice:
    """Return a policy's decision: its evictions, and then its embedding in what they leave."""
    evicted, state = ask_evictions(policy, state, request) if may_evict else ((), state)
    return Choice(policy.embed(state, request), evicted)


def ask_evictions(policy: Policy, state: State, request: Request) -> tuple[tuple[int, ...], State]:
    """Return whom a policy would evict for the waiting request, and the state that leaves."""
    evicted: tuple[int, ...] = ()
    for _ in range(state.workspace.simulator.episode.evictions_left):
        if (index := policy.evict(state, request)) is None:
            break
        with located(f"policy {policy.name}: evict: "):
            state = state.without(index)
        evicted += (int(index),)
    return evicted, state
