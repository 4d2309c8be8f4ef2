"""Episodes to run, in a form that another process or machine can do."""

import traceback
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from slice_gym.errors import InputError
from slice_gym.evaluation.metrics import Metrics, measure
from slice_gym.evaluation.warm_up import after_warm_up
from slice_gym.model.scenario import Scenario
from slice_gym.policies.copying import own_copy
from slice_gym.policies.lookup import load
from slice_gym.policies.policy import Policy
from slice_gym.policies.running import batch_size, run_episodes
from slice_gym.policies.users_code import users_traceback
from slice_gym.version import __version__

BOUND = "upper bound"
Key = tuple[str, str, str, int, int]
Row = dict[str, Any]


@dataclass(frozen=True)
class Task:
    """An episode to run. With no policy, it is that episode's upper bound.

    `run` numbers the policy among the training runs under its label, if there are several.
    """

    scenario: Scenario
    label: str
    policy: Policy | None
    seed: int
    metrics: Metrics = field(default_factory=dict)
    warm_up: int = 0
    run: int | None = None

    @property
    def key(self) -> Key:
        """Scenario, order, policy, run and seed."""
        return self.scenario.name, self.scenario.order, self.label, self.run or 1, self.seed

    @property
    def depends_on_seed(self) -> bool:
        """Whether another seed could give another result."""
        return self.scenario.is_random or (self.policy is not None and self.policy.uses_seed)


# Tasks that differ only in their seeds, and are played together.
Batch = Sequence[Task]


def batches(tasks: Sequence[Task]) -> list[Batch]:
    """Gather the seeds that a policy can play together. Where they run has no bearing on it."""
    gathered: list[Batch] = []
    for _, group in groupby(tasks, key=lambda task: task.key[:-1]):
        alike = list(group)
        size = batch_size(alike[0].policy)
        gathered += [alike[start : start + size] for start in range(0, len(alike), size)]
    return gathered


def key_of(row: Row) -> Key:
    """Return the key of the task that gave a row."""
    return row["scenario"], row["order"], row["policy"], run_of(row), row["seed"]


def run_of(row: Row) -> int:
    """Return the number of a row's training run. A policy that stands alone is run 1."""
    return int(row.get("run", 1))


def run_name(label: str, run: int | None) -> str:
    """Return what messages call one run of a policy."""
    return label if run is None else f"{label} (run {run})"


def failed(batch: Batch, error: BaseException, trace: str | None = None) -> list[Row]:
    """Return the rows of tasks that failed."""
    message = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    return [_identity(task) | {"error": message, "traceback": trace} for task in batch]


def _identity(task: Task) -> Row:
    identity = dict(zip(("scenario", "order", "policy", "run", "seed"), task.key, strict=True))
    return {name: value for name, value in identity.items() if name != "run" or task.run}


def perform(batch: Batch) -> list[Row]:
    """Run a batch. A failure becomes rows with `error`, so that it costs no other results."""
    try:
        results = _results(batch)
    except Exception as error:
        full_traceback = (
            None if isinstance(error, InputError) else "".join(traceback.format_exception(error))
        )
        return failed(batch, error, users_traceback(error) or full_traceback)
    if any(row["status"] == "interrupted" for row in results):  # an oracle kept Ctrl-C to itself
        raise KeyboardInterrupt
    return [_identity(task) | row for task, row in zip(batch, results, strict=True)]


def _results(batch: Batch) -> list[Row]:
    scenario, policy, seeds = batch[0].scenario, batch[0].policy, [task.seed for task in batch]
    if policy is None:
        bounds = (
            load("baselines.programs.upper_bound", "episode_bound")(scenario, seed)
            for seed in seeds
        )
        name = "profit_bound" if scenario.is_live else "accepted_bound"
        return [{name: bound, "status": status} for bound, status in bounds]
    return [
        {"offline": policy.offline}
        | after_warm_up(episode, batch[0].warm_up)
        | measure(episode, batch[0].metrics, batch[0].warm_up)
        | {"slice_gym": __version__}
        for episode in run_episodes(own_copy(policy), scenario, seeds)
    ]
