"""A warm start by imitation."""

from collections.abc import Sequence

import numpy as np
import torch
from sb3_contrib import MaskablePPO

from slice_gym.env.demonstrations import Demonstrations

_BATCH = 256


def imitate(
    model: MaskablePPO | Sequence[MaskablePPO],
    demonstrations: Demonstrations | Sequence[Demonstrations],
    updates: int = 3_000,
    seed: int = 0,
) -> float:
    """Fit a model's policy to demonstrations, and return its last cross-entropy.

    Several models that share one network take turns, each with its own demonstrations.
    """
    models = [model] if isinstance(model, MaskablePPO) else model
    lessons = [demonstrations] if isinstance(demonstrations, Demonstrations) else demonstrations
    optimizer = torch.optim.Adam(models[0].policy.parameters(), 3e-3)
    schedule = torch.optim.lr_scheduler.LinearLR(optimizer, 1.0, 0.05, updates)
    rng, loss = np.random.default_rng(seed), torch.tensor(np.nan)
    for update in range(updates):
        policy, lesson = models[update % len(models)].policy, lessons[update % len(models)]
        rows = rng.integers(len(lesson.actions), size=_BATCH)
        observations = torch.as_tensor(lesson.observations[rows], device=policy.device)
        actions = torch.as_tensor(lesson.actions[rows], device=policy.device)
        loss = -policy.evaluate_actions(observations, actions, torch.as_tensor(lesson.masks[rows]))[
            1
        ].mean()
        optimizer.zero_grad()
        torch.autograd.backward(loss)
        optimizer.step()
        schedule.step()
    return loss.item()
