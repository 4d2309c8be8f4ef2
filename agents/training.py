"""`slice-gym train`: PPO on one or more scenarios, with checkpoints."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import torch
from torch.utils.tensorboard import SummaryWriter

from slice_gym.agents.learner import Learner
from slice_gym.agents.ppo import HYPERPARAMETERS
from slice_gym.agents.validation import VALIDATION_SEEDS
from slice_gym.agents.weights import save_weights
from slice_gym.baselines.search.bnb import BoundedBnB
from slice_gym.errors import InputError, check_whole
from slice_gym.files import replacing, write_json
from slice_gym.formats.scenarios import ScenarioLike, load_scenario
from slice_gym.model.scenario import Scenario
from slice_gym.pictures.learning_curve import draw_learning_curve
from slice_gym.policies.lookup import make_policy
from slice_gym.runs import claim_folder

HEADER = {"format": "slice-gym/training", "version": 1}
Progress = Callable[[int, int, dict[str, Any] | None], None]


def train(
    scenarios: ScenarioLike | Sequence[ScenarioLike],
    out: str | os.PathLike[str],
    steps: int = 1_500_000,
    seed: int = 0,
    *,
    num_envs: int = 128,
    teacher: str | None = None,
    evaluations: int = 10,
    threads: int = 1,
    progress: Progress | None = None,
) -> dict[str, Any]:
    """Train one agent on all the scenarios, or resume the run in `out`. Return its summary.

    `teacher` names a baseline to imitate first. `progress(done, steps, evaluation)` is called
    after every update.
    """
    for name, value in (
        ("steps", steps),
        ("num_envs", num_envs),
        ("evaluations", evaluations),
        ("threads", threads),
    ):
        check_whole(name, value, 1)
    check_whole("seed", seed, 0)
    loaded = _load_all(scenarios)
    baseline = (
        None if teacher is None else BoundedBnB() if teacher == "bnb" else make_policy(teacher)
    )
    settings = {
        "scenarios": [[scenario.name, scenario.order, scenario.fingerprint] for scenario in loaded],
        "steps": steps,
        "seed": seed,
        "num_envs": num_envs,
        "teacher": teacher,
        "hyperparameters": HYPERPARAMETERS,
        "validation_seeds": list(VALIDATION_SEEDS),
    }
    folder, threads_before = Path(out), torch.get_num_threads()
    with claim_folder(folder, HEADER, settings):
        torch.set_num_threads(threads)
        try:
            run = _Run(
                folder, Learner(loaded, num_envs, seed, steps), progress or (lambda *_: None)
            )
            if not run.resume() and baseline is not None:
                run.learner.imitate(baseline)
            return run.finish(evaluations)
        finally:
            torch.set_num_threads(threads_before)


def _load_all(scenarios: ScenarioLike | Sequence[ScenarioLike]) -> list[Scenario]:
    sources: Any = scenarios if isinstance(scenarios, list | tuple) else [scenarios]
    loaded = [load_scenario(source) for source in sources]
    if len({scenario.network.resources for scenario in loaded}) != 1:
        raise InputError(
            "one agent needs scenarios with the same resources. Give one or more such."
        )
    if len({scenario.name for scenario in loaded}) < len(loaded):
        raise InputError("two scenarios have the same name. Give each its own `name`.")
    return loaded


class _Run:
    def __init__(self, folder: Path, learner: Learner, progress: Progress) -> None:
        self.folder, self.learner, self.progress = folder, learner, progress
        self.history: list[dict[str, Any]] = []

    def resume(self) -> bool:
        path = self.folder / "checkpoint.pt"
        if path.exists():
            try:
                checkpoint = torch.load(path, weights_only=True)
                self.learner.restore(checkpoint["learner"])
                self.history = checkpoint["history"]
            except Exception as error:  # a damaged file can raise anything
                raise InputError(
                    f"{path}: is damaged ({type(error).__name__}). Restore it, or train into "
                    "another folder."
                ) from None
        return path.exists()

    def finish(self, evaluations: int) -> dict[str, Any]:
        learner = self.learner
        with SummaryWriter(str(self.folder / "tensorboard"), purge_step=learner.done + 1) as board:
            if not self.history:
                self._evaluate(board)
            while learner.done < learner.steps:
                stage = learner.done * evaluations // learner.steps
                for name, value in learner.update().items():
                    board.add_scalar(name, value, learner.done)
                if learner.done * evaluations // learner.steps > stage:
                    self._evaluate(board)
                self.progress(learner.done, learner.steps, None)
        return self._summarise()

    def _evaluate(self, board: SummaryWriter) -> None:
        """Validate, keep the agent if it is the best so far, and write a checkpoint."""
        learner = self.learner
        evaluation = learner.evaluate()
        if all(evaluation["gain"] > earlier["gain"] for earlier in self.history):
            save_weights(learner.network, self.folder / "agent.safetensors")
            with replacing(self.folder / "agent.zip") as buffer:
                learner.models[0].save(buffer)
        self.history.append(evaluation)
        with replacing(self.folder / "checkpoint.pt") as buffer:
            torch.save(HEADER | {"learner": learner.snapshot(), "history": self.history}, buffer)
        for name, acceptance in evaluation["acceptance"].items():
            board.add_scalar(f"acceptance/{name}", acceptance, learner.done)
        board.add_scalar("acceptance/gain_over_bnb", evaluation["gain"], learner.done)
        self._summarise()
        self.progress(learner.done, learner.steps, evaluation)

    def _summarise(self) -> dict[str, Any]:
        learner = self.learner
        summary = HEADER | {
            "best": max(self.history, key=lambda evaluation: evaluation["gain"]),
            "bnb": learner.reference_acceptances(),
            "steps_per_second": learner.done / learner.seconds if learner.seconds else None,
            "env_share": learner.env_seconds / learner.seconds if learner.seconds else None,
            "history": self.history,
        }
        write_json(self.folder / "summary.json", summary)
        draw_learning_curve(
            self.history,
            learner.reference_acceptances(),
            learner.reference_name,
            self.folder / "learning-curve.png",
        )
        return summary
