"""One episode's work, in a form that another process or machine can do."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Any

import slice_gym
from slice_gym.errors import InputError
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import load
from slice_gym.policies.policy import Policy
from slice_gym.policies.running import run_episode

BOUND = "upper bound"
Key = tuple[str, str, str, int]
Row = dict[str, Any]


@dataclass(frozen=True)
class Task:
    """An episode to run. With no policy, it is that episode's upper bound."""

    scenario: Scenario
    label: str
    policy: Policy | None
    seed: int

    @property
    def key(self) -> Key:
        """Scenario, order, policy and seed."""
        return self.scenario.name, self.scenario.order, self.label, self.seed

    @property
    def depends_on_seed(self) -> bool:
        """Whether another seed could give another result."""
        return self.scenario.is_random or (self.policy is not None and self.policy.uses_seed)


def key_of(row: Row) -> Key:
    """Return the key of the task that gave a row."""
    return row["scenario"], row["order"], row["policy"], row["seed"]


def failed(task: Task, error: BaseException) -> Row:
    """Return the row of a task that failed."""
    message = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    return _identity(task) | {"error": message}


def _identity(task: Task) -> Row:
    return dict(zip(("scenario", "order", "policy", "seed"), task.key, strict=True))


def perform(task: Task) -> Row:
    """Run a task. A failure becomes a row with `error`, so that it costs no other results."""
    try:
        if task.policy is None:
            return _identity(task) | {
                "accepted_bound": load("baselines.bounds", "upper_bound")(task.scenario, task.seed)
            }
        metrics = run_episode(_own_copy(task.policy), task.scenario, task.seed).metrics
    except Exception as error:
        return failed(task, error)
    if metrics["status"] == "interrupted":  # an oracle kept Ctrl-C to itself
        raise KeyboardInterrupt
    return (
        _identity(task)
        | {"offline": task.policy.offline}
        | metrics
        | {"slice_gym": slice_gym.__version__}
    )


def _own_copy(policy: Policy) -> Policy:
    """Let no episode see what another left in the policy, as on a cluster it could not."""
    try:
        return deepcopy(policy)
    except TypeError:  # it holds a lock or an open file, so it can only run here anyway
        return policy
