"""Acceptance and time against beta, and acceptance against load."""

from collections.abc import Sequence
from pathlib import Path

from experiments.output import parser, publish, run
from experiments.variations import vary
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.evaluation.summary import Summary
from slice_gym.pictures.style import COLUMN_INCHES, chart, line_style, png_and_pdf

BETAS = {f"bnb-{beta}": str(beta) for beta in (1, 2, 3, 5, 10, 20, 50)} | {"bnb": "∞"}
BETA_SCENARIOS = ("cost266", "fat-tree-6", "dynamic-cost266")
LOADS = (20, 30, 40, 60, 80, 120)
LOAD_POLICIES = ("bnb", "bfn", "threshold", "priced", "ppo")


def plot_beta(summaries: Sequence[Summary], stem: Path) -> None:
    """Draw acceptance above time."""
    with chart(COLUMN_INCHES, 3.6, *png_and_pdf(stem)) as figure:
        upper, lower = figure.subplots(2, sharex=True)
        for index, scenario in enumerate(BETA_SCENARIOS):
            own = [summary for summary in summaries if summary.scenario == scenario]
            betas = [BETAS[summary.policy] for summary in own]
            upper.plot(
                betas, [100 * s.acceptance.mean for s in own], label=scenario, **line_style(index)
            )
            lower.plot(betas, [1000 * s.seconds_per_request for s in own], **line_style(index))
        upper.set(ylabel="acceptance (%)")
        lower.set(xlabel="β", ylabel="ms per request", ylim=(0, None))
        figure.legend(loc="outside upper center", ncols=3, columnspacing=1)


def plot_load(summaries: Sequence[Summary], stem: Path) -> None:
    """Draw a line per policy, with 95% intervals."""
    with chart(COLUMN_INCHES, 2.4, *png_and_pdf(stem)) as figure:
        axes = figure.subplots()
        for index, policy in enumerate(LOAD_POLICIES):
            points = [s.acceptance.times(100) for s in summaries if s.policy == policy]
            margins = [point.margin or 0 for point in points]
            axes.errorbar(
                LOADS, [point.mean for point in points], margins, label=policy, **line_style(index)
            )
        axes.set(xlabel="slices offered at once on Cost266", ylabel="acceptance (%)")
        axes.legend()


def grid(summaries: Sequence[Summary], corner: str) -> Table:
    """Lay acceptance out with a row per scenario, and a column per policy."""
    rows: dict[str, list[str]] = {}
    for summary in summaries:
        rows.setdefault(summary.scenario, [summary.scenario]).append(
            summary.acceptance.times(100).format()
        )
    return Table(
        [corner, *dict.fromkeys(summary.policy for summary in summaries)], list(rows.values())
    )


def main() -> None:
    """Run the study."""
    options = parser("sweeps", __doc__)
    options.add_argument("--seeds", type=int, default=5)
    arguments = options.parse_args()
    by_beta = run(arguments, "by-beta", list(BETAS), BETA_SCENARIOS, arguments.seeds).summaries
    plot_beta(by_beta, arguments.out / "beta")
    publish(grid(by_beta, "scenario"), arguments.out, "beta")
    scenarios = [vary(str(load), load) for load in LOADS]
    by_load = run(arguments, "by-load", LOAD_POLICIES, scenarios, arguments.seeds).summaries
    plot_load(by_load, arguments.out / "load")
    publish(grid(by_load, "load"), arguments.out, "load")


if __name__ == "__main__":
    main()
