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
from slice_gym import Scenario, compare, load_scenario, run_episode
from slice_gym.baselines import upper_bound
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.formats.scenarios.builtin import SCENARIOS

_BATCH_ENVS, _EPISODES = 256, (100, 1_000)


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


def graph_table() -> Table:
    """Do the same with the benchmark's random graphs, on networks of one density."""
    rows, file = [], SCENARIOS["vne-wx100"]
    for nodes, count in ((100, 1_000), (1_000, 1_000), (100, 10_000)):
        changes = {
            "network": file["network"] | {"topology": f"waxman-{nodes}"},
            "arrivals": file["arrivals"] | {"count": count, "rate": nodes / 2_500},
        }
        scenario = load_scenario(file | changes)
        replay, steps = single_replay(scenario)
        search = partial(run_episode, "beam:width=8", scenario)
        cells = (
            f"{in_cartpole_steps(replay, 3)[1] / steps:.2f}",
            peak_megabytes(partial(_start, load_scenario(file | changes))),
            f"{in_cartpole_steps(search, 1)[1] / count:.0f}",
            peak_megabytes(search),
        )
        rows.append([f"{nodes:,}", f"{count:,}", *cells])
    header = ["nodes", "requests", "step, in CartPole steps", "env, MB"]
    return Table([*header, "beam, CartPole steps a request", "beam, MB"], rows, 0)


def _start(scenario: Scenario) -> None:
    gym.make("FlexSlice-v0", scenario=scenario).reset(seed=0)


def comparison_table() -> Table:
    """Run more and more episodes into an output folder."""
    scenario, rows = vary("short", 18, "dynamic-abilene", count=200), []

    def run(episodes: int) -> None:
        with tempfile.TemporaryDirectory() as folder:
            compare(["bfn"], scenario, episodes, out=folder)

    run(2)
    for episodes in _EPISODES:
        taken = seconds(partial(run, episodes))
        rows.append(
            [
                f"{episodes:,}",
                f"{1000 * taken / episodes:.1f}",
                peak_megabytes(partial(run, episodes)),
            ]
        )
    return Table(["episodes", "ms per episode", "peak, MB"], rows, 0)


def long_episode_table() -> Table:
    """Grow the episode tenfold for the planner, the bound, and the start of a batch."""

    def start_batch(scenario: Scenario) -> None:
        gym.make_vec("FlexSlice-v0", _BATCH_ENVS, scenario=scenario).reset(seed=0)

    works: dict[str, tuple[Callable[[Scenario], object], tuple[int, ...]]] = {
        "planner": (partial(run_episode, "planner"), (1_000, 10_000)),
        "upper_bound": (upper_bound, (1_000, 10_000, 100_000)),
        f"starting {_BATCH_ENVS} envs": (start_batch, (10_000, 100_000)),
    }
    rows = []
    for name, (work, counts) in works.items():
        work(vary("warm-up", 60, count=200))
        for count in counts:
            once = partial(work, vary("long", 60, count=count))
            memory = peak_megabytes(once) if work is start_batch else ""
            rows.append([name, f"{count:,}", f"{seconds(once):.1f}", memory])
    return Table(["work", "requests", "seconds", "peak, MB"], rows)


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
    options.add_argument("--graphs", action="store_true", help="measure graph slices instead")
    options.add_argument("--long", action="store_true", help="measure long episodes instead")
    arguments = options.parse_args()
    if arguments.topology:
        tables = [topology_table(arguments.topology)]
    elif arguments.long:
        tables = [long_episode_table()]
    else:
        tables = [graph_table()] if arguments.graphs else [env_table(), comparison_table()]
    for table in tables:
        print(table.markdown())


if __name__ == "__main__":
    main()
