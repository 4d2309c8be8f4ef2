"""`slice-gym train`."""

import shlex
from pathlib import Path
from statistics import fmean
from typing import Annotated, Any

import typer
from typer import Argument, Option

from slice_gym.agents.runs.training_data import has_fixed_arrivals
from slice_gym.agents.runs.validation import usual_reward
from slice_gym.benchmarking.splits import problems
from slice_gym.benchmarking.tracks import suite_named
from slice_gym.cli.options import SuiteOption, point_to_version_2
from slice_gym.cli.output import (
    JsonFlag,
    SetOption,
    complain,
    print_json,
    progress_bar,
    resumable,
    say,
)
from slice_gym.formats.scenarios import load_scenario, scenario_document, with_settings
from slice_gym.formats.schema import fold_keys
from slice_gym.formats.settings import parse_settings
from slice_gym.model.arrivals import Trace
from slice_gym.model.scenario import Scenario
from slice_gym.policies.lookup import load, reference_policy


def train(
    scenarios: Annotated[
        list[str] | None,
        Argument(metavar="SCENARIO", hidden=True),
    ] = None,
    tracks: Annotated[
        list[str] | None,
        Option(
            "--track",
            metavar="TRACK",
            help="Repeatable. In place of scenarios: a track of the benchmark, or all.",
        ),
    ] = None,
    out: Annotated[
        Path | None,
        Option(
            metavar="FOLDER",
            help="The run's folder. The same command again resumes it. Default: under runs/.",
        ),
    ] = None,
    method: Annotated[
        str, Option(metavar="METHOD", help="ppo, gnn, or prices, which needs no torch.")
    ] = "ppo",
    action_mode: Annotated[
        str,
        Option(
            metavar="MODE", help="For ppo: vnf, or shortlist, which learns fast with no teacher."
        ),
    ] = "vnf",
    reward: Annotated[
        str | None,
        Option(
            metavar="REWARD",
            help="acceptance, revenue or profit. Default: acceptance, or profit if live.",
        ),
    ] = None,
    steps: Annotated[
        int | None,
        Option(
            metavar="N",
            help="Env steps, or requests for prices. More extend a finished run. Default: "
            "1,500,000 for ppo, 400,000 on the shortlist, 2,400,000 for gnn, and for prices as "
            "the scenarios need.",
        ),
    ] = None,
    seed: Annotated[
        int, Option(metavar="SEED", help="Fixes the first weights and the training requests.")
    ] = 0,
    order: Annotated[str, Option(metavar="ORDER", help="flexible, k1, k2, ...")] = "flexible",
    teacher: Annotated[
        list[str] | None,
        Option(
            metavar="POLICY",
            help="A baseline or a run's folder to imitate. ppo takes one for each scenario too.",
        ),
    ] = None,
    lookahead: Annotated[
        bool, Option("--lookahead", help="For ppo: let the agent see the look-ahead columns.")
    ] = False,
    num_envs: Annotated[
        int | None,
        Option(
            metavar="N",
            help="Default: 128 for each scenario for ppo, 64 for gnn, 16 on the shortlist.",
        ),
    ] = None,
    evaluations: Annotated[
        int, Option(metavar="N", help="How often to validate and checkpoint.")
    ] = 10,
    threads: Annotated[
        int | None, Option(metavar="N", help="Default: up to 8 cores for prices, and otherwise 1.")
    ] = None,
    runs: Annotated[
        int,
        Option(metavar="N", help="Train this many agents, which compare then shows as one row."),
    ] = 1,
    settings: SetOption = None,
    as_json: JsonFlag = False,
    suite: SuiteOption = "v1",
) -> None:
    """Train an agent. The one that does best on the validation seeds is kept.

    Each SCENARIO is a built-in name or a file. One agent learns them all.
    """
    changes, scenarios = parse_settings(settings or ()), scenarios or []
    if tracks and (changes or order != "flexible"):
        raise typer.BadParameter("a track's problems are fixed. Leave out --set and --order.")
    loaded = [load_scenario(with_settings(scenario, changes), order) for scenario in scenarios]
    names = suite_named(suite).track_names(tracks) if tracks else []
    examples = [problems(name, count=1, suite=suite)[0] for name in names]
    reward = reward or usual_reward(loaded + examples)
    kind = method if action_mode == "vnf" else action_mode
    out = out or Path("runs") / f"{Path([*scenarios, *(tracks or ()), ''][0]).stem}-{kind}"
    if tracks:
        point_to_version_2(suite)
    with resumable(out), progress_bar("steps") as show:

        def report(done: int, total: int, evaluation: dict[str, Any] | None) -> None:
            show(min(done, total), total)
            if evaluation is not None:
                complain(_describe(evaluation, reward))

        summary = load("agents.training", "train")(
            loaded,
            out,
            steps,
            seed,
            method=method,
            reward=reward,
            num_envs=num_envs,
            teacher=teacher,
            lookahead=lookahead,
            evaluations=evaluations,
            threads=threads,
            progress=report,
            runs=runs,
            track=tracks or None,
            action_mode=action_mode,
            suite=suite,
        )
    if as_json:
        print_json(summary)
        return
    is_held_out = not any(map(has_fixed_arrivals, loaded))
    basis = "the validation seeds" if is_held_out else "the requests that it trained on"
    basis = "the validation problems" if tracks else basis
    for number, run in enumerate(summary.get("runs", [summary]), 1):
        say(
            f"Run {number}: " * (runs > 1) + f"Best on {basis}, at {_describe(run['best'], reward)}"
        )
        share = run["env_share"]
        in_env = f", {share:.0%} of that time in the environment" if share else ""
        say(f"{run['steps_per_second']:,.0f} steps a second{in_env}.")
    if tracks:
        say("The benchmark plays other seeds of those problems, so compare only with its figures.")
        given = [f"--track={track}" for track in tracks if track != "all"]
        given += [f"--suite={suite}"] * (suite != "v1") + ["--split=validation", "-p", str(out)]
        say(f"Next: slice-gym benchmark {shlex.join(given)}")
        return
    held_out = _held_out(scenarios, loaded, changes)
    if held_out is None:
        say(
            "Nothing is held out to score it on. Train on a stretch: --set 'arrivals.rows=[0,5000]'"
        )
        return
    kept = [each for each in settings or () if not (held_out and "arrivals.rows=" in each)]
    given = [*scenarios, *(f"--set={setting}" for setting in (*kept, *held_out))]
    given += [f"--order={order}"] * (order != "flexible")
    given += ["-p", reference_policy(*loaded), "-p", str(out)]
    say(f"Next: slice-gym compare {shlex.join(given)}")


def _held_out(
    sources: list[str], loaded: list[Scenario], changes: dict[str, Any]
) -> list[str] | None:
    """Return the settings that skip the rows trained on, or None if no trace's rows are left."""
    stops: list[Any] = []
    for source, scenario in zip(sources, loaded, strict=True):
        if isinstance(scenario.arrivals, Trace):
            arrivals = fold_keys(fold_keys(scenario_document(source, changes)).get("arrivals", {}))
            stops.append((arrivals.get("rows") or (0, None))[1])
    if None in stops:
        return None
    return [f"arrivals.rows=[{max(stops)},null]"] if stops else []


def _describe(evaluation: dict[str, Any], reward: str) -> str:
    scores = ", ".join(
        f"{name} {'profit share ' * (reward == 'profit')}{score:.1%}"
        for name, score in evaluation.get("profit", evaluation["acceptance"]).items()
    )
    gain, reference = evaluation["gain"], evaluation.get("reference", "BnB*")
    shown = f"{gain:+.1%} revenue" if reward == "revenue" else f"{100 * gain:+.1f} points"
    if reward != "revenue" and evaluation.get("revenue"):
        shown += f" and {fmean(evaluation['revenue'].values()):+.1%} revenue"
    return f"step {evaluation['steps']:,}: {scores} ({shown} against {reference})"
