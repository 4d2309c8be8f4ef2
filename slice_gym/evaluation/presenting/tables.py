"""A table of text, as Markdown or LaTeX; and episodes as CSV."""

import csv
import io
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from slice_gym.evaluation.summary import Summary
from slice_gym.evaluation.tasks import Row
from slice_gym.quoting import for_csv, for_latex, for_markdown


@dataclass(frozen=True)
class Table:
    """Cells of text. The first `labels` columns hold names, and the rest numbers."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    labels: int = 1

    def markdown(self) -> str:
        """Return a Markdown table."""
        rule = ["---" if index < self.labels else "---:" for index in range(len(self.header))]
        header, *rows = ([for_markdown(cell) for cell in row] for row in (self.header, *self.rows))
        return "".join(f"| {' | '.join(row)} |\n" for row in (header, rule, *rows))

    def latex(self) -> str:
        """Return a `tabular` that needs the booktabs package."""
        header, *rows = (
            " & ".join(for_latex(cell).replace("±", r"$\pm$") for cell in row) + r" \\"
            for row in (self.header, *self.rows)
        )
        alignment = "l" * self.labels + "r" * (len(self.header) - self.labels)
        lines = [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", header, r"\midrule", *rows]
        return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])


def policy_label(summary: Summary) -> str:
    """Return the policy's name, marked if it saw the future."""
    return f"{summary.policy} (offline)" if summary.offline else summary.policy


def summary_table(summaries: Sequence[Summary], settings: Mapping[str, Any]) -> Table:
    """Lay out the main results. Columns that would be empty are left out."""
    reference, has_graphs = settings["reference"], settings.get("has_graphs")
    header = ["scenario", "order", "policy", "accepted", "acceptance %", f"vs {reference}", "gap"]
    header += ["hops", "revenue", "revenue/cost", "ms/request", "status"]
    rows = [
        [
            summary.scenario,
            summary.order,
            policy_label(summary),
            _count(summary.accepted.mean),
            summary.acceptance.times(100).format(),
            summary.difference.times(100).format(sign="+") if summary.difference else "",
            summary.gap.times(100).format() if summary.gap else "",
            _count(summary.hops.mean),
            f"{summary.revenue.mean:,.0f}"
            if summary.revenue.mean >= 100
            else f"{summary.revenue.mean:.3g}",
            f"{summary.revenue_to_cost.mean:.3f}" if has_graphs and summary.revenue_to_cost else "",
            f"{1000 * summary.seconds_per_request:,.3f}",
            _status(summary, len(settings["seeds"])),
        ]
        for summary in summaries
    ]
    for name in summaries[0].metrics if summaries else ():
        header[-2:-2] = [name, f"{name} vs {reference}"]
        for row, cells in zip(rows, _metric_cells(summaries, name), strict=True):
            row[-2:-2] = cells
    kept = [index for index in range(len(header)) if index < 3 or any(row[index] for row in rows)]
    return Table(
        [header[index] for index in kept], [[row[index] for index in kept] for row in rows], 3
    )


def _metric_cells(summaries: Sequence[Summary], name: str) -> Iterator[list[str]]:
    """Yield each value and difference, with the decimals that give the largest three digits."""
    largest = max(abs(summary.metrics[name].mean) for summary in summaries) or 1
    digits = min(max(2 - math.floor(math.log10(largest)), 0), 9)
    for summary in summaries:
        difference = summary.metric_differences.get(name)
        yield [
            summary.metrics[name].format(digits),
            difference.format(digits, "+") if difference else "",
        ]


def _status(summary: Summary, seeds: int) -> str:
    counts = summary.statuses | (
        {"failed": seeds - summary.episodes} if summary.episodes < seeds else {}
    )
    return ", ".join(f"{status} ({count} of {seeds})" for status, count in counts.items())


def _count(mean: float) -> str:
    return f"{mean:.1f}".removesuffix(".0")


def episodes_csv(rows: Sequence[Row], version: int) -> str:
    """Return one line per episode, with nested metrics flattened to `outer.inner` columns."""
    flat = [dict(_flatten(row)) | {"format_version": version} for row in rows]
    usual = ("scenario", "order", "policy", "seed", "accepted", "hops")
    columns = list(dict.fromkeys([*usual, *(name for row in flat for name in row)]))
    text = io.StringIO()
    writer = csv.writer(text)
    lines: list[list[Any]] = [columns, *([row.get(name) for name in columns] for row in flat)]
    for cells in lines:
        writer.writerow([for_csv(cell) if isinstance(cell, str) else cell for cell in cells])
    return text.getvalue()


def _flatten(row: Row) -> Iterator[tuple[str, Any]]:
    for name, value in row.items():
        if name == "over_time":
            continue
        if isinstance(value, dict):
            yield from ((f"{name}.{inner}", item) for inner, item in value.items())
        else:
            yield name, value
