"""Overbooking: what each policy earns on `overbooking-cost266`, and what the meter costs.

It resumes. Time the `cost` part on an idle machine.
"""

import argparse
import tracemalloc
from collections.abc import Callable
from statistics import median
from typing import Any

import torch

from experiments.learning import RUNS, STEPS, Agent, trained
from experiments.output import TEST_SEEDS, parser, run
from experiments.rollouts import single_replay, vector_replay
from experiments.timing import seconds
from slice_gym import load_scenario, run_episode

SCENARIO, PLAIN = "overbooking-cost266", "dynamic-cost266"
_COLUMNS = ["profit_share", "difference", "acceptance", "unserved_share", "violation_rate"]
_BATCH_STEPS, _REPEATS = 4_000, 7  # those steps follow a reset, and are most of an episode


def policies(arguments: argparse.Namespace) -> None:
    """Print the table of baselines, and of stock MaskablePPO on the shortlist."""
    torch.set_num_threads(1)
    arguments.out.mkdir(parents=True, exist_ok=True)
    names = ("overbook:ratio=1", "bnb", "overbook", "forecast")
    runs = [trained(Agent(STEPS), SCENARIO, number, arguments.out) for number in range(RUNS)]
    everyone = {name: name for name in names} | {"MaskablePPO": runs}
    report = run(arguments, "policies", everyone, SCENARIO, TEST_SEEDS, reference="overbook")
    print(report.to_markdown(_COLUMNS))


def _ratio(work: Callable[[], object], rival: Callable[[], object]) -> float:
    work(), rival()
    return median(seconds(work) / seconds(rival) for _ in range(_REPEATS))


def _peak_bytes(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def cost(arguments: argparse.Namespace) -> None:
    """Print the time of a step against a plain scenario's, and how time and memory grow."""
    print("| work | times the time | times the memory |\n| --- | ---: | ---: |")
    (work, steps), (rival, plain_steps) = map(single_replay, (SCENARIO, PLAIN))
    print(
        f"| a step of one env, over {PLAIN}'s | {_ratio(work, rival) * plain_steps / steps:.1f} | |"
    )
    for mode, count in (("vnf", _BATCH_STEPS), ("shortlist", _BATCH_STEPS // 5)):
        pair = (vector_replay(each, 64, 1, count, action_mode=mode) for each in (SCENARIO, PLAIN))
        print(f"| a step of 64 envs in the `{mode}` mode, likewise | {_ratio(*pair):.1f} | |")

    def verified(changes: dict[str, Any]) -> Callable[[], object]:
        scenario = load_scenario({"base": SCENARIO} | changes)
        return lambda: run_episode("bfn", scenario).verify()

    usual, count = verified({}), load_scenario(SCENARIO).arrivals.count
    for label, larger in (
        ("ten times the requests", verified({"arrivals": {"count": 10 * count}})),
        ("a tenth of the interval", verified({"overbooking": {"interval": "6 min"}})),
    ):
        ratios = _ratio(larger, usual), _peak_bytes(larger) / _peak_bytes(usual)
        print("| an episode and its `verify`, at {} | {:.1f} | {:.1f} |".format(label, *ratios))


def main() -> None:
    """Print the tables."""
    options = parser("overbooking", __doc__)
    options.add_argument("--part", choices=("policies", "cost"), help="default: both")
    arguments = options.parse_args()
    for part in (policies, cost):
        if arguments.part in (None, part.__name__):
            part(arguments)


if __name__ == "__main__":
    main()
