"""The result of a comparison, and the files that it writes."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from slice_gym.evaluation.presenting.figures import plot_sweep
from slice_gym.evaluation.presenting.tables import Table, episodes_csv, policy_label, summary_table
from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tasks import Row
from slice_gym.files import write_json, write_text
from slice_gym.runs import library_versions

VERSION = 1
HEADER = {"format": "slice-gym/comparison", "version": VERSION}


@dataclass(frozen=True, repr=False)
class Report:
    """`episodes` has a row of metrics for each episode, and `failures` one for each that failed."""

    settings: dict[str, Any]
    summaries: tuple[Summary, ...]
    episodes: tuple[Row, ...]
    failures: tuple[Row, ...]

    def _table(self) -> Table:
        return summary_table(self.summaries, self.settings)

    def to_markdown(self) -> str:
        """Return the main results as a Markdown table."""
        return self._table().markdown()

    def to_latex(self) -> str:
        """Return the main results as a LaTeX `tabular`, which needs booktabs."""
        return self._table().latex()

    def to_dict(self) -> dict[str, Any]:
        """Return the summary, with its settings and versions, ready for JSON."""
        return HEADER | {
            "settings": self.settings,
            "versions": library_versions(),
            "summaries": [asdict(summary) for summary in self.summaries],
            "failures": list(self.failures),
        }

    def __repr__(self) -> str:
        return "\n".join([self.to_markdown(), *failure_lines(self)])


def failure_lines(report: Report, with_tracebacks: bool = False) -> list[str]:
    """Return a message for each policy and scenario that had failures."""
    grouped: dict[tuple[str, str], list[Row]] = {}
    for row in report.failures:
        grouped.setdefault((row["policy"], row["scenario"]), []).append(row)
    return [
        f"{policy} failed in {len(rows)} of its episodes of {scenario}, first at seed "
        f"{rows[0]['seed']}: {rows[0]['error']}"
        + (f"\n{rows[0]['traceback'].rstrip()}" if with_tracebacks and rows[0]["traceback"] else "")
        for (policy, scenario), rows in grouped.items()
    ]


def write_report(report: Report, folder: Path) -> None:
    """Write the tables and plots. Each file is replaced in one step."""
    write_text(folder / "episodes.csv", episodes_csv(report.episodes, VERSION))
    write_json(folder / "summary.json", report.to_dict())
    write_text(folder / "table.md", report.to_markdown())
    write_text(folder / "table.tex", report.to_latex())
    if report.summaries and "sweep" in report.settings:
        plot_sweep(report.summaries, report.settings["sweep"], folder)
    elif report.summaries:
        plot_summaries(report.summaries, folder)


def plot_summaries(summaries: Sequence[Summary], folder: Path, prefix: str = "") -> None:
    """Write the acceptance and the decision time, each as PNG and PDF."""
    from slice_gym.pictures.bar_charts import Bar, draw_bars

    acceptance, time = [], []
    for summary in summaries:
        names = summary.scenario, policy_label(summary), summary.order
        percent = summary.acceptance.times(100)
        acceptance.append(Bar(*names, percent.mean, percent.margin))
        time.append(Bar(*names, 1000 * summary.seconds_per_request, None))
    draw_bars(acceptance, "acceptance (%)", folder / f"{prefix}acceptance")
    draw_bars(time, "ms per request", folder / f"{prefix}decision-time", is_log=True)
