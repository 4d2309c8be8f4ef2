"""How time and memory grow with nodes, requests and episodes."""

import argparse
import tempfile
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import gymnasium as gym

from experiments.rollouts import single_replay
from experiments.timing import in_cartpole_steps, seconds
from experiments.variations import vary
from slice_gym import Scenario, compare, run_episode
from slice_gym.evaluation.tables import Table


def peak_megabytes(work: Callable[[], object]) -> str:
    """Return the most that Python and numpy hold at once during `work`, beyond what they held."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{peak / 1e6:.2f}"


def env_table() -> Table:
    """Grow the network with its load, and then the episode."""
    rows = []
    for nodes, count in ((100, 1_000), (1_000, 1_000), (100, 10_000)):
        make = partial(vary, "waxman", 1.6 * nodes, count=count, topology=f"waxman-{nodes}")
        replay, steps = single_replay(make())
        cost = in_cartpole_steps(replay, 5)[1] / steps
        rows.append(
            [f"{nodes:,}", f"{count:,}", f"{cost:.2f}", peak_megabytes(partial(_start, make()))]
        )
    return Table(["nodes", "requests", "step, in CartPole steps", "env, MB"], rows, 0)


def _start(scenario: Scenario) -> None:
    gym.make("FlexSlice-v0", scenario=scenario).reset(seed=0)


def comparison_table() -> Table:
    """Run more and more episodes into an output folder."""
    scenario, rows = vary("short", 18, "dynamic-abilene", count=200), []

    def run(episodes: int) -> None:
        with tempfile.TemporaryDirectory() as folder:
            compare(["bfn"], scenario, episodes, out=folder)

    run(2)
    for episodes in (100, 1_000):
        taken = seconds(partial(run, episodes))
        rows.append(
            [
                f"{episodes:,}",
                f"{1000 * taken / episodes:.1f}",
                peak_megabytes(partial(run, episodes)),
            ]
        )
    return Table(["episodes", "ms per episode", "peak, MB"], rows, 0)


def topology_table(topology: Path) -> Table:
    """Run 1,000 requests on a user's network, offered 1.6 slices a node."""
    nodes = len(vary("probe", 1, topology=topology).network.nodes)
    scenario, rows = vary(topology.name, 1.6 * nodes, topology=topology), []
    for policy in ("bfn", "bnb"):
        work = partial(run_episode, policy, scenario)
        accepted = work().metrics["accepted"]
        rows.append(
            [
                f"{policy} on {nodes} nodes",
                str(accepted),
                f"{seconds(work):.2f}",
                peak_megabytes(work),
            ]
        )
    return Table(["episode", "accepted", "seconds", "peak, MB"], rows)


def main() -> None:
    """Print the tables."""
    options = argparse.ArgumentParser("python -m experiments.scaling", description=__doc__)
    options.add_argument("--topology", type=Path, help="measure this file instead, such as Kdl.gml")
    topology = options.parse_args().topology
    for table in [topology_table(topology)] if topology else [env_table(), comparison_table()]:
        print(table.markdown())


if __name__ == "__main__":
    main()
