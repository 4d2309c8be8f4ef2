"""How soon `slice-gym train`, with its defaults, has an agent that beats `threshold`.

The agent that the run has kept at each validation is scored afterwards, on the test seeds.
"""

import shutil
from pathlib import Path
from time import perf_counter
from typing import Any

from experiments.output import TEST_SEEDS, parser, publish, run
from slice_gym.agents import train
from slice_gym.evaluation.presenting.tables import Table

SCENARIO = "dynamic-cost266"


def kept_agents(folder: Path, seed: int, steps: int | None) -> dict[str, tuple[float, int]]:
    """Train, and return the file of each new best agent, with the seconds and steps until then."""
    started, gains, kept = perf_counter(), list[float](), {}

    def keep(done: int, total: int, evaluation: dict[str, Any] | None) -> None:
        if evaluation is not None and all(evaluation["gain"] > gain for gain in gains):
            gains.append(evaluation["gain"])
            copy = folder.with_name(f"{folder.name}-{done}.safetensors")
            shutil.copy(folder / "agent.safetensors", copy)
            kept[str(copy)] = perf_counter() - started, done

    if folder.exists():
        raise SystemExit(f"{folder} exists, and a resumed run cannot be timed. Give another --out.")
    train(SCENARIO, folder, steps, seed, progress=keep)
    return kept


def main() -> None:
    """Score each run's agents up to the first that beats `threshold`, and then its last."""
    options = parser("training_time", __doc__)
    options.add_argument("--runs", type=int, default=3)
    options.add_argument("--steps", type=int, help="in place of the default")
    arguments, rows = options.parse_args(), []
    for seed in range(arguments.runs):
        kept, has_won = kept_agents(arguments.out / f"run-{seed}", seed, arguments.steps), False
        for file, (seconds, steps) in kept.items():
            if (has_won or not steps) and file != list(kept)[-1]:
                continue
            design = ["threshold", file], SCENARIO, TEST_SEEDS
            report = run(arguments, Path(file).stem, *design, reference="threshold")
            gain = report.summaries[1].difference
            assert gain is not None
            has_won = gain.mean > (gain.margin or 0)
            rows.append(
                [str(seed), f"{seconds:.0f}", f"{steps:,}", gain.times(100).format(sign="+")]
            )
    table = Table(["seed", "seconds", "steps", "points above threshold"], rows)
    publish(table, arguments.out, "training")


if __name__ == "__main__":
    main()
