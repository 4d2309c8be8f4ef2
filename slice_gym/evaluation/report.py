"""The result of a comparison, and the files that it writes."""

import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from numbers import Real
from pathlib import Path
from typing import Any

from slice_gym.errors import InputError, brief
from slice_gym.evaluation.presenting.episodes_csv import episodes_csv
from slice_gym.evaluation.presenting.layout import Best, Names, ReportTable
from slice_gym.evaluation.presenting.names import Labels
from slice_gym.evaluation.presenting.text_widths import PAPER_COLUMN_POINTS, TERMINAL_COLUMNS
from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tasks import Row, run_name
from slice_gym.files import refuse_existing, write_json, write_text
from slice_gym.quoting import for_markdown
from slice_gym.runs import library_versions

# Version 2 numbers training runs. A comparison with none keeps version 1, for earlier releases.
HEADER: dict[str, Any] = {"format": "slice-gym/comparison", "version": 2}


def header_for(has_runs: bool) -> dict[str, Any]:
    """Return the format, at the lowest version that can hold a comparison."""
    return HEADER if has_runs else HEADER | {"version": 1}


@dataclass(frozen=True, repr=False)
class Report:
    """The results of `compare`. Printing it gives a table.

    Attributes:
        settings: What was compared, and the notes on it.
        summaries: A `Summary` for each scenario, order and policy.
        episodes: A dict for each episode, with its `scenario`, `order`, `policy`, `seed` and
            metrics.
        failures: A dict for each episode that raised an error.
    """

    settings: dict[str, Any]
    summaries: tuple[Summary, ...]
    episodes: tuple[Row, ...]
    failures: tuple[Row, ...]

    def to_markdown(
        self, columns: Names = None, *, best: Best = None, labels: Mapping[str, str] | None = None
    ) -> str:
        """Return the results as a Markdown table.

        Bold marks the best of each scenario, and whatever cannot be told from it.

        Args:
            columns: Their names, in order. A single one is laid out as policies by scenarios.
            best: "max", "min" or None by column, to say which value of your metric is the best.
            labels: Your own text in place of any heading, or of a policy's or scenario's name.
        """
        return layout_of(self, columns, best, Labels(labels)).markdown()

    def to_latex(
        self,
        columns: Names = None,
        *,
        best: Best = None,
        labels: Mapping[str, str] | None = None,
        width: float = PAPER_COLUMN_POINTS,
    ) -> str:
        """Return the results as a LaTeX table, which needs the package booktabs.

        Args:
            columns: As in `to_markdown`.
            best: As in `to_markdown`.
            labels: As in `to_markdown`.
            width: The most points that it may be wide, in 10 pt type.
        """
        return layout_of(self, columns, best, Labels(labels)).latex(width)

    def to_text(
        self,
        columns: Names = None,
        *,
        labels: Mapping[str, str] | None = None,
        width: int = TERMINAL_COLUMNS,
    ) -> str:
        """Return the results as plain text.

        Args:
            columns: As in `to_markdown`.
            labels: As in `to_markdown`.
            width: The most characters in a line.
        """
        return layout_of(self, columns, None, Labels(labels)).text(width)

    def save_figures(
        self,
        folder: str | os.PathLike[str],
        overwrite: bool = False,
        *,
        labels: Mapping[str, str] | None = None,
        width: float | None = None,
        height: float | None = None,
    ) -> None:
        """Draw the figures that `compare` saves in `out`, as PNG and PDF.

        Args:
            folder: Where to save them.
            overwrite: Whether the folder may already hold pictures.
            labels: Your own text in place of any axis label, title or entry of the legend.
            width: In inches. The default is 3.5, one column of a two-column paper.
            height: In inches. By default each figure is as tall as it needs.
        """
        check_inches(width=width, height=height)
        for picture in (*Path(folder).glob("*.png"), *Path(folder).glob("*.pdf")):
            refuse_existing(picture, overwrite)
        write_figures(self, Path(folder), users_labels := Labels(labels), width, height)
        users_labels.warn_of_unused("figure")

    def to_dict(self) -> dict[str, Any]:
        """Return the summary, with its settings and versions, ready for JSON."""
        return header_for("runs" in self.settings) | {
            "settings": self.settings,
            "versions": library_versions(),
            "summaries": [asdict(summary) for summary in self.summaries],
            "failures": list(self.failures),
        }

    def __repr__(self) -> str:
        return "\n".join([self.to_text(), *failure_lines(self)])

    def _repr_markdown_(self) -> str:
        return "\n\n".join([self.to_markdown(), *map(for_markdown, failure_lines(self))])


def layout_of(report: Report, columns: Names, best: Best, labels: Labels) -> ReportTable:
    """Return a report's table, ready for any medium."""
    return ReportTable(report.summaries, report.settings, report.episodes, columns, best, labels)


def check_inches(**sizes: float | None) -> None:
    """Refuse a size that no figure could have, such as one in pixels."""
    for name, size in sizes.items():
        if size is not None and not (isinstance(size, Real) and 1.5 <= size <= 40):
            raise InputError(f"a figure's {name} is {brief(size)}. Give inches, from 1.5 to 40.")


def failure_lines(report: Report, with_tracebacks: bool = False) -> list[str]:
    """Return a message for each policy and scenario that had failures."""
    grouped: dict[tuple[str, str], list[Row]] = {}
    for row in report.failures:
        grouped.setdefault((run_name(row["policy"], row.get("run")), row["scenario"]), []).append(
            row
        )
    return [
        f"{policy} failed in {len(rows)} of its episodes of {scenario}, first at seed "
        f"{rows[0]['seed']}: {rows[0]['error']}"
        + (f"\n{rows[0]['traceback'].rstrip()}" if with_tracebacks and rows[0]["traceback"] else "")
        for (policy, scenario), rows in grouped.items()
    ]


def write_report(report: Report, folder: Path) -> None:
    """Write the tables and plots. Each file is replaced in one step."""
    summary = report.to_dict()
    write_text(folder / "episodes.csv", episodes_csv(report.episodes, summary["version"]))
    write_json(folder / "summary.json", summary)
    write_tables(layout_of(report, None, None, Labels()), folder)
    report.save_figures(folder, overwrite=True)


def write_tables(layout: ReportTable, folder: Path, width: float = PAPER_COLUMN_POINTS) -> None:
    """Write the table as Markdown, and as LaTeX of that many points."""
    write_text(folder / "table.md", layout.markdown())
    write_text(folder / "table.tex", layout.latex(width))


def write_figures(
    report: Report, folder: Path, labels: Labels, width: float | None, height: float | None
) -> None:
    """Write every figure, in place of any that is there."""
    from slice_gym.evaluation.presenting.figures import draw_figures  # it loads matplotlib

    if report.summaries:
        draw_figures(report.summaries, report.settings, folder, "", labels, width, height)
