"""`slice-gym train`."""

import shlex
from pathlib import Path
from statistics import fmean
from typing import Annotated, Any

import typer
from typer import Argument, Option

from slice_gym.cli.output import JsonFlag, SetOption, complain, print_json, progress_bar, say
from slice_gym.formats.scenarios import load_scenario, with_settings
from slice_gym.formats.settings import parse_settings
from slice_gym.policies.lookup import load, reference_policy


def train(
    scenarios: Annotated[list[str], Argument(help="Names or files. One agent learns them all.")],
    out: Annotated[
        Path | None,
        Option(help="The run's folder. The same command again resumes it. Default: under runs/."),
    ] = None,
    method: Annotated[str, Option(help="ppo, or prices, which needs no torch.")] = "ppo",
    reward: Annotated[str, Option(help="What to maximise: acceptance or revenue.")] = "acceptance",
    steps: Annotated[
        int | None,
        Option(help="Env steps for ppo, or requests for prices. More extend a finished run."),
    ] = None,
    seed: Annotated[int, Option(help="Fixes the first weights and the training requests.")] = 0,
    order: Annotated[str, Option(help="flexible, k1, k2, ...")] = "flexible",
    teacher: Annotated[
        list[str] | None,
        Option(help="For ppo: a baseline or a run's folder to imitate. One, or one per scenario."),
    ] = None,
    lookahead: Annotated[
        bool, Option("--lookahead", help="For ppo: let the agent see the look-ahead columns.")
    ] = False,
    num_envs: Annotated[
        int | None, Option(help="For ppo: environments per scenario. Default: 128.")
    ] = None,
    evaluations: Annotated[int, Option(help="How often to validate and checkpoint.")] = 10,
    threads: Annotated[
        int | None, Option(help="Default: 1 for ppo, and up to 8 cores for prices.")
    ] = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Train an agent, and keep the one that does best on validation seeds."""
    changes = parse_settings(settings or ())
    loaded = [load_scenario(with_settings(scenario, changes), order) for scenario in scenarios]
    out = out or Path("runs") / f"{Path(scenarios[0]).stem}-{method}"
    with progress_bar("steps") as show:

        def report(done: int, total: int, evaluation: dict[str, Any] | None) -> None:
            show(min(done, total), total)
            if evaluation is not None:
                complain(_describe(evaluation, reward))

        try:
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
            )
        except KeyboardInterrupt:
            complain("Stopped. The same command resumes from the last checkpoint.")
            raise typer.Exit(130) from None
    if as_json:
        print_json(summary)
        return
    say(f"Best on the validation seeds, at {_describe(summary['best'], reward)}")
    share = summary["env_share"]
    in_env = f", {share:.0%} of that time in the environment" if share else ""
    say(f"{summary['steps_per_second']:,.0f} steps a second{in_env}.")
    given = [*scenarios, *(f"--set={setting}" for setting in settings or ())]
    given += [f"--order={order}"] * (order != "flexible")
    given += ["-p", reference_policy(*loaded), "-p", str(out)]
    say(f"Next: slice-gym compare {shlex.join(given)}")


def _describe(evaluation: dict[str, Any], reward: str) -> str:
    scores = ", ".join(
        f"{name} {acceptance:.1%}" for name, acceptance in evaluation["acceptance"].items()
    )
    gain, reference = evaluation["gain"], evaluation.get("reference", "BnB*")
    shown = f"{gain:+.1%} revenue" if reward == "revenue" else f"{100 * gain:+.1f} points"
    if reward != "revenue" and evaluation.get("revenue"):
        shown += f" and {fmean(evaluation['revenue'].values()):+.1%} revenue"
    return f"step {evaluation['steps']:,}: {scores} ({shown} against {reference})"
