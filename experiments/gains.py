"""What `threshold`, `priced` and `ppo` gain on BnB*, in acceptance and in revenue."""

from experiments.output import TEST_SEEDS, gain_cells, parser, publish, run
from experiments.prices import DYNAMIC, STATIC
from experiments.variations import hidden, light, vary, with_endless
from slice_gym import Report, Scenario, load_scenario
from slice_gym.evaluation.presenting.tables import Table

POLICIES = ["bnb", "threshold", "priced", "ppo"]


def trained_on() -> list[Scenario]:
    """Return the scenarios that `ppo` was trained and selected on, with other seeds."""
    return [
        *map(load_scenario, (*STATIC, *DYNAMIC)),
        *map(hidden, DYNAMIC[:2]),
        *map(light, DYNAMIC[:3]),
        with_endless("dynamic-cost266"),
    ]


def static(name: str, base: str, count: int, **network: object) -> Scenario:
    """Return a static scenario with a mix of slices, at sizes that vary."""
    slices = {preset: {"preset": preset} for preset in ("video", "security", "iot")}
    arrivals = {"count": count, "scale": [0.5, 1, 1.5]}
    changes = {"name": name, "network": network, "slices": slices, "arrivals": arrivals}
    return load_scenario({"base": base} | changes)


def unseen() -> list[Scenario]:
    """Return scenarios on which neither `ppo` nor `priced` was tuned, trained or selected."""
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
        hidden("dynamic-abilene"),
        with_endless("dynamic-fat-tree-6"),
        static("static mix, cost266", "cost266", 75),
        static("static mix, germany50", "cost266", 100, topology="sndlib/germany50"),
        static("static mix, fat-tree-4", "fat-tree-6", 50, topology="fat-tree-4"),
    ]


def table(report: Report, against_threshold: Report) -> Table:
    """Give BnB*'s acceptance, and each other policy's paired gain and change in revenue."""
    rows: dict[str, list[str]] = {}
    references = {s.scenario: s for s in report.summaries if s.policy == "bnb"}
    for summary in report.summaries:
        reference = references[summary.scenario]
        row = rows.setdefault(
            summary.scenario, [summary.scenario, reference.acceptance.times(100).format()]
        )
        if summary.difference is not None:
            row += gain_cells(summary, reference)
    for summary in against_threshold.summaries:
        if summary.policy == "ppo":
            rows[summary.scenario].append(gain_cells(summary, summary)[0])
    others = [label for label in report.settings["policies"] if label != "bnb"]
    return Table(
        [
            "scenario",
            "bnb %",
            *(name for label in others for name in (label, "revenue")),
            "ppo on threshold",
        ],
        list(rows.values()),
    )


def main() -> None:
    """Run the study."""
    arguments = parser("gains", __doc__).parse_args()
    for part, scenarios in (("trained-on", trained_on()), ("unseen", unseen())):
        reports = (
            run(arguments, part, POLICIES, scenarios, TEST_SEEDS, reference=reference)
            for reference in ("bnb", "threshold")
        )
        publish(table(*reports), arguments.out, part)


if __name__ == "__main__":
    main()
