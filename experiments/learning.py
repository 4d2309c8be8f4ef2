"""What makes RL learn here: stock Stable-Baselines3 agents in each mode, with and without each aid.

Every agent is trained three times, and scored on seeds that nothing was chosen on. It resumes.
"""

import argparse
from collections.abc import Iterator
from functools import partial
from itertools import product
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
import torch
from sb3_contrib import MaskablePPO
from stable_baselines3 import DQN

from experiments.output import TEST_SEEDS, parser, run
from slice_gym import FunctionAgent, problems
from slice_gym.agents import make_sb3_env
from slice_gym.env.listing import RULES
from slice_gym.evaluation.statistics import estimate
from slice_gym.files import replacing

RUNS, ENVS, TRAINING_PROBLEMS = 3, 16, 100
BRIEF_STEPS, STEPS, TRACK_STEPS = 40_000, 120_000, 240_000
SCENARIOS = ("dynamic-cost266", "dynamic-abilene", "dynamic-fat-tree-6")
TRACKS = ("known", "hidden")
ALGORITHMS: dict[str, Any] = {
    "MaskablePPO": partial(MaskablePPO, n_steps=256, batch_size=512, gae_lambda=0.8),
    "DQN": partial(DQN, train_freq=1, batch_size=256, gamma=0.8, target_update_interval=1_000),
}


class Agent(NamedTuple):
    """What to train."""

    steps: int
    action_mode: str = "shortlist"
    commitments: bool = False
    shaping: bool = True
    algorithm: str = "MaskablePPO"

    @property
    def label(self) -> str:
        """Its name in tables and folders."""
        aids = [aid for aid in ("commitments", "shaping") if getattr(self, aid)]
        return "-".join([self.algorithm, self.action_mode, *aids, str(self.steps)])


def agents_for(subject: str) -> Iterator[Agent]:
    """Yield the agent that we recommend and, on the first scenario, all the others."""
    yield Agent(TRACK_STEPS if subject in TRACKS else STEPS)
    if subject == SCENARIOS[0]:
        brief = partial(Agent, BRIEF_STEPS)
        yield from (brief(), brief(shaping=False), brief(algorithm="DQN"))
        flags = False, True
        for mode, commitments, shaping in product(("vnf", "admission", "slice"), flags, flags):
            yield brief(mode, commitments, shaping)


def trained(agent: Agent, subject: str, number: int, folder: Path) -> Path:
    """Train one run, unless it is there already, and return its file."""
    path, is_track = folder / f"{subject}-{agent.label}-{number + 1}.zip", subject in TRACKS
    if not path.exists():
        scenario: Any = list(problems(subject, "train", TRAINING_PROBLEMS)) if is_track else subject
        options = {name: getattr(agent, name) for name in ("action_mode", "commitments", "shaping")}
        envs = make_sb3_env(scenario, ENVS, **options)
        model = ALGORITHMS[agent.algorithm]("MlpPolicy", envs, seed=100_000 * (1 + number))
        with replacing(path) as buffer:
            model.learn(agent.steps).save(buffer)
    return path


def take_place(place: int, observations: Any, masks: Any, env: Any) -> Any:
    """Accept all that can be placed: by one rule, or by the first where that finds nothing."""
    return np.where(masks[:, place], place, masks[:, 1])


def by_seed(arguments: argparse.Namespace, subject: str, label: str, policy: Any) -> list[float]:
    """Return a policy's acceptance in percent, at each seed. A track's is over its problems."""
    scenarios: Any = problems(subject, "validation") if subject in TRACKS else subject
    rows = run(arguments, f"{subject}-{label}", {label: policy}, scenarios, TEST_SEEDS).episodes
    return [100 * fmean(r["acceptance"] for r in rows if r["seed"] == seed) for seed in TEST_SEEDS]


def report(arguments: argparse.Namespace, subject: str) -> None:
    """Print one scenario's or track's rows, each as soon as it is known."""
    score = partial(by_seed, arguments, subject)

    def show(label: str, runs: list[list[float]]) -> None:
        rival = score("threshold", "threshold")
        means, gain = np.mean(runs, axis=1), estimate((np.mean(runs, axis=0) - rival).tolist())
        spread = f"{means.min():.1f} to {means.max():.1f}" if len(runs) > 1 else ""
        cells = subject, label, f"{means.mean():.1f}", spread, gain.format(sign="+")
        print(f"| {' | '.join(cells)} |", flush=True)

    baselines: dict[str, Any] = {name: name for name in ("bnb", "threshold", "prices")}
    for place, name in enumerate(
        RULES if subject == "hidden" else (), 1
    ):  # only placement helps there
        baselines[name] = FunctionAgent(partial(take_place, place), "shortlist", batched=True)
    for label, policy in baselines.items():
        if arguments.only in f"{subject} {label}":
            show(label, [score(label, policy)])
    for agent in agents_for(subject):
        if arguments.only in f"{subject} {agent.label}":
            paths = [trained(agent, subject, number, arguments.out) for number in range(RUNS)]
            show(
                agent.label, [score(path.stem.removeprefix(f"{subject}-"), path) for path in paths]
            )


def main() -> None:
    """Print the table."""
    options = parser("learning", __doc__)
    options.add_argument("--only", default="", help="the rows whose first two cells hold this")
    arguments = options.parse_args()
    torch.set_num_threads(1)
    torch.distributions.Distribution.set_default_validate_args(False)  # it only costs time
    arguments.out.mkdir(parents=True, exist_ok=True)
    print("| problem | policy | accepted, % | runs | over threshold |\n|" + " --- |" * 5)
    for subject in (*SCENARIOS, *TRACKS):
        report(arguments, subject)


if __name__ == "__main__":
    main()
