"""`slice-gym benchmark`."""

import re
import shlex
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from slice_gym.benchmarking import running
from slice_gym.benchmarking.report import REFERENCE, RIVAL, BenchmarkReport, write_results
from slice_gym.cli.options import (
    JobsOption,
    LabelsOption,
    MetricsOption,
    PoliciesOption,
    SchedulerOption,
    SuiteOption,
    labelled_policies,
    parse_labels,
    point_to_version_2,
)
from slice_gym.cli.output import (
    JsonFlag,
    complain,
    complain_at_length,
    print_json,
    progress_bar,
    resumable,
)
from slice_gym.evaluation.policy_sets import run_sources
from slice_gym.evaluation.tasks import BOUND
from slice_gym.policies.lookup import holds_run, is_built_in
from slice_gym.runs import is_read_only


def benchmark(
    policies: PoliciesOption = None,
    tracks: Annotated[
        list[str] | None,
        Option(
            "--track",
            metavar="TRACK",
            help="Repeatable. `slice-gym list` names them. Default: all.",
        ),
    ] = None,
    split: Annotated[
        str, Option(metavar="SPLIT", help="test, to score once, or validation, to choose on.")
    ] = "test",
    bound: Annotated[bool, Option("--bound", help="Add the upper bound, which is slow.")] = False,
    out: Annotated[
        Path | None,
        Option(
            metavar="FOLDER", help="Save episodes, tables, the figure and scores here, or resume."
        ),
    ] = None,
    jobs: JobsOption = 1,
    scheduler: SchedulerOption = None,
    labels: LabelsOption = None,
    as_json: JsonFlag = False,
    metrics: MetricsOption = None,
    suite: SuiteOption = "v1",
) -> None:
    """Score policies on unseen problems. Default: a shipped agent. Exits 1 if any failed."""
    parse_labels(labels)  # a slip is refused before anything runs
    warnings.filterwarnings(
        "ignore", ".* failed in .* of its episodes of "
    )  # they follow the table
    point_to_version_2(suite)
    with resumable(out), progress_bar("episodes") as show:
        report = running.benchmark(
            labelled_policies(policies) if policies else None,
            tracks or "all",
            split=split,
            bound=bound,
            metrics=metrics,
            out=out,
            jobs=jobs,
            scheduler=scheduler,
            progress=show,
            suite=suite,
        )
    if labels:
        report = report.relabelled(parse_labels(labels, {*report.labels, *report.names}))
        if out is not None and not is_read_only(out):
            write_results(report, out)
    if as_json:
        print_json(report.to_dict())
    else:
        print(report.to_text())
        for comparison in report.tracks.values() if metrics else ():
            print(f"\n{comparison}")
        _suggest_explaining(report, policies or ())
    for failure in (failures := report.failure_lines(with_tracebacks=True)):
        complain_at_length(failure)
    if failures:
        raise typer.Exit(1)


def _suggest_explaining(report: BenchmarkReport, policies: Sequence[str]) -> None:
    """Print the command that shows the worst episode of each policy."""
    labels = [each for each in report.labels[2:] if each != BOUND]
    entries = labelled_policies(list(policies or labels))
    over = REFERENCE if report.suite == "v1" else RIVAL
    if len(entries) != len(labels) or holds_run(over):  # `explain` would play that run
        return
    for label, entry in zip(labels, entries, strict=True):
        is_hidden = not policies and not is_built_in(label)  # by a user's run of that name
        if report.points(label, over=over) and not is_hidden:
            problem, seed, run, points = report.worst_episode(label, over=over)
            runs = run_sources(entry if isinstance(entry, str) else entry[label])
            given = runs[run] if len(runs) > 1 else next(iter(runs.values()))
            page = "-".join([problem.name, *re.findall(r"\w+", label)])
            command = ["slice-gym", "explain", problem.name, f"--seed={seed}", "-p", given]
            complain(
                f"{label}'s worst episode is {points:+.1f} points from the {over}. To see why:"
            )
            complain(f"  {shlex.join(command)} -p {over} --out {page}.html")
