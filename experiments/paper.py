"""The paper's whole evaluation, with its counts beside ours, and the ILP at both scales."""

from collections.abc import Sequence
from pathlib import Path

from experiments.output import ORDERS, parser, publish, run
from experiments.paper_counts import PAPER_COUNTS
from slice_gym import Report
from slice_gym.baselines import BFN, ILP
from slice_gym.evaluation.presenting.figures import draw_figures
from slice_gym.evaluation.presenting.names import policy_label
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.evaluation.summary import Summary
from slice_gym.pictures.style import COLUMN_INCHES, bar_style, chart, png_and_pdf

SCALES = {"small": ("fat-tree-2", "abilene"), "large": ("fat-tree-6", "cost266")}


def counts_table(summaries: Sequence[Summary]) -> Table:
    """Give ours, the paper's, and the difference."""
    ours = {(s.scenario, s.policy, s.order): round(s.accepted.mean) for s in summaries}
    rows = []
    for scenario, policies in PAPER_COUNTS.items():
        for policy, counts in policies.items():
            pairs = [
                (ours[scenario, policy, order], count)
                for order, count in zip(ORDERS, counts, strict=True)
            ]
            rows.append(
                [scenario, policy, *(f"{own} / {count} ({own - count:+})" for own, count in pairs)]
            )
    return Table(["scenario", "policy", *(f"{order}: ours / paper" for order in ORDERS)], rows, 2)


def oracle_table(report: Report) -> Table:
    """Give what the ILP found and proved."""
    columns = ["scenario", "order", "accepted", "accepted_bound", "hops", "status"]
    rows = [
        [*(str(row[name]) for name in columns), f"{row['seconds']:.0f}"]
        for row in report.episodes
        if row["offline"]
    ]
    return Table([*columns, "seconds"], rows, 2)


def plot_shares(report: Report, stem: Path) -> None:
    """Split each policy's acceptance under flexible order by configuration."""
    flexible = [summary for summary in report.summaries if summary.order == "flexible"]
    labels = [f"{s.scenario}, {policy_label(s, report.settings)}" for s in flexible]
    with chart(COLUMN_INCHES, 0.8 + 0.16 * len(flexible), *png_and_pdf(stem)) as figure:
        axes, left = figure.subplots(), [0.0] * len(flexible)
        for index, name in enumerate(("k1", "k2")):
            widths = [100 * s.acceptance.mean * s.configurations[name] for s in flexible]
            axes.barh(labels, widths, left=left, label=name, **bar_style(index))
            left = widths
        axes.set(xlabel="acceptance (%)", xlim=(0, 100), ylim=(len(labels) - 0.4, -0.6))
        figure.legend(loc="outside upper center", ncols=2)


def main() -> None:
    """Run the study."""
    options = parser("paper", __doc__)
    options.add_argument("--time-limit", type=float, default=60, help="seconds for each ILP")
    arguments = options.parse_args()
    policies = [ILP(time_limit=arguments.time_limit), "bnb", "bnb-3", BFN(ties="first")]
    report = run(arguments, "episodes", policies, list(PAPER_COUNTS), orders=ORDERS)
    for scale, scenarios in SCALES.items():
        own = [summary for summary in report.summaries if summary.scenario in scenarios]
        draw_figures(own, report.settings, arguments.out, f"{scale}-")
    plot_shares(report, arguments.out / "configurations")
    publish(counts_table(report.summaries), arguments.out, "counts")
    publish(oracle_table(report), arguments.out, "ilp")


if __name__ == "__main__":
    main()
