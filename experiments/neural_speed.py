"""Where a neural agent's time goes: in training, and in one episode. Run it on an idle machine."""

import argparse
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

import numpy as np
import torch
from sb3_contrib import MaskablePPO

from experiments.timing import seconds
from slice_gym import run_episode
from slice_gym.agents import make_sb3_env, train
from slice_gym.agents.sb3 import agent
from slice_gym.baselines import make_policy
from slice_gym.env.adapters.env_agent import stacked

SCENARIO = "dynamic-cost266"
_ENVS, _ROWS, _REPEATS = 64, 32, 51


def stock_training(steps: int) -> tuple[float, float]:
    """Return the steps a second and the env's share, masks included, with the manual's settings."""
    envs: Any = make_sb3_env(SCENARIO, _ENVS)
    model = MaskablePPO("MlpPolicy", envs, n_steps=64, batch_size=32 * _ENVS, seed=100_000).learn(1)
    envs.seconds, ask = 0.0, envs.env_method

    def timed(*arguments: Any) -> Any:
        answers: list[Any] = []
        envs.seconds += seconds(lambda: answers.extend(ask(*arguments)))
        return answers

    with patch.object(envs, "env_method", timed):
        taken = seconds(partial(model.learn, steps))
    return model.num_timesteps / taken, envs.seconds / taken


def own_training(method: str, steps: int) -> tuple[float, float]:
    """Return the same for `slice-gym train`, which leaves validation out."""
    with TemporaryDirectory() as folder:
        summary = train(SCENARIO, Path(folder), steps, method=method, evaluations=1, num_envs=_ENVS)
    return summary["steps_per_second"], summary["env_share"]


def episode_row(name: str) -> list[str]:
    """Time an episode, and then the network alone on some of that episode's steps."""
    policy, calls, choose = make_policy(name), [], agent.best_actions
    run_episode(policy, "abilene")

    def timed(*arguments: Any) -> Any:
        actions: list[Any] = []
        calls.append((seconds(lambda: actions.extend(choose(*arguments))), arguments))
        return actions

    with patch.object(agent, "best_actions", timed):
        whole = seconds(partial(run_episode, policy, SCENARIO))
    network, *_, layout = calls[0][1]
    steps = [calls[at][1][1] for at in np.linspace(0, len(calls) - 1, _ROWS, dtype=int)]

    def forward(rows: list[Any]) -> Any:
        batch = stacked(rows)
        if isinstance(batch, dict):
            return partial(
                network, {k: torch.from_numpy(v[:, 0]) for k, v in batch.items()}, layout
            )
        return partial(network, torch.from_numpy(batch[:, 0]), layout)

    one, many = forward(steps[1:2]), forward(steps)
    with torch.inference_mode():
        with torch.profiler.profile() as profile:
            one()
        ratio = median(seconds(many) / seconds(one) for _ in range(_REPEATS))
    operations = sum(event.cpu_parent is None for event in profile.events())
    share = sum(taken for taken, _ in calls) / whole
    return [name, f"{whole:.1f}", f"{share:.0%}", str(operations), f"{ratio:.1f} ×"]


def rows(steps: int) -> Iterator[list[str]]:
    """Yield both tables."""
    yield from (["training", "steps/s", "in the env"], ["---", "---:", "---:"])
    for name, measure in (
        ("stock MaskablePPO", partial(stock_training, steps)),
        ("`ppo`", partial(own_training, "ppo", steps)),
        ("`gnn`", partial(own_training, "gnn", max(steps // 4, 1))),
    ):
        speed, share = measure()
        yield [name, f"{speed:,.0f}", f"{share:.0%}"]
    yield []
    yield ["one episode", "seconds", "in the network", "torch calls", f"{_ROWS} rows, over one"]
    yield ["---", *["---:"] * 4]
    yield from map(episode_row, ("ppo", "gnn"))


def main() -> None:
    """Print each row as it comes."""
    options = argparse.ArgumentParser("python -m experiments.neural_speed", description=__doc__)
    options.add_argument("--steps", type=int, default=65_536, help="a quarter of them for gnn")
    torch.set_num_threads(1)
    for row in rows(options.parse_args().steps):
        print(f"| {' | '.join(row)} |" if row else "", flush=True)


if __name__ == "__main__":
    main()
