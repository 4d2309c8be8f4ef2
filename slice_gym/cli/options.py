"""The options that several commands share."""

import os
import re
from collections.abc import Container, Mapping
from typing import Annotated, Any

from typer import BadParameter, Option

from slice_gym.benchmarking.splits import problem_file
from slice_gym.cli.output import POLICY_HELP, complain
from slice_gym.evaluation.builtin_metrics import ON_REQUEST
from slice_gym.evaluation.idle_settings import idle_changes
from slice_gym.formats.scenarios import ScenarioLike, load_scenario, with_settings
from slice_gym.formats.settings import parse_settings
from slice_gym.model.scenario import Scenario

PoliciesOption = Annotated[
    list[str] | None,
    Option(
        "--policy",
        "-p",
        metavar="POLICY",
        help=f"Repeatable. {POLICY_HELP}. With a label: mine=runs/a. Repeat the label for one row "
        "over several training runs.",
    ),
]
LabelsOption = Annotated[
    list[str] | None,
    Option(
        "--label",
        metavar="OURS=YOURS",
        help="Repeatable. Your text in tables and figures: 'BFN=best fit'",
    ),
]
MetricsOption = Annotated[
    list[str] | None,
    Option(
        "--metric",
        metavar="METRIC",
        help=f"Repeatable: {', '.join(ON_REQUEST)}, or your own file.py:name",
    ),
]
SuiteOption = Annotated[
    str,
    Option(
        metavar="SUITE", help="The benchmark's version. Use v2: v1 is kept for earlier results."
    ),
]
OrderOption = Annotated[str, Option(metavar="ORDER", help="flexible, k1, k2, ...")]
SeedOption = Annotated[int, Option(metavar="SEED", help="Fixes the requests.")]
JobsOption = Annotated[int, Option(metavar="N", help="Use this many local cores.")]
SchedulerOption = Annotated[
    str | None, Option(metavar="ADDRESS", help="Run on the Dask cluster at this address.")
]


def labelled_policies(policies: list[str]) -> list[str | dict[str, list[str]]]:
    """Gather each `label=policy` under its label. A path that exists is never split."""
    entries: list[str | dict[str, list[str]]] = []
    runs: dict[str, list[str]] = {}
    for text in policies:
        written = re.fullmatch(r"([^=:/\\]+)=(.+)", text)
        if not written or os.path.exists(text) or os.path.exists(text.partition(":")[0]):
            entries.append(text)
            continue
        label, policy = written.groups()
        if label not in runs:
            entries.append({label: runs.setdefault(label, [])})
        runs[label].append(policy)
    return entries


def parse_labels(texts: list[str] | None, ours: Container[str] = ()) -> dict[str, str]:
    """Read each `ours=yours`, where either side may hold an = too.

    It is split after the longest of `ours` that fits, or else at the first = outside brackets.
    """
    text_by_name = {}
    for text in texts or ():
        if not (written := re.fullmatch(r"((?:\([^()]*\)|[^=])+?)=(?![^()]*\)).*", text)):
            raise BadParameter(f"--label {text!r} replaces nothing. Write it as 'BFN=best fit'.")
        starts = (text[: sign.start()] for sign in re.finditer("=", text))
        start = max((start for start in starts if start in ours), key=len, default=written[1])
        text_by_name[start] = text[len(start) + 1 :]
    return text_by_name


def point_to_version_2(suite: str) -> None:
    """Say so before the work begins, since a forgotten `--suite` gives version 1."""
    if suite == "v1":
        complain("This is version 1 of the benchmark. For new work, add --suite v2.")


def scenario_source(name: str, changes: Mapping[str, Any]) -> ScenarioLike:
    """Return what a command's SCENARIO stands for. That may be a problem of the benchmark."""
    return with_settings(problem_file(name), changes, name)


def changed_scenario(scenario: str, settings: list[str] | None, order: str) -> Scenario:
    """Load a scenario with the changes of `--set`, and warn of those that change nothing."""
    source = scenario_source(scenario, parse_settings(settings or ()))
    loaded = load_scenario(source, order)
    for note in idle_changes(source, loaded.name, [(source, loaded)]):
        complain(f"warning: {note}")
    return loaded
