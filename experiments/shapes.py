"""The ILP on slices with two shapes, beside the counts in the follow-up by the paper's authors.

Those are from its public repository, jerapiblaze/graphmapping-flexv2.
"""

from experiments.output import ORDERS, parser, publish, run
from slice_gym import load_scenario
from slice_gym.baselines import ILP
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.formats.scenarios.builtin import SCENARIOS

# By SNDlib network: the slices offered, and those accepted as a chain, a diamond, or either.
THEIRS = {
    "abilene": (10, (4, 4, 5)),
    "polska": (10, (4, 5, 5)),
    "atlanta": (10, (5, 7, 7)),
    "cost266": (20, (14, 16, 16)),
    "pioro40": (20, (16, 20, 20)),
}


def main() -> None:
    """Run the study."""
    options = parser("shapes", __doc__)
    options.add_argument("--time-limit", type=float, default=60, help="seconds for each ILP")
    arguments, file = options.parse_args(), SCENARIOS["shapes-abilene"]
    scenarios = [
        load_scenario(
            file
            | {"name": name, "network": file["network"] | {"topology": f"sndlib/{name}"}}
            | {"arrivals": {"count": count}}
        )
        for name, (count, _) in THEIRS.items()
    ]
    policies = [ILP(time_limit=arguments.time_limit), "bnb"]
    report = run(arguments, "episodes", policies, scenarios, orders=ORDERS)
    found = {(row["scenario"], row["order"], row["policy"]): row for row in report.episodes}
    rows = []
    for name, (_, counts) in THEIRS.items():
        for order, theirs in zip(ORDERS, counts, strict=True):
            ours, bound = (found[name, order, "ilp"][key] for key in ("accepted", "accepted_bound"))
            cells = (
                theirs,
                ours,
                bound,
                f"{ours - theirs:+}",
                found[name, order, "bnb"]["accepted"],
            )
            rows.append([name, order, *map(str, cells)])
    header = ["network", "order", "theirs", "our best", "our bound", "difference", "bnb"]
    publish(Table(header, rows, 2), arguments.out, "counts")


if __name__ == "__main__":
    main()
