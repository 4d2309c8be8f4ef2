"""Printing. Users' text is never read as markup."""

import json
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from time import monotonic
from typing import Annotated

import typer
from rich import progress
from rich.console import Console

from slice_gym.evaluation.presenting.layout import ReportTable
from slice_gym.evaluation.presenting.text_widths import TERMINAL_COLUMNS
from slice_gym.quoting import printable

JsonFlag = Annotated[bool, typer.Option("--json", help="Print JSON.")]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Repeatable. Change a scenario's value: arrivals.lifetimes=hidden",
    ),
]
POLICY_HELP = (
    "A name from `slice-gym list`, a saved agent, or your own as file.py:Name or module:Name. "
    "With options: ilp:time_limit=20"
)
_SECONDS_BETWEEN_LINES = 5


def say(text: str = "") -> None:
    """Print a line of results."""
    print(printable(text))


def complain(text: str) -> None:
    """Print a line on stderr."""
    print(printable(text), file=sys.stderr)


def complain_at_length(text: str) -> None:
    """Print several lines on stderr."""
    for line in text.splitlines():
        complain(line)


def print_json(document: object, indent: int | None = 2) -> None:
    """Print results as JSON."""
    print(json.dumps(document, indent=indent))


def print_table(layout: ReportTable) -> None:
    """Print a table as wide as the terminal, or for 80 columns where there is none."""
    is_terminal = sys.stdout.isatty()
    width = max(shutil.get_terminal_size().columns, 40) if is_terminal else TERMINAL_COLUMNS
    print(layout.text(width, partial(typer.style, bold=True) if is_terminal else None))


@contextmanager
def resumable(folder: Path | None) -> Iterator[None]:
    """Say after Ctrl-C that the work in `folder` is kept."""
    try:
        yield
    except KeyboardInterrupt:
        if folder is not None:
            complain(f"Stopped. The same command resumes from what is saved in {folder}.")
        raise typer.Exit(130) from None


@contextmanager
def progress_bar(unit: str) -> Iterator[Callable[[int, int], None]]:
    """Yield `show(done, total)`. It draws a bar on a terminal, and else an occasional line."""
    console, last_line = Console(stderr=True), monotonic()
    console.quiet = not console.is_terminal  # before rich 14.3, a disabled bar prints a blank line
    columns = (
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        unit,
        progress.TimeRemainingColumn(),
    )
    with progress.Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task("", total=None)

        def show(done: int, total: int) -> None:
            nonlocal last_line
            bar.update(task, completed=done, total=total)
            if not console.is_terminal and monotonic() - last_line > _SECONDS_BETWEEN_LINES:
                last_line = monotonic()
                complain(f"{done:,} of {total:,} {unit}")

        yield show
