"""The result of a benchmark: points on each track and overall, and the files that it writes."""

import os
import textwrap
import zipfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from slice_gym.benchmarking.splits import problems
from slice_gym.benchmarking.tracks import SUITES
from slice_gym.errors import InputError, brief, check_choice
from slice_gym.evaluation.builtin_metrics import gap_of
from slice_gym.evaluation.presenting.names import Labels, paper_name
from slice_gym.evaluation.presenting.tables import Cell, Table
from slice_gym.evaluation.presenting.text_widths import TERMINAL_COLUMNS
from slice_gym.evaluation.report import Report, failure_lines
from slice_gym.evaluation.samples import Place, Sample
from slice_gym.evaluation.statistics import Estimate, margin_over_problems
from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tasks import BOUND, Row
from slice_gym.files import refuse_existing, replacing, write_json, write_text
from slice_gym.model.scenario import Scenario
from slice_gym.quoting import for_markdown, printable
from slice_gym.runs import library_versions

HEADER: dict[str, Any] = {"format": "slice-gym/benchmark", "version": 1}
REFERENCE, RIVAL, WORST_SERVED = "reference", "rival", "worst_served"
_NO_SCORE = "–"
ByTrack = Sequence[dict[Place, float]]


class WorstEpisode(NamedTuple):
    """A problem, a seed, the number of a training run from 1, and the points that it gained."""

    problem: Scenario
    seed: int
    run: int
    points: float


@dataclass(frozen=True, repr=False)
class BenchmarkReport:
    """What `benchmark` returns. The score is `profit_share`, and a point is a hundredth of it.

    A policy has no score on a track where any of its episodes failed, and then none overall.

    Attributes:
        split: "test" or "validation".
        tracks: Each track's comparison, with all its episodes.
        row_names: Your own name for a row, by its label. `relabelled` sets them.
        suite: "v1" or "v2".
    """

    split: str
    tracks: dict[str, Report]
    row_names: dict[str, str] | None = None
    suite: str = "v1"

    @cached_property
    def labels(self) -> list[str]:
        """The rows: the reference, the rival, your policies, and any bound."""
        settings = [report.settings for report in self.tracks.values()]
        labels = dict.fromkeys(label for each in settings for label in each["policies"])
        return [*labels, *[BOUND] * any(each["bound"] for each in settings)]

    @property
    def problems(self) -> list[str]:
        """The problems' names, in the order of the columns of `scores`."""
        return [each.name for track in self.tracks for each in self._problems_of(track)]

    def _problems_of(self, track: str) -> list[Scenario]:
        return problems(track, self.split, suite=self.suite)

    def points(
        self, label: str, track: str | Sequence[str] | None = None, over: str = REFERENCE
    ) -> Estimate | None:
        """Return a paired gain in points, with its 95% interval over problems, seeds and runs.

        Args:
            label: The policy.
            track: One, or several. Default: all that were played, each with the same weight.
            over: The policy to subtract: "reference", "rival", or any other label.
        """
        names = list(self.tracks) if track is None else [track] if isinstance(track, str) else track
        for field, given, known in (
            ("label", [label, over], self.labels),
            ("track", names, self.tracks),
        ):
            for each in given:
                check_choice(field, each, known)
        scores, other = ([self._scores(each, name) for name in names] for each in (label, over))
        return self._gain(scores, other)

    def worst_episode(
        self, label: str, track: str | None = None, over: str = REFERENCE
    ) -> WorstEpisode:
        """Return the `problem`, `seed`, `run` and `points` of the episode where a policy lost most.

        Args:
            label: The policy.
            track: Where to look. Default: in all that were played.
            over: The policy to compare with, in its first run.
        """
        if self.points(label, track, over) is None:
            raise InputError(
                f"{brief(label)} or {brief(over)} has no score there. Name another track."
            )
        episodes = []
        for name in self.tracks if track is None else [track]:
            theirs, posed = self._scores(over, name), self._problems_of(name)
            names = [each["name"] for each in self.tracks[name].settings["scenarios"]]
            first_run = min(theirs).run
            for at, score in self._scores(label, name).items():
                points = 100 * (score - theirs[at._replace(run=first_run)])
                episodes.append(
                    WorstEpisode(posed[names.index(at.scenario)], at.seed, at.run, points)
                )
        return min(episodes, key=lambda each: each.points)

    def revenue(self, label: str) -> Estimate | None:
        """Return a policy's change in revenue, in percent of the reference's on each problem.

        Args:
            label: The policy.
        """
        check_choice("label", label, self.labels)
        if label == BOUND or self.points(label) is None:
            return None

        def shares(label: str, track: str) -> dict[Place, float]:
            usual = Sample(self._rows(REFERENCE, track), ()).by_name(
                lambda row: {row["scenario"]: row["revenue"]}
            )
            revenues = self._values(label, track, "revenue")
            return {
                at: value / fmean(usual[at.scenario].values()) for at, value in revenues.items()
            }

        return self._gain(*([shares(each, t) for t in self.tracks] for each in (label, REFERENCE)))

    def worst_served(self, label: str) -> float | None:
        """Return the acceptance of an episode's worst-served kind of slice, in percent, on average.

        Args:
            label: The policy. Version 1 has this figure only if `metrics` asked for it.
        """
        check_choice("label", label, self.labels)
        if label == BOUND or self.points(label) is None:
            return None
        by_track = [
            [row.get("metrics", {}).get(WORST_SERVED) for row in self._rows(label, track)]
            for track in self.tracks
        ]
        return None if None in by_track[0] else 100 * fmean(map(fmean, by_track))

    def _gain(self, scores: ByTrack, other: ByTrack) -> Estimate | None:
        """Return the mean difference in hundredths, with the same weight for each track."""
        if not all([*scores, *other]):
            return None
        mean = fmean(
            fmean(a.values()) - fmean(b.values()) for a, b in zip(scores, other, strict=True)
        )
        if self.suite != "v1":
            by_runs = [
                _by_problem(a)[None] - _by_problem(b)[:, None]
                for a, b in zip(scores, other, strict=True)
            ]
            return Estimate(mean, margin_over_problems(by_runs)).times(100)
        names = {at.scenario for each in scores for at in each}
        rows = (row for row in self._rows(REFERENCE, *self.tracks) if row["scenario"] in names)
        sample = Sample(rows, names, groups=len(scores))
        paired = sample.difference(_pooled(scores), sample, _pooled(other))
        return Estimate(mean, paired.margin if paired else None).times(100)

    def scores(self) -> dict[str, NDArray[np.float64]]:
        """Return a runs × problems matrix for each policy with an overall score, for rliable."""
        return {
            label: np.concatenate(
                [_by_problem(self._scores(label, t)) for t in self.tracks], axis=1
            )
            for label in self.labels
            if self.points(label) is not None
        }

    def _rows(self, label: str, *tracks: str) -> Iterator[Row]:
        return (row for t in tracks for row in self.tracks[t].episodes if row["policy"] == label)

    def _values(self, label: str, track: str, metric: str) -> dict[Place, float]:
        return Sample(self._rows(label, track), ()).values(lambda row: row[metric])

    def _scores(self, label: str, track: str) -> dict[Place, float]:
        """Return none if any is missing: a mean over the easier problems would flatter."""
        if any(row["policy"] == label for row in self.tracks[track].failures):
            return {}
        if label != BOUND:
            return self._values(label, track, "profit_share")
        sample = Sample(
            self._rows(REFERENCE, track) if self.tracks[track].settings["bound"] else (), ()
        )
        return sample.values(lambda row: row["profit_share"] + gap_of(row))

    @property
    def _overall(self) -> str:
        return "overall" if len(self.tracks) == len(SUITES[self.suite].tracks) else "mean"

    @property
    def _columns(self) -> dict[str, str | None]:
        """Each heading with its track. One track needs no mean."""
        mean = {self._overall: None} if len(self.tracks) > 1 else {}
        return {**{track: track for track in self.tracks}, **mean}

    def _summaries(self, label: str) -> list[Summary]:
        return [s for report in self.tracks.values() for s in report.summaries if s.policy == label]

    def _is_offline(self, label: str) -> bool:
        return any(summary.offline for summary in self._summaries(label))

    def _paper_name(self, label: str) -> str:
        """Return what the tracks' own tables and figures call the policy."""
        settings = (report.settings for report in self.tracks.values())
        return next((paper_name(label, s) for s in settings if label in s["policies"]), label)

    def _name(self, label: str) -> str:
        return (self.row_names or {}).get(label, self._paper_name(label))

    @property
    def names(self) -> list[str]:
        """What the tables and the figure call each of `labels`."""
        return list(map(self._name, self.labels))

    def relabelled(self, labels: Mapping[str, str]) -> "BenchmarkReport":
        """Return the same results, with your own names for rows in the tables and the figure.

        Args:
            labels: Your text by the row's present name, as in `{"runs/gnn": "our GNN"}`.
        """
        users_labels = Labels(labels)
        names = {label: users_labels.shown(self._name(label), label) for label in self.labels}
        users_labels.warn_of_unused("row")
        for name in (name for name, rows in Counter(names.values()).items() if rows > 1):
            raise InputError(f"two rows would be called {brief(name)}. Give each its own name.")
        return replace(self, row_names=names)

    def _table(self) -> Table:
        def cell(gain: Estimate | None) -> Cell:
            text = _NO_SCORE if gain is None else gain.format(sign="+")
            return Cell(text.replace("± ", "±").split())

        levels = {t: fmean(self._scores(REFERENCE, t).values() or [np.nan]) for t in self.tracks}
        shown = (f"{levels.get(name, fmean(levels.values())):.1%}" for name in self._columns)
        rows: list[list[Cell | str]] = [[self._name(REFERENCE), *shown, "", ""]]
        for label in self.labels[1:]:
            runs = max((summary.runs for summary in self._summaries(label)), default=1)
            remarks = ["(offline)"] * self._is_offline(label) + [f"({runs} runs)"] * (runs > 1)
            heading = Cell([self._name(label), *remarks])
            gains = (cell(self.points(label, track)) for track in self._columns.values())
            over_rival = "" if label == RIVAL else cell(self.points(label, over=RIVAL))
            rows.append([heading, *gains, over_rival, cell(self.revenue(label))])
        last = [Cell(["over", self._name(RIVAL)]), Cell(["revenue", "%"])]
        if self.suite != "v1":
            last.append(Cell(["worst", "served", "%"]))
            for row, share in zip(rows, map(self.worst_served, self.labels), strict=True):
                row.append(_NO_SCORE if share is None else f"{share:.0f}")
        return Table(["", *self._columns, *last], rows)

    @property
    def notes(self) -> list[str]:
        """What stands under the tables."""
        version, tracks, _ = SUITES[self.suite]
        exceptions = "".join(
            f" On {t}, {text}" for t, text in _EXCEPTIONS.items() if t in self.tracks
        )
        notes = [
            f"Points over the reference on the {self.split} split of benchmark version {version}, "
            "with 95% intervals over problems, seeds and any training runs. The reference is BnB*, "
            f"and the rival is threshold, fitted to each problem.{exceptions}"
        ]
        if choosing := [track for track in self.tracks if len(tracks[track].placers) > 1]:
            notes[0] += (
                f" On {', '.join(choosing)}, the rival places with the better of BnB* and beam."
            )
        if version == 1:
            notes.append(
                "In version 1, the problems of all splits share their random draws at each seed. "
                "So luck does not average out over problems, and hidden lifetimes can be "
                "memorised. Version 2 mends that: give --suite v2, or suite='v2'."
            )
        else:
            notes.append(
                "Revenue is the size × lifetime that was served, whatever its price. Worst served "
                "is the acceptance of an episode's least accepted kind of slice. It is a mean over "
                "the tracks, and can be far lower on one."
            )
        runs = {summary.runs for label in self.labels for summary in self._summaries(label)}
        if 2 in runs:
            notes.append("Two runs give unsteady intervals. Train at least three.")
        if version == 1 and runs - {1}:
            notes.append(
                "A row of one run has a more cautious interval than a row of several, so a "
                "narrower one does not show a steadier policy."
            )
        for label in self.labels:
            name = self._name(label)
            if self._is_offline(label):
                notes.append(f"{name} is offline: it sees all the requests in advance.")
            if lacking := [track for track in self.tracks if not self._scores(label, track)]:
                notes.append(
                    f"{name} has no score on {', '.join(lacking)}: it failed in some episode, or "
                    "cannot play there."
                )
            statuses = sum((Counter(s.statuses) for s in self._summaries(label)), Counter[str]())
            notes += [f"{name} had the status {s} in {n} episodes." for s, n in statuses.items()]
        notes += [n for report in self.tracks.values() for n in report.settings.get("notes", ())]
        return list(dict.fromkeys(notes))

    def to_text(self, width: int = TERMINAL_COLUMNS) -> str:
        """Return the table and its notes as plain text.

        Args:
            width: The characters in a line of the notes.
        """
        notes = (textwrap.fill(printable(note), width) for note in self.notes)
        return "\n".join([self._table().text(), *notes])

    def to_markdown(self) -> str:
        """Return the table and its notes as Markdown."""
        return "\n".join([self._table().markdown(), *(f"{for_markdown(n)}\n" for n in self.notes)])

    def to_latex(self) -> str:
        """Return the table for LaTeX with booktabs, with its notes as comments."""
        return self._table().latex() + "".join(f"% {printable(note)}\n" for note in self.notes)

    def save_figure(self, path: str | os.PathLike[str], overwrite: bool = False) -> None:
        """Draw each policy's points on each track, as PNG and PDF.

        In version 2 they are over the rival, and a second figure, NAME-revenue, has the revenue.

        Args:
            path: The files' name, without an extension.
            overwrite: Whether they may already exist.
        """
        from slice_gym.pictures.chart_parts import Axis, Mark, Size  # these load matplotlib
        from slice_gym.pictures.dot_chart import draw_dots
        from slice_gym.pictures.style import COLUMN_INCHES, png_and_pdf, policy_styles

        stem = Path(path).with_suffix("") if Path(path).suffix in (".png", ".pdf") else Path(path)
        over = REFERENCE if self.suite == "v1" else RIVAL
        shown = [label for label in self.labels if label != over]
        gains = {
            (heading, label): self.points(label, track, over)
            for heading, track in self._columns.items()
            for label in shown
        }
        charts = {stem: (f"points over the {over}, {self.split} split", gains)}
        if self.suite != "v1":
            heading = list(self._columns)[-1]
            revenues = {(heading, label): self.revenue(label) for label in self.labels[1:]}
            charts[stem.with_name(f"{stem.name}-revenue")] = (
                "revenue over the reference's (%)",
                revenues,
            )
        for file in (file for each in charts for file in png_and_pdf(each)):
            refuse_existing(file, overwrite)
        names, usual = (
            {label: name(label) + " (offline)" * self._is_offline(label) for label in self.labels}
            for name in (self._name, self._paper_name)
        )
        styles = dict(zip(names.values(), policy_styles(usual.values()).values(), strict=True))
        for file, (axis, values) in charts.items():
            marks = [
                Mark(heading, names[label], 0, value.mean, value.margin, label == BOUND)
                for (heading, label), value in values.items()
                if value
            ]
            size = Size(COLUMN_INCHES * (1 + (len(marks) > (30 if self.suite == "v1" else 8))))
            if marks:
                draw_dots(marks, styles, Axis(axis, marks_zero=True), file, size)

    def to_dict(self) -> dict[str, Any]:
        """Return every figure of the table, with the versions behind it, ready for JSON."""

        def plain(points: Estimate | None) -> dict[str, Any] | None:
            return None if points is None else asdict(points)

        rows = {
            label: {track: plain(self.points(label, track)) for track in self.tracks}
            | {self._overall: plain(self.points(label)), "revenue": plain(self.revenue(label))}
            | {
                "over_rival": plain(self.points(label, over=RIVAL)),
                "offline": self._is_offline(label),
            }
            | ({} if self.suite == "v1" else {WORST_SERVED: self.worst_served(label)})
            for label in self.labels
        }
        version = SUITES[self.suite].version
        about = {"split": self.split, "benchmark": version, "problems": self.problems}
        return (
            HEADER | about | {"points": rows, "notes": self.notes, "versions": library_versions()}
        )

    def failure_lines(self, with_tracebacks: bool = False) -> list[str]:
        """Return a message for each policy and problem that had failures.

        Args:
            with_tracebacks: Whether each message ends with its traceback.
        """
        return [
            line for each in self.tracks.values() for line in failure_lines(each, with_tracebacks)
        ]

    def __repr__(self) -> str:
        return "\n".join([self.to_text(), *self.failure_lines()])

    def _repr_markdown_(self) -> str:
        return self.to_markdown()


_EXCEPTIONS = {
    "graphs": "beam stands in for BnB*.",
    "live": "the rival places with reconfigure.",
    "overbooking": "the reference is overbook, and the rival is forecast.",
}


def _pooled(tracks: ByTrack) -> dict[Place, float]:
    """Join some tracks' scores, so that an interval sees only what is drawn at random.

    The tracks are fixed, so each is centred on its mean. A track with more seeds than another
    has them averaged in that many groups.
    """
    fewest, pooled = min(len({at.seed for at in track}) for track in tracks), dict[Place, float]()
    for track in tracks:
        mean, groups = fmean(track.values()), dict[Place, list[float]]()
        for at, score in track.items():
            groups.setdefault(at._replace(seed=at.seed % fewest), []).append(score - mean)
        pooled |= {at: fmean(scores) for at, scores in groups.items()}
    return pooled


def _by_problem(values: dict[Place, float]) -> NDArray[np.float64]:
    """Return one track's means over the seeds, as runs × problems."""
    runs, names = (len({at[axis] for at in values}) for axis in (0, 1))
    return np.asarray(
        np.reshape([values[at] for at in sorted(values)], (runs, names, -1)).mean(axis=2)
    )


def write_results(report: BenchmarkReport, folder: Path) -> None:
    """Write the tables, the figure and the scores. Each file is replaced in one step."""
    write_json(folder / "summary.json", report.to_dict())
    write_text(folder / "table.md", report.to_markdown())
    write_text(folder / "table.tex", report.to_latex())
    # `np.savez` would take a label such as "file" for its own argument.
    with replacing(folder / "scores.npz") as buffer, zipfile.ZipFile(buffer, "w") as archive:
        for label, matrix in report.scores().items():
            with archive.open(f"{label}.npy", "w") as member:
                np.save(member, matrix)
    report.save_figure(folder / "points", overwrite=True)
