"""`compare`: every policy on the same requests."""

import json
import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path
from typing import Any

import numpy as np

from slice_gym.evaluation.design import Design
from slice_gym.evaluation.executors import check_executor, execute
from slice_gym.evaluation.fingerprints import describe_policy, fingerprint, policy_fingerprint
from slice_gym.evaluation.journal import Journal
from slice_gym.evaluation.metrics import MetricsLike
from slice_gym.evaluation.notes import notes_after, notes_before
from slice_gym.evaluation.report import HEADER, Report, failure_lines, header_for, write_report
from slice_gym.evaluation.report_from_rows import assemble
from slice_gym.evaluation.tasks import Key, Row, Task, key_of
from slice_gym.files import write_json
from slice_gym.formats.scenarios import ScenarioLike
from slice_gym.policies.lookup import PolicyLike
from slice_gym.policies.running import warn_of
from slice_gym.runs import is_read_only, open_folder

Progress = Callable[[int, int], None]


def compare(
    policies: Sequence[PolicyLike] | Mapping[str, PolicyLike | Sequence[PolicyLike]] | None = None,
    scenarios: ScenarioLike | Sequence[ScenarioLike] = "abilene",
    seeds: int | Iterable[int] | None = None,
    *,
    orders: str | Sequence[str] | None = None,
    reference: str | None = None,
    bound: bool = False,
    metrics: MetricsLike | None = None,
    warm_up: int = 0,
    sweep: Mapping[str, Iterable[Any]] | None = None,
    out: str | os.PathLike[str] | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Run every policy on every scenario, order and seed.

    A policy that fails warns, and is listed in the report's `failures`. Whatever else could
    mislead warns too, and becomes a note under the tables.

    Args:
        policies: A mapping gives them your own labels. A list under one label, or a folder of
            `run-1`, `run-2` and so on, is one row over those training runs. The default is bnb,
            bnb-3 and bfn, or beam and bfn where exact BnB* is out of reach.
        scenarios: One, or several. A mapping gives them your own labels, and a list under one
            label is pooled into one row.
        seeds: A count, or the seeds themselves. The default is 10 where requests are random, or 1.
        orders: "flexible", "k1", "k2" and so on. By default each scenario keeps its own.
        reference: The label that differences are paired against. The default is bnb if it takes
            part, or else beam where that stands in for it.
        bound: Whether to add the gap to the upper bound.
        metrics: Built-in ones by name, such as "fairness", and your own functions of an `Episode`.
            A mapping names them.
        warm_up: How many of each episode's first requests to play, but not to count.
        sweep: One key with its values: the scenarios', such as `arrivals.rate`, or a policy's
            option, such as `bnb.beta`.
        out: A folder in which each episode is saved as it ends. The same call then resumes.
        jobs: How many local cores to use.
        scheduler: The address of a Dask cluster to use instead.
        progress: Is called with the episodes done, and their total, after each.
    """
    check_executor(jobs, scheduler)
    design = Design.of(
        policies, scenarios, orders, seeds, reference, bound, metrics, sweep, warm_up
    )
    comparison = Comparison(design)
    with nullcontext() if out is None else comparison.saved_in(Path(out)):
        return comparison.finish(jobs, scheduler, progress or (lambda done, total: None))


class Comparison:
    """A design on its way to a report. Whatever can refuse it does so before `finish`."""

    def __init__(self, design: Design) -> None:
        self.design, self.notes, self.tasks = design, notes_before(design), design.tasks()
        self.rows: dict[Key, Row] = {}
        self.folder: Path | None = None
        self.fingerprints: dict[Key, dict[str, str]] = {}
        warn_of(self.notes, stacklevel=4)

    @contextmanager
    def saved_in(self, folder: Path) -> Iterator[None]:
        """Hold a folder, and take over the episodes that it has."""
        is_new = not (folder / "run.json").exists()
        with open_folder(folder, header_for(bool(self.design.with_runs) or not is_new), {}):
            self._resume(folder)
            yield

    def finish(self, jobs: int, scheduler: str | None, progress: Progress) -> Report:
        """Play the episodes that are left, save the results, and warn of what they show."""
        out = None if self.folder is None or is_read_only(self.folder) else self.folder
        if out and self.design.with_runs:
            # An earlier release would take every run for the same one.
            manifest = out / "run.json"
            write_json(manifest, json.loads(manifest.read_bytes()) | HEADER)
        rows = self._play(jobs, scheduler, progress)
        later_notes = notes_after(self.design, rows)
        report = _report(self.design, rows, self.notes + later_notes)
        if out:
            write_report(report, out)
        warn_of([*failure_lines(report, with_tracebacks=True), *later_notes], stacklevel=4)
        return report

    def _resume(self, folder: Path) -> None:
        digests = {
            (label, run): policy_fingerprint(policy)
            for label, runs in self.design.policies.items()
            for run, policy in runs.items()
        }
        metrics = sorted(self.design.metrics.items())
        of_metrics = {"metrics": fingerprint(metrics)} if metrics else {}
        if self.design.warm_up:
            of_metrics["warm_up"] = str(self.design.warm_up)
        is_random = {scenario.name: scenario.is_random for scenario in self.design.scenarios}
        self.fingerprints = {
            task.key: {
                "scenario": task.scenario.fingerprint,
                "policy": digests.get(task.key[2:4], ""),
                "requests": "random" if is_random[task.scenario.name] else "fixed",
            }
            | of_metrics
            for task in self.tasks
        }
        self.rows = Journal(folder).read({t.key: t for t in self.tasks}, self.fingerprints)
        self.folder = folder

    def _play(self, jobs: int, scheduler: str | None, progress: Progress) -> list[Row]:
        # Where neither the requests nor the policy depend on the seed, one run serves every seed.
        twins: dict[tuple[Any, ...], list[Task]] = defaultdict(list)
        for task in self.tasks:
            if task.key not in self.rows:
                twins[task.key if task.depends_on_seed else task.key[:-1]].append(task)
        by_first = {group[0].key: group for group in twins.values()}
        progress(len(self.rows), len(self.tasks))
        with closing(
            execute([group[0] for group in by_first.values()], jobs, scheduler)
        ) as results:
            for result in results:
                for task in by_first[key_of(result)]:
                    row = self.rows[task.key] = result | {"seed": task.seed}
                    if "seconds" in row and task.seed != result["seed"]:
                        row["seconds"] = None  # it was measured once
                    if self.folder and "error" not in row:
                        Journal(self.folder).append(row, self.fingerprints[task.key])
                progress(len(self.rows), len(self.tasks))
        return [self.rows[task.key] for task in self.tasks]


def _report(design: Design, rows: list[Row], notes: list[str]) -> Report:
    settings: dict[str, Any] = {
        "scenarios": [
            {"name": s.name, "order": s.order, "fingerprint": s.fingerprint, "random": s.is_random}
            | ({"pool": design.pools[s.name]} if s.name in design.pools else {})
            | ({"stream": s.stream} if s.stream else {})
            for s in design.scenarios
        ],
        "policies": {
            label: describe_policy(runs[min(runs)]) for label, runs in design.policies.items()
        },
        "seeds": design.seeds,
        "reference": design.reference,
        "bound": design.bound,
        "has_graphs": any(scenario.has_graphs for scenario in design.scenarios),
    }
    if design.with_runs:
        settings["runs"] = {
            label: {str(run): policy.name for run, policy in runs.items()}
            for label, runs in design.with_runs.items()
        }
    if design.metrics:
        named = design.metrics.items()
        settings["metrics"] = {name: m if isinstance(m, str) else None for name, m in named}
    if design.warm_up:
        settings["warm_up"] = design.warm_up
    if design.sweep:
        settings["sweep"] = design.sweep.settings()
    if notes:
        settings["notes"] = notes
    if any("over_time" in row for row in rows):
        settings["is_timed"] = any(np.ptp(s.requests(0).arrival) for s in design.scenarios)
    return assemble(settings, rows, {s.name for s in design.scenarios if s.is_random})
