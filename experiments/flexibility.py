"""The gain from flexible order over random demands, which owe nothing to the paper's counts."""

from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from experiments.output import ORDERS, parser, publish
from experiments.paper_counts import PAPER_COUNTS
from slice_gym import Scenario, compare, load_scenario
from slice_gym.baselines import BFN
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.evaluation.statistics import estimate
from slice_gym.formats.scenarios.builtin import SCENARIOS
from slice_gym.formats.scenarios.presets import PRESETS
from slice_gym.pictures.style import COLUMN_INCHES, bar_style, chart, png_and_pdf

# Acceptance in points, as [demand set, order], by scenario and policy.
Results = dict[tuple[str, str], Any]


def random_scenario(name: str, seed: int) -> Scenario:
    """Keep video's chain and orders, and draw 1-3 vCPUs, 1-8 GB and 4-15 Gbps uniformly."""
    rng, video = np.random.default_rng(seed), PRESETS["video"]
    vnfs = {
        vnf: {"cpu": int(rng.integers(1, 4)), "storage": int(rng.integers(1, 9))}
        for vnf in video["vnfs"]
    }
    bandwidth = {pair: int(rng.integers(4, 16)) for pair in video["bandwidth"]}
    slices = {"video": {"preset": "video", "vnfs": vnfs, "bandwidth": bandwidth}}
    return load_scenario(SCENARIOS[name] | {"name": f"{name}/{seed}", "slices": slices})


def measure(sets: int, jobs: int) -> Results:
    """Run each heuristic under each order on every demand set."""
    scenarios = [random_scenario(name, seed) for name in PAPER_COUNTS for seed in range(sets)]
    report = compare(["bnb", "bnb-3", BFN(ties="first")], scenarios, orders=ORDERS, jobs=jobs)
    if report.failures:
        raise SystemExit(str(report))
    results = defaultdict(list)
    for row in report.episodes:
        results[row["scenario"].partition("/")[0], row["policy"]].append(100 * row["acceptance"])
    return {key: np.reshape(values, (sets, len(ORDERS))) for key, values in results.items()}


def table(results: Results) -> Table:
    """Compare with a fixed order picked blindly, and with the better one picked in hindsight."""
    rows = []
    for key, points in results.items():
        blind, hindsight = (
            points[:, 2] - fixed for fixed in (points[:, :2].mean(1), points[:, :2].max(1))
        )
        gains = [estimate(gain.tolist()).format(sign="+") for gain in (blind, hindsight)]
        rows.append(
            [
                *key,
                gains[0],
                f"{np.mean(blind < -1e-9):.0%}",
                gains[1],
                f"{np.mean(hindsight > 0):.0%}",
                f"{np.mean(hindsight < 0):.0%}",
            ]
        )
    header = ["scenario", "policy", "vs mean of k1, k2", "loses", "vs the better", "wins", "loses"]
    return Table(header, rows, 2)


def plot(results: Results, stem: Path) -> None:
    """Show how often flexible order beats, ties with and loses to the better fixed order."""
    labels = [", ".join(key) for key in results]
    signs = np.array([np.sign(points[:, 2] - points[:, :2].max(1)) for points in results.values()])
    with chart(COLUMN_INCHES, 0.8 + 0.16 * len(labels), *png_and_pdf(stem)) as figure:
        axes, left = figure.subplots(), np.zeros(len(labels))
        for index, (sign, name) in enumerate(((1, "wins"), (0, "ties"), (-1, "loses"))):
            widths = 100 * np.mean(signs == sign, axis=1)
            axes.barh(labels, widths, left=left, label=name, **bar_style(index))
            left = left + widths
        axes.set(xlabel="demand sets (%)", xlim=(0, 100), ylim=(len(labels) - 0.4, -0.6))
        figure.legend(
            loc="outside upper center", ncols=3, title="flexible, against the better fixed order"
        )


def main() -> None:
    """Run the study."""
    options = parser("flexibility", __doc__)
    options.add_argument("--sets", type=int, default=300, help="how many demand sets")
    arguments = options.parse_args()
    results = measure(arguments.sets, arguments.jobs)
    publish(table(results), arguments.out, "gains")
    plot(results, arguments.out / "gains")


if __name__ == "__main__":
    main()
