"""`slice-gym train`: one agent for one or more scenarios, by PPO or by fitting prices."""

import os
import re
import warnings
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from slice_gym.agents.prices.learner import SETTINGS, PriceLearner, default_steps
from slice_gym.agents.runs.training_data import HOLD_OUT
from slice_gym.agents.runs.training_run import HEADER, Progress, TrainingRun
from slice_gym.agents.runs.validation import TRAINING_REWARDS, VALIDATION_SEEDS, usual_reward
from slice_gym.baselines.search.bnb import BoundedBnB
from slice_gym.errors import InputError, check_choice, check_flag, check_whole
from slice_gym.formats.scenarios import ScenarioLike, load_scenario
from slice_gym.model.arrivals import Trace
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import load, make_policy
from slice_gym.policies.policy import Policy
from slice_gym.runs import claim_folder, stored_settings

Teacher = str | os.PathLike[str]
METHODS = ("ppo", "prices")
_PPO_STEPS, _PPO_ENVS, _MOST_DEFAULT_THREADS = 1_500_000, 128, 8
# What a run of version 1 had no need to state.
_IMPLIED = {"method": "ppo", "reward": "acceptance", "extra_parts": []}


def train(
    scenarios: ScenarioLike | Sequence[ScenarioLike],
    out: str | os.PathLike[str],
    steps: int | None = None,
    seed: int = 0,
    *,
    method: str = "ppo",
    reward: str | None = None,
    num_envs: int | None = None,
    teacher: Teacher | Sequence[Teacher] | None = None,
    lookahead: bool = False,
    evaluations: int = 10,
    threads: int | None = None,
    progress: Progress | None = None,
    runs: int = 1,
) -> dict[str, Any]:
    """Train one agent on all the scenarios, or resume the run in `out`. Return its summary.

    Args:
        scenarios: One or more, with the same resources.
        out: The run's folder.
        steps: Env steps for `ppo`, or requests for `prices`. More extend a finished run.
        seed: Fixes the first weights and the training requests.
        method: `ppo` or `prices`.
        reward: What to maximise: `acceptance`, `revenue` or `profit`. Default: `acceptance`, or
            `profit` if any scenario is live.
        num_envs: For `ppo`, the envs for each scenario. Default: 128.
        teacher: For `ppo`, a policy's name or a run's folder to imitate, or one for each scenario.
        lookahead: For `ppo`, whether the agent sees the look-ahead columns.
        evaluations: How often to validate and write a checkpoint.
        threads: Default: 1 for `ppo`, and up to 8 cores for `prices`.
        progress: Called as `progress(done, steps, evaluation)` after every update.
        runs: How many agents to train, from `seed` upwards. Several go to `run-1`, `run-2` and so
            on inside `out`, which `compare` takes as one row. The summary then lists their `runs`.
    """
    check_choice("method", method, METHODS)
    check_flag("lookahead", lookahead)
    check_whole("seed", seed, 0)
    check_whole("runs", runs, 1)
    sizes = {"steps": steps, "num_envs": num_envs, "evaluations": evaluations, "threads": threads}
    for name, value in sizes.items():
        if value is not None:
            check_whole(name, value, 1)
    loaded, folder = _load_all(scenarios), Path(out)
    reward = usual_reward(loaded) if reward is None else reward
    check_choice("reward", reward, TRAINING_REWARDS)
    for scenario in (each for each in loaded if isinstance(each.arrivals, Trace)):
        warnings.warn(
            f"{scenario.name} has the same arrivals at every seed, so the agent is validated on "
            f"what it trains on. {HOLD_OUT}.",
            stacklevel=2,
        )
    options = method, reward, num_envs, teacher, lookahead, evaluations, threads, progress
    if runs == 1:
        return _train_one(loaded, folder, steps, seed, *options)
    if any(not re.match(r"\.|run-\d+$", path.name) for path in folder.glob("*")):
        raise InputError(f"{folder} already holds other files. Choose a new folder for the runs.")
    return {
        "runs": [
            _train_one(loaded, folder / f"run-{run + 1}", steps, seed + run, *options)
            for run in range(runs)
        ]
    }


def _train_one(
    loaded: list[Scenario],
    folder: Path,
    steps: int | None,
    seed: int,
    method: str,
    reward: str,
    num_envs: int | None,
    teacher: Teacher | Sequence[Teacher] | None,
    lookahead: bool,
    evaluations: int,
    threads: int | None,
    progress: Progress | None,
) -> dict[str, Any]:
    stored = stored_settings(folder)
    usual_steps = _PPO_STEPS if method == "ppo" else default_steps(loaded)
    steps = steps or stored.get("steps", usual_steps)
    settings = {
        "method": method,
        "scenarios": [[scenario.name, scenario.order, scenario.fingerprint] for scenario in loaded],
        "reward": reward,
        "steps": steps,
        "seed": seed,
        "validation_seeds": list(VALIDATION_SEEDS),
    }
    progress = progress or (lambda *_: None)
    if method == "prices":
        _refuse(num_envs=num_envs, teacher=teacher, lookahead=lookahead)
        threads = threads or min(os.cpu_count() or 1, _MOST_DEFAULT_THREADS)
        settings["hyperparameters"] = asdict(SETTINGS)
        with claim_folder(folder, HEADER, settings, _IMPLIED, growing="steps"):
            learner = PriceLearner(loaded, reward, steps, seed, threads)
            return TrainingRun(folder, learner, progress).finish(evaluations)
    given = [teacher] if isinstance(teacher, str | os.PathLike) else teacher or []
    names = [os.fspath(name) for name in given]
    teachers, num_envs = _teachers(names, len(loaded)), num_envs or _PPO_ENVS
    # A run that began without reading the parts for graphs goes on without.
    has_graphs = any(each.has_graphs for each in loaded)
    reads_graphs = "node_links" in stored.get("extra_parts", ()) if stored else has_graphs
    parts = ["node_links"] * reads_graphs + ["node_lookahead"] * lookahead
    parts += ["live_request"] * any(each.is_live for each in loaded)
    parts += ["candidates"] * any(each.evictions for each in loaded)
    settings |= {
        "num_envs": num_envs,
        "teacher": names[0] if len(names) == 1 else names or None,
        "extra_parts": parts,
        "hyperparameters": load("agents.ppo", "HYPERPARAMETERS"),
    }
    new_learner = load("agents.ppo_training.learner", "PPOLearner")
    with (
        claim_folder(folder, HEADER, settings, _IMPLIED, growing="steps"),
        load("agents.ppo_training.learner", "torch_threads")(threads or 1),
    ):
        learner = new_learner(loaded, reward, steps, seed, num_envs, tuple(parts), teachers)
        return TrainingRun(folder, learner, progress).finish(evaluations)


def _teachers(names: list[str], scenarios: int) -> list[Policy]:
    if len(names) not in (0, 1, scenarios):
        raise InputError(
            f"there are {len(names)} teachers for {scenarios} scenarios. Give one, or one for each."
        )
    teachers = [BoundedBnB() if name == "bnb" else make_policy(name) for name in names]
    return teachers * scenarios if len(teachers) == 1 else teachers


def _refuse(**options: object) -> None:
    for name in (name for name, value in options.items() if value):
        raise InputError(f"{name} is an option of the method ppo, not of prices. Leave it out.")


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
