"""The `slice-gym` command. Results go to stdout, and progress to stderr."""

import sys
import traceback
import warnings
from io import TextIOWrapper
from typing import Annotated

import typer

from slice_gym.cli import (
    benchmark_command,
    compare_command,
    compiling,
    explain_command,
    inspect_command,
    list_command,
    solve_and_verify,
    training,
)
from slice_gym.cli.output import complain, complain_at_length, say
from slice_gym.errors import InputError
from slice_gym.policies.users_code import users_traceback
from slice_gym.quoting import printable
from slice_gym.version import __version__

app = typer.Typer(
    help="Network slicing with flexible VNF order: baselines, oracles and agents.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        say(f"slice-gym {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


# Typer would list an argument with its Python type, so each is hidden, and its command explains it.
app.command("compare")(compare_command.compare)
app.command("benchmark")(benchmark_command.benchmark)
app.command("explain")(explain_command.explain)
app.command("solve")(solve_and_verify.solve)
app.command("verify")(solve_and_verify.verify)
app.command("inspect")(inspect_command.inspect)
app.command("train")(training.train)
app.command("compile")(compiling.compile_kernels)
app.command("list")(list_command.list_names)


def main() -> None:
    """Run the command line. Bad input gives one message, and exit status 2."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):  # a name may be beyond the terminal's code page
            stream.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
            # joblib replaces a worker whose memory has grown, as on loading torch. Nothing is lost.
            warnings.filterwarnings("ignore", "A worker stopped while some jobs")
            app(prog_name="slice-gym")
    except (InputError, OSError) as error:
        complain_at_length(users_traceback(error) or printable(f"{type(error).__name__}: {error}"))
        sys.exit(2)
    except Exception as error:
        complain_at_length(users_traceback(error) or traceback.format_exc())
        sys.exit(1)
