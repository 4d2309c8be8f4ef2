"""The result of a benchmark: points on each track and overall, and the files that it writes."""

import os
import textwrap
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym.benchmarking.splits import problems
from slice_gym.benchmarking.tracks import TRACKS, VERSION
from slice_gym.errors import check_choice
from slice_gym.evaluation.builtin_metrics import gap_of
from slice_gym.evaluation.presenting.tables import Cell, Table
from slice_gym.evaluation.presenting.text_widths import TERMINAL_COLUMNS
from slice_gym.evaluation.report import Report, failure_lines
from slice_gym.evaluation.samples import Place, Sample
from slice_gym.evaluation.statistics import Estimate
from slice_gym.evaluation.tasks import BOUND, Row
from slice_gym.files import refuse_existing, replacing, write_json, write_text
from slice_gym.quoting import for_markdown, printable
from slice_gym.runs import library_versions

HEADER: dict[str, Any] = {"format": "slice-gym/benchmark", "version": 1}
REFERENCE, RIVAL = "reference", "rival"
_NO_SCORE = "–"


@dataclass(frozen=True, repr=False)
class BenchmarkReport:
    """What `benchmark` returns. The score is `profit_share`, and a point is a hundredth of it.

    A policy has no score on a track where any of its episodes failed, and then none overall.

    Attributes:
        split: "test" or "validation".
        tracks: Each track's comparison, with all its episodes.
    """

    split: str
    tracks: dict[str, Report]

    @cached_property
    def labels(self) -> list[str]:
        """The rows: the reference, the rival, your policies, and any bound."""
        settings = [report.settings for report in self.tracks.values()]
        labels = dict.fromkeys(label for each in settings for label in each["policies"])
        return [*labels, *[BOUND] * settings[0]["bound"]]

    @property
    def problems(self) -> list[str]:
        """The problems' names, in the order of the columns of `scores`."""
        return [each.name for track in self.tracks for each in problems(track, self.split)]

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
        own, other = ([self._scores(each, name) for name in names] for each in (label, over))
        if not all([*own, *other]):
            return None
        mean = fmean(fmean(a.values()) - fmean(b.values()) for a, b in zip(own, other, strict=True))
        sample = Sample(self._rows(REFERENCE, *names), [s for each in own for _, s, _ in each])
        paired = sample.difference(_pooled(own), sample, _pooled(other))
        return Estimate(mean, paired.margin if paired else None).times(100)

    def revenue(self, label: str) -> float | None:
        """Return a policy's change in revenue from the reference's, as the mean over problems."""
        check_choice("label", label, self.labels)
        if label == BOUND or self.points(label) is None:
            return None
        own, theirs = (
            np.concatenate(
                [_by_problem(self._values(each, t, "revenue")) for t in self.tracks], axis=1
            )
            for each in (label, REFERENCE)
        )
        return float((own / theirs).mean() - 1)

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
        sample = Sample(self._rows(REFERENCE, track), ())
        return sample.values(lambda row: row["profit_share"] + gap_of(row))

    @property
    def _overall(self) -> str:
        return "overall" if len(self.tracks) == len(TRACKS) else "mean"

    def _table(self) -> Table:
        def cell(points: Estimate | None) -> Cell:
            return Cell(
                [_NO_SCORE]
                if points is None
                else points.format(sign="+").replace("± ", "±").split()
            )

        levels = [100 * fmean(self._scores(REFERENCE, t).values() or [np.nan]) for t in self.tracks]
        rows: list[list[Cell | str]] = [
            [REFERENCE, *(f"{level:.1f}%" for level in (*levels, fmean(levels))), "", ""]
        ]
        for label in self.labels[1:]:
            revenue, reports = self.revenue(label), self.tracks.values()
            own = [s for report in reports for s in report.summaries if s.policy == label]
            remarks = ["(offline)"] * any(s.offline for s in own)
            remarks += [f"({runs} runs)" for runs in {s.runs for s in own} if runs > 1][:1]
            rows.append(
                [
                    Cell([label, *remarks]),
                    *(cell(self.points(label, track)) for track in (*self.tracks, None)),
                    "" if label == RIVAL else cell(self.points(label, over=RIVAL)),
                    _NO_SCORE if revenue is None else f"{revenue:+z.0%}",
                ]
            )
        return Table(["", *self.tracks, self._overall, Cell(["over", RIVAL]), "revenue"], rows)

    @property
    def notes(self) -> list[str]:
        """What stands under the tables."""
        table = "".join(
            f" On {name}, {text}" for name, text in _EXCEPTIONS.items() if name in self.tracks
        )
        caption = (
            f"Points over the reference on the {self.split} split of benchmark version {VERSION}, "
            "with 95% intervals over problems, seeds and training runs. The reference is BnB*, and "
            f"the rival is threshold, fitted to each problem.{table}"
        )
        lacking = [x for x in self.labels if self.points(x) is None]
        gaps = [f"{_NO_SCORE} means that a policy did not play, or failed in, some episode."]
        own = (note for report in self.tracks.values() for note in report.settings.get("notes", ()))
        return list(dict.fromkeys([caption, *gaps * bool(lacking), *own]))

    def to_text(self, width: int = TERMINAL_COLUMNS) -> str:
        """Return the table as plain text, with its notes wrapped to `width` characters."""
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

        Args:
            path: The files' name, without an extension.
            overwrite: Whether they may already exist.
        """
        from slice_gym.pictures.chart_parts import Axis, Mark, Size  # these load matplotlib
        from slice_gym.pictures.dot_chart import draw_dots
        from slice_gym.pictures.style import COLUMN_INCHES, png_and_pdf, policy_styles

        stem = Path(path).with_suffix("") if Path(path).suffix in (".png", ".pdf") else Path(path)
        for file in png_and_pdf(stem):
            refuse_existing(file, overwrite)
        marks = [
            Mark(track or self._overall, label, 0, points.mean, points.margin, label == BOUND)
            for track in (*self.tracks, None)
            for label in self.labels[1:]
            if (points := self.points(label, track))
        ]
        axis = Axis("points over the reference", marks_zero=True)
        size = Size(COLUMN_INCHES * (1 + (len(marks) > 30)))
        if marks:
            draw_dots(marks, policy_styles(self.labels[1:]), axis, stem, size)

    def to_dict(self) -> dict[str, Any]:
        """Return every figure of the table, with the versions behind it, ready for JSON."""

        def plain(points: Estimate | None) -> dict[str, Any] | None:
            return None if points is None else asdict(points)

        rows = {
            label: {track: plain(self.points(label, track)) for track in self.tracks}
            | {self._overall: plain(self.points(label)), "revenue": self.revenue(label)}
            | {"over_rival": plain(self.points(label, over=RIVAL))}
            for label in self.labels
        }
        about = {"split": self.split, "benchmark": VERSION, "problems": self.problems}
        return (
            HEADER | about | {"points": rows, "notes": self.notes, "versions": library_versions()}
        )

    def failure_lines(self, with_tracebacks: bool = False) -> list[str]:
        """Return a message for each policy and problem that had failures."""
        return [
            line for each in self.tracks.values() for line in failure_lines(each, with_tracebacks)
        ]

    def __repr__(self) -> str:
        return "\n".join([self.to_text(), *self.failure_lines()])

    def _repr_markdown_(self) -> str:
        return self.to_markdown()


_EXCEPTIONS = {"graphs": "beam stands in for BnB*.", "live": "the rival places with reconfigure."}


def _pooled(tracks: Sequence[dict[Place, float]]) -> dict[Place, float]:
    """Join some tracks' scores, so that an interval sees only what is drawn at random.

    The tracks are fixed, so each is centred on its mean. A track with more seeds than another
    has them averaged in that many groups.
    """
    fewest, pooled = min(len({at.seed for at in own}) for own in tracks), dict[Place, float]()
    for own in tracks:
        mean, groups = fmean(own.values()), dict[Place, list[float]]()
        for at, score in own.items():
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
