"""This checkout's speed against another's, such as an earlier release. Run it on an idle machine.

Each checkout has a process of its own, and the two take turns at the same work.
"""

import argparse
import multiprocessing
import os
import sys
from collections.abc import Callable
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import median

from experiments.timing import seconds

WORK = (
    "one env, dynamic-cost266",
    "one env, edge-latency",
    "256 envs, one thread",
    "1024 envs, two threads",
    "BnB*, cost266",
    "BnB*, fat-tree-6",
    "BnB*, dynamic-cost266",
    "BnB*, edge-latency",
)


def _prepare(name: str) -> Callable[[], object]:
    from experiments.rollouts import single_replay, vector_replay
    from slice_gym import run_episode

    kind, _, detail = name.partition(", ")
    if kind == "one env":
        return single_replay(detail)[0]
    if kind == "BnB*":
        return partial(run_episode, "bnb", detail)
    return vector_replay("dynamic-cost266", int(kind.split()[0]), 1 + ("two" in detail), 1_000)


def _serve(checkout: str, pipe: Connection) -> None:
    sys.path.insert(0, checkout)
    cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else set()
    prepared: dict[str, Callable[[], object]] = {}
    while name := pipe.recv():
        if name not in prepared:
            prepared[name] = _prepare(name)
            prepared[name]()
        if hasattr(os, "sched_setaffinity"):  # cores can differ in speed, so both use the same
            os.sched_setaffinity(0, cores if "two" in name else {min(cores)})
        pipe.send(seconds(prepared[name]))


def main() -> None:
    """Print each row as it comes."""
    options = argparse.ArgumentParser("python -m experiments.against", description=__doc__)
    options.add_argument("checkout", type=Path, help="the root of the other clone")
    options.add_argument("--repeats", type=int, default=31)
    options.add_argument("--only", default="", help="run the rows whose name holds this")
    arguments, context, pipes = options.parse_args(), multiprocessing.get_context("spawn"), []
    for checkout in (arguments.checkout.resolve(), Path(__file__).parents[1]):
        ours, theirs = context.Pipe()
        context.Process(target=_serve, args=(str(checkout), theirs), daemon=True).start()
        pipes.append(ours)

    def timed(pipe: Connection, name: str) -> float:
        pipe.send(name)
        return float(pipe.recv())

    print("| work | there, ms | here, ms | times as fast |\n| --- | ---: | ---: | ---: |")
    for name in (name for name in WORK if arguments.only in name):
        pairs = [[timed(pipe, name) for pipe in pipes] for _ in range(arguments.repeats)]
        there, here = (1000 * median(column) for column in zip(*pairs, strict=True))
        ratio = median(old / new for old, new in pairs)
        print(f"| {name} | {there:,.1f} | {here:,.1f} | {ratio:.2f} |", flush=True)
    for pipe in pipes:
        pipe.send("")


if __name__ == "__main__":
    main()
