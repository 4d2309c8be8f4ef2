"""A training run of any method: updates, validations, checkpoints, and the files of its folder."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import fmean
from typing import Any

from slice_gym.agents.runs.training_data import TRAINING_FORMAT, TrainingData
from slice_gym.agents.runs.validation import Group, Score, Validation, metric_of
from slice_gym.core.compiler.jit import now
from slice_gym.errors import InputError, PolicyError
from slice_gym.evaluation.statistics import estimate
from slice_gym.files import write_json
from slice_gym.pictures.learning_curve import draw_learning_curve
from slice_gym.policies.lookup import make_policy, reference_policy
from slice_gym.policies.policy import Policy
from slice_gym.policies.running import policies_within

HEADER = {"format": TRAINING_FORMAT, "version": 2}
Evaluation = dict[str, Any]
Progress = Callable[[int, int, Evaluation | None], None]
Log = Callable[[str, float], None]
_REFERENCE_NAMES = {"bnb": "BnB*", "beam": "beam"}


class Learner(ABC):
    """What a method must offer. `done` counts up to `steps`, and `seconds` is the updates' time."""

    checkpoint_name: str

    def __init__(self, groups: Sequence[Group], reward: str, steps: int) -> None:
        self.validations = list(map(Validation, groups))
        self.reward, self.steps, self.done, self.seconds = reward, steps, 0, 0.0
        self.env_seconds: float | None = None
        self.teachers: Sequence[Policy] = ()

    def warm_up(self) -> None:  # noqa: B027
        """Do whatever comes before the first update of a new run."""

    @contextmanager
    def logging_to(self, folder: Path) -> Iterator[Log]:
        """Yield a function that records a statistic."""
        yield lambda name, value: None

    @abstractmethod
    def update(self) -> dict[str, float]:
        """Learn a little, advance `done`, and return any statistics."""

    @abstractmethod
    def validation_scores(self) -> list[list[Score]]:
        """Play each group's validation episodes."""

    @abstractmethod
    def save_agent(self, folder: Path) -> None:
        """Write the agent as it is now."""

    @abstractmethod
    def save_checkpoint(self, path: Path, history: list[Evaluation]) -> None:
        """Write what `restore` needs, atomically."""

    @abstractmethod
    def restore(self, path: Path) -> list[Evaluation]:
        """Carry on from a checkpoint, and return its history."""


class TrainingRun:
    """Drives a learner in a folder that the caller has claimed."""

    def __init__(self, folder: Path, learner: Learner, progress: Progress) -> None:
        self._folder, self._learner, self._progress = folder, learner, progress
        self._checkpoint = folder / learner.checkpoint_name
        names = {_REFERENCE_NAMES[reference_policy(*v.scenarios)] for v in learner.validations}
        self._reference_name = " or ".join(sorted(names))
        self._history: list[Evaluation] = []
        scenarios = (each for validation in learner.validations for each in validation.scenarios)
        # What a teacher has learnt from, its pupil has too.
        teachers = (part for teacher in learner.teachers for part in policies_within(teacher))
        taught = (getattr(each, "_training_data", TrainingData()) for each in teachers)
        self._marks = sorted(TrainingData.of(scenarios).marks.union(*(t.marks for t in taught)))

    def finish(self, evaluations: int) -> dict[str, Any]:
        """Start or resume, train to the last step, and return the summary."""
        learner = self._learner
        if self._checkpoint.exists():
            self._resume()
        else:
            learner.warm_up()
        with learner.logging_to(self._folder) as log:
            if not self._history:
                self._evaluate(log)
            while learner.done < learner.steps:
                stage, started = learner.done * evaluations // learner.steps, now()
                for name, value in learner.update().items():
                    log(name, value)
                learner.seconds += now() - started
                if learner.done * evaluations // learner.steps > stage:
                    self._evaluate(log)
                self._progress(learner.done, learner.steps, None)
        return self._summarise()

    def _resume(self) -> None:
        try:
            self._history = self._learner.restore(self._checkpoint)
        except Exception as error:  # a damaged file can raise anything
            raise InputError(
                f"{self._checkpoint}: is damaged ({type(error).__name__}). Restore it, or train "
                "into another folder."
            ) from None
        try:
            make_policy(self._folder)
        except (InputError, PolicyError, OSError):
            raise InputError(
                f"{self._folder} has lost its best agent, or that file is damaged. Restore it, or "
                "train into another folder."
            ) from None

    def _evaluate(self, log: Log) -> None:
        """Validate, keep the agent if it is the best so far, and write a checkpoint."""
        learner, evaluation = self._learner, self._evaluation()
        if all(evaluation["gain"] > earlier["gain"] for earlier in self._history):
            learner.save_agent(self._folder)
        self._history.append(evaluation)
        learner.save_checkpoint(self._checkpoint, self._history)
        for name, acceptance in evaluation["acceptance"].items():
            log(f"acceptance/{name}", acceptance)
        log(f"{learner.reward}/gain_over_bnb", evaluation["gain"])
        self._summarise()
        self._progress(learner.done, learner.steps, evaluation)

    def _evaluation(self) -> Evaluation:
        learner, gains = self._learner, []
        columns: dict[str, dict[str, Any]] = {"acceptance": {}, "revenue": {}, "margin": {}}
        for validation, scores in zip(
            learner.validations, learner.validation_scores(), strict=True
        ):
            name, reward = validation.name, learner.reward
            metric, pairs = metric_of(reward), zip(scores, validation.references, strict=True)
            differences = [getattr(score, metric) - other.metrics[metric] for score, other in pairs]
            columns["acceptance"][name] = fmean(score.acceptance for score in scores)
            if reward == "profit":
                columns.setdefault(reward, {})[name] = fmean(s.profit_share for s in scores)
            columns["revenue"][name] = validation.gain(scores, "revenue")
            unit = (validation.reference.revenue or 1) if reward == "revenue" else 1
            columns["margin"][name] = estimate(differences).times(1 / unit).margin
            gains.append(validation.gain(scores, reward))
        outcome = {"gain": fmean(gains), "reference": self._reference_name}
        return {"steps": learner.done, **columns, **outcome}

    def _summarise(self) -> dict[str, Any]:
        learner, seconds = self._learner, self._learner.seconds
        level = "profit_share" if learner.reward == "profit" else "acceptance"
        references = {v.name: getattr(v.reference, level) for v in learner.validations}
        summary = HEADER | {
            "reward": learner.reward,
            "best": max(self._history, key=lambda evaluation: evaluation["gain"]),
            "bnb": references,
            "steps_per_second": learner.done / seconds if seconds else None,
            "env_share": learner.env_seconds and learner.env_seconds / seconds,
            "history": self._history,
            "trained_on": self._marks,
        }
        write_json(self._folder / "summary.json", summary)
        draw_learning_curve(summary, self._reference_name, self._folder / "learning-curve.png")
        return summary
