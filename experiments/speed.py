"""Speed, as ratios to CartPole steps timed in the same run. Run it on an idle machine."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median

from experiments import literal
from experiments.batches import BATCHES
from experiments.long_chains import LONG_CHAINS
from experiments.rollouts import single_replay, vector_replay
from experiments.timing import cartpole_step_seconds, in_cartpole_steps, seconds
from experiments.variations import vary
from experiments.vne_instances import instance
from slice_gym import load_scenario, run_episode

_LITERAL_REQUESTS = 30
_THREADED = BATCHES["256 envs"]


def step_rows() -> Iterator[tuple[str, ...]]:
    """Time the single and the vector environment."""
    for name in ("dynamic-cost266", "vne-wx100"):
        yield _step_row(f"`gym.make`, step and mask, {name}", *single_replay(name))
    for name, (scenario, envs, threads, steps, options) in BATCHES.items():
        yield _step_row(
            name, vector_replay(scenario, envs, threads, steps, **options), envs * steps
        )


def threads_row() -> tuple[str, ...]:
    """Time a batch on one thread and on two, in turns."""
    scenario, envs, _, steps, _ = _THREADED
    one, two = (vector_replay(scenario, envs, threads, steps) for threads in (1, 2))
    ratios = sorted(seconds(one) / seconds(two) for _ in range(15))
    return (
        f"{envs} envs, two threads over one",
        f"{ratios[0]:.2f} to {ratios[-1]:.2f}",
        f"{median(ratios):.2f} ×",
    )


def _step_row(work: str, replay: Callable[[], None], steps: int) -> tuple[str, ...]:
    taken, cost = in_cartpole_steps(replay, 5)
    return work, f"{steps / taken:,.0f} steps/s", f"{steps / cost:.1f} × CartPole"


def search_rows() -> Iterator[tuple[str, ...]]:
    """Time whole BnB* episodes, and beam's requests."""
    for name, source in ({name: name for name in ("cost266", "fat-tree-6")} | LONG_CHAINS).items():
        taken, cost = in_cartpole_steps(partial(run_episode, "bnb", load_scenario(source)))
        yield f"BnB\\* episode, {name}", f"{1000 * taken:.1f} ms", f"{cost:,.0f} CartPole steps"
    scenario = instance("wx100", 0)
    for policy in ("beam", "beam:routing=ten-paths"):
        taken, cost = in_cartpole_steps(partial(run_episode, policy, scenario), 3)
        yield (
            f"`{policy}`, a request on WX100",
            f"{taken:.1f} ms",
            f"{cost / 1000:,.0f} CartPole steps",
        )


def literal_row() -> tuple[str, ...]:
    """Time the search against its literal version, on the first requests of an episode."""
    scenario, slow_decisions = vary("short", 18, "dynamic-abilene", count=_LITERAL_REQUESTS), []
    search = literal.BranchAndBound(prune=True)
    slow = seconds(lambda: slow_decisions.append(literal.run(search, scenario)))
    episodes = [run_episode("bnb", scenario) for _ in range(9)]
    if slow_decisions != [episodes[0].embeddings]:
        raise SystemExit("the literal search decided differently")
    fast = sorted(episode.metrics["seconds"] for episode in episodes)[4]
    work = f"BnB\\* against the literal search, {_LITERAL_REQUESTS} requests on Abilene"
    return work, f"{1000 * fast:.1f} ms, {slow:.0f} s", f"{slow / fast:,.0f} ×"


def rows() -> Iterator[tuple[str, ...]]:
    """Yield the table."""
    yield from (("work", "measured", "ratio"), ("---", "---:", "---:"))
    yield "CartPole-v1 step", f"{1e6 * cartpole_step_seconds():.1f} µs", ""
    yield from step_rows()
    yield threads_row()
    yield from search_rows()
    yield literal_row()
    command = [sys.executable, "-m", "slice_gym", "compare"]
    work = partial(subprocess.run, command, check=True, capture_output=True)
    yield "`slice-gym compare`, start to finish", f"{in_cartpole_steps(work, 3)[0]:.1f} s", ""


def main() -> None:
    """Print each row as it comes."""
    for row in rows():
        print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
