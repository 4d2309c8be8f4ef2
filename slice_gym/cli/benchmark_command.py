"""`slice-gym benchmark`."""

import warnings
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from slice_gym.benchmarking import running
from slice_gym.benchmarking.report import write_results
from slice_gym.benchmarking.tracks import TRACKS
from slice_gym.cli.options import (
    JobsOption,
    LabelsOption,
    PoliciesOption,
    SchedulerOption,
    labelled_policies,
    parse_labels,
)
from slice_gym.cli.output import JsonFlag, complain_at_length, print_json, progress_bar
from slice_gym.runs import is_read_only


def benchmark(
    policies: PoliciesOption = None,
    tracks: Annotated[
        list[str] | None,
        Option("--track", metavar="TRACK", help=f"Repeatable: {', '.join(TRACKS)}. Default: all."),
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
) -> None:
    """Score policies on unseen problems. Default: the shipped prices. Exits 1 if any failed."""
    parse_labels(labels)  # a slip is refused before anything runs
    warnings.filterwarnings(
        "ignore", ".* failed in .* of its episodes of "
    )  # they follow the table
    with progress_bar("episodes") as show:
        report = running.benchmark(
            labelled_policies(policies) if policies else None,
            tracks or "all",
            split=split,
            bound=bound,
            out=out,
            jobs=jobs,
            scheduler=scheduler,
            progress=show,
        )
    if labels:
        report = report.relabelled(parse_labels(labels, {*report.labels, *report.names}))
        if out is not None and not is_read_only(out):
            write_results(report, out)
    if as_json:
        print_json(report.to_dict())
    else:
        print(report.to_text())
    for failure in (failures := report.failure_lines(with_tracebacks=True)):
        complain_at_length(failure)
    if failures:
        raise typer.Exit(1)
