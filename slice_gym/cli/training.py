"""`slice-gym train`."""

import shlex
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from slice_gym.cli.output import JsonFlag, SetOption, complain, print_json, progress_bar, say
from slice_gym.formats.scenarios import load_scenario, with_settings
from slice_gym.formats.settings import parse_settings
from slice_gym.policies.lookup import load, reference_policy


def train(
    scenarios: Annotated[list[str], Argument(help="Names or files. One agent learns them all.")],
    out: Annotated[Path, Option(help="The run's folder. The same command again resumes it.")],
    steps: Annotated[
        int | None, Option(help="Environment steps in all. Default: 1,500,000.")
    ] = None,
    seed: Annotated[int, Option(help="Fixes the first weights and the training requests.")] = 0,
    order: Annotated[str, Option(help="flexible, k1, k2, ...")] = "flexible",
    teacher: Annotated[
        str | None, Option(help="A baseline to imitate first, such as priced.")
    ] = None,
    num_envs: Annotated[int | None, Option(help="Environments per scenario. Default: 128.")] = None,
    evaluations: Annotated[
        int | None, Option(help="How often to validate and checkpoint. Default: 10.")
    ] = None,
    threads: Annotated[int, Option(help="Threads for torch.")] = 1,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Train a MaskablePPO agent, and keep the one that does best on validation seeds."""
    changes = parse_settings(settings or ())
    loaded = [load_scenario(with_settings(scenario, changes), order) for scenario in scenarios]
    sizes = {"steps": steps, "num_envs": num_envs, "evaluations": evaluations}
    with progress_bar("steps") as show:

        def report(done: int, total: int, evaluation: dict[str, Any] | None) -> None:
            show(min(done, total), total)
            if evaluation is not None:
                complain(_describe(evaluation))

        try:
            summary = load("agents.training", "train")(
                loaded,
                out,
                seed=seed,
                teacher=teacher,
                threads=threads,
                progress=report,
                **{name: value for name, value in sizes.items() if value is not None},
            )
        except KeyboardInterrupt:
            complain("Stopped. The same command resumes from the last checkpoint.")
            raise typer.Exit(130) from None
    if as_json:
        print_json(summary)
        return
    say(f"Best on the validation seeds, at {_describe(summary['best'])}")
    say(
        f"{summary['steps_per_second']:,.0f} steps a second, {summary['env_share']:.0%} of that "
        "time in the environment."
    )
    reference = reference_policy(*loaded)
    given = [*scenarios, *(f"--set={setting}" for setting in settings or ())]
    say(f"Next: slice-gym compare {shlex.join(given)} -p {reference} -p {out / 'agent.zip'}")


def _describe(evaluation: dict[str, Any]) -> str:
    scores = ", ".join(
        f"{name} {acceptance:.1%}" for name, acceptance in evaluation["acceptance"].items()
    )
    points, reference = 100 * evaluation["gain"], evaluation.get("reference", "BnB*")
    return f"step {evaluation['steps']:,}: {scores} ({points:+.1f} points against {reference})"
