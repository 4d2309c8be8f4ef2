"""The `slice-gym` command. Results go to stdout, and progress to stderr."""

import sys

import typer

from slice_gym.cli import comparing, inspecting, listing, solving, training
from slice_gym.cli.output import complain
from slice_gym.errors import InputError

app = typer.Typer(
    help="Network slicing with flexible VNF order: baselines, oracles and agents.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command("compare")(comparing.compare)
app.command("solve")(solving.solve)
app.command("verify")(solving.verify)
app.command("inspect")(inspecting.inspect)
app.command("train")(training.train)
app.command("list")(listing.list_names)


def main() -> None:
    """Run the command line. Bad input gives one message, and exit status 2."""
    try:
        app(prog_name="slice-gym")
    except (InputError, OSError) as error:
        complain(f"{type(error).__name__}: {error}")
        sys.exit(2)
