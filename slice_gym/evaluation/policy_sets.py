"""The policies of a comparison: listed or labelled, each with one training run or several."""

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from slice_gym.errors import InputError, brief, located
from slice_gym.evaluation.scenario_sets import is_several, listed
from slice_gym.evaluation.sweeps import Sweep
from slice_gym.policies.lookup import PolicyLike, is_built_in, resolve_policy
from slice_gym.policies.policy import Policy

# By the number of each run. Most policies have only run 1.
Runs = dict[int, Policy]
_AGENT_FILES = ("agent.safetensors", "prices.json")


def load_policies(given: Any, sweep: Sweep | None) -> dict[str, Runs]:
    """Return the runs under each label."""
    entries = list(_labelled(given))
    chosen = [label for label, _ in entries if label is not None]
    named: dict[str, Runs] = {}
    made_from: dict[str, dict[int, PolicyLike]] = {}
    for label, source in entries:
        if label is not None and chosen.count(label) > 1:
            raise InputError(
                f"the label {brief(label)} is given twice. List its runs under it, as in "
                "{'mine': [run_1, run_2]}."
            )
        with located(f"policies[{label!r}]: " if _is_list(source) else ""):
            sources = run_sources(source)
            runs = {number: resolve_policy(each) for number, each in sources.items()}
            if len({policy.offline for policy in runs.values()}) > 1:
                raise InputError("mixes offline and online policies. Give each its own label.")
        if label is None:
            name = os.fspath(source) if _run_folders(source) else runs[1].name
            label, copies = name, 1
            while label in named or label in chosen:
                copies += 1
                label = f"{name} #{copies}"
        named[label], made_from[label] = runs, sources
    return sweep.policies(named, made_from) if sweep and not sweep.varies_scenarios else named


def _labelled(given: Any) -> Iterator[tuple[str | None, Any]]:
    for entry in listed("policies", given):
        if isinstance(entry, Mapping):
            yield from ((str(label), entry[label]) for label in listed("policies", list(entry)))
        elif _is_list(entry):
            raise InputError(
                "policies holds a list. To make one row of it, give it a label: {'label': [...]}."
            )
        else:
            yield None, entry


def _is_list(source: Any) -> bool:
    """A policy may be iterable too, as a torch `Sequential` is."""
    return is_several(source) and not (isinstance(source, Policy) or callable(source))


def run_sources(source: Any) -> dict[int, PolicyLike]:
    """Return what each run is made from, by its number."""
    if not _is_list(source):
        return _run_folders(source) or {1: source}
    runs = [run for each in listed("the list", source) for run in run_sources(each).values()]
    same = [os.path.realpath(r) if isinstance(r, str | os.PathLike) else id(r) for r in runs]
    for index, run in enumerate(same):
        if run in same[:index]:  # it would narrow the interval
            raise InputError(
                f"runs {same.index(run) + 1} and {index + 1} are the same. Remove one of them."
            )
    return dict(enumerate(runs, 1))


def _run_folders(source: Any) -> dict[int, PolicyLike]:
    """Return a folder's `run-1`, `run-2`, ..., with any options, unless it has its own agent."""
    if not isinstance(source, str | os.PathLike) or is_built_in(path := os.fspath(source)):
        return {}
    options = ""
    if (written := re.fullmatch(r"(.+?)(:\w+=.*)", path)) and not os.path.exists(path):
        path, options = written.groups()
    if not path or not os.path.isdir(path) or any(Path(path, f).exists() for f in _AGENT_FILES):
        return {}
    found = {
        int(named[1]): f"{folder}{options}"
        for folder in Path(path).iterdir()
        if folder.is_dir() and (named := re.fullmatch(r"run-([1-9]\d*)", folder.name))
    }
    return dict(sorted(found.items()))
