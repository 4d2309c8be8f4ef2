"""The options that `compare` and `benchmark` share."""

import os
import re
from collections.abc import Container
from typing import Annotated

from typer import BadParameter, Option

from slice_gym.cli.output import POLICY_HELP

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
