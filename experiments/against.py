"""This checkout's speed against another's, such as an earlier release. Run it on an idle machine.

Each checkout has a process of its own, and the two take turns at the same work.
"""

import argparse
import logging
import multiprocessing
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import median

from experiments.batches import BATCHES
from experiments.long_chains import LONG_CHAINS
from experiments.timing import seconds

WORK = (
    "one env, dynamic-cost266",
    "one env, edge-latency",
    "own reward, dynamic-cost266",
    *BATCHES,
    "BnB*, cost266",
    "BnB*, fat-tree-6",
    "BnB*, dynamic-cost266",
    "BnB*, edge-latency",
    "BnB*, 10 VNFs",
    "BnB*, 720 orders",
    "first run, env",
    "first run, compare",
)
_FIRST_RUNS = {
    "env": "import gymnasium as gym; e = gym.make('slice_gym:FlexSlice-v0'); e.reset(); e.step(1)",
    "compare": "import slice_gym; slice_gym.compare()",
}
_SECONDS_FOR_A_ROW = 90


def _first_run(checkout: str, detail: str) -> None:
    """Step an env, and perhaps compare too, in a new process with an empty cache."""
    code = "; ".join(dict.fromkeys((_FIRST_RUNS["env"], _FIRST_RUNS[detail])))
    with tempfile.TemporaryDirectory() as cache:
        variables = os.environ | {"NUMBA_CACHE_DIR": cache, "PYTHONPATH": checkout}
        command = [sys.executable, "-c", code]
        subprocess.run(command, cwd=cache, env=variables, check=True, capture_output=True)


def _prepare(checkout: str, name: str) -> Callable[[], object]:
    from experiments.rollouts import single_replay, vector_replay
    from slice_gym import run_episode

    kind, _, detail = name.partition(", ")
    if kind == "one env":
        return single_replay(detail)[0]
    if kind == "own reward":
        return single_replay(detail, reward=lambda outcome: outcome.revenue - outcome.cost)[0]
    if kind == "BnB*":
        return partial(run_episode, "bnb", LONG_CHAINS.get(detail, detail))
    if kind == "first run":
        return partial(_first_run, checkout, detail)
    scenario, envs, threads, steps, options = BATCHES[name]
    return vector_replay(scenario, envs, threads, steps, **options)


def _serve(checkout: str, pipe: Connection) -> None:
    sys.path.insert(0, checkout)
    logging.disable(logging.WARNING)  # a slow search says so
    cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else set()
    prepared: dict[str, Callable[[], object]] = {}
    while name := pipe.recv():
        if hasattr(os, "sched_setaffinity"):  # cores can differ in speed, so both use the same
            os.sched_setaffinity(0, cores if "two" in name else {min(cores)})
        if name not in prepared:
            prepared[name] = _prepare(checkout, name)
            if not name.startswith("first run"):
                prepared[name]()
        pipe.send(seconds(prepared[name]))


def main() -> None:
    """Print each row as it comes."""
    options = argparse.ArgumentParser("python -m experiments.against", description=__doc__)
    options.add_argument("checkout", type=Path, help="the root of the other clone")
    options.add_argument("--repeats", type=int, default=31, help="or fewer, for slow rows")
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
        pairs: list[list[float]] = []
        while len(pairs) < arguments.repeats and sum(map(sum, pairs)) < _SECONDS_FOR_A_ROW:
            pairs.append([timed(pipe, name) for pipe in pipes])
        there, here = (1000 * median(column) for column in zip(*pairs, strict=True))
        ratio = median(old / new for old, new in pairs)
        print(f"| {name} | {there:,.1f} | {here:,.1f} | {ratio:.2f} |", flush=True)
    for pipe in pipes:
        pipe.send("")


if __name__ == "__main__":
    main()
