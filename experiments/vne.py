"""The Virne benchmark: our results beside the published ones, with and without its routing rule."""

import logging
from collections.abc import Iterator
from pathlib import Path

from experiments.output import parser, publish, run
from experiments.vne_instances import RATES, instance
from slice_gym import Report
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.evaluation.statistics import estimate

RULE = ":routing=ten-paths"
POLICIES = ("grc", "nrm", "rw", "pl", "beam")
# From Table 3 of arXiv:2507.19234, which is seed 0: acceptance in percent, and revenue to cost.
PUBLISHED = {
    "best of its 21 solvers": ("78.1 / 0.74", "60.4 / 0.75", "58.9 / 0.78"),
    "its MCTS": ("74.3", "48.2", "40.8"),
    "its genetic algorithm": ("71.7", "49.9", "42.5"),
}


def rows(report: Report, networks: list[str], seeds: range) -> Iterator[list[str]]:
    """Yield acceptance and revenue to cost for each policy, over some seeds."""
    for label in report.settings["policies"]:
        cells = []
        for network in networks:
            names = [f"{network}-{seed}" for seed in seeds]
            own = [r for r in report.episodes if r["policy"] == label and r["scenario"] in names]
            acceptance = estimate([100 * row["acceptance"] for row in own]).format()
            ratio = estimate([row["revenue_to_cost"] for row in own]).mean
            cells.append(
                f"{acceptance} / {ratio:.4f}" if len(own) == 1 else f"{acceptance} / {ratio:.3f}"
            )
        yield [label.removesuffix(RULE), "ten paths" if RULE in label else "router", *cells]


def main() -> None:
    """Run the study."""
    options = parser("vne", __doc__)
    options.add_argument("--seeds", type=int, default=10)
    options.add_argument("--geant", type=Path, help="your copy of the Topology Zoo's Geant2012")
    options.add_argument("-p", "--policy", action="append", help="run these instead of ours")
    options.add_argument("--agent", action="append", help="a run's folder, to play instead")
    arguments = options.parse_args()
    logging.getLogger("slice_gym").setLevel(logging.ERROR)  # notes on capacities that are replaced
    networks = [name for name in RATES if name != "geant" or arguments.geant]
    if not arguments.geant:
        print("GEANT is left out. Give --geant Geant2012.graphml, from the Topology Zoo.\n")
    seeds = range(arguments.seeds)
    scenarios = [instance(name, seed, arguments.geant) for name in networks for seed in seeds]
    policies = arguments.policy or [name + routing for routing in (RULE, "") for name in POLICIES]
    if arguments.agent:
        policies = [agent + routing for routing in (RULE, "") for agent in arguments.agent]
    report = run(arguments, "episodes", policies, scenarios)
    published = [
        [name, "ten paths", *(dict(zip(RATES, cells, strict=True))[each] for each in networks)]
        for name, cells in PUBLISHED.items()
    ]
    for title, some, others in (
        ("seed 0", seeds[:1], published),
        (f"{len(seeds)} seeds", seeds, []),
    ):
        table = Table([title, "routing", *networks], [*others, *rows(report, networks, some)], 2)
        publish(table, arguments.out, title.replace(" ", "-"))


if __name__ == "__main__":
    main()
