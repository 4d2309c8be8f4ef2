"""`benchmark`: one comparison for each track."""

import os
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from slice_gym.benchmarking.report import (
    HEADER,
    REFERENCE,
    RIVAL,
    WORST_SERVED,
    BenchmarkReport,
    write_results,
)
from slice_gym.benchmarking.rival import reference_and_rival
from slice_gym.benchmarking.splits import problems
from slice_gym.benchmarking.tracks import SUITES, suite_named
from slice_gym.errors import InputError, check_choice, check_flag
from slice_gym.evaluation.comparison import Comparison, Progress
from slice_gym.evaluation.design import Design
from slice_gym.evaluation.executors import check_executor
from slice_gym.evaluation.metrics import MetricsLike
from slice_gym.evaluation.policy_sets import Runs, load_policies
from slice_gym.evaluation.report import Report
from slice_gym.evaluation.tasks import BOUND
from slice_gym.policies.lookup import POLICIES, PolicyLike, load
from slice_gym.runs import is_read_only, open_folder


def benchmark(
    policies: Sequence[PolicyLike] | Mapping[str, PolicyLike | Sequence[PolicyLike]] | None = None,
    tracks: str | Sequence[str] = "all",
    *,
    split: str = "test",
    bound: bool = False,
    metrics: MetricsLike | None = None,
    out: str | os.PathLike[str] | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
    suite: str = "v1",
) -> BenchmarkReport:
    """Score policies on problems that they have not seen, beside the reference and the rival.

    Args:
        policies: As in `compare`: a list under one label is one row over those training runs.
            Default: `ppo-shortlist`, or `prices` in version 1. An offline policy sits out `live`
            and `overbooking`.
        tracks: One or more of the suite's, or "all".
        split: `test`, to score once, or `validation`, to choose on.
        bound: Whether to add the upper bound, which is slow. `overbooking` has none.
        metrics: As in `compare`. They are in each track's comparison.
        out: A folder for the tables, the figure, the scores and each track's comparison. The
            same call then resumes.
        jobs: How many local cores to use.
        scheduler: The address of a Dask cluster to use instead.
        progress: Is called with the episodes done, and their total, after each.
        suite: The benchmark's version. Use "v2": "v1" is kept for earlier results.
    """
    chosen = suite_named(suite)
    names, folder = chosen.track_names(tracks), None if out is None else Path(out)
    if split == "train":
        raise InputError("the train split has no fixed problems to score. Use validation, or test.")
    check_choice("split", split, ("test", "validation"))
    check_flag("bound", bound)
    check_executor(jobs, scheduler)
    if policies is None:  # not by its name, which a user's run may have too
        shipped = POLICIES["prices" if suite == "v1" else "ppo-shortlist"]
        policies = [load(shipped.module, shipped.factory)()]
    named = load_policies(policies, None)
    for label in named.keys() & {REFERENCE, RIVAL, BOUND}:
        raise InputError(
            f"{label!r} is a row that the benchmark adds. Give the policy another label."
        )
    comparisons = {
        track: Comparison(_design(named, track, split, suite, bound, metrics)) for track in names
    }
    episodes = {track: len(comparison.tasks) for track, comparison in comparisons.items()}
    reports: dict[str, Report] = {}

    def show(done: int, _total: int) -> None:
        if progress is not None:
            progress(done + sum(episodes[track] for track in reports), sum(episodes.values()))

    with ExitStack() as held:
        if folder is not None:
            settings = {"split": split, "benchmark_version": chosen.version}
            held.enter_context(open_folder(folder, HEADER, settings))
            # Any saved track may refuse this call, so all are checked before anything is written.
            for track in (track for track in chosen.tracks if (folder / track).exists()):
                if track not in names:
                    raise InputError(
                        f"{folder} holds results of the track {track}, which this would leave out "
                        "of its tables. Include it, or choose another folder."
                    )
                held.enter_context(comparisons[track].saved_in(folder / track))
        for track, comparison in comparisons.items():
            if folder is not None and comparison.folder is None:
                if is_read_only(folder):
                    raise PermissionError(
                        f"{folder} is read-only, and lacks the track {track}. Leave it out, or "
                        "use a writable copy."
                    )
                held.enter_context(comparison.saved_in(folder / track))
            reports[track] = comparison.finish(jobs, scheduler, show)
        report = BenchmarkReport(split, reports, suite=suite)
        if folder is not None and not is_read_only(folder):
            write_results(report, folder)
    return report


def _design(
    named: Mapping[str, Runs],
    track: str,
    split: str,
    suite: str,
    bound: bool,
    metrics: MetricsLike | None,
) -> Design:
    about, pool = SUITES[suite].tracks[track], problems(track, split, suite=suite)
    entrants = dict(zip((REFERENCE, RIVAL), reference_and_rival(track, split, suite), strict=True))
    is_plannable = not (pool[0].failures or pool[0].overbooking)
    playing = {label: list(runs.values()) for label, runs in named.items()}
    policies = entrants | {
        label: runs if len(runs) > 1 else runs[0]
        for label, runs in playing.items()
        if is_plannable or not runs[0].offline
    }
    bound = bound and pool[0].overbooking is None
    design = Design.of(policies, {track: pool}, None, about.seeds, REFERENCE, bound, metrics)
    if suite == "v1":
        return design
    return replace(design, metrics={WORST_SERVED: WORST_SERVED, **design.metrics})
