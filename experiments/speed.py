"""Speed, as ratios to CartPole steps timed in the same run. Run it on an idle machine."""

import subprocess
import sys
from functools import partial

from experiments.rollouts import single_replay, vector_replay
from experiments.timing import cartpole_step_seconds, in_cartpole_steps
from slice_gym import run_episode
from slice_gym.evaluation.tables import Table

_ENVS, _BATCH_STEPS = 256, 2_000


def step_rows() -> list[list[str]]:
    """Time the single and the vector environment."""
    replays = {"gym.make, step and mask": single_replay("dynamic-cost266")}
    for threads in (1, 2):
        replay = vector_replay("dynamic-cost266", _ENVS, threads, _BATCH_STEPS)
        replays[f"{_ENVS} envs, threads={threads}"] = replay, _ENVS * _BATCH_STEPS
    rows = []
    for name, (replay, steps) in replays.items():
        taken, cost = in_cartpole_steps(replay)
        rows.append([name, f"{steps / taken:,.0f} steps/s", f"{steps / cost:.1f} × CartPole"])
    return rows


def search_rows() -> list[list[str]]:
    """Time whole BnB* episodes."""
    rows = []
    for name in ("cost266", "fat-tree-6"):
        taken, cost = in_cartpole_steps(partial(run_episode, "bnb", name))
        rows.append(
            [f"BnB* episode, {name}", f"{1000 * taken:.1f} ms", f"{cost:,.0f} CartPole steps"]
        )
    return rows


def main() -> None:
    """Print the table."""
    rows = [
        ["CartPole-v1 step", f"{1e6 * cartpole_step_seconds():.1f} µs", ""],
        *step_rows(),
        *search_rows(),
    ]
    command = [sys.executable, "-m", "slice_gym", "compare"]
    taken, _ = in_cartpole_steps(
        partial(subprocess.run, command, check=True, capture_output=True), 3
    )
    rows.append(["slice-gym compare, start to finish", f"{taken:.1f} s", ""])
    print(Table(["work", "measured", "ratio"], rows).markdown())


if __name__ == "__main__":
    main()
