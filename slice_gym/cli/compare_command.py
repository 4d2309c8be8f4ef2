"""`slice-gym compare`."""

import warnings
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from slice_gym.cli.options import (
    JobsOption,
    LabelsOption,
    MetricsOption,
    PoliciesOption,
    SchedulerOption,
    labelled_policies,
    parse_labels,
    scenario_source,
)
from slice_gym.cli.output import (
    JsonFlag,
    SetOption,
    complain_at_length,
    print_json,
    print_table,
    progress_bar,
    resumable,
)
from slice_gym.evaluation import comparison
from slice_gym.evaluation.metrics import checked_metrics
from slice_gym.evaluation.presenting.named_columns import check_names
from slice_gym.evaluation.presenting.names import Labels
from slice_gym.evaluation.presenting.text_widths import PAPER_COLUMN_POINTS
from slice_gym.evaluation.report import (
    check_inches,
    failure_lines,
    layout_of,
    write_figures,
    write_tables,
)
from slice_gym.formats.settings import parse_settings, parse_sweep
from slice_gym.limits import LIST_ENTRIES
from slice_gym.policies.lookup import POLICIES
from slice_gym.runs import is_read_only


def compare(
    scenarios: Annotated[
        list[str] | None,
        Argument(metavar="SCENARIO", hidden=True),
    ] = None,
    policies: PoliciesOption = None,
    orders: Annotated[
        list[str] | None,
        Option("--order", metavar="ORDER", help="Repeatable: flexible (the default), k1, k2, ..."),
    ] = None,
    seeds: Annotated[
        int | None,
        Option(
            min=1,
            max=LIST_ENTRIES,
            metavar="N",
            help="How many seeds. Default: 10 if requests are random, else 1.",
        ),
    ] = None,
    first_seed: Annotated[
        int, Option(min=0, metavar="SEED", help="With --seeds, the seed to count from.")
    ] = 0,
    reference: Annotated[
        str | None,
        Option(metavar="POLICY", help="The policy to take differences from. Default: bnb or beam."),
    ] = None,
    bound: Annotated[bool, Option("--bound", help="Add the gap to the upper bound.")] = False,
    out: Annotated[
        Path | None,
        Option(metavar="FOLDER", help="Save episodes, tables and plots here, or resume from here."),
    ] = None,
    jobs: JobsOption = 1,
    scheduler: SchedulerOption = None,
    settings: SetOption = None,
    sweep: Annotated[
        list[str] | None,
        Option(
            metavar="KEY=VALUES",
            help="Vary one value or option: arrivals.rate=0.5,1,2 or bnb.beta=1,3,10",
        ),
    ] = None,
    metrics: MetricsOption = None,
    warm_up: Annotated[int, Option(metavar="N", help="Do not count this many first requests.")] = 0,
    pool: Annotated[
        str | None,
        Option(metavar="LABEL", help="Pool all the scenarios into one row, with this label."),
    ] = None,
    columns: Annotated[
        str | None,
        Option(
            metavar="NAMES", help="The table's columns, as in acceptance,difference,revenue,time"
        ),
    ] = None,
    labels: LabelsOption = None,
    table_width: Annotated[
        float | None,
        Option(
            min=100, metavar="POINTS", help="Of table.tex, in points. Default: 228, one column."
        ),
    ] = None,
    figure_width: Annotated[
        float | None, Option(metavar="INCHES", help="In inches. Default: 3.5.")
    ] = None,
    figure_height: Annotated[
        float | None, Option(metavar="INCHES", help="In inches. Default: as needed.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Compare policies on the same requests. Exits 1 if any policy failed.

    Each SCENARIO is a built-in name or a file. Default: Abilene, under all three orders.
    """
    if first_seed and seeds is None:
        raise typer.BadParameter("--first-seed needs --seeds.")
    if sweep and len(sweep) > 1:
        raise typer.BadParameter("--sweep varies one thing. Give it once, and fix others by --set.")
    if out is None and (table_width, figure_width, figure_height) != (None, None, None):
        raise typer.BadParameter("a width or height is for the files that --out saves. Add --out.")
    for name in (n for n in scenarios or () if n in POLICIES and not Path(n).exists()):
        raise typer.BadParameter(
            f"{name} is a policy, not a scenario. Write -p before each policy."
        )
    check_inches(width=figure_width, height=figure_height)
    parse_labels(labels)  # a slip is refused before anything runs
    warnings.filterwarnings(
        "ignore", ".* failed in .* of its episodes of "
    )  # they follow the table
    names = None if columns is None else [name.strip() for name in columns.split(",")]
    check_names(names or (), checked_metrics(metrics))
    changes = parse_settings(settings or ())
    given = [scenario_source(each, changes) for each in scenarios or ["abilene"]]
    with resumable(out), progress_bar("episodes") as show:
        report = comparison.compare(
            labelled_policies(policies) if policies else None,
            given if pool is None else {pool: given},
            None if seeds is None else range(first_seed, first_seed + seeds),
            orders=orders or (None if scenarios or sweep else ("k1", "k2", "flexible")),
            reference=reference,
            bound=bound,
            sweep=parse_sweep(sweep[0]) if sweep else None,
            metrics=metrics,
            warm_up=warm_up,
            out=out,
            jobs=jobs,
            scheduler=scheduler,
            progress=show,
        )
    if out and is_read_only(out) and not (table_width or figure_width or figure_height):
        out = None  # columns and labels still serve the printed table
    if report.summaries:
        layout_of(report, names, None, ours := Labels())
        wording = Labels(parse_labels(labels, ours.asked_for))
        layout = layout_of(report, names, None, wording)
        if out is not None and (names or labels or table_width):
            write_tables(layout, out, table_width or PAPER_COLUMN_POINTS)
        if out is not None and (labels or figure_width or figure_height):
            write_figures(report, out, wording, figure_width, figure_height)
        if not as_json:
            print_table(layout)
        wording.warn_of_unused("table" if out is None else "table or figure")
    if as_json:
        print_json(report.to_dict())
    for failure in failure_lines(report, with_tracebacks=True):
        complain_at_length(failure)
    if report.failures:
        raise typer.Exit(1)
