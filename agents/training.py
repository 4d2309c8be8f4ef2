"""`slice-gym train`: one agent for one or more scenarios, or for the benchmark's tracks."""

import os
import re
import warnings
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from slice_gym.agents.prices.learner import SETTINGS, PriceLearner, default_steps
from slice_gym.agents.prices.policy import ShippedPrices
from slice_gym.agents.runs.training_data import HOLD_OUT
from slice_gym.agents.runs.training_run import HEADER, Progress, TrainingRun
from slice_gym.agents.runs.validation import TRAINING_REWARDS, VALIDATION_SEEDS, Group, usual_reward
from slice_gym.baselines.search.bnb import BoundedBnB
from slice_gym.benchmarking.splits import is_test_problem
from slice_gym.benchmarking.tracks import SUITES, suite_named
from slice_gym.errors import InputError, check_choice, check_flag, check_whole
from slice_gym.formats.scenarios import ScenarioLike, load_scenario
from slice_gym.model.arrivals import Trace
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import load, make_policy, online_policy
from slice_gym.policies.policy import Policy
from slice_gym.runs import claim_folder, stored_settings

Teacher = str | os.PathLike[str]
METHODS = ("ppo", "prices", "gnn")
_PPO_STEPS, _PPO_ENVS, _MOST_DEFAULT_THREADS = 1_500_000, 128, 8
_GNN_STEPS, _GNN_ENVS = 2_400_000, 64
_SHORTLIST, _SHORTLIST_STEPS, _SHORTLIST_ENVS = "ppo on the shortlist", 400_000, 16
# What a run of version 1 had no need to state.
_IMPLIED = {"method": "ppo", "reward": "acceptance", "extra_parts": []}


def train(
    scenarios: ScenarioLike | Sequence[ScenarioLike] | None,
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
    track: str | Sequence[str] | None = None,
    action_mode: str = "vnf",
    suite: str = "v1",
) -> dict[str, Any]:
    """Train one agent on all the scenarios, or resume the run in `out`. Return its summary.

    Args:
        scenarios: One or more, or None beside a `track`. `gnn` and the shortlist mix any resources.
        out: The run's folder.
        steps: Env steps for `ppo` and `gnn`, or requests for `prices`. More extend a finished run.
        seed: Fixes the first weights and the training requests.
        method: `ppo`, `prices` or `gnn`.
        reward: What to maximise: `acceptance`, `revenue` or `profit`. Default: `acceptance`, or
            `profit` if any scenario is live.
        num_envs: For `ppo`, the envs for each scenario (128). For `gnn`, all the envs (64).
        teacher: For `ppo`, a policy's name or a run's folder to imitate, or one for each scenario.
            `gnn` needs an online one, and by default imitates the shipped `prices`.
        lookahead: For `ppo`, whether the agent sees the look-ahead columns.
        evaluations: How often to validate and write a checkpoint.
        threads: Default: up to 8 cores for `prices`, and otherwise 1.
        progress: Called as `progress(done, steps, evaluation)` after every update.
        runs: How many agents to train, from `seed` upwards. Several go to `run-1`, `run-2` and so
            on inside `out`, which `compare` takes as one row. The summary then lists their `runs`.
        track: One or more of the benchmark's tracks, or "all". It learns from their `train` split,
            and is selected on their `validation` split. `ppo` needs the shortlist for that.
        action_mode: For `ppo`, "vnf" or "shortlist". The shortlist needs no teacher, and 16 envs.
        suite: The version of the benchmark that `track` is of: "v2", or the earlier "v1".
    """
    check_choice("method", method, METHODS)
    check_flag("lookahead", lookahead)
    check_choice("action_mode", action_mode, ("vnf", "shortlist"))
    if action_mode == "shortlist":
        if method != "ppo" or teacher or lookahead:
            raise InputError(
                "the shortlist is learnt by ppo alone. Leave out method, teacher and lookahead."
            )
        method = _SHORTLIST
    check_whole("seed", seed, 0)
    check_whole("runs", runs, 1)
    sizes = {"steps": steps, "num_envs": num_envs, "evaluations": evaluations, "threads": threads}
    for name, value in sizes.items():
        if value is not None:
            check_whole(name, value, 1)
    groups, folder = _groups(scenarios, track, method, suite), Path(out)
    loaded = [scenario for group in groups for scenario in group.scenarios]
    reward = usual_reward(loaded) if reward is None else reward
    check_choice("reward", reward, TRAINING_REWARDS)
    for scenario in (each for each in loaded if isinstance(each.arrivals, Trace)):
        warnings.warn(
            f"{scenario.name} has the same arrivals at every seed, so the agent is validated on "
            f"what it trains on. {HOLD_OUT}.",
            stacklevel=2,
        )
    for scenario in filter(is_test_problem, loaded):
        warnings.warn(
            f"{scenario.name} is one of the benchmark's test problems, so this agent's score there "
            "will mean nothing. Train on the train split.",
            stacklevel=2,
        )
    options = method, reward, num_envs, teacher, lookahead, evaluations, threads, progress
    if runs == 1:
        return _train_one(groups, folder, steps, seed, *options)
    if any(not re.match(r"\.|run-\d+$", path.name) for path in folder.glob("*")):
        raise InputError(f"{folder} already holds other files. Choose a new folder for the runs.")
    return {
        "runs": [
            _train_one(groups, folder / f"run-{run + 1}", steps, seed + run, *options)
            for run in range(runs)
        ]
    }


def _train_one(
    groups: list[Group],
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
    loaded = [scenario for group in groups for scenario in group.scenarios]
    usual_steps = {"ppo": _PPO_STEPS, "gnn": _GNN_STEPS, _SHORTLIST: _SHORTLIST_STEPS}
    steps = steps or stored.get("steps", usual_steps.get(method) or default_steps(groups))
    settings: dict[str, Any] = {
        "method": method,
        "scenarios": list(map(_identity, groups)),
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
            learner = PriceLearner(groups, reward, steps, seed, threads)
            return TrainingRun(folder, learner, progress).finish(evaluations)
    given = [teacher] if isinstance(teacher, str | os.PathLike) else teacher or []
    names = [os.fspath(name) for name in given]
    settings["teacher"] = names[0] if len(names) == 1 else names or None
    settings["num_envs"] = num_envs or {"ppo": _PPO_ENVS, "gnn": _GNN_ENVS}.get(
        method, _SHORTLIST_ENVS
    )
    arguments: tuple[Any, ...] = ()
    if method == _SHORTLIST:
        new_learner = load("agents.shortlist_training", "ShortlistLearner")
        settings["hyperparameters"] = load("agents.shortlist_training", "HYPERPARAMETERS")
    elif method == "gnn":
        new_learner = load("agents.gnn_training", "GNNLearner")
        settings["hyperparameters"] = asdict(new_learner.settings)
        arguments = (_gnn_teacher(names, reward),)
    else:
        new_learner = load("agents.ppo_training.learner", "PPOLearner")
        settings["extra_parts"] = _extra_parts(loaded, stored, lookahead)
        settings["hyperparameters"] = load("agents.ppo", "HYPERPARAMETERS")
        arguments = tuple(settings["extra_parts"]), _teachers(names, len(loaded))
    with (
        claim_folder(folder, HEADER, settings, _IMPLIED, growing="steps"),
        load("agents.runs.torch_learner", "torch_threads")(threads or 1),
    ):
        learner = new_learner(groups, reward, steps, seed, settings["num_envs"], *arguments)
        return TrainingRun(folder, learner, progress).finish(evaluations)


def _identity(group: Group) -> list[str]:
    """Return what must be the same for a run to resume."""
    first, *others = group.scenarios
    return [
        group.name,
        first.order,
        f"benchmark {SUITES[group.suite].version}" if others else first.fingerprint,
    ]


def _extra_parts(loaded: list[Scenario], stored: dict[str, Any], lookahead: bool) -> list[str]:
    # A run that began without reading the parts for graphs goes on without.
    has_graphs = any(each.has_graphs for each in loaded)
    reads_graphs = "node_links" in stored.get("extra_parts", ()) if stored else has_graphs
    parts = ["node_links"] * reads_graphs + ["node_lookahead"] * lookahead
    parts += ["live_request"] * any(each.is_live for each in loaded)
    return parts + ["candidates"] * any(each.evictions for each in loaded)


def _gnn_teacher(names: list[str], reward: str) -> Policy:
    if len(names) > 1:
        raise InputError(f"there are {len(names)} teachers, but gnn learns from one. Give one.")
    if not names and reward == "revenue":
        raise InputError(
            "gnn imitates a teacher, and the shipped prices do not aim at revenue. Fit prices with "
            "that reward, and give their folder as the teacher."
        )
    return online_policy(_teachers(names, 1)[0], "teacher of gnn") if names else ShippedPrices()


def _teachers(names: list[str], scenarios: int) -> list[Policy]:
    if len(names) not in (0, 1, scenarios):
        raise InputError(
            f"there are {len(names)} teachers for {scenarios} scenarios. Give one, or one for each."
        )
    teachers = [BoundedBnB() if name == "bnb" else make_policy(name) for name in names]
    return teachers * scenarios if len(teachers) == 1 else teachers


def _refuse(**options: object) -> None:
    for name in (name for name, value in options.items() if value):
        raise InputError(f"{name} is an option of the neural methods, not of prices. Leave it out.")


def _groups(
    scenarios: Any, track: str | Sequence[str] | None, method: str, suite: str
) -> list[Group]:
    chosen = suite_named(suite)
    if track is not None:
        if scenarios:
            raise InputError("there are both scenarios and a track to train on. Give one of them.")
        if method == "ppo":
            raise InputError(
                "ppo needs the same resources throughout, and a track varies them. Use the method "
                "gnn, or prices, or else the action mode shortlist."
            )
        return [Group.of_track(name, suite) for name in chosen.track_names(track)]
    if suite != "v1":
        raise InputError(f"suite is {suite}, but no track is named. Add one, or all.")
    sources: Any = scenarios if isinstance(scenarios, list | tuple) else [scenarios]
    if scenarios is None or not sources:
        raise InputError("there is nothing to train on. Give one or more scenarios, or a track.")
    loaded = [load_scenario(source) for source in sources]
    if len({scenario.network.resources for scenario in loaded}) != 1 and method in (
        "ppo",
        "prices",
    ):
        raise InputError(
            "one agent needs scenarios with the same resources. Give one or more such, or use the "
            "method gnn, or the action mode shortlist."
        )
    if len({scenario.name for scenario in loaded}) < len(loaded):
        raise InputError("two scenarios have the same name. Give each its own `name`.")
    return list(map(Group.of_scenario, loaded))
