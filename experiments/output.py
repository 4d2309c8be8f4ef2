"""Where an experiment puts its results, and how it reports them."""

import argparse
from pathlib import Path
from typing import Any

from slice_gym import Report, compare
from slice_gym.cli.output import progress_bar
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.evaluation.report import failure_lines
from slice_gym.evaluation.summary import Summary
from slice_gym.files import write_text

ORDERS = ("k1", "k2", "flexible")
# For the learnt agents' results alone. Nothing is trained, tuned or selected on them.
TEST_SEEDS = range(1_000, 1_020)


def parser(name: str, description: str | None) -> argparse.ArgumentParser:
    """Return a parser with the options that every study has."""
    options = argparse.ArgumentParser(f"python -m experiments.{name}", description=description)
    options.add_argument(
        "--out", type=Path, default=Path("results") / name, help="the output folder"
    )
    options.add_argument("--jobs", type=int, default=1, help="local cores to use")
    return options


def run(arguments: argparse.Namespace, part: str, *design: Any, **options: Any) -> Report:
    """Run or resume one comparison of a study. A failure ends the study."""
    with progress_bar(f"episodes ({part})") as show:
        report = compare(
            *design, out=arguments.out / part, jobs=arguments.jobs, progress=show, **options
        )
    if report.failures:
        raise SystemExit("\n".join(failure_lines(report)))
    return report


def gain_cells(summary: Summary, reference: Summary) -> list[str]:
    """Return a policy's paired gain in points of acceptance, and its change in revenue."""
    assert summary.difference is not None
    change = summary.revenue.mean / reference.revenue.mean - 1
    return [summary.difference.times(100).format(sign="+"), f"{change:+z.0%}"]


def publish(table: Table, folder: Path, name: str) -> None:
    """Print a table, and save it as Markdown and LaTeX."""
    write_text(folder / f"{name}.md", table.markdown())
    write_text(folder / f"{name}.tex", table.latex())
    print(table.markdown())
