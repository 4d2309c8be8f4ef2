"""The options that `compare` and `benchmark` share."""

import os
import re
from typing import Annotated

from typer import Option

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
