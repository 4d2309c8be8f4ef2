"""The benchmark's tables, and the training runs that they need besides the shipped agents."""

import warnings
from argparse import Namespace
from dataclasses import replace
from itertools import product
from pathlib import Path
from statistics import fmean
from typing import Any
from unittest.mock import patch

from joblib import Parallel, delayed

from experiments.output import parser, publish, run
from experiments.prices import STATIC
from slice_gym import Scenario, benchmark, problems
from slice_gym.agents import train
from slice_gym.baselines.programs.upper_bound import episode_bound
from slice_gym.benchmarking.rival import FrozenRival
from slice_gym.benchmarking.tracks import TRACKS
from slice_gym.cli.output import progress_bar
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.policies.lookup import load

BASELINES = (
    *("random", "bfn", "grc", "nrm", "rw", "pl", "bnb-3", "beam", "reconfigure", "priced"),
    *("threshold:placer=beam", "planner"),
    "ilp-online:time_limit=0.2",  # its default of 60 s for each request would take days
)
# The bound of many short episodes would otherwise use all of its ten seconds on each.
BOUND_SECONDS = 2.0
PARTS = ("train", "agents", "baselines", "bound", "ppo", "paper")


def train_agents(arguments: Namespace) -> None:
    """Fit prices three times, and train as for the shipped gnn but without messages."""
    learner, folder = load("agents.gnn_training", "GNNLearner"), arguments.runs_folder
    options: dict[str, Any] = {"steps": arguments.steps, "track": "all", "evaluations": 6}
    train(None, folder / "prices", method="prices", runs=3, **options)
    with patch.object(learner, "settings", replace(learner.settings, passes_messages=False)):
        train(None, folder / "no-messages", method="gnn", **options)


def score(arguments: Namespace, name: str, policies: Any) -> None:
    """Run or resume one benchmark, and print its table."""
    with progress_bar(f"episodes ({name})") as show:
        options = {"out": arguments.out / name, "jobs": arguments.jobs, "progress": show}
        print(benchmark(policies, **options).to_markdown())


def bound_table(jobs: int) -> Table:
    """Return the mean upper bound of each track, in percent of the value offered."""

    def share(problem: Scenario, seed: int) -> float:
        offered = float(problem.requests(seed).value.sum())
        return episode_bound(problem, seed, BOUND_SECONDS)[0] / offered

    means = [
        fmean(
            Parallel(jobs)(
                delayed(share)(*e) for e in product(problems(name, "test"), range(t.seeds))
            )
        )
        for name, t in TRACKS.items()
    ]
    cells = (f"{mean:.1%}" for mean in (*means, fmean(means)))
    return Table(["", *TRACKS, "overall"], [["upper bound", *cells]])


def ppo_table(arguments: Namespace) -> Table:
    """Score `ppo` where it runs, which is on problems with cpu and storage, beside the rival."""
    rows = []
    for name, track in TRACKS.items():
        own = [p for p in problems(name, "test") if p.network.resources == ("cpu", "storage")]
        policies = {"reference": track.reference, "rival": FrozenRival(name, "test"), "ppo": "ppo"}
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".* trained on a network of the test split")
            report = run(
                arguments, f"ppo/{name}", policies, {name: own}, track.seeds, reference="reference"
            )
        gains = (s.difference.times(100).format(sign="+") for s in report.summaries if s.difference)
        rows.append([name, str(len(own)), *gains])
    return Table(["track", "problems", "rival", "ppo"], rows)


def paper_table(arguments: Namespace) -> Table:
    """Return the slices accepted on the paper's four scenarios, with no further training."""
    policies = ["bnb", "prices", "gnn", "ppo", "planner"]
    report = run(arguments, "paper", policies, STATIC)
    rows = [
        [label, *(f"{s.accepted.mean:.0f}" for s in report.summaries if s.policy == label)]
        for label in policies
    ]
    return Table(["accepted", *STATIC], rows)


def main() -> None:
    """Run the parts that are asked for. Each resumes."""
    options = parser("benchmark", __doc__)
    options.add_argument("--part", action="append", choices=PARTS, help="default: all")
    options.add_argument("-p", "--policy", action="append", help="only these baselines")
    options.add_argument("--runs-folder", type=Path, default=Path("runs"))
    options.add_argument("--steps", type=int, help="of each training run")
    arguments = options.parse_args()
    parts, folder = arguments.part or PARTS, arguments.runs_folder
    if "train" in parts:
        train_agents(arguments)
    if "agents" in parts:
        agents = {"prices": folder / "prices", "gnn": "gnn", "no-messages": folder / "no-messages"}
        score(arguments, "agents", agents)
    if "baselines" in parts:
        score(arguments, "baselines", arguments.policy or BASELINES)
    if "bound" in parts:
        publish(bound_table(arguments.jobs), arguments.out, "bound")
    if "ppo" in parts:
        publish(ppo_table(arguments), arguments.out, "ppo")
    if "paper" in parts:
        publish(paper_table(arguments), arguments.out, "paper")


if __name__ == "__main__":
    main()
