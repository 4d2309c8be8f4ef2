"""A warm start by imitation."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import torch
from sb3_contrib import MaskablePPO

from slice_gym.env.adapters.demonstrations import Demonstrations

_BATCH = 256


def imitate(
    model: MaskablePPO | Sequence[MaskablePPO],
    demonstrations: Demonstrations | Sequence[Demonstrations],
    updates: int = 3_000,
    seed: int = 0,
) -> float:
    """Fit a model's policy to demonstrations, and return its last cross-entropy.

    Args:
        model: A MaskablePPO. Several that share one network take turns.
        demonstrations: From `collect_demonstrations`: one set for each model.
        updates: How many gradient steps to take.
        seed: Fixes the minibatches.
    """
    models = [model] if isinstance(model, MaskablePPO) else model
    of_each = [demonstrations] if isinstance(demonstrations, Demonstrations) else demonstrations
    optimizer = torch.optim.Adam(models[0].policy.parameters(), 3e-3)
    schedule = torch.optim.lr_scheduler.LinearLR(optimizer, 1.0, 0.05, updates)
    rng, loss = np.random.default_rng(seed), np.nan
    for update in range(updates):
        turn = update % len(models)
        loss = imitation_step(models[turn].policy, of_each[turn], optimizer, rng)
        schedule.step()
    return loss


def imitation_step(
    policy: Any, shown: Demonstrations, optimizer: torch.optim.Optimizer, rng: np.random.Generator
) -> float:
    """Learn from one minibatch of demonstrations, and return its cross-entropy."""
    rows = rng.integers(len(shown.actions), size=_BATCH)
    observations, actions, masks = (
        torch.as_tensor(column[rows], device=policy.device)
        for column in (shown.observations, shown.actions, shown.masks)
    )
    loss = -policy.evaluate_actions(observations, actions, masks)[1].mean()
    optimizer.zero_grad()
    loss.backward()
    optimizer.step()
    return float(loss.item())
