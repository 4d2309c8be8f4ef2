"""Learning from teachers: their own episodes, then their corrections on the student's (DAgger)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import torch

from slice_gym.agents.ppo_training.imitation import imitate, imitation_step
from slice_gym.agents.ppo_training.rollouts import collect_corrections
from slice_gym.env.adapters.demonstrations import Demonstrations, collect_demonstrations
from slice_gym.env.seeding import episode_seed
from slice_gym.env.single import FlexSliceEnv
from slice_gym.policies.policy import Policy


@dataclass(frozen=True)
class DaggerSettings:
    """The constants of imitation. Amounts are for each scenario.

    Attributes:
        requests: How many the teacher shows, and then how many it corrects.
        most_episodes: Caps that where episodes are short.
        updates: Minibatches after each of those two.
        ppo_pace: Scales PPO's learning rate and entropy bonus after imitation.
        steps_per_rehearsal: PPO's horizon is too short to see why a good placement is good, so it
            would unlearn it. One minibatch of the demonstrations follows each so many of its steps.
    """

    requests: int = 5_000
    most_episodes: int = 20
    updates: int = 1_000
    ppo_pace: float = 0.3
    steps_per_rehearsal: int = 1_000


class Dagger:
    """Each scenario's teacher, env and model. The models share one network."""

    settings = DaggerSettings()

    def __init__(
        self, teachers: Sequence[Policy], envs: Sequence[FlexSliceEnv], models: Sequence[Any]
    ) -> None:
        self._courses, self._models = list(zip(teachers, envs, strict=True)), models
        self._demonstrations: list[Demonstrations] = []
        self._optimizer = torch.optim.Adam(models[0].policy.parameters())

    def learn(self, rng: np.random.Generator) -> None:
        """Imitate the teachers' episodes, and then those and the corrections together."""
        updates, seed = self.settings.updates * len(self._models), int(rng.integers(1 << 31))
        shown = [self._shown(teacher, env, rng) for teacher, env in self._courses]
        imitate(self._models, shown, updates, seed)
        self._demonstrations = list(map(_joined, shown, self._corrected(rng)))
        imitate(self._models, self._demonstrations, updates, seed + 1)

    def rehearse(self, steps: int, rng: np.random.Generator) -> None:
        """Go over the demonstrations after PPO has made that many steps in each scenario."""
        self._demonstrations = self._demonstrations or self._corrected(
            rng
        )  # a resumed run has none yet
        rate = self._models[0].policy.optimizer.param_groups[0]["lr"]
        self._optimizer.param_groups[0]["lr"] = rate
        for _ in range(-(-steps // self.settings.steps_per_rehearsal)):
            for model, shown in zip(self._models, self._demonstrations, strict=True):
                imitation_step(model.policy, shown, self._optimizer, rng)

    def _corrected(self, rng: np.random.Generator) -> list[Demonstrations]:
        """An offline teacher cannot take over another's episode, so it shows its own again."""
        network = self._models[0].policy.network
        return [
            self._shown(teacher, env, rng)
            if teacher.offline
            else collect_corrections(teacher, network, env, self._seeds(teacher, env, rng))
            for teacher, env in self._courses
        ]

    def _shown(
        self, teacher: Policy, env: FlexSliceEnv, rng: np.random.Generator
    ) -> Demonstrations:
        seeds, layout = self._seeds(teacher, env, rng), env.observation_layout
        return collect_demonstrations(
            teacher,
            env.scenario,
            seeds,
            lookahead=layout.has_lookahead,
            evict=layout.has_candidates,
        )

    def _seeds(self, teacher: Policy, env: FlexSliceEnv, rng: np.random.Generator) -> list[int]:
        count = -(-self.settings.requests // env.scenario.arrivals.count)
        count = count if env.scenario.is_random or teacher.uses_seed else 1
        return [episode_seed(None, rng) for _ in range(min(count, self.settings.most_episodes))]


def _joined(first: Demonstrations, second: Demonstrations) -> Demonstrations:
    pairs: list[Any] = list(zip(first, second, strict=True))
    return Demonstrations._make(map(np.concatenate, pairs))
