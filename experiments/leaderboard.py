"""Policies for chains on the built-in scenarios of chains. Live ones have their own study."""

from statistics import fmean

from experiments.output import parser, publish, run
from slice_gym import Report, load_scenario
from slice_gym.baselines import ILP
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.formats.scenarios.builtin import SCENARIOS

POLICIES = ("random", "bfn", "bnb-3", "bnb", "ilp-online", "priced", "ppo")


def board(report: Report) -> Table:
    """Lay acceptance out with a row per policy, and a column per scenario."""
    scenarios = list(dict.fromkeys(summary.scenario for summary in report.summaries))
    rows: dict[str, list[str]] = {}
    for summary in report.summaries:
        label = summary.policy + " (offline)" * summary.offline
        rows.setdefault(label, [label]).append(summary.acceptance.times(100).format())
    if report.settings["bound"]:
        shares = [(r["scenario"], 100 * r["upper_bound"] / r["requests"]) for r in report.episodes]
        means = (fmean(share for own, share in shares if own == name) for name in scenarios)
        rows["upper bound"] = ["upper bound", *(f"{mean:.1f}" for mean in means)]
    return Table(["acceptance %", *scenarios], list(rows.values()))


def main() -> None:
    """Run the study. The ILP of 1,000 requests is too large to build, so it plays only the rest."""
    options = parser("leaderboard", __doc__)
    options.add_argument("--seeds", type=int, default=10)
    arguments = options.parse_args()
    chains = [s for s in map(load_scenario, SCENARIOS) if not (s.has_graphs or s.is_live)]
    dynamic = [each.name for each in chains if each.is_random]
    static = [each.name for each in chains if not each.is_random]
    for part, scenarios, others in (
        ("dynamic", dynamic, ["threshold"]),
        ("static", static, ["planner", ILP(time_limit=20)]),
    ):
        report = run(
            arguments,
            part,
            [*POLICIES, *others],
            scenarios,
            arguments.seeds,
            bound=part == "static",
        )
        publish(board(report), arguments.out, part)


if __name__ == "__main__":
    main()
