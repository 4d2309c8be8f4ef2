"""How much faster an agent is scored with its seeds stepping together than one by one."""

import argparse
from functools import partial

from experiments.timing import seconds
from slice_gym import compare, run_episode


def row(scenario: str, seeds: int) -> list[str]:
    """Score `ppo` both ways, and check that they agree."""
    run_episode("ppo", "abilene")
    alone: list[int] = []
    together: list[int] = []

    def one_by_one() -> None:
        alone.extend(run_episode("ppo", scenario, s).metrics["accepted"] for s in range(seeds))

    def batched() -> None:
        together.extend(each["accepted"] for each in compare(["ppo"], scenario, seeds).episodes)

    slow, fast = seconds(one_by_one), seconds(batched)
    if alone != together:
        raise SystemExit(f"the two ways disagree on {scenario}")
    return [scenario, f"{slow:.1f}", f"{fast:.1f}", f"{slow / fast:.1f} ×"]


def main() -> None:
    """Print each row as it comes."""
    options = argparse.ArgumentParser("python -m experiments.scoring", description=__doc__)
    options.add_argument("--seeds", type=int, default=20)
    measure = partial(row, seeds=options.parse_args().seeds)
    print("| scenario | one by one, s | together, s | ratio |\n| --- | ---: | ---: | ---: |")
    for scenario in ("dynamic-abilene", "dynamic-cost266", "dynamic-fat-tree-6"):
        print(f"| {' | '.join(measure(scenario))} |", flush=True)


if __name__ == "__main__":
    main()
