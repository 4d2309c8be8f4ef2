"""Training the graph network by DAgger: it plays, and learns how a teacher would have decided."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np
import torch

from slice_gym.agents.neural.network import ILLEGAL
from slice_gym.agents.ppo import GraphPolicy, make_ppo
from slice_gym.agents.ppo_training.rollouts import play_episodes
from slice_gym.agents.runs.torch_learner import TorchLearner
from slice_gym.agents.runs.validation import Group, Score
from slice_gym.agents.sb3.vec_env import FlexSliceVecEnv
from slice_gym.core.compiler.jit import now
from slice_gym.env.adapters.demonstrations import advice
from slice_gym.env.batch import EnvBatch
from slice_gym.env.seeding import episode_seed
from slice_gym.env.single import FlexSliceEnv
from slice_gym.env.stepper import Stepper
from slice_gym.model.scenario import Scenario
from slice_gym.policies.copying import own_copy
from slice_gym.policies.policy import Policy

_EXACT_IN_HALF = 2_048  # the whole numbers that a 16-bit float holds


@dataclass(frozen=True)
class GNNSettings:
    """The constants of its training.

    Attributes:
        steps_per_round: Each env takes this many steps between two bouts of learning.
        passes: How often a correction is learnt from, on average.
        batch_size: The corrections in one gradient step.
        learning_rate: At the start. It falls to 0 along a cosine.
        most_gradient: A larger gradient is scaled down to this norm.
        memory_bytes: The room for corrections. The oldest are forgotten.
        passes_messages: If false, the network hears no neighbour. That shows what messages add.
    """

    steps_per_round: int = 16
    passes: float = 2.5
    batch_size: int = 192
    learning_rate: float = 3e-3
    most_gradient: float = 1.0
    memory_bytes: int = 1 << 31
    passes_messages: bool = True


class Corrections:
    """The latest observations, each with its mask and the actions that the teacher approves."""

    def __init__(self, stepper: Stepper, most: int, most_bytes: int) -> None:
        dtype = torch.float16 if stepper.layout.node_count <= _EXACT_IN_HALF else torch.float32
        rows = max(min(most, most_bytes // (stepper.observation_size * dtype.itemsize)), 1)
        self._observations = torch.empty(rows, stepper.observation_size, dtype=dtype)
        self._flags = torch.empty(rows, 2, len(stepper.mask), dtype=torch.bool)
        self.added = 0

    def ask(self, teacher: Policy, stepper: Stepper) -> None:
        """Keep the steps that the teacher would take for the waiting request."""
        first, candidates = stepper.mode.first_eviction, stepper.actions.candidates
        for observation, mask, action, _ in advice(teacher, stepper):
            row, self.added = self.added % len(self._flags), self.added + 1
            self._observations[row] = torch.from_numpy(observation)
            flags = self._flags.numpy()[row]
            flags[0], flags[1], flags[1, action] = mask, False, True
            if action >= first:  # every node with the same candidate evicts the same slice
                flags[1, first:][: len(candidates)] = candidates == candidates[action - first]

    def sample(self, size: int, rng: np.random.Generator) -> tuple[torch.Tensor, ...]:
        """Return some observations, their masks, and their approved actions."""
        rows = torch.from_numpy(rng.integers(min(self.added, len(self._flags)), size=size))
        return self._observations.index_select(0, rows).float(), *self._flags[rows].unbind(dim=1)


class GNNLearner(TorchLearner):
    """One batch draws from all the scenarios. A step is one step of one env."""

    settings = GNNSettings()

    def __init__(
        self,
        groups: Sequence[Group],
        reward: str,
        steps: int,
        seed: int,
        num_envs: int,
        teacher: Policy,
    ) -> None:
        super().__init__(groups, reward, steps)
        self._seed, self.env_seconds, scenarios = seed, 0.0, _equally_long(groups)
        self._evicts = any(each.evictions for each in scenarios)
        env = self._new_env(scenarios)
        options = {"passes_messages": self.settings.passes_messages}
        one_env = FlexSliceVecEnv(env, 1, 1)
        self.models = [make_ppo(one_env, seed=seed, batch_size=64, policy_kwargs=options)]
        self.network = cast(GraphPolicy, self.models[0].policy).network
        self._optimizer = torch.optim.Adam(self.network.parameters(), fused=True)
        self._batch, self._layout = EnvBatch(env, num_envs, 1), env.observation_layout
        self.teachers = [own_copy(teacher) for _ in range(num_envs)]
        self._corrections = Corrections(env.stepper, 2 * steps, self.settings.memory_bytes)
        self._reseed()

    def _new_env(self, scenarios: Sequence[Scenario]) -> FlexSliceEnv:
        return FlexSliceEnv(
            list(scenarios), observation="graph", lookahead=True, evict=self._evicts
        )

    def _reseed(self) -> None:
        self._rng = np.random.default_rng([self._seed, self.done])
        self._observations = self._batch.new_observations()
        for row in range(len(self.teachers)):
            self._restart(row)

    def _restart(self, row: int) -> None:
        self._batch.reset(row, episode_seed(None, self._rng), self._observations)
        self.teachers[row].reset()

    def update(self) -> dict[str, float]:
        """Play a few steps with the teacher's corrections, and then learn from old and new ones."""
        settings, before = self.settings, self._corrections.added
        for _ in range(settings.steps_per_round):
            self._step()
        share = min(self.done / self.steps, 1.0)
        rate = settings.learning_rate * (1 + math.cos(math.pi * share)) / 2
        self._optimizer.param_groups[0]["lr"] = rate
        self.done += settings.steps_per_round * len(self.teachers)
        count = round(settings.passes * (self._corrections.added - before) / settings.batch_size)
        return {"train/loss": float(np.mean([self._learn() for _ in range(max(count, 1))]))}

    def _step(self) -> None:
        batch = self._batch
        for teacher, stepper in zip(self.teachers, batch.steppers, strict=True):
            if stepper.placed is None:
                self._corrections.ask(teacher, stepper)
        with torch.inference_mode():
            logits = self.network(torch.from_numpy(self._observations), self._layout)[0].numpy()
        actions, started = np.where(batch.masks, logits, -np.inf).argmax(axis=1), now()
        self._observations, ended = batch.step(actions, batch.everyone)
        for row in ended:
            self._restart(row)
        self.env_seconds = (self.env_seconds or 0.0) + now() - started

    def _learn(self) -> float:
        """Make the approved actions of one minibatch more likely, and return its loss."""
        observations, masks, approved = self._corrections.sample(
            self.settings.batch_size, self._rng
        )
        logits = self.network(observations, self._layout)[0]
        legal, right = (logits.where(flags, ILLEGAL).logsumexp(1) for flags in (masks, approved))
        loss = (legal - right).mean()
        self._optimizer.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), self.settings.most_gradient)
        self._optimizer.step()
        return float(loss.item())

    def validation_scores(self) -> list[list[Score]]:
        """Play all the groups' episodes in one batch."""
        episodes = [each for validation in self.validations for each in validation.episodes]
        env = self._new_env([scenario for scenario, _ in episodes])
        scores = iter(play_episodes(self.network, env, episodes))
        return [[next(scores) for _ in validation.episodes] for validation in self.validations]


def _equally_long(groups: Sequence[Group]) -> list[Scenario]:
    """Repeat the groups with short episodes, so that each gets about as many of the steps."""
    totals = [sum(each.arrivals.count for each in group.scenarios) for group in groups]
    repeats = (min(round(max(totals) / total), 100) for total in totals)
    return [s for group, n in zip(groups, repeats, strict=True) for s in [*group.scenarios] * n]
