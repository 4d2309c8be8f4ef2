"""Fit prices to each scenario with the defaults, and score them on seeds that nothing else uses."""

import argparse
from pathlib import Path

from experiments.output import TEST_SEEDS, gain_cells, parser, publish, run
from experiments.variations import hidden
from slice_gym import Scenario, load_scenario
from slice_gym.agents import FittedPrices, train
from slice_gym.evaluation.presenting.tables import Table

STATIC = ("fat-tree-2", "abilene", "fat-tree-6", "cost266")
DYNAMIC = ("dynamic-fat-tree-6", "dynamic-cost266", "dynamic-abilene", "edge-latency")


def scenarios() -> list[Scenario]:
    """Return all that are fitted."""
    return [*map(hidden, DYNAMIC[:2]), *map(load_scenario, (*STATIC, *DYNAMIC))]


def fit(scenario: Scenario, out: Path, steps: int | None = None) -> Path:
    """Fit or resume, and return the run's folder."""
    folder = out / "runs" / scenario.name.replace(", ", "-")
    train(scenario, folder, steps, method="prices")
    return folder


def headroom(arguments: argparse.Namespace, name: str) -> list[str]:
    """Return how far the planner is above the fitted prices, and the bound above the planner."""
    policies = {"prices": arguments.out / "runs" / name, "planner": "planner"}
    options = {"reference": "prices", "bound": True}
    prices, planner = run(
        arguments, f"{name}-planner", policies, name, TEST_SEEDS, **options
    ).summaries
    assert planner.gap is not None
    shares = (prices.acceptance, planner.gap)
    online, gap = (share.times(100).format() for share in shares)
    return [name, online, gain_cells(planner, prices)[0], gap]


def main() -> None:
    """Run the study."""
    options = parser("prices", __doc__)
    options.add_argument("--steps", type=int, help="in place of the default")
    arguments, rows = options.parse_args(), []
    for scenario in scenarios():
        folder = fit(scenario, arguments.out, arguments.steps)
        policies = {"bnb": "bnb", "prices": folder, "placement": FittedPrices(folder, False)}
        reference, *others = run(arguments, folder.name, policies, scenario, TEST_SEEDS).summaries
        row = [scenario.name, reference.acceptance.times(100).format()]
        rows.append(row + [cell for other in others for cell in gain_cells(other, reference)])
    header = ["scenario", "bnb %", "prices", "revenue", "placement alone", "revenue"]
    publish(Table(header, rows), arguments.out, "prices")
    rows = [headroom(arguments, name) for name in DYNAMIC]
    header = ["scenario", "prices %", "planner's gain", "bound above the planner"]
    publish(Table(header, rows), arguments.out, "planner")


if __name__ == "__main__":
    main()
