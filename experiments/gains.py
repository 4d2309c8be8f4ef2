"""What `threshold`, `priced` and `ppo` gain on BnB*, in acceptance and in revenue."""

from experiments.output import parser, publish, run
from experiments.variations import vary
from slice_gym import Report, Scenario, load_scenario
from slice_gym.baselines import Priced
from slice_gym.evaluation.tables import Table

HOME = ("dynamic-abilene", "dynamic-cost266", "dynamic-fat-tree-6", "edge-latency")


def hidden() -> list[Scenario]:
    """Return the dynamic scenarios with their lifetimes hidden."""
    changes = {"arrivals": {"lifetimes": "hidden"}}
    return [load_scenario({"base": name, "name": f"{name}, hidden"} | changes) for name in HOME[:3]]


def away() -> list[Scenario]:
    """Return networks on which neither policy was tuned or trained, and then light loads."""
    return [
        vary("geant", 36, topology="sndlib/geant"),
        vary("nobel-eu, rate 1,000", 45, rate=1000, topology="sndlib/nobel-eu"),
        vary(
            "janos-us, shared, rate 0.01",
            40,
            rate=0.01,
            topology="sndlib/janos-us",
            duplex="shared",
        ),
        vary("atlanta, no video", 28, mix={"security": 0.6, "iot": 0.4}, topology="sndlib/atlanta"),
        vary("light abilene", 5, "dynamic-abilene"),
        vary("light cost266", 24),
        vary("light fat-tree-6", 45, "dynamic-fat-tree-6"),
    ]


def table(report: Report) -> Table:
    """Give BnB*'s acceptance, and each other policy's paired gain and change in revenue."""
    rows: dict[str, list[str]] = {}
    references = {s.scenario: s for s in report.summaries if s.policy == "bnb"}
    for summary in report.summaries:
        reference = references[summary.scenario]
        row = rows.setdefault(
            summary.scenario, [summary.scenario, reference.acceptance.times(100).format()]
        )
        if summary.difference is not None:
            row += [
                summary.difference.times(100).format(sign="+"),
                f"{summary.revenue.mean / reference.revenue.mean - 1:+.0%}",
            ]
    others = [label for label in report.settings["policies"] if label != "bnb"]
    return Table(
        ["scenario", "bnb %", *(name for label in others for name in (label, "revenue"))],
        list(rows.values()),
    )


def main() -> None:
    """Run the study."""
    options = parser("gains", __doc__)
    options.add_argument("--seeds", type=int, default=20)
    arguments = options.parse_args()
    report = run(
        arguments,
        "episodes",
        ["bnb", "threshold", "priced", "ppo"],
        [*HOME, *hidden(), *away()],
        arguments.seeds,
    )
    publish(table(report), arguments.out, "gains")
    halves = {
        "bnb": "bnb",
        "admission only": Priced(placer="bnb"),
        "placement only": Priced(admission=False),
    }
    publish(table(run(arguments, "parts", halves, HOME, arguments.seeds)), arguments.out, "parts")


if __name__ == "__main__":
    main()
